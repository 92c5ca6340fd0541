// What real values inherit. The engine asks its own JavaScript which members exist, and gets only their names.
import { Closure, Collection, Heir, Leaf, PlainObject, isPrimitive } from '../interpreter/values.js';
import type { Concrete, Global } from '../interpreter/values.js';
import { undecided } from '../signals.js';

const TYPED_ARRAYS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];
const LEAVES = [Date, RegExp, URL, Error, Number, String, Boolean, BigInt, Symbol, ArrayBuffer, DataView, Promise];

const STANDARD_CLASSES: ReadonlyMap<string, { readonly prototype: object }> = new Map(
  [Object, Function, Array, Set, Map, WeakSet, WeakMap, ...LEAVES, ...TYPED_ARRAYS].map((each) => [each.name, each]),
);

export function isStandardClass(name: string): boolean {
  return STANDARD_CLASSES.has(name);
}

export function prototypeNamed(className: string): object | undefined {
  return STANDARD_CLASSES.get(className)?.prototype;
}

/** `Date.prototype`, as the name of a `Global`. */
export function nameOfPrototype(prototype: object): string {
  return `${prototype.constructor.name}.prototype`;
}

/** The engine's own value of the same class, or undefined for an object that inherits nothing. */
export function specimenOf(value: NonNullable<Concrete>): object | undefined {
  if (isPrimitive(value)) return Object(value) as object;
  if (value instanceof Leaf) return value.specimen;
  if (value instanceof Heir) return value.parent ? specimenOf(value.parent) : undefined;
  if (value instanceof PlainObject) return {};
  if (value instanceof Collection) return value.kind === 'set' ? new Set() : new Map();
  return Array.isArray(value) ? [] : undecided();
}

/** The object in a specimen's chain that has a key, with the description of that property. */
export function lookUpIn(
  specimen: object | undefined,
  key: PropertyKey,
): { holder: object; property: PropertyDescriptor } | undefined {
  for (let holder = specimen; holder; holder = Object.getPrototypeOf(holder) as object | undefined) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (property) return { holder, property };
  }
  return undefined;
}

/** What `Object.prototype.toString` gives. */
export function tagOf(value: Concrete): string {
  if (value instanceof Closure) return '[object Function]';
  return Object.prototype.toString.call(isPrimitive(value) ? value : (specimenOf(value) ?? {}));
}

/** `typeof` of a class, a prototype or a method. */
export function typeOfGlobal({ name }: Global): string {
  if (name.endsWith('.prototype')) return 'object';
  if (name.startsWith('Symbol.') && !name.includes('.prototype.')) return name === 'Symbol.for' ? 'function' : 'symbol';
  return /^(Math|JSON|Reflect|Intl|globalThis)\b/.test(name) && !name.includes('.') ? 'object' : 'function';
}
