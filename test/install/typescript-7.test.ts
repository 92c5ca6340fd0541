import { beforeAll, describe, expect, it } from 'vitest';
import { eslint, projectWith } from '../support/packages.js';

// Only a compiler works out what `Row` is.
const FILES = {
  'tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', lib: ['es2023'], types: [] } },
  'rows.ts': 'export type Row<Table> = Table extends (infer Each)[] ? Each : never;\n',
  'a.ts': "import type { Row } from './rows';\nexport const sorted = (sizes: Row<number[][]>) => sizes.toSorted();\n",
};
const RULES = { 'equality/no-default-sort': 'error' };

describe.each(['7.0.2', '7.1.2'])('oxlint, in a project with TypeScript %s', (version) => {
  it('reports a fault that only a compiler can see, and mends it', async ({ onTestFinished }) => {
    const project = await projectWith('oxlint@1.98.0', `typescript@${version}`);
    onTestFinished(() => project.remove());
    const config = { jsPlugins: ['eslint-plugin-equality'], categories: { correctness: 'off' }, rules: RULES };
    project.write({
      ...FILES,
      '.oxlintrc.json': config,
      'untyped.json': { ...config, settings: { equality: { types: false } } },
    });
    expect(await project.exec('oxlint', 'a.ts')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('no-default-sort'),
      stderr: '',
    });
    expect(await project.exec('oxlint', '-c', 'untyped.json', 'a.ts')).toMatchObject({ status: 0 });
    await project.exec('oxlint', '--fix', 'a.ts');
    expect(project.read('a.ts')).toContain('sizes.toSorted((a, b) => a - b)');
    expect(await project.exec('tsc', '--noEmit')).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('ESLint, with TypeScript 7 under an alias beside TypeScript 6', () => {
  let project;

  const configWith = (parserOptions) => `import parser from '@typescript-eslint/parser';
import equality from 'eslint-plugin-equality';
const languageOptions = { parser, parserOptions: ${JSON.stringify(parserOptions)} };
export default [{ files: ['*.ts'], plugins: { equality }, languageOptions, rules: ${JSON.stringify(RULES)} }];`;

  beforeAll(async () => {
    const compilers = ['typescript@6.0.3', '@typescript/native@npm:typescript@7.1.2'];
    project = await projectWith('eslint@10.17.0', '@typescript-eslint/parser@8.74.0', ...compilers);
    project.write({
      ...FILES,
      'eslint.config.js': configWith({}),
      'tsgo.config.js': configWith({ projectService: { EXPERIMENTAL_backend: 'tsgo' } }),
    });
    return () => project.remove();
  });

  it('has types in its worker threads, and ends', async () => {
    const args = ['--concurrency', '2', 'a.ts', 'rows.ts'];
    expect(await eslint(project, ...args)).toEqual(['a.ts:2 equality/no-default-sort']);
  });

  it("has object types from typescript-eslint's own back end for TypeScript 7", async () => {
    expect(await eslint(project, '-c', 'tsgo.config.js', 'a.ts')).toEqual(['a.ts:2 equality/no-default-sort']);
  });
});
