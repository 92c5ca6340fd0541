import { reject, requireFunction, requireIterable } from './arguments.js';
import { compare } from './compare.js';
import { isObject } from './kinds.js';
import { collectionHeirOf } from './native-heir.js';
import { Cursor, downFrom, type Span, spanOf, upFrom } from './tree-cursor.js';
import { Tree } from './tree.js';
import type { Comparator, RangeIterator, RangeOptions } from './types.js';

const MapHeir: new <K, V>() => Map<K, V> = /* @__PURE__ */ collectionHeirOf(Map) as never;

/** What a Map's iterators are under the user's `lib`. */
type IteratorOf<T> = ReturnType<Map<T, unknown>['keys']>;

/**
 * A map that keeps its entries in the order of their keys. Keys that tie are the same key, and the first one stays.
 * It can be changed during iteration. Do not change a key while it is in the map.
 *
 * @example
 * const rates = new SortedMap([[100, 'gold'], [0, 'basic']]);
 * rates.floor(42); // [0, 'basic']
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `new Map()` has these defaults too
export class SortedMap<K = any, V = any> extends MapHeir<K, V> {
  // Not a #private field, which cannot be read through a proxy.
  private readonly tree: Tree<K, V>;

  /**
   * @param entries The first entries, in any order.
   * @param comparator Orders the keys, and must tie only those that are the same. The default is `compare`.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, comparator: Comparator<K> = compare) {
    super();
    requireFunction(comparator, 'The comparator of a SortedMap');
    this.tree = new Tree(comparator, true);
    if (entries === undefined || entries === null) return;
    requireIterable(entries, 'The entries of a SortedMap');
    for (const entry of entries) {
      if (!isObject(entry)) reject('An entry of a SortedMap', 'a [key, value] pair', entry);
      this.set(entry[0], entry[1]);
    }
  }

  /** Like `Map.groupBy`, with the groups in the order of their keys. */
  static groupBy<K, T>(
    items: Iterable<T>,
    key: (item: T, index: number) => K,
    comparator?: Comparator<K>,
  ): SortedMap<K, T[]> {
    return groupInOrder(items, key, comparator);
  }

  /** The number of entries. */
  override get size(): number {
    return this.tree.size;
  }

  /** The value under the key that ties with this one, or undefined. */
  override get(key: K): V | undefined {
    return this.tree.get(key);
  }

  /** Whether the map has a key that ties with this one. */
  override has(key: K): boolean {
    return this.tree.has(key);
  }

  /** Sets the value. A key that is already there and ties with this one stays. */
  override set(key: K, value: V): this {
    this.tree.set(key, value);
    return this;
  }

  /** The value under the key. Where there is none, it first sets the given one. */
  getOrInsert(key: K, defaultValue: V): V {
    return this.getOrInsertComputed(key, () => defaultValue);
  }

  /** The value under the key. Where there is none, it first sets what the callback returns. */
  getOrInsertComputed(key: K, callback: (key: K) => V): V {
    requireFunction(callback, 'The callback of getOrInsertComputed');
    const found = this.get(key);
    if (found !== undefined || this.has(key)) return found as V;
    this.set(key, callback(key === 0 ? (0 as K) : key));
    // Read back, so that a proxy can wrap the value as it does for `get`.
    return this.get(key) as V;
  }

  /** Removes the entry whose key ties with this one, and says whether there was one. */
  override delete(key: K): boolean {
    return this.tree.delete(key);
  }

  /** Removes every entry. */
  override clear(): void {
    this.tree.clear();
  }

  /** The entry with the least key, or undefined. */
  first(): [K, V] | undefined {
    return this.entriesIn({}).next().value;
  }

  /** The entry with the greatest key, or undefined. */
  last(): [K, V] | undefined {
    return this.entriesIn({ descending: true }).next().value;
  }

  /** The entry with the greatest key at or before this one, or undefined. */
  floor(key: K): [K, V] | undefined {
    return this.entriesIn(downFrom(key)).next().value;
  }

  /** The entry with the least key at or after this one, or undefined. */
  ceiling(key: K): [K, V] | undefined {
    return this.entriesIn(upFrom(key)).next().value;
  }

  /**
   * Iterates over the entries from `from` up to, but not including, `to`. A bound that is undefined is open.
   *
   * @example for (const [day, sales] of byDay.range('2024-03', '2024-04')) …
   */
  range(from?: K, to?: K, options?: RangeOptions): RangeIterator<[K, V]> {
    return this.entriesIn(spanOf(from, to, options)) as never;
  }

  /** Iterates over the keys, in order. */
  override keys(): IteratorOf<K> {
    return new Cursor(this.tree, 'keys') as never;
  }

  /** Iterates over the values, in the order of their keys. */
  override values(): IteratorOf<V> {
    return new Cursor(this.tree, 'values') as never;
  }

  /** Iterates over the entries, in the order of their keys. */
  override entries(): IteratorOf<[K, V]> {
    return new Cursor(this.tree, 'entries') as never;
  }

  override [Symbol.iterator](): IteratorOf<[K, V]> {
    return this.entries();
  }

  /** Calls the callback for each entry, in the order of their keys. */
  override forEach(callback: (value: V, key: K, map: SortedMap<K, V>) => void, thisArg?: unknown): void {
    requireFunction(callback, 'The callback of forEach');
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  private entriesIn(span: Span<K>): Cursor<K, V, [K, V]> {
    // Tells a reactive proxy that the answer depends on the contents.
    void this.size;
    return new Cursor(this.tree, 'entries', span);
  }
}

/** Outside the class, because bundlers rename a class that refers to itself, and console.log shows its name. */
function groupInOrder<K, T>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  comparator: Comparator<K> | undefined,
): SortedMap<K, T[]> {
  requireIterable(items, 'The items of groupBy');
  requireFunction(key, 'The key of groupBy');
  const groups = new SortedMap<K, T[]>(undefined, comparator);
  let index = 0;
  for (const item of items) groups.getOrInsert(key(item, index++), []).push(item);
  return groups;
}
