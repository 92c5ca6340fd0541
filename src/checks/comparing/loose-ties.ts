import { replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import {
  asOperand,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../edits/expressions.js';
import { orderingOf } from '../../edits/ordering.js';
import { precede, unusedNames } from '../../edits/statements.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST, isField } from '../../flow/symbolic/terms.js';
import { contains, isEqualityOperator } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import { membersOf } from '../../types/type.js';
import { decisionsOf, literalSign, nodesIn } from './decisions.js';
import { mirrorOf } from './mirrors.js';
import { areMirrored, classify, differenceOf, isFixed } from './operand-tests.js';

export const TOLERANCE_REPAIRS = {
  exact: 'Compare exactly, with no tolerance.',
  rounded: 'Round both values to a multiple of the tolerance, and compare those.',
};

/** Replaces each `Math.abs(x - y) < tolerance` by an exact test, or by one of the steps that x and y round to. */
export function withoutTolerance(terms: Terms, how: 'exact' | 'rounded'): Edit[] {
  const { file, subject } = terms;
  const isComparison = (node: Node): node is NodeOf<'BinaryExpression'> =>
    node.type === 'BinaryExpression' && /^[<>]=?$/.test(node.operator);
  return nodesIn(terms, subject.fn.body, isComparison).flatMap((node) => {
    const isReversed = isFixed(terms, node.left);
    const [gap, limit] = isReversed ? [node.right, node.left] : [node.left, node.right];
    const call = resolve(file, gap);
    const isAbsolute = call.type === 'CallExpression' && file.globalName(call.callee) === 'Math.abs';
    const difference = isAbsolute && call.arguments[0] ? resolve(file, call.arguments[0]) : undefined;
    if (difference?.type !== 'BinaryExpression' || !differenceOf(terms, difference) || !isFixed(terms, limit))
      return [];
    const isRepeated = !contains(node, difference) && mayHaveSideEffects(file, difference);
    if (isRepeated || losesComments(file, node) || literalSign(limit) === 0) return [];
    const operator = node.operator.startsWith('<') === isReversed ? '!==' : '===';
    const write = (side: Node): string => {
      if (how === 'rounded')
        return `Math.round(${asOperand(file, side, '/')} / ${asOperand(file, limit, '/', 'right')})`;
      const isNumber = membersOf(file.types.typeOf(side)).every(({ kind }) => kind === 'number');
      return isNumber ? asOperand(file, side, '===', 'right') : `Number(${file.textOf(side)})`;
    };
    return replaceExpression(file, node, `${write(difference.left)} ${operator} ${write(difference.right)}`, operator);
  });
}

/** The list whose items a loop looks up by position, and the other operand's list, where the loop names it. */
function listsIn(terms: Terms, loop: Node): readonly [Node, Node] | undefined {
  const isOwner = (node: Node): boolean => node.parent?.type === 'MemberExpression' && node.parent.object === node;
  const owners = nodesIn(terms, loop, isOwner);
  for (const list of owners.filter(({ parent }) => parent?.type === 'MemberExpression' && parent.computed)) {
    const other = owners.find((each) => areMirrored(terms, list, each));
    if (other) return [list, other];
  }
  return undefined;
}

/** Breaks the tie between a list and its own beginning, after a loop that stops where either ends. */
export function shorterFirst(terms: Terms): Edit[] {
  const { file, subject } = terms;
  const [loop, last] = subject.fn.body.type === 'BlockStatement' ? subject.fn.body.body.slice(-2) : [];
  const result = last?.type === 'ReturnStatement' ? last.argument : undefined;
  if (!loop || !/^(For|ForOf|While)Statement$/.test(loop.type) || !result || literalSign(result) !== 0) return [];
  const lengths = nodesIn(terms, subject.fn.body, (node) => isField(terms.of(node), 'length'));
  const areCompared = lengths.some(
    ({ parent }) =>
      parent?.type === 'BinaryExpression' &&
      isEqualityOperator(parent.operator) &&
      classify(terms, parent).kind === 'equality',
  );
  const lists = lengths.length === 0 || areCompared ? undefined : listsIn(terms, loop);
  if (!lists) return [];
  const [own, other] = lists;
  const inOrder = (first: string, second: string): Edit =>
    replace(
      result,
      terms.of(own)?.operands.includes(FIRST)
        ? `${first}.length - ${second}.length`
        : `${second}.length - ${first}.length`,
    );
  const isInner = (list: Node): boolean => list.type === 'Identifier' && !file.lookUp(list.name, result);
  if (mayHaveSideEffects(file, own) || lists.some(isInner)) return [];
  if (!mayHaveSideEffects(file, other)) return [inOrder(file.textOf(own), file.textOf(other))];
  // A list that is computed in the head of the loop gets a name, so that it is still computed once.
  const [name = ''] = unusedNames(file, subject.fn, ['items']);
  const isInHead = loop.type === 'ForOfStatement' && contains(loop.right, other);
  const declaration = isInHead ? precede(file, loop, [`const ${name} = ${file.textOf(other)}`]) : undefined;
  return declaration ? [...declaration, replace(other, name), inOrder(file.textOf(own), name)] : [];
}

/** Where values that differ in one key are ordered by another, orders by the first those that the other ties. */
export function breakingTies(terms: Terms): Edit[] {
  const { file } = terms;
  return decisionsOf(terms).decisions.flatMap(({ node: { test }, test: { kind }, then, otherwise }) => {
    if (kind !== 'equality' || test.type !== 'BinaryExpression' || mayHaveSideEffects(file, test)) return [];
    const result = test.operator.startsWith('=') ? otherwise : then;
    const sides = result && differenceOf(terms, result);
    if (!sides || sides.some((side) => terms.of(side) === terms.of(test.left))) return [];
    const [own, other] = [asReceiver(file, test.left), mirrorOf(terms, test.left)];
    const keys = terms.of(test.left)?.operands.includes(FIRST) ? [own, other] : [other, own];
    const ordering = other ? orderingOf(file.types.typeOf(test.left), keys[0] ?? own, keys[1] ?? own) : undefined;
    if (!ordering || own !== file.textOf(test.left)) return [];
    const tieBreak = ordering.operator === '?:' ? `(${ordering.text})` : ordering.text;
    return replaceExpression(file, result, `${file.textOf(result)} || ${tieBreak}`, '||');
  });
}
