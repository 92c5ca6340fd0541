import type { Node } from '../../syntax/nodes.js';
import { decide, toNumber, tracedText } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { hasProperty } from '../interpreter/members.js';
import { Collection, DateValue, Pattern, PlainObject, ownersOf, traced } from '../interpreter/values.js';
import type { Concrete, Value } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Use } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { ARRAY_METHODS } from './arrays.js';
import { COLLECTION_METHODS } from './collections.js';
import { DATE_METHODS } from './dates.js';
import { differenceMethod } from './differences.js';
import { PATTERN_METHODS, STRING_METHODS } from './strings.js';

export type Method = (m: Machine, receiver: Value, list: readonly Value[], node: Node) => Value;
/** A Map, so that names such as `constructor` and `__proto__` lead nowhere. */
export type Methods = ReadonlyMap<string, Method>;

const NUMBER_METHODS: Methods = new Map<string, Method>([
  ['valueOf', (_, receiver) => receiver],
  ['toString', (m, receiver, list) => (list.length > 0 ? undecided() : tracedText(m, receiver))],
  [
    'toFixed',
    (m, receiver, [digits = 0]) => {
      const count = toNumber(m, digits);
      if (receiver instanceof Input && count <= 6) receiver.shape.learn(receiver.shape.steps, 0.4 / 10 ** count);
      return count >= 0 && count <= 20 ? traced((decide(m, receiver) as number).toFixed(count), receiver) : undecided();
    },
  ],
]);

const hasOwnProperty: Method = (m, receiver, [key]) => hasProperty(m, receiver, key);

/** The built-in that `target.name(...)` calls, if the engine has it. */
export function builtinMethod(target: Concrete, name: string): Method | undefined {
  if (typeof target === 'string') return STRING_METHODS.get(name);
  if (typeof target === 'number') return NUMBER_METHODS.get(name) ?? differenceMethod(name);
  if (typeof target === 'bigint' || typeof target === 'boolean')
    return name === 'toFixed' ? undefined : NUMBER_METHODS.get(name);
  if (target instanceof Collection) return COLLECTION_METHODS.get(name);
  if (target instanceof DateValue) return DATE_METHODS.get(name);
  if (target instanceof Pattern) return PATTERN_METHODS.get(name);
  if (name === 'hasOwnProperty')
    return target instanceof Input || target instanceof PlainObject ? hasOwnProperty : undefined;
  return Array.isArray(target) ? ARRAY_METHODS.get(name) : undefined;
}

/** What calling a method says about the kind of an untyped receiver. */
export function useImpliedBy(receiver: Value, name: string, list: readonly Value[]): Use | undefined {
  if (!(receiver instanceof Input)) return undefined;
  const { isCaptured, kind, isNamedConstant } = receiver.shape;
  const [first] = list;
  if (name === 'toString' || name === 'valueOf') return 'scalar';
  // A captured value is a module or a table as often as a list, and is asked only about the operands.
  if (
    isNamedConstant ||
    (isCaptured && kind !== 'array' && /^(indexOf|includes|has|get|keys|values|entries)$/.test(name))
  )
    return 'object';
  if (name === 'has' || name === 'get') return ownersOf(first) ? (name === 'has' ? 'set' : 'map') : 'object';
  if (name === 'getTime') return 'date';
  if (name === 'toFixed') return 'number';
  if (name === 'hasOwnProperty') return ownersOf(first) ? 'record' : 'object';
  const isOfStrings = STRING_METHODS.has(name);
  const isOfArrays = ARRAY_METHODS.has(name);
  if (isOfStrings && isOfArrays)
    return kind === 'string' || (name === 'indexOf' && typeof first === 'string') ? 'string' : 'search';
  return isOfStrings ? 'string' : isOfArrays ? 'array' : 'object';
}
