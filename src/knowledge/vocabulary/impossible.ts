// What names suggest about the operands of a comparison.
import { Vocabulary } from '../words.js';

/** How the name of a DOM element ends. */
export const ELEMENT_NAME = new Vocabulary('el elem element btn button link input div tab');

/** How the name of a URL's query ends. */
export const QUERY_NAME = new Vocabulary('search-params url-params');

/** Starts the name of a method that gives a value, and seldom that of a field. */
export const ACCESSOR_VERBS = new Vocabulary('get to');

/** The whole name of an event. */
export const EVENT_NAME = new Vocabulary('e ev evt event');

/** The whole name of a request to a server. */
export const REQUEST_NAME = new Vocabulary('req request');

/** How the name of a field ends that names or classifies something, and so is not tested for NaN. */
export const LABEL_END = new Vocabulary(
  'id uuid key type kind name title label text status path url uri href host hostname authority scheme protocol email',
);

/** Starts the name of a method for sure. A field may be named `toDate`, but not `getDate`. */
export const GETTER_VERB = new Vocabulary('get');
