// What names suggest about the owner of a list, and about a result that nobody reads.
import { Vocabulary } from '../words.js';

/** The whole name of a parameter that takes a component's props. */
export const PROPS = new Vocabulary('props own-props next-props prev-props');

/** Starts the name of a hook. */
export const HOOK = new Vocabulary('use');

/** Ends the name of a hook that gives a part of a store: `useSelector`, `useAppSelector`, `useCartStore`. */
export const STORE_HOOK = new Vocabulary('selector store');

/** In the name of a function that runs its callback only to see it fail, or to time it. */
export const TRIES_OUT = new Vocabulary('expect throw throws rejects bench benchmark measure');
