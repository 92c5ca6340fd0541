import { calledFunction, callersOf, parameterAt } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { functionOf } from '../../flow/function-values.js';
import { orderByKey, orderOfProbe } from '../../flow/list-orders.js';
import type { ListOrder } from '../../flow/list-orders.js';
import { mutationOf } from '../../flow/mutations.js';
import { methodCalledOn } from '../../flow/origins.js';
import { sortingOf } from '../../flow/sortings.js';
import { usesOf } from '../../flow/uses.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { hasNoSpread, libraryCallsThat } from '../../knowledge/libraries.js';
import { MAY_SEARCH } from '../../knowledge/vocabulary/searches.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { importPathOf } from '../../syntax/imports.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
import { callOf, calleeOf, contains, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { isReassigned, readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { halvingLoopsIn, orderOfLoop } from './halving-loops.js';
import type { HalvingLoop } from './halving-loops.js';

/** A binary search of a list, with the order that it expects. */
export interface SortedSearch {
  readonly at: Node;
  readonly list: Node;
  readonly order: ListOrder;
  /** Its comparator, where it is given one. */
  readonly comparator?: Node | undefined;
  /** It looks in a part of the list only. */
  readonly isPartial?: boolean;
}

function* byLibraries(file: LintedFile): Iterable<SortedSearch> {
  for (const {
    call,
    searchesSorted: { by, at },
  } of libraryCallsThat(file, 'searchesSorted').filter(hasNoSpread)) {
    const [list] = call.arguments;
    const given = at === undefined ? undefined : call.arguments[at];
    const comparator = by === 'comparator' ? given : undefined;
    const order = comparator ? orderOfProbe(file, comparator, 0) : orderByKey(file, given);
    const isPartial = call.arguments.length > (at ?? 1) + 1;
    if (list && order) yield { at: call, list, order, comparator, isPartial };
  }
}

function* byBisectors(file: LintedFile): Iterable<SortedSearch> {
  for (const { call: making } of libraryCallsThat(file, 'makesSearch')) {
    const [given] = making.arguments;
    const order = given && (orderOfProbe(file, given, 0) ?? orderByKey(file, given));
    const methods = order
      ? usesOf(file, making).nodes.flatMap(({ parent }) => (parent?.type === 'MemberExpression' ? parent : []))
      : [];
    for (const use of methods.flatMap((method) => usesOf(file, method).nodes)) {
      const call = callOf(use);
      const list = call?.arguments[0];
      if (call && list && order) yield { at: call, list, order, isPartial: call.arguments.length > 2 };
    }
  }
}

/** The search that a call makes through a function whose loop halves one of its parameters. */
function byHelper(file: LintedFile, loop: HalvingLoop, fn: FunctionNode, call: Invocation): SortedSearch | undefined {
  const passed: Node[] = [];
  const given = (node: Node): Node => {
    const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
    const name = variable && !isReassigned(variable) ? variable.defs[0]?.name : undefined;
    const parameter = name && parameterAt(name);
    if (parameter?.fn !== fn) return node;
    const argument = call.arguments[parameter.index];
    if (argument) passed.push(argument);
    return argument ?? (name?.parent.type === 'AssignmentPattern' ? name.parent.right : node);
  };
  const list = given(unwrap(loop.list));
  const isSortedInside = readsNamed(file, unwrap(loop.list)).some(
    (read) => mutationOf(read) && methodDoes(methodCalledOn(read)?.name, 'takesComparator'),
  );
  const order = contains(call, list) && !isSortedInside ? orderOfLoop(file, loop, given) : undefined;
  const comparator = passed.find((argument) => functionOf(file, argument)?.params.length === 2);
  return order && { at: call, list, order, comparator };
}

function* byLoops(file: LintedFile): Iterable<SortedSearch> {
  for (const loop of halvingLoopsIn(file)) {
    const order = orderOfLoop(file, loop);
    if (order) yield { at: loop.test, list: loop.list, order };
    const fn = enclosingFunction(loop.test);
    for (const call of fn ? callersOf(file, fn).calls : []) {
      const search = fn && byHelper(file, loop, fn, call);
      if (search) yield search;
    }
  }
}

/** Another module is read only for a call whose name suggests a search, and that is given a sorted list. */
function* byImportedLoops(file: LintedFile): Iterable<SortedSearch> {
  if (!mayImportOwnModules(file)) return;
  for (const [name, calls] of file.index.callsByName) {
    for (const call of calls[0] && calls[0].arguments.length > 1 && MAY_SEARCH.isIn(name) ? calls : []) {
      if (!importPathOf(file, calleeOf(call)) || !call.arguments.some((argument) => sortingOf(file, argument)))
        continue;
      const fn = calledFunction(file, call);
      if (!fn || file.holds(fn.range)) continue;
      for (const loop of halvingLoopsIn(file.moduleOf(fn))) {
        const search = enclosingFunction(loop.test) === fn && byHelper(file, loop, fn, call);
        if (search) yield search;
      }
    }
  }
}

export function sortedSearchesIn(file: LintedFile): SortedSearch[] {
  return [...byLibraries(file), ...byBisectors(file), ...byLoops(file), ...byImportedLoops(file)];
}
