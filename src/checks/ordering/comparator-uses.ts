import { provenTypeOf } from '../../flow/proven-types.js';
import { libraryComparators } from '../../flow/roles/library-comparators.js';
import { sortCalls, sortsLikeAnArray } from '../../flow/sorts.js';
import { isOnlyUsed, usesOf } from '../../flow/uses.js';
import { nodesReached } from '../../flow/walk.js';
import { accessesOf } from '../../syntax/accesses.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { callOf, contains, isEqualityOperator, numberValue, withWrappers, writeTo } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways } from '../../types/type.js';

const MAX_DEPTH = 4;

const isReplaced = onceEach((file: LintedFile, method: string): boolean => accessesOf(file, method).some(writeTo));

/** Whether a `sort` surely reads its callback as arrays do. Another class's may take a less-than or a key. */
function isStandardSort(file: LintedFile, { receiver, name }: MethodCall): boolean {
  if (isReplaced(file, name)) return false;
  if (isAlways(provenTypeOf(file, receiver), sortsLikeAnArray)) return true;
  return name === 'toSorted' && !file.index.namedFunctions.some(({ plainName }) => plainName === name);
}

const safeArgumentsIn = once((file: LintedFile): ReadonlyMap<Node, MethodCall | undefined> => {
  const given = new Map<Node, MethodCall | undefined>(
    // In a sorted collection a new tie drops an item, and a probe's operands cannot be exchanged.
    libraryComparators(file).flatMap(({ argument, reading }) =>
      reading?.zero === 'key' || reading?.probes ? [] : [[argument, undefined]],
    ),
  );
  for (const sort of sortCalls(file)) if (sort.call.arguments[0]) given.set(sort.call.arguments[0], sort);
  return given;
});

/** The function that returns a value as its own result, perhaps reversed or before a tie-break. */
function returnerOf(file: LintedFile, value: Node): FunctionNode | undefined {
  const { parent } = withWrappers(
    nodesReached(file, value, { direction: 'forward', follows: ['branch'] }).at(-1) ?? value,
  );
  if (parent?.type === 'UnaryExpression' && parent.operator === '-') return returnerOf(file, parent);
  const fn = enclosingFunction(value);
  return parent?.type === 'ReturnStatement' || (parent === fn && fn && contains(fn.body, value)) ? fn : undefined;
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
    const outer = call && returnerOf(file, call);
    if (outer) return outer === value || (depth < MAX_DEPTH && ordersOnly(file, outer, depth + 1));
    return call !== undefined && isReadByThreeWays(file, call);
  });
}

/** Whether all that uses a comparator wants an order from it, so that none can rely on an answer that is wrong. */
export const isOnlyUsedToOrder = onceEach((file: LintedFile, comparator: Node): boolean =>
  ordersOnly(file, comparator, 0),
);
