import { reject, requireFunction, requireIterable } from './arguments.js';
import { compare } from './compare.js';
import { structural } from './comparers.js';
import { KeyedHeap } from './keyed-heap.js';
import { isObject } from './kinds.js';
import type { Comparator, ComparerFor, EqualityComparer } from './types.js';

/** The options of a `PriorityMap`. */
export interface PriorityMapOptions<K, P> {
  /** Orders the priorities. The one that it puts first leaves first. The default is `compare`. */
  readonly compare?: Comparator<P> | undefined;
  /** Says which keys are the same. The default is `structural`. */
  readonly comparer?: EqualityComparer<K> | undefined;
}

/** Node prints the result in place of a PriorityMap: a Map under the name of its class. */
function inspect<K, P>(this: PriorityMap<K, P>): Map<K, P> {
  const Shown = Object.defineProperty(class extends Map<K, P> {}, 'name', { value: this.constructor.name });
  return new Shown(this);
}

/**
 * A priority queue whose keys are compared by value, and can be found, moved and removed. The least priority leaves
 * first, and ties leave in order of arrival. Do not change a key or a priority while it is in the map.
 *
 * @example
 * const open = new PriorityMap<[number, number]>();
 * open.set([0, 1], 7).set([1, 0], 5).set([0, 1], 3);
 * open.pop(); // [[0, 1], 3]
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `new Map()` has this default too
export class PriorityMap<K = any, P = number> implements Iterable<[K, P]> {
  // These are not #private, which a proxy cannot reach. Vue does not wrap the storage, since it is sealed, so each
  // read touches `revision` and each change writes it: that is what Vue tracks.
  declare private readonly storage: KeyedHeap<K, P>;
  declare private revision: number;

  /**
   * @param entries The first keys, each with its priority.
   * @param options `compare` orders the priorities, and `comparer` says which keys are the same.
   */
  constructor(
    entries?: Iterable<readonly [K, P]> | null,
    options?: { readonly compare?: Comparator<P> | undefined; readonly comparer?: ComparerFor<K> | undefined },
  );
  /**
   * @param entries The first keys, each with its priority.
   * @param options `compare` orders the priorities, and `comparer` says which keys are the same.
   */
  constructor(entries: Iterable<readonly [K, P]> | null | undefined, options: PriorityMapOptions<K, P> | undefined);
  constructor(entries?: Iterable<readonly [K, P]> | null, options: PriorityMapOptions<never, P> = {}) {
    if (!isObject(options)) reject('The options of a PriorityMap', 'an object', options);
    const { compare: comparator = compare, comparer = structural, ...others } = options;
    for (const name of Object.keys(others)) reject('An option of a PriorityMap', 'compare or comparer', name);
    requireFunction(comparator, 'The option compare');
    Object.defineProperties(this, {
      storage: { value: Object.seal(new KeyedHeap<K, P>(comparator, comparer as EqualityComparer<K>)) },
      revision: { value: 0, writable: true },
      [Symbol.for('nodejs.util.inspect.custom')]: { value: inspect, configurable: true },
    });
    if (entries === undefined || entries === null) return;
    requireIterable(entries, 'The entries of a PriorityMap');
    for (const entry of entries) {
      if (!isObject(entry)) reject('An entry of a PriorityMap', 'a [key, priority] pair', entry);
      this.set(entry[0], entry[1]);
    }
  }

  /** The number of keys. */
  get size(): number {
    return this.read().heap.size;
  }

  /** The priority of an equal key, or undefined. */
  get(key: K): P | undefined {
    const index = this.read().find(key);
    return index < 0 ? undefined : this.storage.heap.priorityOf(index);
  }

  /** Whether the map has an equal key. */
  has(key: K): boolean {
    return this.read().find(key) >= 0;
  }

  /** Adds the key, or moves an equal one to this priority. A key that is moved keeps its time of arrival. */
  set(key: K, priority: P): this {
    this.storage.set(key, priority);
    this.publish();
    return this;
  }

  /** Removes an equal key, and says whether there was one. */
  delete(key: K): boolean {
    const index = this.storage.find(key);
    if (index < 0) return false;
    this.storage.removeAt(index);
    this.publish();
    return true;
  }

  /** Removes every key. */
  clear(): void {
    this.storage.clear();
    this.publish();
  }

  /** The `[key, priority]` that `pop` would give, or undefined when the map is empty. */
  peek(): [key: K, priority: P] | undefined {
    const index = this.read().heap.first();
    return index < 0 ? undefined : this.storage.entryAt(index);
  }

  /** Removes the key with the least priority and gives `[key, priority]`, or undefined when the map is empty. */
  pop(): [key: K, priority: P] | undefined {
    const index = this.storage.heap.first();
    if (index < 0) return undefined;
    const entry = this.storage.entryAt(index);
    this.storage.removeAt(index);
    this.publish();
    return entry;
  }

  /** Each `[key, priority]`, in the order of `pop`. It sorts a copy, so later changes to the map do not show. */
  entries(): IterableIterator<[key: K, priority: P]> {
    const storage = this.read();
    return Array.from(storage.heap.sorted(), (index) => storage.entryAt(index)).values();
  }

  /** The keys, in the order of `entries`. */
  keys(): IterableIterator<K> {
    return Array.from(this.entries(), ([key]) => key).values();
  }

  /** The priorities, in the order of `entries`. */
  values(): IterableIterator<P> {
    return Array.from(this.entries(), ([, priority]) => priority).values();
  }

  /** Calls back with each priority and key, in the order of `entries`. */
  forEach(callback: (priority: P, key: K, map: this) => void, thisArg?: unknown): void {
    requireFunction(callback, 'The callback of forEach');
    for (const [key, priority] of this.entries()) callback.call(thisArg, priority, key, this);
  }

  /** The same as `entries`. */
  [Symbol.iterator](): IterableIterator<[key: K, priority: P]> {
    return this.entries();
  }

  private read(): KeyedHeap<K, P> {
    // A minifier may drop a plain read whose result goes unused.
    Reflect.get(this, 'revision');
    return this.storage;
  }

  private publish(): void {
    this.revision = this.storage.revision;
  }
}
