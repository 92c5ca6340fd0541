import type { AssumptionName } from '../../evidence/assumptions.js';
import type { Shape } from './shape.js';

/** A value to try. A generic one stands for any ordinary value. */
export interface Scalar {
  readonly value: string | number;
  readonly isGeneric?: boolean;
  readonly assumes?: AssumptionName | undefined;
}

const DAY = 86_400_000;
const FIRST_DATE = Date.UTC(2020, 0, 2);

/** One such gap in milliseconds fits in 32 bits, and two do not. */
const WRAPPING_GAPS = [20 * DAY, 40 * DAY];

const tidy = (value: number): number => Number(value.toPrecision(6));

function assemble(
  shape: Shape,
  generic: readonly (string | number)[],
  special: readonly (string | number)[],
): Scalar[] {
  const type = typeof generic[0];
  const constants = [...shape.constants].filter((constant) => typeof constant === type);
  const others = generic.filter((value) => !constants.includes(value));
  const specials = [...new Set([...constants, ...special])].filter((value) => !others.includes(value));
  // A field that is only ever matched against constants is a tag, and may have no other values than those.
  const isTag = constants.length > 0 && !shape.traits.has('ordered') && special.length === 0;
  const ordinary = isTag
    ? others.slice(0, shape.isOpen ? 1 : 2).map((value, index): Scalar => ({
        value,
        assumes: index > 0 || constants.length > 1 ? 'unnamedTag' : undefined,
      }))
    : others.map((value) => ({ value, isGeneric: true }));
  return [...ordinary, ...specials.map((value) => ({ value }))];
}

export function numbersFor(shape: Shape): Scalar[] {
  const special = [...shape.steps].flatMap((step) => [step, 2 * step, 3 * step].map(tidy));
  const ordersZero = shape.learnt.subject === 'order' && shape.traits.has('ordered') && shape.traits.has('truth');
  if (ordersZero || (shape.traits.has('truth') && shape.constants.size === 0)) special.push(0);
  for (const ratio of shape.ratios) special.push(100, tidy(100 + 60 * ratio), tidy(100 + 125 * ratio));
  if (shape.traits.has('signed')) special.push(-1);
  if (shape.traits.has('time') && shape.traits.has('wrapped')) special.push(...WRAPPING_GAPS);
  const ordinary = assemble(shape, shape.traits.has('unique') ? [1, 2, 3, 4, 5] : [1, 2, 3], special);
  // A test for truth often takes 0 for the least of all numbers.

  const negatives = ordersZero && special.at(-1) === 0 && !shape.isLookedUp ? [-1, -2] : [];
  return [...ordinary, ...negatives.map((value): Scalar => ({ value, assumes: 'negativeNumber' }))];
}

export function timesFor(shape: Shape): Scalar[] {
  const gaps = shape.traits.has('wrapped') ? WRAPPING_GAPS : [DAY / 8, 40 * DAY, 400 * DAY];
  const offsets = [0, ...gaps, ...[...shape.steps].flatMap((step) => [step, 2 * step])];
  return [...new Set(offsets.map(Math.round))].map((offset) => ({ value: FIRST_DATE + offset }));
}

/* eslint-disable equality/no-ambiguous-key -- these are sample texts, and equal ones are meant to merge */
export function stringsFor(shape: Shape): Scalar[] {
  const { traits } = shape;
  if (traits.has('dateText')) {
    const later = traits.has('wrapped') ? ['2020-01-22', '2020-02-11'] : ['2020-01-03', '2021-02-05'];
    return assemble(shape, ['2020-01-02', ...later], traits.has('truth') ? [''] : []);
  }
  const isNumeric = traits.has('numericText');
  const generic = isNumeric ? ['1', '2', '3'] : ['a', 'b', 'c'];
  const [x = '', y = ''] = generic;
  const special: string[] = [];
  for (const glue of shape.separators) special.push(x + glue + x, x + glue + y, y + glue + x);
  for (const part of shape.fragments) special.push(part + x, part + y, x + part);
  if (traits.has('truth') && shape.constants.size === 0) special.push('');
  if (traits.has('case') && !isNumeric) special.push('A', 'B');
  if (traits.has('space')) special.push(' a', 'a b', 'a  b');
  if (traits.has('length')) special.push(x + x, x + y);
  for (const cut of shape.cuts) special.push(...generic.map((letter) => letter.repeat(cut + 1)));
  if (isNumeric && traits.has('nanTested')) special.push('10', '1a', 'a');
  return assemble(shape, generic, special);
}
