import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import { BigNumber } from 'bignumber.js';
import { Long, ObjectId, UUID } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime, Duration, Interval } from 'luxon';
import moment from 'moment';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkComparator, checkEquality, compare, compareBy, equals, hash } from '../../src/runtime/index.js';
import { structural, ValueSet } from '../../src/runtime/index.js';

const hex = (n: number, length: number) => n.toString(16).padStart(length, '0');
const day = (n: number) => new Temporal.PlainDate(2020, 1, 1).add({ days: n });
const instant = (n: number) => Temporal.Instant.fromEpochNanoseconds(BigInt(n));

type Make = (n: number) => object;

/** Each gives unequal values, in rising order if the type has one. */
const withEquals: Record<string, Make> = {
  ObjectId: (n) => new ObjectId(hex(n, 24)),
  UUID: (n) => new UUID(hex(n, 32)),
  Long: (n) => new Long(0, n),
  Decimal: (n) => new Decimal(n).times('1e-400'),
  'luxon DateTime': (n) => DateTime.fromMillis(n),
  'luxon Duration': (n) => Duration.fromObject({ minutes: n }),
  'luxon Interval': (n) => Interval.fromDateTimes(DateTime.fromMillis(0), DateTime.fromMillis(n)),
  Instant: instant,
  ZonedDateTime: (n) => instant(n).toZonedDateTimeISO('UTC'),
  PlainDate: day,
  PlainDateTime: (n) => new Temporal.PlainDateTime(2020, 1, 1, 1, 0, 0, 0, 0, n),
  PlainTime: (n) => new Temporal.PlainTime(0, 0, 0, n),
  PlainYearMonth: (n) => new Temporal.PlainYearMonth(1500 + n, 1),
  PlainMonthDay: (n) => new Temporal.PlainMonthDay(1, 1 + n),
};

const byReference: Record<string, Make> = {
  dayjs: (n) => dayjs(n),
  moment: (n) => moment(n),
  BigNumber: (n) => new BigNumber('1e30').plus(n),
  Big: (n) => new Big('1e30').plus(n),
  'Temporal Duration': (n) => Temporal.Duration.from({ minutes: n }),
};

const everyType = Object.entries({ ...withEquals, ...byReference });
const unordered = ['ObjectId', 'UUID', 'Long', 'luxon Interval', 'PlainMonthDay'];

afterEach(() => vi.restoreAllMocks());

describe('equals and hash', () => {
  test('values of two types are unequal, and nothing throws', () => {
    const samples = everyType.flatMap(([, make]) => [make(0), make(1)]);
    for (const a of samples) expect(samples.filter((b) => equals(a, b))).toHaveLength(1);
  });

  test('an error between two objects of one class is not hidden', () => {
    vi.spyOn(ObjectId.prototype, 'equals').mockImplementation(() => {
      throw new Error('broken');
    });
    expect(() => equals(new ObjectId(), new ObjectId())).toThrow('broken');
  });

  test.each(Object.entries(withEquals))('%s: 1,000 keys take under 3,000 calls of equals', (name, make) => {
    const count = name === 'PlainMonthDay' ? 31 : 1000;
    const spy = vi.spyOn(Object.getPrototypeOf(make(0)) as { equals(): boolean }, 'equals');
    const set = new ValueSet(Array.from({ length: count }, (_, n) => make(n)));
    for (let n = 0; n < count; n++) expect(set.has(make(n))).toBe(true);
    expect(set.size).toBe(count);
    expect(spy.mock.calls.length).toBeGreaterThanOrEqual(count);
    expect(spy.mock.calls.length).toBeLessThan(3 * count);
  });

  const id = 'abcdef0123456789abcdef01';
  const wrappedId = { toHexString: () => id.toUpperCase(), equals: (other: ObjectId) => other.toHexString() === id };
  test.each<[string, object, object]>([
    ['0 and -0.00', new Decimal(0), new Decimal('-0.00')],
    ['trailing zeros', new Decimal('1.50'), new Decimal('0.75').times(2)],
    ['infinities', new Decimal(Infinity), new Decimal(1).div(0)],
    ['Decimals with other settings', new Decimal(1000), new (Decimal.clone({ toExpPos: 1 }))(1000)],
    ['ids in either case', new ObjectId(id), new ObjectId(id.toUpperCase())],
    ['an id and a wrapper that it accepts', new ObjectId(id), wrappedId],
    ['signed and unsigned', Long.fromInt(1), Long.fromInt(1, true)],
    ['units of zero', Duration.fromObject({ hours: 1, days: 2 }), Duration.fromObject({ days: 2, years: 0, hours: 1 })],
    [
      'two names of a zone',
      instant(0).toZonedDateTimeISO('Asia/Kolkata'),
      instant(0).toZonedDateTimeISO('Asia/Calcutta'),
    ],
    ['a date and its midnight', day(0), day(0).toPlainDateTime()],
    ['the same in another calendar', day(0).withCalendar('gregory'), day(0).withCalendar('gregory').toPlainDateTime()],
  ])('%s are equal and hash alike', (_, a, b) => {
    expect([equals(a, b), equals(b, a), hash(a)]).toEqual([true, true, hash(b)]);
  });

  test('the laws hold across all types, with invalid values', () => {
    const invalid = [new Decimal(NaN), DateTime.invalid('test'), Duration.invalid('test'), Interval.invalid('test')];
    checkEquality([...everyType.flatMap(([, make]) => [make(0), make(0)]), ...invalid], structural);
  });

  test.each(Object.entries(byReference))('%s equals only itself', (_, make) => {
    expect(equals(make(1), make(1))).toBe(false);
  });
});

describe('compare', () => {
  test.each(everyType.filter(([name]) => !unordered.includes(name)))('%s goes by its own order', (_, make) => {
    expect([compare(make(9), make(10)), compare(make(9), make(9)), compare([make(10)], [make(9)])]).toEqual([-1, 0, 1]);
    checkComparator([...[10, 9, 0, 9, 100].map(make), null], compare);
  });

  test.each<[string, () => object]>([
    ['dayjs', () => dayjs(NaN)],
    ['moment', () => moment.invalid()],
    ['luxon DateTime', () => DateTime.invalid('test')],
    ['luxon Duration', () => Duration.invalid('test')],
    ['Decimal', () => new Decimal(NaN)],
    ['BigNumber', () => new BigNumber(NaN)],
  ])('an invalid %s comes last in either direction', (name, makeInvalid) => {
    const make = { ...withEquals, ...byReference }[name];
    const values = [makeInvalid(), make(1), make(2)];
    const sorted = (descending: boolean) => [0, 1, 2].sort(compareBy((at) => values[at], { descending }));
    expect([sorted(false), sorted(true)].join(' ')).toBe('1,2,0 2,1,0');
    checkComparator([...values, makeInvalid()], compare);
  });

  test('two types, or a type with no order, get a TypeError', () => {
    for (const [name, make] of everyType) {
      for (const [otherName, makeOther] of [...everyType, ['Date', (n: number) => new Date(n)] as const]) {
        if (name === otherName && !unordered.includes(name)) continue;
        expect(() => compare(make(1), makeOther(2)), `${name}, ${otherName}`).toThrow(/no common order/);
      }
    }
    expect(() => compare(structuredClone(dayjs(1)), structuredClone(dayjs(2)))).toThrow(TypeError);
    expect(() => compare(Temporal.Duration.from('P1M'), Temporal.Duration.from('P30D'))).toThrow(TypeError);
  });
});
