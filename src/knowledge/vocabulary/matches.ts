// What names say about a pass that matches one list or record against another.
import { Vocabulary } from '../words.js';

/** The answer to whether two values are the same, or to the opposite. */
export const SAMENESS = new Vocabulary(
  'eq equal equals same identical equivalent unchanged unmodified change changed changes modified dirty differ differs different',
);
/** A name in a test that looks at the start of a list, or at a part of a record, on purpose. */
export const ONE_WAY = new Vocabulary(
  'prefix prefixes starts start begins signature magic header subset superset partial partially contains includes within inside under ' +
    'ancestor descendant parent child sub base root patch update updates overrides defaults',
);

/** Starts the name of an answer about each item of one list: `allChanged`. */
export const EACH = new Vocabulary('all every each any some has-all');
