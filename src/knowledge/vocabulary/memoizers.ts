// What names suggest about a memoizer and the inputs of its function.
import { Vocabulary } from '../words.js';

/** In the name of a decorator that keeps results. */
export const KEEPS_RESULTS = new Vocabulary('cache cached cacheable memo memoize memoized memoise mem');

/** In the name of one that drops or replaces them. */
export const DROPS_RESULTS = new Vocabulary('evict clear invalidate bust buster put update del delete remove reset');

/** Ends the name of such a decorator's option that computes the key. */
export const KEY_OPTION = new Vocabulary('key key-fn key-generator key-builder resolver hash-function normalizer');

/** Ends the name of an option that computes a cache's key, whatever function takes it. */
export const CACHE_KEY_OPTION = new Vocabulary('cache-key');

/** Ends the name or the type of a logger. */
export const LOGGER = new Vocabulary('log logger console debug tracer span metrics reporter');

/** Ends the name or the type of another input that says how the work is done, and not what it gives. */
export const CONTROLS_WORK = new Vocabulary(
  'signal abort-controller cancellation cancellation-token cancel-token progress callback cb done timeout timeout-ms retries ttl verbose silent quiet',
);

/** Starts the name of a listener. */
export const LISTENER = new Vocabulary('on');

/** The whole name of a field from which the others of its object follow. */
export const IDENTIFIES = new Vocabulary('id uid uuid guid key hash cache-key');

/** Ends the name of an option that keeps keys apart. */
export const KEY_SCOPE = new Vocabulary('namespace prefix scope group');
