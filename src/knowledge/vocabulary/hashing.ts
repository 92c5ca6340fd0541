// The words that suggest how a class hashes its fields, and when it changes them.
import { Vocabulary } from '../words.js';

/** Words of a field in which a hash keeps its result. */
export const HASH_CACHE = new Vocabulary('hash hashed hashcode cache cached memo memoized code');
/** Whole names that were probably meant to be `hashCode`. */
export const NEARLY_HASH_CODE = new Vocabulary(
  'hash-code hashcode get-hash-code get-hashcode gethashcode has-code hascode hash-cod hashcod hash-codes hashcodes ' +
    'hsah-code hahs-code hash-cdoe',
);
/** Whole names that were probably meant to be `equals`. */
export const NEARLY_EQUALS = new Vocabulary(
  'equal equals is-equal is-equals equal-to equals-to is-equal-to is-equals-to',
);
/** Whole names of the members of a class that is itself a collection. */
export const COLLECTION_MEMBER = new Vocabulary(
  'add add-all push put get clear remove delete size is-empty contains has',
);
/** How a method that finishes the constructor's work starts. */
export const INITIALIZER = new Vocabulary('init initialize initialise');
/** Words of a method that gives a new object. */
export const FACTORY = new Vocabulary('clone copy create assign');
/** Whole names of a method whose result equals its receiver. */
export const SAME_VALUE = new Vocabulary('clone copy as-immutable as-mutable ensure-owner');
