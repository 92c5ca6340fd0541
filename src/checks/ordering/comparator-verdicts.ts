import type { Mended } from '../../edits/check.js';
import type { Trace } from '../../engine/interpreter/machine.js';
import { checkOrdering } from '../../engine/ordering-laws.js';
import type { OrderingLaw } from '../../engine/ordering-laws.js';
import { isLawfulByShape } from '../../engine/proof/lawful-shapes.js';
import type { Counterexample, Grade } from '../../engine/search.js';
import { showOperands, showPrimitive } from '../../engine/show.js';
import { signOf } from '../../engine/signs.js';
import type { Level } from '../../evidence/levels.js';
import { comparatorsIn } from '../../flow/roles/comparators.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { deadComparisonsOf } from '../comparing/dead-comparisons.js';
import { judgesPairsOnly } from '../comparing/intended-laws.js';
import { usedOperands } from '../comparing/operand-tests.js';
import { formFaultOf } from './comparator-forms.js';
import type { FormFault } from './comparator-forms.js';
import { isOnlyUsedToOrder } from './comparator-uses.js';
import { drawIn } from './randomness.js';
import { returnTypeEdits } from './return-types.js';

/** Values that a comparator orders inconsistently, ready for a message. */
export interface OrderingWitness {
  readonly law: OrderingLaw | 'bothWays';
  readonly grade: Grade;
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

function witnessOf({ law, grade, operands, traces }: Counterexample<OrderingLaw>): OrderingWitness {
  // Where two of three values get one sign both ways, those two show the fault more simply.
  for (const [index, pair] of operands.length === 3 ? PAIRS.entries() : []) {
    const both = traces.slice(2 * index, 2 * index + 2);
    const [forward, backward] = both.map(signOf);
    if (!forward || forward !== backward) continue;
    const values = showOperands(
      pair.flatMap((position) => operands[position] ?? []),
      traces,
    );
    return { law: 'bothWays', grade, data: { values, ...resultsOf(both) } };
  }
  return { law, grade, data: { values: showOperands(operands, traces), ...resultsOf(traces) } };
}

function best(counterexamples: readonly Counterexample<OrderingLaw>[]): OrderingWitness | undefined {
  const chosen = counterexamples.find(({ grade }) => grade === 'certain') ?? counterexamples[0];
  return chosen && witnessOf(chosen);
}

function judge(
  file: LintedFile,
  comparator: Comparator,
  level: Level,
): ComparatorVerdict & { helpers?: ReadonlySet<FunctionNode> } {
  const { fn } = comparator;
  const silent = { comparator, form: undefined, disorder: undefined, tie: undefined };
  if (deadComparisonsOf(file, fn).length > 0 || drawIn(file, fn)) return silent;
  const form = formFaultOf(file, comparator);
  // The engine gives its operands to the first two parameters only.
  const takesOperandsLater = usedOperands(file, fn, 2) === 2 && usedOperands(file, fn) === 0;
  if ((form && form.kind !== 'boolean') || takesOperandsLater || isLawfulByShape(file, fn)) return { ...silent, form };
  const { counterexamples, helpers } = checkOrdering(file, comparator, level);
  const isTie = ({ law }: Counterexample<OrderingLaw>): boolean => law === 'tie' || law === 'skippedTieBreak';
  const disorders = counterexamples.filter((each) => !isTie(each));
  const graded = (each: Counterexample<OrderingLaw>): Counterexample<OrderingLaw> =>
    each.operands.length > 2 && judgesPairsOnly(file, comparator) ? { ...each, grade: 'possible' } : each;
  const disorder = best(disorders.map(graded));
  const tie =
    form || disorders.some(({ grade }) => grade === 'certain') ? undefined : best(counterexamples.filter(isTie));
  return { comparator, form, disorder, tie, helpers };
}

/** What is wrong with each comparator of a file. One that calls a faulty comparator is not blamed for it. */
export const comparatorVerdicts = onceEach((file: LintedFile, level: Level): readonly ComparatorVerdict[] => {
  const faulty = comparatorsIn(file)
    .filter(({ fn }) => file.isInFocus(fn))
    .map((comparator) => judge(file, comparator, level))
    .filter(({ form, disorder, tie }) => form ?? disorder ?? tie);
  return faulty.filter(
    ({ comparator, helpers, disorder }) =>
      !faulty.some((other) => {
        const isCalled =
          other.comparator !== comparator && helpers?.has(other.comparator.fn) && !other.helpers?.has(comparator.fn);
        return (
          isCalled && (disorder?.grade !== 'certain' || other.form !== undefined || other.disorder?.grade === 'certain')
        );
      }),
  );
});

/** How the repairs of a comparator are checked. */
export function mendedComparator(file: LintedFile, fn: FunctionNode): Mended {
  return {
    fn,
    role: 'order',
    isSound: (revised, repaired, changed) =>
      !comparatorVerdicts(revised, 'possible').some(({ comparator }) => comparator.fn === repaired) &&
      isOnlyUsedToOrder(file, changed),
    typeEdits: (revised, repaired) => returnTypeEdits(file, fn, revised, repaired),
  };
}
