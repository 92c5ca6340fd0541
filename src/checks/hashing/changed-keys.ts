import { collectionOf, importsRuntime } from '../../flow/hashed-collections.js';
import type { Collection } from '../../flow/hashed-collections.js';
import { methodsThat } from '../../knowledge/builtins.js';
import { modelOf } from '../../syntax/classes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { isReassigned, readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isTypedArray } from '../../types/type.js';
import { fieldsReadBy } from './field-reads.js';
import { changeAt } from './field-writes.js';

export interface ChangedKey {
  readonly change: Node;
  readonly key: Node;
  readonly collection: Node;
}

const LOOPS: ReadonlySet<string> = new Set([
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
]);
const JUMPS: ReadonlySet<string> = new Set([
  'ReturnStatement',
  'ThrowStatement',
  'ContinueStatement',
  'BreakStatement',
]);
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

/** Whether one node can run after another, with the key that was declared at `declaration` still the same object. */
function follows(later: Node, earlier: Node, declaration: Node): boolean {
  for (let node = earlier; node.parent && !isFunction(node); node = node.parent) {
    const { parent } = node;
    if (LOOPS.has(parent.type) && contains(parent, later) && !contains(parent, declaration)) return true;
    if (parent.type !== 'BlockStatement' && parent.type !== 'Program') continue;
    if (contains(parent, later) && later.range[0] >= node.range[1]) return true;
    if (JUMPS.has(parent.body.at(-1)?.type ?? '')) return false;
  }
  return false;
}

/** Arrays, records and dates that a function stores in a ValueMap or a ValueSet and then changes. */
export function changedKeysIn(file: LintedFile): ChangedKey[] {
  if (!importsRuntime(file)) return [];
  const changed = new Map<Node, ChangedKey>();
  const removals = file.callsNamed('delete', 'clear');
  for (const store of file.callsNamed(...STORING_METHODS)) {
    const receiver = asMethodCall(store)?.receiver;
    const key = store.arguments[0] && unwrap(store.arguments[0]);
    const variable = key?.type === 'Identifier' ? file.variableOf(key) : undefined;
    const declaration = variable?.defs[0]?.name;
    if (!receiver || !key || !variable || !declaration || isReassigned(variable)) continue;
    const collection = collectionOf(file, receiver);
    if (collection?.library !== 'runtime') continue;
    const isRemoved = (change: Node): boolean =>
      removals.some(
        (removal) =>
          isSameExpression(file, asMethodCall(removal)?.receiver ?? removal, receiver) &&
          follows(removal, store, declaration) &&
          follows(change, removal, declaration),
      );
    for (const path of hashedPaths(file, collection, key)) {
      for (const read of readsOf(variable)) {
        const change =
          enclosingFunction(read) === enclosingFunction(store) ? changeAt(file, read, path)?.node : undefined;
        if (change && follows(change, store, declaration) && !isRemoved(change))
          changed.set(change, { change, key, collection: receiver });
      }
    }
  }
  return [...changed.values()];
}
