import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkComparator, compare, equals, inOrder, natural } from '../../src/runtime/index.js';

const seeded = { seed: 15, numRuns: 300 };

describe('natural', () => {
  // '/' and ':' stand on either side of the digits.
  const text = fc.string({ unit: fc.constantFrom(...'000119/:a.\u0663😀'), maxLength: 7 });
  const relatives = fc
    .tuple(text, fc.array(text, { minLength: 2, maxLength: 10 }))
    .map(([prefix, rests]) => rests.map((rest) => prefix + rest));
  const tokens = (name: string) =>
    (name.match(/\d+|\D/g) ?? []).map((token) => (/\d/.test(token) ? ['0', BigInt(token)] : [token]));

  test.each([
    [['1.2', '1.9', '1.10', '2', '10']],
    [['', '0', '00', '01', '1', '1a', '02', 'A', 'a']],
    [['a01b', 'a1b', 'a01c', 'a1c']],
    [['-1', '-2', '1.5', '1.25']],
    [['9007199254740992b', '9007199254740993a', '9'.repeat(400), `1${'0'.repeat(400)}`]],
  ])('sorts list %#', (sorted) => expect([...sorted].reverse().sort(natural)).toEqual(sorted));

  test('keeps the laws of a comparator', () => {
    fc.assert(
      fc.property(relatives, (names) => checkComparator(names, natural)),
      seeded,
    );
  });

  test('goes by tokens and then by code unit, so that only equal strings tie', () => {
    const model = (a: string, b: string) => compare([tokens(a), a], [tokens(b), b]);
    fc.assert(
      fc.property(relatives, (names) => names.every((a) => names.every((b) => natural(a, b) === model(a, b)))),
      seeded,
    );
  });

  test('rejects what is not a string', () => {
    const error = (got: string) => new TypeError(`A value given to natural must be a string, but got ${got}.`);
    expect(() => natural(1 as never, '1')).toThrow(error('1'));
    expect(() => natural('1', null as never)).toThrow(error('null'));
  });
});

describe('inOrder', () => {
  const primitive = fc.constantFrom<unknown>('a', 'constructor', '0', 0, -0, 0n, NaN, null, undefined);
  const value = fc.oneof(primitive, fc.array(primitive, { maxLength: 1 }));

  test('keeps the laws, and goes by the first place of an equal value', () => {
    const side = fc.constantFrom(undefined, 'first' as const, 'last' as const);
    fc.assert(
      fc.property(fc.array(value), fc.array(value, { minLength: 1 }), side, (list, samples, unlisted) => {
        const order = inOrder(list, { unlisted });
        checkComparator(samples, order);
        const rank = (sample: unknown) => {
          const index = list.findIndex((item) => equals(item, sample));
          return index < 0 && unlisted !== 'first' ? Infinity : index;
        };
        return samples.every((a) => samples.every((b) => order(a, b) === compare(rank(a), rank(b))));
      }),
      seeded,
    );
  });

  test('reads any iterable, once', () => {
    const list = ['high', 'low'];
    const orders = [inOrder(list), inOrder(list.values())];
    list.reverse();
    for (const order of orders) expect(['?', 'low', '!', 'high'].sort(order)).toEqual(['high', 'low', '?', '!']);
  });

  test.each([
    [{ a: 1 }, undefined, 'The values of inOrder must be iterable, but got { a: 1 }.'],
    [[], 'last', 'The options of inOrder must be an object, but got "last".'],
    [[], { unlisted: 'end' }, 'The option unlisted must be "first" or "last", but got "end".'],
    [[], { missing: 'last' }, 'An option of inOrder must be unlisted, but got "missing".'],
  ])('rejects %j with %j', (values, options, message) => {
    expect(() => inOrder(values as never, options as never)).toThrow(new TypeError(message));
  });
});
