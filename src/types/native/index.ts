import type { Settings } from '../../project/settings.js';
import type { Compiler } from '../checker-types.js';
import type { RangeMap } from '../node-finder.js';

/** The TypeScript 7 of a file's project, if it has one. `text` has no byte-order mark. */
export const nativeCompilerFor: (
  fileName: string,
  text: string,
  settings: Settings,
  toOriginal?: RangeMap,
) => Compiler | undefined = () => undefined;
