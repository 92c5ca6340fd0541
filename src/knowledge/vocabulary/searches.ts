// What names suggest about the users of an order.
import { Vocabulary } from '../words.js';

/** In the name of a function that may halve a sorted list, and so is worth reading in another file. */
export const MAY_SEARCH = new Vocabulary('search bsearch bisect bound binary sorted insertion find-index index-of');

/** Ends the name of a number that is counted out, so that no two items share it. */
export const COUNTED = new Vocabulary(
  'id uid key idx index seq sequence serial number no num version offset position ordinal',
);
