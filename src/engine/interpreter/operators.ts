import { BUDGETS } from '../budgets.js';
import { realPrimitive } from '../real/properties.js';
import { Input } from '../samples/input.js';
import type { Primitive, Use } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { noteComparison } from './comparisons.js';
import { checkPresent, decide, identityOf, noteTest, toNumber, toOperand, toText } from './conversions.js';
import { asNamedConstant, learnFrom, noteArithmetic, straddle, useForPrimitive } from './learning.js';
import type { Machine } from './machine.js';
import { Traced, hasSeveralBits, isPrimitive, ownersOf, shapeOf, traced } from './values.js';
import type { Reference, Value } from './values.js';

/** Decides `a.parent === b`, and nothing else. */
function isLink(field: Value, operand: Value): boolean | undefined {
  if (!(field instanceof Input) || !(operand instanceof Input) || !field.parent || !field.owners) return undefined;
  return operand.parent || !operand.owners || operand.shape.isLookedUp ? undefined : field.isLinkTo(operand);
}

export function areEqual(m: Machine, given: Value, otherGiven: Value, isStrict = true): boolean {
  const left = asNamedConstant(given, otherGiven);
  const right = asNamedConstant(otherGiven, given);
  // `x !== x` tests for NaN.
  if (left === right && left instanceof Traced) left.shape.note('nanTested');
  const first = decide(m, left, learnFrom(left, right, isStrict));
  const second = decide(m, right, learnFrom(right, left, isStrict));
  let equal: boolean;
  if (isPrimitive(first) && isPrimitive(second)) equal = isStrict ? first === second : first == second;
  else if (m.mode === 'real' && !isStrict && isPrimitive(first) !== isPrimitive(second)) {
    const [object, other] = (isPrimitive(first) ? [second, first] : [first, second]) as [Reference, Primitive];
    equal = other !== null && other !== undefined && realPrimitive(m, object, 'nothing') == other;
  } else if (isPrimitive(first) || isPrimitive(second)) {
    // `[1] == 1` compares the list's text.
    const [list, other] = Array.isArray(first) ? [first, second] : [second, first];
    equal = !isStrict && Array.isArray(list) && other !== null && other !== undefined ? undecided() : false;
  } else {
    equal = isLink(left, right) ?? isLink(right, left) ?? identityOf(m, left) === identityOf(m, right);
    if (equal && left instanceof Input && right instanceof Input && left.option.kind !== 'date')
      m.trace.identical.push([left, right]);
  }
  if (first === null || first === undefined || second === null || second === undefined) {
    noteTest(m, ownersOf(left) | ownersOf(right));
    return equal;
  }
  noteComparison(m, left, right, false);
  // `a.closed - b.closed === 1` is written for flags, which are never further apart.
  if (hasSeveralBits(ownersOf(left)) && (right === 1 || right === -1) && Math.abs(Number(first)) > 1)
    m.assume('unnamedTag', shapeOf(left));
  const owned = ownersOf(left) ? left : right;
  const shape = shapeOf(owned);
  if (ownersOf(left) && ownersOf(right)) {
    const isGroupKey =
      left instanceof Input && shape === shapeOf(right) && left.parent && !left.shape.traits.has('ordered');
    if (!equal && isGroupKey && shape?.constants.size === 0 && typeof first !== 'boolean')
      m.trace.isAcrossGroups = true;
  } else if (equal && typeof first !== 'boolean')
    noteTest(m, ownersOf(owned), !shape?.declared.some((type) => 'value' in type));
  return equal;
}

function isGuessedText(value: Value, own: unknown, other: unknown): boolean {
  return typeof own === 'string' && typeof other === 'number' && value instanceof Input && value.shape.isOpen;
}

export function relate(m: Machine, operator: string, given: Value, otherGiven: Value): boolean {
  // What has a length and is ordered by an operator is text.
  for (const side of [given, otherGiven])
    if (side instanceof Input && side.shape.use === 'length') decide(m, side, 'string');
  const left = toOperand(m, given, isPrimitive(otherGiven) ? useForPrimitive(otherGiven) : 'scalar');
  const right = toOperand(m, otherGiven, isPrimitive(given) ? useForPrimitive(given) : 'scalar');
  // `index < 0` is how the code allows for a miss.
  if (right !== 0 && right !== -1) checkPresent(m, left);
  checkPresent(m, right);
  const splitsBelow = operator === '<' || operator === '>=';
  straddle(m, left, right, splitsBelow);
  straddle(m, right, left, !splitsBelow);
  noteComparison(m, left, right, true);
  const first = decide(m, left) as number;
  const second = decide(m, right) as number;
  // An untyped field that meets a number is one, even if it can also hold a keyword such as 'auto'.
  if (isGuessedText(left, first, second) || isGuessedText(right, second, first)) m.assume('mixedKinds', shapeOf(left));
  return operator === '<'
    ? first < second
    : operator === '>'
      ? first > second
      : operator === '<='
        ? first <= second
        : first >= second;
}

function compute(operator: string, x: number, y: number): number {
  switch (operator) {
    case '+':
      return x + y;
    case '-':
      return x - y;
    case '*':
      return x * y;
    case '/':
      return y ? x / y : undecided();
    case '%':
      return y ? x % y : undecided();
    case '&':
      return x & y;
    case '|':
      return x | y;
    case '^':
      return x ^ y;
    default:
      // A bigint power or shift can be of any size.
      if (typeof x === 'bigint') undecided();
      return operator === '**'
        ? x ** y
        : operator === '<<'
          ? x << y
          : operator === '>>'
            ? x >> y
            : operator === '>>>'
              ? x >>> y
              : undecided();
  }
}

export function calculate(m: Machine, operator: string, given: Value, otherGiven: Value): Value {
  // The exclusive or of one field in both operands asks whether two flags differ.
  const comparesFlags =
    operator === '^' && m.mode === 'pair' && given instanceof Input && given.shape === shapeOf(otherGiven);
  const useBeside = (other: Value): Use => {
    if (comparesFlags) return 'flag';
    const known = other instanceof Traced ? other.value : other;
    if (typeof known === 'bigint') return 'bigint';
    return operator !== '+' ? 'number' : typeof known === 'string' ? 'text' : 'scalar';
  };
  const left = toOperand(m, given, useBeside(otherGiven));
  const right = toOperand(m, otherGiven, useBeside(given));
  const first = decide(m, left);
  const second = decide(m, right);
  if (operator === '+' && (typeof first === 'string' || typeof second === 'string')) {
    return traced(m.sized(toText(m, left) + toText(m, right)), left, right);
  }
  noteArithmetic(m, operator, left, right);
  // `1 / a` tells 0 from -0.
  if (m.mode === 'real' && operator === '/' && first === 1) return 1 / toNumber(m, right);
  if (typeof first !== 'bigint' && typeof second !== 'bigint') {
    return traced(compute(operator, toNumber(m, left), toNumber(m, right)), left, right);
  }
  if (typeof first !== typeof second) undecided();
  const result = compute(operator, first as number, second as number) as unknown as bigint;
  return (result < 0n ? -result : result) >> BUDGETS.bigintBits ? undecided() : traced(result, left, right);
}
