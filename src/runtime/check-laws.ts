import { listOf, reject, requireComparer, requireFunction } from './arguments.js';
import { structural } from './comparers.js';
import { describe } from './describe.js';
import { EFFECT3_EQUALS, EFFECT4_EQUALS, isObject, kindOf } from './kinds.js';
import { sameValueZero } from './leaves.js';
import type { Comparator, EqualityComparer } from './types.js';

type Predicate<T> = (a: T, b: T) => boolean;

function samplesOf<T>(samples: Iterable<T>, subject: string): T[] {
  const values = [...listOf(samples, subject)];
  if (values.length === 0) reject(subject, 'at least one value', values);
  return values;
}

/** Throws the counterexample: its values are named a, b and c in the message, and are the error's `cause`. */
function broken(law: string, values: unknown[], evidence: string, cause: unknown = values): never {
  const named = values.map((value, index) => `${'abc'[index]} = ${describe(value)}`);
  throw new Error(`${law}. For ${named.join(', ')}: ${evidence}.`, { cause });
}

/** The result for every ordered pair. Each is computed twice, to catch state and chance. */
function tabulate<T, R>(
  values: T[],
  name: string,
  relation: (a: T, b: T) => unknown,
  read: (result: unknown) => R | undefined,
  expected: string,
): R[][] {
  const resultFor = (a: T, b: T): R => {
    let result: unknown;
    try {
      result = relation(a, b);
    } catch (error) {
      const reason = error instanceof Error ? String(error) : describe(error);
      broken(`${name} throws`, [a, b], `${name}(a, b) throws ${reason.replace(/\.$/, '')}`, error);
    }
    return read(result) ?? broken(`${name} must return ${expected}`, [a, b], `${name}(a, b) is ${describe(result)}`);
  };
  const table = values.map((a) => values.map((b) => resultFor(a, b)));
  forEachPair(values, (a, b, i, j) => {
    if (resultFor(a, b) !== table[i]![j])
      broken(`${name} is not stable`, [a, b], `two calls of ${name}(a, b) disagree`);
  });
  return table;
}

function forEachPair<T>(values: T[], visit: (a: T, b: T, i: number, j: number) => void): void {
  values.forEach((a, i) => values.forEach((b, j) => visit(a, b, i, j)));
}

/**
 * For tests: checks on every pair and triple of the samples that `equals` is reflexive, symmetric and transitive, and
 * that equal values hash alike. Without a comparer it checks the samples' own `equals` and `hashCode` methods. Include
 * samples that are equal but not the same object. A plain function in place of the comparer is checked as `equals`,
 * with no hash.
 *
 * @throws Error with the values that break a law.
 * @example checkEquality([new Point(1, 2), new Point(1, 2), new Point(2, 1)]);
 */
export function checkEquality<T>(
  samples: Iterable<T>,
  comparer?: EqualityComparer<T> | ((a: T, b: T) => boolean),
): void {
  const values = samplesOf(samples, 'The samples of checkEquality');
  if (isPredicate(comparer)) {
    checkEquivalence(values, comparer);
    return;
  }
  if (comparer !== undefined) requireComparer(comparer);
  const equal = checkEquivalence(values, comparer ? (a, b): unknown => comparer.equals(a, b) : ownEquals);
  checkHashes(values, equal, comparer ?? structural);
}

/** A class with static `equals` and `hash` methods is a function too, but it is a comparer. */
function isPredicate<T>(comparer: EqualityComparer<T> | Predicate<T> | undefined): comparer is Predicate<T> {
  return typeof comparer === 'function' && !('equals' in comparer);
}

/** Checks the laws of `equals`, and gives its result for every ordered pair. */
function checkEquivalence<T>(values: T[], equals: (a: T, b: T) => unknown): boolean[][] {
  const equal = tabulate(
    values,
    'equals',
    equals,
    (result) => (typeof result === 'boolean' ? result : undefined),
    'a boolean',
  );
  values.forEach((a, i) => {
    if (!equal[i]![i]) broken('equals is not reflexive', [a], 'equals(a, a) is false');
  });
  forEachPair(values, (a, b, i, j) => {
    if (equal[i]![j] && !equal[j]![i]) {
      broken('equals is not symmetric', [a, b], 'equals(a, b) is true but equals(b, a) is false');
    }
  });
  forEachPair(values, (a, b, i, j) => {
    const k = equal[i]![j] ? equal[j]!.findIndex((same, other) => same && !equal[i]![other]) : -1;
    if (k < 0) return;
    broken('equals is not transitive', [a, b, values[k]], 'a equals b and b equals c, but a does not equal c');
  });
  return equal;
}

/** Asks the method as it is, since `equals` would hide a fault: it skips an object and itself, and asks both sides. */
function ownEquals(a: unknown, b: unknown): unknown {
  const kind = isObject(a) ? kindOf(a) : undefined;
  const methods = a as Record<PropertyKey, (other: unknown) => unknown>;
  if (kind === 'equals-and-hash' || kind === 'equals-only') return methods.equals!(b);
  if ((kind === 'effect3' || kind === 'effect4') && isObject(b) && kindOf(b) === kind) {
    return methods[kind === 'effect3' ? EFFECT3_EQUALS : EFFECT4_EQUALS]!(b);
  }
  return structural.equals(a, b);
}

function checkHashes<T>(values: T[], equal: boolean[][], comparer: EqualityComparer<T>): void {
  const hashOf = (value: T): number => {
    const hash = comparer.hash(value);
    return typeof hash === 'number'
      ? hash
      : broken('hash must return a number', [value], `hash(a) is ${describe(hash)}`);
  };
  const hashes = values.map(hashOf);
  values.forEach((a, i) => {
    if (!sameValueZero(hashOf(a), hashes[i])) broken('hash is not stable', [a], 'two calls of hash(a) disagree');
  });
  forEachPair(values, (a, b, i, j) => {
    if (equal[i]![j] && !sameValueZero(hashes[i], hashes[j])) {
      broken('Equal values hash differently', [a, b], `hash(a) is ${hashes[i]} but hash(b) is ${hashes[j]}`);
    }
  });
}

/**
 * For tests: checks on every pair and triple of the samples that a comparator returns a number, ties a value with
 * itself, gives the opposite sign for swapped arguments, and is transitive in its order and in its ties.
 *
 * @throws Error with the values that break a law.
 * @example checkComparator([{ age: 1 }, { age: 2 }, {}], byAge);
 */
export function checkComparator<T>(samples: Iterable<T>, comparator: Comparator<T>): void {
  const values = samplesOf(samples, 'The samples of checkComparator');
  requireFunction(comparator, 'The comparator of checkComparator');
  const signs = tabulate(
    values,
    'compare',
    comparator,
    (result) => (typeof result === 'number' && !Number.isNaN(result) ? Math.sign(result) : undefined),
    'a number other than NaN',
  );
  const sign = (i: number, j: number): number => signs[i]![j]!;
  const word = (i: number, j: number): string => ['negative', 'zero', 'positive'][sign(i, j) + 1]!;
  values.forEach((a, i) => {
    if (sign(i, i) !== 0) broken('compare is not reflexive', [a], `compare(a, a) is ${word(i, i)}`);
  });
  forEachPair(values, (a, b, i, j) => {
    if (sign(i, j) === -sign(j, i)) return;
    broken('compare is not antisymmetric', [a, b], `compare(a, b) is ${word(i, j)} and compare(b, a) is ${word(j, i)}`);
  });
  forEachPair(values, (a, b, i, j) => {
    const k = sign(i, j) > 0 ? -1 : values.findIndex((_, other) => sign(j, other) <= 0 && sign(i, other) > 0);
    if (k < 0) return;
    const evidence = `compare(a, b) is ${word(i, j)} and compare(b, c) is ${word(j, k)}, but compare(a, c) is positive`;
    broken('compare is not transitive', [a, b, values[k]], evidence);
  });
}
