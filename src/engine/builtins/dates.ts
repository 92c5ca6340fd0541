import { checkPresent, decide, toOperand } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { shapeOf, traced } from '../interpreter/values.js';
import type { DateValue, Value } from '../interpreter/values.js';
import { undecided } from '../signals.js';
import type { Method, Methods } from './methods.js';

/** The engine's clock stands still, and its time zone is UTC, so that a file always gets the same findings. */
export const NOW = Date.UTC(2020, 5, 15);

/** `use` is what an untyped value is taken for: `new Date` accepts a number too, and `Date.parse` does not. */
export function timeOf(m: Machine, value: Value, use: 'scalar' | 'text' = 'scalar'): Value {
  checkPresent(m, value);
  const operand = toOperand(m, value, use);
  const given = decide(m, operand);
  if (typeof given === 'number') shapeOf(operand)?.note('time');
  if (typeof given !== 'string') return traced(given === undefined ? NaN : Number(given), operand);
  shapeOf(operand)?.note('dateText');
  return /^\d{4}-\d\d-\d\d$|^$/.test(given) ? traced(Date.parse(given), operand) : undecided();
}

function reading(read: (date: Date) => number | string): Method {
  return (m, receiver) => {
    const { time } = decide(m, receiver) as DateValue;
    const date = new Date(decide(m, time) as number);
    return Number.isNaN(date.getTime()) ? undecided() : traced(read(date), time);
  };
}

const time: Method = (m, receiver) => (decide(m, receiver) as DateValue).time;

const PARTS = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const;

export const DATE_METHODS: Methods = new Map<string, Method>([
  ['getTime', time],
  ['valueOf', time],
  ['toISOString', reading((date) => date.toISOString())],
  ['toJSON', reading((date) => date.toISOString())],
  ['toDateString', reading((date) => date.toISOString().slice(0, 10))],
  ...PARTS.flatMap((part) =>
    [`get${part}`, `getUTC${part}`].map((name): [string, Method] => [name, reading((date) => date[`getUTC${part}`]())]),
  ),
]);
