// The words that suggest whether a test of identity is meant as one.
import { Vocabulary } from '../words.js';

/** Properties that hold a primitive in nearly every program, which spares a question to the checker. */
export const PRIMITIVE_PROPERTY = new Vocabulary(
  'length size type kind name index status mode width height count tag-name node-type',
);
/** Words in the name of a value that may be a Date. */
export const TIME = new Vocabulary(
  'date dates datetime time times timestamp stamp day days today week month year now when due deadline ' +
    'start started starts end ended ends begin from since until expiry expires expired expiration ' +
    'modified modification created creation updated mtime ctime atime birth birthday birthdate birthtime',
);
/** Words in the name of a value that may be an ObjectId, a decimal or a version. */
export const ID_OR_AMOUNT = new Vocabulary('id author owner price amount total balance cost fee rate quantity version');
/** How the name of a moment ends: `paidAt`. */
export const MOMENT_END = new Vocabulary('at on');
/** How the name of a function starts that returns one of its arguments. */
export const PICKS_ARGUMENT = new Vocabulary('clamp min max minimum maximum earlier earliest later latest');
/** How the name of a test's assertion starts. */
export const ASSERTING = new Vocabulary('expect assert');
/** The whole name of the object that holds the assertions in ava, tap and node:test. */
export const TEST_CONTEXT = new Vocabulary('t');
/** A name for what a UI framework hands to a component. */
export const RENDER_INPUT = new Vocabulary(
  'prev-props previous-props next-props old-props new-props last-props ' +
    'prev-state previous-state next-state old-state new-state last-state ' +
    'previous-value current-value',
);
/** How the name of a box ends whose `current` outlives a render. */
export const RENDER_BOX = new Vocabulary('ref');
/** How the name of a value starts that was kept from before. */
export const EARLIER_VALUE = new Vocabulary('prev previous old last cached');
/** Words in the name of a Set that is there to drop repeats. */
export const DEDUPLICATES = new Vocabulary(
  'uniq unique uniques seen distinct dedup dedupe deduped deduplicated visited',
);
