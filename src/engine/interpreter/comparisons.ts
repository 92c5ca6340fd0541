import { Input } from '../samples/input.js';
import type { Meeting } from '../samples/round.js';
import type { Primitive, Shape } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { noteTest } from './conversions.js';
import type { Machine } from './machine.js';
import { isCompound, isMadeUp, ownersOf } from './values.js';
import type { Traced, Value } from './values.js';

function noteOrdered(m: Machine, shape: Shape): void {
  shape.note('ordered');
  m.trace.ordered.push(shape);
}

function noteDifference({ trace, learnt }: Machine, left: Input | Traced, right: Input | Traced): void {
  if (trace.firstDifference) learnt.isRegular &&= trace.firstDifference === left.shape;
  else if (left instanceof Input && right instanceof Input && left.option.kind === 'object') {
    if (left.parent && left.identity !== right.identity) trace.firstDifference = left.shape;
  } else if (primitiveOf(left) !== primitiveOf(right)) trace.firstDifference = left.shape;
}

function isWorkedOutUnseen({ role, parent }: Shape): boolean {
  return (
    (role !== 'stored' && role !== 'rank' && role !== 'argument') || (parent !== undefined && isWorkedOutUnseen(parent))
  );
}

/** The compiler rejects `-` and `<` on an optional value, so this one was narrowed, or its project ignores the `?`. */
function isUntestedGap(value: Input | Traced): boolean {
  if (!(value instanceof Input) || value.option.kind !== 'missing') return false;
  return !value.shape.isGuarded && !value.shape.traits.has('chained');
}

function primitiveOf(value: Input | Traced): Primitive {
  return value instanceof Input ? value.option.value : value.value;
}

function meetingOf(left: Input | Traced, right: Input | Traced, ordered: boolean): Meeting {
  const { shape } = left;
  const isDerived = !(left instanceof Input && right instanceof Input);
  const areObjects = !isDerived && primitiveOf(left) === undefined;
  const kind = shape !== right.shape ? 'cross' : ordered ? 'order' : areObjects ? 'identity' : 'equality';
  const isTie = areObjects ? left.identity === right.identity : primitiveOf(left) === primitiveOf(right);
  return { shape, kind, isTie, isDerived };
}

/** Records that a value of one operand met a value of the other. */
export function noteComparison(m: Machine, left: Value, right: Value, ordered: boolean): void {
  noteTest(m, ownersOf(left) | ownersOf(right));
  if (!isMadeUp(left) || !isMadeUp(right) || !left.owners || !right.owners) return;
  if (left.owners & right.owners) {
    // Two fields of one operand that are ordered are its start and its end, which are seldom the wrong way round.
    if (ordered && left.shape !== right.shape && m.learnt.subject === 'equality' && m.mode === 'pair')
      m.assume('overlappingRanges');
    return;
  }
  noteDifference(m, left, right);
  m.round.meetings?.push(meetingOf(left, right, ordered));
  if (ordered) {
    if (isUntestedGap(left) || isUntestedGap(right)) m.assume('unguardedOptional', left.shape);
    noteOrdered(m, left.shape);
    // The field that orders the groups is likely to be kept in step with the field that names them.
    if (m.trace.isAcrossGroups) m.assume('fieldsApart', left.shape);
  }

  if (left.shape === right.shape && isCompound(left) === isCompound(right)) return left.shape.note('compared');
  // `a.getX()` may be `b.x` by another name, and `moment(a.time)` may stand for `a.time`.
  if (isWorkedOutUnseen(left.shape) !== isWorkedOutUnseen(right.shape)) undecided();
  // Two unknown calls, one for each operand, may be twins: on two scratch objects, or with two defaults.
  if (left.shape !== right.shape && isWorkedOutUnseen(left.shape) && m.learnt.subject === 'order')
    m.assume('unseenCode');
  const [first, second] = left.owners === m.leftOwner ? [left.shape, right.shape] : [right.shape, left.shape];
  const id = `${first.id} ${second.id}`;
  if (!m.learnt.crossComparisons.has(id)) m.learnt.crossComparisons.set(id, { left: first, right: second, ordered });
}
