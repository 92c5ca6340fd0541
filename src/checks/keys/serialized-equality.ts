import { functionOf } from '../../flow/function-values.js';
import { passedTypeOf } from '../../flow/observed-types.js';
import { destinationOf, placeOf } from '../../flow/places.js';
import { mayBeOwnFunction } from '../../flow/roles/named-functions.js';
import { roleOf } from '../../flow/roles/role-of.js';
import {
  constantTextOf,
  droppedFromArguments,
  hasFreeKeyOrder,
  isCanonicalized,
  isEmptyLiteral,
  jsonArgument,
  jsonPartsOf,
  nameIfLostInJson,
  receiverOfToString,
} from '../../flow/serialization.js';
import { enclosingFunction, parametersOf, soleResult } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, isEqualityOperator, lastName, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isAlways, isBuiltin, isKind, isPrimitive, isTypedArray } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { collisionOf, contentOfElements, separatorOf } from './glued-text.js';

/** A value that is turned into text: by JSON, or by `join` with a separator. `String` joins an array by commas. */
export interface Serialized {
  readonly value: Node;
  readonly separator: string | undefined;
  /** Whether the value is read where the texts are compared. A variable may hold a snapshot of an earlier state. */
  readonly isInPlace: boolean;
}

export type Loss =
  | { readonly kind: 'dropped'; readonly path: string; readonly lost: string }
  | { readonly kind: 'constantText'; readonly text: string }
  | { readonly kind: 'glued' | 'maybeGlued'; readonly collision: string }
  | { readonly kind: 'keyOrder' | 'milliseconds' };

export interface SerializedEquality {
  readonly node: NodeOf<'BinaryExpression' | 'CallExpression'>;
  readonly sides: readonly [Serialized, Serialized];
  readonly loss: Loss;
}

function serializedBy(file: LintedFile, node: Node): Omit<Serialized, 'isInPlace'> | undefined {
  const asText = (value: Node | undefined): ReturnType<typeof serializedBy> => value && { value, separator: ',' };
  if (node.type === 'TemplateLiteral')
    return node.quasis.length === 2 && node.quasis.every(({ value }) => !value.raw)
      ? asText(node.expressions[0])
      : undefined;
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return asText(stringValue(node.left) === '' ? node.right : stringValue(node.right) === '' ? node.left : undefined);
  if (node.type !== 'CallExpression') return undefined;
  const json = jsonArgument(file, node);
  if (json) return { value: json, separator: undefined };
  const method = asMethodCall(node);
  if (!method) return lastName(node.callee) === 'String' ? asText(node.arguments[0]) : undefined;
  if (receiverOfToString(method.call)) return asText(method.receiver);
  const separator = method.name === 'join' ? separatorOf(file, method) : undefined;
  return separator === undefined ? undefined : { value: method.receiver, separator };
}

function serializedIn(file: LintedFile, side: Node): Serialized | undefined {
  const node = resolve(file, side);
  const isInPlace = node === unwrap(side);
  const direct = serializedBy(file, node);
  if (direct) return { ...direct, isInPlace };
  const helper =
    node.type === 'CallExpression' && mayBeOwnFunction(file, calleeOf(node))
      ? functionOf(file, calleeOf(node))
      : undefined;
  const result = helper && soleResult(helper);
  const inner = result && serializedBy(file, unwrap(result));
  if (!inner || node.type !== 'CallExpression') return undefined;
  const position = parametersOf(helper)
    .map(lastName)
    .indexOf(inner.value.type === 'Identifier' ? inner.value.name : '');
  const argument = node.arguments[position];
  return argument ? { ...inner, value: argument, isInPlace } : { ...inner, isInPlace: false };
}

function jsonLoss(file: LintedFile, values: readonly [Node, Node]): Loss | undefined {
  const [left, right] = [jsonPartsOf(file, values[0]), jsonPartsOf(file, values[1])];
  const dropped =
    [...left, ...right].find(({ type }) => nameIfLostInJson(type)) ?? droppedFromArguments(file, values[0]);
  const lost = dropped && nameIfLostInJson(dropped.type);
  if (lost) return { kind: 'dropped', path: dropped.path, lost };
  // One object before and after a change keeps the order of its keys.
  const isSnapshot = values[0] !== values[1] && isSameExpression(file, ...values);
  if (isSnapshot || values.some((value) => isCanonicalized(file, value))) return undefined;
  const isPlain = (parts: typeof left): boolean =>
    parts.every(({ type }) => isPrimitive(type) || type.kind === 'array');
  if (isPlain(left) || isPlain(right) || values.some(isEmptyLiteral)) return undefined;
  const canVary = [...left, ...right].some(({ type }) => type.kind === 'unknown' || hasFreeKeyOrder(type));
  return canVary ? { kind: 'keyOrder' } : undefined;
}

function isList(type: Type): boolean {
  return isAlways(type, (member) => member.kind === 'array' || (isTypedArray(member) && !isBuiltin(member, 'Buffer')));
}

function textLoss(file: LintedFile, { value, separator = '' }: Serialized, comparison: Node): Loss | undefined {
  const type = passedTypeOf(file, value);
  const text = constantTextOf(file, isList(type) ? elementOf(type) : type);
  if (text) return { kind: 'constantText', text };
  if (isAlways(type, (member) => isBuiltin(member, 'Date'))) return { kind: 'milliseconds' };
  if (!isList(type)) return undefined;
  const element = elementOf(type);
  if (isAlways(element, (member) => member.kind === 'array' && !member.tuple) && separator === ',')
    return { kind: 'maybeGlued', collision: '[[1, 2], [3]] and [[1], [2, 3]]' };
  const content = isKind(element, 'array') ? 'delimited' : contentOfElements(file, value);
  const collision = collisionOf([content, content], separator, true);
  if (content === 'number' && separator === '') return { kind: 'glued', collision };
  // Elsewhere the author usually knows the strings. An equality function has to take any.
  const fn = enclosingFunction(comparison);
  const takesAnyText = separator === '' || (fn && roleOf(file, fn).equality);
  // A NUL is chosen because no text holds it.
  return content === 'text' && takesAnyText && separator !== '\0' ? { kind: 'maybeGlued', collision } : undefined;
}

function mayBeText(side: Node): boolean {
  const { type } = unwrap(side);
  return (
    type === 'CallExpression' || type === 'Identifier' || type === 'TemplateLiteral' || type === 'BinaryExpression'
  );
}

function compared(
  file: LintedFile,
  node: SerializedEquality['node'],
  first: Node | undefined,
  second: Node | undefined,
): SerializedEquality | undefined {
  if (!first || !second || !mayBeText(second) || !mayBeText(first)) return undefined;
  const right = serializedIn(file, second);
  const left = right && serializedIn(file, first);
  if (!left || left.separator !== right.separator) return undefined;
  const loss =
    left.separator === undefined
      ? jsonLoss(file, [left.value, right.value])
      : textLoss(file, right, node) && textLoss(file, left, node);
  return loss && { node, sides: [left, right], loss };
}

/** JSON that is compared with the variable or field that keeps it from one time to the next. */
function* snapshotsBy(file: LintedFile, call: Call): Generator<SerializedEquality> {
  const value = jsonArgument(file, call);
  if (!value) return;
  const uses = call.parent.type === 'VariableDeclarator' ? (destinationOf(file, call)?.reads ?? []) : [call];
  for (const use of uses) {
    const node = use.parent;
    if (node?.type !== 'BinaryExpression' || !isEqualityOperator(node.operator)) continue;
    const other = node.left === use ? node.right : node.left;
    if (serializedIn(file, other) || resolve(file, use) !== call) continue;
    const isKept = placeOf(file, other)?.values.some((stored) => {
      const earlier = serializedIn(file, stored);
      return earlier !== undefined && earlier.separator === undefined;
    });
    const loss = isKept ? jsonLoss(file, [value, value]) : undefined;
    const side = { value, separator: undefined, isInPlace: false };
    if (loss?.kind === 'dropped') yield { node, sides: [side, side], loss };
  }
}

export function* serializedEqualitiesIn(file: LintedFile): Generator<SerializedEquality> {
  for (const { node, left, right } of file.index.equalityTests) {
    const found = compared(file, node, left, right);
    if (found) yield found;
  }
  for (const call of file.callsNamed('is')) {
    const found =
      file.globalName(call.callee) === 'Object.is' && compared(file, call, call.arguments[0], call.arguments[1]);
    if (found) yield found;
  }
  for (const call of file.callsNamed('stringify')) yield* snapshotsBy(file, call);
}
