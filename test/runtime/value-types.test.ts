import dayjs from 'dayjs';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import moment from 'moment';
import { expect, test, vi } from 'vitest';
import { checkEquality, equals, structuralWith, ValueSet, valueType } from '../../src/runtime/index.js';

class Box {
  constructor(public contents?: unknown) {}
}

const days = valueType(dayjs.isDayjs, (day) => day.valueOf());
const moments = valueType(moment.isMoment, (time) => time.valueOf());
const boxes = valueType(
  (value) => value instanceof Box,
  (box) => [box.contents],
);
const comparer = structuralWith(days, moments, boxes);

function expectEqual(a: unknown, b: unknown) {
  expect([comparer.equals(a, b), comparer.equals(b, a), comparer.hash(a)]).toEqual([true, true, comparer.hash(b)]);
}

type Plan = number | readonly [string, ...Plan[]];

const plans = fc.letrec<{ plan: Plan }>((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3 },
    fc.nat(1),
    fc.tuple(fc.constantFrom('dayjs', 'moment'), fc.nat(1)),
    fc.tuple(fc.constantFrom('box', 'array', 'record', 'set', 'map'), tie('plan'), tie('plan')),
  ),
})).plan;

/** With `plain`, a record takes the place of each value type, so that `equals` can serve as the model. */
function build(plan: Plan, plain = false): unknown {
  if (typeof plan === 'number') return plan;
  const [kind, ...rest] = plan;
  const [a, b] = rest.map((part) => build(part, plain));
  if (kind === 'array') return [a, b];
  if (kind === 'record') return { a, b };
  if (kind === 'set') return new Set([a, b]);
  if (kind === 'map') return new Map([[a, b]]).set(b, a);
  if (plain) return { [kind]: a };
  return kind === 'box' ? new Box(a) : kind === 'dayjs' ? dayjs(a as number) : moment(a as number);
}

test('obeys the laws, and agrees with equals on plain data of the same form', () => {
  const property = fc.property(fc.array(plans, { minLength: 4, maxLength: 6 }), (list) => {
    checkEquality(
      [...list, ...list].map((plan) => build(plan)),
      comparer,
    );
    for (const a of list) {
      for (const b of list) expect(comparer.equals(build(a), build(b))).toBe(equals(build(a, true), build(b, true)));
    }
  });
  fc.assert(property, { seed: 15, numRuns: 150 });
});

test('a value equals neither its key nor a value of another type', () => {
  for (const other of [0, [0], moment(0), new Date(0), new Box(0)])
    expect(comparer.equals(dayjs(0), other)).toBe(false);
});

test('follows cycles and long chains through keys', () => {
  const chain = (length: number, end: unknown) => Array.from({ length }).reduce((rest) => new Box(rest), end);
  const ring = (length: number, time: number) => {
    const last = new Box();
    const first = chain(length, last);
    last.contents = new Set([first, dayjs(time)]);
    return first;
  };
  expectEqual(chain(10_000, dayjs(1)), chain(10_000, dayjs(1)));
  expect(comparer.equals(chain(10_000, dayjs(1)), chain(10_000, dayjs(2)))).toBe(false);
  expectEqual(ring(3, 1), ring(3, 1));
  expect(comparer.equals(ring(3, 1), ring(3, 2))).toBe(false);
  const loop = new Box();
  loop.contents = loop;
  expectEqual(loop, chain(5, loop));
});

test('the first type wins, even over an equals method', () => {
  const instants = valueType(DateTime.isDateTime, (time) => time.toMillis());
  const zones = valueType(DateTime.isDateTime, (time) => time.zoneName);
  const [a, b] = ['UTC', 'UTC+1'].map((zone) => DateTime.fromMillis(0, { zone }));
  expect(structuralWith(instants, zones).equals(a, b)).toBe(true);
  expect(structuralWith(zones, instants).equals(a, b)).toBe(false);
});

test('a type for arrays does not claim the entries of a Map', () => {
  const anyOrder = structuralWith(valueType(Array.isArray, (items) => new Set(items)));
  expect(anyOrder.equals({ at: [1, 2] }, { at: [2, 1] })).toBe(true);
  expect(anyOrder.equals(new Map([[{ a: 1 }, { a: 2 }]]), new Map([[{ a: 2 }, { a: 1 }]]))).toBe(false);
});

test('1,000 keys take under 3,000 calls of equals', () => {
  const counted = vi.fn(comparer.equals);
  const rows = Array.from({ length: 2000 }, (_, n) => ({ at: dayjs(n % 1000) }));
  expect(new ValueSet(rows, { equals: counted, hash: comparer.hash }).size).toBe(1000);
  expect(counted.mock.calls.length).toBeLessThan(3000);
});

test('bad input gets a TypeError that names the cause', () => {
  expect(() => valueType(1 as never, String)).toThrow('The test of valueType must be a function, but got 1.');
  expect(() => valueType(dayjs.isDayjs, 'a' as never)).toThrow('The key of valueType must be a function');
  for (const wrong of [null, [days], dayjs.isDayjs]) {
    expect(() => structuralWith(wrong as never)).toThrow('must be the result of valueType(test, key)');
  }
  const endless = structuralWith(valueType(dayjs.isDayjs, (day) => day.startOf('day')));
  expect(() => endless.equals(dayjs(0), dayjs(1))).toThrow('must be something other than that type');
});
