import { additionsTo } from '../../flow/list-additions.js';
import { listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { observedTypeOf } from '../../flow/observed-types.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { convertedBy, isEmptyLiteral } from '../../flow/serialization.js';
import { callDoes } from '../../knowledge/builtins.js';
import {
  CHARACTERS,
  DELIMITED_TEXT,
  FIXED_WIDTH,
  FLAG,
  FREE_TEXT,
  IDENTIFIER,
  TEXT,
} from '../../knowledge/vocabulary/keys.js';
import { wordsOf } from '../../knowledge/words.js';
import { asMethodCall, calleeOf, lastName, numberValue, stringValue, unwrap, writeTo } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/scopes.js';
import { once, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isAlways, isKind, membersOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';

/** A piece of glued text: literal text, or an expression. */
export type Piece = string | Node;

/** What a piece can hold. One that is `delimited` is a constant, or shows by itself where it ends. */
export type Content = 'number' | 'text' | 'unknown' | 'delimited';

/** Whether literal text is for people, or is code or markup, and so is no part of a key. */
export function isProse(text: string): boolean {
  return /[\s<(]/.test(text);
}

function concatenated(file: LintedFile, node: Node): Piece[] | undefined {
  const operands: Node[] = [];
  let rest = node;
  for (let step = asMethodCall(rest); step?.name === 'concat'; step = asMethodCall(rest)) {
    operands.push(...step.call.arguments.toReversed());
    rest = step.receiver;
  }
  if (operands.some(({ type }) => type === 'SpreadElement') || !isKind(file.types.evidentTypeOf(rest), 'string'))
    return undefined;
  return [rest, ...operands.reverse()].map((operand) => stringValue(operand) ?? operand).filter(Boolean);
}

/** Whether a value with no declared type is text, by its name or by what the file puts in it. */
export function seemsText(file: LintedFile, piece: Node): boolean {
  if (file.types.typeOf(piece).kind !== 'unknown') return false;
  return TEXT.ends(lastName(piece)) || isKind(observedTypeOf(file, piece), 'string');
}

/** Whether a value is named like text that people write, which can hold a space. Tokens and identifiers cannot. */
export function seemsFreeText(file: LintedFile, piece: Node): boolean {
  const node = resolve(file, piece);
  const converted = convertedBy(file, node);
  if (converted) return seemsFreeText(file, converted);
  return [piece, node].map(lastName).some((name) => FREE_TEXT.ends(name) && !IDENTIFIER.ends(name));
}

/** The pieces of a template, a chain of `+` or `concat`, or `[a, b].join(separator)`. */
export function piecesOf(file: LintedFile, node: Node): Piece[] | undefined {
  if (node.type === 'TemplateLiteral') {
    const pieces: Piece[] = [];
    node.quasis.forEach(({ value }, index) => pieces.push(value.cooked ?? '', node.expressions[index] ?? ''));
    return pieces.filter(Boolean);
  }
  if (node.type === 'BinaryExpression') {
    const operands: Node[] = [];
    let rest: Node = node;
    for (; rest.type === 'BinaryExpression' && rest.operator === '+'; rest = rest.left) {
      // In `x + y + ''` the numbers are added before anything is glued.
      const mayBeSum =
        rest !== node && !/^(Template)?Literal$/.test(rest.right.type) && operands.at(-1)?.type === 'Literal';
      if (mayBeSum && isKind(file.types.evidentTypeOf(rest), 'number')) break;
      operands.push(rest.right);
    }
    return [rest, ...operands.reverse()].map((operand) => stringValue(operand) ?? operand).filter(Boolean);
  }
  const join = asMethodCall(node);
  if (join?.name === 'concat') return concatenated(file, node);
  const list = join && unwrap(join.receiver);
  const separator = join && separatorOf(file, join);
  if (list?.type !== 'ArrayExpression' || separator === undefined) return undefined;
  if (list.elements.some((element) => !element || element.type === 'SpreadElement')) return undefined;
  return list.elements
    .flatMap((element, index): Piece[] => [
      index > 0 ? separator : '',
      element ? (stringValue(element) ?? element) : '',
    ])
    .filter(Boolean);
}

export function separatorOf(file: LintedFile, { call }: MethodCall): string | undefined {
  return call.arguments[0] ? stringValue(resolve(file, call.arguments[0])) : ',';
}

function contentOfType(type: Type): Content {
  const members = membersOf(withoutMissing(type));
  const values = members.map((member) => ('value' in member ? member.value : undefined));
  if (isKind(type, 'boolean') || values.every((value) => value !== undefined)) return 'delimited';
  if (isAlways(type, ({ kind }) => kind === 'number' || kind === 'bigint')) return 'number';
  if (members.some(({ kind }) => kind === 'string')) return 'text';
  return isAlways(type, (member) => member.kind === 'unknown' && !member.name) ? 'unknown' : 'delimited';
}

function hasSeparatorInside(file: LintedFile, node: Node): boolean {
  const isGlue = node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+');
  const pieces = isGlue ? (piecesOf(file, node) ?? []) : [];
  return pieces.some((piece) => typeof piece === 'string');
}

/** Whether a variable is only ever given one of a few numbers that the code spells out. */
const holdsChosenNumber = once((variable: Variable): boolean => {
  if (variable.defs[0]?.type !== 'Variable') return false;
  const writes = variable.references.filter((reference) => reference.isWrite());
  const choices = writes.filter(({ init, identifier }) => {
    const write = writeTo(identifier);
    return init || (write?.type === 'AssignmentExpression' && write.operator === '=');
  });
  const values = new Set(choices.map(({ writeExpr }) => writeExpr && numberValue(writeExpr)));
  return values.size > 1 && writes.every(({ writeExpr }) => writeExpr && numberValue(writeExpr) !== undefined);
});

/** Whether a list starts empty and is only ever given digits that the code spells out. */
const holdsDigits = onceEach((file: LintedFile, list: Place): boolean => {
  const added = list.values.every(isEmptyLiteral) ? additionsTo(file, list) : [];
  return added.length > 0 && added.every((value) => String(numberValue(value)).length === 1);
});

export function contentOf(file: LintedFile, piece: Node): Content {
  const node = resolve(file, piece);
  const bare = unwrap(piece);
  const name = lastName(bare.type === 'LogicalExpression' ? bare.left : piece) ?? '';
  const isNamedConstant = name.length > 1 && name === name.toUpperCase() && name !== name.toLowerCase();
  const lastWord = wordsOf(name).findLast((word) => Number.isNaN(Number(word)));
  if (node.type === 'Literal' || isNamedConstant || DELIMITED_TEXT.isWhole(lastWord)) return 'delimited';
  const variable = node.type === 'Identifier' && file.variableOf(node);
  if (
    node.type === 'ConditionalExpression' ||
    hasSeparatorInside(file, node) ||
    (variable && holdsChosenNumber(variable))
  )
    return 'delimited';
  if (node.type === 'MemberExpression' && node.computed && isKind(file.types.evidentTypeOf(node.object), 'string'))
    return 'delimited';
  if (node.type === 'CallExpression') {
    const callee = lastName(calleeOf(node)) ?? '';
    if (FIXED_WIDTH.isIn(callee) || callDoes(file, node, 'givesFixedWidth', 'cutsText')) return 'delimited';
    // In a large radix a small number is one character.
    if (callee === 'toString' && node.arguments[0])
      return numberValue(node.arguments[0]) === 16 ? 'unknown' : 'delimited';
    const inner = convertedBy(file, node);
    if (inner && unwrap(piece) === node) {
      const content = contentOf(file, inner);
      return content === 'unknown' && callDoes(file, node, 'changesCase') ? 'text' : content;
    }
  }
  const content = contentOfType(file.types.typeOf(piece));
  if (content !== 'unknown') return content;
  return FLAG.prefixes(name) ? 'delimited' : seemsText(file, piece) ? 'text' : content;
}

/** What the elements of a list can hold. Single characters and digits are `delimited`. */
export function contentOfElements(file: LintedFile, list: Node): Content {
  const source = listSourceOf(file, list);
  const split = asMethodCall(source);
  const isSplit = split?.name === 'split' && separatorOf(file, split) === '';
  const place = placeOf(file, list);
  if (isSplit || (place && holdsDigits(file, place)) || isKind(file.types.typeOf(source), 'string')) return 'delimited';
  if ([list, source].some((node) => CHARACTERS.ends(lastName(node)))) return 'delimited';
  const element = mappedElement(file, list);
  if (element?.type === 'MemberExpression' && element.computed && CHARACTERS.ends(lastName(element.object)))
    return 'delimited';
  return element ? contentOf(file, element) : contentOfType(elementOf(file.types.typeOf(list)));
}

/** Two pairs of parts, or two lists, that give the same text. */
export function collisionOf([left, right]: readonly [Content, Content], separator: string, asLists: boolean): string {
  let pairs = left === 'unknown' && right === 'unknown' ? ['"1", "11"', '"11", "1"'] : ['1, 11', '11, 1'];
  if (separator) pairs = [`"a${separator}b", "c"`, `"a", "b${separator}c"`];
  else if (left === 'text') pairs = right === 'number' ? ['"a", 11', '"a1", 1'] : ['"a", "bc"', '"ab", "c"'];
  else if (right === 'text') pairs = ['1, "1a"', '11, "a"'];
  return pairs.map((pair) => (asLists ? `[${pair}]` : `(${pair})`)).join(' and ');
}
