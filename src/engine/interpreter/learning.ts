import { isBuiltin } from '../../types/type.js';
import { Input } from '../samples/input.js';
import type { Kind, Primitive, Shape, Use } from '../samples/shape.js';
import { noteComparison } from './comparisons.js';
import { decide } from './conversions.js';
import { INCIDENTAL } from './machine.js';
import type { Machine } from './machine.js';
import {
  CONSTANT_MARK,
  Traced,
  hasSeveralBits,
  isCompound,
  isMadeUp,
  isPrimitive,
  ownersOf,
  shapeOf,
} from './values.js';
import type { Value } from './values.js';

/** A tolerance below this guards against rounding, and real values seldom fall within it. */
const ROUNDING_GUARD = 1e-4;

export function useForPrimitive(value: Primitive): Use {
  return typeof value === 'string'
    ? 'text'
    : typeof value === 'boolean'
      ? 'flag'
      : typeof value === 'bigint'
        ? 'bigint'
        : 'scalar';
}

/** An imported name such as `Kind.Folder` stands for a value that differs from those of other names. */
export function asNamedConstant(value: Value, other: Value): Value {
  if (!(value instanceof Input) || !value.shape.isNamedConstant || !value.shape.isOpen || !ownersOf(other))
    return value;
  const shape = shapeOf(other);
  const isNumber = shape?.isOpen ? shape.use === 'number' : shape?.declared.some(({ kind }) => kind === 'number');
  return value.shape.kind && value.shape.kind !== 'string'
    ? value
    : isNumber
      ? 1000 + value.shape.id
      : constantName(value.shape);
}

function constantName(shape: Shape): string {
  return shape.parent ? `${constantName(shape.parent)}.${shape.key}` : CONSTANT_MARK + shape.key;
}

/** Takes what a made-up value is compared with as a value to try for it, and returns the use that this implies. */
export function learnFrom(value: Value, other: Value, isStrict: boolean): Use | undefined {
  if (!isMadeUp(value) || value.shape.key === INCIDENTAL) return undefined;
  const { shape } = value;
  if (value instanceof Traced && value.origin === 'typeof') {
    if (other === 'undefined') shape.allowMissing(undefined, true);
    else if (typeof other === 'string' && other !== 'symbol' && shape.isOpen) shape.learn(shape.tested, other as Kind);
    if (other === 'object' && shape.isOpen) shape.note('typeofObject');
    return undefined;
  }
  if (other === null || other === undefined) {
    if (value instanceof Input) shape.allowMissing(isStrict ? other : undefined, isStrict);
    return undefined;
  }
  if (isPrimitive(other)) {
    const isUsable = typeof other === 'string' ? other.length <= 64 : Number.isFinite(other);
    if (isUsable && !hasSeveralBits(value.owners)) shape.learn(shape.constants, other as string | number);
    return useForPrimitive(other);
  }
  if (other instanceof Traced) {
    // `a.metres * 1000 === b.millimetres` holds only if the second field can take what the first one gives.
    const isConverted = value instanceof Input && other.owners && other.shape !== shape && shape.constants.size < 3;
    if (isConverted && value.owners && typeof other.value === 'number' && Math.abs(other.value) >= 10)
      shape.learn(shape.constants, other.value);
    return useForPrimitive(other.value);
  }
  if (
    other instanceof Input &&
    other.owners &&
    !other.parent &&
    other.shape.kind === 'object' &&
    value.owners &&
    !value.shape.use
  )
    return 'object';
  const isText =
    other instanceof Input && (other.shape.kind === 'string' || other.shape.declared[0]?.kind === 'string');
  return isText ? 'text' : 'scalar';
}

/** A factor such as 1.1 or 0.05 may be a relative tolerance, which shows only with values that are that close. */
function noteRatio(value: Value, factor: number): void {
  const share = factor < 0.5 ? factor : Math.abs(1 - factor);
  if (isMadeUp(value) && value.owners && share >= 0.001 && share < 0.5) value.shape.learn(value.shape.ratios, share);
}

/** Puts values on both sides of a constant that a made-up number is compared with. */
export function straddle(m: Machine, value: Value, limit: Value, includesLimit: boolean): void {
  if (!isMadeUp(value) || value.shape.key === INCIDENTAL) return;
  const { shape } = value;
  if (!hasSeveralBits(value.owners)) {
    if (typeof limit !== 'number' || !Number.isFinite(limit) || Math.abs(limit) > 1e15) return;
    shape.learn(shape.constants, limit);
    shape.learn(shape.constants, limit + (includesLimit ? -1 : 1));
    if (value.owners) shape.note('ordered');
    return;
  }
  const size = typeof limit === 'number' ? Math.abs(limit) : undefined;
  if (
    size === 0 ||
    shapeOf(limit)?.key === INCIDENTAL ||
    (size !== undefined && !Number.isFinite(size)) ||
    hasSeveralBits(ownersOf(limit))
  )
    return;
  if (size !== undefined)
    shape.learn(shape.steps, size >= 2 && Number.isInteger(size) ? Math.floor(size / 2) + 1 : size * 0.6);
  if (size !== undefined && size >= 0.01) noteRatio(value, size);
  if (!decide(m, value)) return;
  m.trace.usedTolerance = true;
  // A limit of 1 is also how whole numbers are turned into a sign.
  if (size === undefined || size < ROUNDING_GUARD || size === 1) m.assume('withinTolerance');
}

/** Notes that the difference of two operands loses its fraction, or also all but 32 of its bits. */
export function noteNarrowing(m: Machine, difference: Value, wraps: boolean): void {
  if (m.learnt.subject !== 'order' || !isMadeUp(difference) || !hasSeveralBits(difference.owners)) return;
  const { shape } = difference;
  if (wraps) shape.note('wrapped');
  // A key that is worked out from several fields, as a ratio is, has fractions of its own.
  if (isCompound(difference) || shape.traits.has('time')) return;
  const isTime = shape.kind === 'date' || shape.declared.some((type) => isBuiltin(type, 'Date'));
  if (!isTime && shape.steps.size === 0) shape.learn(shape.steps, 0.4);
  const value = decide(m, difference);
  if (typeof value === 'number' && value % 1) m.assume('fractions', shape);
}

export function noteArithmetic(m: Machine, operator: string, left: Value, right: Value): void {
  // `x | 0`, `x >> 0`, `x << 0` and `~~x`
  if (right === 0 ? /^(\||>>|<<)$/.test(operator) : right === -1 && operator === '^') noteNarrowing(m, left, true);
  if (operator === '-') {
    noteComparison(m, left, right, true);
    // The distance from a constant is the same on both sides of it.
    if (left instanceof Input && typeof right === 'number' && right > 3 && right < Infinity && m.mode !== 'hash')
      for (const near of [right - 1, right + 1]) left.shape.learn(left.shape.constants, near);
  } else if (operator === '*') {
    for (const factor of [left, right])
      if (factor instanceof Input && factor.shape.isCaptured) factor.shape.note('negated');
    // A cross product orders directions only within a half-plane, which the engine cannot know.
    const isCrossProduct = ownersOf(left) && ownersOf(right) && ownersOf(left) !== ownersOf(right);
    if (isCrossProduct && m.learnt.subject === 'order') m.assume('opposedDirections');
    if (typeof right === 'number') noteRatio(left, right);
    else if (typeof left === 'number') noteRatio(right, left);
  } else if (m.mode !== 'hash' && isMadeUp(left) && typeof right === 'number' && right > 1 && right < 1e12) {
    if (operator === '/' && left.owners) left.shape.learn(left.shape.steps, right * 0.4);
    if (operator === '%' && left.owners && right > 2 && right <= 1e6 && left.shape.steps.size === 0)
      left.shape.learn(left.shape.steps, right);
    if (operator === '&' && left instanceof Input) left.shape.learn(left.shape.steps, right);
  }
}
