import { literalSign } from '../../comparing/decisions.js';
import type { Decision } from '../../comparing/decisions.js';
import { areMirroredTests, classify } from '../../comparing/operand-tests.js';
import type { Relation } from '../../comparing/operand-tests.js';
import { contains, unwrap } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { replace } from '../../../edits/edit.js';
import { asOperand, losesComments, mayHaveSideEffects, replaceExpression } from '../../../edits/expressions.js';
import { mirrorOf } from '../../comparing/mirrors.js';
import { signOf } from './plan.js';
import type { Plan } from './plan.js';

/** Gives a relation the strict operator that it has, or the other one. */
function makeStrict(plan: Plan, { node: { test } }: Decision, { node }: Relation, isReversed: boolean): boolean {
  const { file } = plan.terms;
  const operator = node.operator.startsWith('<') === isReversed ? '>' : '<';
  if (operator === node.operator) return true;
  if (!contains(test, node) || losesComments(file, node, [node.left, node.right])) return false;
  return plan.add([
    replace(node, `${asOperand(file, node.left, '<')} ${operator} ${asOperand(file, node.right, '<', 'right')}`),
  ]);
}

function addOpposite(plan: Plan, decision: Decision, { node }: Relation): boolean {
  const { then, otherwise } = decision;
  const [sign, strict, isFinal] = [signOf(decision), node.operator.charAt(0), plan.isFinal(decision)];
  if (!contains(decision.node.test, node) || losesComments(plan.terms.file, node, [node.left, node.right]))
    return false;
  plan.reordersTies ||= isFinal && (literalSign(strict === node.operator ? otherwise : then) ?? -1) < 0;
  const sides = plan.keys.sidesOf(decision.node, { node });
  if (!sides) {
    if (!sign || !isFinal || decision.node.type === 'IfStatement') return false;
    return (
      plan.settle(then, otherwise) && plan.add(plan.keys.ordering(decision.node, node, sign > 0 === (strict === '>')))
    );
  }
  const [left, right] = sides.texts;
  plan.add([...sides.edits, replace(node, `${left} ${strict} ${right}`)]);
  return plan.addMirror(decision, `${left} ${strict === '<' ? '>' : '<'} ${right}`);
}

/** `a.x < b.x` needs `a.x > b.x` after it, unless a test for a tie stands in for that. */
export function mirrorRelation(plan: Plan, decision: Decision, relation: Relation): boolean {
  const { key, direction } = relation;
  const { then, otherwise } = decision;
  const testsTie = (other: Node): boolean => {
    const test = classify(plan.terms, other);
    return test.kind === 'equality' && test.key === key;
  };
  const excludesTie = plan.pairsBefore(decision).some(testsTie);
  const [sign, next] = [signOf(decision), plan.next(decision)];
  if (excludesTie && plan.isFinal(decision)) return plan.oppose(then, otherwise, sign);
  if (next?.test.kind === 'relation' && next.test.key === key) {
    const isRepeated = next.test.direction === direction;
    return (
      ((excludesTie && !isRepeated) ||
        (makeStrict(plan, decision, relation, false) && makeStrict(plan, next, next.test, isRepeated))) &&
      plan.oppose(then, next.then, sign ?? -(literalSign(next.then) ?? 0))
    );
  }
  const tie = plan.decisions.find(({ node }) => node === otherwise && testsTie(node.test));
  if (tie) return plan.isFinal(tie) && literalSign(tie.then) === 0 && plan.oppose(then, tie.otherwise, sign);
  const isAnsweredLater = plan.decisions.some(
    ({ test, node }) => test.kind === 'relation' && test.key === key && node.range[0] > decision.node.range[0],
  );
  return (plan.isFinal(decision) || !isAnsweredLater) && addOpposite(plan, decision, relation);
}

/** `p(a) && !p(b)` needs `p(b) && !p(a)`. Any other test of both operands is accepted only beside its mirror image. */
export function mirrorCompound(plan: Plan, decision: Decision): boolean {
  const { terms } = plan;
  const { node, then, otherwise, test } = decision;
  const opposite = plan.decisions.find((other) => areMirroredTests(terms, node.test, other.node.test));
  if (opposite) return plan.oppose(then, opposite.then, literalSign(then) || -(literalSign(opposite.then) ?? 0));
  if (test.kind !== 'exclusive') return true;
  const mirror = !mayHaveSideEffects(terms.file, node.test) && mirrorOf(terms, node.test);
  plan.reordersTies ||= literalSign(otherwise) === -1;
  return mirror ? plan.addMirror(decision, mirror) : false;
}

/** A test that is returned as it is, where true stands for "after". */
export function mirrorResult(plan: Plan, result: Node): boolean {
  const { terms } = plan;
  const { file } = terms;
  const isTieBreak = result.type === 'LogicalExpression' && classify(terms, result.left).kind === 'equality';
  const node = isTieBreak ? unwrap(result.right) : result;
  const test = classify(terms, node);
  if (test.kind === 'relation' && test.node === node) {
    const { parent } = result;
    const target = parent?.type === 'CallExpression' && file.globalName(parent.callee) === 'Number' ? parent : result;
    return plan.settle(result) && plan.add(plan.keys.ordering(target, test.node, test.node.operator.startsWith('>')));
  }
  const mirror = test.kind === 'exclusive' && !mayHaveSideEffects(file, result) && mirrorOf(terms, result);
  if (!mirror) return test.kind !== 'exclusive' && test.kind !== 'relation';
  return (
    plan.settle(result) &&
    plan.add([replaceExpression(file, result, `${file.textOf(result)} ? 1 : ${mirror} ? -1 : 0`, '?:')])
  );
}
