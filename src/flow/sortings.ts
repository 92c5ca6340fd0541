// Which sort has put a list in the order that it has at some point of the code.
import { libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import { enclosingFunction } from '../syntax/functions.js';
import { asMethodCall, calleeOf, contains, isFunction, isNullish, stringValue, unwrap } from '../syntax/nodes.js';
import type { Call, MethodCall, Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { elementOf, membersOf } from '../types/type.js';
import { resultsOf } from './callers.js';
import { NATURAL_ORDER, orderByKey, orderOfProbe, reversedOrder, selectorsOf } from './list-orders.js';
import type { ListOrder, KeyStep } from './list-orders.js';
import { copiedBy, listBefore } from './list-sources.js';
import { methodCalledOn } from './origins.js';
import { placeOf } from './places.js';
import type { Place } from './places.js';
import { sortCalls } from './sorts.js';

export interface Sorting {
  readonly call: Call;
  readonly order: ListOrder;
  /** The comparator, if the sort is a method that is given one. */
  readonly comparator: Node | undefined;
  /** The list that it sorts. */
  readonly list: Node;
  /** The steps from an element of that list to one of the list that was asked about. */
  readonly mapped: readonly KeyStep[];
  /** Elements have been left out since, so those that remain may be in other orders too. */
  readonly isFiltered?: boolean;
  readonly isReversed?: boolean;
}

const MAX_STEPS = 12;

/** Whether a file sorts anything. */
export function hasSorts(file: LintedFile): boolean {
  return sortCalls(file).length > 0 || mayUseLibraryThat(file, 'sortsByKey');
}

function sortingByMethod(file: LintedFile, { call, receiver }: MethodCall): Sorting | undefined {
  const [comparator] = call.arguments;
  // The default order of text is that of `<`. That of other values is for no-default-sort to judge.
  const isText = (): boolean =>
    membersOf(elementOf(file.types.typeOf(receiver))).every(({ kind }) => kind === 'string' || kind === 'unknown');
  const order = comparator ? orderOfProbe(file, comparator, 0) : isText() ? NATURAL_ORDER : undefined;
  return order && { call, order, comparator, list: receiver, mapped: [] };
}

/** The only element of a list that is written out, or else the value itself. */
function soleCriterion(file: LintedFile, argument: Node | undefined): Node | undefined {
  const node = argument && resolve(file, argument);
  return node?.type === 'ArrayExpression' && node.elements.length === 1 ? (node.elements[0] ?? node) : node;
}

function sortingByLibrary(file: LintedFile, call: Call, takesDirection: boolean): Sorting | undefined {
  const [list, selector, third] = call.arguments;
  const ascending = orderByKey(file, soleCriterion(file, selector));
  const written = soleCriterion(file, third);
  const direction = written ? takesDirection && stringValue(written) : 'asc';
  if (!list || !ascending || !direction) return undefined;
  return {
    call,
    order: direction === 'desc' ? reversedOrder(ascending) : ascending,
    comparator: undefined,
    list,
    mapped: [],
  };
}

function reversing(sorting: Sorting | undefined): Sorting | undefined {
  return sorting && { ...sorting, order: reversedOrder(sorting.order), isReversed: !sorting.isReversed };
}

/** Whether a statement has run whenever the code at an offset does: it stands before it, under no condition, in a block around it. */
export function alwaysRunsBefore(earlier: Node, offset: number): boolean {
  let statement = earlier;
  while (statement.parent && statement.type !== 'ExpressionStatement' && statement.type !== 'VariableDeclaration') {
    statement = statement.parent;
    if (isFunction(statement) || statement.type === 'LogicalExpression' || statement.type === 'ConditionalExpression')
      return false;
  }
  const holder = statement.parent?.type === 'ExportNamedDeclaration' ? statement.parent : statement;
  const block = holder.parent;
  return (
    (block?.type === 'BlockStatement' || block?.type === 'Program') &&
    holder.range[1] <= offset &&
    offset <= block.range[1]
  );
}

/** The end of `list.sort().reverse()`. */
function lastReordering(method: MethodCall): MethodCall {
  const next = methodCalledOn(method.call);
  return next && (next.name === 'sort' || next.name === 'reverse') ? lastReordering(next) : method;
}

/** The calls that reorder a variable or a field in place. */
const reorderingsOf = once(({ reads }: Place): Node[] =>
  reads.flatMap((read) => {
    const method = methodCalledOn(read);
    return method?.name === 'sort' || method?.name === 'reverse' ? lastReordering(method).call : [];
  }),
);

/** The value or the reordering that is the last to have given a variable or a field its order, where the file shows one. */
function lastOrdering(file: LintedFile, place: Place, at: Node): Node | undefined {
  const isEmpty = (value: Node): boolean => {
    const node = unwrap(value);
    return isNullish(node) || (node.type === 'ArrayExpression' && node.elements.length === 0);
  };
  const all = [...new Set([...place.values.filter((value) => !isEmpty(value)).map(unwrap), ...reorderingsOf(place)])]
    .filter((each) => !contains(each, at))
    .sort((a, b) => a.range[1] - b.range[1]);
  const home = enclosingFunction(at);
  const here = all.filter((each) => enclosingFunction(each) === home && each.range[1] <= at.range[0]).at(-1);
  if (here) return alwaysRunsBefore(here, at.range[0]) ? here : undefined;
  // Functions run in any order, so only one may order the list, and it must always end by doing so.
  const last = all.at(-1);
  const owner = last && enclosingFunction(last);
  if (!last || owner === home) return undefined;
  const isSettled = all.every(
    (each) => enclosingFunction(each) === owner || (!!owner && !enclosingFunction(each) && !asMethodCall(each)),
  );

  const always = all.length === 1 && place.values.some((value) => unwrap(value) === last);
  return isSettled && (always || alwaysRunsBefore(last, owner ? owner.body.range[1] : file.ast.range[1]))
    ? last
    : undefined;
}

function sortingOfCall(file: LintedFile, call: Call, steps: number): Sorting | undefined {
  const { sortsByKey, mapsList } = libraryExportOf(file, calleeOf(call)) ?? {};
  if (sortsByKey) return sortingByLibrary(file, call, sortsByKey === 'directed');
  const method = asMethodCall(call);
  if (method && sortCalls(file).some((sort) => sort.call === call)) return sortingByMethod(file, method);
  if (method?.name === 'reverse' || method?.name === 'toReversed')
    return reversing(sortingOf(file, method.receiver, steps));
  const [list, selector] = mapsList
    ? call.arguments
    : method?.name === 'map'
      ? [method.receiver, ...call.arguments]
      : [];
  const select = selector && selectorsOf(file, selector);
  const before = list ?? listBefore(call);
  const sorting = before && sortingOf(file, before, steps);
  if (!sorting || list) return sorting && select && { ...sorting, mapped: [...sorting.mapped, ...select] };
  return !copiedBy(call) && call.arguments.length > 0 ? { ...sorting, isFiltered: true } : sorting;
}

/** The sort that has ordered the value of an expression, through variables, fields, copies, `map` and `reverse`. */
export function sortingOf(file: LintedFile, list: Node, steps = 0): Sorting | undefined {
  if (steps > MAX_STEPS) return undefined;
  const node = unwrap(list);
  if (node.type === 'CallExpression') {
    const [result, another] = resultsOf(file, node) ?? [];
    if (result) return another ? undefined : sortingOf(file, result, steps + 1);
    return sortingOfCall(file, node, steps + 1);
  }
  const place = placeOf(file, node);
  const source = place ? lastOrdering(file, place, node) : copiedBy(node);
  const sorting = source && sortingOf(file, source, steps + 1);
  // `const sorted = list.sort(…)` is `list` itself, which may be reordered under its own name.
  const original = place && sorting && asMethodCall(sorting.call)?.name === 'sort' && placeOf(file, sorting.list);
  return original && original !== place && reorderingsOf(original).length > 1 ? undefined : sorting;
}
