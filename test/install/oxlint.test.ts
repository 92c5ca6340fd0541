import { beforeAll, describe, expect, it } from 'vitest';
import { outputOf } from '../support/scratch.mjs';
import { SHUFFLE, projectWith } from '../support/packages.js';

const CODE = `// 👩‍💻
export const sorted = (sizes: number[]) => sizes.sort();
export const has = (links: URL[], link: URL) => links.includes(link);
export const byName = (users: { name: string }[]) => users.sort((a, b) => Number(a.name > b.name));
`;

describe('oxlint, in a project with TypeScript 7 and no ESLint', () => {
  let project;

  async function oxlint(...args) {
    const { stdout } = await project.exec('oxlint', '--format', 'json', ...args);
    const { diagnostics } = JSON.parse(stdout);
    return diagnostics.map(({ code, message, labels }) => (code ? `${labels[0].span.line} ${code}` : message)).sort();
  }

  beforeAll(async () => {
    project = await projectWith('oxlint@1.98.0', 'typescript@7.1.2');
    const script =
      "import equality from 'eslint-plugin-equality'; console.log(JSON.stringify(equality.configs.strict.rules));";
    const rules = JSON.parse(await outputOf(project.folder, process.execPath, ['--input-type=module', '-e', script]));
    const config = { jsPlugins: ['eslint-plugin-equality'], categories: { correctness: 'off' }, rules };
    project.write({
      '.oxlintrc.json': config,
      'renamed.json': { ...config, settings: { equality: { runtime: 'eslint-plugin-equality/runtime' } } },
      'a.ts': CODE,
    });
    expect(project.has('node_modules/eslint')).toBe(false);
    return () => project.remove();
  });

  it('runs every rule, with options', async () => {
    expect(await oxlint('a.ts')).toEqual([
      '2 equality(no-default-sort)',
      '3 equality(no-reference-search)',
      '4 equality(valid-comparator)',
    ]);
  });

  it('refuses a wrong option once, before it lints a file', async () => {
    const rules = { 'equality/no-reference-key': ['error', { report: 'all' }] };
    project.write({ 'wrong.json': { jsPlugins: ['eslint-plugin-equality'], rules }, 'b.ts': CODE });
    const { status, stdout, stderr } = await project.exec('oxlint', '-c', 'wrong.json', 'a.ts', 'b.ts');
    const output = stdout + stderr;
    expect(status).toBe(1);
    expect(output.match(/equality\/no-reference-key/g)).toHaveLength(1);
    expect(output).toMatch(/"all" should match .*certain\|likely\|possible/);
    expect(output).not.toContain('plugin.cjs');
  });

  it('applies a fix that follows the settings, and TypeScript 7 accepts the result', async () => {
    project.write({ 'fixed.ts': SHUFFLE });
    await oxlint('-c', 'renamed.json', '--fix', 'fixed.ts');
    expect(project.read('fixed.ts')).toContain("from 'eslint-plugin-equality/runtime'");
    expect(await oxlint('fixed.ts')).toEqual([]);
    expect(await project.exec('tsc', '--noEmit', '--module', 'nodenext', 'fixed.ts')).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});
