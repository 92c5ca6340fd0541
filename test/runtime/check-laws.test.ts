import { expect, test } from 'vitest';
import { checkComparator, checkEquality, type Comparator } from '../../src/runtime/index.js';
import { Point } from './values.js';

const withEquals = (equals: (a: number, b: number) => unknown) => ({ equals: equals as () => boolean, hash: () => 0 });
const counter =
  (count = 0) =>
  () =>
    count++;

test.each<[Parameters<typeof checkEquality<number>>[1], string]>([
  [withEquals((a, b) => a < b), 'equals is not reflexive. For a = 1: equals(a, a) is false.'],
  [
    withEquals((a, b) => a <= b),
    'equals is not symmetric. For a = 1, b = 2: equals(a, b) is true but equals(b, a) is false.',
  ],
  [
    withEquals((a, b) => Math.abs(a - b) <= 1),
    'equals is not transitive. For a = 1, b = 2, c = 3: a equals b and b equals c, but a does not equal c.',
  ],
  [withEquals((a, b) => a - b), 'equals must return a boolean. For a = 1, b = 1: equals(a, b) is 0.'],
  [withEquals(() => JSON.parse('')), 'equals throws. For a = 1, b = 1: equals(a, b) throws SyntaxError'],
  [
    { equals: () => true, hash: (n) => n },
    'Equal values hash differently. For a = 1, b = 2: hash(a) is 1 but hash(b) is 2.',
  ],
  [{ equals: Object.is, hash: counter() }, 'hash is not stable. For a = 1: two calls of hash(a) disagree.'],
  [{ equals: Object.is, hash: String as never }, 'hash must return a number. For a = 1: hash(a) is "1".'],
])('checkEquality %#', (comparer, message) => expect(() => checkEquality([1, 2, 3], comparer)).toThrow(message));

test("checkEquality asks the samples' own methods", () => {
  class Stricter extends Point {
    // eslint-disable-next-line equality/valid-equals -- the fault that the check must find
    override equals(other: unknown) {
      return other instanceof Stricter && super.equals(other);
    }
  }
  class Looser extends Point {
    // eslint-disable-next-line equality/valid-equals, equality/require-hash-code -- the fault that the check must find
    override equals(other: unknown) {
      return this.x === (other as Point).x;
    }
  }
  expect(() => checkEquality([new Point(1), new Point(1), new Point(2), null])).not.toThrow();
  expect(() => checkEquality([new Point(NaN)])).toThrow('not reflexive. For a = Point { x: NaN, y: 0 }');
  expect(() => checkEquality([new Point(1), new Stricter(1)])).toThrow('not symmetric');
  expect(() => checkEquality([new Looser(1, 1), new Looser(1, 2)])).toThrow('Equal values hash differently');
  expect(() => checkEquality([new Looser(1), null])).toThrow('equals throws');
});

test.each<[Comparator<number>, string]>([
  [
    (a, b) => (a > b) as never,
    'compare must return a number other than NaN. For a = 1, b = 1: compare(a, b) is false.',
  ],
  [() => NaN, 'compare(a, b) is NaN.'],
  [(a, b) => (a > b ? 1 : -1), 'compare is not reflexive. For a = 1: compare(a, a) is negative.'],
  [
    (a, b) => (a < b ? -1 : 0),
    'compare is not antisymmetric. For a = 1, b = 2: compare(a, b) is negative and compare(b, a) is zero.',
  ],
  [
    (a, b) => ((a - b + 4) % 3) - 1,
    'For a = 1, b = 2, c = 3: compare(a, b) is negative and compare(b, c) is negative, but compare(a, c) is positive.',
  ],
  [
    (a, b) => (Math.abs(a - b) <= 1 ? 0 : a - b),
    'For a = 3, b = 2, c = 1: compare(a, b) is zero and compare(b, c) is zero, but compare(a, c) is positive.',
  ],
  [counter(), 'compare is not stable. For a = 1, b = 1: two calls of compare(a, b) disagree.'],
])('checkComparator %#', (comparator, message) =>
  expect(() => checkComparator([1, 2, 3], comparator)).toThrow(message),
);

test('the error carries the values themselves', () => {
  expect(() => checkComparator([1, 2], () => 1)).toThrow(expect.objectContaining({ cause: [1] }));
});

test('checkEquality takes a plain predicate, and then checks no hash', () => {
  expect(() => checkEquality([1, 1.4, 2], (a, b) => Math.round(a) === Math.round(b))).not.toThrow();
  expect(() => checkEquality([1, 2], (a, b) => a <= b)).toThrow('not symmetric');
  expect(() => checkEquality([1, 2, 3], (a, b) => Math.abs(a - b) <= 1)).toThrow('not transitive');
  expect(() => checkEquality([1], () => 0 as never)).toThrow('equals must return a boolean');
});

test('checkEquality takes a class with static methods as a comparer', () => {
  class Loose {
    static equals = () => true;
    static hash = (n: number) => n;
  }
  expect(() => checkEquality([1, 2], Loose)).toThrow('Equal values hash differently');
});
