import { signOf } from './arguments.js';
import { compare } from './compare.js';
import type { Comparator } from './types.js';

export interface Ranked<P> {
  priority: P;
  /** Breaks ties: the lower one leaves first. */
  readonly arrival: number;
  /** Where the node is in the heap. */
  position: number;
}

/**
 * A binary heap whose nodes know their positions, so that any of them can be moved or removed. Each change finds its
 * target before it moves anything, so when the comparator throws the heap stays as it was.
 */
export class Heap<P, N extends Ranked<P>> {
  readonly nodes: N[] = [];
  /** Whether a comparator is running, which must not change the heap. */
  comparing = false;
  readonly #comparator: Comparator<P>;
  readonly #isDefaultOrder: boolean;

  constructor(comparator: Comparator<P>) {
    this.#comparator = comparator;
    this.#isDefaultOrder = comparator === compare;
  }

  add(node: N): void {
    const end = this.nodes.length;
    this.#move(node, end, this.#targetAbove(end, node.priority, node.arrival));
  }

  update(node: N, priority: P): void {
    const target = this.#target(node.position, priority, node.arrival, this.nodes.length);
    node.priority = priority;
    this.#move(node, node.position, target);
  }

  remove(node: N): void {
    const end = this.nodes.length - 1;
    const last = this.nodes[end]!;
    if (last !== node) this.#move(last, node.position, this.#target(node.position, last.priority, last.arrival, end));
    this.nodes.pop();
  }

  /** The nodes in the order in which they would leave. */
  sorted(): N[] {
    return [...this.nodes].sort((a, b) => (this.#precedes(a.priority, a.arrival, b) ? -1 : 1));
  }

  #precedes(priority: P, arrival: number, other: N): boolean {
    const rival = other.priority;
    if (this.#isDefaultOrder && typeof priority === 'number' && typeof rival === 'number') {
      if (priority < rival) return true;
      if (priority > rival) return false;
      if (priority === rival) return arrival < other.arrival;
    }
    return (this.#order(priority, rival) || arrival - other.arrival) < 0;
  }

  #order(a: P, b: P): number {
    const { comparing } = this;
    const comparator = this.#comparator;
    this.comparing = true;
    try {
      return signOf(comparator(a, b), 'The result of the option compare');
    } finally {
      this.comparing = comparing;
    }
  }

  /** Where a node belongs that starts from a free position, among the first `size` positions. */
  #target(free: number, priority: P, arrival: number, size: number): number {
    const above = this.#targetAbove(free, priority, arrival);
    if (above !== free) return above;
    const { nodes } = this;
    let at = free;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) {
        const right = nodes[child + 1]!;
        if (this.#precedes(right.priority, right.arrival, nodes[child]!)) child++;
      }
      if (this.#precedes(priority, arrival, nodes[child]!)) break;
      at = child;
    }
    return at;
  }

  #targetAbove(free: number, priority: P, arrival: number): number {
    let at = free;
    while (at > 0 && this.#precedes(priority, arrival, this.nodes[(at - 1) >> 1]!)) at = (at - 1) >> 1;
    return at;
  }

  /** Puts the node at the target, and shifts the nodes on the way there one step towards the free position. */
  #move(node: N, free: number, target: number): void {
    const { nodes } = this;
    let carried = node;
    for (let at = free; at > target; at = (at - 1) >> 1) this.#put(nodes[(at - 1) >> 1]!, at);
    for (let at = target; at > free; at = (at - 1) >> 1) {
      const displaced = nodes[at]!;
      this.#put(carried, at);
      carried = displaced;
    }
    this.#put(carried, Math.min(free, target));
  }

  #put(node: N, position: number): void {
    this.nodes[position] = node;
    node.position = position;
  }
}
