// The words that suggest a comparator, an equality or a hash. `nameSuggests` in flow/roles/names.ts reads them.
import { Vocabulary } from '../words.js';

/** A whole name that says "comparator" and nothing more. */
export const PLAIN_ORDER = new Vocabulary('compare compare-to compare-fn compare-function comparator comparer cmp');
/** How the name of a comparator starts: `compareDates`. */
export const ORDER_START = new Vocabulary('compare comparer cmp sort-by order-by');
/** A start that names a comparator if a key follows: `byName`. */
export const ORDER_PREFIX = new Vocabulary('by');
/** How the name of a comparator ends: `localeCompare`. */
export const ORDER_END = new Vocabulary(
  'compare comparer comparator compare-fn compare-function cmp sorter sort-fn sort-func sort-function',
);
/** How the name of an order ends, and those of many other things: `PRICE_ORDER`, `ascending`. */
export const ORDER_ITSELF = new Vocabulary('order ordering sort asc ascending desc descending first last');
/** How the name of an object that holds comparators ends. */
export const ORDER_TABLE = new Vocabulary(
  'comparators comparers sorters sorts orders orderings sort-fns sort-functions sort-by',
);
/** Words of a function that may give an order, if it is used as one. */
export const ORDER_HINT = new Vocabulary(
  'compare compares compared comparer comparing comparison comparator rcompare cmp strcmp strcasecmp memcmp ' +
    'collate collator collation order ordered ordering sort sorted sorter sorting diff difference minus ' +
    'ascend ascending descend descending',
);
/** Words that a function which sorts a list has as often as a comparator does. */
export const SORTING = new Vocabulary('sort sorter order-by');
/** A whole name for a method that compares `this` with its argument. */
export const ORDER_METHOD = new Vocabulary('compare-to compare cmp');
/** A parameter that is compared with `this`. */
export const OTHER_OPERAND = new Vocabulary('other that');

/** Words of a function that tests for equality. */
export const EQUALITY = new Vocabulary('eq equal equals equality same equivalent identical');
/** Words of a function that may look at the contents of two values. */
export const EQUALITY_HINT = new Vocabulary('equiv equivalence unequal match matches matching matched mismatch');
/** Words of an equality, if it does nothing but match like parts of two values. */
export const LIKENESS = new Vocabulary('compare comparator comparer equiv unchanged duplicate duplicates dupe alike');
/** Starts of a function that makes another. */
export const MAKING = new Vocabulary('create make build get');
/** Words of a function that may compare two values in depth, for whether they are alike or have changed. */
export const DEEP_COMPARISON = new Vocabulary(
  'deep deeply alike equiv match matches compare changed unchanged differ differs different dirty modified',
);
/** Words that turn an equality into another relation: `isSameOrBefore`. */
export const OTHER_RELATION = new Vocabulary(
  'not or and less greater before after subset superset prefix partial partially',
);
/** Starts of a function that does something about equality, and is no test: `assertEqual`. */
export const OTHER_JOB = new Vocabulary('assert expect ensure verify create make build get set');
/** A function with such a parameter matches a value against a description, and is one-way on purpose. */
export const DESCRIPTION = new Vocabulary(
  'expected pattern patterns subset partial query filter filters criteria template spec',
);
/** Two parameters, named together, that stand for two values of one kind. */
export const OPERAND_PAIR = new Vocabulary('a-b x-y left-right lhs-rhs first-second');
/** What tells two such parameters apart when their names are otherwise alike: `pointA`, `pointB`. */
export const OPERAND_MARK = new Vocabulary('a b 0 1 2');
/** A parameter that is one version of a value, where the other parameter is another. */
export const VERSION = new Vocabulary('old prev previous last orig original new next cached');
/** An equality that is meant for values of any shape. */
export const ANY_SHAPE = new Vocabulary('deep deeply shallow shallowly');

/** A whole name that says "hash" and nothing more. */
export const PLAIN_HASH = new Vocabulary(
  'hash hash-code get-hash-code hash-all hash-string hash-number hash-value string-hash number-hash string-hash-code number-hash-code',
);
/** Words of a function that computes a hash, or of a variable that holds one. */
export const HASH = new Vocabulary('hash hashes hashed hasher hashing hashcode rehash strhash murmurhash xxhash');
/** Words of a number that may serve as a hash. */
export const HASH_HINT = new Vocabulary('checksum');
