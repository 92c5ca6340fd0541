import { listSourceOf } from '../../flow/list-sources.js';
import { passedTypeOf } from '../../flow/observed-types.js';
import { elementOriginsOf } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { valuesReaching } from '../../flow/reaching-writes.js';
import { nameSuggests } from '../../flow/roles/names.js';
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
} from '../../flow/serialization.js';
import { builtinCallOf } from '../../knowledge/builtins.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall, isNullish, lastName, unwrap } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isAlways, isBuiltin, isKind, isPrimitive, isTypedArray } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { collisionOf, contentOfElements } from './glued-text.js';
import { makesJson, serializedIn } from './serialized-values.js';
import type { Serialized } from './serialized-values.js';
import { unlikeJson } from './unlike-json.js';

export type Loss =
  | { readonly kind: 'dropped'; readonly path: string; readonly lost: string }
  | { readonly kind: 'constantText'; readonly text: string }
  | { readonly kind: 'glued' | 'maybeGlued'; readonly collision: string }
  | { readonly kind: 'replacer'; readonly call: Call; readonly path: string }
  | { readonly kind: 'keyOrder' | 'milliseconds' | 'layout' };

export interface SerializedEquality {
  readonly node: NodeOf<'BinaryExpression' | 'CallExpression'>;
  readonly sides: readonly [Serialized, Serialized];
  readonly loss: Loss;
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
  // One literal that makes both texts is there to fix the order, so its parts count only where their types are known.
  const isOneLiteral = values[0] === values[1] && /^(Array|Object)Expression$/.test(resolve(file, values[0]).type);
  const canVary = [...left, ...right].some(
    ({ type }) => (type.kind === 'unknown' && !isOneLiteral) || hasFreeKeyOrder(type),
  );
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
  if (!left || left.separator !== right.separator || left.isDigested !== right.isDigested) return undefined;
  const loss =
    left.separator === undefined
      ? jsonLoss(file, [left.value, right.value])
      : textLoss(file, right, node) && textLoss(file, left, node);
  return loss && { node, sides: [left, right], loss };
}

/** JSON, or its digest, that is compared with the variable or field that keeps it from one time to the next. */
function comparedWithKept(
  file: LintedFile,
  node: SerializedEquality['node'],
  fresh: Node,
  kept: Node,
): SerializedEquality | undefined {
  if (!mayBeText(fresh) || lastName(kept) === undefined || isNullish(kept)) return undefined;
  const found = serializedIn(file, fresh, 0, nameSuggests(file, lastName(kept), 'hash', 'faint'));
  if (!found || found.separator !== undefined || (serializedIn(file, kept) && !valuesReaching(file, kept)))
    return undefined;
  const earlier = (placeOf(file, kept)?.values ?? [])
    .flatMap((stored) => serializedIn(file, stored) ?? [])
    .find(({ separator }) => separator === undefined);
  const loss = earlier || found.isDigested ? jsonLoss(file, [found.value, found.value]) : undefined;
  const side = { ...found, isInPlace: false };
  // A digest that comes from elsewhere was made of another object, whose keys may have been in another order.
  return loss && (loss.kind === 'dropped' || !earlier) ? { node, sides: [side, side], loss } : undefined;
}

/** `list.map((item) => JSON.stringify(item)).includes(JSON.stringify(sought))`. */
function searchedAsJson(file: LintedFile, call: Call): SerializedEquality | undefined {
  const [list, text] = [asMethodCall(call)?.receiver, call.arguments[0]];
  const sought = list && text && mayBeText(text) ? serializedIn(file, text) : undefined;
  if (!list || !sought || sought.separator !== undefined) return undefined;
  const mapper = builtinCallOf(file, listSourceOf(file, list), 'mapsElements')?.inputs[0];
  const holdsJson =
    (mapper && file.globalName(mapper) === 'JSON.stringify') ||
    elementOriginsOf(file, list).some((element) => element.type === 'CallExpression' && jsonArgument(file, element));
  const loss = holdsJson ? jsonLoss(file, [sought.value, sought.value]) : undefined;
  const side = { ...sought, isInPlace: false };
  return loss && { node: call, sides: [side, side], loss };
}

/** Whether the file calls this function again, as it does an imported helper whose result it keeps. */
function isRepeatedCall(file: LintedFile, node: Node): boolean {
  return (
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && file.callsNamed(node.callee.name).length > 1
  );
}

export function* serializedEqualitiesIn(file: LintedFile): Generator<SerializedEquality> {
  const hasJson = makesJson(file);
  for (const { node, left, right } of file.index.equalityTests) {
    const mayBeJson = hasJson && right.type !== 'Literal';
    const mayBeKept =
      mayBeJson || (right.type !== 'Literal' && (isRepeatedCall(file, left) || isRepeatedCall(file, right)));
    const found =
      (mayBeJson ? unlikeJson(file, node, left, right) : undefined) ??
      compared(file, node, left, right) ??
      (mayBeKept
        ? (comparedWithKept(file, node, left, right) ?? comparedWithKept(file, node, right, left))
        : undefined);
    if (found) yield found;
  }
  for (const call of file.callsNamed('is')) {
    const found =
      file.globalName(call.callee) === 'Object.is' && compared(file, call, call.arguments[0], call.arguments[1]);
    if (found) yield found;
  }
  for (const call of hasJson ? file.callsNamed('includes', 'indexOf') : []) {
    const found = searchedAsJson(file, call);
    if (found) yield found;
  }
}
