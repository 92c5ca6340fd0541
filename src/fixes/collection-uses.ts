import type { LintedFile } from '../analysis/file.js';
import { LOOKUP_METHODS, initialKeysOf } from '../analysis/references/collections.js';
import type { NativeCollection } from '../analysis/references/collections.js';
import { freshElementOf, freshKeyAmong, freshOriginOf } from '../analysis/references/fresh-values.js';
import { methodCalledOn, originsOf } from '../analysis/references/origins.js';
import { destinationOf, placeOf } from '../analysis/references/places.js';
import { isOnlyUsed } from '../flow/uses.js';
import { mutationOf } from '../syntax/mutations.js';
import { callOf, memberName, withWrappers } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';

const KEEPS_KEYS_INSIDE = new Set([...LOOKUP_METHODS, 'set', 'add', 'clear']);
const RETURNS_COLLECTION = new Set(['set', 'add']);

/** Whether a use asks a collection about keys or stores one. It hands out neither the collection nor a key. */
export function isUsedAsCollection(use: Node, isMap = false): boolean {
  const method = methodCalledOn(use);
  if (!method) return use.parent?.type === 'MemberExpression' && memberName(use.parent) === 'size';
  const isResultUsed = withWrappers(method.call).parent?.type !== 'ExpressionStatement';
  if (RETURNS_COLLECTION.has(method.name) && isResultUsed) return isUsedAsCollection(method.call, isMap);
  return KEEPS_KEYS_INSIDE.has(method.name) || (isMap && method.name === 'values');
}

/** Whether a key is made here, and nothing is ever done with it but to store it, look it up or read a part of it. */
function staysAsItIs(file: LintedFile, key: Node, calls: readonly (Node | undefined)[]): boolean {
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
    (destinationOf(file, node)?.values.length ?? 1) === 1 &&
    isOnlyUsed(file, node, (use) => isUsedAsCollection(use, name === 'Map')) &&
    !!startsSafely &&
    (!initial || !placeOf(file, initial)) &&
    stored.every((key) => staysAsItIs(file, key, calls))
  );
}
