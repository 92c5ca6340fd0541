// Binary searches that are written by hand.
import { ElementSide, currentValueOf, reversedOrder } from '../../flow/list-orders.js';
import type { ListOrder } from '../../flow/list-orders.js';
import { isOrderOperator, numberValue } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { occursIn } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { statementsOf } from '../comparing/decisions.js';

/** `while (low < high) { const middle = (low + high) >> 1; if (test) low = middle + 1; … }` */
export interface HalvingLoop {
  readonly list: Node;
  /** The first test that moves a bound. */
  readonly test: NodeOf<'BinaryExpression'>;
  readonly movesLow: boolean;
  isElement(node: Node): boolean;
}

/** An `if` and those of its `else`. */
function ifChainOf(node: Node): NodeOf<'IfStatement'>[] {
  const branches: NodeOf<'IfStatement'>[] = [];
  for (let next: Node | null = node; next?.type === 'IfStatement'; next = next.alternate) branches.push(next);
  return branches;
}

function isHalving(node: Node): boolean {
  if (node.type !== 'BinaryExpression') return false;
  return node.operator === '/'
    ? numberValue(node.right) === 2
    : node.operator.startsWith('>>') && numberValue(node.right) === 1;
}

/** The `middle` of `middle` or `middle + 1`, if it is worked out by halving between two bounds. */
function middleIn(file: LintedFile, value: Node, bounds: readonly Node[]): Node | undefined {
  const middle = value.type === 'BinaryExpression' && numberValue(value.right) === 1 ? value.left : value;
  const formula = currentValueOf(file, middle);
  return file.some(formula, isHalving) && bounds.every((bound) => occursIn(file, bound, formula)) ? middle : undefined;
}

function asHalvingLoop(
  file: LintedFile,
  { operator, left, right }: NodeOf<'BinaryExpression'>,
  body: Node,
): HalvingLoop | undefined {
  const bounds = operator.startsWith('<') ? [left, right] : [right, left];
  for (const { test, consequent } of statementsOf(body).flatMap(ifChainOf)) {
    for (const statement of statementsOf(consequent)) {
      const move = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (move?.type !== 'AssignmentExpression' || move.operator !== '=') continue;
      const moved = bounds.findIndex((bound) => isSameExpression(file, bound, move.left));
      if (moved < 0) continue;
      const middle = middleIn(file, move.right, bounds);
      if (!middle || test.type !== 'BinaryExpression' || !isOrderOperator(test.operator)) return undefined;
      const indexed: NodeOf<'MemberExpression'>[] = [];
      file.walk(body, (node) => {
        if (node.type === 'MemberExpression' && node.computed) indexed.push(node);
      });
      const list = indexed.find(({ property }) => isSameExpression(file, property, middle))?.object;
      const elements: Node[] = list ? indexed.filter(({ object }) => isSameExpression(file, object, list)) : [];
      // A loop that also looks at other elements searches for a peak or a turn, and not for a value.
      const isPlain = indexed.every(
        (each) => !elements.includes(each) || isSameExpression(file, each.property, middle),
      );
      return list && isPlain
        ? { list, test, movesLow: moved === 0, isElement: (node) => elements.includes(node) }
        : undefined;
    }
  }
  return undefined;
}

export const halvingLoopsIn = once((file: LintedFile): readonly HalvingLoop[] =>
  file.index.orderTests.flatMap(({ node, left, right }) => {
    const { parent } = node;
    const isLoop =
      parent?.type === 'WhileStatement' || parent?.type === 'ForStatement' || parent?.type === 'DoWhileStatement';
    if (!isLoop || left.type !== 'Identifier' || right.type !== 'Identifier' || node.type !== 'BinaryExpression')
      return [];
    // A loop that counts has an update, and is by far the commonest.
    return ('update' in parent && parent.update ? undefined : asHalvingLoop(file, node, parent.body)) ?? [];
  }),
);

/** The order that a loop expects. `given` says what a caller passes for a parameter. */
export function orderOfLoop(
  file: LintedFile,
  { test, movesLow, isElement }: HalvingLoop,
  given?: (node: Node) => Node,
): ListOrder | undefined {
  const side = new ElementSide(file, isElement, given);
  const order =
    (numberValue(test.right) === 0 ? side.signedBy(test.left) : undefined) ??
    side.between([test.left, test.right], 'operators');
  // In a list that ascends, an element that is too small moves the lower bound.
  return order && (test.operator.startsWith('<') === movesLow ? order : reversedOrder(order));
}
