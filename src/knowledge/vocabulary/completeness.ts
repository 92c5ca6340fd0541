// What names say about an equality that does not look at everything.
import { Vocabulary } from '../words.js';

/** The last word of a field that alone can tell who or what a value is, so that a match in it may be enough. */
export const IDENTIFYING = new Vocabulary(
  'id ids uid uuid guid key email mail phone username login handle slug url uri href path hash digest checksum token isbn sku ref version revision',
);

/** An equality whose name says that it compares a part of a list. */
export const PART_OF_LIST = new Vocabulary(
  'parent parents sibling siblings ancestor ancestors dir directory folder base root head tail first last start starts end ends rest ' +
    'except excluding but besides apart without ignore ignoring skip skipping up-to until any some',
);
