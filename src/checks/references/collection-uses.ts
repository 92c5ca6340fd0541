import { freshElementOf, freshKeyAmong, freshOriginOf } from '../../flow/fresh-values.js';
import { functionOf } from '../../flow/function-values.js';
import { mutationOf } from '../../flow/mutations.js';
import { methodCalledOn, originsOf } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { isOnlyUsed } from '../../flow/uses.js';
import { nodesReached, walkFlow } from '../../flow/walk.js';
import { wrapperKeeping } from '../../flow/wrapped-places.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { callOf, contains, memberName } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isPrimitive } from '../../types/type.js';
import { LOOKUP_METHODS, initialKeysOf } from './collections.js';
import type { NativeCollection } from './collections.js';

const KEEPS_KEYS_INSIDE = new Set([...LOOKUP_METHODS, 'clear']);
const MAX_DEPTH = 3;

/** Whether a collection is only asked about keys or given them, so that neither it nor a key is handed out. */
export function isOnlyAsked(file: LintedFile, collection: Node, isMap: boolean, depth = 0): boolean {
  return isOnlyUsed(file, collection, (use) => {
    const { parent } = use;
    const method = methodCalledOn(use);
    // `seen = seen.add(key)` leads back to where it started.
    if (method && methodDoes(method.name, 'storesKey') && methodDoes(method.name, 'givesReceiver'))
      return depth < MAX_DEPTH && isOnlyAsked(file, method.call, isMap, depth + 1);
    if (method) return KEEPS_KEYS_INSIDE.has(method.name) || (isMap && method.name === 'values');
    const isDropped = parent?.type === 'ExpressionStatement' || parent?.type === 'UnaryExpression';
    return isDropped || (parent?.type === 'MemberExpression' && memberName(parent) === 'size');
  });
}

/** Whether a key is made here, and nothing is ever done with it but to store it, look it up or read a part of it. */
function isKeptUnchanged(file: LintedFile, key: Node, calls: readonly (Node | undefined)[]): boolean {
  const isHarmless = (use: Node): boolean => {
    const { parent } = use;
    if (parent?.type === 'MemberExpression') return !callOf(parent) && !mutationOf(use);
    if (parent?.type === 'VariableDeclarator') return parent.id.type !== 'Identifier';
    return parent?.type === 'CallExpression' && parent.arguments[0] === use && calls.includes(parent);
  };
  const origins = originsOf(file, key);
  return (
    origins.every((origin) => freshOriginOf(file, origin) && isOnlyUsed(file, origin, isHarmless)) && origins.length > 0
  );
}

/** A check for duplicates that never fired would start to throw. */
function guardsThrow(file: LintedFile, lookup: Node): boolean {
  let test = lookup;
  while (test.parent?.type === 'LogicalExpression') test = test.parent;
  const { parent } = test;
  return (
    parent?.type === 'IfStatement' &&
    file.nodes('ThrowStatement').some((statement) => contains(parent.consequent, statement))
  );
}

/** Whether a collection is the first value of a state, or of a ref, that is later given another. */
export function isReplacedInState(file: LintedFile, collection: Node): boolean {
  const holders = nodesReached(file, collection, { direction: 'forward', follows: ['same'] });
  return holders.some((node) => wrapperKeeping(file, node)) && !isSoleValue(file, collection);
}

/** Whether no variable or state that holds a collection is ever given another, whose type would have to change too. */
function isSoleValue(file: LintedFile, collection: Node): boolean {
  const { steps } = walkFlow(file, collection, { direction: 'forward', follows: ['same'] });
  return steps.every(({ point }) => point.type !== 'Place' || point.values.length === 1);
}

/**
 * Whether a collection serves only to look keys up: the file shows all its uses, it is asked about a key, and no key can
 * change. One that is never asked may be a list of distinct things that look alike.
 */
export function isPrivateLookupTable(file: LintedFile, collection: NativeCollection): boolean {
  const { node, name, stored, lookups } = collection;
  const [initial] = node.arguments;
  const calls = [...lookups, ...stored.map((key) => key.parent)];
  const startsSafely =
    !initial ||
    (name === 'Set' ? freshElementOf(file, initial) : freshKeyAmong(file, initialKeysOf(file, initial) ?? []));
  return (
    lookups.length > 0 &&
    !lookups.some((lookup) => guardsThrow(file, lookup)) &&
    isSoleValue(file, node) &&
    isOnlyAsked(file, node, name === 'Map') &&
    !!startsSafely &&
    (!initial || !placeOf(file, initial)) &&
    stored.every((key) => isKeptUnchanged(file, key, calls))
  );
}

/** Whether a memoizer's cache can start to hit: it ignores no argument, and neither a key nor a shared result can change. */
export function isSafeToCache(file: LintedFile, memoize: Call): boolean {
  const [target, resolver] = memoize.arguments;
  const fn = target && !resolver ? functionOf(file, target) : undefined;
  const [parameter, another] = fn?.params ?? [];
  if (!fn || parameter?.type !== 'Identifier' || another || readsNamed(file, parameter).some(mutationOf)) return false;
  const isCalledWithSteadyKey = (use: Node): boolean => {
    const key = callOf(use)?.arguments[0];
    return !!key && !placeOf(file, key)?.reads.some(mutationOf);
  };
  const type = file.types.typeOf(fn);
  return (
    type.kind === 'function' &&
    isAlways(type.returns(), isPrimitive) &&
    isOnlyUsed(file, memoize, isCalledWithSteadyKey)
  );
}
