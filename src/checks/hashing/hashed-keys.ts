import type { ClassModel } from '../../syntax/classes.js';
import { classNamedBy, classesIn, lineageOf } from '../../syntax/classes.js';
import { returnedBy } from '../../syntax/functions.js';
import { callsInto, importOf, importsModule } from '../../syntax/imports.js';
import type { Call, MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { asMethodCall, calleeOf, unwrap } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { ObjectType, Type } from '../../types/type.js';
import { elementOf, membersOf, objectType, propertyOf, withoutMissing } from '../../types/type.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';
import type { Collection, HashLibrary } from '../../flow/hashed-collections.js';
import {
  IMMUTABLE_KEYED,
  MAX_DEPTH,
  collectionOf,
  created,
  importsHashedCollections,
  runtimeModules,
  typedCollection,
} from '../../flow/hashed-collections.js';

/** A place where values are handed to something that hashes them, or that asks for a hash before it calls equals. */
export interface HashedKey {
  readonly library: HashLibrary;
  /** The collection or the function. */
  readonly name: string;
  readonly at: Node;
  readonly type: ObjectType;
  /** The class or object literal of the values, if this file declares it. */
  readonly model: ClassModel | undefined;
}
const EFFECT_COLLECTION = /^(Mutable)?Hash(Map|Set)\b/;
const KEYED_METHODS = ['add', 'has', 'get', 'set', 'delete', 'remove', 'update', 'getOrInsert', 'getOrInsertComputed'];
const SEARCH_METHODS = ['includes', 'contains', 'indexOf'];
/** The runtime's list functions that hash their items, and how many arguments they take without a comparer. */
const LIST_FUNCTIONS: ReadonlyMap<string, number> = new Map([
  ['distinct', 1],
  ['union', 2],
  ['intersect', 2],
  ['except', 2],
]);

function namedType(file: LintedFile, annotation: Node): Type {
  const model = annotation.type === 'TSTypeReference' ? classNamedBy(file, annotation.typeName) : undefined;
  return model ? objectType({ model, name: model.name, isClass: true }) : file.types.typeOf(annotation);
}

/** The expressions or else the type of what a list holds, or of the first halves of its entries. */
function itemsOf(file: LintedFile, list: Node, isEntries: boolean): [Node, Type][] {
  const node = resolve(file, list);
  const mapper = asMethodCall(node)?.name === 'map' ? asMethodCall(node)?.call.arguments[0] : undefined;
  const made = mapper?.type === 'ArrowFunctionExpression' && mapper.body.type !== 'BlockStatement' ? [mapper.body] : [];
  const written = node.type === 'ArrayExpression' ? node.elements.filter((item) => item !== null) : made;
  if (written.length > 0) return written.slice(0, 8).map((item) => itemOf(file, item, isEntries));
  const element = elementOf(file.types.typeOf(list));
  return [
    [
      list,
      isEntries ? (element.kind === 'array' && element.tuple ? propertyOf(element, '0') : objectType({})) : element,
    ],
  ];
}

function itemOf(file: LintedFile, item: Node, isEntry: boolean): [Node, Type] {
  const entry = unwrap(item);
  const key = !isEntry ? item : entry.type === 'ArrayExpression' ? entry.elements[0] : undefined;
  return [key ?? item, key ? file.types.typeOf(key) : objectType({})];
}

function givenAtCreation(
  file: LintedFile,
  node: Call | NodeOf<'NewExpression'>,
  name: string,
  isVariadic: boolean,
): [Node, Type][] {
  const [keyType] = node.typeArguments?.params ?? [];
  const [list] = node.arguments;
  const isMap = name.includes('Map');
  if (keyType) return [[keyType, namedType(file, keyType)]];
  if (isVariadic) return node.arguments.slice(0, 8).map((item) => itemOf(file, item, isMap));
  return list ? itemsOf(file, list, isMap) : [];
}

type Found = readonly [collection: Collection, keys: readonly (readonly [Node, Type])[]];

function* creations(file: LintedFile): Iterable<Found> {
  const calls = callsInto(file, 'immutable').map(({ call }) => call);
  for (const node of importsHashedCollections(file) ? [...calls, ...file.nodes('NewExpression')] : []) {
    const collection = created(file, node);
    if (!collection || collection.comparer || collection.name === 'List') continue;
    yield [collection, givenAtCreation(file, node, collection.name, asMethodCall(node)?.name === 'of')];
  }
  for (const { typeName, typeArguments } of importsModule(file, 'immutable') ? file.nodes('TSTypeReference') : []) {
    const keyType = typeArguments?.params[0];
    const imported = keyType && importOf(file, typeName);
    if (imported?.module === 'immutable' && keyType && IMMUTABLE_KEYED.test(imported.name))
      yield [{ library: 'immutable', name: imported.name }, [[keyType, namedType(file, keyType)]]];
  }
}

function* functionCalls(file: LintedFile): Iterable<Found> {
  const each = (nodes: readonly Node[]): [Node, Type][] => nodes.map((node) => itemOf(file, node, false));
  for (const { name, call } of callsInto(file, 'immutable')) {
    if (name === 'is') yield [{ library: 'immutable', name }, each(call.arguments)];
  }
  for (const { name, call } of runtimeModules(file).flatMap((module) => callsInto(file, module))) {
    const [list] = call.arguments;
    if (list && LIST_FUNCTIONS.get(name) === call.arguments.length)
      yield [{ library: 'runtime', name }, itemsOf(file, list, false)];
  }
  for (const { name: path, call } of callsInto(file, 'effect')) {
    const [name = '', method = ''] = path.split('.');
    if (!EFFECT_COLLECTION.test(name)) continue;
    const collection = { library: 'effect', name } as const;
    if (/^(make|empty|fromIterable)$/.test(method))
      yield [collection, givenAtCreation(file, call, name, method === 'make')];
    // The key comes last, or last but for the value, whether or not the collection is passed first.
    else if (KEYED_METHODS.includes(method))
      yield [collection, each(call.arguments.slice(method === 'set' ? -2 : -1).slice(0, 1))];
  }
}

function* methodCalls(file: LintedFile): Iterable<Found> {
  const isImported = importsHashedCollections(file);
  for (const call of file.callsNamed(...KEYED_METHODS, ...SEARCH_METHODS)) {
    const method = asMethodCall(call);
    const [key] = call.arguments;
    // Without the import, only a key that is made on the spot is worth a question to the compiler.
    if (!method || !key || key.type === 'Literal' || (!isImported && key.type !== 'NewExpression')) continue;
    const collection = collectionOf(file, method.receiver) ?? typedCollection(file, method.receiver);
    if (!collection || collection.comparer) continue;
    const isKey =
      collection.name.endsWith('Set') || SEARCH_METHODS.includes(method.name) === (collection.name === 'List');
    if (isKey) yield [collection, [itemOf(file, key, false)]];
  }
}

/** The type of the callback's results, or else of the elements, that a method of an Immutable collection hashes. */
function hashedBy(file: LintedFile, { call, receiver, name }: MethodCall): [Node, Type][] {
  const mapping = name.endsWith('By') ? call : asMethodCall(receiver)?.name === 'map' && asMethodCall(receiver)?.call;
  const fn = mapping && mapping.arguments[0] && functionOf(file, mapping.arguments[0]);
  if (fn) return returnedBy(file, fn).map((result) => itemOf(file, result, false));
  const creation = resolve(file, receiver);
  const isList = !mapping && creation.type === 'CallExpression' && created(file, creation)?.name === 'List';
  return isList ? givenAtCreation(file, creation, 'List', asMethodCall(creation)?.name === 'of') : [];
}

function* conversions(file: LintedFile): Iterable<Found> {
  if (!importsModule(file, 'immutable')) return;
  for (const call of file.callsNamed('groupBy', 'countBy', 'toSet', 'toOrderedSet')) {
    const method = asMethodCall(call);
    if (!method) continue;
    let root = resolve(file, method.receiver);
    for (let step = 0; step < MAX_DEPTH; step++) {
      const link = asMethodCall(root);
      if (link && /^(map|filter|toList|valueSeq)$/.test(link.name)) root = resolve(file, link.receiver);
    }
    const source = root.type === 'CallExpression' ? importOf(file, calleeOf(root)) : undefined;
    if (source?.module === 'immutable' || typedCollection(file, root))
      yield [{ library: 'immutable', name: method.name }, hashedBy(file, method)];
  }
}

/** The objects of a file that reach Immutable, Effect's collections, or the runtime without a comparer. */
export const hashedKeysIn = once((file: LintedFile): readonly HashedKey[] => {
  const keys: HashedKey[] = [];
  for (const [{ library, name }, given] of [
    ...creations(file),
    ...functionCalls(file),
    ...methodCalls(file),
    ...conversions(file),
  ]) {
    for (const [at, whole] of given) {
      for (const type of membersOf(whole)) {
        if (type.kind !== 'object') continue;
        const evident = type.model ? type : withoutMissing(file.types.evidentTypeOf(at));
        const namesake =
          type.isClass && !type.module ? classesIn(file).find((model) => model.name === type.name) : undefined;
        keys.push({
          library,
          name,
          at,
          type,
          model: (evident.kind === 'object' ? evident.model : undefined) ?? namesake,
        });
      }
    }
  }
  return keys.sort((a, b) => a.at.range[0] - b.at.range[0]);
});

/** The places where instances of a class or of its subclasses are hashed. */
export function hashedInstancesOf(file: LintedFile, owner: ClassModel): HashedKey[] {
  return hashedKeysIn(file).filter(({ model }) => model && lineageOf(file, model).includes(owner));
}

/** The collection or the function as a message names it. */
export function describeUse({ library, name }: Pick<HashedKey, 'library' | 'name'>): string {
  return library === 'runtime' ? `\`${name}\`` : `${library === 'effect' ? 'Effect' : 'Immutable'}'s \`${name}\``;
}
