/* eslint-disable equality/no-reference-key -- native collections of arrays are among the inputs */
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equals, hash, ignoreCase, ValueMap, ValueSet } from '../../src/runtime/index.js';
import { anyValue, Label, nested, Point, Secret, seeded, twinOf } from './values.js';

const greater = Symbol('greater');
const foreign = (source: string) => runInNewContext(`(${source})`);
const hidden = (record: object, key: string) => Object.defineProperty(record, key, { value: 1 });
const otherNaN = new Float64Array(new BigUint64Array([0x7ff8000000000001n]).buffer);

class StrictPoint extends Point {
  // eslint-disable-next-line equality/valid-equals -- one-sided on purpose
  override equals(other: unknown) {
    return other instanceof StrictPoint && super.equals(other);
  }
}

function detached() {
  const buffer = new ArrayBuffer(8);
  structuredClone(buffer, { transfer: [buffer] });
  return buffer;
}

const equalPairs: Record<string, [unknown, unknown]> = {
  NaN: [NaN, NaN],
  zeros: [0, -0],
  bigints: [2n ** 80n, 4n ** 40n],
  'a hole and undefined': [new Array(1), [undefined]],
  'keys in another order': [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  'a null prototype': [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  'keys named as built-in members': [
    { constructor: [1], valueOf: 1, toString: 2, hasOwnProperty: 3, equals: 4, hashCode: 5, length: 6 },
    { constructor: [1], valueOf: 1, toString: 2, hasOwnProperty: 3, equals: 4, hashCode: 5, length: 6 },
  ],
  'a key that is not enumerable': [hidden({ a: 1 }, 'b'), { a: 1 }],
  'only symbol keys': [{ [greater]: [1] }, { [greater]: [1] }],
  'symbol keys beside string keys': [{ a: 1, [greater]: 1 }, { a: 1 }],
  'two copies of a comparer': [{ ...ignoreCase }, { ...ignoreCase }],
  'values from another realm': [
    foreign('{ a: [new Date(5), /x/g, new Map([[[1], 2]]), new Set([{}]), new Uint8Array(2), new ArrayBuffer(1)] }'),
    { a: [new Date(5), /x/g, new Map([[[1], 2]]), new Set([{}]), new Uint8Array(2), new ArrayBuffer(1)] },
  ],
  proxies: [new Proxy({ a: new Proxy([1], {}) }, {}), { a: [1] }],
  'invalid dates': [new Date(NaN), new Date('never')],
  'patterns at different positions': [Object.assign(/a/g, { lastIndex: 1 }), /a/g],
  URLs: [new URL('https://example.com'), new URL('HTTPS://example.com:443/')],
  'Sets in another order': [new Set([[1], 'a', [2]]), new Set(['a', [2], [1]])],
  'Maps whose equal keys hold different values': [new Map().set([], 1).set([], 2), new Map().set([], 2).set([], 1)],
  'a ValueMap and a Map': [new ValueMap([[[1], 2]]), new Map([[[1], 2]])],
  'a Buffer and a Uint8Array': [Buffer.from([1, 2]), new Uint8Array([0, 1, 2]).subarray(1)],
  'floats with other bits': [Float64Array.of(NaN, 0), Float64Array.of(otherNaN[0], -0)],
  'NaNs with other payloads': [Float64Array.of(NaN), otherNaN],
  'DataViews at different offsets': [
    new DataView(Uint8Array.of(9, 1).buffer, 1),
    new DataView(Uint8Array.of(1).buffer),
  ],
  'a detached buffer and an empty one': [detached(), new ArrayBuffer(0)],
  'instances with equals and hashCode': [new Point(1, 2), new Point(1, 2)],
  'instances with equals alone': [new Label('a'), new Label('a')],
  'object literals with equals and hashCode': [
    { cache: 1, equals: () => true, hashCode: () => 0.5 },
    { cache: 2, equals: () => true, hashCode: () => 0.5 },
  ],
};

const unequalPairs: Record<string, [unknown, unknown]> = {
  'a number and its string': [1, '1'],
  'a number and its bigint': [1, 1n],
  'null and undefined': [null, undefined],
  'null and an object': [null, {}],
  'symbols with one description': [Symbol('a'), Symbol('a')],
  functions: [() => 1, () => 1],
  'an array and a record': [[1], { 0: 1, length: 1 }],
  'a prefix': [[1], [1, undefined]],
  'an absent key and undefined': [{}, { a: undefined }],
  'other keys that hold undefined': [{ a: undefined }, { b: undefined }],
  'an own key and an inherited one': [{ constructor: Object }, { other: Object }],
  'an enumerable key and a hidden one': [{ a: 1 }, hidden({ b: 1 }, 'a')],
  'values under __proto__': [JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":2}')],
  'values under a symbol': [{ [greater]: 1 }, { [greater]: 2 }],
  'a symbol key and none': [{ [greater]: 1 }, {}],
  'a symbol key, alone and beside a string': [{ [greater]: 1 }, { a: 1, [greater]: 1 }],
  'a date and its time': [new Date(1), 1],
  'a valid date and an invalid one': [new Date(0), new Date(NaN)],
  flags: [/a/g, /a/i],
  fragments: [new URL('https://example.com/#a'), new URL('https://example.com/#b')],
  'a Set and a Map': [new Set(), new Map()],
  'Sets with other repeats': [new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  'a primitive member and an object': [new Set([1, [1]]), new Set([[1], [1]])],
  'Maps with other keys that hold undefined': [new Map([[1, undefined]]), new Map([[2, undefined]])],
  'Maps with swapped values': [new Map().set([1], 1).set([2], 2), new Map().set([1], 2).set([2], 1)],
  "Sets that only one's comparer calls equal": [new ValueSet(['a'], ignoreCase), new Set(['A'])],
  "Maps that only one's comparer calls equal": [new ValueMap([['a', 1]], ignoreCase), new Map([['A', 1]])],
  'typed arrays of two kinds': [new Uint8Array(1), new Int8Array(1)],
  'a typed array and its buffer': [new Uint8Array(1), new ArrayBuffer(1)],
  'a typed array and a DataView': [new Uint8Array(1), new DataView(new ArrayBuffer(1))],
  'instances with private state': [new Secret(1), new Secret(1)],
  'objects that inherit their data': [Object.create({ a: 1 }), Object.create({ a: 2 })],
  errors: [new Error('a'), new Error('a')],
  promises: [Promise.resolve(1), Promise.resolve(1)],
  'objects that pose as a Map': [Object.create(Map.prototype), Object.create(Map.prototype)],
  'objects that pose as a Date': [Object.create(Date.prototype), Object.create(Date.prototype)],
  'an object with the tag of a Set': [Object.create({ [Symbol.toStringTag]: 'Set', size: 0 }), new Set()],
  'an instance and a record with its fields': [new Point(1, 2), { x: 1, y: 2 }],
  'instances that say so': [new Label('a'), new Label('b')],
  'an instance and a stricter subclass': [new Point(1), new StrictPoint(1)],
  'objects whose equals builds a query': [{ equals: () => ({}) }, { equals: () => ({}) }],
};

// Deep values take another path than shallow ones.
describe.each([0, 150])('under %i arrays', (depth) => {
  test.each(Object.entries(equalPairs))('equal: %s', (_, pair) => {
    const [a, b] = pair.map((value) => nested(depth, value));
    expect([equals(a, b), equals(b, a)]).toEqual([true, true]);
    expect(hash(a)).toBe(hash(b));
  });

  test.each(Object.keys(unequalPairs))('unequal: %s', (name) => {
    const [a, b] = unequalPairs[name].map((value) => nested(depth, value));
    expect([equals(a, b), equals(b, a), equals(a, a)]).toEqual([false, false, true]);
  });
});

test('any value equals its twin and hashes like it', () => {
  const property = fc.property(anyValue, fc.constantFrom(0, 98, 150), (core, depth) => {
    const [a, b] = [nested(depth, core), nested(depth, twinOf(core))];
    expect([equals(a, b), equals(b, a)]).toEqual([true, true]);
    expect(hash(a)).toBe(hash(b));
  });
  fc.assert(property, seeded(1000));
});

test('an error from a getter or an equals method passes through, and the next call works', () => {
  const fail = () => {
    throw new RangeError('mine');
  };
  expect(() => equals([Object.defineProperty({}, 'a', { get: fail, enumerable: true })], [{ a: 1 }])).toThrow('mine');
  expect(() => equals(nested(150, { equals: fail }), nested(150, { equals: fail }))).toThrow('mine');
  expect(equals(nested(150, 1), nested(150, 1))).toBe(true);
});

test('an equals method can call equals', () => {
  const box = (contents: unknown) => ({
    contents,
    equals: (other: { contents: unknown }) => equals(contents, other.contents),
  });
  const boxes = (core: number) => nested(150, box(nested(150, box(core))));
  expect([equals(boxes(1), boxes(1)), equals(boxes(1), boxes(2))]).toEqual([true, false]);
});

test('nothing is remembered between calls', () => {
  const [a, b] = [[new Array(5000).fill(0)], [new Array(5000).fill(0)]];
  const before = hash(a);
  expect(equals(a, b)).toBe(true);
  a[0][4999] = 1;
  expect(equals(a, b)).toBe(false);
  expect(hash(a)).not.toBe(before);
});
