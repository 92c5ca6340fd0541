import { importOf } from '../syntax/imports.js';
import { asMethodCall, calleeOf, contains, isFunction, isNullish, lastName, unwrap } from '../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { mutationOf } from '../syntax/mutations.js';
import { readsNamed, resolve } from '../syntax/variables.js';
import { isAlways, isBuiltin, isTypedArray, membersOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';
import { listBefore } from './list-sources.js';

const ARRAY_METHOD = /^(map|filter|flat|flatMap|slice|concat|split|toSorted|toReversed)$/;
const MAX_STEPS = 16;

/** Every call of a method named `sort` or `toSorted`, whatever its receiver. */
export const sortCalls = once((file: LintedFile): readonly MethodCall[] =>
  file.callsNamed('sort', 'toSorted').flatMap((call) => asMethodCall(call) ?? []),
);

export function sortsLikeAnArray(type: Type): boolean {
  return type.kind === 'array' || isTypedArray(type) || ('module' in type && type.module === 'immutable');
}

/** Whether a `sort` is one that takes a comparator: a query builder's takes a field or a selector. */
export function takesComparator(file: LintedFile, { receiver, name }: MethodCall): 'yes' | 'no' | 'unknown' {
  const type = file.types.typeOf(receiver);
  if (isAlways(type, sortsLikeAnArray)) return 'yes';
  if (membersOf(type).some(({ kind }) => kind === 'object' || kind === 'function')) return 'no';
  const origin = resolve(file, receiver);
  if (origin.type === 'CallExpression' && importOf(file, calleeOf(origin))?.module === 'immutable') return 'yes';
  if (importOf(file, origin)?.name === '') return 'no';
  return name === 'toSorted' || ARRAY_METHOD.test(asMethodCall(origin)?.name ?? '') ? 'yes' : 'unknown';
}

/** What the way a list was made says about its elements. */
export interface ListFacts {
  /** No two elements are the same, or, for entries, no two have the same key. */
  readonly distinct: 'elements' | 'keys' | undefined;
  /** The filters that it went through, which may have removed values that its type admits. */
  readonly filters: readonly MethodCall[];
  /** Each element was made from another key or member of a Set, and so is likely to differ from the rest. */
  readonly isMadeFromKeys?: boolean;
}

function distinctness(file: LintedFile, list: Node): ListFacts['distinct'] {
  const type = file.types.typeOf(list);
  if (isBuiltin(type, 'Set')) return 'elements';
  if (isBuiltin(type, 'Map')) return 'keys';
  const name = list.type === 'CallExpression' ? lastName(calleeOf(list)) : undefined;
  if (/^(entries|toPairs)$/.test(name ?? '')) return 'keys';
  return /^(keys|getOwnPropertyNames|ownKeys|uniq|unique|distinct|readdir(Sync)?)$/.test(name ?? '')
    ? 'elements'
    : undefined;
}

function isAddedTo(file: LintedFile, list: Node): boolean {
  return readsNamed(file, list).some((read) => {
    const mutation = mutationOf(read);
    return mutation !== undefined && /^(push|unshift|splice)$/.test(asMethodCall(mutation)?.name ?? '');
  });
}

/** Whether a callback puts its key, as in `key => …` or `([key, value]) => …`, in the record that it returns. */
function keepsKey(file: LintedFile, callback: FunctionNode): boolean {
  const [parameter] = callback.params;
  const key = parameter?.type === 'ArrayPattern' ? parameter.elements[0] : parameter;
  return readsNamed(file, key).some(({ parent }) => parent?.type === 'Property');
}

export function listFacts(file: LintedFile, list: Node): ListFacts {
  const filters: MethodCall[] = [];
  let isMapped = false;
  let current: Node | undefined = list;
  for (let step = 0; current && step < MAX_STEPS && !isAddedTo(file, current); step++) {
    const node: Node = resolve(file, current);
    const distinct = distinctness(file, node);
    if (distinct) return isMapped ? { distinct: undefined, filters, isMadeFromKeys: true } : { distinct, filters };
    const method = asMethodCall(node);
    if (!isMapped && method?.name === 'filter') filters.push(method);
    isMapped ||=
      method?.name === 'map' && isFunction(method.call.arguments[0]) && keepsKey(file, method.call.arguments[0]);
    current = isMapped && method?.name === 'map' ? method.receiver : listBefore(node);
  }
  return { distinct: undefined, filters };
}

/** The fields that a filter tests for a value, as `type` in `(rule) => rule.type !== 'none'`. */
export function tagsTestedBy(file: LintedFile, { call }: MethodCall): string[] {
  const test = call.arguments[0] && functionOf(file, call.arguments[0]);
  return file.index.equalityTests
    .filter(({ node, right }) => test && contains(test, node) && !isNullish(right))
    .flatMap(({ left }) => (unwrap(left).type === 'MemberExpression' && lastName(left)) || []);
}
