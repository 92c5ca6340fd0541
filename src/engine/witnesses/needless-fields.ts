import { UNKNOWN } from '../../types/type.js';
import { subjectOf } from '../assumed/values.js';
import { areSameOption } from '../differences.js';
import type { Trace } from '../interpreter/machine.js';
import type { Input } from '../samples/input.js';
import type { Option } from '../samples/options.js';
import { columnOf, groupsOf, inputsOf } from './retrial.js';
import type { Retrial } from './retrial.js';

const ABSENT: Option = { kind: 'missing', type: UNKNOWN, value: undefined };

function isNamedField({ operand, parent, shape, key }: Input): boolean {
  if (!operand || !parent || parent.option.keys?.includes(key) || /^\d+$/.test(key)) return false;
  return shape.role === 'stored' || shape.role === 'maintained';
}

function isUniform(column: readonly Input[]): boolean {
  const first = column[0] as Input;
  const isByIdentity = first.parent && first.shape.traits.has('identity') && first.option.kind !== 'missing';
  return column.every(
    ({ option, identity }) => areSameOption(option, first.option) && (!isByIdentity || identity === first.identity),
  );
}

/** A column and those around it. */
function columnsAround(input: Input | undefined): string[] {
  return input ? [columnOf(input), ...columnsAround(input.parent)] : [];
}

/**
 * The columns that play no part in some calls: the operands agree in them, and without them the calls read the same
 * other fields and give the same results. `assuming` is the end of the message, and a field that it names stays.
 */
export function needlessColumns(retrial: Retrial, traces: readonly Trace[], assuming: string): ReadonlySet<string> {
  const dropped = new Set<string>();
  const inputs = inputsOf(retrial.repeat(traces, []) ?? []);
  const columns = [...groupsOf(inputsOf(traces), columnOf).values()];
  const differing = columns.filter((column) => column[0]?.operand && !isUniform(column)).flat();
  // A tie is a tie in the last field that was read, although any other value would do.
  const lastReads = traces.flatMap(({ reads, status }) =>
    differing.length === 0 || status === 'threw' ? (reads.findLast(({ operand }) => operand) ?? []) : [],
  );
  const named = inputs.filter(({ shape }) => assuming.includes(subjectOf(shape) ?? '\0'));
  const needed = new Set([...differing, ...lastReads, ...named].flatMap(columnsAround));

  const canDrop = (tried: ReadonlySet<string>): boolean => {
    const isKept = (input: Input): boolean => !columnsAround(input).some((column) => tried.has(column));
    const kept = inputs.filter(isKept);
    const places = new Set(kept.map(({ place }) => place));
    // An empty object says less than one with a field, so some operand keeps a field in each.
    const filled = new Set(kept.flatMap(({ parent }) => columnsAround(parent)));
    if (inputs.some(({ parent }) => parent && isKept(parent) && !filled.has(columnOf(parent)))) return false;
    const changes = inputs.filter((input) => tried.has(columnOf(input))).map((input) => [input, ABSENT] as const);
    const again = retrial.repeat(traces, changes);
    const read = again && inputsOf(again).filter(isKept);
    return read?.length === places.size && read.every(({ place }) => places.has(place));
  };
  // Most fields can go, so they are tried together first.
  const drop = (tried: readonly string[]): void => {
    if (tried.length > 0 && canDrop(new Set([...dropped, ...tried]))) for (const column of tried) dropped.add(column);
    else if (tried.length > 1)
      for (const half of [tried.slice(0, tried.length >> 1), tried.slice(tried.length >> 1)]) drop(half);
  };
  drop([...new Set(inputs.filter(isNamedField).map(columnOf))].filter((column) => !needed.has(column)));
  return dropped;
}
