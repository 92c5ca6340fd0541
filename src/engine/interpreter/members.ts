import { WHOLE_DIFFERENCE_FIELD } from '../../knowledge/value-type-table.js';
import { isFunction } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { callGlobal, globalMember } from '../builtins/globals.js';
import { builtinMethod, useImpliedBy } from '../builtins/methods.js';
import { hasReal, propertyKeyOf, realProperty } from '../real/properties.js';
import { callRealMember } from '../real/real-calls.js';
import { Input } from '../samples/input.js';
import type { Use } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { call } from './calls.js';
import { staticMember } from './captured.js';
import { checkPresent, decide, decideObject, memberShape, namedKeys, toText } from './conversions.js';
import { declaredMember, field, inputProperty } from './instances.js';
import type { Machine } from './machine.js';
import { expectsOverrun } from './overruns.js';
import { callUnknown, lookUp } from './unknown-calls.js';
import {
  ClassValue,
  Closure,
  Collection,
  DateValue,
  Global,
  Native,
  PlainObject,
  Traced,
  isMadeUp,
  isPrimitive,
  ownersOf,
  shapeOf,
  traced,
} from './values.js';
import type { Value } from './values.js';

const INDEX = /^\d+$/;

function useForProperty(value: Value, key: string): Use {
  const kind = shapeOf(value)?.kind;
  if (key === 'length') return 'length';
  if (key === 'size' && (kind === 'array' || kind === 'set')) return 'set';
  return key === 'constructor' ? 'truth' : 'object';
}

/** `value.key`, for a key that the code spells out. */
export function getProperty(m: Machine, value: Value, key: string): Value {
  if (m.mode === 'real') return realProperty(m, decideObject(m, value), key);
  if (key.charCodeAt(0) <= 57 && INDEX.test(key)) return getElement(m, value, Number(key), true);
  checkPresent(m, value);
  if (value instanceof Traced && value.origin === 'difference' && key === WHOLE_DIFFERENCE_FIELD) {
    value.shape.wholeUses.set(key, 'field');
    return value;
  }
  const target = decideObject(m, value, useForProperty(value, key));
  const written = m.fieldWrites.size > 0 && !isPrimitive(target) ? m.fieldWrites.get(target) : undefined;
  if (written?.has(key)) return written.get(key);
  if (target instanceof Input) return inputProperty(m, target, key);
  if (typeof target === 'string' || Array.isArray(target)) {
    if (key === 'constructor') return new Global(Array.isArray(target) ? 'Array' : 'String');
    if (key !== 'length')
      return value instanceof Input && Array.isArray(target) ? field(value, key, 'maintained') : undecided();
    if (typeof target === 'string') shapeOf(value)?.note('length');
    return traced(target.length, isMadeUp(value) ? value : target[0]);
  }
  if (target instanceof PlainObject) {
    if (target.fields.has(key)) return target.fields.get(key);
    const member = declaredMember(m, target, key);
    if (!member || !isFunction(member.value)) return key in Object.prototype ? undecided() : undefined;
    const closure = new Closure(member.value, undefined);
    return member.kind === 'getter' ? call(m, closure, target, [], member.node) : closure;
  }
  if (target instanceof Collection && key === 'size') return traced(target.entries.size, value);
  if (target instanceof Global) return globalMember(m, target, key);
  if (target instanceof ClassValue) return staticMember(m, target.model, key);
  return undecided();
}

/** `list[index]`. A constant index is taken to be in range, unless the code tests what it gets. */
export function getElement(m: Machine, value: Value, index: number, isConstant: boolean): Value {
  if (m.mode === 'real') return getProperty(m, value, String(index));
  const shape = shapeOf(value);
  // An untyped value read only at constant positions is a tuple, whose positions hold different things.
  if (
    isConstant &&
    value instanceof Input &&
    shape?.isOpen &&
    shape.tested.size === 0 &&
    !/^(array|string)$/.test(shape.kind ?? '')
  ) {
    const tuple = decideObject(m, value, 'object');
    if (tuple instanceof Input) return field(tuple, String(index));
  }
  const target = decideObject(m, value, shape?.kind === 'string' ? 'string' : isConstant ? 'length' : 'array');
  if (target instanceof PlainObject) return target.fields.get(String(index));
  if (typeof target !== 'string' && !Array.isArray(target)) undecided();
  if (typeof target === 'string') shape?.note('length');
  if (index in Object(target)) return typeof target === 'string' ? traced(target[index], value) : target[index];
  if (!isConstant) shape?.note('overrun');
  // Untyped lists that a comparator walks side by side are often of one length.
  if (!isConstant && shape?.isOpen && m.learnt.subject === 'order') m.assume('differentLengths');
  const source = shape ?? shapeOf(target[0]);
  return source ? new Traced(undefined, source, ownersOf(value), isConstant ? 'absent' : 'beyond') : undefined;
}

/** Tries the keys of a table as values of the field that selects from it. */
export function learnKeys(key: Value, keys: Iterable<unknown>): void {
  if (!isMadeUp(key)) return;
  for (const known of keys)
    if (typeof known === 'string' || typeof known === 'number') key.shape.learn(key.shape.constants, known);
}

/** Looking a part of one operand up in the other compares the two. */
export function noteLookup(container: Value, key: Value): void {
  if (isMadeUp(key) && key.owners && ownersOf(container) && key.owners !== ownersOf(container))
    key.shape.note('compared');
}

export function absent(key: Value): Value {
  return isMadeUp(key) ? new Traced(undefined, key.shape, key.owners, 'absent') : undefined;
}

/** `value[key]`, for a computed key. */
export function getComputed(m: Machine, value: Value, key: Value, node: Node): Value {
  if (m.mode === 'real') return realProperty(m, decideObject(m, value), propertyKeyOf(m, key));
  if (value instanceof Input && value.shape.isCaptured && ownersOf(key)) return lookUp(m, value, key, node);
  if (
    value instanceof Input &&
    value.owners &&
    key instanceof Input &&
    key.shape.isCaptured &&
    !key.shape.declared.every((type) => 'value' in type)
  ) {
    const target = decideObject(m, value, 'object');
    if (target instanceof Input) return field(target, `[${key.shape.key}]`);
  }
  if (value instanceof PlainObject) {
    learnKeys(key, value.fields.keys());
    const name = toText(m, key);
    return value.fields.has(name) ? value.fields.get(name) : absent(key);
  }
  const name = decide(m, key, Array.isArray(value) ? 'number' : 'scalar');
  const isRecord =
    value instanceof Input &&
    (value.shape.kind === 'record' || value.shape.declared.some(({ kind }) => kind === 'object'));
  if (typeof name === 'number' && !isRecord) {
    const assumedBefore = m.trace.assumed.length;
    const element = getElement(m, value, name, false);
    if (
      element instanceof Traced &&
      element.origin === 'beyond' &&
      m.learnt.subject === 'order' &&
      expectsOverrun(m.file, node)
    ) {
      // The code allows for it, so it takes nothing for granted.
      m.trace.assumed.length = assumedBefore;
      return traced(undefined, element);
    }
    return element === undefined && !isMadeUp(value) ? absent(key) : element;
  }
  if (!isPrimitive(name)) undecided();
  if (!ownersOf(key)) return getProperty(m, value, String(name));
  const record = decideObject(m, value, 'record');
  if (!(record instanceof Input) || !record.option.keys)
    return record instanceof Input || typeof record === 'string' ? undecided() : undefined;
  learnKeys(shapeOf(key) === record.shape ? undefined : key, record.option.keys);
  if (record.option.keys.includes(String(name))) return record.child(String(name), memberShape(record, 0));
  return record.shape.children.has(String(name)) ? field(record, String(name)) : undefined;
}

export function setProperty(m: Machine, value: Value, key: Value, assigned: Value): void {
  const target = decideObject(m, value, typeof key === 'number' ? 'array' : 'object');
  const name = toText(m, key);
  if (Array.isArray(target)) {
    if (!INDEX.test(name) || Number(name) > target.length) undecided();
    m.willChange(target);
    m.sized(target)[Number(name)] = assigned;
  } else if (target instanceof PlainObject) {
    m.willChange(target.fields);
    target.fields.set(name, assigned);
  } else if (target instanceof Input) {
    m.fieldWrites.set(target, (m.fieldWrites.get(target) ?? new Map<string, Value>()).set(name, assigned));
  } else undecided();
}

/** `key in value` and `Object.hasOwn(value, key)`. */
export function hasProperty(m: Machine, value: Value, key: Value): boolean {
  if (m.mode === 'real') return hasReal(decideObject(m, value), propertyKeyOf(m, key));
  const target = decideObject(m, value, ownersOf(key) && !shapeOf(value)?.isCaptured ? 'record' : 'object');
  if (target instanceof PlainObject) learnKeys(key, target.fields.keys());
  const name = toText(m, key);
  if (target instanceof PlainObject) return target.fields.has(name);
  if (Array.isArray(target)) return INDEX.test(name) && Number(name) < target.length;
  if (!(target instanceof Input) || target.shape.isCaptured) undecided();
  const { keys, type } = target.option;
  if (keys) {
    noteLookup(value, key);
    return keys.includes(name) || namedKeys(m, target).includes(name);
  }
  if (declaredMember(m, target, name)) return true;
  if (type.kind === 'object' && type.propertyNames()?.includes(name) === false) return false;
  const member = field(target, name);
  member.shape.allowMissing(undefined, true);
  member.shape.note('marksKind');
  return decide(m, member) !== undefined;
}

/** `value.name(...list)`. */
export function callMember(m: Machine, value: Value, name: string, list: readonly Value[], node: Node): Value {
  if (m.mode === 'real') return callRealMember(m, value, name, list, node);
  checkPresent(m, value);
  if (value instanceof Global) return callGlobal(m, `${value.name}.${name}`, list, node);
  if (value instanceof Closure || value instanceof Native) {
    if (name === 'call') return call(m, value, list[0], list.slice(1), node);
    return name === 'bind'
      ? new Native((rest, at) => call(m, value, list[0], [...list.slice(1), ...rest], at))
      : undecided();
  }
  const target = decideObject(m, value, useImpliedBy(value, name, list));
  const isDeclared =
    target instanceof ClassValue ||
    declaredMember(m, target, name) ||
    (target instanceof PlainObject && target.fields.has(name));
  if (isDeclared) return call(m, getProperty(m, value, name), value, list, node);
  const method = builtinMethod(target, name);
  if (method) return method(m, value, list, node);
  // Made-up text, numbers and lists stand for real ones, so a method that the engine lacks is not merely unknown.
  if (
    !(target instanceof Input) &&
    !(target instanceof DateValue) &&
    !(value instanceof Input && typeof target === 'string')
  )
    undecided();
  return callUnknown(m, { receiver: value, name, list, node });
}
