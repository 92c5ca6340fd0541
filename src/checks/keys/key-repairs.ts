import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import {
  asArgument,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../edits/expressions.js';
import { threeWay } from '../../edits/ordering.js';
import { stringLiteral } from '../../edits/style.js';
import type { KeyUse } from '../../flow/key-uses.js';
import { mappedElement } from '../../flow/list-sources.js';
import { originsOf } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { isEmptyLiteral } from '../../flow/serialization.js';
import { isOnlyUsed } from '../../flow/uses.js';
import { asMethodCall, contains, isNullish, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isBuiltin, isKind, isPrimitive, membersOf } from '../../types/type.js';
import type { GluedKey } from './glued-keys.js';
import { contentOf, piecesOf } from './glued-text.js';
import type { Piece } from './glued-text.js';
import type { JsonKey, ObjectKey } from './lossy-keys.js';

const SEPARATOR = ',';

function expressionsIn(pieces: readonly Piece[]): Node[] {
  return pieces.filter((piece) => typeof piece === 'object');
}

function holdsOnlyNumbers(file: LintedFile, { pieces, contents }: GluedKey): boolean {
  if (!pieces) return contents[0] === 'number';
  return expressionsIn(pieces).every((piece) => ['number', 'delimited'].includes(contentOf(file, piece)));
}

function separated(file: LintedFile, { node, pieces = [] }: GluedKey): Edit[] {
  const literal = stringLiteral(file, SEPARATOR);
  const method = asMethodCall(node);
  if (method?.name === 'join') return method.call.arguments.slice(0, 1).map((argument) => replace(argument, literal));
  if (method?.name === 'reduce') {
    const joined = `${asReceiver(file, method.receiver)}.join(${literal})`;
    return losesComments(file, node, [method.receiver]) ? [] : [replaceExpression(file, node, joined)];
  }
  if (node.type === 'AssignmentExpression')
    return [replace(node.right, `\`\${${file.textOf(node.right)}}${SEPARATOR}\``)];
  if (node.type === 'TemplateLiteral') {
    return node.expressions.flatMap((expression, index) => {
      const isGlued = index < node.expressions.length - 1 && node.quasis[index + 1]?.value.raw === '';
      return isGlued ? [insertAt(file.text.indexOf('}${', expression.range[1]) + 1, SEPARATOR)] : [];
    });
  }
  if (losesComments(file, node, expressionsIn(pieces))) return [];
  const inside = pieces.map((piece, index) => {
    if (typeof piece === 'string') return JSON.stringify(piece).slice(1, -1).replace(/[`$]/g, '\\$&');
    return `${typeof pieces[index - 1] === 'object' ? SEPARATOR : ''}\${${file.textOf(piece)}}`;
  });
  return [replaceExpression(file, node, `\`${inside.join('')}\``)];
}

function asArrayLiteral(file: LintedFile, pieces: readonly Piece[]): string {
  const kept = pieces.filter((piece) => typeof piece === 'object' || /\w/.test(piece));
  return `[${kept.map((piece) => (typeof piece === 'string' ? stringLiteral(file, piece) : asArgument(file, piece))).join(', ')}]`;
}

/** JSON quotes each part, so no text can pass for a separator. */
function quoted(file: LintedFile, { node, pieces }: GluedKey): Edit[] {
  const list = asMethodCall(node)?.receiver;
  if (pieces) {
    const parts = expressionsIn(pieces);
    if (losesComments(file, node, parts) || parts.some((part) => isKind(file.types.typeOf(part), 'bigint'))) return [];
    return [replaceExpression(file, node, `JSON.stringify(${asArrayLiteral(file, pieces)})`)];
  }
  if (!list || losesComments(file, node, [list])) return [];
  const element = mappedElement(file, list);
  const inner = element && contains(list, element) && element.type !== 'CallExpression' && piecesOf(file, element);
  const text = inner
    ? file.text.slice(list.range[0], element.range[0]) +
      asArrayLiteral(file, inner) +
      file.text.slice(element.range[1], list.range[1])
    : asArgument(file, list);
  return [replaceExpression(file, node, `JSON.stringify(${text})`)];
}

function isEmptyContainer(file: LintedFile, node: Node): boolean {
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression')
    return node.type === 'ObjectExpression' && isEmptyLiteral(node);
  const name = file.globalName(node.callee);
  return (name === 'Map' || name === 'Set' || name === 'Object.create') && node.arguments.every(isNullish);
}

/** The value of a container that starts empty and is never replaced. */
function emptyStartOf(file: LintedFile, container: Node | undefined): Node | undefined {
  const [value, another] = (container && placeOf(file, container)?.values) ?? [];
  return value && !another && isEmptyContainer(file, unwrap(value)) ? value : undefined;
}

/** Whether a key's text goes nowhere but into lookups. */
function isOnlyAKey(file: LintedFile, { node, uses }: GluedKey): boolean {
  return isOnlyUsed(file, node, (use) => uses.some(({ key }) => withWrappers(key) === use));
}

/** Whether the spelling of these keys can change without anything noticing but their collisions. */
function isPrivateSpelling(file: LintedFile, group: readonly GluedKey[]): boolean {
  const uses = group.flatMap((key) => key.uses);
  const shapeOf = ({ pieces }: GluedKey): string =>
    JSON.stringify(pieces?.map((piece) => typeof piece === 'string' && piece));
  // A helper that takes the key as an argument may be given others that are spelt the old way.
  const glued = new Set(group.map(({ node }) => node));
  const isAlwaysGlued = ({ key }: KeyUse): boolean => originsOf(file, key).every((origin) => glued.has(origin));
  if (
    uses.length === 0 ||
    !uses.every(isAlwaysGlued) ||
    new Set(group.map(shapeOf)).size > 1 ||
    !group.every((key) => isOnlyAKey(file, key))
  )
    return false;
  const containers = new Set(uses.map(({ container }) => container));
  const hidesKeys = (use: Node): boolean =>
    containers.has(use) || ['size', 'clear', 'values'].includes(lastName(use.parent ?? use) ?? '');
  const starts = new Set([...containers].map((container) => emptyStartOf(file, container)));
  return [...starts].every((start) => start && isOnlyUsed(file, start, hidesKeys));
}

export function gluedKeyRepairs(file: LintedFile, group: readonly GluedKey[]): Repair<'separate' | 'quoteParts'>[] {
  const areNumbers = group.every((each) => holdsOnlyNumbers(file, each));
  const edits = group.map((each) => (areNumbers ? separated(file, each) : quoted(file, each)));
  if (edits.some((each) => each.length === 0)) return [];
  const automatic = areNumbers && group.some(({ isCertain }) => isCertain) && isPrivateSpelling(file, group);
  return [{ messageId: areNumbers ? 'separate' : 'quoteParts', edits: edits.flat(), automatic }];
}

export function objectKeyRepairs(file: LintedFile, group: readonly ObjectKey[]): Repair<'stringify'>[] {
  if (group.some(({ text, isIndirect }) => text !== '[object Object]' || isIndirect)) return [];
  const edits = group.map(({ node }) => replace(node, `JSON.stringify(${asArgument(file, unwrap(node))})`));
  return [{ messageId: 'stringify', edits }];
}

/** Spreads a Set or a Map of primitives, where it is written in the key itself. */
function spread(file: LintedFile, { node, part: { leaf, path } }: JsonKey): Edit[] {
  const type = file.types.typeOf(leaf);
  if (!contains(node, leaf) || !isBuiltin(type, 'Set', 'Map')) return [];
  const first = isBuiltin(type, 'Set') || type.kind !== 'builtin' ? elementOf(type) : type.typeArguments()[0];
  if (!first || !membersOf(first).every(isPrimitive)) return [];
  const label = leaf.parent?.type === 'Property' && leaf.parent.shorthand ? `${path}: ` : '';
  return [replace(leaf, `${label}[...${asArgument(file, leaf)}].sort()`)];
}

export function jsonKeyRepairs(file: LintedFile, group: readonly JsonKey[]): Repair<'spread'>[] {
  const edits = group.map((each) => spread(file, each));
  return edits.every((each) => each.length > 0) ? [{ messageId: 'spread', edits: edits.flat() }] : [];
}

export function localeOrderRepairs(file: LintedFile, { call, receiver }: MethodCall): Repair<'byCodeUnit'>[] {
  const [other] = call.arguments;
  if (!other || [receiver, other].some((side) => mayHaveSideEffects(file, side)) || losesComments(file, call))
    return [];
  const { text, operator } = threeWay(asReceiver(file, receiver), asReceiver(file, other));
  return [{ messageId: 'byCodeUnit', edits: [replaceExpression(file, call, text, operator)] }];
}
