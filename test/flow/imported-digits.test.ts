import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';

const FILES = {
  'package.json': '{}',
  'layers.ts': `
    export type Layers = Record<number, string>;
    export const depthsOf = (layers: Layers) => Object.keys(layers);
    export const ascending = <T>(a: T, b: T) => (a > b ? 1 : a < b ? -1 : 0);
    export const byKey = (a: [string, string], b: [string, string]) => a[0].localeCompare(b[0]);
    export const byValue = (a: string, b: string) => Number(a) - Number(b);`,
};

const CODE = `
  import { ascending, byKey, byValue, depthsOf, type Layers } from './layers.js';
  export const f = (layers: Layers) => [
    Object.keys(layers).sort(ascending),
    Object.entries(layers).sort(byKey),
    Object.keys(layers).sort(byValue),
    depthsOf(layers).sort(),
  ];`;

test('no-numeric-text-order follows imported types, lists and comparators', () => {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'digits-')));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries({ ...FILES, 'main.ts': CODE }))
    fs.writeFileSync(path.join(cwd, name), text);
  const config = [{ files: ['*.ts'], languageOptions: { parser } }, plugin.configs.recommended];
  const messages = new Linter({ cwd }).verify(CODE, config, path.join(cwd, 'main.ts'));
  const lines = CODE.split('\n');
  expect(messages.map(({ line, column, endColumn }) => lines[line - 1].slice(column - 1, endColumn - 1))).toEqual([
    'ascending',
    'byKey',
    'sort()',
  ]);
});
