// What names suggest about a field that an equality compares or leaves out.
import { Vocabulary } from '../words.js';

/** The whole name of a field that says which thing a value is. */
export const OWN_ID = new Vocabulary('id uid uuid guid identifier');

/** Ends the name of a field that may be enough to tell which thing a value is. */
export const NAMES_A_THING = new Vocabulary('id uid uuid guid identifier key name uri url href path slug sha index');

/** Ends the name of a field that changes whenever those beside it do. */
export const STAMP = new Vocabulary(
  'version revision rev hash checksum digest etag signature fingerprint timestamp updated updated-at modified modified-at mtime',
);

/** The whole name of a field that counts what the others hold. */
export const COUNT = new Vocabulary('length size');

/** Ends the name of a field that keeps a result, or leads to something that is no part of the value. */
export const BESIDE_THE_VALUE = new Vocabulary(
  'cache cached memo memoized ref logger service manager factory provider registry client context ctx parent owner',
);

/** Starts the name of a prop that is read only once. */
export const FIRST_VALUE = new Vocabulary('initial default');

/** Starts the name of a callback, if more follows. */
export const CALLBACK_START = new Vocabulary('on handle set');

/** Ends the name of a callback. */
export const CALLBACK_END = new Vocabulary('callback handler listener fn func dispatch');

/** In the name of a function that is true for two values that differ. */
export const FINDS_CHANGE = new Vocabulary(
  'changed dirty differ differs different modified needs-update should-update',
);

/** The words of an equality's name that do not narrow what it compares. */
export const WHOLE_VALUE = new Vocabulary(
  'is are has have did test check compare to as the eq equal equals equality same equivalent equivalence identical deep shallow ' +
    'changed unchanged dirty differ differs different modified needs should update fn ' +
    'props state options settings config data value values item items',
);
