import { Heap } from './heap.js';
import { nativeKey, Table } from './table.js';
import type { Comparator, EqualityComparer } from './types.js';

/**
 * The storage of a PriorityMap: a table numbers the keys, and a heap orders the numbers. A key is removed by its
 * number, so one that was changed while stored still leaves.
 */
export class KeyedHeap<K, P> {
  readonly #table: Table<K>;
  readonly heap: Heap<P>;
  /** Counts the changes. */
  revision = 0;

  constructor(comparator: Comparator<P>, comparer: EqualityComparer<K>) {
    this.#table = new Table(comparer);
    this.heap = new Heap(comparator);
  }

  /** The key's number, or -1. */
  find(key: K): number {
    const index = this.#table.find(nativeKey(key));
    // While a comparator runs, a new key is in the table alone.
    return index < this.heap.size ? index : -1;
  }

  entryAt(index: number): [K, P] {
    return [this.#table.keys[index] as K, this.heap.priorityOf(index)];
  }

  set(key: K, priority: P): void {
    this.#startChange();
    const index = this.#table.intern(nativeKey(key));
    try {
      this.heap.set(index, priority);
    } catch (error) {
      if (index === this.heap.size) this.#table.removeAt(index);
      throw error;
    }
  }

  removeAt(index: number): void {
    this.#startChange();
    this.heap.remove(index);
    this.#table.removeAt(index);
  }

  clear(): void {
    this.#startChange();
    this.#table.clear();
    this.heap.clear();
  }

  #startChange(): void {
    if (this.heap.comparing) throw new TypeError('A comparator tried to change the PriorityMap that called it.');
    this.revision++;
  }
}
