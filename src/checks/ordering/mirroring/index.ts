import { replaceExpression } from '../../../edits/expressions.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import { isOperation } from '../../../flow/symbolic/terms.js';
import { decisionsOf, literalSign } from '../../comparing/decisions.js';
import type { Decision } from '../../comparing/decisions.js';
import { differenceOf, isFixed, normalForm } from '../../comparing/operand-tests.js';
import type { Rewrite } from '../three-way.js';
import { Plan } from './plan.js';
import { mirrorCompound, mirrorRelation, mirrorResult } from './relations.js';
import { mirrorSpecialCase } from './special-cases.js';

export interface Mirroring {
  readonly edits: readonly Rewrite[];
  /** Whether ties were negative in a function that otherwise sorts: V8 reverses those, and a program may rely on it. */
  readonly reordersTies: boolean;
  /** Whether every other result is a plain comparison, so that no second fault can hide in it. */
  readonly isComplete: boolean;
  /** Whether two values that both pass a test now go on to the code that the test kept them from. */
  readonly liftsGuard: boolean;
}

const MAX_DECISIONS = 40;

function mirror(plan: Plan, decision: Decision): boolean {
  const { test, then } = decision;
  if (plan.settled.has(then) || !then || !isFixed(plan.terms, then)) return true;
  if (test.kind === 'relation') return mirrorRelation(plan, decision, test);
  if (test.kind === 'single') return mirrorSpecialCase(plan, decision);
  return test.kind === 'exclusive' || test.kind === 'other' ? mirrorCompound(plan, decision) : true;
}

/**
 * The edits that make a comparator answer the opposite for exchanged operands, and 0 for a tie. Undefined if a result
 * would remain that nothing mirrors. `onlyTiesFail` says that the order of values that differ is known to be right.
 */
export function mirrorDecisions(terms: Terms, onlyTiesFail: boolean, guards?: 'keepGuards'): Mirroring | undefined {
  const { decisions, results } = decisionsOf(terms);
  const plan = new Plan(terms, decisions, guards === 'keepGuards');
  if (decisions.length > MAX_DECISIONS || !decisions.every((each) => mirror(plan, each))) return undefined;
  if (!results.every((each) => mirrorResult(plan, each))) return undefined;
  const open = results.filter((result) => !plan.settled.has(result));
  for (const result of open.filter((each) => literalSign(each) !== undefined)) {
    // What is returned once every key has tied.
    const isLast = results.every(({ range }) => range[0] <= result.range[0]);
    const isTie = decisions.some(
      ({ node, test, then }) =>
        then === result &&
        (test.kind === 'symmetric'
          ? onlyTiesFail
          : test.kind === 'equality' && isOperation(normalForm(terms, node.test), '==')),
    );
    const sign = literalSign(result);
    const standsAlone = decisions.every(({ otherwise, test }) => otherwise !== result || test.kind !== 'other');
    if (sign !== 0 && !((isLast || isTie) && standsAlone && (onlyTiesFail || plan.edits.length > 0))) return undefined;
    plan.reordersTies ||= sign === -1;
    if (result.type !== 'Literal' || result.value !== 0) plan.add([replaceExpression(terms.file, result, '0')]);
  }
  const isComplete =
    !plan.isGuess &&
    open.every((result) => literalSign(result) !== undefined || differenceOf(terms, result)) &&
    decisions.every(({ test }) => test.kind !== 'other');
  return { edits: plan.edits, reordersTies: plan.reordersTies, liftsGuard: plan.liftsGuard, isComplete };
}
