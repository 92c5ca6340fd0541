import type ts from 'typescript';
import type { HostDocument, RangeMap } from '../../driver/document.js';
import { MAX_TREE_DEPTH } from '../../project/parse.js';
import { firstWhere } from '../../syntax/first-where.js';
import type { Node, Range } from '../../syntax/nodes.js';
import type { Compiler } from '../../types/checker-types.js';

/** A file of the editor's program. Offsets leave out the byte-order mark, as ESLint's do. */
export class HostFile implements HostDocument {
  readonly sourceFile: ts.SourceFile;
  readonly fileName: string;
  readonly text: string;
  readonly #program: ts.Program;
  readonly #markLength: number;
  readonly #children = new Map<ts.Node, readonly ts.Node[]>();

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
  compiler(toOriginal: RangeMap = (range) => range): Compiler {
    return {
      program: this.#program,
      compilerNodeOf: (node) => {
        const range = toOriginal(rangeWithoutAnnotation(node));
        return range && this.#nodeAround(range[0] + this.#markLength, range[1] + this.#markLength);
      },
    };
  }

  #childrenOf(node: ts.Node): readonly ts.Node[] {
    const known = this.#children.get(node);
    if (known) return known;
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    this.#children.set(node, children);
    return children;
  }

  /** The smallest node that holds a range. */
  #nodeAround(start: number, end: number): ts.Node {
    for (let node: ts.Node = this.sourceFile; ;) {
      const children = this.#childrenOf(node);
      const child = children[firstWhere(children, (each) => each.end > start)];
      if (!child || child.pos > start || child.end < end) return node;
      node = child;
    }
  }
}

/** In ESTree a name or a pattern includes its `?` and its annotation; in TypeScript's tree its declaration does. */
function rangeWithoutAnnotation(node: Node): Range {
  const isBinding = node.type === 'Identifier' || node.type === 'ObjectPattern' || node.type === 'ArrayPattern';
  return isBinding ? [node.range[0], node.range[0] + 1] : node.range;
}
