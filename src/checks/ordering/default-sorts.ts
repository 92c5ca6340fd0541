import { listSourceOf } from '../../flow/list-sources.js';
import { observedElementOf } from '../../flow/observed-types.js';
import { methodCalledOn } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { constantTextOf } from '../../flow/serialization.js';
import { sortCalls } from '../../flow/sorts.js';
import { tracedTypeOf } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { asMethodCall, lastName, unwrap } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import {
  NUMBER,
  elementOf,
  isAlways,
  isBuiltin,
  isKind,
  isTypedArray,
  membersOf,
  propertyOf,
} from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { anyOrderWillDo } from './default-sort-uses.js';
import { sortsWellAsText } from './number-widths.js';

/** A sort with no comparator, of elements whose text is not in their order. */
export interface DefaultSort {
  readonly sort: MethodCall;
  readonly element: Type;
  readonly holds: 'numbers' | 'rows' | 'dates' | 'values' | 'objects' | 'comparables';
  /** No type says that they are numbers, only what the file does with them. */
  readonly isInferred: boolean;
}

function isNumeric(type: Type): boolean {
  return isAlways(type, ({ kind }) => kind === 'number' || kind === 'bigint');
}

function contentsOf(file: LintedFile, element: Type): DefaultSort['holds'] | undefined {
  if (isNumeric(element)) return 'numbers';
  if (isAlways(element, (member) => isBuiltin(member, 'Date'))) return 'dates';
  const valueType = valueTypeOf(file, element);
  if (valueType?.textDisorder) return 'values';
  if (isKind(element, 'array')) return isNumeric(propertyOf(element, '0')) ? 'rows' : undefined;
  if (constantTextOf(file, element)) return 'objects';
  return element.kind === 'object' && element.property('compareTo')?.kind === 'method' ? 'comparables' : undefined;
}

/** Whether `list[index]` is subtracted, multiplied, divided or averaged. */
function isInArithmetic(list: Node): boolean {
  const item = list.parent;
  if (item?.type !== 'MemberExpression' || !item.computed || item.object !== list) return false;
  const isSum = item.parent.type === 'BinaryExpression' && item.parent.operator === '+';
  const use = isSum ? item.parent.parent : item.parent;
  return use?.type === 'BinaryExpression' && /^[-*/]$/.test(use.operator);
}

const isComputedWith = once((list: Place): boolean => list.reads.some(isInArithmetic));

/** Whether a list with no declared element type holds numbers, by what it is given or how its elements are used. */
function seemsNumeric(file: LintedFile, { call, receiver }: MethodCall): boolean {
  const observed = observedElementOf(file, receiver);
  if (observed.kind !== 'unknown') return isKind(observed, 'number') && !isBytes(file, receiver);
  const place = placeOf(file, call.parent.type === 'VariableDeclarator' ? call.parent.id : receiver);
  // A parameter may be a typed array, which sorts by value. The author of a copy by `slice` seldom has one in mind.
  const isCopy = isKind(file.types.typeOf(receiver), 'array') || asMethodCall(receiver)?.name === 'slice';
  return isCopy && place !== undefined && isComputedWith(place);
}

function isBytes(file: LintedFile, list: Node): boolean {
  return membersOf(tracedTypeOf(file, listSourceOf(file, list))).some(isTypedArray);
}

export function* defaultSortsIn(file: LintedFile): Generator<DefaultSort> {
  for (const sort of sortCalls(file)) {
    if (sort.call.arguments.some((argument) => lastName(argument) !== 'undefined')) continue;
    if (isKind(elementOf(file.types.evidentTypeOf(sort.receiver)), 'string')) continue;
    const checked = file.types.typeOf(sort.receiver);
    // In JavaScript the compiler takes a field that starts as `[]` to hold anything.
    const list =
      checked.kind === 'array' && isKind(checked.element(), 'unknown')
        ? file.types.evidentTypeOf(sort.receiver)
        : checked;
    if (!isKind(list, 'array') && (list.kind !== 'unknown' || list.name)) continue;
    const isInferred = elementOf(list).kind === 'unknown' && !valueTypeOf(file, elementOf(list));
    if (isInferred && !seemsNumeric(file, sort)) continue;
    const element = isInferred ? NUMBER : elementOf(list);
    const holds = contentsOf(file, element);
    if (!holds || (holds === 'numbers' && sortsWellAsText(file, unwrap(sort.receiver), element))) continue;
    // Objects that are then joined have a graver fault, which is another rule's.
    const isUnsortable = holds === 'objects' && methodCalledOn(sort.call)?.name !== 'join';
    if (isUnsortable || !anyOrderWillDo(file, sort)) yield { sort, element, holds, isInferred };
  }
}
