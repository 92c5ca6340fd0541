import type { Input } from '../../engine/samples/input.js';
import type { Counterexample } from '../../engine/search.js';
import { assumedIf } from '../../evidence/assumptions.js';
import type { Assumption } from '../../evidence/assumptions.js';
import { callersOf } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { isExported } from '../../flow/exports.js';
import { originsOf } from '../../flow/origins.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { rolesAround } from '../../flow/roles/role-of.js';
import { ANY_SHAPE, VERSION } from '../../knowledge/vocabulary/roles.js';
import { enclosingFunction, nameNodeOf, parametersOf } from '../../syntax/functions.js';
import { asMethodCall, contains, lastName } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { expressionKey } from '../../syntax/same-expression.js';
import { readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';

/** Whether a comparator is private to its file and is only asked which of two values wins, so that three need not fit one order. */
export function judgesPairsOnly(file: LintedFile, { fn, owner, uses }: Comparator): boolean {
  const name = nameNodeOf(fn);
  const variable = name?.type === 'Identifier' && !owner ? file.variableOf(name) : undefined;
  if (!variable || uses.length > 0 || isExported(variable)) return false;
  const calls = callersOf(file, fn).calls;
  const orders = (call: Node): boolean =>
    rolesAround(file, call, 'comparator').some((other) => other.fn === enclosingFunction(call));
  return calls.length > 0 && calls.length === readsOf(variable).length && !calls.some(orders);
}

/** What gives a list its length, if that is evident: the list that it was mapped from, or the count of a literal. */
export function lengthOf(file: LintedFile, list: Node): string | number | undefined {
  const method = asMethodCall(list);
  if (method?.name === 'map') return expressionKey(file, method.receiver);
  const elements = list.type === 'ArrayExpression' ? list.elements : [];
  return elements.length > 0 && elements.every((each) => each?.type !== 'SpreadElement') ? elements.length : undefined;
}

export function getsListsOfOneLength(file: LintedFile, fn: FunctionNode): boolean {
  const { calls, areAll } = callersOf(file, fn);
  const hasOneLength = (call: Invocation): boolean => {
    const lengths = new Set(
      call.arguments
        .slice(0, 2)
        .flatMap((each) => originsOf(file, each))
        .map((list) => lengthOf(file, list)),
    );
    return lengths.size === 1 && !lengths.has(undefined);
  };
  return areAll && calls.length > 0 && calls.every(hasOneLength);
}

/**
 * Whether only its name says that a function is an equality, and its callers may pass less than it seems to take:
 * lists of one length, records with the same keys, or an earlier and a later version of one value.
 */
export function mayTakeFewerValues(file: LintedFile, { fn, form, name = '', hash, uses }: EqualityFunction): boolean {
  if (form === 'method' || hash || uses.length > 0 || file.settings.equalsNames.includes(name)) return false;
  if (ANY_SHAPE.isIn(name) || callersOf(file, fn).calls.some((call) => contains(fn, call))) return false;
  const isUntyped = (parameter: Node): boolean =>
    membersOf(file.types.typeOf(parameter)).some((type) => type.kind === 'unknown' && type.declared !== 'unknown');
  const isLoose = (parameter: Node): boolean => VERSION.starts(lastName(parameter)) || isUntyped(parameter);
  return parametersOf(fn).slice(0, 2).some(isLoose) || getsListsOfOneLength(file, fn);
}

/** What any fault of an equality takes for granted about its purpose. */
export function assumedOfPurpose(file: LintedFile, equality: EqualityFunction): Assumption[] {
  if (mayTakeFewerValues(file, equality)) return assumedIf(true, 'meantAsEquality');
  return equality.isKnownByForm && equality.uses.length === 0 ? [{ name: 'meantAsEquality', support: 'observed' }] : [];
}

/** Whether a counterexample needs a made-up value for a parameter past the operands, which its callers may never pass. */
export function needsOption({ fn, form }: EqualityFunction, { traces }: Counterexample): boolean {
  const options = form === 'binary' ? parametersOf(fn).slice(2).map(lastName) : [];
  const isOption = ({ parent, operand, key }: Input): boolean =>
    parent ? isOption(parent) : !operand && options.includes(key);
  return traces.some(({ reads }) => reads.some(isOption));
}
