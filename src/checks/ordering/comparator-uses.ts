import type { LintedFile } from '../../types/linted-file.js';
import { libraryComparators } from '../../knowledge/libraries.js';
import { sortCalls, sortsLikeAnArray } from '../../flow/sorts.js';
import { provenTypeOf } from '../../flow/proven-types.js';
import { isOnlyUsed, usesOf } from '../../flow/uses.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { accessesOf } from '../../syntax/mutations.js';
import { callOf, isEqualityOperator, numberValue, withWrappers, writeTo } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import { isAlways } from '../../types/type.js';

const MAX_DEPTH = 4;

/** Whether a `sort` surely reads its callback as arrays do. Another class's may take a less-than or a key. */
function isStandardSort(file: LintedFile, { receiver, name }: MethodCall): boolean {
  if (accessesOf(file, name).some(writeTo)) return false;
  if (isAlways(provenTypeOf(file, receiver), sortsLikeAnArray)) return true;
  return name === 'toSorted' && !file.index.namedFunctions.some(({ plainName }) => plainName === name);
}

const safeArgumentsIn = once((file: LintedFile): ReadonlyMap<Node, MethodCall | undefined> => {
  const given = new Map<Node, MethodCall | undefined>(
    libraryComparators(file).map(({ argument }) => [argument, undefined]),
  );
  for (const sort of sortCalls(file)) if (sort.call.arguments[0]) given.set(sort.call.arguments[0], sort);
  return given;
});

/** The function that returns a call's result as its own, perhaps reversed or before a tie-break. */
function returnerOf(call: Node): FunctionNode | undefined {
  let result = withWrappers(call);
  const passesOn = ({ parent }: Node): boolean =>
    parent?.type === 'LogicalExpression' || (parent?.type === 'UnaryExpression' && parent.operator === '-');
  while (passesOn(result)) result = withWrappers(result.parent as Node);
  const fn = enclosingFunction(result);
  return result.parent === fn || result.parent?.type === 'ReturnStatement' ? fn : undefined;
}

/** `order === 0` asks for a tie only in a function that also goes by the sign. Alone it may mean "not after". */
function isReadByThreeWays(file: LintedFile, call: Node): boolean {
  const operatorAt = ({ parent }: Node): string | undefined =>
    parent?.type === 'BinaryExpression' && numberValue(parent.right) === 0 ? parent.operator : undefined;
  const { nodes, areAll } = usesOf(file, call);
  const operators = nodes.map(operatorAt);
  const testsTie = (operator: string | undefined): boolean => operator !== undefined && isEqualityOperator(operator);
  return areAll && !operators.includes(undefined) && operators.some(testsTie) && !operators.every(testsTie);
}

function ordersOnly(file: LintedFile, value: Node, depth: number): boolean {
  return isOnlyUsed(file, value, (use) => {
    const sort = safeArgumentsIn(file).get(use);
    if (safeArgumentsIn(file).has(use)) return !sort || isStandardSort(file, sort);
    const call = callOf(use);
    const outer = call && returnerOf(call);
    if (outer) return outer === value || (depth < MAX_DEPTH && ordersOnly(file, outer, depth + 1));
    return call !== undefined && isReadByThreeWays(file, call);
  });
}

/** Whether all that uses a comparator wants an order from it, so that none can rely on an answer that is wrong. */
export const isOnlyUsedToOrder = onceEach((file: LintedFile, comparator: Node): boolean =>
  ordersOnly(file, comparator, 0),
);
