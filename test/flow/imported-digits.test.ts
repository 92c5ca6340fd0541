import { expect, test } from 'vitest';
import { temporaryProject, underlinesIn } from '../support/temporary-project.js';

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
  expect(underlinesIn(temporaryProject({ ...FILES, 'main.ts': CODE }))).toEqual(['ascending', 'byKey', 'sort()']);
});
