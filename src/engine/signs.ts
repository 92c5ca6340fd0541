import type { ListFacts } from '../flow/sorts.js';
import { differ } from './differences.js';
import type { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import type { Callable, Table } from './table.js';

/** Rounding can leave a tiny result where exact arithmetic gives 0. */
const ROUNDING_ERROR = 1e-9;

/** The sign as `sort` reads it: NaN is a tie. */
export function signOf({ status, result }: Trace): number | undefined {
  if (status !== 'returned') return undefined;
  const number = Number(result) || 0;
  return number !== 0 && Math.abs(number) < ROUNDING_ERROR ? undefined : Math.sign(number);
}

function canOccurTogether({ distinct }: ListFacts, first: Input, second: Input): boolean {
  const [left, right] = distinct === 'keys' ? [first.children.get('0'), second.children.get('0')] : [first, second];
  if (!distinct || !left?.isDecided || !right?.isDecided || left.option.value === undefined) return true;
  return differ(left, right);
}

/** What a comparator says of each pair of a table. A pair with no result, or that cannot occur, is undefined. */
export class Signs {
  /** Whether one ranking of the operands explains every `order`, so that no three can break a law. */
  readonly fitOneOrder: boolean;
  readonly #rows: readonly (readonly (number | undefined)[])[];

  constructor(table: Table, callable: Callable, facts: ListFacts, skipsNaN: boolean) {
    const { operands } = table;
    this.#rows = operands.map((first, a) =>
      operands.map((second, b) => {
        const trace = a === b ? undefined : table.pair(callable, a, b);
        const sign = !trace || (skipsNaN && Number.isNaN(trace.result)) ? undefined : signOf(trace);
        return canOccurTogether(facts, first, second) ? sign : undefined;
      }),
    );
    const orders = operands.map((_, a) => operands.map((_, b) => this.order(a, b)));
    const ranks = orders.map((row) => row.filter((order) => order === 1).length);
    this.fitOneOrder = orders.every((row, a) =>
      row.every((order, b) => order === undefined || order === Math.sign((ranks[a] ?? 0) - (ranks[b] ?? 0))),
    );
  }

  sign(a: number, b: number): number | undefined {
    return this.#rows[a]?.[b];
  }

  /** A pair that gets the same sign both ways is taken as tied. If the laws then hold, only ties are disturbed. */
  order(a: number, b: number): number | undefined {
    const forward = this.sign(a, b);
    const backward = this.sign(b, a);
    if (forward === undefined || backward === undefined || (forward === 0) !== (backward === 0)) return undefined;
    return forward === backward ? 0 : forward;
  }
}
