// Dates and the value types of libraries are made anew by each parse, query and sum, so one value is seldom one object.
// A search or a key among them is a fault, unless the file shows that the very objects come back.
import { originsOf } from '../../flow/origins.js';
import { objectKindOf, tracedTypeOf } from '../../flow/value-types.js';
import { builtinCallOf } from '../../knowledge/builtins.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { manifestOf } from '../../project/manifest.js';
import { importsModule } from '../../syntax/imports.js';
import { calleeOf, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import type { NativeCollection } from './collections.js';
import { isAsserted, isBackedByContents, isSentinel, listPickedFrom, testsKindOfOperand } from './identity-intent.js';

const MAX_DEPTH = 8;
const MAX_KEYS = 50;

export function isKnownValue(file: LintedFile, type: Type): boolean {
  return valueTypeOf(file, type) !== undefined || objectKindOf(file, type) === 'date';
}

/** The `user` of `user.team.id`. */
function rootOf(expression: Node): Node {
  const node = unwrap(expression);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

/** The list that a value was read out of, looking through copies, filters and projections. */
function homeOf(file: LintedFile, value: Node): Node | undefined {
  const list = listPickedFrom(file, rootOf(resolve(file, value)));
  return list && sourceOf(file, list);
}

function sourceOf(file: LintedFile, list: Node, depth = 0): Node {
  const node = resolve(file, list);
  const [only, another] = node.type === 'ArrayExpression' ? node.elements : [];
  const inner =
    only?.type === 'SpreadElement' && !another
      ? only.argument
      : builtinCallOf(file, node, 'keepsElements', 'mapsElements')?.subject;
  return inner && depth < MAX_DEPTH ? sourceOf(file, inner, depth + 1) : unwrap(list);
}

/** Whether two lists are made of one list's elements. */
export function sharesElements(file: LintedFile, list: Node, other: Node): boolean {
  return isSameExpression(file, sourceOf(file, list), sourceOf(file, other));
}

/** Whether a list may be of a package whose arrays search by value, as those in mongoose's documents do. */
export function maySearchByValue(file: LintedFile, list: Node, type: Type): boolean {
  const home = valueTypeOf(file, type)?.isFoundByArraysOf;
  if (home === undefined || !(importsModule(file, home) || manifestOf(file).packages.has(home))) return false;
  return !originsOf(file, list).every((origin) => origin.type === 'ArrayExpression');
}

/** Whether `list.includes(sought)` or its kin surely means the contents of a known value. */
export function searchesForContents(file: LintedFile, call: Call, list: Node, sought: Node, type: Type): boolean {
  const element = elementOf(tracedTypeOf(file, list));
  if (!isKnownValue(file, type) || !isKnownValue(file, element) || maySearchByValue(file, list, type)) return false;
  const test = { node: call, left: list, right: sought, negated: false };
  // Where the list may be one value instead, what compares that value is another branch, and no fallback.
  if (isAsserted(call) || (isBackedByContents(file, test) && !testsKindOfOperand(file, { ...test, right: list })))
    return false;
  if (lastName(calleeOf(call)) === 'includes') {
    const home = homeOf(file, sought);
    return !home || !isSameExpression(file, home, sourceOf(file, list));
  }
  // A position is mostly asked of an element that the caller took from the list, to remove it or to find the next one.
  const { parent } = withWrappers(call);
  return parent?.type === 'BinaryExpression' && /^[<>=!]/.test(parent.operator);
}

/** The lists that the keys of a collection were read out of. */
function homesOfKeys(file: LintedFile, { node, stored }: NativeCollection): Node[] {
  const [initial] = node.arguments;
  return [
    ...(initial ? [sourceOf(file, initial)] : []),
    ...stored.slice(0, MAX_KEYS).flatMap((key) => homeOf(file, key) ?? []),
  ];
}

/** Whether a native collection with keys of a known value type surely is meant to merge or find them by their contents. */
export function keysByContents(file: LintedFile, collection: NativeCollection, type: Type): boolean {
  const { name, stored, lookups, isCounted, isIterated } = collection;
  if (!isKnownValue(file, type)) return false;
  const sought = lookups.slice(0, MAX_KEYS).flatMap((call) => call.arguments[0] ?? []);
  if (sought.length === 0) return name === 'Set' && (isCounted || (collection.node.arguments.length > 0 && isIterated));
  const homes = homesOfKeys(file, collection);
  const comesBack = (key: Node): boolean => {
    if (isSentinel(file, key)) return true;
    // A key that is looked up and then stored is being counted or grouped.

    const isStoredToo = stored.slice(0, MAX_KEYS).some((other) => isSameExpression(file, other, key));
    const home = isStoredToo ? undefined : homeOf(file, key);
    return !!home && homes.some((other) => isSameExpression(file, other, home));
  };
  // One that is only added to, listed and deleted from holds the objects themselves.
  const isRegistry = isIterated && lookups.every((call) => lastName(calleeOf(call)) === 'delete');
  return !isRegistry && !sought.every(comesBack);
}
