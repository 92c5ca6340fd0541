import { requireIterable } from './arguments.js';
import { structural } from './comparers.js';
import { requireSetLike } from './set-like.js';
import { nativeKey, Table } from './table.js';
import type { ComparerFor, EqualityComparer, SetLike } from './types.js';

const UNWRAP = /* @__PURE__ */ Symbol('unwrap');

/**
 * The ValueSet behind a proxy such as Vue's, which has no private fields and wraps each member that it gives out. Any
 * other set is returned as it is.
 */
function unwrapped<S extends SetLike<unknown>>(set: S): S {
  const target = (set as { [UNWRAP]?: () => S })[UNWRAP]?.() ?? set;
  // Reading the size tells the proxy that the caller depends on every member.
  if (target !== set) void set.size;
  return target;
}

/** `keys` need give no more than an iterator. */
function membersOf<T>(other: SetLike<unknown>): Iterable<T> {
  requireSetLike(other);
  return { [Symbol.iterator]: () => unwrapped(other).keys() as Iterator<T> };
}

/**
 * A Set whose members are compared by value. It is a real Set, in insertion order, and can stand wherever one does. Of
 * equal members it keeps the first. Do not change a member while it is in the set.
 *
 * `union` and the other set methods judge both sides by this set's comparer.
 *
 * @example new ValueSet([[1, 2], [1, 2]]).size; // 1
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `new Set()` has this default too
export class ValueSet<T = any> extends Set<T> {
  // The native storage holds every member as well, for the reasons given in ValueMap.
  readonly #table: Table<T>;

  /**
   * @param values The first members.
   * @param comparer Says which members are the same. The default is `structural`.
   */
  constructor(values?: Iterable<T> | null, comparer?: ComparerFor<T>);
  /**
   * @param values The first members.
   * @param comparer Says which members are the same. The default is `structural`.
   */
  constructor(values: Iterable<T> | null | undefined, comparer: EqualityComparer<T> | undefined);
  constructor(values?: Iterable<T> | null, comparer: EqualityComparer<never> = structural) {
    super();
    this.#table = new Table(comparer as EqualityComparer<T>);
    // Not enumerable, so that copies, comparisons and console.log pass it by.
    Object.defineProperty(this, UNWRAP, { value: () => this });
    if (values === undefined || values === null) return;
    requireIterable(values, 'The values of a ValueSet');
    for (const value of values) this.add(value);
  }

  /** Whether the set has an equal member. */
  override has(value: T): boolean {
    return this.#table.find(nativeKey(value)) >= 0;
  }

  /** Adds the value, unless the set has an equal member. */
  override add(value: T): this {
    const { keys } = this.#table;
    const index = this.#table.intern(nativeKey(value));
    if (index !== keys.length - 1) return this;
    super.add(keys[index] as T);
    // Where the native storage knew the member, it has changed since it was stored.
    if (keys.length !== super.size) this.#table.removeEarlierEntry();
    return this;
  }

  /** Removes the equal member, and says whether there was one. */
  override delete(value: T): boolean {
    const index = this.#table.find(nativeKey(value));
    if (index < 0) return false;
    super.delete(this.#table.keys[index] as T);
    this.#table.removeAt(index);
    return true;
  }

  /** Removes every member. */
  override clear(): void {
    super.clear();
    this.#table.clear();
  }

  /** A new set with the members of both. */
  union<U>(other: SetLike<U>): ValueSet<T | U> {
    const self = unwrapped(this);
    const members = membersOf<T>(other);
    const result = self.#setOf(self);
    for (const member of members) result.add(member);
    return result as ValueSet<T | U>;
  }

  /** A new set with the members of this one that are also in the other, in the order of the smaller set. */
  intersection<U>(other: SetLike<U>): ValueSet<T & U> {
    const self = unwrapped(this);
    const members = membersOf<T>(other);
    if (self.size <= other.size) return self.#where(self.#testFor(other)) as ValueSet<T & U>;
    const result = self.#setOf();
    for (const member of members) {
      const index = self.#table.find(nativeKey(member));
      if (index >= 0) result.add(self.#table.keys[index] as T);
    }
    return result as ValueSet<T & U>;
  }

  /** A new set with the members of this one that are not in the other. */
  difference<U>(other: SetLike<U>): ValueSet<T> {
    const self = unwrapped(this);
    const inOther = self.#testFor(other);
    return self.#where((member) => !inOther(member));
  }

  /** A new set with the members that are in only one of the two. */
  symmetricDifference<U>(other: SetLike<U>): ValueSet<T | U> {
    const self = unwrapped(this);
    const members = membersOf<T>(other);
    const result = self.#setOf(self);
    for (const member of members) {
      if (self.has(member)) result.delete(member);
      else result.add(member);
    }
    return result as ValueSet<T | U>;
  }

  /** Whether every member of this set is in the other. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const self = unwrapped(this);
    requireSetLike(other);
    return self.size <= other.size && self.#table.keys.every(self.#testFor(other));
  }

  /** Whether every member of the other set is in this one. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const self = unwrapped(this);
    const members = membersOf<T>(other);
    // A larger finite set can still fit, since several of its members may be equal here.
    if (other.size === Infinity) return false;
    for (const member of members) if (!self.has(member)) return false;
    return true;
  }

  /** Whether the two sets have no member in common. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const self = unwrapped(this);
    const members = membersOf<T>(other);
    if (self.size <= other.size) return !self.#table.keys.some(self.#testFor(other));
    for (const member of members) if (self.has(member)) return false;
    return true;
  }

  #setOf(members?: Iterable<T>): ValueSet<T> {
    return createSet(members, this.#table.comparer);
  }

  #where(keep: (member: T) => boolean): ValueSet<T> {
    return this.#setOf([...this].filter(keep));
  }

  /** Tests for membership of the other set. Its own `has` serves only where it agrees with ours, or must do. */
  #testFor(other: SetLike<unknown>): (member: T) => boolean {
    const members = membersOf<T>(other);
    const target = unwrapped(other);
    const agrees = #table in target && target.#table.comparer === this.#table.comparer;
    const judge = agrees || other.size === Infinity ? target : this.#setOf(members);
    return (member) => judge.has(member);
  }
}

/** Outside the class, because bundlers rename a class that refers to itself, and console.log shows its name. */
function createSet<T>(members: Iterable<T> | undefined, comparer: EqualityComparer<T>): ValueSet<T> {
  return new ValueSet<T>(members, comparer);
}
