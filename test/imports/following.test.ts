import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { mayNestDeeperThan } from '../../src/project/depth-estimate.js';
import { Scratch } from '../support/scratch.mjs';

let project;
afterEach(() => {
  project?.remove();
  vi.restoreAllMocks();
});

function messagesIn(name, equality = {}) {
  const config = { files: ['**/*.{js,cjs,ts}'], languageOptions: { parser }, settings: { equality } };
  const linter = new Linter({ cwd: project.folder });
  return linter.verify(project.read(name), [plugin.configs.recommended, config], project.path(name));
}

const findingsIn = (name, equality?) =>
  messagesIn(name, equality).map(({ ruleId, line }) => `${ruleId.slice(9)}:${line}`);

function findingsWith(files, equality?) {
  project = new Scratch(files);
  return findingsIn(Object.keys(files)[0], equality);
}

const SCORES = 'export const scores = (): number[] => [10, 9];';
const SORT = ['no-default-sort:2'];
const sorting = (header, call = 'scores()') => `${header}\n${call}.sort();`;

describe('an import is followed', () => {
  it.each([
    ['by name', "import { scores } from './b';", 'scores()', SCORES],
    ['under another name, to the source of a .js', "import { scores as s } from './b.js';", 's()', SCORES],
    ['as a namespace', "import * as b from './b';", 'b.scores()', SCORES],
    ['as a default', "import s from './b';", 's()', 'export default () => [10, 9];'],
    ['as a named default', "import s from './b';", 's()', 'export default function scores() { return [10, 9]; }'],
    ['by require', "const { scores } = require('./b');", 'scores()', 'exports.scores = () => [10, 9];'],
    [
      'to a CommonJS object',
      "const b = require('./b');",
      'b.scores()',
      'const scores = () => [10, 9]; module.exports = { scores };',
    ],
    ['to a whole CommonJS module', "const s = require('./b');", 's()', 'module.exports = () => [10, 9];'],
    ['to `export =`', "import s = require('./b');", 's()', 'export = () => [10, 9];'],
    ['through a re-export', "import { s } from './b';", 's()', "export { scores as s } from './c';"],
    [
      'through a barrel',
      "import { scores } from './b';",
      'scores()',
      "export * from './none'; export * from './b'; export * from './c';",
    ],
    ['through a namespace', "import { c } from './b';", 'c.scores()', "export * as c from './c';"],
    [
      'through an import',
      "import { scores } from './b';",
      'scores()',
      "import { scores } from './c'; export { scores };",
    ],
    [
      'to a generic alias',
      "import type { List } from './b'; declare const x: List<number>;",
      'x',
      'export type List<T> = T[];',
    ],
    ['from a type', "declare const x: import('./b').Row;", 'x.marks', 'export interface Row { marks: number[] }'],
    [
      'to a base class',
      "import { A } from './b'; class B extends A {}",
      'new B().marks',
      'export class A { marks: number[] = [] }',
    ],
  ])('%s', (_, header, call, other) => {
    expect(findingsWith({ 'a.ts': sorting(header, call), 'b.ts': other, 'c.ts': SCORES })).toEqual(SORT);
  });

  it('from a doc comment', () => {
    const code = sorting("/** @type {import('./b').Row} */ const row = load();", 'row.marks');
    expect(findingsWith({ 'a.js': code, 'b.d.ts': 'export interface Row { marks: number[] }' })).toEqual(SORT);
  });

  it('by the paths of a tsconfig.json', () => {
    const tsconfig = { compilerOptions: { paths: { '@/*': ['./lib/*'] } } };
    const files = {
      'a.ts': sorting("import { scores } from '@/b';"),
      'lib/b/index.ts': SCORES,
      'tsconfig.json': tsconfig,
    };
    expect(findingsWith(files)).toEqual(SORT);
  });

  it('past a tsconfig.json that is broken', () => {
    const files = {
      'a.ts': sorting("import { scores } from './b';"),
      'b.ts': SCORES,
      'tsconfig.json': { extends: 'absent' },
    };
    expect(findingsWith(files)).toEqual(SORT);
  });

  it('into a workspace, and not into an installed package', () => {
    const manifest = { exports: './index.ts' };
    project = new Scratch({
      'a.ts': `import * as own from 'own'; import * as other from 'other';\nown.scores().sort();\nother.scores().sort();`,
      'packages/own/package.json': manifest,
      'packages/own/index.ts': SCORES,
      'node_modules/other/package.json': manifest,
      'node_modules/other/index.ts': SCORES,
    });
    fs.symlinkSync(project.path('packages/own'), project.path('node_modules/own'), 'junction');
    expect(findingsIn('a.ts')).toEqual(SORT);
  });

  it('anew when the file appears or changes', () => {
    expect(findingsWith({ 'a.ts': sorting("import { scores } from './b';") })).toEqual([]);
    project.write({ 'b.ts': SCORES });
    expect(findingsIn('a.ts')).toEqual(SORT);
    project.write({ 'b.ts': SCORES.replace('number', 'string') });
    expect(findingsIn('a.ts')).toEqual([]);
  });

  it('only when a rule needs it', () => {
    project = new Scratch({
      'a.ts': sorting("import { scores } from './b'; import { log } from './c'; log(1);"),
      'b.ts': SCORES,
      'c.ts': '',
    });
    const read = vi.spyOn(fs, 'readFileSync');
    findingsIn('a.ts');
    expect(['b.ts', 'c.ts'].filter((name) => read.mock.calls.some(([path]) => path === project.path(name)))).toEqual([
      'b.ts',
    ]);
  });

  it('unless the settings say not to', () => {
    const files = { 'a.ts': sorting("import { scores } from './b';"), 'b.ts': SCORES };
    expect(findingsWith(files, { followImports: false })).toEqual([]);
    expect(() => findingsIn('a.ts', { followImports: 'no' })).toThrow(
      'settings.equality.followImports must be true or false',
    );
  });
});

describe('an import is unknown', () => {
  it.each([
    ['cyclic', "export { scores } from './c';"],
    ['back in the linted file', "export { scores } from './a';"],
    ['unparsable', `${SCORES} const = ;`],
    ['huge', SCORES + ' '.repeat(600_000)],
    ['nested deeply', `${SCORES} x = ${'['.repeat(100_000)}${']'.repeat(100_000)};`],
    ['one long sum', `${SCORES} x = ${'a +\n'.repeat(100_000)} 1;`],
    ['one long chain of tests', `${SCORES} ${'if (a) b; else '.repeat(30_000)} c;`],
  ])('if it is %s', (_, other) => {
    const files = { 'a.ts': sorting("import { scores } from './b';"), 'b.ts': other, 'c.ts': "export * from './b';" };
    expect(findingsWith(files)).toEqual([]);
  });

  it('but not for being long and flat', () => {
    expect(mayNestDeeperThan(50, 'const a = b.c(d + 1)\n'.repeat(1000))).toBe(false);
  });
});

describe('an imported comparator', () => {
  const BODY = '(a, b) => (a.n < b.n ? -1 : 0)';

  it('is reported once, in its own file', () => {
    const code =
      "import { compareRows } from './b.js';\nrows.sort(compareRows);\nrows.sort((a, b) => compareRows(b.x, a.x));";
    expect(findingsWith({ 'a.js': code, 'b.js': `export const compareRows = ${BODY};` })).toEqual([]);
    expect(findingsIn('b.js')).toEqual(['valid-comparator:1']);
  });

  it('is reported at the sort, with no repair, if its own file does not show what it is for', () => {
    const code = "import { newest } from './b.js';\nrows.sort(newest);";
    expect(findingsWith({ 'a.js': code, 'b.js': `export const newest = ${BODY};` })).toEqual(['valid-comparator:2']);
    expect(messagesIn('a.js').filter(({ fix, suggestions }) => fix ?? suggestions)).toEqual([]);
    expect(findingsIn('b.js')).toEqual([]);
  });

  it('is reported at the sort if it is a predicate', () => {
    const code = "import { isLater } from './b.js';\nrows.sort(isLater);";
    expect(findingsWith({ 'a.js': code, 'b.js': 'export const isLater = (a, b) => a.n > b.n;' })).toEqual([
      'valid-comparator:2',
    ]);
    expect(findingsIn('b.js')).toEqual([]);
  });

  it('is run with its helpers and tables', () => {
    const code = "import * as ranks from './b.js';\nrows.sort((a, b) => ranks.gap(a.level, b.level));";
    const other = 'const RANK = { low: 1, high: 2 }; export const gap = (a, b) => RANK[a] - 2 * RANK[b];';
    expect(findingsWith({ 'a.js': code, 'b.js': other })).toEqual(['valid-comparator:2']);
  });
});

describe('a store from another file', () => {
  const files = {
    'a.ts': "import { useShop } from './b';\nexport const useIt = () => useShop((s) => s.items.filter(Boolean));",
    'b.ts': "import { create } from 'zustand'; export const useShop = create()(() => ({ items: [] }));",
  };
  it.each([
    ['^5.0.0', ['no-reference-equality:2']],
    ['^4.5.0', []],
  ])('renders in a loop only from zustand 5 on: %s', (zustand, findings) => {
    expect(findingsWith({ ...files, 'package.json': JSON.stringify({ dependencies: { zustand } }) })).toEqual(findings);
  });
});
