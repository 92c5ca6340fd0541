// How to call a function that takes more than its two operands.
import { Closure, Collection, PlainObject } from '../../../engine/interpreter/values.js';
import type { Value } from '../../../engine/interpreter/values.js';
import type { Signature } from '../../../engine/real/trial.js';
import { callersOf } from '../../../flow/callers.js';
import { functionsOf } from '../../../flow/function-values.js';
import { parametersOf } from '../../../syntax/functions.js';
import { callOf, contains, memberName, withWrappers } from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';

const METHOD_USES: readonly (readonly [RegExp, () => Value])[] = [
  [/^(push|pop|length|indexOf|includes|concat|some)$/, () => []],
  [/^(get|set)$/, () => new Collection('map')],
  [/^(add|has)$/, () => new Collection('set')],
];

/** What a parameter holds in the outermost call: an empty stack, a depth of 0, no options, or its caller's function. */
function firstValueOf(file: LintedFile, fn: FunctionNode, parameter: Node, index: number): () => Value {
  const variable = parameter.type === 'Identifier' && !parameter.optional ? file.variableOf(parameter) : undefined;
  if (!variable || isReassigned(variable)) return () => undefined;
  const uses = readsOf(variable).flatMap((read) => withWrappers(read).parent ?? []);
  if (readsOf(variable).some(callOf)) {
    const given = callersOf(file, fn).calls.flatMap((call) =>
      contains(fn, call) ? [] : (call.arguments[index] ?? []),
    );
    const [callback] = given.flatMap((argument) => functionsOf(file, argument));
    return () => callback && new Closure(callback, undefined);
  }
  const type = file.types.evidentTypeOf(parameter);
  if (type.kind === 'array') return () => [];
  if (type.kind === 'number' || uses.some((use) => use.type === 'BinaryExpression' && use.operator === '+'))
    return () => 0;
  const members = uses.flatMap((use) => (use.type === 'MemberExpression' ? (memberName(use) ?? []) : []));
  const [, make] = METHOD_USES.find(([names]) => members.some((name) => names.test(name))) ?? [];
  return make ?? (() => (members.length > 0 ? new PlainObject() : undefined));
}

/** The operands come first, or else last. */
export function signaturesOf(file: LintedFile, fn: FunctionNode): Signature[] {
  const parameters = parametersOf(fn);
  return [...new Set([0, Math.max(0, parameters.length - 2)])].map((position) => ({
    fn,
    position,
    others: parameters.flatMap((parameter, index) =>
      index === position || index === position + 1 ? [] : firstValueOf(file, fn, parameter, index),
    ),
  }));
}
