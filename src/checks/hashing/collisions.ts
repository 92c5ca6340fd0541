import { ITEM, POSITION, TOTAL, includesTerm, mapParts, pathOf, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { chainOf, evaluate, inputsOf, untruncated } from './arithmetic.js';
import type { Fold } from './formulas.js';

/** Doubling, the slowest growth that overflows at all, takes 1,024 rounds. */
const MAX_ROUNDS = 1100;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const SMALL_NUMBERS = Array.from({ length: 40 }, (_, index) => index + 1);

export function readsCharacters({ step }: Fold): boolean {
  return subtermsOf(step).some(({ kind }) => kind === 'character');
}

export type Values = (input: Term) => number | undefined;

function inRound(total: number, index: number, itemAt: (index: number) => number | undefined): Values {
  return (input) => {
    if (input === TOTAL) return total;
    if (input === POSITION) return index;
    if (input === ITEM) return itemAt(index);
    return input.kind === 'character' ? itemAt(index + input.offset) : undefined;
  };
}

/** `visit` is shown what each input of the step stands for in each round. */
export function foldOver(
  { start, step, loop }: Fold,
  items: readonly number[],
  visit?: (valueOf: Values) => void,
): number | undefined {
  let total = start?.kind === 'constant' ? start.value : undefined;
  const first = loop.stride > 0 ? 0 : items.length - 1;
  for (let index = first; total !== undefined && index >= 0 && index < items.length; index += loop.stride) {
    const valueOf = inRound(total, index, (at) => items[at] ?? NaN);
    visit?.(valueOf);
    total = evaluate(step, valueOf);
  }
  return total;
}

/** The step with each part that does not depend on the running result, such as `item.hashCode()`, taken as the item. */
export function overItemHashes(term: Term): Term {
  return includesTerm(term, ITEM) && !includesTerm(term, TOTAL) ? ITEM : mapParts(term, overItemHashes);
}

/** The length at which a fold reaches Infinity, on a string of the letter a or on items that each add 1. */
export function overflowLength(fold: Fold): number | undefined {
  const isText = readsCharacters(fold);
  const step = isText ? fold.step : overItemHashes(fold.step);
  let total = fold.start?.kind === 'constant' ? fold.start.value : undefined;
  if (Math.abs(fold.loop.stride) !== 1 || includesTerm(step, POSITION)) return undefined;
  for (let length = 1; total !== undefined && length <= MAX_ROUNDS; length++) {
    total = evaluate(
      step,
      inRound(total, 0, () => (isText ? 'a'.charCodeAt(0) : 1)),
    );
    if (total === Infinity || total === -Infinity) return length;
  }
  return undefined;
}

/** The operator of a fold that gives one result for its items in any order, and what it joins to the running result. */
export function orderlessStep({ step }: Fold): { operator: '+' | '^'; added: Term[] } | undefined {
  const inner = untruncated(step);
  if (inner.kind !== 'operation' || (inner.operator !== '+' && inner.operator !== '^')) return undefined;
  const chain = chainOf(inner, inner.operator);
  const added = chain.filter((part) => part !== TOTAL);
  const inputs = added.flatMap(inputsOf);
  const isOrderless =
    added.length === chain.length - 1 && inputs.length > 0 && !inputs.includes(TOTAL) && !inputs.includes(POSITION);
  return isOrderless ? { operator: inner.operator, added } : undefined;
}

export const codesOf = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

/** Two strings that differ only in order and that a fold gives one result. */
export function reorderedStrings(fold: Fold): string | undefined {
  const [a, b] = ['a', 'b'].map((letter) => letter.repeat(Math.min(Math.abs(fold.loop.stride), 8)));
  const result = foldOver(fold, codesOf(`${a}${b}`));
  return result !== undefined && result === foldOver(fold, codesOf(`${b}${a}`))
    ? `'${a}${b}' and '${b}${a}'`
    : undefined;
}

/** Two short strings or lists, not the same items in another order, that a fold gives one result. */
export function collidingItems(fold: Fold): string | undefined {
  const isText = readsCharacters(fold);
  const items = isText ? codesOf(LETTERS.join('')) : SMALL_NUMBERS;
  const show = (pair: readonly number[]): string =>
    isText ? `'${String.fromCharCode(...pair)}'` : `[${pair.join(', ')}]`;
  const seen = new Map<number, readonly number[]>();
  for (const first of items) {
    for (const second of items) {
      const result = foldOver(fold, [first, second]);
      if (result === undefined || Number.isNaN(result)) return undefined;
      const earlier = seen.get(result);
      if (!earlier) seen.set(result, [first, second]);
      else if (earlier[0] !== second || earlier[1] !== first) return `${show(earlier)} and ${show([first, second])}`;
    }
  }
  return undefined;
}

/** Two sets of values for the numeric inputs of a formula that give one result. */
export function collidingFields(term: Term): string | undefined {
  const inputs = inputsOf(term);
  const constants = subtermsOf(term).flatMap((each) => (each.kind === 'constant' ? [each.value] : []));
  const values = [...new Set([0, 1, 2, ...constants.filter((value) => Number.isInteger(value) && value > 0)])].slice(
    0,
    8,
  );
  const names = inputs.map((each) => (each.kind === 'variable' ? each.name : pathOf(each).names.join('.')));
  const show = (row: readonly number[]): string => `{ ${row.map((value, at) => `${names[at]}: ${value}`).join(', ')} }`;
  if (inputs.length < 2 || inputs.length > 5) return undefined;
  const seen = new Map<number, readonly number[]>();
  for (const value of values) {
    for (const varied of inputs) {
      const row = inputs.map((each) => (each === varied ? value : 0));
      const result = evaluate(term, (input) => row[inputs.indexOf(input)]);
      if (result === undefined || Number.isNaN(result)) return undefined;
      const earlier = seen.get(result);
      if (earlier?.some((each, at) => each !== row[at])) return `${show(earlier)} and ${show(row)}`;
      seen.set(result, row);
    }
  }
  return undefined;
}
