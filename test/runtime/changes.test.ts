import fc from 'fast-check';
import { expect, test } from 'vitest';
import { by, changes } from '../../src/runtime/index.js';
import { seeded } from './values.js';

const rows = fc.uniqueArray(fc.record({ id: fc.nat(12), tags: fc.array(fc.nat(1), { maxLength: 1 }) }), {
  selector: (row) => row.id,
});

test('agrees with a search of both lists', () => {
  fc.assert(
    fc.property(rows, rows, (before, after) => {
      const find = (list: typeof before, id: number) => list.find((row) => row.id === id);
      expect(changes(before.values(), new Set(after), (row) => [row.id])).toEqual({
        added: after.filter(({ id }) => !find(before, id)),
        removed: before.filter(({ id }) => !find(after, id)),
        changed: after
          .map((row) => ({ before: find(before, row.id), after: row }))
          .filter((pair) => pair.before && pair.before.tags.join() !== pair.after.tags.join()),
      });
    }),
    seeded(),
  );
});

test('the comparer says which records changed', () => {
  const before = [{ id: 1, price: 5, seen: 1 }];
  const after = [{ id: 1, price: 5, seen: 2 }];
  const { changed } = changes(
    before,
    after,
    (row) => row.id,
    by((row) => row.price),
  );
  expect(changed).toEqual([]);
});

test.each([
  [[[1, 1], [], Number], 'The first list of changes has two records with the key 1.'],
  [[[1], [1, 1], Number], 'The second list of changes has two records with the key 1.'],
  [[[], [2, 2], Number], 'The second list of changes has two records with the key 2.'],
  [[null, [], Number], 'The first list of changes must be iterable, but got null.'],
  [[[], 1, Number], 'The second list of changes must be iterable, but got 1.'],
  [[[], [], 'id'], 'The key of changes must be a function, but got "id".'],
  [[[], [], Number, {}], 'The comparer has no equals function: got {}.'],
])('refuses bad arguments: %#', (values, message) => {
  expect(() => Reflect.apply(changes, undefined, values)).toThrow(new TypeError(message));
});
