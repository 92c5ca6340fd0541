import { fieldsReadBy } from '../../flow/field-reads.js';
import { collectionOf, importsRuntime } from '../../flow/hashed-collections.js';
import type { Collection } from '../../flow/hashed-collections.js';
import { methodsThat } from '../../knowledge/builtins.js';
import { modelOf } from '../../syntax/classes.js';
import { asMethodCall, isFunction, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isTypedArray } from '../../types/type.js';
import { changesWhileHeld } from '../comparing/held-changes.js';
import { changeAt } from './field-writes.js';

export interface ChangedKey {
  readonly change: Node;
  readonly key: Node;
  readonly collection: Node;
}

const STORING_METHODS = methodsThat('storesKey');

/** The paths inside a key that its collection hashes. An empty path is all of it. */
function hashedPaths(file: LintedFile, { comparer }: Collection, key: Node): readonly (readonly string[])[] {
  if (comparer) {
    const literal = resolve(file, comparer);
    const hash = literal.type === 'ObjectExpression' ? modelOf(file, literal).members.get('hash')?.value : undefined;
    return isFunction(hash) ? fieldsReadBy(file, hash, 'argument').reads.map(({ path }) => path) : [];
  }
  const isStructural = isAlways(file.types.typeOf(key), (type) => {
    if (type.kind === 'object') return !type.isClass && !type.property('equals');
    return type.kind === 'array' || isTypedArray(type) || isBuiltin(type, 'Date', 'Map', 'Set');
  });
  return isStructural ? [[]] : [];
}

/** Arrays, records and dates that a function stores in a ValueMap or a ValueSet and then changes. */
export function changedKeysIn(file: LintedFile): ChangedKey[] {
  if (!importsRuntime(file)) return [];
  const changed = new Map<Node, ChangedKey>();
  const removals = file.callsNamed('delete', 'clear');
  for (const store of file.callsNamed(...STORING_METHODS)) {
    const receiver = asMethodCall(store)?.receiver;
    const key = store.arguments[0] && unwrap(store.arguments[0]);
    if (!receiver || key?.type !== 'Identifier') continue;
    const collection = collectionOf(file, receiver);
    if (collection?.library !== 'runtime') continue;
    const own = removals.filter((removal) =>
      isSameExpression(file, asMethodCall(removal)?.receiver ?? removal, receiver),
    );
    for (const path of hashedPaths(file, collection, key)) {
      const changes = changesWhileHeld(
        file,
        { item: key, since: store, removals: own },
        (read) => changeAt(file, read, path)?.node,
      );
      for (const change of changes) changed.set(change, { change, key, collection: receiver });
    }
  }
  return [...changed.values()];
}
