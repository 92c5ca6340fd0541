// The properties of real values, exactly as JavaScript has them.
import { globalMember } from '../builtins/globals.js';
import { staticMember } from '../interpreter/captured.js';
import { decide, toText } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { callMember } from '../interpreter/members.js';
import {
  ClassValue,
  Closure,
  Collection,
  Global,
  Heir,
  Leaf,
  PlainObject,
  isPrimitive,
} from '../interpreter/values.js';
import type { Concrete, Reference, Value } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Primitive } from '../samples/shape.js';
import { NULL_ACCESS, undecided } from '../signals.js';
import { isStandardClass, lookUpIn, nameOfPrototype, prototypeNamed, specimenOf } from './standard-classes.js';

const SYMBOLS: ReadonlyMap<string, symbol> = new Map([
  ['Symbol.iterator', Symbol.iterator],
  ['Symbol.toStringTag', Symbol.toStringTag],
  ['Symbol.toPrimitive', Symbol.toPrimitive],
]);

/** A symbol that the program makes itself, which no sample has. */
const PRIVATE_SYMBOL = Symbol();

export function propertyKeyOf(m: Machine, key: Value): string | symbol {
  if (key instanceof Global) return SYMBOLS.get(key.name) ?? undecided();
  return key instanceof Input && key.shape.declared.every(({ kind }) => kind === 'symbol')
    ? PRIVATE_SYMBOL
    : toText(m, key);
}

/** The own enumerable properties. */
export function ownEntries(target: NonNullable<Concrete>): [string, Value][] {
  if (target instanceof PlainObject)
    return target.model ? undecided() : Object.entries(Object.fromEntries(target.fields));
  return Object.entries(Array.isArray(target) ? target : (specimenOf(target) ?? {}));
}

/** The keys that `for...in` visits. */
export function inheritedKeys(target: NonNullable<Concrete>): string[] {
  if (target instanceof Leaf) {
    // A web class such as URL has enumerable accessors on its prototype.
    const keys: string[] = [];
    for (const key in target.specimen) keys.push(key);
    return keys;
  }
  const own = ownEntries(target).map(([key]) => key);
  return target instanceof Heir && target.parent ? [...new Set([...own, ...inheritedKeys(target.parent)])] : own;
}

export function hasOwnReal(target: NonNullable<Concrete>, key: string | symbol): boolean {
  if (target instanceof PlainObject) return typeof key === 'string' && target.fields.has(key);
  if (target instanceof Global) return Object.hasOwn(prototypeBehind(target), key);
  return Object.hasOwn(Array.isArray(target) ? target : (specimenOf(target) ?? {}), key);
}

/** `key in target`. */
export function hasReal(target: NonNullable<Concrete>, key: string | symbol): boolean {
  if (isPrimitive(target)) throw NULL_ACCESS;
  if (hasOwnReal(target, key)) return true;
  return target instanceof Heir && target.parent ? hasReal(target.parent, key) : !!lookUpIn(specimenOf(target), key);
}

function prototypeBehind({ name }: Global): object {
  return (name.endsWith('.prototype') && prototypeNamed(name.slice(0, -'.prototype'.length))) || undecided();
}

export function prototypeOf(target: NonNullable<Concrete>): Value {
  if (target instanceof Heir) return target.parent;
  const prototype = Object.getPrototypeOf(target instanceof Global ? prototypeBehind(target) : specimenOf(target)) as
    object | null;
  return prototype && new Global(nameOfPrototype(prototype));
}

/** A built-in property. A function is given by its name, so that only the engine's table can call it. */
function standardProperty(specimen: object | undefined, key: string | symbol): Value {
  const found = lookUpIn(specimen, key);
  if (!specimen || !found) return undefined;
  const value: unknown = found.property.get ? found.property.get.call(specimen) : found.property.value;
  if (typeof value === 'function')
    return new Global(key === 'constructor' ? value.name : `${nameOfPrototype(found.holder)}.${value.name}`);
  return typeof value === 'symbol' || (typeof value === 'object' && value) ? undecided() : (value as Primitive);
}

function standardMember(m: Machine, target: Global, key: string | symbol): Value {
  if (typeof key !== 'string') undecided();
  if (key === 'name' && isStandardClass(target.name)) return target.name;
  if (!target.name.endsWith('.prototype')) return globalMember(m, target, key);
  const prototype = prototypeBehind(target);
  return lookUpIn(prototype, key)?.property.get ? undecided() : standardProperty(prototype, key);
}

/** `target[key]`. */
export function realProperty(m: Machine, target: NonNullable<Concrete>, key: string | symbol): Value {
  if (target instanceof Global) return standardMember(m, target, key);
  if (target instanceof ClassValue && typeof key === 'string') return staticMember(m, target.model, key);
  if (key === '__proto__' && specimenOf(target)) return prototypeOf(target);
  if (typeof key === 'string') {
    if (target instanceof PlainObject && target.fields.has(key)) return target.fields.get(key);
    if (Array.isArray(target) && Object.hasOwn(target, key))
      return key === 'length' ? target.length : target[Number(key)];
    if (target instanceof Collection && key === 'size') return target.entries.size;
  }
  if (target instanceof Heir && target.parent) return realProperty(m, target.parent, key);
  return standardProperty(specimenOf(target), key);
}

/** `value instanceof constructor`. No sample is an instance of a class that the program or its platform adds. */
export function isRealInstance(m: Machine, value: Value, constructor: Value): boolean {
  const target = decide(m, value);
  if (isPrimitive(target) || constructor instanceof ClassValue) return false;
  if (constructor instanceof Input) {
    // A class in a variable may be a standard one by another name.
    if (!constructor.shape.isNamedConstant) m.assume('unseenCode');
    return false;
  }
  if (constructor instanceof Closure) return false;
  if (!(constructor instanceof Global)) undecided();
  const prototype = prototypeNamed(constructor.name);
  return (
    prototype !== undefined && Object.prototype.isPrototypeOf.call(prototype, specimenOf(target) ?? Object.create(null))
  );
}

/** The primitive that an operator makes of an object. */
export function realPrimitive(m: Machine, target: Reference, prefers: 'text' | 'number' | 'nothing'): Value {
  if (Array.isArray(target)) return callMember(m, target, 'join', [], m.file.ast);
  const specimen = specimenOf(target);
  if (!specimen) throw NULL_ACCESS;
  const value = specimen.valueOf() as Value;
  const isText = prefers === 'text' || (prefers === 'nothing' && specimen instanceof Date) || !isPrimitive(value);
  return isText ? String(specimen) : value;
}

export function deleteReal(m: Machine, target: Value, key: Value): boolean {
  if (!(target instanceof PlainObject)) undecided();
  m.willChange(target.fields);
  target.fields.delete(toText(m, key));
  return true;
}
