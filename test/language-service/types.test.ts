import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { HostFile } from '../../src/hosts/tsserver/host-file.js';
import { parse } from '../../src/project/parse.js';
import { Source } from '../../src/syntax/source.js';
import { programCompiler } from '../../src/types/program-compiler.js';
import { PROJECT, createProgram } from '../support/project.js';
import { TYPESCRIPT } from '../support/tsserver.mjs';
import { shown, testChecker } from './checker-suite.js';

describe(`the checker of TypeScript ${ts.version}`, () => testChecker(() => TYPESCRIPT));

it('finds by position the types that typescript-eslint finds through its own tree', () => {
  const text = `/* 👩‍💻 */ class Box<T> {
    #size = 1n; static empty?: Box<never>;
    constructor(private readonly item: T, public tags: string[] = [], when?: Date) {}
    get size() { return this.#size; }
    async *each<U>(this: Box<U>, { length = 0, ...rest }: string[], [first, , third = 'c']: string[], ...more: Date[]) {}
  }
  export default function use(box: Box<Date> | undefined, pick = (day: Date) => day) {
    const { size, each: method } = box!, short = { size, pick, [\`\${size}\`]: /a/g, twice(n: number) { return n * 2; } };
    for (const [key, value] of Object.entries(short)) (key, value as unknown) satisfies unknown
    size
    return [box?.size.toString()?.length, new Map<string, number>().get('a') ?? -1, ...[pick], <b id={size}>text</b>];
  }`;
  const filePath = path.join(PROJECT, 'file.tsx');
  const program = createProgram({ [filePath]: text });
  const { ast, services, visitorKeys } = parser.parseForESLint(text, { filePath, programs: [program] });
  const typesOf = (code, compiler) => {
    const found = [];
    new Source(code).walk(code.ast, (node) => {
      if (
        !/^(Identifier|Literal|TemplateLiteral|TSParameterProperty|RestElement)$|(Expression|Pattern)$/.test(node.type)
      )
        return;
      found.push(`${node.type} ${text.slice(...node.range)}: ${shown(compiler.typeOf(node), 1)}`);
    });
    return found.sort();
  };
  const compilerNodeOf = (node) => services.esTreeNodeToTSNodeMap.get(node);
  const expected = typesOf({ text, ast, visitorKeys }, programCompiler(program, compilerNodeOf));
  expect(expected).toContain('Identifier when?: Date: Date | undefined');
  expect(typesOf(parse(filePath, text), new HostFile(program, program.getSourceFile(filePath)).compiler())).toEqual(
    expected,
  );
});
