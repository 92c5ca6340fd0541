import { nameSuggests } from '../../flow/roles/names.js';
import { DIFFERENCE, INEXACT, NO_ORDER, QUESTION } from '../../knowledge/vocabulary/operands.js';
import { withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { Input } from '../samples/input.js';
import type { Primitive } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { noteComparison } from './comparisons.js';
import { checkPresent, decide, rankOf } from './conversions.js';
import type { Machine } from './machine.js';
import { calculate } from './operators.js';
import { resultType } from './unknown-calls.js';
import type { UnknownCall } from './unknown-calls.js';
import { DateValue, PlainObject, Traced, hasSeveralBits, isPrimitive, ownersOf, shapeOf } from './values.js';
import type { Value } from './values.js';

export const RELATIONS: ReadonlyMap<string, (order: number) => boolean> = new Map([
  ...['lt', 'lessThan', 'isLessThan', 'isBefore'].map((name) => [name, (order: number) => order < 0] as const),
  ...['gt', 'greaterThan', 'isGreaterThan', 'isAfter'].map((name) => [name, (order: number) => order > 0] as const),
  ...['lte', 'isSameOrBefore'].map((name) => [name, (order: number) => order <= 0] as const),
  ...['gte', 'isSameOrAfter'].map((name) => [name, (order: number) => order >= 0] as const),
]);

/** The primitives that stand for a value when it is ordered or compared as a whole. */
export function leavesOf(m: Machine, value: Value, depth = 0): Value[] {
  checkPresent(m, value);
  const decided = decide(m, value, 'scalar');
  if (isPrimitive(decided)) return [value];
  if (decided instanceof DateValue) return [decided.time];
  if (value instanceof Input) return [rankOf(value)];
  const parts = Array.isArray(decided)
    ? decided
    : decided instanceof PlainObject
      ? [...decided.fields.values()]
      : undefined;
  return parts && depth < 3 ? m.sized(parts.flatMap((part) => leavesOf(m, part, depth + 1))) : undecided();
}

function orderOfPrimitives(first: Primitive, second: Primitive): number {
  if (first === second) return 0;
  if (typeof first !== typeof second) return typeof first < typeof second ? -1 : 1;
  return (first as number) < (second as number) ? -1 : (first as number) > (second as number) ? 1 : 0;
}

/** The result of a lawful comparator that agrees with `===`. */
function lawfulOrder(m: Machine, left: Value, right: Value, isOrdering: boolean): number {
  const [firsts, seconds] = [leavesOf(m, left), leavesOf(m, right)];
  for (let index = 0; index < Math.min(firsts.length, seconds.length); index++) {
    noteComparison(m, firsts[index], seconds[index], isOrdering);
    const order = orderOfPrimitives(decide(m, firsts[index]) as Primitive, decide(m, seconds[index]) as Primitive);
    if (order !== 0) return order;
  }
  return Math.sign(firsts.length - seconds.length);
}

/** Whether a call's result is what the comparator returns, which shows it to be a comparator whatever its name. */
function isReturned(m: Machine, node: Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression') return m.callDepth === 1;
  const passesOn =
    (parent?.type === 'LogicalExpression' && parent.operator === '||') ||
    (parent?.type === 'UnaryExpression' && parent.operator === '-') ||
    (parent?.type === 'ConditionalExpression' && parent.test !== outer);
  return passesOn && isReturned(m, parent);
}

/** `a.price.minus(b.price)`, where the rank of each object stands for its amount. */
function differenceOf(m: Machine, left: Value, right: Value): Traced | undefined {
  const [first, second] = [left, right].map((side) => leavesOf(m, side)[0]);
  if (shapeOf(first)?.role !== 'rank' || shapeOf(second)?.role !== 'rank') return undefined;
  const { value, shape, owners } = calculate(m, '-', first, second) as Traced;
  return new Traced(value, shape, owners, 'difference');
}

export function callOnBoth(m: Machine, { name, node }: UnknownCall, owned: readonly Value[]): Value {
  const [left, right] = owned;
  if (owned.length !== 2 || hasSeveralBits(ownersOf(left)) || hasSeveralBits(ownersOf(right))) undecided();
  // Made-up values that differ may be the same to it.
  if (INEXACT.isIn(name) && lawfulOrder(m, left, right, false) !== 0) m.assume('unseenCode');
  const difference =
    DIFFERENCE.isWhole(name) && m.learnt.subject === 'order' ? differenceOf(m, left, right) : undefined;
  if (difference) return difference;
  const relation = RELATIONS.get(name);
  if (relation) return relation(lawfulOrder(m, left, right, true));
  if (name === 'is' || nameSuggests(m.file, name, 'equality')) return lawfulOrder(m, left, right, false) === 0;

  const orders =
    nameSuggests(m.file, name, 'order', 'faint') ||
    (m.learnt.subject === 'order' && !QUESTION.starts(name) && isReturned(m, node));
  if (!orders || NO_ORDER.isIn(name)) undecided();
  // In an equality, a `compare` that is tested for truth may as well be one that returns a boolean.
  const { parent } = withWrappers(node);
  if (
    m.learnt.subject === 'equality' &&
    parent?.type !== 'BinaryExpression' &&
    resultType(m, name, node).kind !== 'number'
  )
    undecided();
  return m.incidental(lawfulOrder(m, left, right, true), 'order');
}

/** The arguments that stand for the two operands. A default such as `a.name ?? ''` still stands for its operand. */
export function sidesOf(
  m: Machine,
  { name, list, node }: UnknownCall,
  all: readonly Value[],
  owners: number,
): readonly Value[] | undefined {
  const { learnt } = m;
  if (list.some((value) => value instanceof Traced && value.origin === 'order')) undecided();
  if (hasSeveralBits(owners) && !learnt.pairCalls.has(node)) {
    learnt.pairCalls.set(
      node,
      all.flatMap((value, index) => (ownersOf(value) ? index : [])),
    );
    learnt.version++;
  }
  const positions = learnt.pairCalls.get(node);
  if (positions) return all.filter((value, index) => positions.includes(index) || ownersOf(value));
  return list.length === 2 && list.some(isPrimitive) && !ownersOf(all.at(-3)) && nameSuggests(m.file, name, 'order')
    ? list
    : undefined;
}
