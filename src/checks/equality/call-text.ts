import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { shorten } from '../../syntax/quote.js';

/** Writes a call of the function on two named operands. */
export function callText({ form, name }: EqualityFunction, first: string, second: string): string {
  if (form === 'binary') return `${shorten(name ?? 'equals')}(${first}, ${second})`;
  return `${first}${name?.startsWith('[') ? name : `.${shorten(name ?? 'equals')}`}(${second})`;
}
