import { enclosingFunction, nameNodeOf, parametersOf } from '../syntax/functions.js';
import { contains, lastName } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { readsOf } from '../syntax/variables.js';
import { membersOf } from '../types/type.js';
import type { Comparator } from './comparators.js';
import { comparatorsIn } from './comparators.js';
import type { EqualityFunction } from './equality-functions.js';
import type { LintedFile } from './file.js';
import { callsOf } from './function-values.js';
import { isShared } from './references/places.js';

const VERSION = /^_*(old|prev(ious)?|last|orig(inal)?|new|next|cached)($|[A-Z_])/;
const TAKES_ANYTHING = /deep|shallow/i;

/** Whether a comparator is private to its file and is only asked which of two values wins, so that three need not fit one order. */
export function judgesPairsOnly(file: LintedFile, { fn, owner, uses }: Comparator): boolean {
  const name = nameNodeOf(fn);
  const variable = name?.type === 'Identifier' && !owner ? file.variableOf(name) : undefined;
  if (!variable || uses.length > 0 || isShared(variable)) return false;
  const calls = callsOf(file, fn);
  const orders = (call: Node): boolean => comparatorsIn(file).some((other) => other.fn === enclosingFunction(call));
  return calls.length > 0 && calls.length === readsOf(variable).length && !calls.some(orders);
}

/**
 * Whether only its name says that a function is an equality, and its callers may pass less than it seems to take:
 * lists of one length, records with the same keys, or an earlier and a later version of one value.
 */
export function mayTakeFewerValues(file: LintedFile, { fn, form, name = '', hash, uses }: EqualityFunction): boolean {
  if (form === 'method' || hash || uses.length > 0 || file.settings.equalsNames.includes(name)) return false;
  if (TAKES_ANYTHING.test(name) || callsOf(file, fn).some((call) => contains(fn, call))) return false;
  const isUntyped = (parameter: Node): boolean =>
    membersOf(file.types.typeOf(parameter)).some((type) => type.kind === 'unknown' && type.declared !== 'unknown');
  return parametersOf(fn).some((parameter) => VERSION.test(lastName(parameter) ?? '') || isUntyped(parameter));
}
