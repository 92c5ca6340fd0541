import { callersOf } from '../../flow/callers.js';
import { isNode } from '../../flow/graph.js';
import type { Edge } from '../../flow/graph.js';
import { nodesReached } from '../../flow/walk.js';
import { isEqualityOperator, numberValue, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';

/** The test for 0 that an expression is the subject of. */
function zeroTestAt(value: Node): Node | undefined {
  const node = withWrappers(value);
  const { parent } = node;
  switch (parent?.type) {
    case 'BinaryExpression':
      return isEqualityOperator(parent.operator) && [parent.left, parent.right].some((side) => numberValue(side) === 0)
        ? parent
        : undefined;
    case 'UnaryExpression':
      return parent.operator === '!' ? parent : undefined;
    case 'LogicalExpression':
      return parent.operator === '||' && parent.left === node ? parent : undefined;
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === node ? node : undefined;
    default:
      return undefined;
  }
}

/** A place in the file that relies on a comparator giving 0 for a tie. */
export const zeroTestOf = onceEach((file: LintedFile, fn: FunctionNode): Node | undefined => {
  // A variable that is given the result only later may be tested for an earlier value.
  const accepts = ({ from }: Edge): boolean =>
    !isNode(from) || withWrappers(from).parent?.type !== 'AssignmentExpression';
  return callersOf(file, fn)
    .calls.flatMap((call) => nodesReached(file, call, { direction: 'forward', follows: ['same', 'branch'], accepts }))
    .map(zeroTestAt)
    .find(Boolean);
});
