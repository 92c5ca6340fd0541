import type { Invocation } from '../../flow/callers.js';
import { FUNCTION, LIST, isNode } from '../../flow/graph.js';
import type { Container } from '../../flow/graph.js';
import {
  collectionOf,
  comparerGivenTo,
  importsHashedCollections,
  typedCollection,
} from '../../flow/hashed-collections.js';
import { walkFlow } from '../../flow/walk.js';
import { callDoes } from '../../knowledge/builtins.js';
import { COLLECTION_METHODS, KEY_PROTOCOLS } from '../../knowledge/key-protocols.js';
import type { KeyProtocol } from '../../knowledge/key-protocols.js';
import {
  argumentAt,
  libraryCallsThat,
  libraryExport,
  libraryExportOf,
  mayUseLibraryThat,
} from '../../knowledge/libraries.js';
import type { LibraryExport } from '../../knowledge/libraries.js';
import { RUNTIME } from '../../knowledge/library-table.js';
import { classNamedBy, lineageOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import type { Imported } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { append, once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, membersOf, objectType, propertyOf } from '../../types/type.js';
import type { ObjectType, Type } from '../../types/type.js';
import { modelOfValue } from './class-index.js';

/** A place where values are handed to something that hashes them, or that asks for a hash before it calls equals. */
export interface HashedKey {
  readonly protocol: KeyProtocol;
  /** The collection or the function. */
  readonly name: string;
  readonly at: Node;
  readonly type: ObjectType;
  /** The class or object literal of the values, if this file declares it. */
  readonly model: ClassModel | undefined;
}

/** An expression or an annotation, with the type of the keys that it gives. */
type Key = readonly [at: Node, type: Type];
/** A collection or a function of a library, with keys that it is given. */
type Hashing = readonly [hasher: Imported, keys: readonly Key[]];

const MAX_ITEMS = 8;
const MAX_STEPS = 40;
const FIRST_OF_ENTRY: Container = { kind: 'list', key: 0 };

function keyAt(file: LintedFile, node: Node): Key {
  const model = node.type === 'TSTypeReference' ? classNamedBy(file, node.typeName) : undefined;
  return [node, model ? objectType({ model, name: model.name, isClass: true }) : file.types.typeOf(node)];
}

function typeInside(type: Type, { key }: Container): Type {
  if (key === undefined) return elementOf(type);
  return type.kind === 'array' && type.tuple ? propertyOf(type, String(key)) : objectType({});
}

/** The keys inside a list, an entry or a callback: their expressions where the file spells them out, or else their type. */
function keysInside(file: LintedFile, holder: Node, inside: readonly Container[]): Key[] {
  const { steps } = walkFlow(file, holder, {
    direction: 'backward',
    follows: ['same', 'element', 'callback'],
    inside,
    // An item that is pushed somewhere else is no place to report, and the list's type covers it.
    accepts: ({ into, to }, step) => step.inside.length > 0 && (!into || isNode(to)),
    maxSteps: MAX_STEPS,
  });
  const written = steps.flatMap(({ point, inside }) =>
    inside.length === 0 && isNode(point) ? withWrappers(point) : [],
  );
  if (written.length > 0) return written.slice(0, MAX_ITEMS).map((key) => keyAt(file, key));
  return [[holder, inside.reduce(typeInside, file.types.typeOf(holder))]];
}

function givenAtCreation(file: LintedFile, creation: Invocation, { collection }: LibraryExport): Key[] {
  const [keyType] = creation.typeArguments?.params ?? [];
  if (keyType) return [keyAt(file, keyType)];
  const inItem = collection?.kind === 'map' ? [FIRST_OF_ENTRY] : [];
  return collection?.isVariadic
    ? creation.arguments.slice(0, MAX_ITEMS).flatMap((item) => keysInside(file, item, inItem))
    : creation.arguments.slice(0, 1).flatMap((list) => keysInside(file, list, [LIST, ...inItem]));
}

function* creations(file: LintedFile): Iterable<Hashing> {
  if (!mayUseLibraryThat(file, 'collection')) return;
  for (const node of [
    ...libraryCallsThat(file, 'collection').map(({ call }) => call),
    ...file.nodes('NewExpression'),
  ]) {
    const made = libraryExportOf(file, calleeOf(node));
    const { kind = 'list' } = made?.collection ?? {};
    if (made && kind !== 'list' && !comparerGivenTo(file, node, made)) yield [made, givenAtCreation(file, node, made)];
  }
}

function* annotations(file: LintedFile): Iterable<Hashing> {
  if (!mayUseLibraryThat(file, 'hasPersistentLists')) return;
  for (const { typeName, typeArguments } of file.nodes('TSTypeReference')) {
    const keyType = typeArguments?.params[0];
    const named = keyType && libraryExportOf(file, typeName);
    const { kind = 'list', comparer } = named?.collection ?? {};
    // A type cannot show whether a comparer was given.
    if (named && keyType && kind !== 'list' && comparer === undefined) yield [named, [keyAt(file, keyType)]];
  }
}

function* functionCalls(file: LintedFile): Iterable<Hashing> {
  for (const test of libraryCallsThat(file, 'testsEquality')) {
    if (KEY_PROTOCOLS.get(test.module)?.needsHashToCompare)
      yield [test, test.call.arguments.map((each) => keyAt(file, each))];
  }
  for (const hasher of libraryCallsThat(file, 'hashesItems')) {
    const { arguments: given } = hasher.call;
    if (given[0] && given.length === hasher.hashesItems.comparer) yield [hasher, keysInside(file, given[0], [LIST])];
  }
  for (const hasher of libraryCallsThat(file, 'hashesKey')) {
    const key = argumentAt(file, hasher.call, hasher.hashesKey);
    if (key) yield [hasher, [keyAt(file, key)]];
  }
}

function* methodCalls(file: LintedFile): Iterable<Hashing> {
  const isImported = importsHashedCollections(file);
  const { takeKey, search } = COLLECTION_METHODS;
  for (const call of file.callsNamed(...takeKey, ...search)) {
    const method = asMethodCall(call);
    const [key] = call.arguments;
    // Without the import, only a key that is made on the spot is worth a question to the compiler.
    if (!method || !key || key.type === 'Literal' || (!isImported && key.type !== 'NewExpression')) continue;
    const collection = collectionOf(file, method.receiver) ?? typedCollection(file, method.receiver);
    if (!collection || collection.comparer) continue;
    const hasher = libraryExport(file, {
      module: collection.library === 'runtime' ? RUNTIME : collection.library,
      name: collection.name,
    });
    const kind = hasher?.collection?.kind;
    if (hasher && (kind === 'set' || search.includes(method.name) === (kind === 'list')))
      yield [hasher, [keyAt(file, key)]];
  }
}

/** What the callback returns, or else the items, that a method which groups a collection or makes a set of it hashes. */
function hashedBy(file: LintedFile, { call, receiver, name }: MethodCall): Key[] {
  const [callback] = call.arguments;
  if (COLLECTION_METHODS.hashResults.includes(name)) return callback ? keysInside(file, callback, [FUNCTION]) : [];
  const creation = resolve(file, receiver);
  if (creation.type !== 'CallExpression') return [];
  const made = libraryExportOf(file, calleeOf(creation));
  if (made?.collection?.kind === 'list') return givenAtCreation(file, creation, made);
  return callDoes(file, creation, 'mapsElements') ? keysInside(file, creation, [LIST]) : [];
}

function* conversions(file: LintedFile): Iterable<Hashing> {
  if (!mayUseLibraryThat(file, 'hasPersistentLists')) return;
  const { hashResults, hashItems, derive } = COLLECTION_METHODS;
  for (const call of file.callsNamed(...hashResults, ...hashItems)) {
    const method = asMethodCall(call);
    if (!method) continue;
    let root = resolve(file, method.receiver);
    for (let step = 0; step < MAX_STEPS; step++) {
      const link = asMethodCall(root);
      if (!link || !derive.includes(link.name)) break;
      root = resolve(file, link.receiver);
    }
    const source = root.type === 'CallExpression' ? libraryExportOf(file, calleeOf(root)) : undefined;
    const module = source?.hasPersistentLists ? source.module : typedCollection(file, root)?.library;
    if (module) yield [{ module, name: method.name }, hashedBy(file, method)];
  }
}

/** The objects of a file that reach a library's hashed collection which has no comparer, in source order. */
export const hashedKeysIn = once((file: LintedFile): readonly HashedKey[] => {
  const keys: HashedKey[] = [];
  for (const find of [creations, annotations, functionCalls, methodCalls, conversions]) {
    for (const [hasher, given] of find(file)) {
      const protocol = KEY_PROTOCOLS.get(hasher.module);
      // `HashMap.make` is named after its collection.
      const [name = ''] = hasher.name.split('.');
      for (const [at, whole] of given)
        for (const type of membersOf(whole))
          if (protocol && type.kind === 'object')
            keys.push({ protocol, name, at, type, model: modelOfValue(file, at, type) });
    }
  }
  return keys.sort((a, b) => a.at.range[0] - b.at.range[0]);
});

const keysByClass = once((file: LintedFile): ReadonlyMap<ClassModel, HashedKey[]> => {
  const groups = new Map<ClassModel, HashedKey[]>();
  for (const key of hashedKeysIn(file))
    for (const model of key.model ? lineageOf(file, key.model) : []) append(groups, model, key);
  return groups;
});

/** The places where instances of a class or of its subclasses are hashed. */
export function hashedInstancesOf(file: LintedFile, owner: ClassModel): readonly HashedKey[] {
  return keysByClass(file).get(owner) ?? [];
}
