import type { Repair } from '../../edits/edit.js';
import {
  asArgument,
  asOperand,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  operatorOf,
  replaceExpression,
} from '../../edits/expressions.js';
import { isTypeScript } from '../../edits/module-format.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { pathOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { classNamedBy, findMember, thisAt } from '../../syntax/classes.js';
import { importOf } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, isIdentifierName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, isPrimitive } from '../../types/type.js';
import { inputsOf, isArithmetic, isInput, isNamedInput, typeOfTerm } from './arithmetic.js';
import { orderlessStep, readsCharacters } from './collisions.js';
import type { DigestComparison, DigestKey } from './hash-identities.js';

type MessageId = 'compareFields' | 'compareValues' | 'compareInOrder' | 'compareInAnyOrder';

/** The `x` of `x.hashCode()` or `hash(x)`. */
function hashedValue(side: Node): Node | undefined {
  const call = unwrap(side);
  if (call.type !== 'CallExpression' || call.arguments.length > 1) return undefined;
  const callee = calleeOf(call);
  const value = call.arguments[0] ?? (callee.type === 'MemberExpression' ? callee.object : undefined);
  return value?.type === 'SpreadElement' ? undefined : value;
}

const LOSSY_OPERATORS = ['Math.abs', 'Math.floor', 'Math.trunc', '%', '&', '/'];

/** Whether a formula only mixes its inputs, by arithmetic or by a function of another module. */
function takesPlainly(file: LintedFile, term: Term): boolean {
  const areAllPlain = (parts: readonly Term[]): boolean => parts.every((part) => takesPlainly(file, part));
  if (term.kind === 'operation')
    return (
      (term.operator === 'array' || isArithmetic(term.operator)) &&
      !LOSSY_OPERATORS.includes(term.operator) &&
      areAllPlain(term.parts)
    );
  const call = term.kind === 'call' ? term.origin?.node : undefined;
  if (call?.type === 'CallExpression')
    return importOf(file, calleeOf(call)) !== undefined && areAllPlain(term.parts.slice(1));
  return term.kind === 'constant' || term.kind === 'opaque' || isNamedInput(term);
}

/** The fields behind a hash, if it takes each as it is. One that changes a field first may ignore a difference on purpose. */
function plainFields(
  file: LintedFile,
  { digest: { term, inputs } }: DigestComparison,
  values: readonly Node[],
): string[][] | undefined {
  const arePrimitive = inputsOf(term).every((input) => {
    const type = typeOfTerm(file, input);
    return type.kind === 'unknown' || isAlways(type, isPrimitive);
  });
  const fields = inputs.map((input) => pathOf(input).names);
  if (!takesPlainly(file, term) || !arePrimitive || !fields.flat().every(isIdentifierName)) return undefined;
  // A method's fields may be private to its class.
  const model = values.some((value) => unwrap(value).type === 'ThisExpression')
    ? thisAt(file, values[0] as Node)?.model
    : undefined;
  const isMethod = values.some((value) => asMethodCall(value.parent?.parent ?? value)?.receiver === value);
  const areOwn = model && fields.every(([name = '']) => findMember(file, model, name)?.owner === model);
  return !isMethod || areOwn ? fields : undefined;
}

/** Whether the compiler lets a field be read from a value: its type has it, or an `instanceof` has shown its class. */
function hasFields(file: LintedFile, value: Node, fields: readonly string[][]): boolean {
  const type = file.types.typeOf(value);
  const hasField = ([name = '']: string[]): boolean => type.kind === 'object' && !!type.property(name);
  if (unwrap(value).type === 'ThisExpression' || fields.every(hasField)) return true;
  const model = thisAt(file, value)?.model;
  return readsNamed(file, value).some(
    ({ parent, range }) =>
      range[0] < value.range[0] &&
      parent?.type === 'BinaryExpression' &&
      parent.operator === 'instanceof' &&
      classNamedBy(file, parent.right) === model,
  );
}

/** Compares what two digests were made from. Never automatic: a hash may round its fields, or ignore their order, on purpose. */
export function compareDirectly(file: LintedFile, comparison: DigestComparison): Repair<MessageId>[] {
  const { node, digest } = comparison;
  if (node.type !== 'BinaryExpression') return [];
  const [left, right] = [node.left, node.right].map(hashedValue);
  if (!left || !right || losesComments(file, node, [left, right])) return [];
  const isNegated = node.operator.startsWith('!');
  const operator = isNegated ? '!==' : '===';
  const repairs: Repair<MessageId>[] = [];

  const isGiven = left.parent?.type === 'CallExpression';
  const isText =
    isGiven &&
    ([left, right].every((value) => isKind(file.types.typeOf(value), 'string')) ||
      (!!digest.fold && readsCharacters(digest.fold) && digest.fold.source.kind === 'variable'));
  if (isText) {
    const text = `${asOperand(file, left, operator)} ${operator} ${asOperand(file, right, operator, 'right')}`;
    repairs.push({ messageId: 'compareValues', edits: [replaceExpression(file, node, text, operator)] });
  }
  const isWhole =
    isGiven && digest.fold && isInput(digest.fold.source) && digest.fold.source.origin?.node === unwrap(left);
  if (digest.fold && isWhole) {
    const lists = [left, right]
      .map((value) => (isText ? `[...${asArgument(file, value)}]` : asArgument(file, value)))
      .join(', ');
    const comparers = [
      ...(orderlessStep(digest.fold) ? [['compareInAnyOrder', 'multisetOf'] as const] : []),
      ...(isText ? [] : [['compareInOrder', 'sequenceOf'] as const]),
    ];
    for (const [messageId, name] of comparers) {
      const edits = (local: Readonly<Record<typeof name, string>>): Repair<MessageId>['edits'] => [
        replaceExpression(
          file,
          node,
          `${isNegated ? '!' : ''}${local[name]}().equals(${lists})`,
          isNegated ? 'unary' : 'call',
        ),
      ];
      repairs.push(...runtimeRepair(file, { messageId, at: node, names: [name], edits }));
    }
  }
  const isRepeatable = ![left, right].some((value) => mayHaveSideEffects(file, value));
  const isOfOperand = digest.inputs
    .map(pathOf)
    .every(
      ({ root: { origin }, names }) =>
        names.length > 0 && origin && [left, right].some((value) => isSameExpression(file, value, origin.node)),
    );
  const fields =
    repairs.length === 0 && isRepeatable && isOfOperand ? plainFields(file, comparison, [left, right]) : undefined;
  if (!fields?.length) return repairs;
  const [a, b] = [left, right].map((value) => asReceiver(file, value));
  const joiner = isNegated ? '||' : '&&';
  const text = fields.map((field) => `${a}.${field.join('.')} ${operator} ${b}.${field.join('.')}`).join(` ${joiner} `);

  const canBeRead = (value: Node): boolean => {
    const type = file.types.typeOf(value);
    return hasFields(file, value, fields) || (type.kind === 'unknown' && !type.name && type.declared !== 'unknown');
  };
  if (![left, right].every(canBeRead)) return [];
  return [
    {
      messageId: 'compareFields',
      edits: [replaceExpression(file, node, text, fields.length > 1 ? joiner : operator)],
    },
  ];
}

/** Uses a string in place of its hash, where the hash is made into text anyway or the table takes any key. */
export function keyByValue(file: LintedFile, { call, use }: DigestKey): Repair<'keyByValue'>[] {
  const [text, another] = call.arguments;
  if (!text || another || !isKind(file.types.typeOf(text), 'string') || losesComments(file, call, [text])) return [];
  const isInTemplate = call.parent.type === 'TemplateLiteral';
  if (!isInTemplate && (isTypeScript(file) || use.stringified || use.kind === 'property')) return [];
  return [{ messageId: 'keyByValue', edits: [replaceExpression(file, call, file.textOf(text), operatorOf(text))] }];
}
