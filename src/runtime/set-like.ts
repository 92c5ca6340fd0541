import { reject } from './arguments.js';
import type { SetLike } from './types.js';

export function requireSetLike(other: SetLike<unknown>): void {
  if (typeof other?.has !== 'function' || typeof other.keys !== 'function' || !(other.size >= 0)) {
    reject('The other set', 'an object with size, has and keys', other);
  }
}

/** `keys` need give no more than an iterator. */
export function membersOf<T>(other: SetLike<unknown>): Iterable<T> {
  requireSetLike(other);
  return { [Symbol.iterator]: () => other.keys() as Iterator<T> };
}
