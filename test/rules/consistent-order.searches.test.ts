import { testRule } from '../support/rule-tests.js';

const IMPORTS = `import _ from 'lodash'; import * as d3 from 'd3-array'; import { binarySearch } from 'equality-comparers';
  interface Row { name: string; age: number; start: number; end: number }`;
const run = (body: string) =>
  `${IMPORTS} export function run(ns: number[], names: string[], rows: Row[], row: Row, flag: boolean) { ${body} }`;
const likely = (body: string) => ({ code: run(body), level: 'likely' as const });
const possible = (body: string) => ({ code: run(body), level: 'possible' as const });

const DOWN = '(a, b) => b - a';
const UP = '(a, b) => a - b';
const LOCALE = '(a, b) => a.localeCompare(b)';

testRule('consistent-order', [
  {
    code: run(`ns.sort(${DOWN}); return «_.sortedIndex»(ns, 1);`),
    message: 'the sort puts a before b',
    suggested: run(`ns.sort(${UP}); return _.sortedIndex(ns, 1);`),
  },
  run(`return «_.sortedIndexOf»([...names].sort(${LOCALE}), 'x');`),
  run(`const sorted = ns.toSorted(${UP}).reverse(); return «d3.bisectLeft»(sorted, 1);`),
  run("return «_.sortedIndex»(names.toSorted((a, b) => Number(a) - Number(b)), '7');"),
  run('return «d3.bisect»(ns.toSorted(d3.descending), 1);'),
  run("return «_.sortedIndexBy»(_.orderBy(rows, ['age'], ['desc']), row, 'age');"),
  run(
    'rows.sort((a, b) => d3.descending(a.age, b.age)); const find = d3.bisector((r: Row) => r.age).left; return «find»(rows, 1);',
  ),
  run('rows.sort((a, b) => b.age - a.age); return «binarySearch»(rows, 1, (r, age) => r.age - age);'),
  run('const ages = rows.toSorted((a, b) => b.age - a.age).map((r) => r.age); return «binarySearch»(ages, 1);'),
  {
    code: run(`return «binarySearch»(names.toSorted(), 'x', ${LOCALE});`),
    suggestions: [run(`return binarySearch(names.toSorted(${LOCALE}), 'x', ${LOCALE});`)],
  },
  {
    code: run(`return «binarySearch»(ns.toSorted(${DOWN}), 1, ${UP});`),
    suggestions: [UP, DOWN].map((order) => run(`return binarySearch(ns.toSorted(${order}), 1, ${order});`)),
  },
  likely("return «_.sortedIndexBy»(_.sortBy(rows, 'name'), row, (r) => r.age);"),
  possible("return «_.sortedIndexBy»(_.sortBy(rows, 'start'), row, 'end');"),
  possible("return «_.sortedIndexBy»(_.sortBy(rows, 'name').filter((r) => r.name === 'x'), row, 'age');"),

  run(`ns.sort(${UP}); return _.sortedIndex(ns, 1);`),
  run(`ns.sort(${DOWN}); return _.sortedIndexBy(ns, 1, (n) => -n);`),
  run(`ns.sort(${DOWN}); ns.reverse(); return _.sortedIndex(ns, 1);`),
  run(`ns.sort(${DOWN}); ns.sort(${UP}); return _.sortedIndex(ns, 1);`),
  run(`const at = _.sortedIndex(ns, 1); ns.sort(${DOWN}); return at;`),
  run(`if (flag) ns.sort(${DOWN}); return flag ? 0 : _.sortedIndex(ns, 1);`),
  run(`const down = ns.toSorted(${DOWN}); return [down, _.sortedIndex(ns, 1)];`),
  run("return _.sortedIndex(names.toSorted(), 'x');"),
  run("rows.sort((a, b) => a.age - b.age || a.start - b.start); return _.sortedIndexBy(rows, row, 'age');"),
  run('rows.sort((a, b) => b.age - a.age); return binarySearch(rows, 1, (r, age) => age - r.age);'),
  run(
    'rows.sort((a, b) => a.age - b.age); return binarySearch(rows, 1, (r, n) => (r.age < n ? -1 : r.age > n ? 1 : 0));',
  ),
  `import { collate } from 'unseen'; ${run(`return binarySearch(names.toSorted(${LOCALE}), 'x', (a, b) => collate(a, b) || 0);`)}`,
  // no-default-sort reports this one.
  run(`return binarySearch(ns.toSorted(), 1, ${DOWN});`),

  {
    code: run('return «_.sortedUniq»(_.sortBy(names, (name) => name.toLowerCase()));'),
    suggested: run('return _.uniq(_.sortBy(names, (name) => name.toLowerCase()));'),
  },
  likely("return «_.sortedUniqBy»(_.sortBy(rows, 'age'), 'name');"),
  likely("return «_.sortedUniq»(_.sortBy(rows, 'age').map((r) => r.name));"),
  run(`return _.sortedUniq(ns.toSorted(${DOWN}));`),
  run(`return _.sortedUniq(names.toSorted(${LOCALE}));`),
  run("return _.sortedUniqBy(rows.toSorted((a, b) => a.age - b.age || a.start - b.start), 'age');"),
]);

const loop = (test: string, list = 'list') => `
  let low = 0, high = ${list}.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (${test}) low = middle + 1;
    else high = middle;
  }
  return low;`;
const HELPER = `export function lowerBound(list, value, compare) { ${loop('compare(list[middle], value) < 0')} }`;
const js = (code: string, more = {}) => ({ code, filename: 'file.js', ...more });
const inline = (order: string, test: string) =>
  js(`export function at(list, x) { list.sort(${order}); ${loop(test)} }`);
const index = (order: string, test: string, more = '') =>
  js(`export class Index {
    constructor(names) { this.names = [...names].sort(${order}); }
    at(x) { ${loop(test, 'this.names')} }
    ${more}
  }`);

testRule('consistent-order', [
  inline(DOWN, '«list[middle] < x»'),
  inline(UP, '«x < list[middle]»'),
  inline('(a, b) => b.time - a.time', '«list[middle].time <= x»'),
  inline(LOCALE, '«list[middle] < x»'),
  index('', '«x.localeCompare(this.names[middle]) > 0»'),
  js(`${HELPER} export const at = (ns) => «lowerBound»(ns.toSorted(${DOWN}), 1, ${UP});`),

  inline(UP, 'list[middle] < x'),
  inline(DOWN, 'list[middle] > x'),
  inline(DOWN, 'x < list[middle]'),
  inline(DOWN, 'list[middle] < list[high]'),
  inline(DOWN, 'list[middle] < x !== isDescending'),
  index(LOCALE, 'x.localeCompare(this.names[middle]) > 0'),
  index(DOWN, 'this.names[middle] < x', `prepare() { this.names.sort(${UP}); }`),
  js(`${HELPER} export const at = (ns) => lowerBound(ns.toSorted(${DOWN}), 1, ${DOWN});`),
]);
