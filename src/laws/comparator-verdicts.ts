import { formFaultOf, usedOperands } from '../analysis/comparator-forms.js';
import type { FormFault } from '../analysis/comparator-forms.js';
import { comparatorsIn } from '../analysis/comparators.js';
import type { Comparator } from '../analysis/comparators.js';
import { deadComparisonsOf } from '../analysis/dead-comparisons.js';
import type { LintedFile } from '../analysis/file.js';
import { judgesPairsOnly } from '../analysis/intended-laws.js';
import type { Level } from '../analysis/options.js';
import { drawIn } from '../analysis/randomness.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { Trace } from './interpreter/machine.js';
import { checkOrdering } from './ordering-laws.js';
import type { OrderingLaw } from './ordering-laws.js';
import { isLawfulByShape } from './proof/lawful-shapes.js';
import type { Counterexample, Grade } from './search.js';
import { showOperands, showPrimitive } from './show.js';
import { signOf } from './signs.js';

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
