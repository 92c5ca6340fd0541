import { listOf, requireComparer, requireFunction } from './arguments.js';
import { structural } from './comparers.js';
import { describe } from './describe.js';
import { Table } from './table.js';
import type { EqualityComparer } from './types.js';

/** What `changes` returns. */
export interface Changes<T> {
  /** The records whose key is only in the second list, in its order. */
  added: T[];
  /** The records whose key is only in the first list, in its order. */
  removed: T[];
  /** Both versions of each record that kept its key but is no longer equal, in the order of the second list. */
  changed: { before: T; after: T }[];
}

function rejectRepeat(list: 'first' | 'second', key: unknown): never {
  throw new TypeError(`The ${list} list of changes has two records with the key ${describe(key)}.`);
}

/**
 * What was added, removed and changed between two lists of records that have an identity. Order does not count.
 *
 * @param key Gives a record's identity, which is compared by value. Return an array to use several fields.
 * @param comparer Says whether two versions of a record are the same. The default is `structural`.
 * @throws TypeError when two records of one list have the same key.
 * @example changes(saved, edited, (row) => row.id).changed; // [{ before, after }, …]
 */
export function changes<T>(
  before: Iterable<T>,
  after: Iterable<T>,
  key: (record: T) => unknown,
  comparer: EqualityComparer<NoInfer<T>> = structural,
): Changes<T> {
  requireFunction(key, 'The key of changes');
  requireComparer(comparer);
  const old = listOf(before, 'The first list of changes');
  const current = listOf(after, 'The second list of changes');
  const keys = new Table(structural, old.length);
  for (let index = 0; index < old.length; index++) {
    const id = key(old[index] as T);
    if (keys.intern(id) !== index) rejectRepeat('first', id);
  }
  const added: T[] = [];
  const changed: Changes<T>['changed'] = [];
  const isCurrent = new Uint8Array(old.length + current.length);
  for (const record of current) {
    const id = key(record);
    const index = keys.intern(id);
    if (isCurrent[index]) rejectRepeat('second', id);
    isCurrent[index] = 1;
    if (index >= old.length) added.push(record);
    else if (!comparer.equals(old[index] as T, record)) changed.push({ before: old[index] as T, after: record });
  }
  return { added, removed: old.filter((_, index) => !isCurrent[index]), changed };
}
