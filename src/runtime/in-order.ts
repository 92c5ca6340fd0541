import { listOf, reject } from './arguments.js';
import { structural } from './comparers.js';
import { isObject } from './kinds.js';
import { Table } from './table.js';

/** The options of `inOrder`. */
export interface InOrderOptions {
  /** Where the values that are not in the list go. They tie with each other. The default is `'last'`. */
  readonly unlisted?: 'first' | 'last' | undefined;
}

function requireOptions(options: InOrderOptions): void {
  if (!isObject(options)) reject('The options of inOrder', 'an object', options);
  const { unlisted = 'last', ...others } = options;
  if (unlisted !== 'first' && unlisted !== 'last') reject('The option unlisted', '"first" or "last"', unlisted);
  for (const name of Object.keys(others)) reject('An option of inOrder', 'unlisted', name);
}

/**
 * Makes a comparator that orders values as the list does. It finds them by `equals`, and takes values that are not
 * listed too. A value that is listed twice has its first place. The list is read once, at this call.
 *
 * @example tasks.sort(compareBy((task) => task.priority, { compare: inOrder(['high', 'medium', 'low']) }));
 */
export function inOrder(
  values: Iterable<unknown>,
  options: InOrderOptions = {},
): (a: unknown, b: unknown) => -1 | 0 | 1 {
  const list = listOf(values, 'The values of inOrder');
  requireOptions(options);
  const table = new Table(structural);
  // Most lists hold strings, which a native Map finds without hashing them again.
  const primitiveRanks = new Map<unknown, number>();
  for (const value of list) {
    const rank = table.intern(value);
    if (!isObject(value)) primitiveRanks.set(value, rank);
  }
  const unlistedRank = options.unlisted === 'first' ? -1 : table.keys.length;
  const rankOf = (value: unknown): number => {
    const rank = isObject(value) ? table.find(value) : (primitiveRanks.get(value) ?? -1);
    return rank < 0 ? unlistedRank : rank;
  };
  return (a, b) => {
    const difference = rankOf(a) - rankOf(b);
    return difference < 0 ? -1 : difference > 0 ? 1 : 0;
  };
}
