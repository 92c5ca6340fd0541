// What names suggest about keys, and about the parts that they are made of.
import { Vocabulary } from '../words.js';

/** Ends the name of a key, or of a function that makes one. */
export const KEY = new Vocabulary('key key-of key-for key-fn');

/** Ends the name of text that stands for a value, or of a function that makes it. */
export const IDENTITY = new Vocabulary('key key-of key-for hash hash-code fingerprint identity');

/** In the name of an object that keeps many entries apart. */
export const TABLE = new Vocabulary(
  'cache cached map mapping seen visited memo memoized index lookup count counts counter group groups grouped dedup dedupe deduped uniq unique by',
);

/** Ends the name of text that has a structure of its own, or is glued to make longer text of its kind. */
export const STRUCTURED_TEXT = new Vocabulary('path filepath url uri source shader html css');

/** Ends the name of a number. */
export const NUMBER_ENDING = new Vocabulary('x y id index row col column');

/** Ends the name of an id. */
export const ID = new Vocabulary('id');

/** The whole name of a component of a vector or a colour. */
export const COMPONENT = new Vocabulary('x y z w r g b');

/** In the name of what makes up a value that is new each time. */
export const RANDOM = new Vocabulary('random');

/** In the name of a function whose text always has one width. */
export const FIXED_WIDTH = new Vocabulary('pad repeat uuid uuidv hash hex digest stringify md-5 sha');

/** Ends the name of a constant, or of text that carries its own separator. */
export const DELIMITED_TEXT = new Vocabulary(
  'prefix suffix postfix sep separator delim delimiter namespace ns base root dir ext extension indent char ch letter digit sign hash uuid guid cls origin protocol search',
);

/** Ends the name of text. */
export const TEXT = new Vocabulary('name title label text email word');

/** Ends the name of text that people write, which can hold a space. */
export const FREE_TEXT = new Vocabulary(
  'name first last firstname lastname title label text description city street address artist author album query',
);

/** Ends the name of an identifier, which holds no space. */
export const IDENTIFIER = new Vocabulary(
  'tag-name node-name class-name prop-name property-name attr-name attribute-name type-name event-name method-name host-name',
);

/** Starts the name of a boolean. */
export const FLAG = new Vocabulary('is has show hide use can should');

/** Ends the name of a list of single characters. */
export const CHARACTERS = new Vocabulary('char chars characters letters digits bits board');

/** Ends a name that all but never holds an object. It is there for speed. */
export const PRIMITIVE = new Vocabulary('i j k n idx index id name prop type');

/** In the name of what is in one fixed order, or of what puts it so. */
export const SORTED = new Vocabulary('sort sorted canonical canonicalize normalize normalise stable');
