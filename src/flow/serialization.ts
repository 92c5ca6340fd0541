import { builtinCallOf, callDoes } from '../knowledge/builtins.js';
import { SORTED } from '../knowledge/vocabulary/keys.js';
import { asMethodCall, calleeOf, isNullish, keyName, lastName } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isAlways, isBuiltin, isPrimitive, membersOf, propertyOf } from '../types/type.js';
import type { ObjectType, Type } from '../types/type.js';
import { calledFunction } from './callers.js';
import { isUntestedParameter, passedTypeOf } from './observed-types.js';

const MAX_DEPTH = 4;
const MAX_PROPERTIES = 40;

/** A value that a serialized form holds. */
export interface JsonPart {
  readonly type: Type;
  /** The expression that it is, or is inside. */
  readonly leaf: Node;
  /** The way to it, for a message: `post.tags`. */
  readonly path: string;
}

/** The value of a `JSON.stringify` with no replacer, which could make up for what JSON loses. */
export function jsonArgument(file: LintedFile, call: Call): Node | undefined {
  const [value, replacer] = call.arguments;
  if (!callDoes(file, call, 'serializes')) return undefined;
  const hasReplacer = replacer && !isNullish(replacer);
  return hasReplacer || value?.type === 'SpreadElement' ? undefined : value;
}

/** The names of an object's data, as far as they can be seen. */
export function fieldsOf(type: ObjectType): string[] {
  return (type.propertyNames() ?? []).slice(0, MAX_PROPERTIES).filter((name) => type.property(name)?.kind === 'field');
}

function isPrivateName(name: string): boolean {
  return name.startsWith('#');
}

function* partsWithin(whole: JsonPart, seen: Set<Type>, depth: number): Generator<JsonPart> {
  const inside = (type: Type, step: string): Iterable<JsonPart> =>
    partsWithin({ type, leaf: whole.leaf, path: whole.path + step }, seen, depth + 1);
  for (const type of membersOf(whole.type)) {
    if (seen.has(type) || (type.kind === 'object' && type.property('toJSON'))) continue;
    seen.add(type);
    yield { ...whole, type };
    if (depth >= MAX_DEPTH) continue;
    if (type.kind === 'array') yield* inside(type.element(), '[…]');
    // A library's objects are full of bookkeeping that is not part of their value.
    if (type.kind !== 'object' || type.module !== undefined) continue;
    const values = type.indexed();
    if (values) yield* inside(values, '[…]');
    for (const name of fieldsOf(type)) if (!isPrivateName(name)) yield* inside(propertyOf(type, name), `.${name}`);
  }
}

function partsOfLeaf(file: LintedFile, leaf: Node, type: Type): JsonPart[] {
  return [...partsWithin({ type, leaf, path: file.textOf(leaf) }, new Set(), 0)];
}

export function isEmptyLiteral(node: Node): boolean {
  return node.type === 'ArrayExpression'
    ? node.elements.length === 0
    : node.type === 'ObjectExpression' && node.properties.length === 0;
}

/** The expressions whose values a literal holds. The literal itself always lists its keys in one order. */
function leavesOf(file: LintedFile, expression: Node, depth = 0): Node[] {
  const node = resolve(file, expression);

  if (depth > MAX_DEPTH || isEmptyLiteral(node)) return [expression];
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((each) => (each ? leavesOf(file, each, depth + 1) : []));
  if (node.type !== 'ObjectExpression') return [expression];
  if (node.properties.some((each) => each.type === 'Property' && keyName(each.key, each.computed) === 'toJSON'))
    return [];
  return node.properties.flatMap((each) =>
    each.type === 'Property' ? leavesOf(file, each.value, depth + 1) : [each.argument],
  );
}

/** Everything that `JSON.stringify` visits in a value. */
export function jsonPartsOf(file: LintedFile, value: Node): JsonPart[] {
  return leavesOf(file, value).flatMap((leaf) => {
    const type = leaf.type === 'SpreadElement' ? file.types.evidentTypeOf(leaf) : file.types.typeOf(leaf);
    return partsOfLeaf(file, leaf, type);
  });
}

/** The first part that JSON loses of what the file passes for a value with no declared type. */
export function droppedFromArguments(file: LintedFile, value: Node): JsonPart | undefined {
  return leavesOf(file, value)
    .filter((leaf) => isUntestedParameter(file, leaf))
    .flatMap((leaf) => partsOfLeaf(file, leaf, passedTypeOf(file, leaf)))
    .find(({ type }) => nameIfLostInJson(type));
}

/** What a value is, if JSON turns every one like it into `{}`. */
export function nameIfLostInJson(type: Type): string | undefined {
  if (type.kind === 'builtin')
    return isBuiltin(type, 'Map', 'Set', 'RegExp', 'URLSearchParams', 'ArrayBuffer') ? type.name : undefined;
  const fields = type.kind === 'object' && type.isClass && type.module === undefined ? fieldsOf(type) : [];
  return fields.length > 0 && fields.every(isPrivateName) && 'name' in type ? type.name : undefined;
}

/** Whether two equal values of a type can list their keys in different orders. A constructor fixes the order. */
export function hasFreeKeyOrder(type: Type): boolean {
  if (type.kind !== 'object' || type.isClass || type.model) return false;
  return type.indexed() !== undefined || type.propertyNames() === undefined || fieldsOf(type).length > 1;
}

/** Whether an expression comes out of a call that fixes the order of keys: one that sorts, or maps to new records. */
export function isCanonicalized(file: LintedFile, expression: Node): boolean {
  const node = resolve(file, expression);
  if (node.type !== 'CallExpression') return false;
  const sorts = (each: Node): boolean => each.type === 'CallExpression' && SORTED.isIn(lastName(calleeOf(each)));
  const inputs = [node, calledFunction(file, node) ?? node, ...node.arguments, asMethodCall(node)?.receiver ?? node];
  return callDoes(file, node, 'mapsElements') || inputs.some((input) => file.some(resolve(file, input), sorts));
}

const definesToPrimitive = onceEach((file: LintedFile, declaration: Node): boolean =>
  file.some(declaration, (node) => lastName(node) === 'toPrimitive'),
);

function hasDefaultText(file: LintedFile, type: Type): boolean {
  if (type.kind !== 'object') return isBuiltin(type, 'Map', 'Set');
  const names = type.propertyNames();
  if (!names || type.module !== undefined || (names.length === 0 && !type.indexed())) return false;
  // An error inherits a `toString` that its type does not declare.
  if (names.some((name) => name === 'toString' || name === 'stack' || name.includes('toPrimitive'))) return false;
  return !type.model || !definesToPrimitive(file, type.model.node);
}

/** The text that every value of a type turns into, such as `[object Object]`, if there is just one. */
export function constantTextOf(file: LintedFile, type: Type): string | undefined {
  if (isPrimitive(type) || !isAlways(type, (member) => hasDefaultText(file, member))) return undefined;
  const collection = membersOf(type).find((member) => member.kind === 'builtin');
  return `[object ${collection?.name ?? 'Object'}]`;
}

/** The `x` of `x.toString()`. With an argument that is no radix or encoding, it is a helper of the same name. */
export function receiverOfToString(node: Node): Node | undefined {
  const method = asMethodCall(node);
  const isStandard = method?.name === 'toString' && method.call.arguments.every(({ type }) => type === 'Literal');
  return isStandard ? method.receiver : undefined;
}

/** The value that a call turns into text which holds all of it: the `n` of `String(n)`, `n.toFixed()` or `n.trim()`. */
export function convertedBy(file: LintedFile, expression: Node): Node | undefined {
  const method = asMethodCall(expression);
  return method?.name === 'toFixed' ? method.receiver : builtinCallOf(file, expression, 'keepsText')?.subject;
}

/** Whether an expression names or calls a function that reads text as a number. */
export function parsesNumber(node: Node): boolean {
  return ['Number', 'parseInt', 'parseFloat'].includes(
    lastName(node.type === 'CallExpression' ? node.callee : node) ?? '',
  );
}
