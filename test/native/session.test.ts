import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { parse } from '../../src/project/parse.js';
import { readSettings } from '../../src/project/settings.js';
import { setUnsavedText } from '../../src/project/unsaved-texts.js';
import { nativeCompilerFor } from '../../src/types/native/index.js';
import { ROOT } from '../support/scratch.mjs';
import { NativeProject, TSCONFIG } from './project.js';

// Only a compiler works out what these lists hold.
const listOf = (type) => `export declare const list: ${type}[][] extends (infer Row)[] ? Row : never;\n`;
const NUMBERS = listOf('number');
const TEXTS = listOf('string');
const SORT = 'export const sorted = list.toSorted();\n';
const IMPORTER = `import { list } from './list';\n${SORT}`;
const FOUND = ['no-default-sort'];

let project;
const create = (files = {}, installedAs?) =>
  (project = new NativeProject({ 'list.ts': NUMBERS, 'a.ts': IMPORTER, ...files }, installedAs));

function notices() {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => write.mock.calls.map(([text]) => text);
}

afterEach(() => {
  vi.restoreAllMocks();
  project.remove();
});

describe('a project with TypeScript 7', () => {
  it('has types, unless the setting turns them off', () => {
    expect(create().findings('a.ts')).toEqual(FOUND);
    expect(project.findings('a.ts', IMPORTER, { settings: { types: false } })).toEqual([]);
    expect(() => project.lint('a.ts', IMPORTER, { settings: { types: 'no' } })).toThrow(
      'settings.equality.types must be true or false',
    );
  });

  it('may have it under an alias, beside TypeScript 6', () => {
    create({}, '@typescript/native').link('typescript', 'node_modules/typescript');
    expect(project.findings('a.ts')).toEqual(FOUND);
  });

  it('is asked about unsaved text, and each pass of a fix', () => {
    create({ 'a.ts': TEXTS + SORT });
    expect(project.findings('a.ts')).toEqual([]);
    const text = `\uFEFF// 👩‍💻\r\n${NUMBERS}${SORT}`;
    expect(project.findings('a.ts', text)).toEqual(FOUND);
    const { output, messages } = project.linter.verifyAndFix(text, project.config(), project.path('a.ts'));
    expect([output, messages]).toEqual([text.replace('toSorted()', 'toSorted((a, b) => a - b)'), []]);
    expect(project.findings('a.ts')).toEqual([]);
    expect(project.findings('new.ts', IMPORTER)).toEqual(FOUND);
    expect(project.findings('new.ts', TEXTS + SORT)).toEqual([]);
    project.write({ 'new.ts': IMPORTER });
    expect(project.findings('new.ts')).toEqual(FOUND);
  });

  it('sees the unsaved text of another open document, until that is closed', () => {
    create({ 'list.ts': TEXTS });
    setUnsavedText(project.path('list.ts'), NUMBERS);
    expect(project.findings('a.ts')).toEqual(FOUND);
    setUnsavedText(project.path('list.ts'), undefined);
    expect(project.findings('a.ts')).toEqual([]);
  });

  it('notices files that change, go and come', () => {
    expect(create().findings('a.ts')).toEqual(FOUND);
    project.write({ 'list.ts': TEXTS });
    expect(project.findings('a.ts')).toEqual([]);
    fs.rmSync(project.path('list.ts'));
    expect(project.findings('a.ts')).toEqual([]);
    project.write({ 'list/index.ts': NUMBERS });
    expect(project.findings('a.ts')).toEqual(FOUND);
    project.write({ 'b.ts': SORT });
    expect(project.findings('b.ts')).toEqual([]);
    fs.rmSync(project.path('a.ts'));
    project.write({ 'types/globals.d.ts': 'declare const list: number[];' });
    expect(project.findings('b.ts')).toEqual(FOUND);
    project.write({ 'tsconfig.json': { ...TSCONFIG, exclude: ['types'] } });
    expect(project.findings('b.ts')).toEqual([]);
  });

  it('gives each file its own project, or an inferred one, and says nothing of components', () => {
    const said = notices();
    const aliased = `import { list } from '#list';\n${SORT}`;
    const compilerOptions = { ...TSCONFIG.compilerOptions, paths: { '#list': ['../list.ts'] } };
    create({
      'a.ts': `import './inner/b';\n${IMPORTER}`,
      'inner/tsconfig.json': { compilerOptions },
      'inner/b.ts': aliased,
      'one.js': NUMBERS + SORT,
      'two.js': NUMBERS + SORT,
    });
    for (const name of ['a.ts', 'inner/b.ts', 'one.js', 'two.js', 'one.js', 'a.ts'])
      expect(project.findings(name), name).toEqual(FOUND);
    expect(project.findings('notes.md/0.ts', NUMBERS + SORT)).toEqual([]);
    expect(project.findings('a.vue', IMPORTER)).toEqual([]);
    expect(said()).toEqual([]);
  });

  it('still answers about a file after its snapshot is released', () => {
    const said = notices();
    const { id } = parse('list.ts', NUMBERS).ast.body[0].declaration.declarations[0];
    const compiler = nativeCompilerFor(create().path('list.ts'), NUMBERS, readSettings(undefined));
    const early = compiler.typeOf(id);
    for (let edit = 0; edit < 5; edit++) project.lint('a.ts', `${IMPORTER}// ${edit}`);
    expect(early.element().kind).toBe('unknown');
    expect(compiler.typeOf(id).element().kind).toBe('number');
    expect(said()).toEqual([]);
  });
});

describe('a TypeScript 7 that fails', () => {
  const EVIDENT = `${IMPORTER}export const evident = (sizes: number[]) => sizes.toSorted();`;

  /** The real one, behind a few lines that break it. */
  function installBroken(version, code) {
    const api = `${ROOT}/node_modules/typescript7/dist/api`;
    const exports = { './sync': './sync.js', './fs': './fs.js' };
    create({}, '').write({
      'node_modules/typescript/package.json': { name: 'typescript', version, exports },
      'node_modules/typescript/fs.js': `module.exports = require(${JSON.stringify(`${api}/fs.js`)});`,
      'node_modules/typescript/sync.js': `const { API } = require(${JSON.stringify(`${api}/sync/api.js`)});\n${code}`,
    });
  }

  it.each([
    ['7.9.0', 'cannot be loaded', "throw new Error('No binary.');"],
    [
      '7.9.1',
      'cannot be run',
      'exports.API = function (options) { return new API({ ...options, tsserverPath: `${__dirname}/package.json` }); };',
    ],
  ])('%s, which %s, gives one notice and leaves the syntax', async (version, _, code) => {
    const said = notices();
    installBroken(version, code);
    project.lint('a.ts', 'export const nothingToAsk = 1;');
    expect(said()).toEqual([]);
    expect([project.findings('a.ts', EVIDENT), project.findings('b.ts', EVIDENT)]).toEqual([FOUND, FOUND]);
    await new Promise(setImmediate);
    expect(said()).toEqual([expect.stringContaining(`TypeScript ${version} failed`)]);
  });

  it('does so too if it ends halfway', async () => {
    const said = notices();
    installBroken('7.9.2', 'exports.API = function (options) { return (globalThis.startedApi = new API(options)); };');
    expect(project.findings('a.ts', EVIDENT)).toEqual([...FOUND, ...FOUND]);
    globalThis.startedApi.client.channel.child.kill('SIGKILL');
    delete globalThis.startedApi;
    expect([project.findings('b.ts', EVIDENT), project.findings('a.ts', EVIDENT)]).toEqual([FOUND, FOUND]);
    expect(said()).toEqual([expect.stringContaining('TypeScript 7.9.2 failed')]);
  });
});
