import type { StandIns } from './hash-walk.js';
import { type Fields, isContainer, isEnumerable, isObject, keysOf, kindOf } from './kinds.js';
import { sameLeaf, sameValueZero } from './leaves.js';
import { MAX_RECURSION, WORTH_REMEMBERING } from './limits.js';
import { Partition } from './partition.js';
import { type Comparison, type Questions, questionsAbout, startComparison } from './questions.js';

/**
 * Whether two values have the same contents.
 *
 * Arrays, plain objects, Maps, Sets, Dates, RegExps, URLs and binary data go by value, at any depth and through
 * cycles. Objects with an `equals` method, and Effect's values, are asked. Any other instance equals only itself. NaN
 * equals NaN, and 0 equals -0.
 *
 * @example equals({ at: [1, 2] }, { at: [1, 2] }); // true
 */
export function equals(a: unknown, b: unknown): boolean {
  return equalsWith(a, b, undefined);
}

export function equalsWith(a: unknown, b: unknown, standIns: StandIns | undefined): boolean {
  if (!isObject(a) || !isObject(b)) return sameValueZero(a, b);
  if (a === b) return true;
  const comparison = startComparison(a, b, standIns);
  return sameObject(a, b, comparison, 0) || (comparison.tooDeep && sameWithoutRecursion(comparison));
}

function same(a: unknown, b: unknown, comparison: Comparison, depth: number): boolean {
  if (a === b) return true;
  return isObject(a) && isObject(b) ? sameObject(a, b, comparison, depth) : a !== a && b !== b;
}

function sameObject(a: object, b: object, comparison: Comparison, depth: number): boolean {
  if (comparison.standIns !== undefined) {
    a = comparison.standIns.of(a);
    b = comparison.standIns.of(b);
  }
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (!isContainer(kind)) return sameLeaf(a, b, kind);
  if (comparison.equal?.together(a, b)) return true;
  if (depth === MAX_RECURSION) comparison.tooDeep = true;
  if (comparison.tooDeep) return false;
  const before = comparison.steps;
  const result =
    kind === 'array'
      ? sameArray(a as unknown[], b as unknown[], comparison, depth + 1)
      : kind === 'record'
        ? sameRecord(a as Fields, b as Fields, comparison, depth + 1)
        : answer(questionsAbout(a, b, kind, comparison), comparison, depth + 1);
  if (result && depth > 0 && comparison.steps - before >= WORTH_REMEMBERING) {
    (comparison.equal ??= new Partition()).join(a, b);
  }
  return result;
}

function sameArray(a: readonly unknown[], b: readonly unknown[], comparison: Comparison, depth: number): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  comparison.steps += length;
  for (let index = 0; index < length; index++) {
    const x = a[index];
    const y = b[index];
    if (x !== y && !same(x, y, comparison, depth)) return false;
  }
  return true;
}

function sameRecord(a: Fields, b: Fields, comparison: Comparison, depth: number): boolean {
  const keys = Object.keys(b);
  let count = 0;
  for (const key in a) {
    if (!Object.prototype.hasOwnProperty.call(a, key)) continue;
    // Keys mostly come in the same order, which spares the lookup.
    if (key !== keys[count++] && !isEnumerable(b, key)) return false;
    const x = a[key];
    const y = b[key];
    // Most fields are equal primitives, which this spares a call.
    if (x !== y && !same(x, y, comparison, depth)) return false;
  }
  if (count !== keys.length) return false;
  comparison.steps += count;
  if (count > 0 || (keysOf(a).length === 0 && keysOf(b).length === 0)) return true;
  return answer(questionsAbout(a, b, 'record', comparison), comparison, depth);
}

function answer(questions: Questions, comparison: Comparison, depth: number): boolean {
  let step = questions.next();
  while (!step.done) {
    const verdict = same(step.value[0], step.value[1], comparison, depth);
    if (comparison.tooDeep) return false;
    step = questions.next(verdict);
  }
  return step.value;
}

/** Takes each pair of containers as equal while its parts are compared, so that a cycle ends where it began. */
function sameWithoutRecursion(comparison: Comparison): boolean {
  const equal = (comparison.equal ??= new Partition());
  const stack: { readonly questions: Questions; readonly mark: number }[] = [];
  /** The verdict on the pair, which for containers is the assumption that their questions will test. */
  const begin = (left: unknown, right: unknown): boolean => {
    if (left === right || !isObject(left) || !isObject(right)) return sameValueZero(left, right);
    const a = comparison.standIns?.of(left) ?? left;
    const b = comparison.standIns?.of(right) ?? right;
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return false;
    if (!isContainer(kind)) return sameLeaf(a, b, kind);
    const { mark } = equal;
    if (equal.join(a, b)) stack.push({ questions: questionsAbout(a, b, kind, comparison), mark });
    return true;
  };
  let verdict = begin(comparison.left, comparison.right);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.questions.next(verdict);
    verdict = step.done ? step.value : begin(step.value[0], step.value[1]);
    if (step.done) {
      if (!verdict) equal.undoTo(top.mark);
      stack.pop();
    }
  }
  return verdict;
}
