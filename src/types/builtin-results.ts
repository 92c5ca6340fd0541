import * as T from './type.js';
import type { Type } from './type.js';

/** The type of a call's argument, asked for only when the result depends on it. */
type Argument = (index: number) => Type;

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const STRING_ONLY_METHODS = names(
  'toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase trim trimStart trimEnd padStart padEnd substring ' +
    'substr charAt toFixed toPrecision toISOString toDateString toLocaleString toLocaleDateString toString',
);
const NUMBER_ONLY_METHODS = names('localeCompare charCodeAt getTime indexOf lastIndexOf findIndex findLastIndex');
const STRING_METHODS = names('slice concat repeat replace replaceAll normalize at');
const PREDICATES = names('includes startsWith endsWith some every has test');
const SAME_COLLECTION = names('slice filter sort toSorted reverse toReversed toSpliced splice with fill subarray');
const ONE_ELEMENT = names('at find findLast pop shift');
const TAKES_CALLBACK = /^(sort|toSorted|reduce(Right)?|map|flatMap|filter|forEach|some|every|find(Last)?(Index)?)$/;

function resultOf(callback: Type): Type {
  return callback.kind === 'function' ? callback.returns() : T.UNKNOWN;
}

function flattened(type: Type): Type {
  return T.union(T.membersOf(type).map((member) => (member.kind === 'array' ? member.element() : member)));
}

function iterableOf(element: () => Type): Type {
  return T.builtin('Iterable', () => [element()]);
}

function arrayMethodResult(receiver: Type, name: string, argument: Argument): Type | undefined {
  const element = (): Type => T.elementOf(receiver);
  const isArray = receiver.kind === 'array';
  if (SAME_COLLECTION.has(name)) return isArray ? T.arrayOf(element) : receiver;
  if (ONE_ELEMENT.has(name)) return T.union([element(), T.UNDEFINED]);
  switch (name) {
    case 'map':
      return isArray ? T.arrayOf(() => resultOf(argument(0))) : receiver;
    case 'flatMap':
      return T.arrayOf(() => flattened(resultOf(argument(0))));
    case 'flat':
      return T.arrayOf(() => flattened(element()));
    case 'concat':
      return T.arrayOf(() => (element().kind === 'unknown' ? flattened(argument(0)) : element()));
    case 'join':
      return T.STRING;
    case 'reduce':
      return argument(1);
    case 'values':
      return iterableOf(element);
    case 'keys':
      return iterableOf(() => T.NUMBER);
    case 'entries':
      return iterableOf(() => T.tupleOf(() => [T.NUMBER, element()]));
    default:
      return undefined;
  }
}

function builtinMethodResult(receiver: T.BuiltinType, name: string): Type | undefined {
  if (receiver.name === 'Date') return /^(get|set|valueOf)/.test(name) ? T.NUMBER : T.STRING;
  if (receiver.name === 'Collator') return name === 'compare' ? T.NUMBER : undefined;
  if (!T.isBuiltin(receiver, 'Map', 'Set', 'WeakMap')) return undefined;
  const key = (): Type => receiver.typeArguments()[0] ?? T.UNKNOWN;
  const value = (): Type => receiver.typeArguments()[receiver.name === 'Set' ? 0 : 1] ?? T.UNKNOWN;
  switch (name) {
    case 'get':
      return T.union([value(), T.UNDEFINED]);
    case 'set':
    case 'add':
      return receiver;
    case 'keys':
      return iterableOf(key);
    case 'values':
      return iterableOf(value);
    case 'entries':
      return iterableOf(() => T.tupleOf(() => [key(), value()]));
    default:
      return undefined;
  }
}

/** The result of a standard method. On an unknown receiver, only names that all their owners use alike count. */
export function methodResult(receiver: Type, name: string, argument: Argument): Type | undefined {
  if (receiver.kind === 'object' || receiver.kind === 'function') return undefined;
  if (STRING_ONLY_METHODS.has(name)) return T.STRING;
  if (NUMBER_ONLY_METHODS.has(name)) return T.NUMBER;
  if (name === 'split' || name === 'join') {
    const isText = receiver.kind === 'string' || (receiver.kind === 'unknown' && argument(0).kind === 'string');
    if (isText) return name === 'join' ? T.STRING : T.arrayOf(() => T.STRING);
  }
  if (receiver.kind === 'unknown' || receiver.kind === 'union') return undefined;
  if (PREDICATES.has(name)) return T.BOOLEAN;
  if (receiver.kind === 'string') return STRING_METHODS.has(name) ? T.STRING : undefined;
  if (receiver.kind === 'array' || T.isTypedArray(receiver)) return arrayMethodResult(receiver, name, argument);
  return receiver.kind === 'builtin' ? builtinMethodResult(receiver, name) : undefined;
}

function valuesOf(type: Type): Type {
  if (type.kind !== 'object') return type.kind === 'array' ? type.element() : T.UNKNOWN;
  return type.indexed() ?? T.union((type.propertyNames() ?? []).map((name) => T.propertyOf(type, name)));
}

/** The result of a global function, by its dotted name. */
export function globalResult(name: string, argument: Argument, argumentCount: number): Type | undefined {
  if (/^(Math\.\w+|Number|(Number\.)?parse(Int|Float)|Date\.(now|parse|UTC)|performance\.now)$/.test(name))
    return T.NUMBER;
  if (/^(String(\.from\w+)?|JSON\.stringify|(en|de)codeURI(Component)?|btoa|atob)$/.test(name)) return T.STRING;
  if (/^(Boolean|isNaN|isFinite|Number\.is\w+|Array\.isArray|Object\.(is|hasOwn))$/.test(name)) return T.BOOLEAN;
  const [, owner = ''] = /^(\w+)\.(from|of|alloc|concat)$/.exec(name) ?? [];
  const bytes = T.standardType(owner, () => []);
  if (bytes && T.isTypedArray(bytes)) return bytes;
  switch (name) {
    case 'BigInt':
      return T.BIGINT;
    case 'Symbol':
    case 'Symbol.for':
      return T.SYMBOL;
    case 'Object.keys':
    case 'Object.getOwnPropertyNames':
      return T.arrayOf(() => T.STRING);
    case 'Object.values':
      return T.arrayOf(() => valuesOf(argument(0)));
    case 'Object.entries':
      return T.arrayOf(() => T.tupleOf(() => [T.STRING, valuesOf(argument(0))]));
    case 'Object.fromEntries':
      return T.recordOf(() => T.propertyOf(T.elementOf(argument(0)), '1'));
    case 'Object.create':
      return argument(0).kind === 'null' ? T.recordOf(() => T.UNKNOWN) : undefined;
    case 'Object.freeze':
    case 'structuredClone':
      return argument(0);
    case 'Array':
      return T.arrayOf(() => T.UNKNOWN);
    case 'Array.of':
      return T.arrayOf(() => argument(0));
    case 'Array.from':
      return T.arrayOf(() => (argumentCount > 1 ? resultOf(argument(1)) : T.elementOf(argument(0))));
    case 'Map.groupBy':
      return T.builtin('Map', () => [resultOf(argument(1)), T.arrayOf(() => T.elementOf(argument(0)))]);
    case 'Intl.Collator':
      return T.builtin('Collator');
    default:
      return undefined;
  }
}

/** The parameters that a standard method hands to its callback. */
export function callbackParameters(receiverType: () => Type, name: string): readonly Type[] {
  if (!TAKES_CALLBACK.test(name)) return [];
  const receiver = receiverType();
  const element = T.elementOf(receiver);
  if (name === 'sort' || name === 'toSorted') return [element, element];
  if (name === 'reduce' || name === 'reduceRight') return [T.UNKNOWN, element];
  if (receiver.kind === 'builtin' && receiver.name === 'Map') return receiver.typeArguments().toReversed();
  return [element, receiver.kind === 'array' ? T.NUMBER : T.UNKNOWN, receiver];
}

/** The type of a global that is used as a value, as in `list.map(Number)`. */
export function globalValueType(name: string): Type {
  if (name === 'undefined') return T.UNDEFINED;
  if (name === 'NaN' || name === 'Infinity') return T.NUMBER;
  const result = globalResult(name, () => T.UNKNOWN, 0);
  return result ? { kind: 'function', parameters: () => [], returns: () => result } : T.UNKNOWN;
}
