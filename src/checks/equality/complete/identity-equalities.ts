import type { Repair } from '../../../edits/edit.js';
import { losesComments, replaceExpression } from '../../../edits/expressions.js';
import { runtimeRepair } from '../../../edits/runtime.js';
import { listed } from '../../../engine/show.js';
import { fieldNames, fieldsReadBy } from '../../../flow/field-reads.js';
import { equalityFunctionsIn } from '../../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../../flow/roles/equality-functions.js';
import { TIED, asComparison } from '../../../flow/symbolic/comparisons.js';
import { comparingFunctionsIn, termsOf } from '../../../flow/symbolic/operands.js';
import { FIRST, SECOND } from '../../../flow/symbolic/terms.js';
import { findMember } from '../../../syntax/classes.js';
import type { ClassModel, Member } from '../../../syntax/classes.js';
import { headOf, parameterName, parametersOf, soleResult } from '../../../syntax/functions.js';
import { calleeOf, isFunction, unwrap } from '../../../syntax/nodes.js';
import type { Call } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isAlways, isPrimitive } from '../../../types/type.js';
import { booleanValue } from '../../comparing/decisions.js';
import type { Incompleteness } from './detectors.js';

export const IDENTITY_MESSAGES = {
  identityOnly:
    'This equality is true only for the very same object, but `{{hash}}` treats instances as values made of {{fields}}. A copy has the same hash and is called different, so a lookup with it finds nothing.',
  identityOfValue:
    'This equality is true only for the very same object, though an instance is made of {{fields}}, which cannot change. If it is meant as a value, a copy may be called different, so a lookup with it finds nothing.',
  stub: 'This equality always returns {{answer}}, though `{{hash}}` treats instances as values made of {{fields}}. So {{consequence}}.',
  stubOfValue:
    'This equality always returns {{answer}}, though an instance is made of {{fields}}, which cannot change. If it is meant as a value, {{consequence}}.',
  compareFields: 'Compare {{fields}}.{{install}}',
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

/** The fields of a class that has nothing but read-only arguments of its constructor, as a value has. */
function fixedArguments(file: LintedFile, owner: ClassModel): string[] {
  const fields = [...owner.members.values()].filter(({ kind }) => kind === 'field');
  const isFixed = ({ name, node }: Member): boolean =>
    'readonly' in node && node.readonly === true && holdsArgument(file, owner, name);
  return fields.every(isFixed) ? fields.map(({ name }) => name) : [];
}

function fieldRepairs(
  file: LintedFile,
  { fn, owner }: EqualityFunction,
  names: readonly string[],
  fields: string,
): Repair<Id>[] {
  const [other, result] = [parameterName(parametersOf(fn)[0]), soleResult(fn)];
  if (!other || !result || !owner?.name || losesComments(file, result)) return [];
  const isPlain = (name: string): boolean => {
    const value = findMember(file, owner, name)?.value;
    return value !== undefined && isAlways(file.types.typeOf(value), isPrimitive);
  };
  return runtimeRepair(file, {
    messageId: 'compareFields',
    data: { fields },
    at: result,
    names: names.every(isPlain) ? [] : ['equals'],
    edits: ({ equals }) => {
      const tests = names.map((name) =>
        isPlain(name) ? `this.${name} === ${other}.${name}` : `${equals}(this.${name}, ${other}.${name})`,
      );
      return [replaceExpression(file, result, [`${other} instanceof ${owner.name}`, ...tests].join(' && '), '&&')];
    },
  });
}

/** Classes that are values by their hash or their fields, and whose equality looks at none of those fields. */
export function* identityEqualities(file: LintedFile): Iterable<Incompleteness<Id>> {
  for (const equality of equalityFunctionsIn(file)) {
    const { fn, form, owner, hash } = equality;
    if (!owner || form !== 'method') continue;
    const answer = booleanValue(soleResult(fn));
    if (answer === undefined && !comparesIdentity(file, equality)) continue;
    const hashed = isFunction(hash?.value) ? [...fieldNames(fieldsReadBy(file, hash.value, 'this', owner))] : undefined;
    const names = hashed ?? fixedArguments(file, owner);
    if (names.length === 0 || !names.every((name) => holdsArgument(file, owner, name))) continue;
    const fields = listed(names.map((name) => `\`${shorten(name)}\``));
    const consequence = `${answer ? 'different values' : 'equal values'} ${hashed ? '' : 'may '}count as ${answer ? 'equal' : 'different'}`;
    const [sure, unsure] =
      answer === undefined ? (['identityOnly', 'identityOfValue'] as const) : (['stub', 'stubOfValue'] as const);
    yield {
      culprit: fn,
      at: headOf(file, fn),
      messageId: hashed ? sure : unsure,
      level: hashed ? 'certain' : 'possible',
      data: { hash: hash?.name ?? '', fields, answer: String(answer), consequence },
      mends: { fn, role: 'equality' },
      repairs: () => fieldRepairs(file, equality, names, fields),
    };
  }
}
