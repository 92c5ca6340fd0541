import fc from 'fast-check';
import { expect, test } from 'vitest';
import { equals, hash } from '../../src/runtime/index.js';
import { structuralKeys } from '../../src/runtime/tuple-keys.js';
import { anyValue, seeded, twinOf } from './values.js';

class Row extends Array {}

const tuple = fc.array(fc.constantFrom<unknown>(0, -0, 1, 1.5, NaN, 2 ** 40, '1', undefined), { maxLength: 3 });
const key = fc.oneof(
  tuple,
  tuple.map((items) => Row.from(items)),
  anyValue,
);

test('the shortcuts for tuples agree with equals and hash', () => {
  fc.assert(
    fc.property(key, key, (a, b) => {
      expect(structuralKeys.hash(a)).toBe(hash(a));
      for (const other of [b, twinOf(a)]) expect(structuralKeys.equals(a, other)).toBe(equals(a, other));
    }),
    seeded(),
  );
});
