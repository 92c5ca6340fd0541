// What names suggest about the functions and objects that a value passes through, where the file does not show them.
import { Vocabulary } from '../words.js';

/** Ends the name of an object, or of its type, whose `get`, `set` and `add` take keys. */
export const KEYED_OBJECT = new Vocabulary(
  'cache caches map maps set sets seen visited memo memos registry index lookup lookups',
);
/** In the name of such an object, before what it is keyed by: `usersById`. */
export const KEYED_BY = new Vocabulary('by');
/** The name of a function whose callback gives the key of each element. */
export const GROUPS_BY_KEY = new Vocabulary(
  'group-by key-by count-by index-by uniq-by unique-by distinct-by union-by difference-by intersection-by',
);
/** The name of a function whose second argument gives the key of a cache. */
export const MEMOIZES = new Vocabulary('memoize');
/** Starts the name of a function that gives the digest of its argument. */
export const DIGEST_FUNCTION = new Vocabulary('md-5 sha-1 sha-224 sha-256 sha-384 sha-512');
/** In a name on the way to an `update` that feeds a digest. */
export const DIGEST_OBJECT = new Vocabulary('hash hasher hmac md-5 sha');
/** The name of a function that is, or wraps, a component although it starts in lower case. */
export const COMPONENT = new Vocabulary('render memo forward-ref');
/** The name of a function that compares its argument and does not keep it. */
export const ONLY_COMPARES = new Vocabulary('equals is-equal');
/** The name of a function that gives a list without repeats. */
export const GIVES_DISTINCT = new Vocabulary('keys uniq unique distinct readdir readdir-sync');
/** The name of a function that gives the entries of an object. */
export const GIVES_ENTRIES = new Vocabulary('entries to-pairs');
/** The name of a function or class that copies the elements of a list and adds none to it. */
export const COPIES_ELEMENTS = new Vocabulary('set uniq union');
/** Starts the name of a function that tests what its argument is. */
export const TESTS_TYPE = new Vocabulary('is');

/** The whole name of a position in a list. */
export const INDEX = new Vocabulary('i j ix idx index');
