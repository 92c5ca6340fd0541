import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';

const FILES = {
  'package.json': '{}',
  'types.ts': "import type { Decimal } from 'decimal.js';\nexport interface Line { size: number; price: Decimal }",
  'order.ts': `
    export const compareBy = <T, K>(key: (item: T) => K) => (a: T, b: T) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0);
    export const sortOn = <T, K>(list: T[], key: (item: T) => K) => list.toSorted(compareBy(key));
    export const max = <T>(a: T, b: T) => (a > b ? a : b);`,
};

const CODE = `
  import { compareBy, sortOn } from './order.js';
  import * as order from './order.js';
  import type { Line } from './types.js';
  export const f = (lines: Line[], a: Line, b: Line) => [
    lines.sort(compareBy((x) => x.price)),
    sortOn(lines, (y) => y.price),
    sortOn(lines, (z) => z.size),
    order.max(a.price, b.price),
    order.max(a.size, b.size),
    a.price < b.price,
  ];`;

test('no-object-ordering follows keys into imported helpers, and reports them at the call', () => {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ordering-')));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries({ ...FILES, 'main.ts': CODE }))
    fs.writeFileSync(path.join(cwd, name), text);
  const config = [{ files: ['*.ts'], languageOptions: { parser } }, plugin.configs.recommended];
  const messages = new Linter({ cwd }).verify(CODE, config, path.join(cwd, 'main.ts'));
  const lines = CODE.split('\n');
  expect(messages.map(({ line, column, endColumn }) => lines[line - 1].slice(column - 1, endColumn - 1))).toEqual([
    '(x) => x.price',
    '(y) => y.price',
    'a.price',
    'a.price < b.price',
  ]);
});
