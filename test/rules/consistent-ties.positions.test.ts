import { testRule } from '../support/rule-tests.js';

const NEVER_ZERO = '(a, b) => (a.n < b.n ? -1 : 1)';
const MARKED = '«(a, b) =>» (a.n < b.n ? -1 : 1)';
const MENDED = '(a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0)';

const js = (code: string, more = {}) => ({ code, filename: 'file.js', ...more });
const fixed = (code: string, message: string) =>
  js(code.replace('$', MARKED), { message, output: code.replace('$', MENDED) });

testRule('consistent-ties', [
  js(`import Queue from 'tinyqueue'; export const queue = new Queue([], ${NEVER_ZERO});`),
  js(`import { Order } from 'effect'; export const order = Order.make(${NEVER_ZERO});`),
  // consistent-order reports this one.
  js(
    `import BTree from 'sorted-btree'; const tree = new BTree([], ${NEVER_ZERO}); export const has = (key) => tree.has(key);`,
  ),
  // Never giving 0 is a way to keep tied keys in a tree that is only walked.
  js(`import BTree from 'sorted-btree'; export const tree = new BTree([], ${MARKED});`, { level: 'possible' }),
  fixed("import { least } from 'd3-array'; export const f = (list) => least(list, $);", 'come back with nothing'),
  fixed(
    "import { sortWith } from 'ramda'; export const f = sortWith([$, (a, b) => a.m - b.m]);",
    'the comparators after it',
  ),
  js(`import { sortWith } from 'ramda'; export const f = sortWith([(a, b) => a.m - b.m, ${MARKED}]);`, {
    level: 'possible',
  }),
]);
