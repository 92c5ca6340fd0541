import { methodCalledOn } from '../../flow/origins.js';
import { constantTextOf } from '../../flow/serialization.js';
import { sortCalls } from '../../flow/sorts.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { lastName, unwrap } from '../../syntax/nodes.js';
import type { MethodCall } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isKind, propertyOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { anyOrderWillDo } from './default-sort-uses.js';
import { sortsWellAsText } from './number-widths.js';
import { USED_AS_OBJECT, isNumeric, sortedElementsOf } from './sorted-elements.js';
import type { SortedElements } from './sorted-elements.js';

/** A sort with no comparator, of elements whose text is not in their order. */
export interface DefaultSort extends SortedElements {
  readonly sort: MethodCall;
  readonly holds: 'numbers' | 'numbersOrText' | 'rows' | 'dates' | 'values' | 'objects' | 'records' | 'comparables';
}

function contentsOf(file: LintedFile, element: Type): DefaultSort['holds'] | undefined {
  if (isNumeric(element)) return 'numbers';
  if (element === USED_AS_OBJECT) return 'records';
  if (isAlways(element, (member) => isBuiltin(member, 'Date'))) return 'dates';
  const valueType = valueTypeOf(file, element);
  if (valueType?.textDisorder) return 'values';
  if (isKind(element, 'array')) return isNumeric(propertyOf(element, '0')) ? 'rows' : undefined;
  if (constantTextOf(file, element)) return 'objects';
  return element.kind === 'object' && element.property('compareTo')?.kind === 'method' ? 'comparables' : undefined;
}

export function* defaultSortsIn(file: LintedFile): Generator<DefaultSort> {
  for (const sort of sortCalls(file)) {
    if (sort.call.arguments.some((argument) => lastName(argument) !== 'undefined')) continue;
    const elements = sortedElementsOf(file, sort);
    if (!elements) continue;
    const { element, shownBy } = elements;
    const holds = shownBy === 'choice' ? 'numbersOrText' : contentsOf(file, element);
    if (!holds || (holds === 'numbers' && sortsWellAsText(file, unwrap(sort.receiver), element))) continue;
    // Objects that are then joined have a graver fault, which is another rule's.
    const isUnsortable = holds === 'objects' && methodCalledOn(sort.call)?.name !== 'join';
    if (isUnsortable || !anyOrderWillDo(file, sort)) yield { ...elements, sort, holds };
  }
}
