import type { Assumption } from '../evidence/assumptions.js';
import type { Comparator } from '../flow/roles/comparators.js';
import type { EqualityFunction } from '../flow/roles/equality-functions.js';
import { isFunction, isIdentifierName } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { reportedIn } from './assumed/values.js';
import type { Breach } from './assumed/values.js';
import { differingShapes } from './differences.js';
import { verdictOf } from './equality-laws.js';
import { hasFixedInstances } from './interpreter/fields.js';
import type { Trace } from './interpreter/machine.js';
import type { Shape } from './samples/shape.js';
import { Search } from './search.js';
import type { Counterexample, Law } from './search.js';
import { showPrimitive } from './show.js';
import { signOf } from './signs.js';
import type { Callable, Table } from './table.js';
import { witnessFor } from './witnesses/witness.js';

export interface HashDisagreement {
  readonly values: string;
  /** A field that the hash reads and equals never does. */
  readonly extraField: string | undefined;
  /** The random number or counter that the hash uses. */
  readonly draw: Node | undefined;
}

/** These laws report only what is certain, so a difference that may be the engine's own guess does not count. */
const MAY_BE_GUESSED: readonly Assumption[] = [{ name: 'unseenCode', support: 'refuted' }];

function ancestryOf(shape: Shape): Shape[] {
  return shape.parent ? [...ancestryOf(shape.parent), shape] : [];
}

/** Remembers which places one function reads, and which objects it hands to code that cannot be seen. */
class Footprint {
  readonly #read = new Set<Shape>();
  readonly #handedOver = new Set<Shape>();

  add({ reads }: Trace): void {
    for (const { shape } of reads) {
      this.#read.add(shape);
      if (shape.parent && shape.role !== 'stored' && shape.role !== 'argument') this.#handedOver.add(shape.parent);
    }
  }

  /** The outermost field around a shape that the function never looks at. */
  unreadAround(shape: Shape): Shape | undefined {
    return ancestryOf(shape).find((each) => ![...this.#read].some((read) => read.isWithin(each)));
  }

  mayDependOn(shape: Shape): boolean {
    return [...this.#handedOver].some((owner) => shape.isWithin(owner));
  }
}

/**
 * Whether two operands that one function takes to be the same can really differ as another function sees them.
 * They cannot be trusted to where the difference is the engine's guess about unseen code.
 */
function isRealDifference(sameness: Footprint, traces: readonly Trace[]): boolean {
  const shapes = differingShapes(traces).filter(({ role }) => role !== 'lookup');
  const usedUnknown = traces.some(({ usedUnknownFunction }) => usedUnknownFunction);
  return (
    shapes.length > 0 &&
    reportedIn(traces).length === 0 &&
    shapes.every((shape) => {
      if (sameness.mayDependOn(shape)) return false;
      const unread = sameness.unreadAround(shape);
      const isStored = (each: Shape): boolean => each.role === 'stored' || each.role === 'argument';
      return unread ? isStored(unread) : !usedUnknown && ancestryOf(shape).every(isStored);
    })
  );
}

function observe(table: Table, callable: Callable, footprint: Footprint): boolean {
  let isDecided = false;
  for (let a = 0; a < table.size; a++) {
    for (let b = 0; b < table.size; b++) {
      if (a === b) continue;
      const trace = table.pair(callable, a, b);
      footprint.add(trace);
      isDecided ||= trace.status === 'returned';
    }
  }
  return isDecided;
}

function searchFor(file: LintedFile, { fn, form, owner }: EqualityFunction, hashFunction?: FunctionNode): Search {
  return new Search(file, { kind: 'equality', fn, classes: form === 'method' && owner ? [owner] : [], hashFunction });
}

/** Searches for two values that are equal and have different hashes. */
export function checkHash(file: LintedFile, equality: EqualityFunction): HashDisagreement | undefined {
  const hashFunction = equality.hash?.value;
  if (!isFunction(hashFunction) || !file.isInFocus(equality.fn)) return undefined;
  if (equality.owner && hasFixedInstances(file, equality.owner)) return undefined;
  const isMethod = equality.form === 'method';
  const equals: Callable = { fn: equality.fn, isMethod };
  const hash: Callable = { fn: hashFunction, isMethod };
  const footprint = new Footprint();
  const isReal = (traces: readonly Trace[]): boolean =>
    traces.some(({ draw }) => draw) || isRealDifference(footprint, traces);
  const law: Law = {
    name: 'hash',
    arity: 2,
    breach: (table, a, b) => {
      if (!verdictOf(table.pair(equals, a, b))) return undefined;
      const [first, second] = [table.single(hash, a), table.single(hash, b)];
      const differ =
        first.status === 'returned' &&
        second.status === 'returned' &&
        !Object.is(first.result, second.result) &&
        first.result !== second.result;
      return differ ? [table.pair(equals, a, b), first, second] : undefined;
    },
    assumptionsOf: ({ traces }) => (isReal(traces) ? [] : MAY_BE_GUESSED),
  };
  const [found] = searchFor(file, equality, hashFunction).run([law], 0, (table) => {
    table.single(hash, 0);
    return observe(table, equals, footprint);
  }).counterexamples;
  // What equals reads is known only at the end of the search.
  if (!found || !isReal(found.traces)) return undefined;
  const extraFieldIn = ({ traces }: Breach): string | undefined =>
    differingShapes(traces)
      .map((shape) => footprint.unreadAround(shape))
      .find((shape) => shape?.role === 'stored' && isIdentifierName(shape.key))?.key;
  const extraField = extraFieldIn(found);
  return {
    values: witnessFor(found, { keeps: (breach) => extraFieldIn(breach) === extraField }).values,
    extraField,
    draw: found.traces.find(({ draw }) => draw)?.draw,
  };
}

/** Searches for two values that an order ties and `equals` tells apart (`tied`), or the reverse (`equal`). */
export function checkOrderAgainstEquals(
  file: LintedFile,
  { fn, owner }: Comparator,
  equality: EqualityFunction,
  sought: readonly ('equal' | 'tied')[] = ['equal', 'tied'],
): Record<string, string> | undefined {
  const equals: Callable = { fn: equality.fn, isMethod: true };
  const order: Callable = { fn, isMethod: owner !== undefined };
  const footprints = { equal: new Footprint(), tied: new Footprint() };
  const law = (name: 'equal' | 'tied'): Law => ({
    name,
    arity: 2,
    breach: (table, a, b) => {
      const traces = [table.pair(equals, a, b), table.pair(order, a, b)] as const;
      const sign = typeof traces[1].result === 'number' ? signOf(traces[1]) : undefined;
      return verdictOf(traces[0]) === (name === 'equal') && sign !== undefined && (sign === 0) === (name === 'tied')
        ? traces
        : undefined;
    },
    assumptionsOf: ({ traces }) => (isRealDifference(footprints[name], traces) ? [] : MAY_BE_GUESSED),
  });
  const laws = sought.map(law);
  const found = searchFor(file, equality)
    .run(laws, 0, (table) =>
      [observe(table, equals, footprints.equal), observe(table, order, footprints.tied)].every(Boolean),
    )
    .counterexamples.find(({ law: name, traces }: Counterexample) =>
      isRealDifference(footprints[name as 'equal' | 'tied'], traces),
    );
  if (!found) return undefined;
  const { values, traces } = witnessFor(found);
  return { values, equal: String(found.law === 'equal'), ab: showPrimitive(traces[1]?.result) };
}
