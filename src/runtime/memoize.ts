import { reject, requireFunction } from './arguments.js';
import { identity, structural } from './comparers.js';
import { isObject } from './kinds.js';
import { Table } from './table.js';
import type { EqualityComparer } from './types.js';

/** The options of `memoize`, for a function with the parameters `A`. */
export interface MemoizeOptions<A extends readonly unknown[]> {
  /** Compares the argument lists of two calls, as `sequenceOf(identity)` does. The default is `structural`. */
  readonly comparer?: EqualityComparer<A> | undefined;
  /** How many results to keep. One more drops the least recently used. The default is no limit. */
  readonly max?: number | undefined;
}

/** A link in a ring that is ordered by last use. A call that is still running is in a ring by itself. */
class Call<R> {
  /** The number of its arguments in the table. */
  index: number;
  result: R | undefined;
  older: Call<R> = this;
  newer: Call<R> = this;

  constructor(index: number) {
    this.index = index;
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  moveBefore(next: Call<R>): void {
    this.unlink();
    this.older = next.older;
    this.newer = next;
    next.older.newer = this;
    next.older = this;
  }
}

function requireOptions<A extends readonly unknown[]>(options: MemoizeOptions<A>): void {
  // lodash takes a function here, and a comparer is easily passed in place of the options.
  if (!isObject(options)) reject('The options of memoize', 'an object', options);
  const { comparer, max = Infinity, ...others } = options;
  for (const name of Object.keys(others)) reject('An option of memoize', 'comparer or max', name);
  if (max !== Infinity && !(Number.isInteger(max) && max > 0)) reject('The option max', 'a whole number above 0', max);
  if (comparer === identity) {
    throw new TypeError('The comparer of memoize gets a new argument list on each call: use sequenceOf(identity).');
  }
}

/**
 * Makes a function that remembers its results, keyed on all of its arguments by value. A call that throws is not
 * remembered. `this` is passed on, but is no part of the key.
 *
 * @example
 * const route = memoize((from: Point, to: Point) => search(from, to), { max: 1000 });
 */
export function memoize<A extends unknown[], R, This = unknown>(
  fn: (this: This, ...args: A) => R,
  options: MemoizeOptions<NoInfer<A>> = {},
): (this: This, ...args: A) => R {
  requireFunction(fn, 'The first argument of memoize');
  requireOptions(options);
  const { comparer = structural, max = Infinity } = options;
  const table = new Table<A>(comparer);
  const calls: Call<R>[] = [];
  const ringEnd = new Call<R>(-1);
  let remembered = 0;

  // By number, since the arguments may have changed and would not be found.
  function forget(call: Call<R>): void {
    call.unlink();
    table.removeAt(call.index);
    const last = calls.pop()!;
    if (last !== call) calls[(last.index = call.index)] = last;
  }

  return function memoized(...args) {
    // The arguments are filed before the call, which may change them.
    const index = table.intern(args);
    const known = calls[index];
    if (known) {
      const isRunning = known.newer === known;
      if (isRunning) return fn.apply(this, args);
      known.moveBefore(ringEnd);
      return known.result as R;
    }
    const call = (calls[index] = new Call<R>(index));
    try {
      call.result = fn.apply(this, args);
    } catch (error) {
      forget(call);
      throw error;
    }
    call.moveBefore(ringEnd);
    if (remembered === max) forget(ringEnd.newer);
    else remembered++;
    return call.result;
  };
}
