// What an equality's counterexample assumes about its operands.
import { assumedIf } from '../../evidence/assumptions.js';
import type { Assumption } from '../../evidence/assumptions.js';
import { SIZE } from '../../knowledge/vocabulary/operands.js';
import { differ, differencesIn } from '../differences.js';
import type { Input } from '../samples/input.js';
import { optionsFor } from '../samples/options.js';
import type { Shape } from '../samples/shape.js';
import { aboutGaps } from './gaps.js';
import { aboutValues, assumedOf } from './values.js';
import type { Breach } from './values.js';

/** Texts such as 'B' and 'b' are only tried on code that may fold their case, and then they are one value. */
function differInCaseOnly({ option: { value: first } }: Input, { option: { value: second } }: Input): boolean {
  return typeof first === 'string' && typeof second === 'string' && first.toLowerCase() === second.toLowerCase();
}

/** Whether two values agree in all that was read from both. An unknown equality's word on them is final. */
function areAlike(first: Input, second: Input | undefined): boolean {
  if (!first.isDecided || !second?.isDecided) return true;
  if (differ(first, second) && !differInCaseOnly(first, second)) return false;
  const keys = first.children.has('(rank)') ? ['(rank)'] : [...first.children.keys()];
  return keys.every((key) => areAlike(first.children.get(key) as Input, second.children.get(key)));
}

function hasDuplicates({ option, children }: Input): boolean {
  const elements = option.kind === 'array' ? [...children.values()].filter((child) => child.isDecided) : [];
  return elements.some((element, index) => elements.slice(0, index).some((earlier) => areAlike(element, earlier)));
}

/** Whether lists that differ in length may never meet: vectors, pixels, or lists whose size another field gives. */
function mayHaveKnownLength({ shape, option }: Input): boolean {
  if (!shape.traits.has('overrun')) return false;
  const givesSize = (other: Shape): boolean =>
    !other.isWithin(shape) &&
    !shape.isWithin(other) &&
    (SIZE.isIn(other.key) || optionsFor(other).some(({ kind }) => kind === 'array'));
  return option.type.kind !== 'array' || shape.learnt.slots.some(givesSize);
}

/** Whether code outside the file gives this value, or compares it as a whole, and so may rule the difference out. */
function isSetByUnseenCode({ shape, children }: Input): boolean {
  return (
    shape.role === 'maintained' || shape.role === 'lookup' || (shape.parent !== undefined && children.has('(rank)'))
  );
}

export function aboutEquality(breach: Breach): Assumption[] {
  const { traces } = breach;
  const differing = differencesIn(traces).flat();
  return [
    ...aboutValues(breach),
    ...aboutGaps(breach, false),
    ...assumedIf(
      traces.some(({ usedTolerance }) => usedTolerance),
      'withinTolerance',
    ),
    ...assumedIf(differing.some(isSetByUnseenCode), 'unseenCode'),
    ...assumedIf(
      differing.some((input) => input.option.kind === 'array' && mayHaveKnownLength(input)),
      'differentLengths',
    ),
    ...assumedOf(
      traces.flatMap(({ reads }) => reads.filter(hasDuplicates).map(({ shape }) => shape)),
      'duplicates',
    ).map((assumption) => ({ ...assumption, subject: assumption.subject ?? 'a list' })),
  ];
}
