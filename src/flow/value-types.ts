import { valueTypeOf } from '../knowledge/value-type-table.js';
import { findMember } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { soleResult } from '../syntax/functions.js';
import { EFFECT_EQUALS } from '../syntax/keys.js';
import { asMethodCall, isFunction, unwrap, withWrappers } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { isBuiltin, isMissing, isPrimitive, isTypedArray, membersOf, union } from '../types/type.js';
import type { Type } from '../types/type.js';
import { constructionsOf } from './callers.js';
import { guardedTypeOf } from './guarded-types.js';
import { originsOf } from './origins.js';
import { destinationOf } from './places.js';

/** What sort of object a value is. A `value` has an equals method or is a known value type; an `instance` is neither. */
export type ObjectKind =
  'array' | 'date' | 'bytes' | 'url' | 'regexp' | 'collection' | 'value' | 'record' | 'instance' | 'function';

const EQUALS_NAMES = ['equals', EFFECT_EQUALS, 'isEqual', 'isEqualTo', 'equal', 'eq'];

const NOUNS: Readonly<Record<ObjectKind, string>> = {
  array: 'array',
  date: 'Date',
  bytes: 'byte array',
  url: 'URL',
  regexp: 'RegExp',
  collection: 'collection',
  value: 'object',
  record: 'object',
  instance: 'object',
  function: 'function',
};

export function presentMembers(type: Type): Type[] {
  return membersOf(type).filter((member) => !isMissing(member));
}

/** The type of an expression. The checker is asked only where the file leaves it open, or where it may narrow. */
export function settledTypeOf(file: LintedFile, node: Node): Type {
  const evident = file.types.evidentTypeOf(node);
  const isOpen = (type: Type): boolean =>
    type.kind === 'unknown' || (type.kind === 'object' && type.propertyNames() === undefined);
  if (membersOf(evident).every(isPrimitive)) return evident;
  return evident.kind === 'union' || isOpen(evident) ? file.types.typeOf(node) : evident;
}

/** Like `settledTypeOf`, but where nothing is declared it looks at what the file passes in. */
export function tracedTypeOf(file: LintedFile, node: Node): Type {
  const type = settledTypeOf(file, node);
  if (type.kind === 'union' && !file.types.hasChecker) return guardedTypeOf(file, node, type) ?? type;
  if (type.kind !== 'unknown') return type;
  return union(originsOf(file, node).map((origin) => file.types.evidentTypeOf(origin)));
}

function isStoredForReuse(file: LintedFile, construction: Node): boolean {
  const { parent } = withWrappers(construction);
  if (parent?.type === 'PropertyDefinition') return parent.static;
  if (parent?.type === 'AssignmentExpression' && parent.operator !== '=') return true;
  return (destinationOf(file, construction)?.reads ?? []).some((read) => {
    const store = read.parent && asMethodCall(read.parent);
    return store?.name === 'set' && store.call.arguments[1] === read;
  });
}

/** Whether equal instances are one object: equals tests identity, or the class hands out its instances from a pool. */
function isCanonical(file: LintedFile, model: ClassModel, name: string): boolean {
  const method = findMember(file, model, name)?.value;
  const result = isFunction(method) ? soleResult(method) : undefined;
  const test = result && unwrap(result);
  if (test?.type === 'BinaryExpression' && [test.left, test.right].some(({ type }) => type === 'ThisExpression'))
    return true;
  const constructions = constructionsOf(file.moduleOf(model.node), model.node);
  const [start, end] = model.node.range;
  const isPooled = (node: Node): boolean =>
    start < node.range[0] && node.range[1] < end && isStoredForReuse(file, node);
  return constructions.length > 0 && constructions.every(isPooled);
}

/** The name of the method with which a type compares itself to another value. */
export function equalsMethodOf(file: LintedFile, type: Type): string | undefined {
  const known = valueTypeOf(file, type)?.equals;
  if (known) return known;
  const [object] = presentMembers(type);
  if (object?.kind !== 'object') return undefined;
  return [...EQUALS_NAMES, ...file.settings.equalsNames].find((name) => {
    const method = object.property(name)?.type();
    if (method?.kind !== 'function' || method.parameters().length === 0) return false;
    if (!object.isClass && method.parameters().length > 1) return false;
    const answers = membersOf(method.returns()).some(({ kind }) => kind === 'boolean' || kind === 'unknown');
    return answers && !(object.model && isCanonical(file, object.model, name));
  });
}

function kindOfMember(file: LintedFile, type: Type): ObjectKind | undefined {
  if (type.kind === 'array' || type.kind === 'function') return type.kind;
  if (valueTypeOf(file, type)) return 'value';
  if (type.kind === 'object') return equalsMethodOf(file, type) ? 'value' : type.isClass ? 'instance' : 'record';
  if (type.kind !== 'builtin') return undefined;
  if (isTypedArray(type) || isBuiltin(type, 'ArrayBuffer', 'DataView')) return 'bytes';
  if (isBuiltin(type, 'Map', 'Set')) return 'collection';
  return type.name === 'Date' ? 'date' : type.name === 'URL' ? 'url' : type.name === 'RegExp' ? 'regexp' : 'instance';
}

/** The one kind of all the values of a type, null and undefined aside. */
export function objectKindOf(file: LintedFile, type: Type): ObjectKind | undefined {
  const [first, ...others] = presentMembers(type);
  const kind = first && kindOfMember(file, first);
  return kind && others.every((other) => kindOfMember(file, other) === kind) ? kind : undefined;
}

/** Whether a type stands for its contents, so that a program seldom cares which object holds them. */
export function isValueType(file: LintedFile, type: Type): boolean {
  const kind = objectKindOf(file, type);
  if (kind !== 'array') return kind === 'date' || kind === 'bytes' || kind === 'url' || kind === 'value';
  return presentMembers(type).every(
    (member) =>
      member.kind === 'array' && (member.tuple !== undefined || membersOf(member.element()).every(isPrimitive)),
  );
}

/** What a message calls a value of a type. */
export function nounFor(file: LintedFile, type: Type): string {
  const [first] = presentMembers(type);
  const isNamed = first?.kind === 'builtin' || (first?.kind === 'object' && first.isClass);
  return valueTypeOf(file, type)?.noun || (isNamed && first.name) || NOUNS[objectKindOf(file, type) ?? 'record'];
}
