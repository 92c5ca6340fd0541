import { expect, test } from 'vitest';
import { temporaryProject, underlinesIn } from '../support/temporary-project.js';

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
  expect(underlinesIn(temporaryProject({ ...FILES, 'main.ts': CODE }))).toEqual([
    '(x) => x.price',
    '(y) => y.price',
    'a.price',
    'a.price < b.price',
  ]);
});
