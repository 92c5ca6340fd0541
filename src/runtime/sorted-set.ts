import { requireFunction, requireIterable } from './arguments.js';
import { compare } from './compare.js';
import { collectionHeirOf } from './native-heir.js';
import { membersOf, requireSetLike } from './set-like.js';
import { Cursor, downFrom, type Span, spanOf, upFrom } from './tree-cursor.js';
import { Tree } from './tree.js';
import type { Comparator, RangeIterator, RangeOptions, SetLike } from './types.js';

const SetHeir: new <T>() => Set<T> = /* @__PURE__ */ collectionHeirOf(Set) as never;

/** What a Set's iterators are under the user's `lib`. */
type IteratorOf<T> = ReturnType<Set<T>['keys']>;

/**
 * A set that keeps its members in order. Members that tie are the same member, and the first one stays. It can be
 * changed during iteration. Do not change a member while it is in the set.
 *
 * `union` and the other set methods judge both sides by this set's comparator.
 *
 * @example [...new SortedSet([10, 9, 1, 9])]; // [1, 9, 10]
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `new Set()` has this default too
export class SortedSet<T = any> extends SetHeir<T> {
  // Not a #private field, which cannot be read through a proxy.
  private readonly tree: Tree<T, undefined>;

  /**
   * @param values The first members, in any order.
   * @param comparator Orders the members, and must tie only those that are the same. The default is `compare`.
   */
  constructor(values?: Iterable<T> | null, comparator: Comparator<T> = compare) {
    super();
    requireFunction(comparator, 'The comparator of a SortedSet');
    this.tree = new Tree(comparator, false);
    if (values === undefined || values === null) return;
    requireIterable(values, 'The values of a SortedSet');
    for (const value of values) this.add(value);
  }

  /** The number of members. */
  override get size(): number {
    return this.tree.size;
  }

  /** Whether the set has a member that ties with the value. */
  override has(value: T): boolean {
    return this.tree.has(value);
  }

  /** Adds the value, unless a member ties with it. */
  override add(value: T): this {
    this.tree.set(value, undefined);
    return this;
  }

  /** Removes the member that ties with the value, and says whether there was one. */
  override delete(value: T): boolean {
    return this.tree.delete(value);
  }

  /** Removes every member. */
  override clear(): void {
    this.tree.clear();
  }

  /** The least member, or undefined. */
  first(): T | undefined {
    return this.membersIn({}).next().value;
  }

  /** The greatest member, or undefined. */
  last(): T | undefined {
    return this.membersIn({ descending: true }).next().value;
  }

  /** The greatest member at or before the value, or undefined. */
  floor(value: T): T | undefined {
    return this.membersIn(downFrom(value)).next().value;
  }

  /** The least member at or after the value, or undefined. */
  ceiling(value: T): T | undefined {
    return this.membersIn(upFrom(value)).next().value;
  }

  /**
   * Iterates over the members from `from` up to, but not including, `to`. A bound that is undefined is open.
   *
   * @example [...new SortedSet([1, 2, 3, 4]).range(2, 4)]; // [2, 3]
   */
  range(from?: T, to?: T, options?: RangeOptions): RangeIterator<T> {
    return this.membersIn(spanOf(from, to, options)) as never;
  }

  /** Iterates over the members, in order. */
  override values(): IteratorOf<T> {
    return new Cursor(this.tree, 'keys') as never;
  }

  /** The same as `values`. */
  override keys(): IteratorOf<T> {
    return this.values();
  }

  /** Iterates over a `[member, member]` pair for each member, in order. */
  override entries(): IteratorOf<[T, T]> {
    return new Cursor(this.tree, 'entries') as never;
  }

  override [Symbol.iterator](): IteratorOf<T> {
    return this.values();
  }

  /** Calls the callback for each member, in order. */
  override forEach(callback: (value: T, key: T, set: SortedSet<T>) => void, thisArg?: unknown): void {
    requireFunction(callback, 'The callback of forEach');
    for (const member of this) callback.call(thisArg, member, member, this);
  }

  /** A new set with the members of both. */
  union<U>(other: SetLike<U>): SortedSet<T | U> {
    const members = membersOf<T>(other);
    const result = this.setOf(this.range());
    for (const member of members) result.add(member);
    return result as SortedSet<T | U>;
  }

  /** A new set with the members of this one that are also in the other. */
  intersection<U>(other: SetLike<U>): SortedSet<T & U> {
    const members = membersOf<T>(other);
    if (this.size <= other.size) return this.setOf([...this.range()].filter(this.testFor(other))) as SortedSet<T & U>;
    const result = this.setOf();
    for (const member of members) if (this.has(member)) result.add(this.ceiling(member) as T);
    return result as SortedSet<T & U>;
  }

  /** A new set with the members of this one that are not in the other. */
  difference<U>(other: SetLike<U>): SortedSet<T> {
    const inOther = this.testFor(other);
    return this.setOf([...this.range()].filter((member) => !inOther(member)));
  }

  /** A new set with the members that are in only one of the two. */
  symmetricDifference<U>(other: SetLike<U>): SortedSet<T | U> {
    const members = membersOf<T>(other);
    const result = this.setOf(this.range());
    for (const member of members) {
      if (this.has(member)) result.delete(member);
      else result.add(member);
    }
    return result as SortedSet<T | U>;
  }

  /** Whether every member of this set is in the other. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    requireSetLike(other);
    return this.size <= other.size && [...this.range()].every(this.testFor(other));
  }

  /** Whether every member of the other set is in this one. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const members = membersOf<T>(other);
    // A larger finite set can still fit, since several of its members may tie here.
    if (other.size === Infinity) return false;
    for (const member of members) if (!this.has(member)) return false;
    return true;
  }

  /** Whether the two sets have no member in common. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const members = membersOf<T>(other);
    if (this.size <= other.size) return ![...this.range()].some(this.testFor(other));
    for (const member of members) if (this.has(member)) return false;
    return true;
  }

  private membersIn(span: Span<T>): Cursor<T, undefined, T> {
    // Tells a reactive proxy that the answer depends on the contents.
    void this.size;
    return new Cursor(this.tree, 'keys', span);
  }

  private setOf(members?: Iterable<T>): SortedSet<T> {
    return createSortedSet(members, this.tree.comparator);
  }

  /** Tests for membership of the other set. Its own `has` serves only where it agrees with ours, or must do. */
  private testFor(other: SetLike<unknown>): (member: T) => boolean {
    const members = membersOf<T>(other);
    const agrees = isSortedSet(other) && other.tree.comparator === this.tree.comparator;
    const judge = agrees || other.size === Infinity ? other : this.setOf(members);
    return (member) => judge.has(member);
  }
}

// Outside the class, because bundlers rename a class that refers to itself, and console.log shows its name.

function createSortedSet<T>(members: Iterable<T> | undefined, comparator: Comparator<T>): SortedSet<T> {
  return new SortedSet(members, comparator);
}

function isSortedSet(value: unknown): value is SortedSet<unknown> {
  return value instanceof SortedSet;
}
