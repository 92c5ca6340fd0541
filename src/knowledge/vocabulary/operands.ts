// What the names of an operand's fields, and of the unknown functions that it meets, suggest to the engine.
import { Vocabulary } from '../words.js';

/** A flag that usually holds for one element only. */
export const SINGLES_OUT = new Vocabulary(
  'default current active selected primary main root self owner first last final placeholder me you all other others',
);
/** One end of a range, which is kept in step with the other. */
export const RANGE_END = new Vocabulary(
  'start end begin from to min max low high lower upper left right top bottom first last',
);
/** The last word of a field that no two elements share. */
export const IDENTIFIER = new Vocabulary('id uid uuid guid');
export const KEY = new Vocabulary('key get-key');
export const OWN_NAME = new Vocabulary('name id key slug');
export const SERIAL = new Vocabulary('id idx index');
export const PARENT = new Vocabulary('parent');
/** A field that may fix the length of a list beside it. */
export const SIZE = new Vocabulary(
  'count size length width height dim dims dimension dimensions rank rows cols columns',
);
/** A field that tells classes apart. */
export const TAG = new Vocabulary('type kind tag');
/** The first word of a test of what a value is, and of any boolean. */
export const KIND_TEST = new Vocabulary('is');
export const FLAG = new Vocabulary('is has');
export const QUESTION = new Vocabulary('is has can should includes contains matches test');
/** A comparison that is not exact on purpose. */
export const INEXACT = new Vocabulary(
  'approx approximate approximately epsilon close near nearly fuzzy tolerance almost rough roughly similar within ignore ignoring insensitive loose loosely',
);
/** A `compare` that gives a mask or a boolean. */
export const NO_ORDER = new Vocabulary('document-position boundary-points different differs');
export const MISSING_TEST = new Vocabulary(
  'is-nil is-nullish is-null-or-undefined is-undefined-or-null is-undefined is-null',
);
export const PRESENCE_TEST = new Vocabulary(
  'is-defined defined is-present is-not-nil is-non-null is-non-nullable is-non-nullish',
);
export const ASSERTION = new Vocabulary('assert invariant ok');

/** The methods that give a text in another case, form or spacing. */
export const NORMALISES_TEXT = new Vocabulary(
  'to-lower-case to-upper-case to-locale-lower-case to-locale-upper-case trim trim-start trim-end normalize',
);
/** A function that takes one amount or time from another. */
export const DIFFERENCE = new Vocabulary('sub minus subtract diff since');

/** Starts the name of a method that gives an amount in another form or unit, with the same sign. */
export const CONVERSION = new Vocabulary('to as total value-of');
