// The built-in functions that tell real values apart, where they differ from those for made-up ones or are more.
import { functionOf } from '../../flow/function-values.js';
import { calleeOf } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { BUDGETS } from '../budgets.js';
import { collectionOf } from '../builtins/collections.js';
import { callGlobal } from '../builtins/globals.js';
import type { Builtin } from '../builtins/globals.js';
import { builtinMethod } from '../builtins/methods.js';
import { call } from '../interpreter/calls.js';
import { decide, decideObject, iterate, keysOf, toText } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { setProperty } from '../interpreter/members.js';
import { Closure, Global, Heir, Leaf, Pattern, PlainObject, isPrimitive } from '../interpreter/values.js';
import type { Concrete, Value } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Primitive } from '../samples/shape.js';
import { NULL_ACCESS, undecided } from '../signals.js';
import { hasOwnReal, hasReal, ownEntries, propertyKeyOf, prototypeOf, realProperty } from './properties.js';
import { lookUpIn, nameOfPrototype, specimenOf, tagOf } from './standard-classes.js';
import { callUnseen } from './unseen-tests.js';

/** The methods of a leaf that only read it. */
const READER = /^(valueOf|toString|toJSON|toISOString|toUTCString|get[A-Z]\w+|join)$/;
const ITERATION = /^(keys|values|entries)$/;

/** How far each iterator has got. An iterator is the list of what it yields. */
const positions = new WeakMap<Value[], number>();

function next(iterator: Value[]): Value {
  const position = positions.get(iterator) ?? 0;
  positions.set(iterator, position + 1);
  return new PlainObject(
    new Map([
      ['value', iterator[position]],
      ['done', position >= iterator.length],
    ]),
  );
}

/** Where a loop over a list starts, which for an iterator is past what `next` has taken. */
export function remainingIn(list: Value[]): Value[] {
  return positions.get(list) ? list.slice(positions.get(list)) : list;
}

const objectAt = (m: Machine, [value]: readonly Value[]): NonNullable<Concrete> => decideObject(m, value);
const hasOwn: Builtin = (m, list) => hasOwnReal(objectAt(m, list), propertyKeyOf(m, list[1]));
const prototype: Builtin = (m, list) => prototypeOf(objectAt(m, list));

const ownNames: Builtin = (m, list) => {
  const target = objectAt(m, list);
  if (target instanceof PlainObject) return keysOf(m, target);
  return Object.getOwnPropertyNames(Array.isArray(target) ? target : specimenOf(target));
};

const assign: Builtin = (m, [target, ...sources]) => {
  for (const source of sources)
    for (const [key, value] of ownEntries(decide(m, source) ?? 0)) setProperty(m, target, key, value);
  return target;
};

/** `Reflect` takes no primitives. */
function reflecting(builtin: Builtin): Builtin {
  return (m, list, node) => {
    if (isPrimitive(decide(m, list[0]))) throw NULL_ACCESS;
    return builtin(m, list, node);
  };
}

/** A method takes its receiver first. */
const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ['Object.assign', assign],
  ['Object.hasOwn', hasOwn],
  ['Object.prototype.hasOwnProperty', hasOwn],
  ['Object.hasOwnProperty', hasOwn],
  ['Object.prototype.propertyIsEnumerable', (m, [value, key]) => keysOf(m, value).includes(toText(m, key))],
  [
    'Object.prototype.isPrototypeOf',
    (m, [value, other]) =>
      value instanceof Global ? undecided() : other instanceof Heir && other.parent === decideObject(m, value),
  ],
  ['Object.prototype.toString', (m, [value]) => tagOf(decide(m, value))],
  ['Object.prototype.valueOf', objectAt],
  ['Object.getPrototypeOf', prototype],
  ['Reflect.getPrototypeOf', reflecting(prototype)],
  ['Object.getOwnPropertyNames', ownNames],
  ['Reflect.ownKeys', reflecting(ownNames)],
  ['Object.getOwnPropertySymbols', () => []],
  ['Reflect.has', (m, list) => hasReal(objectAt(m, list), propertyKeyOf(m, list[1]))],
  ['Reflect.get', reflecting((m, list) => realProperty(m, objectAt(m, list), propertyKeyOf(m, list[1])))],
  [
    'Object',
    (m, [value]) => {
      const target = decide(m, value);
      return !isPrimitive(target)
        ? target
        : target === null || target === undefined
          ? new PlainObject()
          : new Leaf(Object(target) as object);
    },
  ],
  ['ArrayBuffer.isView', (_, [value]) => value instanceof Leaf && ArrayBuffer.isView(value.specimen)],
  ['Buffer.isBuffer', () => false],
  ['JSON.stringify', (m, list) => (list.length === 1 ? JSON.stringify(jsonOf(m, list[0], 0)) : undecided())],
]);

function jsonOf(m: Machine, value: Value, depth: number): unknown {
  m.step();
  const target = decide(m, value);
  if (depth > BUDGETS.fieldDepth || typeof target === 'bigint') undecided();
  if (isPrimitive(target)) return target;
  if (Array.isArray(target)) return target.map((element) => jsonOf(m, element, depth + 1));
  if (!(target instanceof PlainObject)) return specimenOf(target);
  return Object.fromEntries(ownEntries(target).map(([key, member]) => [key, jsonOf(m, member, depth + 1)]));
}

function read(specimen: object, name: string, list: readonly Value[]): Value {
  const method: unknown = lookUpIn(specimen, name)?.property.value;
  if (typeof method !== 'function' || list.length > 0) undecided();
  // An invalid date has no ISO text.
  if (name === 'toISOString' && Number.isNaN(specimen.valueOf())) throw NULL_ACCESS;
  return method.call(specimen) as Primitive;
}

/** Calls a method such as `Date.prototype.getTime`. */
function callStandardMethod(m: Machine, path: string, receiver: Value, list: readonly Value[], node: Node): Value {
  const target = decide(m, receiver);
  const own = FUNCTIONS.get(path);
  if (own) return own(m, [target, ...list], node);
  const [, className, name = ''] = /^(\w+)\.prototype\.(\w+)$/.exec(path) ?? undecided();
  if (target === null || target === undefined) throw NULL_ACCESS;
  // A method that is borrowed for a value of another class mostly throws, but not always.
  const holder = lookUpIn(specimenOf(target), name)?.holder;
  if (!holder || nameOfPrototype(holder) !== `${className}.prototype`) undecided();
  if (target instanceof Leaf && READER.test(name)) return read(target.specimen, name, list);
  // A typed array has the methods of a list, and only those that read it are followed.
  const subject = target instanceof Leaf ? [...iterate(m, target)] : target;
  if (target instanceof Leaf && !/^(every|some|keys|values|entries|forEach|at)$/.test(name)) undecided();
  const result = (builtinMethod(subject, name) ?? undecided())(m, subject, list, node);
  if (ITERATION.test(name) && Array.isArray(result)) positions.set(result, 0);
  return result;
}

/** A call of a global. Undefined where it is the same as for made-up values. */
export function realFunction(name: string): Builtin | undefined {
  return name.includes('.prototype.') ? () => undecided() : FUNCTIONS.get(name);
}

/** `target.name(...list)` on a real value, a standard function or something that the file does not show. */
export function callRealMember(
  m: Machine,
  value: Value,
  name: string | symbol,
  list: readonly Value[],
  node: Node,
): Value {
  const shown =
    value instanceof Input && node.type === 'CallExpression' ? functionOf(m.file, calleeOf(node)) : undefined;
  if (shown) return call(m, new Closure(shown, undefined), value, list, node);
  const isLog =
    node.type === 'CallExpression' &&
    node.parent.type === 'ExpressionStatement' &&
    m.file.globalName(node.callee)?.startsWith('console.');
  if (value instanceof Input) return isLog ? undefined : callUnseen(m, String(name), list);
  const target = decideObject(m, value);
  if ((name === 'call' || name === 'apply') && (target instanceof Global || target instanceof Closure)) {
    const rest = name === 'call' ? list.slice(1) : list.length > 1 ? iterate(m, list[1]) : [];
    return target instanceof Global
      ? callStandardMethod(m, target.name, list[0], rest, node)
      : call(m, target, list[0], rest, node);
  }
  if (target instanceof Global && !target.name.endsWith('.prototype'))
    return callGlobal(m, `${target.name}.${String(name)}`, list, node);
  if (target instanceof Pattern) return (builtinMethod(target, String(name)) ?? undecided())(m, target, list, node);
  if (Array.isArray(target) && positions.has(target)) return name === 'next' ? next(target) : undecided();
  const method = realProperty(m, target, name);
  if (method instanceof Global) return callStandardMethod(m, method.name, target, list, node);
  if (!isPrimitive(method)) return call(m, method, target, list, node);
  if (node.type === 'CallExpression' && node.optional && method === undefined) return undefined;
  throw NULL_ACCESS;
}

export function constructReal(m: Machine, name: string, list: readonly Value[]): Value {
  const kind = /^(?:Weak)?(Set|Map)$/.exec(name)?.[1];
  if (kind) return collectionOf(m, kind === 'Set' ? 'set' : 'map', list[0]);
  const [source] = list;
  const isDate = source instanceof Leaf && source.specimen instanceof Date;
  return name === 'Date' && list.length === 1 && isDate ? new Leaf(new Date(source.specimen as Date)) : undecided();
}
