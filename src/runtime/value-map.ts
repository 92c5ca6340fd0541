import { reject, requireFunction, requireIterable } from './arguments.js';
import { structural } from './comparers.js';
import { isObject } from './kinds.js';
import { nativeKey, Table } from './table.js';
import type { ComparerFor, EqualityComparer } from './types.js';

/**
 * A Map whose keys are compared by value. It is a real Map, in insertion order, and can stand wherever one does. Of
 * equal keys it keeps the first. Do not change a key while it is in the map.
 *
 * @example
 * const cells = new ValueMap<[number, number], string>();
 * cells.set([1, 2], 'wall').get([1, 2]); // 'wall'
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `new Map()` has these defaults too
export class ValueMap<K = any, V = any> extends Map<K, V> {
  // The native storage holds every entry as well. It gives size, order and iteration, and it is what structuredClone
  // and console.log read. Lookups never touch it.
  readonly #table: Table<K>;
  readonly #values: V[] = [];

  /**
   * @param entries The first entries.
   * @param comparer Says which keys are the same. The default is `structural`.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, comparer?: ComparerFor<K>);
  /**
   * @param entries The first entries.
   * @param comparer Says which keys are the same. The default is `structural`.
   */
  constructor(entries: Iterable<readonly [K, V]> | null | undefined, comparer: EqualityComparer<K> | undefined);
  constructor(entries?: Iterable<readonly [K, V]> | null, comparer: EqualityComparer<never> = structural) {
    super();
    this.#table = new Table(comparer as EqualityComparer<K>);
    if (entries === undefined || entries === null) return;
    requireIterable(entries, 'The entries of a ValueMap');
    for (const entry of entries) {
      if (!isObject(entry)) reject('An entry of a ValueMap', 'a [key, value] pair', entry);
      this.set(entry[0], entry[1]);
    }
  }

  /** Like `Map.groupBy`, with keys compared by value. */
  static groupBy<K, T>(
    items: Iterable<T>,
    key: (item: T, index: number) => K,
    comparer?: EqualityComparer<K>,
  ): ValueMap<K, T[]> {
    return groupBy(items, key, comparer);
  }

  /** The value under an equal key, or undefined. */
  override get(key: K): V | undefined {
    const index = this.#table.find(nativeKey(key));
    return index < 0 ? undefined : this.#values[index];
  }

  /** Whether the map has an equal key. */
  override has(key: K): boolean {
    return this.#table.find(nativeKey(key)) >= 0;
  }

  /** Sets the value. An equal key that is already there stays, and keeps its place. */
  override set(key: K, value: V): this {
    this.#store(this.#table.intern(nativeKey(key)), value);
    return this;
  }

  /** The value under an equal key. Where there is none, it first sets the given one. */
  getOrInsert(key: K, defaultValue: V): V {
    if (!(#table in this)) return getOrInsertBehindProxy(this, key, () => defaultValue);
    const index = this.#table.intern(nativeKey(key));
    if (index < this.#values.length) return this.#values[index] as V;
    this.#store(index, defaultValue);
    return defaultValue;
  }

  /** The value under an equal key. Where there is none, it first sets what the callback returns. */
  getOrInsertComputed(key: K, callback: (key: K) => V): V {
    requireFunction(callback, 'The callback of getOrInsertComputed');
    if (!(#table in this)) return getOrInsertBehindProxy(this, key, callback);
    const index = this.#table.find(nativeKey(key));
    if (index >= 0) return this.#values[index] as V;
    // The callback may change the map, so the key is looked up again.
    const value = callback(nativeKey(key));
    this.#store(this.#table.intern(nativeKey(key)), value);
    return value;
  }

  /** Removes the entry with an equal key, and says whether there was one. */
  override delete(key: K): boolean {
    const index = this.#table.find(nativeKey(key));
    if (index < 0) return false;
    super.delete(this.#table.keys[index] as K);
    this.#table.removeAt(index);
    const last = this.#values.pop() as V;
    if (index < this.#values.length) this.#values[index] = last;
    return true;
  }

  /** Removes every entry. */
  override clear(): void {
    super.clear();
    this.#table.clear();
    this.#values.length = 0;
  }

  #store(index: number, value: V): void {
    this.#values[index] = value;
    super.set(this.#table.keys[index] as K, value);
    if (this.#values.length === super.size) return;
    // The native storage knew the key, which has therefore changed since it was stored.
    const earlier = this.#table.removeEarlierEntry();
    if (earlier >= 0) this.#values[earlier] = this.#values.pop() as V;
  }
}

/** A proxy such as Vue's has no private fields. It must also see the write, and wrap the value that is returned. */
function getOrInsertBehindProxy<K, V>(map: Map<K, V>, key: K, compute: (key: K) => V): V {
  if (map.has(key)) return map.get(key) as V;
  const value = compute(nativeKey(key));
  map.set(key, value);
  // A read-only proxy ignores the write.
  return map.get(key) ?? value;
}

/**
 * Groups the items by a key that is compared by value. Groups and their items stay in order.
 *
 * @example groupBy(sales, (sale) => [sale.year, sale.region]).get([2024, 'north']);
 */
export function groupBy<T, K>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  comparer?: EqualityComparer<K>,
): ValueMap<K, T[]> {
  requireIterable(items, 'The items of groupBy');
  requireFunction(key, 'The key of groupBy');
  const groups = new ValueMap<K, T[]>(undefined, comparer);
  let index = 0;
  for (const item of items) groups.getOrInsert(key(item, index++), []).push(item);
  return groups;
}
