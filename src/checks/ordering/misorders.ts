import { isAtLeast } from '../../evidence/levels.js';
import type { Level } from '../../evidence/levels.js';
import { resultsOf } from '../../flow/callers.js';
import { constantTextOf, convertedBy, receiverOfToString } from '../../flow/serialization.js';
import { presentMembers } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { findMember, lineageOf, ownerOf } from '../../syntax/classes.js';
import { soleResult } from '../../syntax/functions.js';
import { TO_PRIMITIVE, keyOf } from '../../syntax/keys.js';
import { asMethodCall, isClass, isFunction, lastName, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import {
  elementOf,
  isAlways,
  isBuiltin,
  isKind,
  isPrimitive,
  isTypedArray,
  propertyOf,
  withoutMissing,
} from '../../types/type.js';
import type { ObjectType, Type } from '../../types/type.js';

/** What `<` makes of an object in place of a number. */
export type Conversion =
  /** A list's items joined by commas. */
  | 'items'
  /** The same, of a list of strings. */
  | 'words'
  /** One text for all, such as `[object Object]`. */
  | 'constant'
  /** Text with a number in it. */
  | 'digits'
  /** Text that is not seen, of a type that has an order of its own. */
  | 'ownText'
  | 'throws';

/** Why `<` does not put the values of a type in their order. */
export interface Misorder {
  readonly conversion: Conversion;
  readonly level: Level;
  /** One member of the type. */
  readonly type: Type;
}

const CONVERSIONS = [TO_PRIMITIVE, 'valueOf', 'toString'];
const TAGGED_BUILTINS = ['Map', 'Set', 'WeakMap', 'WeakSet', 'Promise', 'ArrayBuffer', 'DataView'];

/** Booleans and single digits have the same order as text. */
function keepsOrderAsText(type: Type): boolean {
  return type.kind === 'boolean' || (isPrimitive(type) && /^\d$/.test(String(type.value)));
}

function misorderOfList(type: Type): Misorder | undefined {
  const items = presentMembers(elementOf(type)).filter((item) => !keepsOrderAsText(item));
  if (items.length === 0) return undefined;
  if (items.some(({ kind }) => kind !== 'string')) return { conversion: 'items', level: 'certain', type };
  return { conversion: 'words', level: 'likely', type };
}

/** The parts of a text that vary, without the calls that only turn them into text. */
function variablePartsOf(file: LintedFile, text: Node): Node[] {
  const node = unwrap(text);
  const converted = convertedBy(file, node) ?? receiverOfToString(node);
  const method = asMethodCall(node);
  if (converted) return variablePartsOf(file, converted);
  if (method?.name === 'join') return [method.receiver];
  if (node.type === 'Literal') return [];
  if (node.type === 'TemplateLiteral') return node.expressions.flatMap((part) => variablePartsOf(file, part));
  const isGlued = node.type === 'BinaryExpression' && isKind(file.types.evidentTypeOf(node), 'string');
  return isGlued ? [node.left, node.right].flatMap((part) => variablePartsOf(file, part)) : [node];
}

/** Whether a text is made of fields, with a number among them. Any other part may pad, so that the text keeps the order. */
function showsBareNumber(file: LintedFile, text: Node): boolean {
  const parts = variablePartsOf(file, text).flatMap((part): Node[] =>
    part.type === 'ArrayExpression' ? part.elements.flatMap((item) => item ?? []) : [part],
  );
  const isField = (part: Node): boolean => part.type === 'MemberExpression' && part.object.type === 'ThisExpression';
  const isNumber = (part: Node): boolean => {
    const type = file.types.typeOf(part);
    const values = type.kind === 'array' ? type.element() : type;
    return isAlways(values, (each) => (each.kind === 'number' || each.kind === 'bigint') && each.value === undefined);
  };
  const isGetter = (part: Node): boolean => resultsOf(file, part) !== undefined;
  return parts.every((part) => isField(part) && !isGetter(part)) && parts.some(isNumber);
}

/** For a type with a conversion of its own. `name` is the one that `<` calls. */
function misorderByMethod(file: LintedFile, type: ObjectType, name: string): Misorder | undefined {
  const fn = type.model && findMember(file, type.model, name)?.value;
  if (isFunction(fn) && fn.body.type === 'BlockStatement' && fn.body.body[0]?.type === 'ThrowStatement')
    return name === 'toString' ? undefined : { conversion: 'throws', level: 'certain', type };
  const method = type.property(name)?.type();
  if (name !== 'toString' && !(method?.kind === 'function' && isKind(method.returns(), 'string'))) return undefined;
  const text = isFunction(fn) ? soleResult(fn) : undefined;
  if (text && showsBareNumber(file, text)) return { conversion: 'digits', level: 'certain', type };
  return type.property('compareTo') ? { conversion: 'ownText', level: 'possible', type } : undefined;
}

const convertersIn = once((file: LintedFile): readonly FunctionNode[] =>
  file.index.namedFunctions
    .filter(({ key, plainName }) => ['valueOf', 'toPrimitive'].includes(plainName ?? lastName(key) ?? ''))
    .map(({ fn }) => fn),
);

/** Whether a value of a type may have a conversion that the type does not list: an implementation's or a subclass's. */
function mayConvertOtherwise(file: LintedFile, type: ObjectType): boolean {
  const lineage = type.model ? lineageOf(file, type.model) : [];
  const isUnlisted = (member: Node): boolean => {
    const name = 'key' in member && 'computed' in member ? keyOf(file, member.key, member.computed) : undefined;
    return name !== undefined && CONVERSIONS.includes(name) && !type.property(name);
  };
  // A model leaves out methods with no body, and much of what is put on a constructor function's prototype.
  if (lineage.some(({ kind, node }) => kind === 'prototype' || (isClass(node) && node.body.body.some(isUnlisted))))
    return true;
  return convertersIn(file).some((fn) => {
    const owner = ownerOf(file, fn)?.model;
    if (!owner) return true;
    if (type.model?.kind === 'literal') return false;
    if (!type.isClass) return true;
    return lineageOf(file, owner).some(({ name }, index) => index > 0 && name === type.name);
  });
}

function misorderOfObject(file: LintedFile, type: ObjectType): Misorder | undefined {
  const names = type.propertyNames();

  if (!names || type.module !== undefined) return undefined;
  if (mayConvertOtherwise(file, type)) return undefined;
  const own = CONVERSIONS.find((name) => names.includes(name));
  if (own) return misorderByMethod(file, type, own);
  if (type.isClass || type.model)
    return constantTextOf(file, type) ? { conversion: 'constant', level: 'certain', type } : undefined;
  // A string has a `length`, and any primitive can be given a brand.
  if (!constantTextOf(file, type) || (!type.indexed() && names.every((name) => /^(length$|_)/.test(name))))
    return undefined;
  // An interface with methods stands for some class, which may have more.
  const isData = names.every((name) => withoutMissing(propertyOf(type, name)).kind !== 'function');
  return { conversion: 'constant', level: isData ? 'certain' : 'possible', type };
}

const misorderOfMember = onceEach((file: LintedFile, type: Type): Misorder | undefined => {
  const row = valueTypeOf(file, type);
  if (row?.valueOfGives === 'throws') return { conversion: 'throws', level: 'certain', type };
  if (row?.valueOfGives)
    return row.valueOfGives !== 'number' && row.textDisorder
      ? { conversion: 'digits', level: 'certain', type }
      : undefined;
  if (type.kind === 'object') return misorderOfObject(file, type);
  // A Buffer gives its bytes as characters.
  if (type.kind === 'array' || (isTypedArray(type) && !isBuiltin(type, 'Buffer'))) return misorderOfList(type);
  return isBuiltin(type, ...TAGGED_BUILTINS) ? { conversion: 'constant', level: 'certain', type } : undefined;
});

/** The least sure misorder among the members of a type, if each has one. Null and undefined are left aside. */
export function misorderOf(file: LintedFile, type: Type): Misorder | undefined {
  let weakest: Misorder | undefined;
  for (const member of presentMembers(type)) {
    const misorder = isPrimitive(member) ? undefined : misorderOfMember(file, member);
    if (!misorder) return undefined;
    if (!weakest || !isAtLeast(misorder.level, weakest.level)) weakest = misorder;
  }
  return weakest;
}

/** The misorder of an expression. The parts of a split text are often numbers, as those of a version are. */
export function misorderAt(file: LintedFile, node: Node, type: Type): Misorder | undefined {
  const misorder = misorderOf(file, type);
  const isSplit = misorder?.conversion === 'words' && asMethodCall(resolve(file, node))?.name === 'split';
  return isSplit ? { ...misorder, conversion: 'items', level: 'likely' } : misorder;
}
