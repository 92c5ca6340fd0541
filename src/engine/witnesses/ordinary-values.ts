// Replaces the values of a counterexample by the most ordinary ones that show the same fault.
import { areSameOption } from '../differences.js';
import type { Input } from '../samples/input.js';
import { optionsFor } from '../samples/options.js';
import type { Option } from '../samples/options.js';
import { columnOf, groupsOf } from './retrial.js';
import type { Change, Retrial } from './retrial.js';

const DAY = 86_400_000;
/** How many values are tried in one place. */
const MAX_TRIED = 4;

/** How much a value would puzzle a reader, from 0. */
function oddness({ kind, value, keys, isGeneric }: Option): number {
  if (kind === 'missing') return 20;
  if (keys) return keys.length === 0 ? 1 : 2 * (keys.length - 1);
  if (isGeneric || kind === 'boolean') return 0;
  if (kind === 'date') return Number(value) % DAY === 0 ? 0 : 1;
  if (typeof value === 'number') return value < 0 ? 4 : value === 0 ? 3 : Number.isInteger(value) ? 1 : 2;
  return value === '' ? 3 : 1;
}

/** The values that could replace those of some inputs, the most ordinary first. */
function candidatesFor(inputs: readonly Input[]): Option[] {
  const kinds: string[] = inputs.map(({ option }) => option.kind).filter((kind) => kind !== 'missing');
  return optionsFor((inputs[0] as Input).shape)
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .toSorted((x, y) => oddness(x) - oddness(y));
}

/** Gives a field one value in all operands. */
function levelColumn(retrial: Retrial, column: readonly Input[]): void {
  const candidates = candidatesFor(column);
  const held = column.map(({ option }) => option);
  const [first] = held as [Option];
  const position = candidates.findIndex((option) => areSameOption(option, first));
  const tried = held.every((option) => areSameOption(option, first))
    ? candidates.slice(0, Math.min(Math.max(position, 0), MAX_TRIED))
    : [...new Set([...candidates.slice(0, 2), ...held.toSorted((x, y) => oddness(x) - oddness(y))])];
  tried.some((option) => retrial.attempt(column.map((input) => [input, option])));
}

function simplifyOne(retrial: Retrial, [input]: readonly Input[]): void {
  if (!input) return;
  const tried = candidatesFor([input]).filter((option) => oddness(option) < oddness(input.option));
  tried.slice(0, MAX_TRIED).some((option) => retrial.attempt([[input, option]]));
}

/** Turns 3 and 3 into 1 and 1, and 8 and 5 into 2 and 1. */
function renumber(retrial: Retrial, inputs: readonly Input[]): void {
  const generic = inputs.filter(({ option }) => option.isGeneric);
  const values = [...new Set(generic.map(({ option }) => option.value as number))];
  values.sort((x, y) => Number(x > y) - Number(x < y));
  const targets = generic.length > 0 ? candidatesFor(generic).filter(({ isGeneric }) => isGeneric) : [];
  const isLow = (value: number): boolean => targets.some((target) => target.value === value);
  if (targets.length < values.length || (values[0] === targets[0]?.value && values.every(isLow))) return;
  retrial.attempt(generic.map((input) => [input, targets[values.indexOf(input.option.value as number)] as Option]));
}

/** An untyped field that only `new Date` reads is more often text than a small number. */
function spellDates(retrial: Retrial, inputs: readonly Input[]): void {
  const { shape } = inputs[0] as Input;
  if (!shape.isOpen || shape.use !== 'scalar' || !shape.traits.has('time')) return;
  const numbers = inputs.filter(({ option }) => option.kind === 'number');
  const asText = (input: Input): Change => {
    const { type, value } = input.option;
    return [input, { kind: 'string', type, value: value ? `2020-01-0${value}` : '' }];
  };
  if (numbers.length > 0 && numbers.every(({ option }) => /^\d$/.test(String(option.value))))
    retrial.attempt(numbers.map(asText));
}

/** Visits each group of inputs once, and also those that an earlier change has brought to light. */
function forEachGroup(
  retrial: Retrial,
  keyOf: (input: Input) => string,
  visit: (retrial: Retrial, group: readonly Input[]) => void,
): void {
  const visited = new Set<string>();
  for (let current; current !== retrial.current;) {
    current = retrial.current;
    for (const [key, group] of groupsOf(retrial.inputs, keyOf)) {
      if (visited.has(key)) continue;
      visited.add(key);
      visit(retrial, group);
      if (current !== retrial.current) break;
    }
  }
}

const byShape = ({ shape }: Input): string => `${shape.id}`;

export function makeOrdinary(retrial: Retrial): void {
  forEachGroup(retrial, columnOf, levelColumn);
  forEachGroup(retrial, ({ place }) => place, simplifyOne);
  // A field that was needed at first may no longer be.
  forEachGroup(retrial, columnOf, levelColumn);
  forEachGroup(retrial, byShape, renumber);
}

export function spellDatesAsText(retrial: Retrial): void {
  forEachGroup(retrial, byShape, spellDates);
}
