import { testRule } from '../support/rule-tests.js';

const IMPORT = "import { compare } from 'equality-comparers';\n\n";
const two = (type, body, before = '') => `${before}export const f = (a: ${type}, b: ${type}) => ${body};`;
const POINT = 'interface Point { x: number; y: number }\n';
const version = (members) =>
  `class Version { constructor(readonly major: number, readonly minor: number) {} ${members} }\n`;
const COMPARE_BY = `function compareBy<T, K>(key: (item: T) => K) {
  return (a: T, b: T) => { const x = key(a), y = key(b); return x < y ? -1 : x > y ? 1 : 0; };
}\n`;
const MAX_BY = `function maxBy<T, K>(items: T[], key: (item: T) => K) {
  let best: T | undefined, top: K | undefined;
  for (const item of items) { const k = key(item); if (top === undefined || k > top!) { best = item; top = k; } }
  return best;
}\n`;
const DECIMAL = "import Decimal from 'decimal.js';\n";
const SEMVER = "import { SemVer } from 'semver';\n";
const TEMPORAL = "import { Temporal } from '@js-temporal/polyfill';\n";
const ROW = 'interface Row { rank: [number, number]; size: number; at: Date }\n';
const rows = (before, body) => `${before}${ROW}export const f = (rows: Row[]) => ${body};`;

testRule('no-object-ordering', [
  // Arrays and tuples
  ...['<', '>', '<=', '>='].map((operator) => ({
    code: two('[number, number]', `«a ${operator} b»`),
    message: '[100, 1] is not greater than [20, 1]',
    suggestions: [IMPORT + two('[number, number]', `compare(a, b) ${operator} 0`)],
  })),
  two('readonly number[]', '«a < b»'),
  two('Uint8Array', '«a < b»'),
  two('[string, number]', '«a < b»'),
  two('Date[]', '«a < b»'),
  { code: 'export const f = (a, b) => «[a.major, a.minor] < [b.major, b.minor]»;', filename: 'file.js' },
  { code: 'export const f = (version) => «version >= [1, 10]»;', filename: 'file.js' },
  two('string', "«a.split('.').map(Number) > b.split('.').map(Number)»"),
  { code: two('string', "«a.split('.') > b.split('.')»"), level: 'likely' },
  { code: two('[string, string]', '«a < b»'), level: 'likely', message: 'Ann Lee' },
  two('[boolean, 0 | 1 | 2]', 'a < b'),
  {
    code: two('number[]', '(«a < b» ? -1 : b < a ? 1 : 0)'),
    suggested: IMPORT + two('number[]', '(compare(a, b) < 0 ? -1 : compare(b, a) < 0 ? 1 : 0)'),
  },

  // Beside a number
  { code: two('string[]', '«a > 0»'), message: 'NaN', suggestions: [two('string[]', 'a.length > 0')] },
  { code: two('Set<string>', '«2 <= a»'), message: 'always false', suggestions: [two('Set<string>', '2 <= a.size')] },
  { code: two('number[]', '«a > 17»'), level: 'possible' },
  'const count = async () => 1; export const f = () => «count() > 5»;',
  two('string', 'a.match(/\\d+/)! > 1'),
  two('number[]', 'a.slice(-1) > 0'),
  two('[number]', 'a > 0'),

  // Objects
  {
    code: two('Point', '«a < b»', POINT),
    message: '[object Object]',
    suggestions: [two('Point', 'a.x < b.x', POINT), two('Point', 'a.y < b.y', POINT)],
  },
  { code: two('Set<number>', '«a <= b»'), message: '[object Set]' },
  two('Map<string, number>', '«a > b»'),
  two('Version', '«a > b»', version('')),
  {
    code: two('Version', '«a > b»', version('compareTo(other: Version) { return this.major - other.major; }')),
    suggestions: [
      two('Version', 'a.compareTo(b) > 0', version('compareTo(other: Version) { return this.major - other.major; }')),
    ],
  },
  {
    code: two('Version', '«a > b»', version('toString() { return `${this.major}.${this.minor}`; }')),
    message: '100 is not greater than 20',
  },
  two('Version', '«a > b»', version('valueOf() { return String(this.major); }')),
  two('Version', '«a > b»', version("toString() { return [this.major, this.minor].join('.'); }")),
  {
    code: two('Version', '«a > b»', version("valueOf(): never { throw new TypeError('Use compare'); }")),
    message: 'throws',
  },
  { code: two('{ compareTo(other: unknown): number }', '«a > b»'), level: 'possible' },
  { code: two('{ toString(): string; compareTo(other: unknown): number }', '«a > b»'), level: 'possible' },
  { code: `${POINT}export const f = (a: Point, b: any) => «a > b»;`, level: 'likely' },

  // Values that have an order
  ...[
    'number',
    'string',
    'bigint',
    'Date',
    'URL',
    'Buffer',
    'any',
    'object',
    'number | number[]',
    'Number',
    '{ length: number }',
    '{ valueOf(): number }',
    '{ [Symbol.toPrimitive](hint: string): number; id: string }',
    "number & { __brand: 'cents' }",
  ].map((type) => two(type, 'a < b')),
  'export const f = <T>(a: T, b: T) => a < b;',
  two('Version', 'a > b', version('valueOf() { return this.major * 1000 + this.minor; }')),
  two('Version', 'a > b', version('[Symbol.toPrimitive]() { return this.major; }')),
  two('Version', 'a > b', version("toString() { return `${this.major}-${String(this.minor).padStart(2, '0')}`; }")),
  two('Version', 'a > 5', version('toString() { return String(this.major); }')),
  two('Id', 'a > b', 'class Id { constructor(readonly text: string) {} toString() { return this.text; } }\n'),
  two('Day', 'a > b', "class Day extends Date { label = ''; }\n"),
  two('Day', 'a > b', "import { Base } from 'unseen';\nclass Day extends Base { label = ''; }\n"),
  two('Day', 'a > b', "import { Base } from 'unseen';\ninterface Day extends Base { label: string }\n"),
  two('Unit', 'a > b', "abstract class Unit { name = ''; abstract valueOf(): number; }\n"),
  two('Unit', 'a > b', "class Unit { name = ''; }\nexport class Metre extends Unit { valueOf() { return 1; } }\n"),
  two(
    'Cash',
    'a > b',
    'interface Cash { cents: number }\nexport class Euro implements Cash { cents = 0; valueOf() { return this.cents; } }\n',
  ),
  {
    code: 'class A { n = 1; }\nA.prototype.valueOf = function () { return this.n; };\nexport const f = () => new A() < new A();',
    filename: 'file.js',
  },

  // Through helpers
  { code: rows(COMPARE_BY, 'rows.sort(compareBy(«(row) => row.rank»))'), message: '`compareBy` orders' },
  rows(COMPARE_BY, 'rows.sort(compareBy(«(row: Row) => [row.size, row.size]»))'),
  rows(COMPARE_BY, '[rows.sort(compareBy((row) => row.size)), rows.sort(compareBy(«({ rank }) => rank»))]'),
  rows(MAX_BY, 'maxBy(rows, «(row) => row.rank»)'),
  rows(
    `${COMPARE_BY}const sortBy = <T, K>(list: T[], key: (item: T) => K) => list.toSorted(compareBy(key));\n`,
    'sortBy(rows, «(row) => row.rank»)',
  ),
  rows(
    'const by = (key: string) => (a: any, b: any) => (a[key] < b[key] ? -1 : a[key] > b[key] ? 1 : 0);\n',
    "[rows.sort(by(«'rank'»)), rows.sort(by('size'))]",
  ),
  rows(
    'const max = <T>(a: T, b: T) => (a > b ? a : b);\n',
    '[max(«rows[0].rank», rows[1].rank), max(1, 2), max(rows[0].at, rows[1].at)]',
  ),
  two('number[][]', 'largest(«a»)', 'const largest = <T>(list: T[]) => list.reduce((x, y) => (x > y ? x : y));\n'),
  two('number[]', 'max(a, b)', 'const max = (x: number[], y: number[]) => («x > y» ? x : y);\n'),
  rows(COMPARE_BY, 'rows.sort(compareBy((row) => row.at))'),
  rows(MAX_BY, 'maxBy(rows, (row) => row.size)'),
  ...['Array.isArray(x)', "typeof x === 'object'", 'x instanceof Array', 'x.length', 'isList(x)'].map((test) =>
    two(
      'number[]',
      'less(a, b)',
      `const isList = (x: any) => !!x;\nconst less = (x: any, y: any) => (${test} ? x[0] < y[0] : x < y);\n`,
    ),
  ),
  two('number[]', 'less(a, b)', 'function less(x: any, y: any) { x = Number(x); y = Number(y); return x < y; }\n'),

  // The values of libraries
  {
    code: two('Decimal', '«a > b»', DECIMAL),
    message: 'Decimal values as text, since their `valueOf` gives no number: 100 is not greater than 20',
    suggestions: [two('Decimal', 'a.gt(b)', DECIMAL)],
  },
  {
    code: two('Decimal', '(«a < b» ? -1 : a > b ? 1 : 0)', DECIMAL),
    suggestions: [two('Decimal', '(a.lt(b) ? -1 : a.gt(b) ? 1 : 0)', DECIMAL)],
  },
  two('Decimal', '«a.plus(1) >= b»', DECIMAL),
  two('Decimal', "«a > '20'»", DECIMAL),
  two('Decimal', 'a > 5', DECIMAL),
  two('Decimal', 'a.toNumber() > b.toNumber()', DECIMAL),
  { code: `${DECIMAL}export const f = (a: Decimal, b: any) => «a > b»;`, level: 'possible' },
  { code: "const BN = require('bn.js');\nexports.f = (a, b) => «new BN(a) <= new BN(b)»;", filename: 'file.cjs' },
  two('Big', '«a < b»', "import type Big from 'big.js';\n"),
  two('BigNumber', '«a < b»', "import { BigNumber } from 'bignumber.js';\n"),
  {
    code: two('SemVer', '«a > b»', SEMVER),
    message: '1.10.0 comes before 1.9.0',
    suggestions: [two('SemVer', 'a.compare(b) > 0', SEMVER)],
  },
  {
    code: two('Temporal.PlainDate', '«a < b»', TEMPORAL),
    message: 'throws',
    suggestions: [two('Temporal.PlainDate', 'Temporal.PlainDate.compare(a, b) < 0', TEMPORAL)],
  },
  { code: two('Temporal.Instant', '«a < b»', TEMPORAL.replace('import', 'import type')), suggestions: [] },
  two('Temporal.Instant', '«a < Date.now()»', TEMPORAL),
  two('Dayjs', 'a < b', "import type { Dayjs } from 'dayjs';\n"),
  two('Moment', 'a < b', "import type { Moment } from 'moment';\n"),
  two('DateTime', 'a < b', "import type { DateTime } from 'luxon';\n"),
  two('ObjectId', 'a < b', "import type { ObjectId } from 'bson';\n"),
  two('{ price: Decimal }[]', 'a.sort(compareBy(«(line) => line.price»))', DECIMAL + COMPARE_BY),

  // Through libraries
  rows("import _ from 'lodash';\n", '_.sortBy(rows, «(row) => [row.size, row.size]»)'),
  rows("import maxBy from 'lodash/maxBy';\n", "maxBy(rows, «'rank'»)"),
  rows("import { orderBy } from 'lodash';\n", "orderBy(rows, ['size', «'rank'»], ['asc', 'desc'])"),
  rows("import * as R from 'ramda';\n", 'rows.sort(R.ascend(«(row: Row) => row.rank»))'),
  rows("import _ from 'lodash';\n", "_.sortBy(rows, [(row) => row.size, 'at'])"),
  rows("import _ from 'underscore';\n", "_.sortBy(rows, ['rank', 0])"),
]);
