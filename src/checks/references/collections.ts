import { returnedBy } from '../../syntax/functions.js';
import { asMethodCall, lastName, memberName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';
import { methodCalledOn } from '../../flow/origins.js';
import { destinationOf } from '../../flow/places.js';

/** A `new Map`, `Set`, `WeakMap` or `WeakSet`, and what the file does with it. */
export interface NativeCollection {
  readonly node: NodeOf<'NewExpression'>;
  readonly name: string;
  /** The keys given to `set` or `add`. */
  readonly stored: readonly Node[];
  /** The calls of `get`, `has` and `delete`. */
  readonly lookups: readonly Call[];
  /** Its size is read or it is copied to a list, and it is no queue that is filled and then looped over. */
  readonly isCounted: boolean;
  /** Its keys can be read back. */
  readonly isIterated: boolean;
  /** Code that is not followed can use it too. */
  readonly escapes: boolean;
}

export const LOOKUP_METHODS = ['get', 'has', 'delete', 'getOrInsert', 'getOrInsertComputed'];
const NATIVE_NAME = /^(Weak)?(Map|Set)$/;

/** What the file does with one of `nativeCollectionsIn`. */
export const collectionMadeBy = onceEach((file: LintedFile, node: NodeOf<'NewExpression'>): NativeCollection => {
  const name = lastName(node.callee) ?? '';
  const place = destinationOf(file, node);
  const stored: Node[] = [];
  const lookups: Call[] = [];
  let isCounted = false;
  let isIterated = false;
  let isLoopedOver = false;
  let escapes = place !== undefined && (!place.isPrivate || place.values.length > 1);
  const uses = place ? [...place.reads] : [node];
  for (const use of uses) {
    const { parent } = withWrappers(use);
    const method = methodCalledOn(use);
    const [key] = method?.call.arguments ?? [];
    if (method && key && LOOKUP_METHODS.includes(method.name)) {
      lookups.push(method.call);
      if (method.name.startsWith('getOr')) stored.push(key);
    } else if (method && key && (method.name === 'set' || method.name === 'add')) {
      stored.push(key);
      if (withWrappers(method.call).parent?.type !== 'ExpressionStatement') uses.push(method.call);
    } else if (method && /^(keys|values|entries)$/.test(method.name)) uses.push(method.call);
    else if (parent?.type === 'MemberExpression' && memberName(parent) === 'size') isCounted = true;
    else if (
      parent?.type === 'SpreadElement' ||
      (parent?.type === 'CallExpression' && lastName(parent.callee) === 'from')
    )
      isCounted = isIterated = true;
    else if (parent?.type === 'ForOfStatement' || method?.name === 'forEach') isLoopedOver = isIterated = true;
    else if (method?.name !== 'clear') escapes = true;
  }
  isCounted &&= !isLoopedOver || stored.length === 0;
  return { node, name, stored, lookups, isCounted, isIterated, escapes };
});

export const nativeCollectionsIn = once((file: LintedFile): ReadonlySet<NodeOf<'NewExpression'>> => {
  const collections = new Set<NodeOf<'NewExpression'>>();
  for (const node of file.nodes('NewExpression')) {
    const name = lastName(node.callee) ?? '';
    if (NATIVE_NAME.test(name) && file.globalName(node.callee) === name) collections.add(node);
  }
  return collections;
});

/** The key expressions of the entries that a Map is created with, if the file spells them all out. */
export function initialKeysOf(file: LintedFile, entries: Node): Node[] | undefined {
  const list = resolve(file, entries);
  const method = asMethodCall(list);
  const mapper = method?.name === 'map' ? method.call.arguments[0] : undefined;
  const fn = mapper && functionOf(file, mapper);
  const pairs = list.type === 'ArrayExpression' ? list.elements : fn && returnedBy(file, fn);
  const keys = pairs?.flatMap((each) => {
    const pair = each && unwrap(each);
    return (pair?.type === 'ArrayExpression' && pair.elements[0]) || [];
  });
  return keys?.length === pairs?.length ? keys : undefined;
}
