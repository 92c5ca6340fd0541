import type { Compiler } from '../types/checker-types.js';
import type { RangeMap } from '../types/node-finder.js';

export type { RangeMap };

/** A file as a host hands it to the driver. Offsets leave out the byte-order mark, as ESLint's do. */
export interface HostDocument {
  readonly fileName: string;
  readonly text: string;
  /** Set where `text` may be only a component's scripts. */
  readonly wholeText?: string;
  /** Lines count from 0. */
  lineAt(offset: number): number;
  startOfLine(line: number): number;
  isTooDeep(): boolean;
  compiler(toOriginal?: RangeMap): Compiler | undefined;
}
