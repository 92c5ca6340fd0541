import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { codeBlockOf } from '../support/doc-blocks.js';
import { TsServer } from '../support/tsserver.mjs';
import { eslint, projectWith } from '../support/packages.js';

const TOOLS = ['typescript-eslint@8.74.0', 'jiti@2.7.0', 'vue-eslint-parser@10.5.1'];

const compilerOptions = { strict: true, module: 'node16', target: 'es2022', noEmit: true, types: [] };

function configWith(parserOptions) {
  return `import { defineConfig } from 'eslint/config';
import equality from 'eslint-plugin-equality';
import tseslint from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';

const parserOptions = { ...${JSON.stringify(parserOptions)}, extraFileExtensions: ['.vue'] };

export default defineConfig(
  equality.configs.recommended,
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { ...parserOptions, parser: tseslint.parser } } },
);
`;
}

const SCRIPT = `import { ids } from './ids.js';
export const sorted = (sizes: number[]) => sizes.sort();
ids.sort();
`;

const COMPONENT = `<template>
  <li v-for="size in sorted" :key="size">{{ size }} 👩‍💻</li>
</template>

<script setup lang="ts">
import { ids } from './ids.js';
const sorted = [10, 9].sort();
ids.sort();
</script>
`;

// Each `@ts-expect-error` fails if the plugin's type is `any`.
const USES_OF_TYPES = `import { defineConfig } from 'eslint/config';
import equality = require('eslint-plugin-equality');
import { equals } from 'eslint-plugin-equality/runtime';

export const config = defineConfig(equality.configs.strict, { plugins: { equality }, extends: ['equality/recommended'] });
export const legacy: string[] = equality.configs['recommended-legacy'].plugins;
export const rule = equality.rules['no-default-sort'].meta;
export const same: boolean = equals([1], [1]);
// @ts-expect-error
equality.configs.all;
// @ts-expect-error
equality.rules['no-such-rule'];
`;

describe.each([
  ['9.39.5', '5.0.2'],
  ['10.17.0', '6.0.3'],
])('ESLint %s with typescript-eslint and TypeScript %s', (eslintVersion, typescriptVersion) => {
  let project;
  const sorts = (...places) => places.map((place) => `${place} equality/no-default-sort`);

  beforeAll(async () => {
    project = await projectWith(`eslint@${eslintVersion}`, `typescript@${typescriptVersion}`, ...TOOLS);
    project.write({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, plugins: [{ name: 'eslint-plugin-equality' }] },
        include: ['src'],
      },
      'eslint.config.ts': configWith({ projectService: true }),
      'untyped.config.js': configWith({}),
      'src/ids.ts': 'export declare const ids: ReturnType<() => number[]>;\n',
      'src/a.ts': SCRIPT,
      'src/List.vue': COMPONENT,
    });
    return () => project.remove();
  });

  it('uses types from other files with projectService, from a TypeScript config file', async () => {
    expect(await eslint(project, 'src')).toEqual(sorts('List.vue:7', 'List.vue:8', 'a.ts:2', 'a.ts:3'));
  });

  it('uses what the file shows without projectService', async () => {
    expect(await eslint(project, '-c', 'untyped.config.js', 'src')).toEqual(sorts('List.vue:7', 'a.ts:2'));
  });

  it('fixes a Vue component in place', async () => {
    project.write({
      'Fixed.vue': COMPONENT.replace('ids.sort();', 'const mixed = [...ids].sort(() => Math.random() - 0.5);'),
    });
    expect(await eslint(project, '-c', 'untyped.config.js', '--fix', 'Fixed.vue')).toEqual([]);
    const fixed = project.read('Fixed.vue');
    expect(fixed).toContain(COMPONENT.slice(0, COMPONENT.indexOf('import')));
    expect(fixed).toMatch(
      /<script .*from 'equality-comparers';.*\[10, 9\]\.sort\(\(a, b\) => a - b\);.*<\/script>\n$/s,
    );
  });

  it('is typed for defineConfig, imported or required', async () => {
    project.write({
      'types/required.cts': USES_OF_TYPES,
      'types/imported.mts': USES_OF_TYPES.replace(/= require\((.*)\)/, 'from $1'),
      'types/tsconfig.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true } },
    });
    expect(await project.exec('tsc', '-p', 'types')).toMatchObject({ status: 0, stdout: '' });
  });

  it("is loaded by the workspace's tsserver, with no editor setting", async () => {
    const server = new TsServer({ typescript: project.path('node_modules/typescript') });
    onTestFinished(() => server.stop());
    const file = project.path('src/a.ts');
    await server.open({ [file]: SCRIPT });
    expect((await server.findings(file)).map(({ start, code }) => [start.line, code])).toEqual([
      [2, 770016],
      [3, 770016],
    ]);
  });
});

describe("the README's steps for ESLint, in a project with TypeScript 7", () => {
  const line = codeBlockOf('README.md', 'npm install --save-dev eslint');
  const config = codeBlockOf('README.md', '// eslint.config.mjs');

  it('are those of docs/setup.md', () => {
    expect(codeBlockOf('docs/setup.md', line)).toBe(line);
    expect(codeBlockOf('docs/setup.md', config)).toBe(config);
  });

  it('keep tsc at 7, and lint TypeScript files with its types', { timeout: 600_000 }, async () => {
    const project = await projectWith('typescript@7.1.2');
    onTestFinished(() => project.remove());
    await project.install(...line.trim().split(' ').slice(2));
    project.write({
      'eslint.config.mjs': config,
      'tsconfig.json': { compilerOptions },
      'ids.ts': 'export declare const ids: ReturnType<() => number[]>;\n',
      'a.ts': SCRIPT,
    });
    expect((await project.exec('tsc', '--version')).stdout).toMatch(/^Version 7\./);
    expect(await eslint(project, '.')).toEqual(['a.ts:2 equality/no-default-sort', 'a.ts:3 equality/no-default-sort']);
  });
});
