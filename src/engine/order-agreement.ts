// The laws between the order that a list was sorted in and what later relies on it.
import { assumedIf } from '../evidence/assumptions.js';
import type { Assumption, Grade } from '../evidence/assumptions.js';
import { calledFunction } from '../flow/callers.js';
import type { KeyStep, ListOrder } from '../flow/list-orders.js';
import { libraryExportOf } from '../knowledge/libraries.js';
import { RANGE_END } from '../knowledge/vocabulary/operands.js';
import { asMethodCall, calleeOf } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import type { Type } from '../types/type.js';
import { reportedIn } from './assumed/values.js';
import { builtinMethod } from './builtins/methods.js';
import { differingShapes } from './differences.js';
import { call } from './interpreter/calls.js';
import { decide } from './interpreter/conversions.js';
import type { Machine, Trace } from './interpreter/machine.js';
import { callMember, getProperty } from './interpreter/members.js';
import { areEqual, calculate, relate } from './interpreter/operators.js';
import { Closure } from './interpreter/values.js';
import type { Value } from './interpreter/values.js';
import type { Input } from './samples/input.js';
import type { Shape } from './samples/shape.js';
import { Search } from './search.js';
import type { Law } from './search.js';
import { NULL_ACCESS, UNDECIDED } from './signals.js';
import { signOf } from './signs.js';
import type { Table } from './table.js';
import { witnessFor } from './witnesses/witness.js';

export interface Disagreement extends Grade {
  readonly values: string;
}

/** A list as a sort has left it. */
export interface SortedList {
  readonly order: ListOrder;
  readonly elementType: Type;
  /** The sort, which stands for calls that the code does not spell out. */
  readonly at: Node;
  /** What the caller takes for granted where the two read different fields. */
  readonly whereFieldsDiffer: readonly Assumption[];
}

/** The globals whose functions the engine works out. */
const GLOBAL_FUNCTIONS: ReadonlySet<string | undefined> = new Set(
  'Math Number String Date parseInt parseFloat'.split(' '),
);

const REFUTED: readonly Assumption[] = [{ name: 'unseenCode', support: 'refuted' }];

function keyOfOperand(m: Machine, operand: Value, select: readonly KeyStep[], at: Node): Value {
  return select.reduce((value: Value, step) => {
    if ('field' in step) return getProperty(m, value, step.field);
    return 'fn' in step
      ? call(m, new Closure(step.fn, undefined), undefined, [value], step.fn)
      : callMember(m, value, step.method, [], at);
  }, operand);
}

function compareKeys(m: Machine, by: ListOrder['by'], left: Value, right: Value, at: Node): Value {
  if (by === 'operators') return relate(m, '<', left, right) ? -1 : Number(relate(m, '>', left, right));
  if (by === 'difference') return calculate(m, '-', left, right);
  return by === 'locale'
    ? callMember(m, left, 'localeCompare', [right], at)
    : call(m, new Closure(by, undefined), undefined, [left, right], by);
}

/** What something says of each pair of a table, worked out when it is first asked for. */
type Pairs = (table: Table, a: number, b: number) => Trace;

function pairsOf(m: Machine, judge: (first: Input, second: Input) => Value): Pairs {
  const tracesIn = once<Table, Trace[]>(() => []);
  const run = (first: Input, second: Input): Trace => {
    const trace = m.startCall('pair', first.owners);
    try {
      const result = decide(m, judge(first, second), 'number');
      if (typeof result === 'number' && !Number.isNaN(result)) [trace.status, trace.result] = ['returned', result];
    } catch (signal) {
      if (signal !== UNDECIDED && signal !== NULL_ACCESS) throw signal;
    } finally {
      m.undoChanges();
    }
    // Two orders of text often differ only in where they put capitals, or numbers of two digits.
    for (const { shape, option } of trace.reads)
      if (typeof option.value === 'string') shape.note(shape.traits.has('numericText') ? 'nanTested' : 'case');
    return trace;
  };
  return (table, a, b) =>
    (tracesIn(table)[a * table.size + b] ??= run(table.operands[a] as Input, table.operands[b] as Input));
}

function pairsInOrder(m: Machine, { select, by, direction }: ListOrder, at: Node): Pairs {
  return pairsOf(m, (first, second) => {
    const [left, right] = direction > 0 ? [first, second] : [second, first];
    return compareKeys(m, by, keyOfOperand(m, left, select, at), keyOfOperand(m, right, select, at), at);
  });
}

/** The engine takes an unknown comparison to go by `<`, which serves its other laws but proves nothing here. */
function callsUnknownCode({ file, entered }: Machine): boolean {
  const isUnknown = (node: Node): boolean => {
    if (node.type !== 'CallExpression' || node.arguments.length === 0) return false;
    const name = asMethodCall(node)?.name;
    if (name !== undefined && (builtinMethod('', name) ?? builtinMethod([], name))) return false;
    const callee = calleeOf(node);

    const isGlobal = GLOBAL_FUNCTIONS.has(file.globalName(callee)?.split('.')[0]);
    return libraryExportOf(file, callee)?.ordersByOperators !== 1 && !isGlobal && !calledFunction(file, node);
  };
  return [...entered].some((fn) => file.some(fn.body, isUnknown));
}

/** Only ordinary, stored values count: a fault that needs others is the comparator's own. */
function isPlain(traces: readonly Trace[]): boolean {
  const isStored = ({ operand, shape, option }: Input): boolean =>
    !!operand && shape.role === 'stored' && option.kind !== 'missing';
  return (
    reportedIn(traces).length === 0 &&
    traces.every(({ reads, usedUnknownFunction }) => !usedUnknownFunction && reads.every(isStored))
  );
}

function assumedApart(
  { whereFieldsDiffer }: SortedList,
  sorted: readonly Trace[],
  used: readonly Trace[],
): readonly Assumption[] {
  if (!isPlain([...sorted, ...used])) return REFUTED;
  const isReadIn = (traces: readonly Trace[], shape: Shape): boolean =>
    traces.some(({ reads }) => reads.some((read) => read.shape === shape));
  const apart = differingShapes([...sorted, ...used]).filter(
    (shape) => !isReadIn(sorted, shape) || !isReadIn(used, shape),
  );
  if (apart.length === 0) return [];
  const areEnds = apart.length > 1 && apart.every(({ key }) => RANGE_END.isIn(key));
  return [...assumedIf(true, 'keysApart'), ...assumedIf(areEnds, 'overlappingRanges'), ...whereFieldsDiffer];
}

function seek(
  file: LintedFile,
  list: SortedList,
  usedBy: (m: Machine) => Pairs,
  lawOf: (sorted: Pairs, used: Pairs) => Law,
): Disagreement | undefined {
  const search = new Search(file, { kind: 'order', operandType: list.elementType, classes: [] });
  const { machine, learnt } = search;
  const [sorted, used] = [pairsInOrder(machine, list.order, list.at), usedBy(machine)];
  const [found] = search.run([lawOf(sorted, used)], 1, (table) => {
    let isDecided = false;
    for (let a = 0; a < table.size; a++)
      for (let b = 0; b < table.size; b++)
        if (a !== b && [sorted(table, a, b), used(table, a, b)].every(({ status }) => status === 'returned'))
          isDecided = true;
    return isDecided;
  }).counterexamples;
  // A comparator that reads its two operands differently is given a key, and not a second element.
  if (!found || learnt.crossComparisons.size > 0 || callsUnknownCode(machine)) return undefined;
  return { level: found.level, assuming: found.assuming, values: witnessFor(found).values };
}

/** Searches for an `a` that the sort puts before `b`, and that a binary search looks for after it. */
export function checkSearchOrder(file: LintedFile, list: SortedList, order: ListOrder): Disagreement | undefined {
  return seek(
    file,
    list,
    (m) => pairsInOrder(m, order, list.at),
    (sorted, searched) => ({
      name: 'opposed',
      arity: 2,
      breach: (table, a, b) =>
        signOf(sorted(table, a, b)) === -1 && signOf(searched(table, a, b)) === 1
          ? [sorted(table, a, b), searched(table, a, b)]
          : undefined,
      assumptionsOf: ({ traces }) => assumedApart(list, traces.slice(0, 1), traces.slice(1)),
    }),
  );
}

/** Searches for an `a` and a `c` with one key, between which the sort can leave a `b` with another. */
export function checkRepeatsAdjoin(
  file: LintedFile,
  list: SortedList,
  select: readonly KeyStep[],
): Disagreement | undefined {
  const differences = (m: Machine): Pairs =>
    pairsOf(m, (first, second) => {
      const [left, right] = [first, second].map((operand) => keyOfOperand(m, operand, select, list.at));
      return Number(!areEqual(m, left, right));
    });
  return seek(file, list, differences, (sorted, differs) => ({
    name: 'apart',
    arity: 3,
    breach: (table, a, b, c) => {
      const traces = [sorted(table, a, b), sorted(table, b, c), differs(table, a, c), differs(table, a, b)];
      const [ab = 1, bc = 1, ends, middle] = traces.map(signOf);
      return ab <= 0 && bc <= 0 && ends === 0 && middle === 1 ? traces : undefined;
    },
    assumptionsOf: ({ traces }) => assumedApart(list, traces.slice(0, 2), traces.slice(2)),
  }));
}
