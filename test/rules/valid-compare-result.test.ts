import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const compared = (body, test) =>
  `const compare = (a: number, b: number) => ${body};\nexport const f = (x: number, y: number) => ${test};`;
const fixed = (test, repaired, body = 'a - b') => ({ code: compared(body, test), output: compared(body, repaired) });

testRule('valid-compare-result', [
  asSuggestion({
    ...fixed('«compare(x, y) === 1»', 'compare(x, y) > 0'),
    message: '`compare` returns `a - b`, which can be 5 as well as 1',
  }),
  asSuggestion(fixed('«compare(x, y) == -1»', 'compare(x, y) < 0')),
  asSuggestion(fixed('«1 !== compare(x, y)»', 'compare(x, y) <= 0')),
  asSuggestion(fixed('«compare(x, y) !== -1»', 'compare(x, y) >= 0')),
  asSuggestion(
    fixed(
      '{ const order = compare(x, y); return «order === 1»; }',
      '{ const order = compare(x, y); return order > 0; }',
    ),
  ),
  asSuggestion(
    fixed('«compare(x, y) === 1»', 'compare(x, y) > 0', '{ const d = a - b; if (d !== 0) return d; return 0; }'),
  ),
  asSuggestion(
    fixed(
      "{ switch («compare(x, y)») { case -1: return '<'; case 1: return '>'; default: return '='; } }",
      "{ switch (Math.sign(compare(x, y))) { case -1: return '<'; case 1: return '>'; default: return '='; } }",
    ),
  ),
  {
    filename: 'file.js',
    code: 'export class G { compareTo(o) { return this.n - o.n; } }\nexport const beats = (a, b) => «a.compareTo(b) === 1»;',
    output:
      'export class G { compareTo(o) { return this.n - o.n; } }\nexport const beats = (a, b) => a.compareTo(b) > 0;',
  },
  {
    code: 'export const max = <T>(a: T, b: T, compare: (a: T, b: T) => number) => («compare(a, b) === 1» ? a : b);',
    message: 'can be any comparator',
    suggested: 'export const max = <T>(a: T, b: T, compare: (a: T, b: T) => number) => (compare(a, b) > 0 ? a : b);',
  },
  {
    code: 'export class Heap<T> { constructor(private cmp: (a: T, b: T) => number) {} less(a: T, b: T) { return «this.cmp(a, b) === -1»; } }',
    suggested:
      'export class Heap<T> { constructor(private cmp: (a: T, b: T) => number) {} less(a: T, b: T) { return this.cmp(a, b) < 0; } }',
  },
  {
    name: 'a function that may measure a distance gets only a suggestion',
    code: 'const compareDays = (a: number, b: number) => a - b; export const isNext = «compareDays(3, 2) === 1»;',
    suggestions: ['const compareDays = (a: number, b: number) => a - b; export const isNext = compareDays(3, 2) > 0;'],
  },

  compared('a - b', 'compare(x, y) === 0'),
  compared('a - b', 'Math.sign(compare(x, y)) === 1'),
  compared('Math.sign(a - b)', 'compare(x, y) === 1'),
  compared('(a < b ? -1 : a > b ? 1 : 0)', 'compare(x, y) === 1'),
  compared('Number(a > b) - Number(a < b)', 'compare(x, y) === 1'),
  compared('{ const d = a - b; return d < 0 ? -1 : d > 0 ? 1 : 0; }', 'compare(x, y) === 1'),
  compared('{ let d = a - b; d = Math.sign(d); return d; }', 'compare(x, y) === 1'),
  'export const max = <T>(a: T, b: T, compare: (a: T, b: T) => -1 | 0 | 1) => (compare(a, b) === 1 ? a : b);',
  'const gap = (a: number, b: number) => a - b; export const isNext = gap(3, 2) === 1;',
  "export const f = (a: string) => a.localeCompare('b') === 1 || Buffer.compare(Buffer.from(a), Buffer.from('b')) === 1;",
  {
    filename: 'file.js',
    code: 'export class M { compareTo(o) { return this.n - o.n; } big(o) { return this.amount.compareTo(o) === 1; } }',
  },
  'function compareAsc(a: Date, b: Date) { const d = +a - +b; if (d < 0) return -1; if (d > 0) return 1; return d; } export const isLater = (a: Date, b: Date) => compareAsc(a, b) === 1;',
]);
