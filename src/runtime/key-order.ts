import { describe } from './describe.js';
import type { Comparator } from './types.js';

// Each search gives the index of the key that ties, or else `~index` for the place where the key belongs. Numbers and
// strings have a function each, so that the engine compiles `<` for one type.

export function searchNumbers(keys: readonly number[], key: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low < keys.length && keys[low] === key ? low : ~low;
}

export function searchStrings(keys: readonly string[], key: string): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low < keys.length && keys[low] === key ? low : ~low;
}

export function searchWith<K>(keys: readonly K[], key: K, comparator: Comparator<K>): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    const order = orderOf(key, keys[middle] as K, comparator);
    if (order === 0) return middle;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

/** What the comparator says. To take NaN for a tie, as `sort` does, would lose one of the keys. */
export function orderOf<K>(a: K, b: K, comparator: Comparator<K>): number {
  const order: unknown = comparator(a, b);
  if (typeof order === 'number') {
    if (!Number.isNaN(order)) return order;
    // `a - b` is NaN for two infinities.
    if (a === b && (a === Infinity || a === -Infinity)) return 0;
  }
  throw new TypeError(
    `The result of the comparator must be a number, but got ${describe(order)} for ${describe(a)} and ${describe(b)}.`,
  );
}
