import { signOf } from './arguments.js';
import { describe } from './describe.js';
import { isObject, kindOf } from './kinds.js';
import { isInvalidLibraryValue, libraryOrder } from './library-orders.js';
import { WORTH_REMEMBERING } from './limits.js';
import { Partition } from './partition.js';

type Order = -1 | 0 | 1;
type Comparable = { compareTo(other: unknown): number };

/**
 * A total order for `sort`. Numbers and bigints go by size, strings by UTF-16 code unit, `false` before `true`, dates
 * by time, arrays item by item, and objects with a `compareTo` method as it says. Values of dayjs, moment, luxon, decimal.js,
 * bignumber.js, big.js and Temporal go by their own order. NaN comes after every number, then `null`, then `undefined`.
 *
 * @throws TypeError when the values have no common order, such as a number and a string.
 * @example [10, 9, 1].sort(compare); // [1, 9, 10]
 */
export function compare(a: unknown, b: unknown): -1 | 0 | 1 {
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  return compareFlat(a, b) ?? compareLists(a as ArrayLike<unknown>, b as ArrayLike<unknown>);
}

function compareNumbers(a: number | bigint, b: number | bigint): Order {
  if (a < b) return -1;
  if (a > b) return 1;
  return a !== a ? (b !== b ? 0 : 1) : b !== b ? -1 : 0;
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isComparable(value: object): value is Comparable {
  return typeof (value as Partial<Comparable>).compareTo === 'function';
}

function isList(value: object): boolean {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function isDate(value: object): value is Date {
  return value instanceof Date || kindOf(value) === 'date';
}

/** NaN or an invalid date: a value of an ordered type that has no place in its order. */
export function isInvalid(value: unknown): boolean {
  if (!isObject(value)) return value !== value;
  if (isComparable(value)) return false;
  return isDate(value) ? Number.isNaN(value.getTime()) : isInvalidLibraryValue(value);
}

/** The order, or undefined for two lists. */
function compareFlat(a: unknown, b: unknown): Order | undefined {
  if (a === b) return 0;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : 1;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (typeof a === 'boolean' && typeof b === 'boolean') return a ? 1 : -1;
  if (isObject(a) && isObject(b)) {
    if (isComparable(a) && isComparable(b)) return signOf(a.compareTo(b), 'The result of compareTo()');
    if (isList(a) && isList(b)) return undefined;
    if (a instanceof Date && b instanceof Date) return compareNumbers(a.getTime(), b.getTime());
    const order = libraryOrder(a, b);
    if (order !== undefined) return compareNumbers(order, 0);
    // Dates from another realm come last, since the test for them is slow.
    if (isDate(a) && isDate(b)) return compareNumbers(a.getTime(), b.getTime());
  }
  throw new TypeError(`Cannot compare ${describe(a)} with ${describe(b)}: they have no common order.`);
}

/** Keeps its own stack. A pair of lists that comes up again is in a cycle, or has tied before. */
function compareLists(a: ArrayLike<unknown>, b: ArrayLike<unknown>): Order {
  let outer: [ArrayLike<unknown>, ArrayLike<unknown>, number][] | undefined;
  let met: Partition | undefined;
  let index = 0;
  for (let steps = 0; ; steps++) {
    if (index < a.length && index < b.length) {
      const x = a[index] as ArrayLike<unknown>;
      const y = b[index++] as ArrayLike<unknown>;
      const order = compareFlat(x, y);
      if (order) return order;
      if (order === 0 || met?.together(x, y)) continue;
      if (steps >= WORTH_REMEMBERING) (met ??= new Partition()).join(x, y);
      (outer ??= []).push([a, b, index]);
      [a, b, index] = [x, y, 0];
    } else {
      if (a.length !== b.length) return a.length < b.length ? -1 : 1;
      if (!outer?.length) return 0;
      [a, b, index] = outer.pop()!;
    }
  }
}
