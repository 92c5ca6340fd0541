import { testRule } from '../support/rule-tests.js';

const sorting = (argument, before = '') => `${before}\nexport const f = (list, key) => list.sort(${argument});`;
const FAULTY = '(a, b) => (a.n > b.n ? 1 : a.m < b.m ? -1 : 0)';

testRule('valid-comparator', [
  `export const «PRICE_ORDER» = ${FAULTY};`,
  `export const SORTERS = { «price»: ${FAULTY} };`,
  `export const isInOrder = ${FAULTY};`,
  'export const findOrder = (orders, id) => (orders.length > 0 ? orders.indexOf(id) : -1);',
  `const DEFAULTS = { «rank»: ${FAULTY} };
  export function f(list, given) { const { rank } = Object.assign({}, DEFAULTS, given); return list.sort(rank); }`,
  `export const f = (list, options = { «rank»: ${FAULTY} }) => list.sort(options.rank);`,
  `export class Table {
    constructor(rank = (a, b) => a.n > b.n) { this.rank = rank; }
    order(rows) { return rows.sort(«this.rank»); }
  }`,
  sorting('ways[key]', `const ways = { «up»: ${FAULTY}, down: (a, b) => b.n - a.n };`),
  'const order = (list, how) => list.sort(how); export const f = (list) => order(list, «(a, b) =>» a > b);',
  sorting('key.test', 'export const rows = [{ test: (a, b) => a === b }, { test: (a, b) => a - b }];'),

  ...['Boolean', 'Math.min', 'Date', 'Object.is'].map((name) => ({
    code: sorting(`«${name}»`),
    message: 'is no comparator',
  })),
  {
    code: sorting('«Number»'),
    suggestions: [sorting('(a, b) => Number(a) - Number(b)'), sorting('(a, b) => Number(b) - Number(a)')],
  },
  sorting('Buffer.compare'),
  sorting('Number', 'const Number = (a, b) => a - b;'),
  "import _ from 'lodash'; export const f = _.sort(Number);",

  {
    code: sorting("by('n')", 'function «by»(key) { function order(a, b) { return a[key] - b[key]; } }'),
    message: 'gives undefined',
    suggestions: [
      sorting("by('n')", 'function by(key) { function order(a, b) { return a[key] - b[key]; } return order; }'),
    ],
  },
  {
    code: sorting("by('n')", 'const «by» = (key) => { (a, b) => a[key] - b[key]; };'),
    suggestions: [sorting("by('n')", 'const by = (key) => { return (a, b) => a[key] - b[key]; };')],
  },
  sorting('by(key)', 'function by(key) { if (key) return (a, b) => a[key] - b[key]; }'),
  'export class Base { order() {} run(list) { return list.sort(this.order()); } }',

  { code: 'export const f = (list: number[]) => list.sort(«-1»);', message: 'TypeError' },
  sorting("'name'"),
  sorting('undefined'),

  { code: sorting('«(a, b) =>» {}'), message: 'returns nothing' },
  sorting('noop', 'const noop = () => {};'),
  'export const f = (list, order = (a, b) => {}) => list.sort(order);',

  {
    code: sorting('«(a, b) =>» a.date.isAfter(b.date)'),
    message: 'returns a boolean',
    suggestions: [
      sorting('(a, b) => Number(a.date.isAfter(b.date)) - Number(b.date.isAfter(a.date))'),
      sorting('(a, b) => Number(b.date.isAfter(a.date)) - Number(a.date.isAfter(b.date))'),
    ],
  },
  sorting('«semver.gt»', "import semver from 'semver';"),
  sorting('semver.compare', "import semver from 'semver';"),
  'export const f = (list: string[], later: (a: string, b: string) => boolean) => list.sort(«later»);',
]);

// Arguments that each meet another field of `this` are one position, not two values.
testRule('valid-comparator', [
  `export class Span {
    start = { row: 0, column: 0 };
    compareStart(row: number, column: number): number {
      if (row === this.start.row && column === this.start.column) return 1;
      return row - column;
    }
  }`,
  `export class Ruler {
    origin = 0;
    «compareOffsets»(a: number, b: number): number { return a === this.origin ? -1 : b === this.origin ? -1 : a - b; }
  }`,
]);
