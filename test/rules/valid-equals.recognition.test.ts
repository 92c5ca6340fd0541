import { testRule } from '../support/rule-tests.js';

const PREFIX = 'a.every((x, i) => x === b[i])';
const SUBSET = 'a.every((x) => b.includes(x))';

testRule('valid-equals', [
  {
    code: `export const makeEquals = () => «(a: string[], b: string[]) =>» ${SUBSET};`,
    level: 'likely',
  },
  {
    code: `export function equalBy(key: string) {
  function «test»(a: string[], b: string[]) { return ${SUBSET}; }
  return test;
}`,
    level: 'likely',
  },
  `export const makeEquals = () => (a: string[], b: string[]) => a.length === b.length && ${PREFIX};`,
  `export const assertEqualBy = () => (a: string[], b: string[]) => ${SUBSET};`,
  `export const makeSubsetOrEqual = () => (a: string[], b: string[]) => ${SUBSET};`,

  'export const «listsEqual» = (a: string[], b: string[], eq = (x: string, y: string) => x === y) => a.every((x, i) => eq(x, b[i]));',
  'export const isSame = (a: number, b: number, epsilon: number) => a === b || Math.abs(a - b) < epsilon;',
  'export const sameRange = (from: number, to: number, start: number, end: number) => from === start && to <= end;',
  {
    code: `export function «sameSchema»(a: string, b: string, implicit: string) {
  return a === b || (a === implicit && b === '');
}`,
    level: 'possible',
  },

  { code: `export const «compareRows» = (a: string[], b: string[]) => ${PREFIX};`, level: 'likely' },
  `export const startsWith = (a: string[], b: string[]) => ${PREFIX};`,
  `export const comparePrefix = (a: string[], b: string[]) => ${PREFIX};`,
  {
    code: `const distinct = <T>(items: T[], isEqual: (a: T, b: T) => boolean) =>
  items.filter((item, at) => items.findIndex((other) => isEqual(item, other)) === at);
export const paths = (all: string[][]) => distinct(all, «(a: string[], b: string[]) =>» ${PREFIX});`,
    level: 'likely',
    needsOneFile: true,
  },
]);

testRule('no-reference-equality', [
  {
    level: 'possible',
    code: `type Row = { id: number; tags: string[] };
const fits = (a: Row, b: Row) => a.id === b.id && «a.tags === b.tags»;
export const has = (rows: Row[], row: Row) => rows.some((each) => fits(each, row));`,
  },
  `type Row = { id: number; tags: string[] };
const sharesTags = (a: Row, b: Row) => a.tags === b.tags;
export const has = (rows: Row[], row: Row) => rows.some((each) => sharesTags(each, row));`,
]);
