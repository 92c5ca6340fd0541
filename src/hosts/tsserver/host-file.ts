import type ts from 'typescript';
import type { HostDocument, RangeMap } from '../../driver/document.js';
import { MAX_TREE_DEPTH } from '../../project/parse.js';
import type { Range } from '../../syntax/nodes.js';
import type { Compiler } from '../../types/checker-types.js';
import { programCompilerFor } from '../../types/program-compiler.js';

/** A file of the editor's program. Offsets leave out the byte-order mark, as ESLint's do. */
export class HostFile implements HostDocument {
  readonly sourceFile: ts.SourceFile;
  readonly fileName: string;
  readonly text: string;
  readonly #program: ts.Program;
  readonly #markLength: number;

  constructor(program: ts.Program, sourceFile: ts.SourceFile) {
    this.#program = program;
    this.#markLength = sourceFile.text.startsWith('\uFEFF') ? 1 : 0;
    this.sourceFile = sourceFile;
    this.fileName = sourceFile.fileName;
    this.text = sourceFile.text.slice(this.#markLength);
  }

  spanOf([start, end]: Range): ts.TextSpan {
    return { start: start + this.#markLength, length: end - start };
  }

  lineAt(offset: number): number {
    return this.sourceFile.getLineAndCharacterOfPosition(offset + this.#markLength).line;
  }

  startOfLine(line: number): number {
    const start = this.sourceFile.getLineStarts()[line];
    return start === undefined ? Infinity : Math.max(0, start - this.#markLength);
  }

  isTooDeep(): boolean {
    let depth = 0;
    const exceeds = (node: ts.Node): boolean => {
      // A node is no deeper than it is long, so most need no visit.
      if (depth + node.end - node.pos < MAX_TREE_DEPTH) return false;
      const found = ++depth > MAX_TREE_DEPTH || node.forEachChild(exceeds) === true;
      depth--;
      return found;
    };
    return exceeds(this.sourceFile);
  }

  /** The editor's checker, asked by position. */
  compiler(toOriginal?: RangeMap): Compiler {
    return programCompilerFor(this.#program, this.sourceFile, toOriginal);
  }
}
