import { offer } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import { losesComments, replaceExpression } from '../../../edits/expressions.js';
import { listed } from '../../../engine/show.js';
import { fieldNames, fieldsReadBy } from '../../../flow/field-reads.js';
import type { FieldRead } from '../../../flow/field-reads.js';
import { equalityFunctionsIn } from '../../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../../flow/roles/equality-functions.js';
import { TIED, asComparison } from '../../../flow/symbolic/comparisons.js';
import { comparingFunctionsIn, termsOf } from '../../../flow/symbolic/operands.js';
import { FIRST, SECOND } from '../../../flow/symbolic/terms.js';
import { findMember } from '../../../syntax/classes.js';
import type { ClassModel } from '../../../syntax/classes.js';
import { headOf, parameterName, parametersOf, soleResult } from '../../../syntax/functions.js';
import { calleeOf, isFunction, unwrap } from '../../../syntax/nodes.js';
import type { Call } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isAlways, isPrimitive } from '../../../types/type.js';
import type { Incompleteness } from './detectors.js';

export const IDENTITY_MESSAGES = {
  identityOnly:
    'This equality is true only for the very same object, but `{{hash}}` treats instances as values made of {{fields}}. A copy has the same hash and is called different, so a lookup with it finds nothing.',
  compareHashed: 'Compare {{fields}}.',
};

type Id = keyof typeof IDENTITY_MESSAGES;

/** Whether all that a method does is `return this === other`. */
function comparesIdentity(file: LintedFile, { fn, form }: EqualityFunction): boolean {
  const result = form === 'method' ? soleResult(fn) : undefined;
  const subject = result && comparingFunctionsIn(file).get(fn);
  const comparison = subject && asComparison(termsOf(file, subject), result);
  if (comparison?.truthyFor !== TIED || !comparison.terms.includes(FIRST) || !comparison.terms.includes(SECOND))
    return false;
  return (
    comparison.node.type === 'BinaryExpression' || file.globalName(calleeOf(comparison.node as Call)) === 'Object.is'
  );
}

/** Whether a field holds what the constructor was given, so that two instances can agree in it. A serial number does not. */
function holdsArgument(file: LintedFile, owner: ClassModel, name: string): boolean {
  const value = findMember(file, owner, name)?.value;
  const held = value && unwrap(value);
  return held?.type === 'Identifier' && file.variableOf(held)?.defs[0]?.type === 'Parameter';
}

function fieldRepairs(
  file: LintedFile,
  { fn, owner }: EqualityFunction,
  reads: readonly FieldRead[],
  fields: string,
): Repair<Id>[] {
  const [other, result] = [parameterName(parametersOf(fn)[0]), soleResult(fn)];
  const isPlain = ({ path, node }: FieldRead): boolean =>
    path.length === 1 && isAlways(file.types.typeOf(node), isPrimitive);
  if (!other || !result || !owner?.name || !reads.every(isPlain) || losesComments(file, result)) return [];
  const names = new Set(reads.map(({ path }) => path[0]));
  const tests = [`${other} instanceof ${owner.name}`, ...[...names].map((name) => `this.${name} === ${other}.${name}`)];
  return offer('compareHashed', [replaceExpression(file, result, tests.join(' && '), '&&')], false, { fields });
}

/** Classes that hash what they hold, and yet equal only themselves. */
export function* identityEqualities(file: LintedFile): Iterable<Incompleteness<Id>> {
  for (const equality of equalityFunctionsIn(file)) {
    const { fn, owner, hash } = equality;
    if (!owner || !isFunction(hash?.value) || !comparesIdentity(file, equality)) continue;
    const hashed = fieldsReadBy(file, hash.value, 'this', owner);
    const names = [...fieldNames(hashed)];
    if (names.length === 0 || !names.every((name) => holdsArgument(file, owner, name))) continue;
    const fields = listed(names.map((name) => `\`${shorten(name)}\``));
    yield {
      culprit: fn,
      at: headOf(file, fn),
      messageId: 'identityOnly',
      data: { hash: hash.name, fields },
      mends: { fn, role: 'equality' },
      repairs: () => fieldRepairs(file, equality, hashed.reads, fields),
    };
  }
}
