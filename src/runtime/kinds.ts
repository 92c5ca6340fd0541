/** Objects that hold other values. */
export type ContainerKind = 'array' | 'record' | 'map' | 'set';

/** How an object is compared. Objects of different kinds are never equal, which keeps equality transitive. */
export type Kind =
  | ContainerKind
  | 'date'
  | 'regexp'
  | 'url'
  | 'view'
  | 'buffer'
  | 'equals-and-hash'
  | 'equals-only'
  | 'effect3'
  | 'effect4'
  | 'instance';

export type Fields = Record<PropertyKey, unknown>;

export const EFFECT3_EQUALS: symbol = /* @__PURE__ */ Symbol.for('effect/Equal');
export const EFFECT3_HASH: symbol = /* @__PURE__ */ Symbol.for('effect/Hash');
export const EFFECT4_EQUALS = '~effect/Equal';
export const EFFECT4_HASH = '~effect/Hash';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isContainer(kind: Kind): kind is ContainerKind {
  return kind === 'array' || kind === 'record' || kind === 'map' || kind === 'set';
}

export function kindOf(value: object): Kind {
  if (Array.isArray(value)) {
    // Reading the length first tells the optimiser the array's shape, and with it the prototype.
    return value.length >= 0 && Object.getPrototypeOf(value) === Array.prototype ? 'array' : kindOfOther(value);
  }
  // Most objects have none of these. Among many shapes a literal name is read faster than EFFECT4_EQUALS.
  const fields = value as Fields;
  if (fields.equals !== undefined || fields['~effect/Equal'] !== undefined || fields[EFFECT3_EQUALS] !== undefined) {
    return kindOfOther(value);
  }
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype ? 'record' : builtInKind(value, prototype);
}

function kindOfOther(value: object): Kind {
  const { equals } = value as Fields;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (typeof (value as Fields)[EFFECT3_EQUALS] === 'function' && hasMethod(value, EFFECT3_HASH)) return 'effect3';
  if (typeof (value as Fields)[EFFECT4_EQUALS] === 'function' && hasMethod(value, EFFECT4_HASH)) return 'effect4';
  if (typeof equals === 'function') {
    if (hasMethod(value, 'hashCode')) return 'equals-and-hash';
    // Buffer's equals would set it apart from Uint8Array, and `{ equals(a, b) }` compares others, not itself.
    if (!ArrayBuffer.isView(value) && !(equals.length > 1 && isPlain(prototype))) return 'equals-only';
  }
  return prototype === Object.prototype && !Array.isArray(value) ? 'record' : builtInKind(value, prototype);
}

function hasMethod(value: object, key: PropertyKey): boolean {
  return typeof (value as Fields)[key] === 'function';
}

/** Whether this is the prototype of a plain object from any realm. */
function isPlain(prototype: object | null): boolean {
  if (prototype === null) return true;
  const { constructor } = prototype;
  return constructor?.prototype === prototype && constructor.name === 'Object' && !Object.getPrototypeOf(prototype);
}

function builtInKind(value: object, prototype: object | null): Kind {
  if (Array.isArray(value)) return 'array';
  if (ArrayBuffer.isView(value)) return 'view';
  try {
    // Each read throws on an object that only poses as the built-in. The first three go through a proxy's traps.
    if (value instanceof Date) return typeof value.getTime() === 'number' ? 'date' : 'instance';
    if (value instanceof Map) return value.size >= 0 ? 'map' : 'instance';
    if (value instanceof Set) return value.size >= 0 ? 'set' : 'instance';
    if (isPlain(prototype)) return 'record';
    return taggedKind(value);
  } catch {
    return 'instance';
  }
}

/** Recognises built-ins by their tag, which holds in every realm. */
function taggedKind(value: object): Kind {
  switch (Object.prototype.toString.call(value)) {
    case '[object Date]':
      Date.prototype.getTime.call(value);
      return 'date';
    case '[object Map]':
      Map.prototype.has.call(value, 0);
      return 'map';
    case '[object Set]':
      Set.prototype.has.call(value, 0);
      return 'set';
    case '[object RegExp]':
      return typeof (value as RegExp).source === 'string' ? 'regexp' : 'instance';
    case '[object URL]':
      return typeof (value as Fields).href === 'string' ? 'url' : 'instance';
    case '[object ArrayBuffer]':
    case '[object SharedArrayBuffer]':
      return (value as ArrayBuffer).byteLength >= 0 ? 'buffer' : 'instance';
    default:
      return 'instance';
  }
}

export function isEnumerable(record: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, key);
}

/**
 * The keys that count in a plain object: its own enumerable strings. Listing symbols too would double the cost of
 * `equals`, so they count only where there is no string, which keeps `{ [greaterThan]: 1 }` apart from `{}`.
 */
export function keysOf(record: object): PropertyKey[] {
  const names = Object.keys(record);
  return names.length > 0 ? names : Object.getOwnPropertySymbols(record).filter((key) => isEnumerable(record, key));
}
