import { dialectNameOf, scriptsOf } from '../project/components.js';
import { mayNestDeeperThan } from '../project/depth-estimate.js';
import { MAX_ESTIMATED_DEPTH } from '../project/parse.js';
import { firstWhere } from '../syntax/first-where.js';
import type { Compiler } from '../types/checker-types.js';
import type { HostDocument, RangeMap } from './document.js';

const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

export type CompilerSource = (document: TextDocument, toOriginal?: RangeMap) => Compiler | undefined;

/** A file of which a host has only the text. */
export class TextDocument implements HostDocument {
  readonly hasByteOrderMark: boolean;
  /** All of the file, without its byte-order mark. Edits apply to this. */
  readonly wholeText: string;
  /** Its code, at the same offsets. Of a component that is the scripts. */
  readonly text: string;
  readonly #compilerOf: CompilerSource | undefined;
  #lineStarts: readonly number[] | undefined;

  constructor(
    readonly fileName: string,
    content: string,
    compilerOf?: CompilerSource,
  ) {
    this.hasByteOrderMark = content.startsWith('\uFEFF');
    this.wholeText = this.hasByteOrderMark ? content.slice(1) : content;
    this.text = scriptsOf(fileName, this.wholeText);
    this.#compilerOf = compilerOf;
  }

  get #starts(): readonly number[] {
    return (this.#lineStarts ??= [
      0,
      ...Array.from(this.wholeText.matchAll(LINE_END), (end) => end.index + end[0].length),
    ]);
  }

  lineAt(offset: number): number {
    return firstWhere(this.#starts, (start) => start > offset) - 1;
  }

  startOfLine(line: number): number {
    return this.#starts[line] ?? Infinity;
  }

  isTooDeep(): boolean {
    return mayNestDeeperThan(MAX_ESTIMATED_DEPTH, this.text, dialectNameOf(this.fileName, this.wholeText));
  }

  compiler(toOriginal?: RangeMap): Compiler | undefined {
    return this.#compilerOf?.(this, toOriginal);
  }
}
