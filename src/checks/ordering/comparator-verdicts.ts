import type { Mended } from '../../edits/check.js';
import type { Breach } from '../../engine/assumed/values.js';
import type { Trace } from '../../engine/interpreter/machine.js';
import { checkOrdering } from '../../engine/ordering-laws.js';
import type { OrderingLaw } from '../../engine/ordering-laws.js';
import { isLawfulByShape } from '../../engine/proof/lawful-shapes.js';
import { alsoAssuming, surest } from '../../engine/search.js';
import type { Counterexample, Ending } from '../../engine/search.js';
import { showPrimitive } from '../../engine/show.js';
import { signOf } from '../../engine/signs.js';
import { witnessFor } from '../../engine/witnesses/witness.js';
import type { Witness } from '../../engine/witnesses/witness.js';
import { assumedIf } from '../../evidence/assumptions.js';
import type { Grade } from '../../evidence/assumptions.js';
import { comparatorsIn } from '../../flow/roles/comparators.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { termsOf } from '../../flow/symbolic/operands.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { withoutInheritedFaults } from '../comparing/blame.js';
import { deadComparisonsOf } from '../comparing/dead-comparisons.js';
import { judgesPairsOnly } from '../comparing/intended-laws.js';
import { usedOperands } from '../comparing/operand-tests.js';
import { formFaultOf } from './comparator-forms.js';
import type { FormFault } from './comparator-forms.js';
import { isOnlyUsedToOrder } from './comparator-uses.js';
import { drawIn } from './randomness.js';
import { returnTypeEdits } from './return-types.js';
import { unevenSidesIn } from './uneven-sides.js';
import type { UnevenSides } from './uneven-sides.js';

/** Values that a comparator orders inconsistently, ready for a message. */
export interface OrderingWitness extends Grade {
  readonly law: Exclude<OrderingLaw, 'oneSign'>;
  /** `values` gives the operands; `ab` is what compare(a, b) returns, and so on. */
  readonly data: Readonly<Record<string, string>>;
}

export interface ComparatorVerdict {
  readonly comparator: Comparator;
  readonly form: FormFault | undefined;
  /** Breaks the order of values that differ. */
  readonly disorder: OrderingWitness | undefined;
  /** Disturbs only tied values. */
  readonly tie: OrderingWitness | undefined;
  /** Sides that differ, where no values show a sure fault. */
  readonly uneven?: UnevenSides | undefined;
  /** Absent where another fault leaves the engine nothing to do. */
  readonly ending?: Ending;
  readonly helpers?: ReadonlySet<FunctionNode>;
}

const PAIRS = [
  [0, 1],
  [1, 2],
  [0, 2],
] as const;

function resultsOf(traces: readonly Trace[]): Record<string, string> {
  const names = ['ab', 'ba', 'bc', 'cb', 'ac', 'ca'];
  return Object.fromEntries(traces.map(({ result }, index) => [names[index], showPrimitive(result)]));
}

function witnessOf(found: Counterexample<OrderingLaw>): OrderingWitness {
  // Where two of three values get one sign both ways, those two show the fault more simply.
  const index = (found.operands.length === 3 ? PAIRS : []).findIndex((_, position) => {
    const [forward, backward] = found.traces.slice(2 * position).map(signOf);
    return Boolean(forward) && forward === backward;
  });
  const pair = PAIRS[index];
  const part = ({ operands, traces }: Breach): Breach =>
    pair
      ? {
          operands: pair.flatMap((position) => operands[position] ?? []),
          traces: traces.slice(2 * index, 2 * index + 2),
        }
      : { operands, traces };
  let witness: Witness | undefined;
  return {
    law: pair || found.law === 'oneSign' ? 'bothWays' : found.law,
    level: found.level,
    assuming: found.assuming,
    get data() {
      witness ??= witnessFor(found, { part });
      return { values: witness.values, ...resultsOf(witness.traces) };
    },
  };
}

function best(counterexamples: readonly Counterexample<OrderingLaw>[]): OrderingWitness | undefined {
  const chosen = surest(counterexamples);
  return chosen && witnessOf(chosen);
}

export function judgeComparator(file: LintedFile, comparator: Comparator): ComparatorVerdict {
  const { fn } = comparator;
  const silent = { comparator, form: undefined, disorder: undefined, tie: undefined };
  if (deadComparisonsOf(file, fn).length > 0 || drawIn(file, fn)) return silent;
  const form = formFaultOf(file, comparator);
  // The engine gives its operands to the first two parameters only.
  const getsRows = comparator.uses.some(({ reading }) => reading?.passesRows);
  const takesOperandsLater = usedOperands(file, fn, 2) === 2 && (getsRows || usedOperands(file, fn) === 0);
  if ((form && form.kind !== 'boolean') || takesOperandsLater) return { ...silent, form };
  if (isLawfulByShape(file, fn)) return { ...silent, form, ending: 'proved' };
  const { counterexamples, ending, helpers, isFollowed } = checkOrdering(file, comparator);
  const isTie = ({ law }: Counterexample<OrderingLaw>): boolean => law === 'tie' || law === 'skippedTieBreak';
  const disorders = counterexamples.filter((each) => !isTie(each));
  const graded = (each: Counterexample<OrderingLaw>): Counterexample<OrderingLaw> =>
    alsoAssuming(each, assumedIf(each.operands.length > 2 && judgesPairsOnly(file, comparator), 'meantAsOrder'));
  const disorder = best(disorders.map(graded));
  // A search compares a key with an element, and the two may well be read in different ways.
  const isSettled = form || disorder?.level === 'certain' || comparator.uses.some(({ reading }) => reading?.probes);
  const terms = termsOf(file, { fn, role: 'order', isMethod: comparator.owner !== undefined });
  const uneven = isSettled ? undefined : unevenSidesIn(terms, isFollowed || !!disorder || comparator.uses.length === 0);
  const tie =
    form || uneven?.how === 'normalised' || disorders.some(({ level }) => level === 'certain')
      ? undefined
      : best(counterexamples.filter(isTie));
  return { comparator, form, disorder, tie, uneven, ending, helpers };
}

function isFaulty({ form, disorder, tie, uneven }: ComparatorVerdict): boolean {
  return Boolean(form ?? disorder ?? tie ?? uneven);
}

/** What is wrong with each comparator of a file. One that calls a faulty comparator is not blamed for it. */
export const comparatorVerdicts = once((file: LintedFile): readonly ComparatorVerdict[] => {
  const faulty = comparatorsIn(file)
    .filter(({ fn }) => file.isInFocus(fn))
    .map((comparator) => judgeComparator(file, comparator))
    .filter(isFaulty);
  return withoutInheritedFaults(file, faulty, {
    judged: ({ comparator }) => comparator.fn,
    faultAtHome(home, helper) {
      const { comparator } = roleOf(home, helper);
      const verdict = comparator && judgeComparator(home, comparator);
      return verdict && isFaulty(verdict) ? verdict : undefined;
    },
    explains: ({ form, disorder }, ofCaller) =>
      ofCaller.disorder?.level !== 'certain' || form !== undefined || disorder?.level === 'certain',
  });
});

/** How the repairs of a comparator are checked. */
export function mendedComparator(file: LintedFile, fn: FunctionNode): Mended {
  return {
    fn,
    role: 'order',
    isSound: (revised, repaired, changed) =>
      !comparatorVerdicts(revised).some(({ comparator }) => comparator.fn === repaired) &&
      isOnlyUsedToOrder(file, changed),
    typeEdits: (revised, repaired) => returnTypeEdits(file, fn, revised, repaired),
  };
}
