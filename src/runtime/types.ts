/**
 * Says when two values are the same. `equals` must be reflexive, symmetric and transitive, and equal values must hash
 * alike. `checkEquality` tests all four.
 */
export interface EqualityComparer<T> {
  /** Whether the two values are the same. */
  readonly equals: (a: T, b: T) => boolean;
  /** A number that is the same for equal values, and seldom for others. */
  readonly hash: (value: T) => number;
}

/** Orders two values: negative when `a` comes first, positive when `b` does, and zero for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/** What the set methods take: a Set, a Map, or anything else with these three members. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/**
 * A comparer for a key type that the entries or the context have settled, so that it cannot widen that type. Where
 * they settle nothing, a narrow comparer does not fit, and the next overload takes the key type from it.
 */
export type ComparerFor<K> = EqualityComparer<0 extends 1 & K ? unknown : [K] extends [never] ? unknown : NoInfer<K>>;

/** The options of `range` on a SortedMap or a SortedSet. */
export interface RangeOptions {
  /** Includes the key that ties with `to`. The default is false. */
  readonly inclusive?: boolean | undefined;
  /** Gives the same keys from the greatest down. The default is false. */
  readonly descending?: boolean | undefined;
}

/** What `range` gives: an iterator like a native collection's under your `lib`, which has `forEach` on every engine. */
export type RangeIterator<T> = ReturnType<Set<T>['values']> & {
  /** Calls the callback for each item that is left. It is faster than `for…of`. */
  forEach(callback: (item: T, index: number) => void): void;
};
