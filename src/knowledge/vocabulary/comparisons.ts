// What names suggest about the calls in a comparator, an equals or a hash.
import { Vocabulary } from '../words.js';

/** Starts the name of a function that gives another result each time. */
export const STATEFUL_VERBS = new Vocabulary(
  'read pop shift splice push exec take consume random now advance poll dequeue',
);

/** Anywhere in a name, it suggests a step through a sequence. */
export const NEXT = new Vocabulary('next');

/** Starts the name of a function that asks a question, such as `isPoint`. */
export const QUESTION_STARTS = new Vocabulary('is are has');

/** Anywhere in a name, it suggests a less-than or a greater-than, and no comparator. */
export const DIRECTED_TESTS = new Vocabulary(
  'lt lte gt gte less greater before after than precede precedes follow follows ' +
    'smaller bigger larger lower higher shorter longer older newer younger earlier later better cheaper closer faster',
);

/** Anywhere in a name, it suggests a test of whether two values are the same. */
export const MATCH_TESTS = new Vocabulary(
  'match matches matching change changed changes differ differs different duplicate duplicates',
);

/** A function that gives a short digest, though its name does not say "hash". */
export const DIGESTS = new Vocabulary('fingerprint fnv djb sdbm');

/** A hash whose name says that it ignores order. */
export const ORDERLESS_HASHES = new Vocabulary('checksum unordered anagram anagrams set sets multiset bag');

/** An equality whose name says that it compares only totals. */
export const QUANTITIES = new Vocabulary(
  'sum sums total totals amount weight balance count size length score value worth mass cost price area',
);

/** Names in code that tells apart the values that share a hash. */
export const COLLISION_HANDLING = new Vocabulary(
  'equal equals equality same bucket buckets collision collisions collide collides chain probe candidates',
);

/** An equality whose name says that it compares only a bit that many values share. */
export const PARITY = new Vocabulary('parity');

/** Starts the name of a type guard. */
export const IS = new Vocabulary('is');

/** The whole name of a test of two values that gives a boolean in every library which has it. */
export const STANDARD_TESTS = new Vocabulary(
  'is-after is-before is-same-or-after is-same-or-before gt gte lt lte greater-than less-than is-greater-than is-less-than ' +
    'greater-than-or-equal-to less-than-or-equal-to starts-with ends-with includes',
);
