import { Heap, type Ranked } from './heap.js';
import { nativeKey, Table } from './table.js';
import type { Comparator, EqualityComparer } from './types.js';

export interface KeyedNode<K, P> extends Ranked<P> {
  readonly key: K;
  /** The key's number in the table. A node is removed by it, so a key that was changed still leaves. */
  index: number;
}

/** The storage of a PriorityMap: a table finds a key's node, and a heap orders the nodes. */
export class KeyedHeap<K, P> {
  readonly #table: Table<K>;
  readonly #heap: Heap<P, KeyedNode<K, P>>;
  readonly #nodes: KeyedNode<K, P>[] = [];
  /** Counts the changes, and so also orders the arrivals. */
  revision = 0;

  constructor(comparator: Comparator<P>, comparer: EqualityComparer<K>) {
    this.#table = new Table(comparer);
    this.#heap = new Heap(comparator);
  }

  get size(): number {
    return this.#nodes.length;
  }

  first(): KeyedNode<K, P> | undefined {
    return this.#heap.nodes[0];
  }

  sorted(): KeyedNode<K, P>[] {
    return this.#heap.sorted();
  }

  find(key: K): KeyedNode<K, P> | undefined {
    const index = this.#table.find(nativeKey(key));
    return index < 0 ? undefined : this.#nodes[index];
  }

  set(key: K, priority: P): void {
    this.#startChange();
    const index = this.#table.intern(nativeKey(key));
    if (index < this.#nodes.length) return this.#heap.update(this.#nodes[index]!, priority);
    const node = { key: nativeKey(key), priority, arrival: this.revision, position: 0, index };
    try {
      this.#heap.add(node);
    } catch (error) {
      this.#table.removeAt(index);
      throw error;
    }
    this.#nodes.push(node);
  }

  remove(node: KeyedNode<K, P>): void {
    this.#startChange();
    this.#heap.remove(node);
    this.#table.removeAt(node.index);
    const last = this.#nodes.pop()!;
    if (last !== node) this.#nodes[(last.index = node.index)] = last;
  }

  clear(): void {
    this.#startChange();
    this.#table.clear();
    this.#heap.nodes.length = 0;
    this.#nodes.length = 0;
  }

  #startChange(): void {
    if (this.#heap.comparing) throw new TypeError('A comparator tried to change the PriorityMap that called it.');
    this.revision++;
  }
}
