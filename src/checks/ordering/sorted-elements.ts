// What a list that is sorted with no comparator holds: by its type, by what goes in, or by what is done with what comes out.
import type { Level } from '../../evidence/levels.js';
import type { Point } from '../../flow/graph.js';
import { listSourceOf } from '../../flow/list-sources.js';
import { elementHoldersOf, observedElementOf } from '../../flow/observed-elements.js';
import { placeOf } from '../../flow/places.js';
import { presentMembers } from '../../flow/value-types.js';
import { callDoes } from '../../knowledge/builtins.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { callOf, isFunction, memberName } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { NUMBER, elementOf, isAlways, isKind, isMissing, objectType, union } from '../../types/type.js';
import type { Type } from '../../types/type.js';

export interface SortedElements {
  readonly element: Type;
  /** What shows it. A `choice` is a type such as `number[] | string[]`. */
  readonly shownBy: 'type' | 'choice' | 'origins' | 'uses';
  readonly level: Level;
}

/** An object of which only the uses are seen. */
export const USED_AS_OBJECT = objectType({});

export function isNumeric(type: Type): boolean {
  return isAlways(type, ({ kind }) => kind === 'number' || kind === 'bigint');
}

/** Whether a value is subtracted, multiplied, divided or averaged, or given to a function of `Math`. */
function isInArithmetic(file: LintedFile, value: Node): boolean {
  const isSum = value.parent?.type === 'BinaryExpression' && value.parent.operator === '+';
  const use = isSum ? value.parent?.parent : value.parent;
  if (use?.type === 'CallExpression') return !!file.globalName(use.callee)?.startsWith('Math.');
  return use?.type === 'BinaryExpression' && /^([-*/%]|\*\*)$/.test(use.operator);
}

/** Whether a field is read that neither text nor an array has. */
function isReadAsRecord(value: Node): boolean {
  const { parent } = value;
  if (parent?.type !== 'MemberExpression' || parent.object !== value || parent.computed || callOf(parent)) return false;
  const name = memberName(parent) ?? '';
  return !(name in String.prototype || name in Array.prototype);
}

const usedAs = onceEach((file: LintedFile, list: Point): Type | undefined => {
  const uses = elementHoldersOf(file, list);
  if (uses.some((use) => isInArithmetic(file, use))) return NUMBER;
  return uses.some(isReadAsRecord) ? USED_AS_OBJECT : undefined;
});

function byUses(file: LintedFile, { call, receiver }: MethodCall, list: Type): SortedElements | undefined {
  const place = placeOf(file, receiver);
  const element = usedAs(file, call) ?? (place && usedAs(file, place));
  // A list that comes from elsewhere may be a typed array, which sorts by value. The author of a copy seldom has one in mind.
  const made = resolve(file, receiver);
  const isArray = isKind(list, 'array') || callDoes(file, made, 'givesArray');
  // An object of unknown class may have a `toString`.
  return element && { element, shownBy: 'uses', level: element === NUMBER && isArray ? 'certain' : 'possible' };
}

const testsTypes = onceEach((file: LintedFile, code: Node): boolean =>
  file.some(code, (node) => node.type === 'UnaryExpression' && node.operator === 'typeof'),
);

function isUnderCondition(node: Node): boolean {
  for (let around = node.parent; around && !isFunction(around); around = around.parent)
    if (/^(IfStatement|ConditionalExpression|SwitchCase)$/.test(around.type)) return true;
  return false;
}

/** The elements of `number[] | string[]`, unless the code may have told the two apart, which narrows no type. */
function byChoice(file: LintedFile, { call, receiver }: MethodCall): SortedElements | undefined {
  const source = listSourceOf(file, receiver);
  const lists = presentMembers(file.types.typeOf(source));
  const elements = lists.map(elementOf);
  const isChoice =
    lists.every(({ kind }) => kind === 'array') &&
    elements.some(isNumeric) &&
    elements.some((each) => isKind(each, 'string'));
  if (!isChoice || (placeOf(file, source)?.values.length ?? 0) > 1) return undefined;
  if (testsTypes(file, enclosingFunction(call) ?? file.ast)) return undefined;
  return { element: union(elements), shownBy: 'choice', level: isUnderCondition(call) ? 'possible' : 'certain' };
}

export function sortedElementsOf(file: LintedFile, sort: MethodCall): SortedElements | undefined {
  const { receiver } = sort;
  const evident = file.types.evidentTypeOf(receiver);
  if (isKind(elementOf(evident), 'string')) return undefined;
  const checked = file.types.typeOf(receiver);
  // In JavaScript the compiler takes a field that starts as `[]` to hold anything, and one that starts as null to stay so.
  const isBlind = isMissing(checked) || (checked.kind === 'array' && isKind(checked.element(), 'unknown'));
  const list = isBlind ? evident : checked;
  if (!isAlways(list, (type) => type.kind === 'array' || (type.kind === 'unknown' && !type.name))) return undefined;
  const declared = elementOf(list);
  const kinds = new Set(presentMembers(declared).map(({ kind }) => (kind === 'bigint' ? 'number' : kind)));
  if (valueTypeOf(file, declared) || (kinds.size === 1 && !kinds.has('unknown')))
    return { element: declared, shownBy: 'type', level: 'certain' };
  const choice = byChoice(file, sort);
  if (choice) return choice;
  const observed = observedElementOf(file, receiver);
  if (observed.kind !== 'unknown') return { element: observed, shownBy: 'origins', level: 'certain' };
  return isKind(declared, 'unknown') ? byUses(file, sort, list) : undefined;
}
