// Sorts that leave their list as it is, and whose result nobody reads.
import type { Level } from '../../../evidence/levels.js';
import { isExported } from '../../../flow/exports.js';
import { isNewList } from '../../../flow/list-additions.js';
import { listBefore, listSourceOf } from '../../../flow/list-sources.js';
import { methodCalledOn } from '../../../flow/origins.js';
import { sortCalls, takesComparator } from '../../../flow/sorts.js';
import { builtinCallOf, methodDoes } from '../../../knowledge/builtins.js';
import { libraryCallsThat, libraryExport, libraryExportOf } from '../../../knowledge/libraries.js';
import { LIST_LAST, PERSISTENT_SORTS } from '../../../knowledge/sort-rows.js';
import { TRIES_OUT } from '../../../knowledge/vocabulary/components.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { asMethodCall, calleeOf, lastName, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Call, MethodCall, Node } from '../../../syntax/nodes.js';
import { constantValue, readsOf, resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isAlways, isKind } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';

const MAX_LINKS = 12;

export interface DiscardedSort {
  readonly call: Call;
  /** What names the sort. */
  readonly at: Node;
  /** The expression whose value is dropped: the sort, or a `reverse` of it. */
  readonly dropped: Node;
  /** The list that was meant to be sorted. */
  readonly list: Node | undefined;
  /** `copy`: an in-place sort of a list that is made for it. `call`: the sort itself makes the copy. */
  readonly makes: 'copy' | 'call';
  readonly level: Level;
}

export function isDropped(file: LintedFile, value: Node): boolean {
  const outer = withWrappers(value);
  const { parent } = outer;
  switch (parent?.type) {
    case 'ExpressionStatement':
      return true;
    case 'LogicalExpression':
      return parent.right === outer && isDropped(file, parent);
    case 'ConditionalExpression':
      return parent.test !== outer && isDropped(file, parent);
    case 'AwaitExpression':
      return isDropped(file, parent);
    case 'ArrowFunctionExpression':
      return parent.body === outer && asMethodCall(parent.parent)?.name === 'forEach';
    default:
      return false;
  }
}

/** The end of a chain of reorderings, if its value is dropped. */
export function droppedAfter(file: LintedFile, call: Call): Node | undefined {
  let last = call;
  for (let next = methodCalledOn(last); next && methodDoes(next.name, 'reorders'); next = methodCalledOn(last)) {
    // A later sort is reported in its place.
    if (methodDoes(next.name, 'takesComparator')) return undefined;
    last = next.call;
  }
  if (!isDropped(file, last)) return undefined;
  const taker = enclosingFunction(call)?.parent;
  return taker?.type === 'CallExpression' && TRIES_OUT.isIn(lastName(taker.callee)) ? undefined : last;
}

export function isPersistent(file: LintedFile, list: Node): boolean {
  let node: Node | undefined = list;
  for (let link = 0; node && link < MAX_LINKS; link++) {
    const isKnown = (type: Type): boolean => 'module' in type && !!libraryExport(file, type)?.hasPersistentLists;
    if (isAlways(file.types.typeOf(node), isKnown)) return true;
    const origin = resolve(file, node);
    if (origin.type === 'CallExpression' && libraryExportOf(file, calleeOf(origin))?.hasPersistentLists) return true;
    node = listBefore(origin);
  }
  return false;
}

/** The list that is made for a sort alone: in its receiver, or in a constant that nothing else reads. */
function copyFor(file: LintedFile, receiver: Node): Node | undefined {
  let node = unwrap(receiver);
  for (let link = asMethodCall(node); link && methodDoes(link.name, 'givesReceiver'); link = asMethodCall(node))
    node = unwrap(link.receiver);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  const value =
    variable && readsOf(variable).length === 1 && !isExported(variable) ? constantValue(variable) : undefined;
  const made = value ? unwrap(value) : node;
  if (made.type === 'ArrayExpression')
    return made.elements.some((item) => item?.type === 'SpreadElement') ? made : undefined;
  return isNewList(file, made) ? made : undefined;
}

function discardedMethod(file: LintedFile, sort: MethodCall): DiscardedSort | undefined {
  const { call, receiver, name } = sort;
  const dropped = droppedAfter(file, call);
  const callee = calleeOf(call);
  if (!dropped || callee.type !== 'MemberExpression') return undefined;
  const found = { call, at: callee.property, dropped };
  const givesCopy = methodDoes(name, 'givesNew') ? takesComparator(file, sort) !== 'no' : isPersistent(file, receiver);
  // A sort of a literal tests whether the method exists.
  if (givesCopy)
    return unwrap(receiver).type === 'ArrayExpression' && !copyFor(file, receiver)
      ? undefined
      : { ...found, list: receiver, makes: 'call', level: 'certain' };
  const copy = methodDoes(name, 'changesReceiver') ? copyFor(file, receiver) : undefined;
  if (!copy || takesComparator(file, sort) === 'no' || call.arguments.some(isNoFunction)) return undefined;
  // A query builder and a d3 selection have a `filter` too, and their `sort` has an effect.
  const method = asMethodCall(copy);
  const mayBeOther = !!method && methodDoes(method.name, 'filters') && !isKind(file.types.typeOf(copy), 'array');
  const root = mayBeOther ? listSourceOf(file, copy) : undefined;
  if (root?.type === 'CallExpression' && !builtinCallOf(file, root)) return undefined;
  return { ...found, list: listBefore(copy), makes: 'copy', level: mayBeOther ? 'likely' : 'certain' };
}

/** What a query or a table is sorted by, and an array is not. */
export function isNoFunction(argument: Node): boolean {
  return ['Literal', 'TemplateLiteral', 'ObjectExpression', 'ArrayExpression'].includes(unwrap(argument).type);
}

export function* discardedSortsIn(file: LintedFile): Generator<DiscardedSort> {
  const libraryCalls = libraryCallsThat(file, 'sortsCopy');
  for (const { call, module } of libraryCalls) {
    const dropped = droppedAfter(file, call);
    const list = LIST_LAST.includes(module) ? call.arguments.slice(1).at(-1) : call.arguments[0];
    if (dropped) yield { call, at: call.callee, dropped, list, makes: 'call', level: 'certain' };
  }
  const known = new Set(libraryCalls.map(({ call }) => call));
  const methods = new Set([...sortCalls(file).map(({ call }) => call), ...file.callsNamed(...PERSISTENT_SORTS)]);
  for (const call of methods) {
    const sort = known.has(call) ? undefined : asMethodCall(call);
    const found = sort && discardedMethod(file, sort);
    if (found) yield found;
  }
}
