import { testRule } from '../support/rule-tests.js';

const ASCENDING = 'const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);\n';
const sorting = (list, argument) => `${ASCENDING}export const f = (rows) => ${list}.sort(${argument});`;

testRule('no-object-ordering', [
  { code: sorting('rows.map((row) => ({ id: row.id }))', '«ascending»'), message: '[object Object]' },
  sorting('[[10, 1], [9, 2]]', '«ascending»'),
  sorting('rows', 'ascending'),
  sorting('rows.map((row) => new Date(row))', 'ascending'),
  sorting('rows.map((row) => ({ valueOf: () => row.id }))', 'ascending'),
]);
