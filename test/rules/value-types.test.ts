import { testRule } from '../support/rule-tests.js';

const DAYJS = `import dayjs, { type Dayjs } from 'dayjs';`;
const BSON = `import { ObjectId } from 'bson';`;
const DECIMAL = `import Decimal from 'decimal.js';`;
const TEMPORAL = `import { Temporal } from '@js-temporal/polyfill';`;
const LUXON = `import { DateTime } from 'luxon';`;
const MOMENT = `import moment from 'moment';`;
const MONEY = { valueTypes: [{ name: 'Money', equals: 'matches', compare: 'against' }] };

/** An import, a type, its test of equality and its comparator. */
const TYPES = [
  [DAYJS, 'Dayjs', 'a.isSame(b)', 'a.diff(b)'],
  [DAYJS, 'dayjs.Dayjs', 'a.isSame(b)', 'a.diff(b)'],
  [MOMENT, 'moment.Moment', 'a.isSame(b)', 'a.diff(b)'],
  [MOMENT, 'moment.Duration', 'a.asMilliseconds() === b.asMilliseconds()', 'a.asMilliseconds() - b.asMilliseconds()'],
  [LUXON, 'DateTime', 'a.equals(b)'],
  [`import * as luxon from 'luxon';`, 'luxon.Duration', 'a.equals(b)', 'a.toMillis() - b.toMillis()'],
  [TEMPORAL, 'Temporal.PlainDate', 'a.equals(b)'],
  ['', 'Temporal.Instant', 'a.equals(b)'],
  [TEMPORAL, 'Temporal.Duration', 'Temporal.Duration.compare(a, b) === 0', 'Temporal.Duration.compare(a, b)'],
  [DECIMAL, 'Decimal', 'a.equals(b)', 'a.comparedTo(b)'],
  [`import { Prisma } from '@prisma/client';`, 'Prisma.Decimal', 'a.equals(b)', 'a.comparedTo(b)'],
  [`import Big from 'big.js';`, 'Big', 'a.eq(b)', 'a.cmp(b)'],
  [`import BigNumber from 'bignumber.js';`, 'BigNumber', 'a.eq(b)', 'a.comparedTo(b) ?? 0'],
  [`import BN from 'bn.js';`, 'BN', 'a.eq(b)', 'a.cmp(b)'],
  [BSON, 'ObjectId', 'a.equals(b)'],
  [`import mongoose from 'mongoose';`, 'mongoose.Types.ObjectId', 'a.equals(b)'],
  [`import type { SemVer } from 'semver';`, 'SemVer', 'a.compare(b) === 0', 'a.compare(b)'],
];

const pair = (head: string, type: string, body: string) =>
  `${head} export const f = (a: ${type}, b: ${type}) => ${body};`;
const list = (head: string, type: string, body: string) =>
  `${head} export const f = (list: ${type}[], one: ${type}) => ${body};`;
const suggests = (write: (body: string) => string, before: string, after: string) => ({
  code: write(before),
  suggested: write(after),
});
const certainlySilent = (code: string) => ({ code, level: 'certain' as const });

testRule('no-reference-equality', [
  ...TYPES.map(([head, type, test]) => suggests((body) => pair(head, type, body), '«a === b»', test)),
  suggests((body) => pair(DAYJS, 'Dayjs', body), '«a !== b»', '!a.isSame(b)'),
  suggests((body) => pair(BSON, 'ObjectId | undefined', body), '«a === b»', 'a?.toHexString() === b?.toHexString()'),
  { code: pair(LUXON, 'DateTime', `«a.startOf('week') === b.startOf('week')»`), message: 'always false' },
  { code: pair(DECIMAL, 'Decimal', '«a.plus(1).times(2) !== b»'), message: 'always true' },
  { code: pair(DAYJS, 'string', '«dayjs(a) === dayjs(b)»'), message: 'new Dayjs' },
  { code: pair(MOMENT, 'moment.Moment', `«a.startOf('day') === b»`), message: 'by reference, not by value' },
  {
    code: `const parse = require('semver/functions/parse'); exports.f = (a, b) => «parse(a) === parse(b)»;`,
    filename: 'file.cjs',
  },
  {
    code: `/** @param {import('dayjs').Dayjs} a\n@param {import('dayjs').Dayjs} b */ export const f = (a, b) => «a === b»;`,
    filename: 'file.js',
  },
  ...[
    'interface Money { cents: number }',
    'type Money = { cents: number };',
    `import type { Money } from '@acme/money';`,
  ].map((head) => ({
    ...suggests((body) => pair(head, 'Money', body), '«a === b»', 'a.matches(b)'),
    settings: MONEY,
  })),
  {
    code: pair(`import type { Money } from 'other';`, 'Money', 'a === b'),
    settings: { valueTypes: [{ name: 'Money', package: '@acme/money' }] },
  },
  pair(DAYJS, 'Dayjs', 'a === b || a.isSame(b)'),
  pair(DECIMAL, 'Decimal', 'a === b || a.eq(b)'),
  pair(`import { SemVer } from 'semver';`, 'SemVer', 'a === b || a.compare(b) === 0'),
  pair(`import BN from 'bn.js';`, 'BN', 'a === b || a.cmp(b) === 0'),
  pair(DAYJS, 'Dayjs', 'a.year() === b.year() && a.valueOf() === b.valueOf()'),
  pair(`import type { ObjectId } from 'mongoose';`, 'ObjectId', 'a === b'),
  pair(`import type { Decimal } from 'another-decimal';`, 'Decimal', 'a === b'),
  `${DAYJS} export const changed = (previous: Dayjs, next: Dayjs) => previous !== next;`,
  {
    code: `${MOMENT} export function f() { const a = moment(); const b = a.add(1, 'day'); return «a === b»; }`,
    message: 'not by value',
  },
]);

testRule('no-default-sort', [
  ...TYPES.map(([head, type, , order]) => {
    const write = (body: string) => list(head, type, body);
    return order ? suggests(write, 'list.«sort()»', `list.sort((a, b) => ${order})`) : write('list.sort()');
  }),
  { code: list(DAYJS, 'string', 'list.map((text) => dayjs(text)).«sort()»'), message: 'Friday' },
  {
    ...suggests(
      (body) => list(`import type { Money } from 'money';`, 'Money', body),
      'list.«sort()»',
      'list.sort((a, b) => a.against(b))',
    ),
    settings: MONEY,
  },
]);

testRule('no-reference-search', [
  suggests((body) => list(DAYJS, 'Dayjs', body), 'list.includes(«one»)', 'list.some((item) => item.isSame(one))'),
  list(BSON, 'ObjectId', 'list.indexOf(«one») !== -1'),
  list('', 'Date', 'list.includes(«one»)'),
  list(DECIMAL, 'Decimal', 'list.includes(«one.abs()»)'),
  list(`${BSON} import _ from 'lodash';`, '{ id: ObjectId }', '_.uniqBy(list, «(row) => row.id»)'),
  certainlySilent(list(DAYJS, 'Dayjs', 'list.splice(list.indexOf(one), 1)')),
  certainlySilent(
    list(
      DAYJS,
      'Dayjs',
      '{ const late = list.filter((day) => day > one); return list.filter((day) => !late.includes(day)); }',
    ),
  ),
  certainlySilent(
    `import { Types } from 'mongoose'; export const f = (post: { likes: Types.ObjectId[] }, id: Types.ObjectId) => post.likes.includes(id);`,
  ),
  certainlySilent(
    `import { Types } from 'mongoose'; export const f = (post: { likes: Types.ObjectId[] }, id: string) => post.likes.includes(new Types.ObjectId(id));`,
  ),
]);

testRule('no-reference-key', [
  {
    code: list(BSON, '{ id: ObjectId }', '[...new «Set»(list.map((row) => row.id))]'),
    suggested: `${BSON}\nimport { ValueSet, by } from 'equality-comparers'; export const f = (list: { id: ObjectId }[], one: { id: ObjectId }) => [...new ValueSet(list.map((row) => row.id), by((key) => key.toHexString()))];`,
  },
  list(BSON, '{ id: ObjectId }', 'new «Map»(list.map((row) => [row.id, row])).get(one.id)'),
  list(
    '',
    'Date',
    '{ const counts = new «Map»<Date, number>(); for (const day of list) counts.set(day, (counts.get(day) ?? 0) + 1); return counts; }',
  ),
  list(`${DECIMAL} import { uniq } from 'lodash';`, 'Decimal', '«uniq»(list)'),
  certainlySilent(
    list(
      BSON,
      '{ id: ObjectId }',
      '{ const ranks = new Map(list.map((row, at) => [row.id, at])); return list.map((row) => ranks.get(row.id)); }',
    ),
  ),
  list(
    DAYJS,
    'Dayjs',
    '{ const texts = new WeakMap<Dayjs, string>(); texts.set(list[0], ""); return texts.get(one); }',
  ),
  list(BSON, 'ObjectId', 'new Set(list.map((id) => id.toHexString())).size'),
]);
