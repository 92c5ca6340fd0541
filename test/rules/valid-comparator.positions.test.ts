import { testRule } from '../support/rule-tests.js';

const NEVER_NEGATIVE = '(a.n > b.n ? 1 : 0)';
const NEVER_POSITIVE = '(a.n < b.n ? -1 : 0)';
const THREE_WAY = '(a.n > b.n ? 1 : a.n < b.n ? -1 : 0)';

const js = (code: string, more = {}) => ({ code, filename: 'file.jsx', ...more });

/** `$` stands for a comparator that is never negative, and is mended by `--fix`. */
const fixed = (code: string) =>
  js(code.replace('$', `«(a, b) =>» ${NEVER_NEGATIVE}`), { output: code.replace('$', `(a, b) => ${THREE_WAY}`) });
/** The same, with only a suggestion. */
const reported = (code: string) => js(code.replace('$', `«(a, b) =>» ${NEVER_NEGATIVE}`));
const spared = (code: string, body: string) => js(code.replace('$', `(a, b) => ${body}`));
/** `key` holds a predicate. */
const column = (code: string, key: string) =>
  js(code.replace('$', `«${key}»: (a, b) => a.n > b.n`), { message: 'returns a boolean' });

const TINY = "import Queue from 'tinyqueue'; export const queue = new Queue([], $);";
const FIBONACCI = "const { FibonacciHeap } = require('mnemonist'); exports.heap = new FibonacciHeap($);";
const ownHeap = (test: string, comparator: string) => `class Heap<T> {
  constructor(private readonly compare: (a: T, b: T) => number) {}
  first(x: T, y: T) { const order = this.compare(x, y); return ${test} ? x : y; }
}
export const heap = new Heap<{ n: number }>(${comparator});`;

testRule('valid-comparator', [
  // Heaps and trees
  fixed(TINY),
  fixed("import Queue from 'tinyqueue'; export class Jobs extends Queue { constructor() { super([], $); } }"),
  fixed("import { Heap } from 'heap-js'; export const top = (list) => Heap.nlargest(3, list, $);"),
  fixed("const Heap = require('mnemonist/heap'); exports.heap = Heap.from([], $);"),
  fixed("import * as sdsl from 'js-sdsl'; export const queue = new sdsl.PriorityQueue([], $);"),
  reported("import pkg from 'sorted-btree'; const BTree = pkg.default ?? pkg; export const tree = new BTree([], $);"),
  spared(TINY, NEVER_POSITIVE),
  spared(FIBONACCI, NEVER_NEGATIVE),
  spared(FIBONACCI, 'a.n > b.n'),
  spared("import Queue from './tinyqueue'; export const queue = new Queue([], $);", NEVER_NEGATIVE),
  js("import Queue from 'tinyqueue'; const less = (a, b) => a.n < b.n; export const queue = new Queue([], «less»);", {
    message: 'returns a boolean, and a heap needs',
  }),
  js(
    "import Queue from 'js-priority-queue'; const isLess = (a, b) => a < b; export const queue = new Queue({ comparator: «isLess» });",
  ),

  // d3 goes by the number of parameters, and sets NaN aside
  fixed("import { sort } from 'd3-array'; export const f = (list) => sort(list, $);"),
  fixed("import * as d3 from 'd3'; export const f = (list) => d3.least(list, $);"),
  spared("import * as d3 from 'd3'; export const f = (list) => d3.greatest(list, $);", NEVER_NEGATIVE),
  js("import { sort } from 'd3-array'; export const f = (list) => sort(list, (d) => d.n > 1);"),
  js("import { sort } from 'd3-array'; export const f = (list) => sort(list, (d, i) => d.n, (d) => d.m);"),
  js("import { bisector } from 'd3-array'; export const { left } = bisector((d, x) => d.date - x);", { givesUp: true }),
  js("import { bisector } from 'd3-array'; export const { right } = bisector((d, x) => d.date > x);", {
    givesUp: true,
  }),
  "import { sort } from 'd3-array'; export const f = (list: { n?: number }[]) => sort(list, (a: { n?: number }, b: { n?: number }) => a.n! - b.n!);",

  // Lists of comparators, and methods
  fixed("import * as R from 'ramda'; export const f = R.sortWith([R.ascend(R.prop('m')), $]);"),
  fixed("import { Order } from 'effect'; export const order = Order.make($);"),
  fixed("import * as Arr from 'effect/Array'; export const f = (list) => Arr.sort(list, $);"),
  fixed("import { List } from 'immutable'; export const f = (list) => List(list).sortBy((x) => x.key, $);"),
  fixed("import { List } from 'immutable'; export const f = (list) => List(list).filter(Boolean).min($);"),
  spared("import { List } from 'immutable'; export const f = (list) => List(list).max($);", 'a.n > b.n'),
  spared('export const f = (list) => list.min($);', NEVER_NEGATIVE),
  `import type { Order } from 'effect';
  export const «rank»: Order.Order<{ n: number }> = (a, b) => (Math.abs(a.n - b.n) < 2 ? 0 : a.n < b.n ? -1 : 1);`,

  // Columns
  column('export const columns = [{ sorter: { $, multiple: 2 } }];', 'compare'),
  column("export const columns = [{ headerName: 'Age', $ }];", 'comparator'),
  column("import 'ag-grid-community'; export const columns = [{ field: 'age', $ }];", 'comparator'),
  reported('export const columns = [{ getSortComparator: (direction) => $ }];'),
  reported("import { Table } from 'antd'; export const column = <Table.Column sorter={$} />;"),
  js("export const rules = [{ field: 'age', comparator: (a, b) => a > b }];"),
  js("export const columns = [{ headerName: 'Day', filterParams: { comparator: (day, cell) => day > cell } }];"),
  js(`export const columns = [{ colId: 'n', comparator: (a, b, rowA, rowB, isDescending) => {
    if (rowA.data.pinned !== rowB.data.pinned) return rowA.data.pinned === isDescending ? 1 : -1;
    return a - b;
  } }];`),
  js(`export const columns = [{ getSortComparator: (direction) => (a, b) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return direction === 'desc' ? b - a : a - b;
  } }];`),

  // Parameters that are typed and named for comparing
  ownHeap('order < 0', `«(a, b) =>» ${NEVER_NEGATIVE}`),
  ownHeap('order < 0', `(a, b) => ${NEVER_POSITIVE}`),
  ownHeap('order > 0', `(a, b) => ${NEVER_NEGATIVE}`),
  `type Compare<T> = (a: T, b: T) => number;
  export function merge<T>(list: T[], cmp?: Compare<T>) { return cmp?.(list[0], list[1]); }
  merge([{ n: 1 }], «(a, b) =>» ${NEVER_POSITIVE});`,
  `function nearest<T>(list: T[], distance: (a: T, b: T) => number) { return distance(list[0], list[1]); }
  nearest([{ n: 1 }], (a, b) => ${NEVER_NEGATIVE});`,
  `function search<T, K>(list: T[], key: K, compare: (item: T, key: K) => number) { return compare(list[0], key); }
  search([{ n: 1 }], 1, (item, key) => item.n - key);`,
  {
    code: `import { Tree } from './tree.js'; export const tree = new Tree<{ n: number }>(«(a, b) =>» ${NEVER_NEGATIVE});`,
    files: { 'tree.d.ts': 'export class Tree<T> { constructor(comparator: (a: T, b: T) => number); }' },
    types: 'with',
  },
]);
