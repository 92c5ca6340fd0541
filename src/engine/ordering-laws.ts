import type { Level } from '../evidence/levels.js';
import type { Comparator } from '../flow/roles/comparators.js';
import { listFacts } from '../flow/sorts.js';
import type { ListFacts } from '../flow/sorts.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { argumentsTags, differ, doubted, gradeValues, takesOwnClass, treatsOperandsAlike } from './doubts.js';
import {
  mayBeFilteredOut,
  mayOnlyPleaseCompiler,
  needsGuessedGap,
  readsInvalidOperand,
  restsOnUnbackedGap,
} from './gaps.js';
import { identityTestsIn } from './identity-tests.js';
import type { Trace } from './interpreter/machine.js';
import { hasSeveralBits } from './interpreter/values.js';
import { needsUnusualList } from './list-habits.js';
import type { Input } from './samples/input.js';
import type { Shape } from './samples/shape.js';
import { Search } from './search.js';
import type { Counterexample, Grade, Law } from './search.js';
import { Signs } from './signs.js';
import type { Callable, Table } from './table.js';

export type OrderingLaw = 'oneSided' | 'cycle' | 'tieChain' | 'tieSplit' | 'skippedTieBreak' | 'tie';

export interface OrderingResult {
  /** In order of importance. */
  readonly counterexamples: readonly Counterexample<OrderingLaw>[];
  /** The functions of the file that it calls. */
  readonly helpers: ReadonlySet<FunctionNode>;
}

/** Flags that usually hold for one element only. */
const SINGLES_OUT =
  /default|current|active|selected|primary|main|root|self|owner|first|last|final|placeholder|^(is)?(me|you|all|others?)$/i;

/** The input at a shape's place in an operand, whether or not the code has read it. */
function inputAt(operand: Input, shape: Shape): Input | undefined {
  if (!shape.parent) return shape === operand.shape ? operand : undefined;
  const parent = inputAt(operand, shape.parent);
  if (parent?.option.kind !== 'object' || shape.role !== 'stored') return undefined;
  const { type } = parent.option;
  const lacksIt =
    type.kind === 'object' && !type.isClass && !type.indexed() && type.propertyNames()?.includes(shape.key) === false;
  return lacksIt ? undefined : parent.child(shape.key, shape);
}

/** Whether a test of one operand ended the call before it reached a key on which the two differ. */
function skipsTieBreak(trace: Trace, first: Input, second: Input): boolean {
  const guard = trace.reads.findLast(({ owners }) => owners === trace.lastOwners);
  if (!guard || hasSeveralBits(trace.lastOwners) || trace.singledOut || SINGLES_OUT.test(guard.shape.key)) return false;
  const keys = first.shape.survey.slots.filter(
    (slot) => slot.traits.has('ordered') && slot.traits.has('compared') && !trace.ordered.includes(slot),
  );
  // After `if (!a.score) return 1`, the first key is what was guarded, not a tie-break.
  const isPresenceTest = !guard.option.value && keys[0] !== guard.shape && !keys[0]?.isWithin(guard.shape);
  const later = keys.includes(guard.shape) && guard.option.value ? [guard.shape] : keys.slice(isPresenceTest ? 1 : 0);
  return later.some((key) => {
    const [left, right] = [inputAt(first, key), inputAt(second, key)];
    if (!left || !right || !left.option.value || !right.option.value || !differ(left, right)) return false;
    trace.reads.push(left, right);
    return true;
  });
}

function factsOf(file: LintedFile, { uses }: Comparator): ListFacts {
  const facts = uses.map(({ sort }) => sort && listFacts(file, sort.receiver));
  const distinct = facts.every((each) => each?.distinct === facts[0]?.distinct) ? facts[0]?.distinct : undefined;
  const holdsForAll = (fact: (list: ListFacts) => unknown): boolean =>
    facts.length > 0 && facts.every((each) => each && fact(each));
  return {
    distinct,
    filters: holdsForAll(({ filters }) => filters.length > 0) ? facts.flatMap((each) => each?.filters ?? []) : [],
    isMadeFromKeys: holdsForAll(({ isMadeFromKeys }) => isMadeFromKeys),
  };
}

function lawsFor({ machine, evidentOperandType }: Search, callable: Callable, facts: ListFacts): Law<OrderingLaw>[] {
  const { file, isJavaScript } = machine;
  const both = (table: Table, a: number, b: number): [Trace, Trace] => [
    table.pair(callable, a, b),
    table.pair(callable, b, a),
  ];
  const signsIn = once((table: Table) => new Signs(table, callable, facts));
  const sign = (table: Table, a: number, b: number): number | undefined => signsIn(table).sign(a, b);
  const order = (table: Table, a: number, b: number): number | undefined => signsIn(table).order(a, b);
  const grade = (traces: readonly Trace[], operands: readonly Input[]): Grade | undefined => {
    const isFiltered = facts.filters.length > 0;
    if (isFiltered && traces.some(({ brokeAssertion }) => brokeAssertion)) return undefined;
    const hasDoubt =
      needsGuessedGap(traces, operands) ||
      needsUnusualList(traces, operands) ||
      (isFiltered && mayBeFilteredOut(file, facts, traces));
    return doubted(gradeValues(traces, operands), hasDoubt);
  };
  const triple = (name: OrderingLaw, ab: number, bc: number, ac: number): Law<OrderingLaw> => ({
    name,
    arity: 3,
    holdsIn: (table) => signsIn(table).fitOneOrder,
    breach: (table, a, b, c) =>
      order(table, a, b) === ab && order(table, b, c) === bc && order(table, a, c) === ac
        ? [...both(table, a, b), ...both(table, b, c), ...both(table, a, c)]
        : undefined,
    grade: (traces, operands) =>
      doubted(
        grade(traces, operands),
        restsOnUnbackedGap(traces) || (!isJavaScript && mayOnlyPleaseCompiler(traces, evidentOperandType)),
      ),
  });
  const testsIdentity = identityTestsIn(callable.fn).size > 0;
  const chain = triple('tieChain', 0, 0, -1);
  const isNonZeroTie = (table: Table, a: number, b: number): boolean =>
    order(table, a, b) === 0 && sign(table, a, b) !== 0;
  return [
    {
      name: 'oneSided',
      arity: 2,
      breach: (table, a, b) => (sign(table, a, b) && sign(table, b, a) === 0 ? both(table, a, b) : undefined),
      grade,
    },
    // Where there are real ties to show, they say more than a pair that is ordered both ways.
    {
      ...chain,
      breach: (table, a, b, c) =>
        sign(table, a, b) === 0 && sign(table, b, c) === 0 ? chain.breach(table, a, b, c) : undefined,
    },
    chain,
    triple('cycle', -1, -1, 1),
    triple('tieSplit', -1, -1, 0),
    {
      name: 'skippedTieBreak',
      arity: 2,
      breach: (table, a, b) =>
        isNonZeroTie(table, a, b) &&
        skipsTieBreak(table.pair(callable, a, b), table.operands[a] as Input, table.operands[b] as Input)
          ? both(table, a, b)
          : undefined,
      grade,
    },
    {
      name: 'tie',
      arity: 2,
      breach: (table, a, b) => (!facts.isMadeFromKeys && isNonZeroTie(table, a, b) ? both(table, a, b) : undefined),
      // After `if (a.text === b.text) return 0`, other ties need fields that are out of step with the text.
      grade: (traces, operands) => doubted(grade(traces, operands), testsIdentity || readsInvalidOperand(traces)),
    },
  ];
}

/** Searches for values that a comparator does not order consistently. */
export function checkOrdering(file: LintedFile, comparator: Comparator, level: Level): OrderingResult {
  const { fn, owner, uses } = comparator;
  const callable: Callable = { fn, isMethod: owner !== undefined };
  const search = new Search(file, { kind: 'order', fn, classes: owner ? [owner] : [], level });
  const results = new Set<number | string>();
  const counterexamples = search.run(lawsFor(search, callable, factsOf(file, comparator)), 5, (table) => {
    let isDecided = false;
    for (let a = 0; a < table.size; a++) {
      for (let b = 0; b < table.size; b++) {
        const trace = a === b ? undefined : table.pair(callable, a, b);
        if (trace?.status !== 'returned') continue;
        isDecided = true;
        results.add(typeof trace.result === 'number' ? Math.sign(trace.result) : typeof trace.result);
      }
    }
    return isDecided;
  });
  const { survey, machine } = search;
  // `return LESS` means nothing to the engine, while `return direction` beside `-direction` does.
  const returnsUnknown = survey.returned.size > 1 || [...survey.returned].some(({ traits }) => !traits.has('negated'));
  const orders =
    (results.has(-1) && results.has(1)) ||
    survey.slots.some(({ traits }) => traits.has('ordered') && traits.has('compared'));
  const isNumeric = [...results].every((result) => typeof result === 'number');
  const isComparator =
    uses.length > 0 || (orders && isNumeric && (owner ? takesOwnClass(survey) : treatsOperandsAlike(survey)));
  const holds = ({ traces }: Counterexample<OrderingLaw>): boolean =>
    !owner || !argumentsTags(traces).some(({ role }) => role !== 'stored');
  // One that no sort is seen to use, and that is never negative, may return a code or a distance.
  const mayBeNoOrder = uses.length === 0 && !owner && !results.has(-1);
  const graded = (each: Counterexample<OrderingLaw>): Counterexample<OrderingLaw> =>
    mayBeNoOrder ? { ...each, grade: 'possible' } : each;
  return {
    counterexamples: isComparator && !returnsUnknown ? counterexamples.filter(holds).map(graded) : [],
    helpers: machine.entered,
  };
}
