import type { Node } from '../../syntax/nodes.js';
import { asMethodCall, lastName, unwrap } from '../../syntax/nodes.js';
import { constantValue, isReassigned, readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { Content, Piece } from './glued-text.js';
import { contentOf, seemsFreeText } from './glued-text.js';

/** Where two parts of a key run together. */
export interface Seam {
  /** What the two parts hold. */
  readonly contents: readonly [Content, Content];
  readonly separator: '' | ' ';
  /** Whether nothing suggests that one of the two parts marks its own start or end. */
  readonly isBare: boolean;
}
/** Names of text that is glued to make longer text of its kind, or that has a structure of its own. */
const STRUCTURED_TEXT = /(path|url|uri|source|shader|html|css)$/i;
const KEY_NAME = /key$/i;
const NUMBER_NAME =
  /^([a-z]\d?|row|col|column|line|left|top|width|height|from|to|id|index|day|month|year|hour|minute)$|[a-z](X|Y|Id|Index|Row|Col|Column)$/;
/** A name that is made up to be new is not looked up by its parts. */
const MAKES_UNIQUE = /random|\bDate\.now\(/i;

/** The pairs of expressions that have nothing, or only a space, between them. */
export function neighboursIn(pieces: readonly Piece[]): (readonly [Node, Node, Seam['separator']])[] {
  const pairs: (readonly [Node, Node, Seam['separator']])[] = [];
  pieces.forEach((piece, index) => {
    const separator = pieces[index + 1] === ' ' ? ' ' : '';
    const next = pieces[index + (separator ? 2 : 1)];
    if (typeof piece === 'object' && typeof next === 'object') pairs.push([piece, next, separator]);
  });
  return pairs;
}

/** A module's constant, or an entry of one, is one of a few texts that the author knows. */
function isConstant(file: LintedFile, piece: Node): boolean {
  let root = unwrap(piece);
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  const variable = root.type === 'Identifier' ? file.variableOf(root) : undefined;
  if (variable?.scope.block.type !== 'Program' || isReassigned(variable)) return false;
  return variable.defs[0]?.type === 'ImportBinding' || constantValue(variable) !== undefined;
}

/** `name + counter` is how a name that is not yet taken is found. */
function isCounter(file: LintedFile, piece: Node): boolean {
  const variable = piece.type === 'Identifier' ? file.variableOf(piece) : undefined;
  return piece.type === 'UpdateExpression' || (variable !== undefined && isReassigned(variable));
}

/** The object that a part is a field of, or the parameter list or pattern that it comes from. */
function originOf(file: LintedFile, piece: Node): Node | string | undefined {
  const node = resolve(file, piece);
  const method = asMethodCall(node);
  if (method?.call.arguments.length === 0) return originOf(file, method.receiver);
  if (node.type === 'MemberExpression') return file.textOf(node.object);
  const definition = node.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  if (definition?.node.parent?.parent?.type.startsWith('For')) return 'a loop';
  const isFromCall = definition?.node.type === 'VariableDeclarator' && definition.node.init?.type === 'CallExpression';
  return isFromCall ? undefined : definition?.node;
}

/** A name that also picks an entry of a fixed table is one of a few words. */
function picksConstant(file: LintedFile, piece: Node): boolean {
  return readsNamed(file, piece).some(({ parent }) => {
    const table = parent?.type === 'MemberExpression' && parent.computed ? resolve(file, parent.object) : undefined;
    return table?.type === 'ObjectExpression' && table.properties.length > 0;
  });
}

/** Parameters, or the fields of one record, are plain data. What a call returns may start with a separator. */
function areBareData(file: LintedFile, pieces: readonly Piece[]): boolean {
  const parts = pieces.filter((piece) => typeof piece === 'object');
  const hasStructure = (name = ''): boolean => STRUCTURED_TEXT.test(name) || KEY_NAME.test(name);
  if (parts.some((part) => hasStructure(lastName(part)) || picksConstant(file, part))) return false;
  const origins = new Set(parts.filter((part) => !isConstant(file, part)).map((part) => originOf(file, part)));
  return origins.size === 1 && !origins.has(undefined);
}

/** An id that needs `toString()` is as likely to be an object, whose text has a form of its own. */
function isNamedLikeNumber(part: Node): boolean {
  const receiver = asMethodCall(part)?.receiver;
  const name = lastName(receiver ?? part) ?? '';
  // The components of a vector or a colour are often fractions, whose point keeps them apart.
  if (unwrap(receiver ?? part).type === 'MemberExpression' && /^[xyzwrgb]$/.test(name)) return false;
  return NUMBER_NAME.test(name) && !(receiver && /id$/i.test(name));
}

export function seamIn(file: LintedFile, pieces: readonly Piece[]): Seam | undefined {
  const hasLengths = pieces.some((piece) => typeof piece === 'object' && lastName(piece) === 'length');
  if (pieces.some((piece) => typeof piece === 'object' && MAKES_UNIQUE.test(file.textOf(piece)))) return undefined;
  const seams = neighboursIn(pieces).flatMap(([left, right, separator]): Seam[] => {
    if (isConstant(file, left) || isConstant(file, right)) return [];
    const contents = [contentOf(file, left), contentOf(file, right)] as const;
    if (contents.every((content) => content === 'number'))
      return separator ? [] : [{ contents, separator, isBare: true }];
    if (hasLengths || (contents[1] === 'number' && isCounter(file, right))) return [];
    const isAmbiguous = separator
      ? contents.every((each) => each === 'text') && seemsFreeText(file, left) && seemsFreeText(file, right)
      : !contents.includes('delimited') && !STRUCTURED_TEXT.test(lastName(left) ?? '');
    // Ordinary numbers collide, as 1 and 11 do; ordinary words seldom do.
    const isNumberLike = (part: Node, index: number): boolean =>
      contents[index] === 'number' || (contents[index] === 'unknown' && isNamedLikeNumber(part));
    const isBare = !separator && [left, right].every(isNumberLike) && areBareData(file, pieces);
    return isAmbiguous ? [{ contents, separator, isBare }] : [];
  });
  return seams.find(({ isBare }) => isBare) ?? seams[0];
}
