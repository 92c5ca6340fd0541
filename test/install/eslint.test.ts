import { beforeAll, describe, expect, it } from 'vitest';
import { outputOf } from '../support/scratch.mjs';
import { SHUFFLE, eslint, projectWith } from '../support/packages.js';

const HAZARD =
  '/** @param {URL[]} links @param {URL} link */\nexport const has = (links, link) => links.includes(link);\n';
const IMPORT = "import equality from 'eslint-plugin-equality';\n";
const RANDOM = 'a.js:1 equality/no-random-comparator';

describe.each(['9.0.0', '10.17.0'])('ESLint %s, in a project with no TypeScript', (version) => {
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
    [
      withOptions({ report: 'all' }),
      '"report" of equality/no-reference-key must be "certain", "likely" or "possible", but it is "all"',
    ],
    [withOptions({ level: 'possible' }), /"level" is not an option .* "report": "certain", "likely" or "possible"/],
    [withOptions('possible'), 'must be one object whose "report" is "certain", "likely" or "possible"'],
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

  it("loads neither a compiler nor the editor's parser", async () => {
    const script = "require('eslint-plugin-equality'); console.log(Object.keys(require.cache).join())";
    const loaded = await outputOf(project.folder, process.execPath, ['--input-type=commonjs', '-e', script]);
    expect(loaded).toContain('plugin.cjs');
    expect(loaded).not.toMatch(/oxc-parser|typescript|plugin-kit|language-service/);
  });
});
