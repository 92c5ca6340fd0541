import { assumedIf } from '../evidence/assumptions.js';
import type { Assumption, Support } from '../evidence/assumptions.js';
import { LIST, isNode } from '../flow/graph.js';
import type { Edge } from '../flow/graph.js';
import type { Comparator } from '../flow/roles/comparators.js';
import { isAlwaysRead, isEnoughAlone } from '../flow/roles/readings.js';
import { listFacts } from '../flow/sorts.js';
import type { ListFacts } from '../flow/sorts.js';
import { walkFlow } from '../flow/walk.js';
import { builtinCallOf } from '../knowledge/builtins.js';
import { SINGLES_OUT } from '../knowledge/vocabulary/operands.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { aboutGaps } from './assumed/gaps.js';
import { aboutFilters, aboutList, supportInLiterals } from './assumed/lists.js';
import { aboutValues } from './assumed/values.js';
import type { Breach } from './assumed/values.js';
import { argumentsTags, differ, differingShapes, takesOwnClass, treatsOperandsAlike } from './differences.js';
import { identityTestsIn } from './identity-tests.js';
import type { Trace } from './interpreter/machine.js';
import { hasSeveralBits } from './interpreter/values.js';
import type { Input } from './samples/input.js';
import type { Primitive, Shape } from './samples/shape.js';
import { Search, alsoAssuming } from './search.js';
import type { Counterexample, Law, Outcome } from './search.js';
import { Signs } from './signs.js';
import type { Callable, Table } from './table.js';
import { areToldApart, comparesUnlike } from './told-apart.js';

export type OrderingLaw =
  'oneSided' | 'bothWays' | 'oneSign' | 'cycle' | 'tieChain' | 'tieSplit' | 'skippedTieBreak' | 'tie';

export interface OrderingResult extends Outcome<OrderingLaw> {
  /** The functions of the file that it calls. */
  readonly helpers: ReadonlySet<FunctionNode>;
  /** Whether every call could be followed to its end. */
  readonly isFollowed: boolean;
}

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
  if (!guard?.operand || hasSeveralBits(trace.lastOwners) || trace.singledOut || SINGLES_OUT.isIn(guard.shape.key))
    return false;
  // Where the two hold different things, such as null and undefined, the test may be all that their order rests on.
  if (differingShapes([trace]).includes(guard.shape) && !guard.option.value) return false;
  const keys = first.shape.learnt.slots.filter(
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

/** A missing or empty operand, or one that a parser gives nothing for, is invalid input and often unequal to itself on purpose. */
function readsEmptyOperand({ reads }: Trace): boolean {
  return reads.some(
    ({ operand, parent, option }) => operand && !parent && (option.kind === 'missing' || option.keys?.length === 0),
  );
}

/** What builds the elements of all the lists that a comparator sorts. A list that cannot be followed stands for its own. */
function elementsSortedBy(file: LintedFile, { fn, uses }: Comparator): Node[] {
  return uses.flatMap(({ sort }) => {
    if (!sort) return fn;
    const follows = ['same', 'branch', 'handedBack', 'copy', 'element', 'callback', 'result'] as const;
    // What `map` gives is what its callback returns, and not what a method of that name might.
    const accepts = ({ from, to }: Edge): boolean => !(isNode(to) && builtinCallOf(file, to)?.call.callee === from);
    const { steps, isCutShort } = walkFlow(file, sort.receiver, {
      direction: 'backward',
      follows,
      accepts,
      inside: [LIST],
    });
    const ends = steps.flatMap(({ point, isEnd }) =>
      !isEnd || point.type === 'ArrayExpression' ? [] : isNode(point) ? point : fn,
    );
    return isCutShort ? [...ends, fn] : ends;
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

function lawsFor(
  { machine }: Search,
  comparator: Comparator,
  callable: Callable,
  facts: ListFacts,
  elements: readonly Node[],
  hasOneSign: () => boolean,
): Law<OrderingLaw>[] {
  const { file, isJavaScript } = machine;
  const both = (table: Table, a: number, b: number): [Trace, Trace] => [
    table.pair(callable, a, b),
    table.pair(callable, b, a),
  ];
  const skipsNaN = isAlwaysRead(comparator, (reading) => reading.skipsNaN);
  const signsIn = once((table: Table) => new Signs(table, callable, facts, skipsNaN));
  const sign = (table: Table, a: number, b: number): number | undefined => signsIn(table).sign(a, b);
  const order = (table: Table, a: number, b: number): number | undefined => signsIn(table).order(a, b);
  const supportFor = (shape: Shape, empty?: Primitive): Support | undefined =>
    supportInLiterals(file, elements, shape, empty);
  const assumptionsOf = (breach: Breach, table: Table): Assumption[] => [
    ...aboutGaps(breach, !isJavaScript, supportFor),
    ...aboutValues(breach, supportFor),
    ...aboutList(breach),
    ...(facts.filters.length > 0 ? aboutFilters(file, facts, breach, table) : []),
  ];
  const triple = (name: OrderingLaw, ab: number, bc: number, ac: number): Law<OrderingLaw> => ({
    name,
    arity: 3,
    holdsIn: (table) => signsIn(table).fitOneOrder,
    breach: (table, a, b, c) =>
      order(table, a, b) === ab && order(table, b, c) === bc && order(table, a, c) === ac
        ? [...both(table, a, b), ...both(table, b, c), ...both(table, a, c)]
        : undefined,
    assumptionsOf,
  });
  const testsIdentity = identityTestsIn(callable.fn).size > 0;
  const chain = triple('tieChain', 0, 0, -1);
  const isBothWays = (table: Table, a: number, b: number): boolean =>
    order(table, a, b) === 0 && sign(table, a, b) !== 0;
  const isToldApart = (table: Table, a: number, b: number, c: number): boolean =>
    areToldApart(table, callable, signsIn(table), a, b, c);
  const isNonZeroTie = (table: Table, a: number, b: number): boolean =>
    isBothWays(table, a, b) && !table.operands.some((_, c) => c !== a && c !== b && isToldApart(table, a, b, c));
  // If both pass the test, each stops as early when it is compared with itself.
  const stopAlike = (table: Table, a: number, b: number): boolean =>
    [a, b].every(
      (each) => table.pair(callable, each, each).ordered.length <= table.pair(callable, a, b).ordered.length,
    );
  // It may take the calls with the third operand to show that one of the three passes two tests of its kind, or none.
  const aboutKindsOf = ({ operands }: Breach, table: Table): Assumption[] => {
    const [a = 0, b = 0, c = 0] = operands.map((operand) => table.operands.indexOf(operand));
    const traces = [...both(table, a, b), ...both(table, b, c), ...both(table, a, c), table.pair(callable, a, a)];
    return aboutValues({ traces, operands }).filter(({ name }) => name === 'kindTests');
  };
  // A guard that gives one sign for either operand is wrong whenever it is taken, so it needs no other sign of a gap.
  const assumptionsOfPair = ({ traces, operands }: Breach, table: Table): Assumption[] => {
    const all = assumptionsOf({ traces, operands: operands.slice(0, 2) }, table);
    return all.every(({ name }) => name === 'missingElement' || name === 'missingValue')
      ? all.filter(({ name }) => name !== 'missingElement')
      : all;
  };
  return [
    {
      name: 'oneSided',
      arity: 2,
      breach: (table, a, b) => {
        const forward = sign(table, a, b);
        return forward && sign(table, b, a) === 0 && !isEnoughAlone(comparator, forward)
          ? both(table, a, b)
          : undefined;
      },
      assumptionsOf,
    },
    // Where there are real ties to show, they say more than a pair that is ordered both ways.
    {
      ...chain,
      breach: (table, a, b, c) =>
        sign(table, a, b) === 0 && sign(table, b, c) === 0 ? chain.breach(table, a, b, c) : undefined,
    },
    {
      name: 'bothWays',
      // The third operand only shows that the first two are no tie.
      arity: 3,
      breach: (table, a, b, c) =>
        isBothWays(table, a, b) && isToldApart(table, a, b, c) ? both(table, a, b) : undefined,
      assumptionsOf: (breach, table) => [...assumptionsOfPair(breach, table), ...aboutKindsOf(breach, table)],
    },
    chain,
    triple('cycle', -1, -1, 1),
    triple('tieSplit', -1, -1, 0),
    {
      name: 'oneSign',
      arity: 2,
      breach: (table, a, b) =>
        isBothWays(table, a, b) && hasOneSign() && comparesUnlike(table, callable, a, b)
          ? both(table, a, b)
          : undefined,
      assumptionsOf: assumptionsOfPair,
    },
    {
      name: 'skippedTieBreak',
      arity: 2,
      breach: (table, a, b) =>
        isNonZeroTie(table, a, b) &&
        stopAlike(table, a, b) &&
        skipsTieBreak(table.pair(callable, a, b), table.operands[a] as Input, table.operands[b] as Input)
          ? both(table, a, b)
          : undefined,
      assumptionsOf,
    },
    {
      name: 'tie',
      arity: 2,
      breach: (table, a, b) => (!facts.isMadeFromKeys && isNonZeroTie(table, a, b) ? both(table, a, b) : undefined),
      // After `if (a.text === b.text) return 0`, other ties need fields that are out of step with the text.
      assumptionsOf: (breach, table) => [
        ...assumptionsOf(breach, table),
        ...assumedIf(testsIdentity, 'fieldsApart'),
        ...assumedIf(breach.traces.some(readsEmptyOperand), 'missingElement'),
      ],
    },
  ];
}

/** Searches for values that a comparator does not order consistently. */
export function checkOrdering(file: LintedFile, comparator: Comparator): OrderingResult {
  const { fn, owner, uses } = comparator;
  const callable: Callable = { fn, isMethod: owner !== undefined };
  const search = new Search(file, { kind: 'order', fn, classes: owner ? [owner] : [] });
  const results = new Set<number | string>();
  let isFollowed = true;
  // A call that the engine cannot follow may give the other sign.
  const hasOneSign = (): boolean => isFollowed && !(results.has(-1) && results.has(1));
  const laws = lawsFor(
    search,
    comparator,
    callable,
    factsOf(file, comparator),
    elementsSortedBy(file, comparator),
    hasOneSign,
  );
  const { counterexamples, ending } = search.run(laws, 6, (table) => {
    let isDecided = false;
    for (let a = 0; a < table.size; a++) {
      for (let b = 0; b < table.size; b++) {
        const trace = a === b ? undefined : table.pair(callable, a, b);
        if (trace?.status === 'undecided') isFollowed = false;
        if (trace?.status !== 'returned') continue;
        isDecided = true;
        results.add(typeof trace.result === 'number' ? Math.sign(trace.result) : typeof trace.result);
      }
    }
    return isDecided;
  });
  const { learnt, machine } = search;
  // `return LESS` means nothing to the engine, while `return direction` beside `-direction` does.
  const returnsUnknown = learnt.returned.size > 1 || [...learnt.returned].some(({ traits }) => !traits.has('negated'));
  const orders =
    (results.has(-1) && results.has(1)) ||
    learnt.slots.some(({ traits }) => traits.has('ordered') && traits.has('compared'));
  const isNumeric = [...results].every((result) => typeof result === 'number');
  const isComparator =
    uses.some(({ reading }) => !reading?.probes) ||
    (orders && isNumeric && (owner ? takesOwnClass(learnt) : treatsOperandsAlike(learnt)));
  const holds = ({ traces }: Counterexample<OrderingLaw>): boolean =>
    !owner || !argumentsTags(traces).some(({ role }) => role !== 'stored');
  // One that no sort is seen to use, and that is never negative, may return a code or a distance.
  const mayBeNoOrder = uses.length === 0 && !owner && !results.has(-1);
  const graded = counterexamples
    .filter((each) => holds(each) && (each.law !== 'oneSign' || hasOneSign()))
    .map((each) => (each.law === 'bothWays' ? { ...each, operands: each.operands.slice(0, 2) } : each))
    .map((each) => alsoAssuming(each, assumedIf(mayBeNoOrder, 'meantAsOrder')));
  const helpers = machine.entered;
  if (isComparator && !returnsUnknown) return { counterexamples: graded, ending, helpers, isFollowed };
  return {
    counterexamples: [],
    ending: ending === 'searched' ? 'gave up: not recognised' : ending,
    helpers,
    isFollowed,
  };
}
