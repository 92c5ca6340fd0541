// A range that ends before it starts distracts from a fault which ordinary ranges show too.
import { RANGE_START, RANGE_STOP } from '../../knowledge/vocabulary/ranges.js';
import type { Input } from '../samples/input.js';
import { optionsFor } from '../samples/options.js';
import type { Option } from '../samples/options.js';
import { groupsOf } from './retrial.js';
import type { Change, Retrial } from './retrial.js';

type Range = readonly [start: Input, end: Input];

const MAX_RANGES = 3;
const MAX_POINTS = 4;

/** An object that is compared as a whole has its number in its rank. */
const fieldOf = (input: Input): Input => (input.shape.role === 'rank' && input.parent) || input;

function rangesIn(inputs: readonly Input[]): Range[] {
  const points = inputs.filter((input) => /^(number|date|string)$/.test(input.option.kind) && fieldOf(input).parent);
  return [...groupsOf(points, (input) => fieldOf(input).parent?.place ?? '').values()].flatMap((fields): Range[] => {
    const isPair = fields.length === 2 && fields.every(({ option }) => option.kind === 'number');
    const start = fields.find((each) => RANGE_START.isIn(fieldOf(each).key) || (isPair && each.key === '0'));
    const end = fields.find((each) => RANGE_STOP.isIn(fieldOf(each).key) || (isPair && each.key === '1'));
    return start && end && start !== end && start.option.kind === end.option.kind ? [[start, end]] : [];
  });
}

/** The ways to make a range run forwards, the shortest first. */
function spansFor([start, end]: Range, mayBeEmpty: boolean): Change[][] {
  const { option, shape } = start;
  const points: readonly Option[] =
    option.kind === 'number'
      ? Array.from({ length: MAX_POINTS }, (_, index) => ({ kind: 'number', type: option.type, value: index + 1 }))
      : optionsFor(shape)
          .filter(({ kind, isGeneric }) => kind === option.kind && (isGeneric || kind === 'date'))
          .slice(0, MAX_POINTS);
  return points.flatMap((last, index) =>
    points.slice(0, mayBeEmpty ? index + 1 : index).map((first): Change[] => [
      [start, first],
      [end, last],
    ]),
  );
}

export function straightenRanges(retrial: Retrial): void {
  const ranges = rangesIn(retrial.inputs);
  const lengths = ranges.map(([start, end]) => {
    const [from, to] = [start.option.value as number, end.option.value as number];
    // Two equal elements of a list are seldom meant as a range.
    return from < to || (from === to && start.key === '0') ? 1 : from === to ? 0 : -1;
  });
  if (ranges.length > MAX_RANGES || lengths.every((length) => length > 0)) return;
  const search = (rest: readonly Range[], changes: readonly Change[], mayBeEmpty: boolean): boolean =>
    rest[0]
      ? spansFor(rest[0], mayBeEmpty).some((span) => search(rest.slice(1), [...changes, ...span], mayBeEmpty))
      : retrial.attempt(changes);
  if (!search(ranges, [], false) && lengths.includes(-1)) search(ranges, [], true);
}
