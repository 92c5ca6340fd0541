import { listOf, reject, requireComparer, requireFunction, requireIterable, signOf } from './arguments.js';
import { compare } from './compare.js';
import { structural } from './comparers.js';
import { Table } from './table.js';
import { Tally } from './tally.js';
import type { Comparator, EqualityComparer } from './types.js';

function positionOf<T>(items: Iterable<T>, value: T, comparer: EqualityComparer<T>, subject: string): number {
  requireIterable(items, subject);
  requireComparer(comparer);
  let index = 0;
  for (const item of items) {
    if (comparer.equals(item, value)) return index;
    index++;
  }
  return -1;
}

/**
 * Whether one of the items equals the value.
 *
 * @example includes([[1, 2]], [1, 2]); // true
 */
export function includes<T>(items: Iterable<T>, value: T, comparer: EqualityComparer<T> = structural): boolean {
  return positionOf(items, value, comparer, 'The items of includes') >= 0;
}

/** The index of the first item that equals the value, or -1. */
export function indexOf<T>(items: Iterable<T>, value: T, comparer: EqualityComparer<T> = structural): number {
  return positionOf(items, value, comparer, 'The items of indexOf');
}

function tableOf<T>(items: Iterable<T>, comparer: EqualityComparer<T>, subject: string): Table<T> {
  const table = new Table(comparer);
  for (const item of listOf(items, subject)) table.intern(item);
  return table;
}

/**
 * The items without repeats, in order. Of equal items the first stays.
 *
 * @example distinct([[1], [2], [1]]); // [[1], [2]]
 */
export function distinct<T>(items: Iterable<T>, comparer: EqualityComparer<T> = structural): T[] {
  return tableOf(items, comparer, 'The items of distinct').keys;
}

/** The first item of each run of equal items. */
export function distinctAdjacent<T>(items: Iterable<T>, comparer: EqualityComparer<T> = structural): T[] {
  requireComparer(comparer);
  const result: T[] = [];
  for (const item of listOf(items, 'The items of distinctAdjacent')) {
    if (result.length === 0 || !comparer.equals(result.at(-1) as T, item)) result.push(item);
  }
  return result;
}

/** The distinct items of both lists, in order. */
export function union<T>(first: Iterable<T>, second: Iterable<T>, comparer: EqualityComparer<T> = structural): T[] {
  const table = tableOf(first, comparer, 'The first list of union');
  for (const item of listOf(second, 'The second list of union')) table.intern(item);
  return table.keys;
}

/**
 * What a comparer sees of a list of `T` and a list of `U`. Where `U` has every field that `T` requires, it is `T` alone:
 * a literal in the second list is inferred too wide for the fields of `T`, and without the optional ones.
 */
type Compared<T, U> = Record<keyof U, unknown> extends { [K in keyof T]: unknown } ? T : T | U;

/** An empty first list has no type of its own, so the result takes that of the second. */
export function intersect<T, U = T>(
  first: Iterable<T> & readonly never[],
  second: Iterable<U>,
  comparer: EqualityComparer<NoInfer<Compared<T, U>>>,
): U[];
/**
 * The distinct items of the first list that are also in the second, in order. The second list needs only the fields
 * that the comparer reads.
 *
 * @example intersect(rows, [{ id: 7 }], by((row) => row.id));
 */
export function intersect<T, U = T>(
  first: Iterable<T>,
  second: Iterable<U> & NoInfer<Iterable<Compared<T, U>>>,
  comparer: EqualityComparer<NoInfer<Compared<T, U>>>,
): T[];
/** The distinct items of the first list that are also in the second, in order. */
export function intersect<T>(first: Iterable<T>, second: Iterable<T>, comparer?: EqualityComparer<T>): T[];
export function intersect<T>(first: Iterable<T>, second: Iterable<T>, comparer: EqualityComparer<T> = structural): T[] {
  const { keys } = tableOf(first, comparer, 'The first list of intersect');
  const others = tableOf(second, comparer, 'The second list of intersect');
  return keys.filter((item) => others.find(item) >= 0);
}

/** An empty first list has no type of its own, so the result takes that of the second. */
export function except<T, U = T>(
  first: Iterable<T> & readonly never[],
  second: Iterable<U>,
  comparer: EqualityComparer<NoInfer<Compared<T, U>>>,
): U[];
/**
 * The distinct items of the first list that are not in the second, in order. The second list needs only the fields
 * that the comparer reads.
 *
 * @example except(rows, [{ id: 7 }], by((row) => row.id));
 */
export function except<T, U = T>(
  first: Iterable<T>,
  second: Iterable<U> & NoInfer<Iterable<Compared<T, U>>>,
  comparer: EqualityComparer<NoInfer<Compared<T, U>>>,
): T[];
/** The distinct items of the first list that are not in the second, in order. */
export function except<T>(first: Iterable<T>, second: Iterable<T>, comparer?: EqualityComparer<T>): T[];
export function except<T>(first: Iterable<T>, second: Iterable<T>, comparer: EqualityComparer<T> = structural): T[] {
  const { keys } = tableOf(first, comparer, 'The first list of except');
  const others = tableOf(second, comparer, 'The second list of except');
  return keys.filter((item) => others.find(item) < 0);
}

/**
 * What was added to a list and what was removed from it. Order does not count, but repeats do.
 *
 * @example diff(['a', 'b', 'b'], ['b', 'c']); // { added: ['c'], removed: ['a', 'b'] }
 */
export function diff<T>(
  before: Iterable<T>,
  after: Iterable<T>,
  comparer: EqualityComparer<T> = structural,
): { added: T[]; removed: T[] } {
  const old = [...listOf(before, 'The first list of diff')];
  const current = [...listOf(after, 'The second list of diff')];
  const unmatched = (items: T[], others: T[]): T[] => {
    const tally = new Tally(others, comparer);
    return items.filter((item) => !tally.take(item));
  };
  return { added: unmatched(current, old), removed: unmatched(old, current) };
}

/**
 * Finds a value in a list that the comparator has sorted.
 *
 * @returns The index of the first item that ties with the value. Where there is none, a negative number whose
 * complement (`~result`) is the index at which to insert it.
 * @example binarySearch([10, 20, 30], 25); // -3, and ~-3 is 2
 */
export function binarySearch<T>(sorted: ArrayLike<T>, value: T, comparator?: Comparator<T>): number;
/**
 * Finds an item of a sorted list by a key. The comparator gets an item first and the key second.
 *
 * @returns The index of the first item that ties with the key, or else the complement of the index at which to insert.
 * @example binarySearch(rows, 7, (row, id) => row.id - id);
 */
export function binarySearch<T, K>(sorted: ArrayLike<T>, key: K, comparator: (item: T, key: K) => number): number;
export function binarySearch<T>(sorted: ArrayLike<T>, value: T, comparator: Comparator<T> = compare): number {
  if (!Number.isInteger(sorted?.length)) reject('The list of binarySearch', 'an array', sorted);
  requireFunction(comparator, 'The comparator of binarySearch');
  let low = 0;
  let high = sorted.length;
  let found = false;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    const order = signOf(comparator(sorted[middle] as T, value), 'The result of a comparator');
    if (order < 0) low = middle + 1;
    else high = middle;
    found ||= order === 0;
  }
  return found ? low : -low - 1;
}

/**
 * A copy of the items in random order, with every order equally likely (Fisher-Yates).
 *
 * @param random Gives numbers from 0 up to but not including 1. The default is `Math.random`.
 */
export function shuffle<T>(items: Iterable<T>, random: () => number = Math.random): T[] {
  requireIterable(items, 'The items of shuffle');
  requireFunction(random, 'The random source of shuffle');
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const draw = random();
    if (typeof draw !== 'number' || !(draw >= 0 && draw < 1)) {
      reject('A number from the random source', 'at least 0 and below 1', draw);
    }
    const pick = Math.floor(draw * (last + 1));
    const item = result[pick] as T;
    result[pick] = result[last] as T;
    result[last] = item;
  }
  return result;
}
