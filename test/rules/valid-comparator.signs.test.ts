import { suggested } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });
const faulty = (body, rest = {}) => js(`rows.sort(«(a, b) =>» ${body});`, rest);
const bothWays = (body) => faulty(body, { message: 'orders its arguments both ways' });
const silent = (body, rest = {}) => js(`rows.sort((a, b) => ${body});`, rest);

const ONE_SIGN = [
  'Math.abs(a.n - b.n)',
  'a.group - b.group || Math.abs(a.n - b.n)',
  '(a === b ? 0 : 1)',
  '(a.n !== b.n ? -1 : 0)',
  '(a > b ? 1 : a < b ? 1 : 0)',
  'a.group - b.group || (a.n > b.n ? 1 : a.n < b.n ? 1 : 0)',
  'a.n + b.n',
  '(a.x < b.y ? -1 : 1)',
  'a.n ?? 0 - (b.n ?? 0)',
  "(a.unit === 'kg' || b.unit === 'kg' ? -1 : 1)",
  "{ if (!a || !b) return 1; return a.get('n') > b.get('n') ? 1 : -1; }",
  '(a.userId === viewer ? -1 : a.joined < b.joined ? -1 : 1)',
  '(a.term.toLowerCase() < b.term.toUpperCase() ? -1 : 1)',
];

const ONLY_TIES = [
  '(a.n < b.n ? -1 : 1)',
  '(a.term.toLowerCase() < b.term.toLowerCase() ? -1 : 1)',
  '(a === b ? 0 : a.n < b.n ? -1 : 1)',
  'a.n - b.n || (a.id === b.id ? 0 : 1)',
  'a.n - b.n || 1',
  '(a.x + a.y - (b.x + b.y) > 0 ? 1 : -1)',
  "a.term.localeCompare(b.term, 'en', { sensitivity: 'base' }) || 1",
  '(a.price.sub(b.price).isNegative() ? -1 : 1)',
];

const OPAQUE_ORDERS = [
  'a.price.sub(b.price).toNumber()',
  'a.rate.times(a.hours).minus(b.rate.times(b.hours)).toNumber()',
  'Number(b.price.toDec().sub(a.price.toDec()).toString())',
  'dayjs(a.due).diff(dayjs(b.due))',
  'dayjs(a.due).diff(b.due)',
  'a.due.diff(b.due).milliseconds',
  "a.due.diff(b.due).as('seconds')",
  '-byPlace(a.place, b.place)',
  '(a.price.gt(b.price) ? 1 : a.price.lt(b.price) ? -1 : 0)',
];

testRule('valid-comparator', [
  ...ONE_SIGN.map(bothWays),
  js(
    'use(rows.filter((row) => row.isSeenAt).sort(«(a, b) =>» (a.id === me ? -1 : a.isSeenAt < b.isSeenAt ? -1 : 1)));',
  ),
  faulty('(a.n || 0) - (b.n || 99)'),
  js("rows.filter((row) => row.unit !== hidden).sort(«(a, b) =>» (a.unit === 'kg' || b.unit === 'kg' ? -1 : 1));"),
  ...ONLY_TIES.map((body) => silent(body)),
  faulty('(a.needs.has(b.id) ? 1 : b.needs.has(a.id) ? -1 : 0)', { message: 'ties one value with two others' }),
  suggested(faulty('Math.abs(a.n - b.n)'), 'Math.abs(a.n - b.n)', 'a.n - b.n'),
  suggested(faulty('a.n ?? 0 - (b.n ?? 0)'), 'a.n ?? 0', '(a.n ?? 0)'),
  suggested(faulty('a.n || 0 - b.n || 0'), 'a.n || 0 - b.n || 0', '(a.n || 0) - (b.n || 0)'),
  suggested(faulty('{ if (!a || !b) return 1; return a.n - b.n; }'), 'return 1', 'return Number(!a) - Number(!b)'),
  suggested(faulty('(a.x < b.y ? -1 : a.x > b.y ? 1 : 0)'), 'b.y ? -1 : a.x > b.y', 'b.x ? -1 : a.x > b.x'),

  ...OPAQUE_ORDERS.flatMap((order) => [
    faulty(`{ if (a.withdrawn) return 1; return ${order}; }`),
    silent(`{ if (a.withdrawn !== b.withdrawn) return a.withdrawn ? 1 : -1; return ${order}; }`),
  ]),

  suggested(
    faulty('{ const x = a.term.trim(), y = b.term; return x < y ? -1 : x > y ? 1 : 0; }'),
    'b.term',
    'b.term.trim()',
  ),
  suggested(
    js('rows.sort((a, b) => «a.toLowerCase().localeCompare(b.toLocaleLowerCase())»);', {
      message: 'normalised differently',
    }),
    'toLocaleLowerCase',
    'toLowerCase',
  ),
  js('rows.sort((a, b) => «a.getSize() - b.size»);', { level: 'possible', message: 'read differently' }),
  js('rows.sort((a, b) => «deburr(a.term).localeCompare(b.term)»);', { level: 'possible' }),
  silent('a.term.trim().toLowerCase().localeCompare(b.term.toLowerCase().trim())'),
  silent('Number(a.size) - b.size'),
]);

testRule('consistent-ties', [
  ...ONE_SIGN.map((body) => silent(body)),
  ...ONLY_TIES.map((body) => faulty(body, { level: 'possible' })),
  silent(
    '{ if (first && a[first] !== b[first]) return a[first] - b[first]; return second && a[second] < b[second] ? -1 : 1; }',
    { level: 'certain' },
  ),
  silent(
    '(a.n === b.n ? 0 : a.n === null || a.n === undefined ? -1 : b.n === null || b.n === undefined ? 1 : a.n - b.n || a.m - b.m)',
    { level: 'certain' },
  ),
]);
