import { reject, requireFunction } from './arguments.js';
import { equalsWith } from './equals.js';
import { hashValue, type StandIns } from './hash-walk.js';
import { isObject } from './kinds.js';
import { defineComparer } from './seeds.js';
import type { EqualityComparer } from './types.js';

/** A type of object and what its contents are. `valueType` makes one, and `structuralWith` takes it. */
export interface ValueType {
  /** Whether an object is of this type. */
  readonly test: (value: object) => boolean;
  /** The contents of an object that passed the test. */
  readonly key: (value: never) => unknown;
}

/**
 * Says what the contents of a class are, for `structuralWith`.
 *
 * @param test Recognises the type. It is given objects only.
 * @param key Gives the contents, which are compared structurally. Return an array to use several fields.
 * @example valueType(dayjs.isDayjs, (day) => day.valueOf());
 */
export function valueType<T extends object>(test: (value: object) => value is T, key: (value: T) => unknown): ValueType;
/**
 * Says what the contents of a class are, for `structuralWith`. The test is no type guard, so annotate the key.
 *
 * @example valueType((value) => 'cents' in value, (money: Money) => money.cents);
 */
export function valueType<T extends object>(test: (value: object) => boolean, key: (value: T) => unknown): ValueType;
export function valueType(test: (value: object) => boolean, key: (value: never) => unknown): ValueType {
  requireFunction(test, 'The test of valueType');
  requireFunction(key, 'The key of valueType');
  return Object.freeze({ test, key });
}

/** A value type with a symbol that no data can hold, which keeps its values apart from all others. */
interface TaggedType extends ValueType {
  readonly tag: symbol;
}

/** A box may hold a box, but a key such as `day.startOf('day')` would be unwrapped for ever. */
const MAX_UNWRAPPINGS = 1000;

function contentsOf(value: object, { test, key }: ValueType): unknown {
  const contents = key(value as never);
  for (let inner = contents, count = 0; isObject(inner) && test(inner); inner = key(inner as never)) {
    if (++count === MAX_UNWRAPPINGS) reject('The key of a value type', 'something other than that type', contents);
  }
  return contents;
}

/** Puts `[tag, contents]` in the place of each value of the types, for the length of one walk. */
class TypeStandIns implements StandIns {
  readonly #types: readonly TaggedType[];
  #known: Map<unknown, object> | undefined;

  constructor(types: readonly TaggedType[]) {
    this.#types = types;
  }

  of(value: object): object {
    const known = this.#known?.get(value);
    if (known) return known;
    const type = this.#types.find(({ test }) => test(value));
    if (!type) return value;
    const standIn = [type.tag, contentsOf(value, type)];
    // A walk finds a cycle by meeting the same object again.
    if (isObject(standIn[1])) (this.#known ??= new Map()).set(value, standIn);
    return standIn;
  }

  exempt(values: readonly unknown[]): void {
    for (const value of values) (this.#known ??= new Map()).set(value, value as object);
  }
}

/**
 * Makes a comparer like `structural` that also knows the given types, at any depth. An object belongs to the first type
 * whose test it passes, even if it has an `equals` method, and equals only objects of that type with an equal key.
 *
 * @example new ValueSet(bookings, structuralWith(valueType(dayjs.isDayjs, (day) => day.valueOf())));
 */
export function structuralWith(...valueTypes: ValueType[]): EqualityComparer<unknown> {
  const types = valueTypes.map((type, index): TaggedType => {
    if (typeof type?.test !== 'function' || typeof type.key !== 'function') {
      reject('An argument of structuralWith', 'the result of valueType(test, key)', type);
    }
    return { test: type.test, key: type.key, tag: Symbol(index) };
  });
  return defineComparer<unknown>(
    (a, b) => equalsWith(a, b, new TypeStandIns(types)),
    (value, seed) => hashValue(value, seed, new TypeStandIns(types)),
  );
}
