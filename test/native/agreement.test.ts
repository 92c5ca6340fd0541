import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { afterAll, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { parse } from '../../src/project/parse.js';
import { readSettings } from '../../src/project/settings.js';
import { nativeCompilerFor } from '../../src/types/native/index.js';
import { CHECKED_CODE, TYPES, shown } from '../language-service/checker-suite.js';
import { PROJECT } from '../support/project.js';
import { casesOfEveryRule } from '../support/rule-tests.js';
import { ROOT } from '../support/scratch.mjs';
import { NativeProject } from './project.js';

const compilerOptions = {
  allowJs: true,
  jsx: 'preserve',
  module: 'preserve',
  moduleDetection: 'force',
  noEmit: true,
  strict: true,
  lib: ['es2023'],
  types: ['node'],
};
const project = new NativeProject({ 'tsconfig.json': { compilerOptions } });
afterAll(() => project.remove());

/** All the cases that need types, and one in so many of the others. */
const STEP = Number(process.env.EQUALITY_STEP ?? 25);
// A case that declares a global or a module would change the others.
const cases = (await casesOfEveryRule())
  .filter(({ code, files }) => !/declare (global|module)|reference lib/.test(code + JSON.stringify(files)))
  .filter(({ types }, index) => types === 'with' || (types === undefined && index % STEP === 0))
  .map((test, index) => ({ ...test, home: `case${index}/`, name: path.relative(PROJECT, test.filename) }));

project.write({
  'package.json': { type: 'module', dependencies: { 'equality-comparers': '*' } },
  'kinds.ts': CHECKED_CODE,
});
for (const { home, name, code, files } of cases) {
  for (const [file, text] of Object.entries({ ...files, [name]: code })) project.write({ [home + file]: text });
}
for (const name of fs.readdirSync(path.join(ROOT, 'node_modules'))) {
  if (name !== 'typescript' && !name.startsWith('.')) project.link(name, `node_modules/${name}`);
}

it('describes every kind of type as TypeScript 6 does', () => {
  const compiler = nativeCompilerFor(project.path('kinds.ts'), CHECKED_CODE, readSettings(undefined));
  const { params } = parse('kinds.ts', CHECKED_CODE).ast.body.at(-1);
  const described = Object.keys(TYPES).map((type, index) => [type, shown(compiler.typeOf(params[index]))]);
  expect(Object.fromEntries(described)).toEqual(TYPES);
});

it('gives the findings and repairs that TypeScript 6 gives', () => {
  expect(cases.length).toBeGreaterThan(100);
  const { fileNames, options } = ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, project.folder);
  const host = { ...ts.createCompilerHost(options, true), getCurrentDirectory: () => project.folder };
  const parserOptions = { programs: [ts.createProgram(fileNames, options, host)] };
  for (const { home, name, code, rule, settings } of cases) {
    const rules = { [`equality/${rule}`]: plugin.configs.strict.rules[`equality/${rule}`] };
    const expected = project.lint(home + name, code, { rules, settings, parserOptions });
    expect.soft(project.lint(home + name, code, { rules, settings }), code).toEqual(expected);
  }
});
