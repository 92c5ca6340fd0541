import type { Mended } from '../../edits/check.js';
import { checkAgainstBase, checkEquality } from '../../engine/equality-laws.js';
import type { EqualityLaw } from '../../engine/equality-laws.js';
import { isLawfulByShape } from '../../engine/proof/lawful-shapes.js';
import { alsoAssuming } from '../../engine/search.js';
import type { Counterexample, Ending } from '../../engine/search.js';
import { assumedIf, gradeOf } from '../../evidence/assumptions.js';
import type { Grade } from '../../evidence/assumptions.js';
import { isAtLeast } from '../../evidence/levels.js';
import type { Level } from '../../evidence/levels.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { findMember, lineageOf } from '../../syntax/classes.js';
import { isVariadic, parametersOf, returnedBy } from '../../syntax/functions.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, membersOf } from '../../types/type.js';
import { withoutInheritedFaults } from '../comparing/blame.js';
import { deadComparisonsOf } from '../comparing/dead-comparisons.js';
import { assumedOfPurpose, needsOption } from '../comparing/intended-laws.js';
import { usedOperands } from '../comparing/operand-tests.js';
import { asDeepEquality } from './deep/deep-equalities.js';

export interface EqualityVerdict extends Grade {
  readonly equality: EqualityFunction;
  readonly fault: EqualityLaw | 'arity' | 'selector' | 'comparator' | 'noReturn' | 'subclass';
  readonly counterexample?: Counterexample<EqualityLaw>;

  readonly foreign?: string | undefined;
  readonly helpers?: ReadonlySet<FunctionNode>;
}

function formFaultOf(
  file: LintedFile,
  { fn, form, hash, uses }: EqualityFunction,
): EqualityVerdict['fault'] | undefined {
  if (isVariadic(file, fn)) return undefined;
  if (form === 'method')
    return hash && parametersOf(fn).length === 2 && !file.some(fn.body, ({ type }) => type === 'ThisExpression')
      ? 'arity'
      : undefined;
  if (uses.length === 0) return undefined;
  const results = returnedBy(file, fn);
  if (results.length === 0) return 'noReturn';
  const types = results.map((result) => file.types.typeOf(result));
  if (usedOperands(file, fn) === 2) return types.every((type) => isKind(type, 'number')) ? 'comparator' : undefined;
  // A test of the previous value alone can be meant, as in "stop updating once hidden".
  const isTest = uses.every(({ use }) => use === 'change') && types.every((type) => isKind(type, 'boolean'));
  return parametersOf(fn).length === 1 && !isTest ? 'selector' : undefined;
}

function admitsOtherTypes(file: LintedFile, fn: FunctionNode): boolean {
  return parametersOf(fn).some((parameter) =>
    membersOf(file.types.evidentTypeOf(parameter)).some((type) =>
      type.kind === 'unknown' ? type.declared : type.kind === 'null' || type.kind === 'undefined',
    ),
  );
}

function verdictFor(equality: EqualityFunction, counterexample: Counterexample<EqualityLaw>): EqualityVerdict {
  const { law, level, assuming } = counterexample;
  return { equality, fault: law, level, assuming, counterexample };
}

/** A deep equality tests for many kinds, and a made-up value can pass any mix of the tests. Real samples judge it instead. */
function isUnreal(file: LintedFile, fn: FunctionNode, { law, level, traces }: Counterexample<EqualityLaw>): boolean {
  const needsUnseenCode = traces.some(({ reads }) => reads.some(({ shape }) => shape.role !== 'stored'));
  return needsUnseenCode && !(law === 'throws' && level === 'certain') && asDeepEquality(file, fn) !== undefined;
}

/** The fault of an equality, if it has one, and how the engine ended, if it had anything to do. */
export function judgeEquality(
  file: LintedFile,
  equality: EqualityFunction,
  level: Level,
): { verdict?: EqualityVerdict | undefined; ending?: Ending } {
  const { fn } = equality;
  const loosely = assumedOfPurpose(file, equality);
  const best = gradeOf(loosely);
  if (!best || !isAtLeast(best.level, level) || deadComparisonsOf(file, fn).length > 0) return {};
  const fault = formFaultOf(file, equality);
  if (fault) return { verdict: { equality, fault, ...best } };
  if (parametersOf(fn).length === 0) return {};
  if (isLawfulByShape(file, fn) && !admitsOtherTypes(file, fn)) return { ending: 'proved' };
  const { counterexample, ending, foreign, helpers } = checkEquality(file, equality);
  if (counterexample && isUnreal(file, fn, counterexample)) return { ending };
  if (counterexample && needsOption(equality, counterexample)) {
    // A caller who passes a tolerance asks for an inexact answer.
    if (counterexample.law === 'intransitive') return { ending };
    loosely.push(...assumedIf(true, 'meantAsEquality'));
  }
  return {
    verdict: counterexample && { ...verdictFor(equality, alsoAssuming(counterexample, loosely)), foreign, helpers },
    ending,
  };
}

/** What is wrong with each equality function of a file. One that calls a faulty one is not blamed for it. */
export const equalityVerdicts = onceEach((file: LintedFile, level: Level): readonly EqualityVerdict[] => {
  const faulty = equalityFunctionsIn(file).flatMap(
    (equality) => (file.isInFocus(equality.fn) && judgeEquality(file, equality, level).verdict) || [],
  );
  return withoutInheritedFaults(file, faulty, {
    judged: ({ equality }) => equality.fn,
    faultAtHome(home, helper) {
      const { equality } = roleOf(home, helper);
      return equality && judgeEquality(home, equality, level).verdict;
    },
    explains: (ofHelper, ofCaller) => isAtLeast(ofHelper.level, ofCaller.level),
  });
});

/** Overrides that are lawful within their class, and not between it and its base. */
export function subclassVerdicts(file: LintedFile): EqualityVerdict[] {
  const faulty = new Set(equalityVerdicts(file, 'possible').map(({ equality }) => equality.fn));
  return equalityFunctionsIn(file).flatMap((equality) => {
    const { fn, form, owner, name } = equality;
    const base = form === 'method' && owner ? lineageOf(file, owner)[1] : undefined;
    const inherited = base && findMember(file, base, name ?? '')?.value;
    if (!file.isInFocus(fn) || !owner || !base || !inherited || faulty.has(fn) || faulty.has(inherited as FunctionNode))
      return [];
    if ('abstract' in base.node && base.node.abstract) return [];
    const counterexample = checkAgainstBase(file, equality, [owner, base]);
    return counterexample
      ? { ...verdictFor(equality, alsoAssuming(counterexample, assumedIf(true, 'mixedClasses'))), fault: 'subclass' }
      : [];
  });
}

/** How the repairs of an equality are checked. */
export function mendedEquality(fn: FunctionNode): Mended {
  const isSound = (revised: LintedFile, repaired: FunctionNode): boolean =>
    !equalityVerdicts(revised, 'possible').some(({ equality }) => equality.fn === repaired);
  return { fn, role: 'equality', isSound };
}
