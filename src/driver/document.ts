import type { Range } from '../syntax/nodes.js';
import type { Compiler } from '../types/checker-types.js';

/** Where a range of the text being linted lies in the host's text, if it is there. */
export type RangeMap = (range: Range) => Range | undefined;

/** A file as a host hands it to the driver. Offsets leave out the byte-order mark, as ESLint's do. */
export interface HostDocument {
  readonly fileName: string;
  readonly text: string;
  /** Lines count from 0. */
  lineAt(offset: number): number;
  startOfLine(line: number): number;
  isTooDeep(): boolean;
  compiler(toOriginal?: RangeMap): Compiler | undefined;
}
