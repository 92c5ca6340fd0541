import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, expectTypeOf, test } from 'vitest';
import { computed, reactive } from 'vue';
import { by, compare, ignoreCase, PriorityMap, structural } from '../../src/runtime/index.js';
import { seeded, times } from './values.js';

const Unchecked = PriorityMap as new (...values: unknown[]) => PriorityMap<unknown, unknown>;

const operations = fc.array(
  fc.record({
    name: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'pop'),
    id: fc.nat(40),
    // NaN is rare, because it ends the path for plain numbers.
    priority: fc.nat(200).map((n) => [NaN, 0.5, -Infinity, Infinity, Infinity][n - 100] ?? n % 7),
    /** How many comparisons succeed before one throws. */
    fuse: fc.nat(12),
  }),
  { maxLength: 150, size: 'max' },
);

test.each([
  ['the default order', undefined, structural],
  ['a reversed order that throws at times', (a: number, b: number) => compare(b, a), structural],
  ['keys that all collide', undefined, { equals: structural.equals, hash: () => 1 }],
])('agrees with a stably sorted Map under %s', (_, order, comparer) => {
  const failure = new Error('The comparator failed.');
  fc.assert(
    fc.property(operations, (steps) => {
      let left = Infinity;
      const failing = (a: number, b: number) => {
        if (left-- === 0) throw failure;
        return order!(a, b);
      };
      const map = new PriorityMap<number[]>([], { compare: order && failing, comparer });
      const model = new Map<number, number>();
      const sorted = () =>
        [...model].sort((a, b) => (order ?? compare)(a[1], b[1])).map(([id, priority]) => [[id], priority] as const);
      for (const { name, id, priority, fuse } of steps) {
        const [first] = sorted();
        left = fuse;
        try {
          if (name === 'set') {
            map.set([id], priority);
            model.set(id, priority);
          } else if (name === 'delete') {
            expect(map.delete([id])).toBe(model.delete(id));
          } else {
            expect(map.pop()).toEqual(first);
            model.delete(first?.[0][0]);
          }
        } catch (error) {
          if (error !== failure) throw error;
        }
        left = Infinity;
        const seen = [map.size, map.has([id]), map.get([id]), map.peek()];
        expect(seen).toEqual([model.size, model.has(id), model.get(id), sorted()[0]]);
      }
      expect([...map]).toEqual(sorted());
      expect(times(model.size, () => map.pop())).toEqual(sorted());
    }),
    seeded(60),
  );
});

test('ties leave in order of arrival, which a move keeps and a removal ends', () => {
  const map = new PriorityMap(times(4, (index) => ['abcd'[index], 1] as const));
  map.set('b', 9).set('b', 1).delete('a');
  expect([...map.set('a', 1).keys()]).toEqual(['b', 'c', 'd', 'a']);
});

test('an empty or cleared map gives undefined', () => {
  const map = new PriorityMap();
  expect([map.pop(), map.peek(), map.size]).toEqual([undefined, undefined, 0]);
  map.set('a', 1).clear();
  expect([map.pop(), map.has('a'), map.size, [...map.set('b', 2)]]).toEqual([undefined, false, 0, [['b', 2]]]);
});

test('of equal keys the first stays', () => {
  expect([...new PriorityMap([['a', 2]], { comparer: ignoreCase }).set('A', 1)]).toEqual([['a', 1]]);
});

test('iteration goes through a copy', () => {
  const map = new PriorityMap<string>().set('b', 2).set('a', 1);
  const seen: unknown[] = [];
  map.forEach((priority, key, self) => {
    seen.push([key, priority]);
    self.set(`${key}!`, 0).set('b', 7);
  });
  expect(seen.flat()).toEqual(['a', 1, 'b', 2]);
  expect([...map.values()]).toEqual([0, 0, 1, 7]);
});

test('console.log shows the entries in order', () => {
  const map = new PriorityMap<unknown>().set([1, 2], 5).set('a', 1);
  expect(inspect(map)).toBe("PriorityMap(2) [Map] { 'a' => 1, [ 1, 2 ] => 5 }");
  expect(inspect(reactive(map))).toBe(inspect(map));
  expect(inspect(map.set(map, 9))).toContain('[PriorityMap');
});

test('works behind a proxy, and Vue sees each change', () => {
  expect(new Proxy(new PriorityMap(), {}).set([1], 2).pop()).toEqual([[1], 2]);
  const map = reactive(new PriorityMap<number[]>());
  const views = [() => map.size, () => map.get([1]), () => map.has([1]), () => map.peek(), () => [...map]];
  const cached = views.map((view) => computed<unknown>(view));
  const add = () => map.set([1], 5);
  for (const change of [
    add,
    () => map.set([1], 3),
    () => map.pop(),
    add,
    () => map.delete([1]),
    add,
    () => map.clear(),
  ]) {
    change();
    expect(cached.map(({ value }) => value)).toEqual(views.map((view) => view()));
  }
});

test('a key that was changed while stored still leaves', () => {
  const keys = times(50, (index) => [index]);
  const map = new PriorityMap(keys.map((key, index) => [key, index] as const));
  for (const key of keys) key[0] = -1;
  expect(times(50, () => map.pop()![1])).toEqual(times(50, (index) => index));
  expect([map.size, map.has(keys[0]), times(50, (index) => map.has([index])).includes(true)]).toEqual([
    0,
    false,
    false,
  ]);
});

test.each([
  [[5], 'The entries of a PriorityMap must be iterable, but got 5.'],
  [[['ab']], 'An entry of a PriorityMap must be a [key, priority] pair, but got "ab".'],
  [[[], compare], 'The options of a PriorityMap must be an object, but got function compare.'],
  [[[], { comparator: compare }], 'An option of a PriorityMap must be compare or comparer, but got "comparator".'],
  [[[], { compare: 'max' }], 'The option compare must be a function, but got "max".'],
  [[[], { comparer: null }], 'The comparer has no equals function: got null.'],
])('refuses bad arguments: %#', (values, message) => {
  expect(() => new Unchecked(...values)).toThrow(new TypeError(message));
});

test.each([
  [{}, 'x', 'Cannot compare "x" with 1: they have no common order.'],
  [{ compare: () => true }, 2, 'The result of the option compare must be a number, but got true.'],
])('refuses a priority that it cannot order, and stays as it was: %#', (options, priority, message) => {
  const map = new Unchecked([['a', 1]], options);
  expect(() => map.set('b', priority)).toThrow(new TypeError(message));
  expect([map.has('b'), map.pop(), map.size]).toEqual([false, ['a', 1], 0]);
});

test('a comparator may read the map, but not change it', () => {
  const map: PriorityMap<string> = new PriorityMap([['a', 1]], {
    compare: (a, b) => (map.has('b') || map.pop() ? a - b : 0),
  });
  expect(() => map.set('b', 2)).toThrow('A comparator tried to change the PriorityMap that called it.');
  expect([...map]).toEqual([['a', 1]]);
});

test('infers its types', () => {
  expectTypeOf(new PriorityMap([['a', new Date()]], { comparer: structural }).pop()).toEqualTypeOf<
    [string, Date] | undefined
  >();
  const comparer = by((user: { id: number }) => user.id);
  expectTypeOf(new PriorityMap(null, { comparer })).toEqualTypeOf<PriorityMap<{ id: number }, number>>();
  const longest = (a: string, b: string) => b.length - a.length;
  expectTypeOf(new PriorityMap([], { compare: longest }).set('a', 'b').get('a')).toEqualTypeOf<string | undefined>();
  expectTypeOf(new PriorityMap([]).set('a', 1).get('a')).toEqualTypeOf<number | undefined>();
});
