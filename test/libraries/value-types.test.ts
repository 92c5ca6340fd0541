// Each row of the two tables of value types, against the installed library. Prisma and mongoose are in test/install.
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { VALUE_TYPES } from '../../src/knowledge/value-type-table.js';
import { LIBRARY_CLASSES } from '../../src/types/library-classes.js';
import { testValueClass } from '../support/value-classes.js';

const require = createRequire(import.meta.url);
const [dayjs, moment, luxon, polyfill, semver, bson] = 'dayjs moment luxon @js-temporal/polyfill semver bson'
  .split(' ')
  .map((name) => require(name));
dayjs.extend(require('dayjs/plugin/utc'));
dayjs.extend(require('dayjs/plugin/timezone'));
const { DateTime, Duration, Interval } = luxon;
const { Temporal } = polyfill;
// The search for fitting arguments also tries texts that are no dates.
moment.suppressDeprecationWarnings = true;

const DAYS = ['2024-01-01T10:00', '2024-01-05T10:00'];
const number = (module: string) => ({
  module: require(module),
  make: (text) => new (require(module))(text),
  texts: ['9', '10'],
});
const temporal = (name: string, ...texts: string[]) => ({
  module: polyfill,
  make: (text) => Temporal[name].from(text),
  texts,
});

/** Two texts in ascending order, which a default sort reverses if it can. */
const SAMPLES = {
  dayjs: { module: dayjs, make: dayjs, texts: DAYS },
  // The zones come with moment-timezone.
  moment: { module: moment, make: moment, texts: DAYS, without: ['tz'] },
  'moment.Duration': { module: moment, make: moment.duration, texts: ['PT9S', 'PT10S'] },
  'luxon.DateTime': { module: luxon, make: (text) => DateTime.fromISO(text), texts: DAYS },
  'luxon.Duration': { module: luxon, make: (text) => Duration.fromISO(text), texts: ['PT9S', 'PT10S'] },
  'luxon.Interval': { module: luxon, make: (text) => Interval.fromISO(`${text}/P9D`), texts: DAYS },
  'Temporal.Instant': temporal('Instant', ...DAYS.map((day) => `${day}Z`)),
  'Temporal.ZonedDateTime': temporal('ZonedDateTime', ...DAYS.map((day) => `${day}[UTC]`)),
  'Temporal.PlainDateTime': temporal('PlainDateTime', ...DAYS),
  'Temporal.PlainDate': temporal('PlainDate', ...DAYS),
  'Temporal.PlainTime': temporal('PlainTime', '09:00', '10:00'),
  'Temporal.PlainYearMonth': temporal('PlainYearMonth', '2024-09', '2024-10'),
  'Temporal.PlainMonthDay': temporal('PlainMonthDay', '09-01', '10-01'),
  'Temporal.Duration': temporal('Duration', 'PT9S', 'PT10S'),
  'decimal.js': number('decimal.js'),
  'big.js': number('big.js'),
  'bignumber.js': number('bignumber.js'),
  'bn.js': number('bn.js'),
  ObjectId: {
    module: bson,
    make: (text) => new bson.ObjectId(text),
    texts: ['9'.repeat(24), 'a'.repeat(24)],
    without: ['ObjectID', 'Types.ObjectId', 'mongo.ObjectId'],
  },
  semver: { module: semver, make: (text) => semver.parse(text), texts: ['1.9.0', '1.10.0'], without: ['default'] },
};

const sampleOf = (id: string) => SAMPLES[id].make(SAMPLES[id].texts[0]);

it('has a sample for each row', () => {
  expect([...Object.keys(SAMPLES), 'prisma'].sort()).toEqual(Object.keys(VALUE_TYPES).sort());
});

describe.each(Object.entries(SAMPLES))('%s', (id, sample) => {
  testValueClass(LIBRARY_CLASSES[id], VALUE_TYPES[id], () => sample, sampleOf);
});
