import type ts from 'typescript';
import type { Compiler } from './checker-types.js';
import { NodeFinder } from './node-finder.js';
import type { RangeMap } from './node-finder.js';

/** A program of TypeScript 5 or 6, asked by position about one of its files. */
export function programCompilerFor(program: ts.Program, sourceFile: ts.SourceFile, toOriginal?: RangeMap): Compiler {
  const finder = new NodeFinder<ts.Node>(sourceFile);
  return { program, compilerNodeOf: (node) => finder.counterpartOf(node, toOriginal) };
}
