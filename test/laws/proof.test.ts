import { parseForESLint } from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LintedFile } from '../../src/types/linted-file.js';
import { comparingFunctionsIn } from '../../src/flow/symbolic/operands.js';
import { readSettings } from '../../src/project/settings.js';
import { isLawfulByShape } from '../../src/engine/proof/lawful-shapes.js';
import { HELPERS, ITEM, comparatorBody, equalsBody } from './generators.js';
import { compile, isBrokenEquality, isBrokenOrder } from './oracles.js';

const linter = new Linter();

/** Whether the last comparator or equality of a program is proven. */
function isProven(code) {
  linter.verify(`${ITEM}\n${HELPERS}\n${code}`, { languageOptions: { parser: { parseForESLint } } });
  const file = new LintedFile(linter.getSourceCode(), 'file.ts', readSettings(undefined), undefined);
  return isLawfulByShape(file, [...comparingFunctionsIn(file).keys()].at(-1));
}

const order = (body) => `export function compareItems(a: Item, b: Item): number { ${body} }`;
const equality = (body) => `export function sameItem(a: Item, b: Item): boolean { ${body} }`;

describe('the proof by shape', () => {
  it.each([
    order('return a.n - b.n || b.s.localeCompare(a.s);'),
    order('if (a.n < b.n) return -1; if (b.n < a.n) return 1; return 0;'),
    order('if (a.n === b.n) { return a.m - b.m; } return a.n > b.n ? -1 : 1;'),
    order('let d = a.n - b.n; if (d === 0) d = (a.opt ?? 0) - (b.opt ?? 0); return -d;'),
    equality('return a === b || (!!a && !!b && a.n === b.n && a.opt === b.opt);'),
    equality('return a.list.length === b.list.length && a.list.every((x, i) => x === b.list[i]);'),
    equality(
      'const n = a.list.length; if (n !== b.list.length) return false; for (let i = 0; i < n; i++) if (a.list[i] !== b.list[i]) return false; return true;',
    ),
  ])('spares the search for %s', (code) => expect(isProven(code)).toBe(true));

  it.each([
    order('return a.opt! - b.opt!;'),
    order('return a.n < b.n ? -1 : 1;'),
    order('return a.n - b.m;'),
    order('if (a.n < b.n) return -1; return a.m - b.m;'),
    order('if (!a) return 0; return a.n - b.n;'),
    order('if (a.s !== b.s) return a.s.localeCompare(b.s, "en", { sensitivity: "base" }); return a.n - b.n;'),
    equality('return a.n === b.n || a.m === b.m;'),
    equality('if (!b) return true; return a.n === b.n;'),
    equality('return a.list.every((x, i) => x === b.list[i]);'),
    equality('return a.list.length === b.list.length && a.list.some((x, i) => x === b.list[i]);'),
    equality('for (let i = 0; i < a.list.length; i++) if (a.list[i] !== b.list[i]) return false; return true;'),
    equality(
      'return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => a[key] === b[key]);',
    ),
  ])('leaves %s to the search', (code) => expect(isProven(code)).toBe(false));

  it.each([
    ['comparator', comparatorBody, order, isBrokenOrder],
    ['equality', equalsBody, equality, isBrokenEquality],
  ])('proves no generated %s that real values break', (_, bodies, toCode, isBroken) => {
    const proven = fc
      .sample(fc.oneof(bodies.lawful, bodies.any), { seed: 20261221, numRuns: 300 })
      .filter((body) => isProven(toCode(body)));
    expect(proven.length).toBeGreaterThan(20);
    expect(proven.filter((body) => isBroken(compile(body)))).toEqual([]);
  });
});
