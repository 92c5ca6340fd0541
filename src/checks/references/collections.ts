import { functionOf } from '../../flow/function-values.js';
import { isNode } from '../../flow/graph.js';
import type { EdgeKind } from '../../flow/graph.js';
import { methodCalledOn } from '../../flow/origins.js';
import { leavesSight } from '../../flow/uses.js';
import { walkFlow } from '../../flow/walk.js';
import { methodDoes, methodsThat } from '../../knowledge/builtins.js';
import { returnedBy } from '../../syntax/functions.js';
import { asMethodCall, lastName, memberName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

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

export const LOOKUP_METHODS = methodsThat('looksUpKey');
const NATIVE_NAMES: ReadonlySet<string> = new Set(['Map', 'Set', 'WeakMap', 'WeakSet']);
/** Along any other edge the collection may meet another, whose keys would be taken for its own. */
const ALIASES: readonly EdgeKind[] = ['same', 'namesake', 'handedBack'];
const MAX_USES = 2000;

/** What the file does with one of `nativeCollectionsIn`. */
export const collectionMadeBy = onceEach((file: LintedFile, node: NodeOf<'NewExpression'>): NativeCollection => {
  const name = lastName(node.callee) ?? '';

  const stored: Node[] = [];
  const lookups: Call[] = [];
  let isCounted = false;
  let isIterated = false;
  let isLoopedOver = false;
  let escapes = false;
  // Its iterators, such as `map.keys()`, are followed as it is.
  const starts: Node[] = [node];
  for (const start of starts) {
    const { steps, isCutShort } = walkFlow(file, start, { direction: 'forward', follows: ALIASES, maxSteps: MAX_USES });
    escapes ||= isCutShort;
    for (const { point, isEnd } of steps) {
      escapes ||= leavesSight(file, point) || (point.type === 'Place' && point.values.length > 1);
      if (!isNode(point)) continue;
      const { parent } = withWrappers(point);
      const method = methodCalledOn(point);
      const [key] = method?.call.arguments ?? [];
      if (method && key && methodDoes(method.name, 'looksUpKey', 'storesKey')) {
        if (methodDoes(method.name, 'looksUpKey')) lookups.push(method.call);
        if (methodDoes(method.name, 'storesKey')) stored.push(key);
      } else if (method && methodDoes(method.name, 'givesKeys', 'givesValues', 'givesEntries')) {
        if (!starts.includes(method.call)) starts.push(method.call);
      } else if (parent?.type === 'MemberExpression' && memberName(parent) === 'size') isCounted = true;
      else if (
        parent?.type === 'SpreadElement' ||
        (parent?.type === 'CallExpression' && lastName(parent.callee) === 'from')
      )
        isCounted = isIterated = true;
      else if (parent?.type === 'ForOfStatement' || method?.name === 'forEach') isLoopedOver = isIterated = true;
      else if (method ? method.name !== 'clear' : isEnd && parent?.type !== 'ExpressionStatement') escapes = true;
    }
  }
  isCounted &&= !isLoopedOver || stored.length === 0;
  return { node, name, stored, lookups, isCounted, isIterated, escapes };
});

/** The name of the built-in collection that a `new` creates, in any module. */
export function nativeNameOf(file: LintedFile, { callee }: NodeOf<'NewExpression'>): string | undefined {
  const name = lastName(callee) ?? '';
  return NATIVE_NAMES.has(name) && file.globalName(callee) === name ? name : undefined;
}

export const nativeCollectionsIn = once(
  (file: LintedFile): ReadonlySet<NodeOf<'NewExpression'>> =>
    new Set(file.nodes('NewExpression').filter((node) => nativeNameOf(file, node))),
);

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
