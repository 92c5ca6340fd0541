import { replace } from '../../../edits/edit.js';
import { losesComments, mayHaveSideEffects, replaceExpression } from '../../../edits/expressions.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import { includesTerm, readsOperand } from '../../../flow/symbolic/terms.js';
import type { Term } from '../../../flow/symbolic/terms.js';
import { contains, lastName } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { isPrimitive, membersOf, withoutMissing } from '../../../types/type.js';
import { literalSign, nodesIn } from '../../comparing/decisions.js';
import type { Decision } from '../../comparing/decisions.js';
import { conditionOf, isTest, mirrorOf } from '../../comparing/mirrors.js';
import type { Condition } from '../../comparing/mirrors.js';
import {
  areMirroredTests,
  classify,
  normalForm,
  questionOf,
  testedForPresence,
} from '../../comparing/operand-tests.js';
import { signOf } from './plan.js';
import type { Plan } from './plan.js';

/** A decision about one operand, such as `if (a.pinned) return -1`. */
interface SpecialCase {
  readonly decision: Decision;
  /** The same decision about the other operand, if it follows. */
  readonly partner: Decision | undefined;
  readonly sign: number;
  readonly own: Condition;
  readonly other: Condition;
}

/** Whether an earlier test has dealt with two operands that both pass this one. */
function excludesBoth(plan: Plan, decision: Decision): boolean {
  const { terms } = plan;
  const question = questionOf(terms, decision.node.test);
  const asksIt = (other: Node): boolean => questionOf(terms, other) === question;
  const isAskedBefore = ({ node }: Decision): boolean =>
    node.range[0] < decision.node.range[0] &&
    contains(node.type === 'IfStatement' ? node.parent : node, decision.node) &&
    asksIt(node.test);
  return (
    plan.decisions.some(isAskedBefore) ||
    plan.pairsBefore(decision).some((pair) => {
      const earlier = classify(terms, pair);
      return (
        (earlier.kind === 'equality' && includesTerm(question, earlier.key)) ||
        (asksIt(pair.left) && asksIt(pair.right))
      );
    })
  );
}

function asksType(node: Node): boolean {
  if (node.type === 'CallExpression') return lastName(node.callee) === 'isArray';
  return 'operator' in node && ['typeof', 'instanceof', 'in'].includes(node.operator ?? '');
}

/** The terms that the code after a test can use only because the test failed: a value that is present, or of one type. */
function guardedBy(terms: Terms, test: Node): (Term | undefined)[] {
  const { file } = terms;
  const testsType = file.some(test, asksType);
  const isNarrowed = (node: Node): boolean => {
    const isName = node.type === 'Identifier' && node.parent.type !== 'MemberExpression';
    const isOwner = node.parent?.type === 'MemberExpression' && node.parent.object === node;
    if ((!isName && !isOwner && node.type !== 'MemberExpression') || !readsOperand(terms.of(node))) return false;
    const members = membersOf(withoutMissing(file.types.typeOf(node)));
    const isMixed = members.length > 1 && members.some((each) => !isPrimitive(each) || each.kind !== members[0]?.kind);
    return isMixed || (testsType && !isOwner);
  };
  const subject = testedForPresence(test);
  const present = subject && normalForm(terms, test) !== terms.of(subject) ? [subject] : [];
  return [...present, ...nodesIn(terms, test, isNarrowed)].flatMap((node) => terms.of(node) ?? []);
}

/** Ties two operands that both pass a guard, or gives them the tie-break that needs nothing guarded. */
function tieAtGuard(plan: Plan, { decision, partner, sign, other }: SpecialCase, reads: readonly Node[]): boolean {
  const { file } = plan.terms;
  const { then } = decision;
  const rest = (partner ?? decision).otherwise;
  const isChain = reads.length > 0 && rest?.type === 'LogicalExpression' && rest.operator === '||';
  const tieBreak = isChain && reads.every((read) => contains(rest.left, read)) ? file.textOf(rest.right) : undefined;
  plan.isGuess ||= !tieBreak && (isChain || !rest || /Statement|Declaration/.test(rest.type));
  if (!then || (!partner && !plan.addMirror(decision, other.holds))) return false;
  plan.settle(then, partner?.then);
  return plan.add([replaceExpression(file, then, `${other.holds} ? ${tieBreak ?? 0} : ${sign}`, '?:')]);
}

/** Writes `p(a) ? -1 : p(b) ? 1 : rest` as a difference, which asks each operand once. */
function subtractAnswers(plan: Plan, { decision, partner, sign, own, other }: SpecialCase): boolean {
  const { file } = plan.terms;
  const { node, then } = decision;
  const last = partner ?? decision;
  const rest = plan.isFinal(last) ? undefined : last.node.alternate;
  if (losesComments(file, node, rest ? [rest] : [])) return false;
  const isBoolean =
    isTest(node.test) || membersOf(file.types.typeOf(node.test)).every(({ kind }) => kind === 'boolean');
  const [first, second] = [own, other].map(({ holds, fails }) => `Number(${isBoolean ? holds : fails})`);
  const text = sign > 0 === isBoolean ? `${first} - ${second}` : `${second} - ${first}`;
  plan.settle(then, partner?.then);
  if (!rest) return plan.settle(last.otherwise) && plan.add([replaceExpression(file, node, text, '-')]);
  const [open, close] = /^(Conditional|Logical|Assignment|Sequence)/.test(rest.type) ? ['(', ')'] : ['', ''];
  return plan.add([
    { range: [node.range[0], rest.range[0]], text: `${text} || ${open}` },
    { range: [rest.range[1], node.range[1]], text: close },
  ]);
}

function requireOnlyOne(plan: Plan, { decision, partner, own, other }: SpecialCase, isPlain: boolean): boolean {
  const { node, then } = decision;
  const held = plan.keys.readable(node, own.holds, other.holds, isPlain);
  if (!held) return false;
  const [first = own, second = other] = isPlain ? [] : held.texts.map((name) => ({ holds: name, fails: `!${name}` }));
  plan.add([...held.edits, replace(node.test, `${first.holds} && ${second.fails}`)]);
  const opposite = `${second.holds} && ${first.fails}`;
  if (!partner) return plan.addMirror(decision, opposite);
  return plan.settle(then, partner.then) && plan.add([replace(partner.node.test, opposite)]);
}

/** Lets a test of one operand decide only when the other fails it. */
export function mirrorSpecialCase(plan: Plan, decision: Decision): boolean {
  const { terms } = plan;
  const { file } = terms;
  const { node, then, otherwise } = decision;
  const isFinal = plan.isFinal(decision);
  const next = plan.next(decision);
  const partner = next && areMirroredTests(terms, node.test, next.node.test) ? next : undefined;
  const [sign, mirror] = [signOf(decision), mirrorOf(terms, node.test)];
  if (excludesBoth(plan, decision)) {
    // The two differ here, so a 0 stands for the opposite of the other result.
    if (isFinal && sign && [then, otherwise].some((result) => literalSign(result) === 0)) {
      plan.isGuess = true;
      return plan.oppose(then, otherwise, sign);
    }
    if (!sign || !partner?.then || literalSign(partner.then) !== sign)
      return plan.settle(then, isFinal ? otherwise : undefined);
    // Both cases give one sign. The second is more often the slip, but either may be.
    plan.isGuess = true;
    return plan.settle(then, partner.then) && plan.add([replaceExpression(file, partner.then, String(-sign), 'unary')]);
  }
  if (!sign || !mirror || (partner && (literalSign(partner.then) !== -sign || losesComments(file, partner.node.test))))
    return false;
  plan.reordersTies ||= plan.isFinal(partner ?? decision) && (sign < 0 || literalSign(otherwise) === -1);
  const [own, other] = [conditionOf(file, node.test), conditionOf(file, node.test, mirror)];
  const special = { decision, partner, sign, own, other };
  const guarded = guardedBy(terms, node.test);
  const start = (partner?.node ?? node).test.range[1];
  const isRead = (each: Node): boolean => each.range[0] >= start && guarded.includes(terms.of(each));
  const reads = nodesIn(terms, terms.subject.fn.body, isRead);
  if (reads.length > 0 || (plan.keepsGuards && !isFinal)) return tieAtGuard(plan, special, reads);
  plan.liftsGuard ||= !plan.isFinal(partner ?? decision);
  const isPlain = !mayHaveSideEffects(file, node.test);
  const isExpression = node.type === 'ConditionalExpression';
  return isExpression && (isFinal || !isPlain)
    ? subtractAnswers(plan, special)
    : requireOnlyOne(plan, special, isPlain);
}
