import type { Level } from '../../evidence/levels.js';
import { freshElementOf, freshKeyAmong, freshOriginOf, freshResultOf, isBuiltAnew } from '../../flow/fresh-values.js';
import { functionOf } from '../../flow/function-values.js';
import { listCallsThat } from '../../flow/list-calls.js';
import { originsOf } from '../../flow/origins.js';
import { destinationOf, goesToPublicField, placeOf } from '../../flow/places.js';
import { isValueType, nounFor, objectKindOf, settledTypeOf } from '../../flow/value-types.js';
import { hasNoSpread, libraryCallsThat, mayUseLibraryThat } from '../../knowledge/libraries.js';
import type { CallWith, LibraryExport } from '../../knowledge/libraries.js';
import { namesValueTypes } from '../../knowledge/value-type-table.js';
import { DEDUPLICATES } from '../../knowledge/vocabulary/references.js';
import { enclosingFunction, parametersOf } from '../../syntax/functions.js';
import { importPathOf } from '../../syntax/imports.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
import { asMethodCall, callOf, calleeOf, lastName, memberName, numberValue, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { expressionKey, isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN, elementOf, isAlways, isBuiltin, propertyOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { cacheKeysIn } from './cache-keys.js';
import { LOOKUP_METHODS, collectionMadeBy, initialKeysOf, nativeCollectionsIn, nativeNameOf } from './collections.js';
import type { NativeCollection } from './collections.js';
import { holdsDistinctConstants } from './constant-sets.js';
import { dedupedValuesIn } from './deduping-helpers.js';
import { isAsserted } from './identity-intent.js';
import { isKnownValue, keysByContents } from './known-values.js';
import { libraryKeysIn } from './library-keys.js';
import { unstoredOriginOf } from './local-collections.js';

export interface ReferenceKey {
  readonly fault:
    | 'freshKey'
    | 'freshKeyOfUnknownMap'
    | 'unreachableKeys'
    | 'freshDuplicates'
    | 'freshRecords'
    | 'freshMemoKey'
    | 'freshStoredKey'
    | 'freshLoad'
    | 'knownValueKeys'
    | 'valueKeys';
  readonly at: Node;
  /** What compares the keys: `Map`, `Set`, `uniq` and so on. */
  readonly container: string;
  /** The type of the keys, and an expression that builds one. */
  readonly type: Type;
  readonly origin?: Node | undefined;
  /** Where a repair goes: the collections, or else a library call. */
  readonly collections: readonly NativeCollection[];
  readonly call?: Call;
  readonly library?: LibraryExport;
}

function builtBy(file: LintedFile, origin: Node): Pick<ReferenceKey, 'origin' | 'type'> {
  return { origin, type: settledTypeOf(file, origin) };
}

/** The receiver and the key of a lookup whose key may be an object. */
function operandsOf(lookup: Call): { receiver: Node; key: Node } | undefined {
  const receiver = asMethodCall(lookup)?.receiver;
  const [key] = lookup.arguments;
  return receiver && key && key.type !== 'Literal' && key.type !== 'TemplateLiteral' ? { receiver, key } : undefined;
}

function freshLookup(file: LintedFile, call: Call, wantsPossible: boolean): ReferenceKey | undefined {
  const operands = operandsOf(call);
  if (!operands) return undefined;
  const { receiver, key } = operands;
  const origin =
    freshOriginOf(file, key, { throughCallers: nativeCollectionsIn(file).size > 0 }) ??
    unstoredOriginOf(file, call, receiver, key);
  if (!origin || isAsserted(call)) return undefined;
  const sources = originsOf(file, receiver);
  const collections = sources.flatMap((source) =>
    source.type === 'NewExpression' && nativeCollectionsIn(file).has(source) ? collectionMadeBy(file, source) : [],
  );
  const found = { at: key, collections, ...builtBy(file, origin) };
  if (collections[0]) return { ...found, fault: 'freshKey', container: collections[0].name };
  const made = sources.filter((source) => source.type === 'NewExpression').map((source) => nativeNameOf(file, source));
  // A ValueMap, or any other subclass, can stand behind the type Map.
  if (made.includes(undefined)) return undefined;
  if (made[0]) return { ...found, fault: 'freshKey', container: made[0] };
  const type = settledTypeOf(file, receiver);
  const container = nounFor(file, type);
  if (isAlways(type, (member) => isBuiltin(member, 'WeakMap', 'WeakSet')))
    return { ...found, fault: 'freshKey', container };
  const isDeclaredNative = wantsPossible && objectKindOf(file, type) === 'collection';
  return isDeclaredNative ? { ...found, fault: 'freshKeyOfUnknownMap', container } : undefined;
}

function freshContentsOf(file: LintedFile, { node, name, stored }: NativeCollection): Node | undefined {
  const [initial] = node.arguments;
  if (!initial) return freshKeyAmong(file, stored);
  if (stored.length > 0 && !freshKeyAmong(file, stored)) return undefined;
  if (name.endsWith('Set')) return freshElementOf(file, initial);
  return freshKeyAmong(file, initialKeysOf(file, initial) ?? []);
}

function testsEmptiness({ operator, right }: NodeOf<'BinaryExpression'>): boolean {
  return numberValue(right) === (operator === '<' || operator === '>=' ? 1 : 0);
}

/** Records that are added one by one, and never counted, are often only being gathered. */
function mayBeUsedAsList(file: LintedFile, { node, name }: NativeCollection, origin: Node): boolean {
  if (name !== 'Set' || node.arguments.length > 0 || origin.type !== 'ObjectExpression') return false;
  const counts = ({ parent }: Node): boolean =>
    parent?.type === 'MemberExpression' &&
    lastName(parent) === 'size' &&
    !['UnaryExpression', 'IfStatement', 'LogicalExpression'].includes(parent.parent.type) &&
    !(parent.parent.type === 'BinaryExpression' && testsEmptiness(parent.parent));
  return !destinationOf(file, node)?.reads.some((read) => DEDUPLICATES.isIn(lastName(read)) || counts(read));
}

/** A collection whose keys are all its own can find none that comes from outside, and can merge none. */
function withFreshContents(file: LintedFile, collection: NativeCollection): ReferenceKey | undefined {
  const { node, name, lookups, isCounted, isIterated, escapes } = collection;
  const key = lookups[0]?.arguments[0];
  if (escapes || (key ? isIterated : !isCounted)) return undefined;
  // The elements of a named list can be reached through that list.
  if (
    key &&
    node.arguments[0] &&
    originsOf(file, node.arguments[0])[0] !== node.arguments[0] &&
    !isReadOnce(file, node.arguments[0])
  )
    return undefined;
  const origin = freshContentsOf(file, collection);
  if (!origin) return undefined;
  const found = { container: name, collections: [collection], ...builtBy(file, origin) };
  if (key) return { ...found, fault: 'unreachableKeys', at: key };
  const fault = mayBeUsedAsList(file, collection, origin) ? 'freshRecords' : 'freshDuplicates';
  return found.type.kind === 'function' ? undefined : { ...found, fault, at: node.callee };
}

function isReadOnce(file: LintedFile, list: Node): boolean {
  return placeOf(file, list)?.reads.length === 1;
}

function keyTypeOf(file: LintedFile, { node, name, stored, lookups }: NativeCollection): Type {
  const declaredOn = (expression: Node | undefined): Type => {
    const type = expression ? withoutMissing(file.types.evidentTypeOf(expression)) : UNKNOWN;
    return (type.kind === 'builtin' && type.name === name && type.typeArguments()[0]) || UNKNOWN;
  };
  const declared = declaredOn(node.typeArguments ? node : (destinationOf(file, node)?.reads[0] ?? node));
  if (declared.kind !== 'unknown' || declared.declared) return declared;
  const key = stored[0] ?? lookups[0]?.arguments[0];
  if (key) return settledTypeOf(file, key);
  const element = elementOf(file.types.typeOf(node));
  return name === 'Map' ? propertyOf(element, '0') : element;
}

function mayUseCollections(file: LintedFile, wantsPossible: boolean): boolean {
  if (nativeCollectionsIn(file).size > 0) return true;
  const lookups = file.callsNamed(...LOOKUP_METHODS).flatMap((call) => operandsOf(call) ?? []);
  if (lookups.length === 0) return false;
  return wantsPossible || file.text.includes('Weak') || lookups.some(({ receiver }) => importPathOf(file, receiver));
}

function* inCollections(file: LintedFile, wantsPossible: boolean): Iterable<ReferenceKey> {
  const collections = nativeCollectionsIn(file);
  if (!mayUseCollections(file, wantsPossible)) return;
  const lookups = file.callsNamed(...LOOKUP_METHODS);
  const reported = new Map<unknown, Set<unknown>>();
  for (const call of lookups.toSorted((a, b) => a.range[0] - b.range[0])) {
    const found = freshLookup(file, call, wantsPossible);
    if (!found) continue;
    // A `has` and the `get` after it are one fault.
    const subjects =
      found.collections.length > 0 ? found.collections : [expressionKey(file, asMethodCall(call)?.receiver ?? call)];
    const functions = reported.get(subjects[0]) ?? new Set();
    if (!functions.has(enclosingFunction(call))) yield found;
    for (const subject of subjects) reported.set(subject, functions.add(enclosingFunction(call)));
  }
  for (const node of collections) {
    const collection = collectionMadeBy(file, node);
    if (reported.has(collection)) continue;
    if (collection.lookups.length === 0 && holdsDistinctConstants(file, collection)) continue;
    const { name } = collection;
    // Other files can fill a public collection, so only the type of its keys can be held against it.
    const found = !wantsPossible && goesToPublicField(file, node) ? undefined : withFreshContents(file, collection);
    const type = found || name.startsWith('Weak') ? UNKNOWN : keyTypeOf(file, collection);
    const keyed = { at: node.callee, container: name, type, collections: [collection] };
    if (found) yield found;
    else if (keysByContents(file, collection, type)) yield { ...keyed, fault: 'knownValueKeys' };
    else if (wantsPossible && isValueType(file, type)) yield { ...keyed, fault: 'valueKeys' };
  }
}

/** Whether the file sets the class of every memoizer's cache, as in `memoize.Cache = WeakMap`. */
const replacesAllCaches = once((file: LintedFile): boolean =>
  file
    .nodes('AssignmentExpression')
    .some(({ left }) => left.type === 'MemberExpression' && memberName(left) === 'Cache'),
);

function memoizedByReference(
  file: LintedFile,
  library: CallWith<'memoizes'>,
  wantsPossible: boolean,
): ReferenceKey | undefined {
  const { call, name } = library;
  const [target, resolver] = call.arguments;
  const reads = destinationOf(file, call)?.reads ?? [];
  const { parent } = withWrappers(call);
  const replacesCache = (read: Node): boolean =>
    read.parent?.type === 'MemberExpression' &&
    lastName(read.parent) === 'cache' &&
    read.parent.parent.type === 'AssignmentExpression';
  if (!target || parent?.type === 'CallExpression' || reads.some(replacesCache) || replacesAllCaches(file))
    return undefined;
  const found = { container: name, collections: [], call, library };
  if (resolver) {
    const origin = freshResultOf(file, resolver);
    return origin && { ...found, fault: 'freshMemoKey', at: origin, ...builtBy(file, origin) };
  }
  for (const read of reads) {
    const key = callOf(read)?.arguments[0];
    const origin = key && isBuiltAnew(file, key) ? freshKeyFor(file, key) : undefined;
    if (key && origin) return { ...found, fault: 'freshMemoKey', at: key, ...builtBy(file, origin) };
  }
  const fn = wantsPossible ? functionOf(file, target) : undefined;
  const parameter = fn && parametersOf(fn)[0];
  const type = parameter ? settledTypeOf(file, parameter) : UNKNOWN;
  return isValueType(file, type) ? { ...found, fault: 'valueKeys', at: call.callee, type } : undefined;
}

/** A key that is made once, at the top of a module, and then used again does hit the cache. */
function freshKeyFor(file: LintedFile, key: Node): Node | undefined {
  const calls = (placeOf(file, key)?.reads ?? []).filter(
    ({ parent }) =>
      parent?.type === 'CallExpression' &&
      key.parent?.type === 'CallExpression' &&
      isSameExpression(file, parent.callee, key.parent.callee),
  );
  return calls.length > 1 || !enclosingFunction(key) ? undefined : freshOriginOf(file, key);
}

function* inLibraries(file: LintedFile, wantsPossible: boolean): Iterable<ReferenceKey> {
  for (const library of libraryCallsThat(file, 'memoizes').filter(hasNoSpread)) {
    const found = library.memoizes.by === 'reference' && memoizedByReference(file, library, wantsPossible);
    if (found) yield found;
  }
  for (const library of listCallsThat(file, 'dedupes')) {
    const { name, call, at, dedupes, operands: lists, isPlain } = library;
    if (!lists[0] || (dedupes === 'list' && lists.length > 1)) continue;
    const found = { at, container: name, collections: [], ...(isPlain && { call, library }) };
    const [origin, ...others] = lists.map((list) => freshElementOf(file, list));
    const type = elementOf(file.types.typeOf(lists[0]));
    if (origin && others.every(Boolean)) yield { ...found, fault: 'freshDuplicates', ...builtBy(file, origin) };
    else if (isKnownValue(file, type)) yield { ...found, fault: 'knownValueKeys', type };
    else if (wantsPossible && isValueType(file, type)) yield { ...found, fault: 'valueKeys', type };
  }
  for (const { origin, ...found } of libraryKeysIn(file)) yield { ...found, collections: [], ...builtBy(file, origin) };
  yield* cacheKeysIn(file, wantsPossible);
  yield* dedupedValuesIn(file);
  for (const call of file.callsNamed('groupBy')) {
    const origin =
      file.globalName(calleeOf(call)) === 'Map.groupBy' ? freshResultOf(file, call.arguments[1]) : undefined;
    const found = { at: call.callee, container: 'Map.groupBy', collections: [], call };
    if (origin) yield { ...found, fault: 'freshDuplicates', ...builtBy(file, origin) };
  }
}

function mayUseLibraries(file: LintedFile): boolean {
  return (
    mayUseLibraryThat(
      file,
      'memoizes',
      'dedupes',
      'streamKey',
      'hasPersistentLists',
      'keyedCache',
      'groupsByReference',
      'hashesKey',
    ) ||
    file.index.callsByName.has('groupBy') ||
    namesValueTypes(file) ||
    mayImportOwnModules(file)
  );
}

export function mayCompareKeys(file: LintedFile, level: Level): boolean {
  return mayUseCollections(file, level === 'possible') || mayUseLibraries(file);
}

/** The places in a file where keys are compared by reference and equal contents seem to be meant. */
export function referenceKeysIn(file: LintedFile, wantsPossible: boolean): ReferenceKey[] {
  return [...inCollections(file, wantsPossible), ...(mayUseLibraries(file) ? inLibraries(file, wantsPossible) : [])];
}
