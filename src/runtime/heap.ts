import { signOf } from './arguments.js';
import { compare } from './compare.js';
import type { Comparator } from './types.js';

const parentOf = (position: number): number => (position - 1) >> 1;

/**
 * A binary heap of items that are numbered from 0, as the keys of a Table are. It knows where each item is, so any of
 * them can be moved or removed. Of items that tie, the one that was added first leaves first.
 */
export class Heap<P> {
  /** Whether a comparator is running, which must not change the heap. */
  comparing = false;
  // These three are indexed by position.
  readonly #items: number[] = [];
  readonly #priorities: P[] = [];
  readonly #arrivals: number[] = [];
  /** By item. */
  readonly #positions: number[] = [];
  readonly #comparator: Comparator<P>;
  #nextArrival = 0;
  /** Whether `<` gives the order of all the priorities. No comparison can then throw. */
  #numeric = false;

  constructor(comparator: Comparator<P>) {
    this.#comparator = comparator;
  }

  get size(): number {
    return this.#items.length;
  }

  /** The item that leaves next, or -1. */
  first(): number {
    return this.#items.length > 0 ? this.#items[0]! : -1;
  }

  priorityOf(item: number): P {
    return this.#priorities[this.#positions[item]!] as P;
  }

  /** Moves an item. The next unused number adds one. */
  set(item: number, priority: P): void {
    const { size } = this;
    if (size === 0) this.#numeric = this.#comparator === compare;
    if (typeof priority !== 'number' || priority !== priority) this.#numeric = false;
    const free = item < size ? this.#positions[item]! : size;
    this.#place(item, priority, item < size ? this.#arrivals[free]! : this.#nextArrival++, free, size);
  }

  /** Removes an item, and gives its number to the last item. */
  remove(item: number): void {
    const end = this.size - 1;
    const free = this.#positions[item]!;
    if (free !== end) this.#place(this.#items[end]!, this.#priorities[end] as P, this.#arrivals[end]!, free, end);
    this.#items.pop();
    this.#priorities.pop();
    this.#arrivals.pop();
    const position = this.#positions.pop()!;
    if (item === end) return;
    this.#items[position] = item;
    this.#positions[item] = position;
  }

  clear(): void {
    this.#items.length = this.#priorities.length = this.#arrivals.length = this.#positions.length = 0;
  }

  /** The items in the order in which they would leave. */
  sorted(): number[] {
    return [...this.#items.keys()]
      .sort((a, b) => (this.#isBefore(a, b) ? -1 : 1))
      .map((position) => this.#items[position]!);
  }

  /** Puts an item where it belongs among the first `size` positions, one of which, or the next, is free. */
  #place(item: number, priority: P, arrival: number, free: number, size: number): void {
    const at = this.#numeric
      ? this.#makeRoomForNumber(priority as number, arrival, free, size)
      : this.#makeRoom(priority, arrival, free, size);
    this.#items[at] = item;
    this.#priorities[at] = priority;
    this.#arrivals[at] = arrival;
    this.#positions[item] = at;
  }

  /** Takes the gap down to a leaf and back up, since most items belong near the leaves. Gives where it ends. */
  #makeRoomForNumber(priority: number, arrival: number, free: number, size: number): number {
    const priorities = this.#priorities as number[];
    const arrivals = this.#arrivals;
    let gap = free;
    for (let child = 2 * gap + 1; child < size; child = 2 * gap + 1) {
      if (child + 1 < size) {
        const left = priorities[child]!;
        const right = priorities[child + 1]!;
        // Arithmetic, because the processor would guess a branch wrong half the time.
        child += +(right < left) | (+(right === left) & +(arrivals[child + 1]! < arrivals[child]!));
      }
      this.#copy(child, gap);
      gap = child;
    }
    for (; gap > 0; gap = parentOf(gap)) {
      const above = priorities[parentOf(gap)]!;
      if (above < priority || (above === priority && arrivals[parentOf(gap)]! < arrival)) break;
      this.#copy(parentOf(gap), gap);
    }
    return gap;
  }

  /** Does all comparisons before it moves anything, so when one throws the heap stays as it was. */
  #makeRoom(priority: P, arrival: number, free: number, size: number): number {
    let target = free;
    while (target > 0 && this.#precedes(priority, arrival, parentOf(target))) target = parentOf(target);
    if (target < free) {
      for (let gap = free; gap > target; gap = parentOf(gap)) this.#copy(parentOf(gap), gap);
      return target;
    }
    for (let child = 2 * target + 1; child < size; child = 2 * target + 1) {
      if (child + 1 < size && this.#isBefore(child + 1, child)) child++;
      if (this.#precedes(priority, arrival, child)) break;
      target = child;
    }
    this.#lift(target, free);
    return target;
  }

  /** Moves each item on the path between two positions up by one. */
  #lift(bottom: number, top: number): void {
    if (bottom === top) return;
    this.#lift(parentOf(bottom), top);
    this.#copy(bottom, parentOf(bottom));
  }

  #copy(from: number, to: number): void {
    const item = this.#items[from]!;
    this.#items[to] = item;
    this.#priorities[to] = this.#priorities[from] as P;
    this.#arrivals[to] = this.#arrivals[from]!;
    this.#positions[item] = to;
  }

  #isBefore(position: number, other: number): boolean {
    return this.#precedes(this.#priorities[position] as P, this.#arrivals[position]!, other);
  }

  #precedes(priority: P, arrival: number, position: number): boolean {
    const { comparing } = this;
    const comparator = this.#comparator;
    this.comparing = true;
    try {
      const order = signOf(comparator(priority, this.#priorities[position] as P), 'The result of the option compare');
      return order === 0 ? arrival < this.#arrivals[position]! : order < 0;
    } finally {
      this.comparing = comparing;
    }
  }
}
