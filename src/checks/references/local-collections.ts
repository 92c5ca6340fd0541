import { freshOriginOf, isBuiltAnew } from '../../flow/fresh-values.js';
import { enclosingFunction } from '../../syntax/functions.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { collectionMadeBy, nativeCollectionsIn } from './collections.js';

/**
 * What built the key of a lookup, if it cannot be in the collection although other code has seen it: only this run of the
 * function can fill the collection, and it stores nothing between the making of the key and the lookup.
 */
export function unstoredOriginOf(file: LintedFile, lookup: Call, receiver: Node, key: Node): Node | undefined {
  const declared = key.type === 'Identifier' ? file.variableOf(key)?.defs[0]?.name : undefined;
  const fn = enclosingFunction(lookup);
  if (!declared || !fn || nativeCollectionsIn(file).size === 0) return undefined;
  const made = resolve(file, receiver);
  if (made.type !== 'NewExpression' || !nativeCollectionsIn(file).has(made)) return undefined;
  if (enclosingFunction(made) !== fn || made.range[1] > declared.range[0] || !isBuiltAnew(file, key)) return undefined;
  const origin = freshOriginOf(file, key, { atFirst: true });
  if (!origin) return undefined;
  const { escapes, stored } = collectionMadeBy(file, made);
  const isOutside = (store: Node): boolean =>
    enclosingFunction(store) === fn && (store.range[1] < declared.range[0] || store.range[0] > lookup.range[1]);
  return !escapes && stored.every(isOutside) ? origin : undefined;
}
