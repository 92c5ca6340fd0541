import { expect, test } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { nested, times } from './values.js';

type Unchecked = ((...values: unknown[]) => Unchecked) & (new (...values: unknown[]) => Unchecked) & Members;
interface Members {
  [name: string]: Unchecked;
}

// As a caller without types sees it.
const api = runtime as unknown as Members;
const { equals, hash } = runtime;

const takersOfComparers: Record<string, (comparer: unknown) => unknown> = {
  ValueMap: (comparer) => new api.ValueMap([], comparer),
  ValueSet: (comparer) => new api.ValueSet([], comparer),
  by: (comparer) => api.by(String, comparer),
  groupBy: (comparer) => api.groupBy([], String, comparer),
  checkEquality: (comparer) => api.checkEquality([1], comparer),
};
for (const name of ['sequenceOf', 'multisetOf', 'setOf', 'mapOf']) takersOfComparers[name] = api[name];
for (const name of ['distinct', 'distinctAdjacent']) takersOfComparers[name] = (comparer) => api[name]([], comparer);
for (const name of ['includes', 'indexOf', 'union', 'intersect', 'except', 'diff']) {
  takersOfComparers[name] = (comparer) => api[name]([], [], comparer);
}

test.each(Object.entries(takersOfComparers))('%s refuses half a comparer', (name, take) => {
  expect(() => take({ hash })).toThrow(
    new TypeError('The comparer has no equals function: got { hash: function hash }.'),
  );
  expect(() => take({ equals })).toThrow(/^The comparer has no hash function/);
  if (name !== 'checkEquality')
    expect(() => take(equals)).toThrow('The comparer has no equals function: got function equals.');
  expect(() => take(null)).toThrow('The comparer has no equals function: got null.');
});

const hashing = (result: unknown) => ({ equals: () => true, hashCode: () => result });
const ordering = (result: unknown) => ({ compareTo: () => result });

test.each<[string, () => unknown]>([
  ['The result of hashCode() must be a number, but got "1".', () => hash([hashing('1')])],
  ['The result of hashCode() must be a number, but got undefined.', () => new api.ValueSet([hashing(undefined)])],
  ["The result of a comparer's hash must be a number, but got 1n.", () => api.distinct([1], { equals, hash: BigInt })],
  ['Cannot compare 1 with "1": they have no common order.', () => api.compare(1, '1')],
  ['Cannot compare true with 0: they have no common order.', () => api.compare([[true]], [[0]])],
  ['Cannot compare { a: 1 } with {}: they have no common order.', () => api.compare({ a: 1 }, {})],
  [
    'Cannot compare Date(invalid) with Set [1]: they have no common order.',
    () => api.compare(new Date(NaN), new Set([1])),
  ],
  ['The result of compareTo() must be a number, but got true.', () => api.compare(ordering(true), ordering(true))],
  ['The result of a comparator must be a number, but got false.', () => api.chain(() => false)(1, 2)],
  ['A comparator given to chain must be a function, but got [].', () => api.chain([])],
  ['The key of compareBy must be a function, but got "age".', () => api.compareBy('age')],
  ['The options of compareBy must be an object, but got "desc".', () => api.compareBy(String, 'desc')],
  ['The option descending must be a boolean, but got 1.', () => api.compareBy(String, { descending: 1 })],
  ['The option missing must be "first" or "last", but got "end".', () => api.compareBy(String, { missing: 'end' })],
  ['The option compare must be a function, but got null.', () => api.compareBy(String, { compare: null })],
  [
    'An option of compareBy must be descending, missing or compare, but got "desc".',
    () => api.compareBy(String, { desc: true }),
  ],
  ['The key of by must be a function, but got "id".', () => api.by('id')],
  [
    'A value given to bytes must be a typed array, a DataView or an ArrayBuffer, but got [1].',
    () => api.bytes.hash([1]),
  ],
  ['A value given to ignoreCase must be a string, but got null.', () => api.ignoreCase.equals('a', null)],
  ['A value given to multisetOf must be iterable, but got 1.', () => api.multisetOf().equals([], 1)],
  ['A value given to mapOf must be a Map, but got {}.', () => api.mapOf().hash({})],
  ['The entries of a ValueMap must be iterable, but got { a: 1 }.', () => new api.ValueMap({ a: 1 })],
  ['An entry of a ValueMap must be a [key, value] pair, but got "ab".', () => new api.ValueMap(['ab'])],
  ['The values of a ValueSet must be iterable, but got 1.', () => new api.ValueSet(1)],
  ['The other set must be an object with size, has and keys, but got [1].', () => new api.ValueSet().union([1])],
  [
    'The callback of getOrInsertComputed must be a function, but got 0.',
    () => new api.ValueMap().getOrInsertComputed(1, 0),
  ],
  ['The items of includes must be iterable, but got undefined.', () => api.includes(undefined, 1)],
  ['The list of binarySearch must be an array, but got Set [].', () => api.binarySearch(new Set(), 1)],
  ['A number from the random source must be at least 0 and below 1, but got 1.', () => api.shuffle([1, 2], () => 1)],
  ['The samples of checkEquality must be at least one value, but got [].', () => api.checkEquality([])],
  ['The comparator of checkComparator must be a function, but got undefined.', () => api.checkComparator([1])],
])('%s', (message, call) => expect(call).toThrow(new TypeError(message)));

test('a message stays short, and survives any value', () => {
  const shown = (value: unknown) => () => runtime.compare(value, 1);
  expect(shown(nested(100_000, 0))).toThrow('compare [[[…]]] with');
  expect(shown(times(100, (index) => index))).toThrow('compare [0, 1, 2, 3, 4, 5, …] with');
  expect(shown('x'.repeat(100))).toThrow(`compare "${'x'.repeat(40)}…" with`);
  expect(shown(Object.create(null))).toThrow('compare {} with');
  expect(shown(Symbol('s'))).toThrow('compare Symbol(s) with');
  const unreadable = Object.defineProperty({}, 'a', { enumerable: true, get: () => expect.unreachable() });
  expect(shown(unreadable)).toThrow('compare an object with');
});
