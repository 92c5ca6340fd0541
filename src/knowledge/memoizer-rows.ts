// More rows of library-table.ts: the memoizers that can be given a function for their key.
import type { ArgumentPlace, Behaviours, Row } from './library-table.js';

export interface KeyFunction {
  /** The position of the function whose results are kept. */
  readonly memoized: number;
  readonly at: ArgumentPlace;
  /**
   * What the key function is given.
   * - arguments: those of the call.
   * - list: one list of them.
   * - element: one element of the list that the memoized function is given.
   */
  readonly takes: 'arguments' | 'list' | 'element';
  /** What is given there is a comparer, and the key function is its selector. */
  readonly isComparer?: true;
  /** An option that changes what the key function is given. */
  readonly unless?: string;
}

export interface MemoizerBehaviours {
  readonly keyFunction?: KeyFunction;
  /** It makes a comparer that goes by what its first argument selects. */
  readonly comparesBySelector?: true;
}

const keyed = (at: ArgumentPlace, takes: KeyFunction['takes'], more: Partial<KeyFunction> = {}): Behaviours => ({
  keyFunction: { memoized: 0, at, takes, ...more },
});

const SPREADS_ARGUMENTS = keyed('cacheKey', 'arguments');

export const MEMOIZER_ROWS: readonly Row[] = [
  ['lodash underscore', 'memoize', keyed(1, 'arguments')],
  ['es-toolkit', 'memoize', keyed('getCacheKey', 'arguments')],
  ['ramda', 'memoizeWith', keyed(0, 'arguments', { memoized: 1 })],
  ['memoize mem p-memoize', 'default', keyed('cacheKey', 'list')],
  ['mem', 'default', { inVersion: { 4: SPREADS_ARGUMENTS, 5: SPREADS_ARGUMENTS } }],
  ['p-memoize', 'default', { inVersion: { 2: SPREADS_ARGUMENTS, 3: SPREADS_ARGUMENTS } }],
  ['memoizee', 'default', keyed('normalizer', 'list')],
  ['optimism', 'wrap', keyed('makeCacheKey', 'arguments', { unless: 'keyArgs' })],
  ['dataloader', 'default', keyed('cacheKeyFn', 'element')],
  ['equality-comparers', 'memoize', keyed('comparer', 'list', { isComparer: true })],
  ['equality-comparers', 'by', { comparesBySelector: true }],
];
