// Adds to a key function what it leaves out.
import { insertAt, offer, replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import { asArgument, replaceExpression } from '../../../edits/expressions.js';
import { unusedNames } from '../../../edits/statements.js';
import { parameterName, parametersOf, soleResult } from '../../../syntax/functions.js';
import { isIdentifierName, keyName, lastName, unwrap } from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isAlways, isKind, isMissing, isPrimitive, membersOf } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import type { IncompleteKey } from './omitted-inputs.js';

/** How the key function can name an input, and the edits to its parameters that this takes. */
interface Reach {
  readonly text: string;
  readonly edits: readonly Edit[];
}

const RESERVED: ReadonlySet<string> = new Set(
  'default class function new in package interface private public static import export delete'.split(' '),
);

function isFree(file: LintedFile, keyFn: FunctionNode, name: string): boolean {
  return isIdentifierName(name) && unusedNames(file, keyFn, [name])[0] === name;
}

function reachField(file: LintedFile, keyFn: FunctionNode, holder: Node, field: string): Reach | undefined {
  if (holder.type === 'Identifier') {
    const mayBeMissing = membersOf(file.types.typeOf(holder)).some(isMissing);
    return { text: `${holder.name}${mayBeMissing ? '?' : ''}.${field}`, edits: [] };
  }
  const last = holder.type === 'ObjectPattern' ? holder.properties.at(-1) : undefined;
  if (holder.type !== 'ObjectPattern' || !last) return undefined;
  const bound = holder.properties.find(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === field,
  );
  if (bound) return bound.value?.type === 'Identifier' ? { text: bound.value.name, edits: [] } : undefined;
  // A word such as `default` can be a field, and cannot be a variable.
  return isFree(file, keyFn, field) && !RESERVED.has(field)
    ? { text: field, edits: [insertAt(last.range[1], `, ${field}`)] }
    : undefined;
}

/** The parameters that the key function lacks up to a position, as the memoized function declares them. */
function addedParameters(file: LintedFile, key: IncompleteKey, own: readonly (Node | null)[]): Edit[] | undefined {
  const { fn, keyFn, omitted, takes } = key;
  const wanted = parametersOf(fn).slice(own.length, Math.max(...omitted.map(({ position }) => position)) + 1);
  if (wanted.length === 0) return [];
  const last = own.at(-1);
  const isTyped = takes === 'arguments' && !!last && 'typeAnnotation' in last && !!last.typeAnnotation;
  const texts = wanted.map((parameter, offset) => {
    const name = parameterName(parameter);
    if (name === undefined || !isFree(file, keyFn, name)) return undefined;
    const prefix = omitted.some(({ position }) => position === own.length + offset) ? '' : '_';
    const isCopied =
      isTyped && file.holds(parameter.range) && !(parameter as { decorators?: Node[] }).decorators?.length;
    return prefix + (isCopied ? file.textOf(parameter) : name);
  });
  const isTuple = takes === 'list' && !!(keyFn.params[0] as { typeAnnotation?: Node }).typeAnnotation;
  if (!last || isTuple || texts.includes(undefined)) return undefined;
  const added = `, ${texts.join(', ')}`;
  const isBare = takes === 'arguments' && !file.text.slice(keyFn.range[0], last.range[0]).includes('(');
  return isBare ? [replace(last, `(${file.textOf(last)}${added})`)] : [insertAt(last.range[1], added)];
}

/** A key with more parts. Only primitives can go in a template. */
function extendedKey(file: LintedFile, result: Node, parts: readonly string[], isPlain: boolean): Edit[] | undefined {
  const list =
    result.type === 'CallExpression' && file.globalName(result.callee) === 'JSON.stringify'
      ? result.arguments[0]
      : result;
  const last = list?.type === 'ArrayExpression' ? list.elements.at(-1) : undefined;
  if (last) return [insertAt(last.range[1], `, ${parts.join(', ')}`)];
  if (result.type === 'TemplateLiteral' && isPlain)
    return [insertAt(result.range[1] - 1, parts.map((part) => `:\${${part}}`).join(''))];
  // An object that is a key by its identity would lose that in JSON.
  const type = file.types.typeOf(result);
  if (!isAlways(type, isPrimitive) && (!isKind(type, 'unknown') || lastName(result) === undefined)) return undefined;
  return [replaceExpression(file, result, `JSON.stringify([${[asArgument(file, result), ...parts].join(', ')}])`)];
}

function survivesJson(type: Type): boolean {
  if (type.kind === 'array') return isAlways(type.element(), isPrimitive);
  return type.kind === 'unknown' || (isPrimitive(type) && type.kind !== 'bigint' && type.kind !== 'symbol');
}

export function keyAdditions(file: LintedFile, key: IncompleteKey): Repair<'addToKey'>[] {
  const { keyFn, argument, takes, omitted } = key;
  const result = soleResult(keyFn);
  // A key function with a name may serve other memoizers too.
  if (!result || unwrap(argument) !== keyFn || !omitted.every(({ type }) => isAlways(type, survivesJson))) return [];

  const parameters = parametersOf(keyFn);
  const [first] = parameters;
  const list = first?.type === 'RestElement' ? first.argument : takes === 'list' ? first : undefined;
  const own = list?.type === 'ArrayPattern' ? list.elements : parameters;
  const reaches = omitted.map(({ position, field, name }): Reach | undefined => {
    if (list?.type === 'Identifier') return { text: `${list.name}[${position}]${field ? `.${field}` : ''}`, edits: [] };
    if (position >= own.length) return { text: name, edits: [] };
    const holder = own[position]?.type === 'AssignmentPattern' ? own[position].left : own[position];
    if (holder && field !== undefined) return reachField(file, keyFn, holder, field);
    return holder?.type === 'Identifier' ? { text: holder.name, edits: [] } : undefined;
  });
  if (!reaches.every((reach) => reach !== undefined)) return [];

  const added = list?.type === 'Identifier' ? [] : addedParameters(file, key, own);
  const isPlain = omitted.every(({ type }) => isAlways(type, isPrimitive));
  const extended = extendedKey(
    file,
    result,
    reaches.map(({ text }) => text),
    isPlain,
  );
  return added && extended ? offer('addToKey', [...added, ...reaches.flatMap(({ edits }) => edits), ...extended]) : [];
}
