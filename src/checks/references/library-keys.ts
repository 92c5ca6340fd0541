import { freshElementOf, freshKeyAmong, freshOriginOf, freshResultOf } from '../../flow/fresh-values.js';
import { collectionOf, typedCollection } from '../../flow/hashed-collections.js';
import { listCallsThat } from '../../flow/list-calls.js';
import { originsOf } from '../../flow/origins.js';
import { COLLECTION_METHODS } from '../../knowledge/key-protocols.js';
import { argumentAt, libraryCallsThat, libraryExport, libraryExportOf } from '../../knowledge/libraries.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import { asMethodCall, calleeOf, isNullish, memberName } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAsserted } from './identity-intent.js';
import { keyedCallsIn } from './keyed-calls.js';

/** A new object that a library compares by reference. */
export interface LibraryKey {
  readonly at: Node;
  readonly container: string;
  readonly origin: Node;
  readonly fault: 'freshKey' | 'freshStoredKey' | 'freshDuplicates' | 'freshRecords';
}

/** The callback of a `map` that comes just before an operator in a `pipe`. */
function mapperBefore(file: LintedFile, operator: Call): Node | undefined {
  const steps: readonly Node[] = operator.parent.type === 'CallExpression' ? operator.parent.arguments : [];
  const previous = steps[steps.indexOf(operator) - 1];
  if (previous?.type !== 'CallExpression') return undefined;
  return libraryExportOf(file, calleeOf(previous))?.mapsStream ? previous.arguments[0] : undefined;
}

function* inStreams(file: LintedFile): Iterable<LibraryKey> {
  for (const { name, call, streamKey: position } of libraryCallsThat(file, 'streamKey')) {
    // A comparator comes before the key selector of `distinctUntilChanged`, and decides instead.
    if (!call.arguments.slice(0, position).every(isNullish)) continue;
    const origin = freshResultOf(file, call.arguments[position] ?? mapperBefore(file, call));
    if (origin) yield { at: call.callee, container: name, origin, fault: 'freshDuplicates' };
  }
}

const GIVES_VALUE_SEMANTICS: ReadonlySet<string | undefined> = new Set(['equals', 'valueOf', '__proto__']);

/** A persistent collection compares by value only what has `equals` or `valueOf`, which an array or a plain object has not. */
function isPlain(file: LintedFile, origin: Node | undefined): origin is Node {
  if (origin?.type === 'ObjectExpression')
    return origin.properties.every(
      (each) => each.type === 'Property' && !GIVES_VALUE_SEMANTICS.has(keyOf(file, each.key, each.computed)),
    );
  return origin?.type === 'ArrayExpression' || asMethodCall(origin ?? file.ast)?.name === 'split';
}

/** The name of the persistent collection that an expression holds. */
function persistentNameOf(file: LintedFile, receiver: Node): string | undefined {
  const collection = collectionOf(file, resolve(file, receiver)) ?? typedCollection(file, receiver);
  if (collection) return libraryExport(file, { module: collection.library })?.hasPersistentLists && collection.name;
  const isConverted = (origin: Node): boolean =>
    origin.type === 'CallExpression' && !!libraryExportOf(file, calleeOf(origin))?.convertsPlain;
  return originsOf(file, resolve(file, receiver)).some(isConverted) ? 'collection' : undefined;
}

const { takeKey, search, hashResults } = COLLECTION_METHODS;
const KEYED_METHODS = [...takeKey, ...search, ...hashResults, 'lastIndexOf', 'keyOf', 'lastKeyOf'];

function faultOfMethod(file: LintedFile, name: string, key: Node): Pick<LibraryKey, 'fault' | 'origin'> | undefined {
  const groups = hashResults.includes(name);
  const stores = name === 'set' || name === 'add' || name === 'update';
  const origin = groups ? freshResultOf(file, key) : stores ? freshKeyAmong(file, [key]) : freshOriginOf(file, key);
  if (!isPlain(file, origin)) return undefined;
  // Records that are added one by one are often only being gathered.
  if (name === 'add') return { origin, fault: origin.type === 'ObjectExpression' ? 'freshRecords' : 'freshDuplicates' };
  return { origin, fault: groups ? 'freshDuplicates' : stores ? 'freshStoredKey' : 'freshKey' };
}

function* inPersistentCollections(file: LintedFile): Iterable<LibraryKey> {
  const forwarded = libraryCallsThat(file, 'forwardsToMethod').map(({ call, name }) => ({
    call,
    name,
    operands: call.arguments,
  }));
  const methods = keyedCallsIn(file, 'hasPersistentLists', KEYED_METHODS).flatMap((call) => {
    const method = asMethodCall(call);
    return method ? { call, name: method.name, operands: [method.receiver, ...call.arguments] } : [];
  });
  // A `get` and the `set` after it are one fault.
  const reported = new Set<Node | undefined>();
  const stores: [Node | undefined, LibraryKey][] = [];
  for (const {
    call,
    name,
    operands: [receiver, key],
  } of [...methods, ...forwarded]) {
    const found = key && faultOfMethod(file, name, key);
    const container = receiver && found && !isAsserted(call) && persistentNameOf(file, receiver);
    if (!container) continue;
    if (found.fault === 'freshKey') {
      reported.add(enclosingFunction(call));
      yield { ...found, at: key, container };
    } else stores.push([enclosingFunction(call), { ...found, at: key, container }]);
  }
  for (const [fn, found] of stores) if (!reported.has(fn)) yield found;
  for (const { name, call, collection, hasPersistentLists } of libraryCallsThat(file, 'collection')) {
    if (!hasPersistentLists || collection.kind !== 'set' || collection.isVariadic) continue;
    const isCounted =
      call.parent.type === 'MemberExpression' && ['size', 'toArray'].includes(memberName(call.parent) ?? '');
    const list = isCounted ? call.arguments[0] : undefined;
    const origin = list && freshElementOf(file, list);
    if (isPlain(file, origin)) yield { at: call.callee, container: name, origin, fault: 'freshDuplicates' };
  }
}

function* inFunctions(file: LintedFile): Iterable<LibraryKey> {
  for (const { name, at, operands } of listCallsThat(file, 'groupsByReference')) {
    const origin = freshResultOf(file, operands[1]);
    if (origin) yield { at, container: name, origin, fault: 'freshDuplicates' };
  }
  for (const { name, call, hashesKey, findsPlainByReference } of libraryCallsThat(file, 'hashesKey')) {
    const key = findsPlainByReference && argumentAt(file, call, hashesKey);
    const origin = key && freshOriginOf(file, key);
    if (key && isPlain(file, origin) && !hasComputedKey(origin) && !isAsserted(call))
      yield { at: key, container: name.split('.')[0] ?? name, origin, fault: 'freshKey' };
  }
}

/** A symbol may give an object its own equality. */
function hasComputedKey(origin: Node): boolean {
  return (
    origin.type === 'ObjectExpression' && origin.properties.some((each) => each.type === 'Property' && each.computed)
  );
}

/** The new objects that stream operators, persistent collections or their functions are given as keys. */
export function libraryKeysIn(file: LintedFile): LibraryKey[] {
  return [...inStreams(file), ...inPersistentCollections(file), ...inFunctions(file)];
}
