import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { codeBlockOf } from '../support/doc-blocks.js';
import { outputOf } from '../support/scratch.mjs';
import { SHUFFLE, eslint, projectWith } from '../support/packages.js';

const HAZARD =
  '/** @param {URL[]} links @param {URL} link */\nexport const has = (links, link) => links.includes(link);\n';
const IMPORT = "import equality from 'eslint-plugin-equality';\n";
const RANDOM = 'a.js:1 equality/no-random-comparator';

describe.each(['8.57.0', '9.0.0', '10.17.0'])('ESLint %s, in a project with no TypeScript', (version) => {
  let project;

  beforeAll(async () => {
    project = await projectWith(`eslint@${version}`);
    project.write({
      'a.js': SHUFFLE,
      'hazard.js': HAZARD,
      'eslint.config.js': `${IMPORT}export default [equality.configs.recommended];`,
    });
    expect(project.has('node_modules/typescript')).toBe(false);
    return () => project.remove();
  });

  it('takes a config that is an ES module', async () => {
    expect(await eslint(project, 'a.js', 'hazard.js')).toEqual([RANDOM]);
  });

  it('takes a CommonJS config', async () => {
    project.write({ 'strict.cjs': "module.exports = [require('eslint-plugin-equality').configs.strict];" });
    expect(await eslint(project, '-c', 'strict.cjs', 'a.js', 'hazard.js')).toEqual([
      RANDOM,
      'hazard.js:2 equality/no-reference-search',
    ]);
  });

  it('takes a config that both imports and requires the plugin', async () => {
    project.write({
      'shared.cjs': "module.exports = { plugins: { equality: require('eslint-plugin-equality') } };",
      'mixed.js': `${IMPORT}import shared from './shared.cjs';\nexport default [shared, equality.configs.recommended];`,
    });
    expect(await eslint(project, '-c', 'mixed.js', 'a.js')).toEqual([RANDOM]);
  });

  it('fixes a file, which then runs with the installed runtime', async () => {
    project.write({ 'fixed.js': SHUFFLE });
    expect(await eslint(project, '--fix', 'fixed.js')).toEqual([]);
    expect(project.read('fixed.js')).toContain("from 'equality-comparers'");
    expect(await outputOf(project.folder, process.execPath, ['fixed.js'])).toBe('a,b,c\n');
  });

  const withOptions = (options) => ({ rules: { 'equality/no-reference-key': ['error', options] } });

  it.each([
    [withOptions({ report: 'all' }), /equality\/no-reference-key.*"all" should match .*certain\|likely\|possible/s],
    [withOptions({ level: 'possible' }), /equality\/no-reference-key.*"level".* additional properties/s],
    [withOptions('possible'), /equality\/no-reference-key.*"possible" should be object/s],
    [
      { settings: { equality: { runtim: 'mine' } } },
      /settings\.equality\.runtim is not a setting\. .* runtime, followImports, equalsNames/,
    ],
    [{ settings: { equality: { runtime: 1 } } }, 'settings.equality.runtime must be a module name'],
  ])('refuses %j', async (config, message) => {
    project.write({ 'wrong.js': `${IMPORT}export default [equality.configs.recommended, ${JSON.stringify(config)}];` });
    const { status, stderr } = await project.exec('eslint', '-c', 'wrong.js', 'a.js');
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
  });

  it('takes an option that is undefined', async () => {
    const rules =
      "{ 'equality/no-reference-search': ['error', undefined], 'equality/valid-equals': ['error', { report: undefined }] }";
    project.write({ 'unset.js': `${IMPORT}export default [equality.configs.recommended, { rules: ${rules} }];` });
    expect(await eslint(project, '-c', 'unset.js', 'a.js', 'hazard.js')).toEqual([RANDOM]);
  });

  it("points at each rule's installed page, whose links lead to installed files", () => {
    const { rules } = createRequire(project.path('a.js'))('eslint-plugin-equality');
    for (const [name, { meta }] of Object.entries(rules)) {
      const page = new URL(meta.docs.url);
      expect(fileURLToPath(page)).toBe(project.path(`node_modules/eslint-plugin-equality/docs/rules/${name}.md`));
      const links = fs.readFileSync(page, 'utf8').match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
      expect(links.filter((link) => !fs.existsSync(new URL(link, page)))).toEqual([]);
    }
  });

  it("loads neither a compiler nor the editor's parser", async () => {
    const script = "require('eslint-plugin-equality'); console.log(Object.keys(require.cache).join())";
    const loaded = await outputOf(project.folder, process.execPath, ['--input-type=commonjs', '-e', script]);
    expect(loaded).toContain('plugin.cjs');
    expect(loaded).not.toMatch(/oxc-parser|typescript|plugin-kit|language-service/);
  });
});

// Each line needs a field that typescript-eslint 5 names otherwise, or leaves out.
const OLDER_SYNTAX = `interface Shelf { sizes: Array<number> }
enum Rank { Low = 9, High = 10 }
export const sizesOf = (shelf: Shelf) => shelf.sizes.sort();
export const ranked = (ranks: Rank[]) => ranks.sort();
const seen = new Set<[number, number]>();
export const has = (row: number) => seen.has([row, 0]);
`;

// Each `@ts-expect-error` fails if the plugin's type is `any`.
const USES_OF_TYPES = `import type { ESLint, Linter } from 'eslint';
import equality = require('eslint-plugin-equality');

export const plugin: ESLint.Plugin = equality;
export const flat: Linter.FlatConfig[] = [equality.configs.recommended];
export const legacy: Linter.Config = equality.configs['strict-legacy'];
// @ts-expect-error
export const mistaken: Linter.FlatConfig = equality.configs['strict-legacy'];
`;

describe('ESLint 8.57.0 with .eslintrc and typescript-eslint 5', () => {
  let project;

  beforeAll(async () => {
    const tools = ['@typescript-eslint/parser@5.62.0', 'typescript@5.0.2', '@types/eslint@8.56.12'];
    project = await projectWith('eslint@8.57.0', ...tools);
    project.write({
      '.eslintrc.json': codeBlockOf('docs/setup.md', '// .eslintrc.json'),
      'tsconfig.json': {
        compilerOptions: { strict: true, module: 'node16', target: 'es2022', noEmit: true, types: [] },
      },
      'src/a.js': SHUFFLE,
      'src/hazard.js': HAZARD,
      'src/inferred.ts': 'export const sorted = (ids: ReturnType<() => number[]>) => ids.sort();\n',
      'src/older.ts': OLDER_SYNTAX,
      'uses.cts': USES_OF_TYPES,
    });
    return () => project.remove();
  });

  it("lints JavaScript and TypeScript with the docs' config", async () => {
    expect(await eslint(project, 'src')).toEqual([
      RANDOM,
      'older.ts:3 equality/no-default-sort',
      'older.ts:4 equality/no-default-sort',
      'older.ts:6 equality/no-reference-key',
    ]);
  });

  it.each([
    ['suspicious', 'likely'],
    ['strict', 'possible'],
  ])('has %s-legacy', async (preset, report) => {
    project.write({ 'preset.json': { extends: [`plugin:equality/${preset}-legacy`] } });
    const { stdout } = await project.exec('eslint', '-c', 'preset.json', '--print-config', 'src/a.js');
    expect(JSON.parse(stdout).rules['equality/no-reference-search']).toEqual(['error', { report }]);
  });

  it('takes types from parserOptions.project', async () => {
    expect(await eslint(project, '--parser-options', 'project:tsconfig.json', 'src/inferred.ts')).toEqual([
      'inferred.ts:1 equality/no-default-sort',
    ]);
  });

  it('fixes a file', async () => {
    project.write({ 'fixed.ts': OLDER_SYNTAX });
    expect(await eslint(project, '--fix', 'fixed.ts')).toEqual([]);
    expect(project.read('fixed.ts')).toContain('new ValueSet<[number, number]>()');
  });

  it("is typed for ESLint 8's two kinds of config", async () => {
    expect(await project.exec('tsc', '--noEmit', '--strict', '--module', 'node16', 'uses.cts')).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});
