import { gradeOf } from '../../evidence/assumptions.js';
import type { Grade } from '../../evidence/assumptions.js';
import { append } from '../../syntax/source.js';
import type { Breach } from '../assumed/values.js';
import type { Trace } from '../interpreter/machine.js';
import type { Input, Sample } from '../samples/input.js';
import type { Option } from '../samples/options.js';
import { Round } from '../samples/round.js';
import type { Counterexample } from '../search.js';
import { OVER_BUDGET, RESTART } from '../signals.js';
import { signOf } from '../signs.js';
import { Table } from '../table.js';
import type { Callable } from '../table.js';

export type Change = readonly [Input, Option];

interface Call {
  readonly isPair: boolean;
  readonly repeat: (table: Table) => Trace;
}

/** A table that remembers which call gave each trace. */
class RecordingTable extends Table {
  readonly calls = new Map<Trace, Call>();

  override pair(callable: Callable, first: number, second: number): Trace {
    const trace = super.pair(callable, first, second);
    this.calls.set(trace, { isPair: true, repeat: (table) => table.pair(callable, first, second) });
    return trace;
  }

  override single(callable: Callable, index: number): Trace {
    const trace = super.single(callable, index);
    this.calls.set(trace, { isPair: false, repeat: (table) => table.single(callable, index) });
    return trace;
  }
}

/** What some calls read and the objects around it, outermost first, and once for each place. */
export function inputsOf(traces: readonly Trace[]): Input[] {
  const inputs = new Map<string, Input>();
  const seen = new Set<Input>();
  const add = (input: Input | undefined): void => {
    if (!input || seen.has(input)) return;
    seen.add(input);
    add(input.parent);
    if (!inputs.has(input.place)) inputs.set(input.place, input);
  };
  for (const { reads } of traces) reads.forEach(add);
  return [...inputs.values()];
}

export function groupsOf(inputs: readonly Input[], keyOf: (input: Input) => string): Map<string, Input[]> {
  const groups = new Map<string, Input[]>();
  for (const input of inputs) append(groups, keyOf(input), input);
  return groups;
}

/** One field of every operand is a column, and so are all the results of one lookup. */
export function columnOf({ shape, path }: Input): string {
  return shape.isLookedUp ? `${shape.id}` : `${shape.id} ${path}`;
}

/** An unknown table is not assumed to repeat itself. */
function repeatsLookup(traces: readonly Trace[]): boolean {
  const results = inputsOf(traces).filter(({ shape, option }) => shape.isLookedUp && option.isGeneric);
  return groupsOf(results, ({ shape, option }) => `${shape.id} ${option.value}`).size < results.length;
}

/** Tries a counterexample again with other values, and keeps those with which its message stays true. */
export class Retrial {
  #current: Breach;
  #calls: ReadonlyMap<Trace, Call> = new Map();
  #grade: Grade | undefined;
  readonly #origin: Counterexample['origin'];
  readonly #keeps: (breach: Breach) => boolean;

  /** `keeps` says whether what else the message claims holds of another breach. */
  constructor(found: Counterexample, keeps: (breach: Breach) => boolean) {
    this.#current = found;
    this.#origin = found.origin;
    this.#keeps = keeps;
  }

  get current(): Breach {
    return this.#current;
  }

  /** What the law looked at, which can be more than the calls that a message tells of. */
  get inputs(): Input[] {
    return inputsOf([...this.#current.traces, ...this.#calls.keys()]);
  }

  /** Gives the attempts that follow the steps of one search. */
  renewBudget(): void {
    this.#origin.machine.renewBudget();
  }

  #withTable<T>(changes: readonly Change[], use: (table: RecordingTable) => T): T | undefined {
    const { machine, operands } = this.#origin;
    const { round, shape } = operands[0] as Input;
    const pinned = new Map(this.inputs.map(({ place, option }) => [place, option]));
    for (const [{ place }, option] of changes) pinned.set(place, option);
    machine.enter(new Round(round.seed, round.plan, pinned));
    try {
      const samples = operands.map(({ operand }) => operand?.sample as Sample);
      return use(new RecordingTable(machine, shape, samples));
    } catch (signal) {
      if (signal !== OVER_BUDGET && signal !== RESTART) throw signal;
      return undefined;
    }
  }

  /** Makes the changes if the law stays broken, with the same signs and under the same assumption. */
  attempt(changes: readonly Change[]): boolean {
    const { law } = this.#origin;
    const before = this.#current.traces;
    const holds = this.#withTable(changes, (table) => {
      const traces = law.breach(table, 0, 1, 2);
      const hasSameSign = (trace: Trace, index: number): boolean =>
        !table.calls.get(trace)?.isPair || signOf(trace) === signOf(before[index] as Trace);
      if (traces?.length !== before.length || !traces.every(hasSameSign) || repeatsLookup(traces)) return false;
      const breach = { traces, operands: table.operands };
      const grade = gradeOf(law.assumptionsOf(breach, table));
      this.#grade ??= grade;
      if (!grade || grade.level !== this.#grade?.level || grade.assuming !== this.#grade.assuming) return false;
      if (!this.#keeps(breach)) return false;
      this.#current = { traces, operands: table.operands.slice(0, this.#current.operands.length) };
      this.#calls = table.calls;
      return true;
    });
    return holds === true;
  }

  /** Makes some of the current calls again with changes. Gives the new calls if a message would state the same of them. */
  repeat(traces: readonly Trace[], changes: readonly Change[]): Trace[] | undefined {
    const calls = traces.flatMap((trace) => this.#calls.get(trace) ?? []);
    if (calls.length < traces.length) return undefined;
    const again = this.#withTable(changes, (table) => calls.map(({ repeat }) => repeat(table)));
    // No message states a hash, only that two differ.
    const hashes = again?.filter((_, index) => !calls[index]?.isPair).map(({ result }) => result) ?? [];
    const isAlike = ({ status, result }: Trace, index: number): boolean =>
      status === traces[index]?.status && (!calls[index]?.isPair || Object.is(result, traces[index].result));
    return again?.every(isAlike) && new Set(hashes).size === hashes.length ? again : undefined;
  }
}
