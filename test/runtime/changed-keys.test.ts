import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ValueMap, ValueSet } from '../../src/runtime/index.js';

test('a changed key that is added again has one entry, under its new contents', () => {
  const key = [1];
  const map = new ValueMap([[key, 'old']]);
  const set = new ValueSet([key]);
  key[0] = 2;
  expect([map.getOrInsert(key, 'new'), map.get([2]), map.size, set.add(key).size]).toEqual(['new', 'new', 1, 1]);
  expect([map.delete([2]), set.delete([2])]).toEqual([true, true]);
  key[0] = 1;
  expect([map.size, map.has(key), set.size, set.has(key)]).toEqual([0, false, 0, false]);
});

test('however keys change, a lookup finds only what iteration shows', () => {
  const small = fc.nat(3);
  const step = fc.tuple(fc.constantFrom('change', 'set', 'getOrInsert', 'delete'), small, small);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const keys = [[0], [1], [2], [3]];
      const map = new ValueMap<number[], number>();
      const set = new ValueSet<number[]>();
      return steps.every(([action, which, contents], time) => {
        const key = keys[which];
        if (action === 'change') key[0] = contents;
        else {
          map[action](key, time);
          set[action === 'delete' ? 'delete' : 'add'](key);
        }
        return keys.every(
          (probe) =>
            (!map.has(probe) || [...map].some(([[n], value]) => n === probe[0] && value === map.get(probe))) &&
            (!set.has(probe) || [...set].some(([n]) => n === probe[0])),
        );
      });
    }),
    { seed: 15, numRuns: 300 },
  );
});
