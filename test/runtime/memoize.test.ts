import fc from 'fast-check';
import { expect, expectTypeOf, test, vi } from 'vitest';
import { by, identity, memoize, sequenceOf, structural } from '../../src/runtime/index.js';
import { seeded } from './values.js';

test('calls the function exactly when a list of recent calls lacks the arguments', () => {
  const calls = fc.array(fc.array(fc.nat(3), { maxLength: 2 }), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(calls, fc.constantFrom(1, 2, 5, Infinity), (lists, max) => {
      let count = 0;
      const memoized = memoize(
        (...values: { n: number }[]) => {
          count++;
          if (values[0]?.n === 3) throw new RangeError('three');
          return values.map(({ n }) => n).join();
        },
        { max },
      );
      let recent: string[] = [];
      for (const list of lists) {
        const text = list.join();
        const expected = count + (recent.includes(text) ? 0 : 1);
        const call = () => memoized(...list.map((n) => ({ n })));
        if (list[0] === 3) {
          expect(call).toThrow('three');
        } else {
          expect(call()).toBe(text);
          recent = [...recent.filter((other) => other !== text), text].slice(-max);
        }
        expect(count).toBe(expected);
      }
    }),
    seeded(100),
  );
});

test('remembers undefined, and passes this on', () => {
  const fn = vi.fn(() => undefined);
  const owner = { method: memoize(fn) };
  owner.method();
  owner.method();
  expect(fn.mock.contexts).toEqual([owner]);
});

test.each([3, Infinity])('recursion works with max %d', (max) => {
  const fibonacci: (n: number) => number = memoize((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)), { max });
  expect(fibonacci(70)).toBe(190_392_490_709_135);
});

test('a call may repeat itself while it runs', () => {
  let depth = 0;
  const retry: () => number = memoize(() => (++depth < 3 ? retry() + 1 : 0));
  expect([retry(), retry(), depth]).toEqual([2, 2, 3]);
});

test('an argument that changes gets no stale result, and is still dropped', () => {
  const take = memoize((list: number[]) => list.pop(), { max: 2 });
  const list = [1, 2, 3, 4];
  expect([take(list), take(list), take(list), take(list)]).toEqual([4, 3, 2, 1]);
});

test('the comparer gets the argument lists', () => {
  const wrap = (user: { id: number; name?: string }) => [user];
  const byReference = memoize(wrap, { comparer: sequenceOf(identity) });
  const byId = memoize(wrap, { comparer: by(([user]) => user.id) });
  const user = { id: 1 };
  expect(byReference(user)).toBe(byReference(user));
  expect(byReference(user)).not.toBe(byReference({ id: 1 }));
  expect(byId(user)).toBe(byId({ id: 1, name: 'a' }));
  expectTypeOf(byId).parameters.toEqualTypeOf<Parameters<typeof wrap>>();
  expectTypeOf(memoize(<T>(value: T) => [value])('a')).toEqualTypeOf<string[]>();
});

test.each([
  [[null], 'The first argument of memoize must be a function, but got null.'],
  [[String, String], 'The options of memoize must be an object, but got function String.'],
  [[String, structural], 'An option of memoize must be comparer or max, but got "equals".'],
  [[String, { max: 0 }], 'The option max must be a whole number above 0, but got 0.'],
  [[String, { max: 1.5 }], 'The option max must be a whole number above 0, but got 1.5.'],
  [[String, { max: '9' }], 'The option max must be a whole number above 0, but got "9".'],
  [[String, { comparer: {} }], 'The comparer has no equals function: got {}.'],
  [
    [String, { comparer: identity }],
    'The comparer of memoize gets a new argument list on each call: use sequenceOf(identity).',
  ],
])('refuses bad arguments: %#', (values, message) => {
  expect(() => Reflect.apply(memoize, undefined, values)).toThrow(new TypeError(message));
});
