import { listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { COMPONENT, ID, KEY, NUMBER_ENDING, RANDOM, STRUCTURED_TEXT } from '../../knowledge/vocabulary/keys.js';
import { wordsOf } from '../../knowledge/words.js';
import { asMethodCall, lastName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { expressionKey } from '../../syntax/same-expression.js';
import type { Variable } from '../../syntax/scopes.js';
import { onceEach } from '../../syntax/source.js';
import { constantValue, isReassigned, readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { contentOf, contentOfElements, seemsFreeText } from './glued-text.js';
import type { Content, Piece } from './glued-text.js';

/** The place between two parts of a key, where they run together. */
export interface Boundary {
  /** What the two parts hold. */
  readonly contents: readonly [Content, Content];
  readonly separator: '' | ' ';
  /** Whether nothing suggests that one of the two parts marks its own start or end. */
  readonly isBare: boolean;
}

/** The pairs of expressions that have nothing, or only a space, between them. */
export function neighboursIn(pieces: readonly Piece[]): (readonly [Node, Node, Boundary['separator']])[] {
  const pairs: (readonly [Node, Node, Boundary['separator']])[] = [];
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

/** What the parts of one key may share: the object that they are fields of, or their parameter list, pattern or loop. */
function ownerOfPart(file: LintedFile, piece: Node): Node | string | undefined {
  const node = resolve(file, piece);
  const method = asMethodCall(node);
  if (method?.call.arguments.length === 0) return ownerOfPart(file, method.receiver);
  if (node.type === 'MemberExpression') return expressionKey(file, node.object);
  const definition = node.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  if (definition?.node.parent?.parent?.type.startsWith('For')) return 'a loop';
  const isFromCall = definition?.node.type === 'VariableDeclarator' && definition.node.init?.type === 'CallExpression';
  return isFromCall ? undefined : definition?.node;
}

/** A variable that also picks an entry of a fixed table is one of a few words. */
const picksConstant = onceEach((file: LintedFile, variable: Variable): boolean =>
  readsOf(variable).some(({ parent }) => {
    const table = parent?.type === 'MemberExpression' && parent.computed ? resolve(file, parent.object) : undefined;
    return table?.type === 'ObjectExpression' && table.properties.length > 0;
  }),
);

/** Parameters, or the fields of one record, are plain data. What a call returns may start with a separator. */
function areBareData(file: LintedFile, pieces: readonly Piece[]): boolean {
  const parts = pieces.filter((piece) => typeof piece === 'object');
  const hasStructure = (part: Node): boolean => {
    const variable = part.type === 'Identifier' && file.variableOf(part);
    return (
      STRUCTURED_TEXT.ends(lastName(part)) || KEY.ends(lastName(part)) || (!!variable && picksConstant(file, variable))
    );
  };
  if (parts.some(hasStructure)) return false;
  const owners = new Set(parts.filter((part) => !isConstant(file, part)).map((part) => ownerOfPart(file, part)));
  return owners.size === 1 && !owners.has(undefined);
}

function isNamedLikeNumber(part: Node): boolean {
  const receiver = asMethodCall(part)?.receiver;
  const name = lastName(receiver ?? part) ?? '';
  // The components of a vector or a colour are often fractions, whose point keeps them apart.
  if (unwrap(receiver ?? part).type === 'MemberExpression' && COMPONENT.isWhole(name)) return false;
  // An id that needs `toString()` is as likely to be an object, whose text has a form of its own.
  if (receiver && ID.ends(name)) return false;
  const isLetter = name.length <= 2 && wordsOf(name)[0]?.length === 1;
  return isLetter || NUMBER_ENDING.ends(name);
}

/** A name that is made up to be new is not looked up by its parts. */
function isMadeUp(file: LintedFile, piece: Piece): boolean {
  const isNew = (node: Node): boolean => RANDOM.isIn(lastName(node)) || file.globalName(node) === 'Date.now';
  return typeof piece === 'object' && file.some(piece, isNew);
}

export function boundaryIn(file: LintedFile, pieces: readonly Piece[]): Boundary | undefined {
  const hasLengths = pieces.some((piece) => typeof piece === 'object' && lastName(piece) === 'length');
  if (pieces.some((piece) => isMadeUp(file, piece))) return undefined;
  const boundaries = neighboursIn(pieces).flatMap(([left, right, separator]): Boundary[] => {
    if (isConstant(file, left) || isConstant(file, right)) return [];
    const contents = [contentOf(file, left), contentOf(file, right)] as const;
    if (contents.every((content) => content === 'number'))
      return separator ? [] : [{ contents, separator, isBare: true }];
    if (hasLengths || (contents[1] === 'number' && isCounter(file, right))) return [];
    const isAmbiguous = separator
      ? contents.every((each) => each === 'text') && seemsFreeText(file, left) && seemsFreeText(file, right)
      : !contents.includes('delimited') && !STRUCTURED_TEXT.ends(lastName(left));
    // Ordinary numbers collide, as 1 and 11 do; ordinary words seldom do.
    const isNumberLike = (part: Node, index: number): boolean =>
      contents[index] === 'number' || (contents[index] === 'unknown' && isNamedLikeNumber(part));
    const isBare = !separator && [left, right].every(isNumberLike) && areBareData(file, pieces);
    return isAmbiguous ? [{ contents, separator, isBare }] : [];
  });
  return boundaries.find(({ isBare }) => isBare) ?? boundaries[0];
}

export function boundaryInList(file: LintedFile, list: Node, separator: Boundary['separator']): Boundary | undefined {
  const content = contentOfElements(file, list);
  const isAmbiguous = separator
    ? content === 'text' && seemsFreeText(file, mappedElement(file, list) ?? listSourceOf(file, list))
    : content === 'text' || content === 'number';
  return isAmbiguous ? { contents: [content, content], separator, isBare: content === 'number' } : undefined;
}
