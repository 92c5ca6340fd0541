// What the standard library's functions do with their receiver and arguments. The "list" of a method is its receiver,
// and that of a global function, such as `Array.from`, is its first argument.
import { calleeOf, lastName, unwrap } from '../syntax/nodes.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { append } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';

export type Trait =
  /** The result is an object that nothing else holds. */
  | 'givesNew'
  /** The result is an array, if the receiver is an array or a string. */
  | 'givesArray'
  /** The result is a deep copy of its argument, which is new if that is an object. */
  | 'clones'
  | 'givesReceiver'
  | 'givesFirstArgument'
  /** The result is one element of the list. */
  | 'givesElement'
  /** The result is an index, or -1. */
  | 'givesPosition'
  /** The result lists the keys of an object or a collection, each once. */
  | 'givesKeys'
  | 'givesValues'
  | 'givesEntries'
  /** The result is the value that is stored under the first argument. */
  | 'givesStoredValue'
  /** Each element of the result is an element of the list. `Array.from` with a callback maps them instead. */
  | 'keepsElements'
  /** The result holds the elements of the list and those of the arguments. */
  | 'concatenates'
  /** It keeps the elements that its callback accepts. */
  | 'filters'
  /** It changes nothing but the order, in place or in a copy. */
  | 'reorders'
  /** It calls back for each element before it returns. */
  | 'visitsElements'
  /** The elements of the result are what the callback returns. */
  | 'mapsElements'
  /** The elements of the result are those of the lists that the callback returns. */
  | 'flatMapsElements'
  /** Its callback takes an accumulator first and the element second. */
  | 'folds'
  | 'takesComparator'
  /** It calls a function that it is given, now or later, and never reads its source. */
  | 'callsBack'
  | 'changesReceiver'
  /** Its arguments become elements of the receiver. */
  | 'addsElements'
  /** It removes elements, and may put others in their place. */
  | 'removesElements'
  | 'splices'
  /** Its first argument is a key to look for. */
  | 'looksUpKey'
  /** Its first argument is a key to keep. */
  | 'storesKey'
  /** Its second argument is the value to keep under the key. */
  | 'storesValue'
  /** It searches a list for its first argument. */
  | 'searches'
  /** It keeps no reference to what it is given. */
  | 'onlyLooks'
  /** The result is text that holds all that the receiver, or the first argument of a global function, holds. */
  | 'keepsText'
  | 'changesCase'
  /** The result is a part of the receiver's text. */
  | 'cutsText'
  /** The length of the text that it gives does not depend on the value. */
  | 'givesFixedWidth'
  | 'joins'
  | 'serializes'
  /** The result is a whole number near its argument. */
  | 'rounds'
  | 'isRandom';

/** Spaces separate the owners and the names. An empty owner stands for the global object. */
type Row = readonly [owners: string, names: string, ...traits: Trait[]];

const ARRAY = 'Array.prototype';
const STRING = 'String.prototype';
const MAP = 'Map.prototype';
const SET = 'Set.prototype';
const TYPED_ARRAYS =
  'Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float16Array Float32Array ' +
  'Float64Array BigInt64Array BigUint64Array';
const DATE_SETTERS = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds']
  .map((part) => `set${part} setUTC${part}`)
  .join(' ');

const ROWS: readonly Row[] = [
  [ARRAY, 'slice', 'givesNew', 'givesArray', 'keepsElements'],
  [ARRAY, 'filter', 'givesNew', 'givesArray', 'keepsElements', 'filters', 'visitsElements', 'callsBack'],
  [ARRAY, 'toSorted toReversed', 'givesNew', 'givesArray', 'keepsElements', 'reorders'],
  [ARRAY, 'sort reverse', 'givesReceiver', 'changesReceiver', 'keepsElements', 'reorders'],
  [ARRAY, 'sort toSorted', 'takesComparator', 'callsBack'],
  [ARRAY, 'concat', 'givesNew', 'givesArray', 'concatenates'],
  [ARRAY, 'flat', 'givesNew', 'givesArray'],
  [ARRAY, 'toSpliced with', 'givesNew'],
  [ARRAY, 'map', 'givesNew', 'givesArray', 'mapsElements', 'visitsElements', 'callsBack'],
  [ARRAY, 'flatMap', 'givesNew', 'givesArray', 'flatMapsElements', 'visitsElements', 'callsBack'],
  [ARRAY, 'forEach some every', 'visitsElements', 'callsBack'],
  [ARRAY, 'find findLast', 'givesElement', 'visitsElements', 'callsBack'],
  [ARRAY, 'findIndex findLastIndex', 'givesPosition', 'visitsElements', 'callsBack'],
  [ARRAY, 'reduce reduceRight', 'folds', 'visitsElements', 'callsBack'],
  [ARRAY, 'at', 'givesElement'],
  [ARRAY, 'pop shift', 'givesElement', 'changesReceiver', 'removesElements'],
  [ARRAY, 'push unshift', 'changesReceiver', 'addsElements'],
  [ARRAY, 'splice', 'givesNew', 'changesReceiver', 'removesElements', 'splices'],
  [ARRAY, 'fill copyWithin', 'givesReceiver', 'changesReceiver'],
  [ARRAY, 'includes', 'searches', 'onlyLooks'],
  [ARRAY, 'indexOf lastIndexOf', 'searches', 'givesPosition', 'onlyLooks'],
  [ARRAY, 'join', 'joins'],
  ['Array', 'from', 'givesNew', 'givesArray', 'keepsElements', 'mapsElements', 'callsBack', 'onlyLooks'],
  ['Array', 'of', 'givesNew', 'givesArray'],
  ['Array', 'isArray', 'onlyLooks'],
  ['', 'Array', 'givesNew'],
  ['TypedArray.prototype', 'subarray', 'givesNew'],
  [TYPED_ARRAYS, 'from of', 'givesNew'],
  ['Buffer', 'from alloc concat', 'givesNew'],

  [`${MAP} ${SET}`, 'has', 'looksUpKey', 'onlyLooks'],
  [`${MAP} ${SET}`, 'delete', 'looksUpKey', 'onlyLooks', 'changesReceiver'],
  [`${MAP} ${SET}`, 'clear', 'changesReceiver'],
  [`${MAP} ${SET} ${ARRAY}`, 'keys', 'givesKeys'],
  [`${MAP} ${SET} ${ARRAY}`, 'values', 'givesValues'],
  [`${MAP} ${SET} ${ARRAY}`, 'entries', 'givesEntries'],
  [MAP, 'get', 'looksUpKey', 'givesStoredValue', 'onlyLooks'],
  [MAP, 'set', 'storesKey', 'storesValue', 'givesReceiver', 'changesReceiver'],
  [MAP, 'getOrInsert getOrInsertComputed', 'looksUpKey', 'storesKey'],
  [SET, 'add', 'storesKey', 'addsElements', 'givesReceiver', 'changesReceiver'],
  ['Map Object', 'groupBy', 'callsBack'],

  ['Object', 'keys', 'givesNew', 'givesArray', 'givesKeys', 'onlyLooks'],
  ['Object', 'values', 'givesNew', 'givesArray', 'givesValues'],
  ['Object', 'entries', 'givesNew', 'givesArray', 'givesEntries'],
  ['Object', 'getOwnPropertyNames', 'givesKeys'],
  ['Reflect', 'ownKeys', 'givesKeys'],
  ['Object', 'fromEntries create', 'givesNew'],
  ['Object', 'freeze seal', 'givesFirstArgument'],
  ['Object', 'assign', 'givesFirstArgument'],
  ['Object', 'is', 'onlyLooks'],
  ['', 'structuredClone', 'clones'],
  ['Object.prototype', 'valueOf', 'givesReceiver'],
  ['Object.prototype', 'toString', 'keepsText'],
  ['JSON', 'stringify', 'serializes', 'onlyLooks'],
  ['console', 'log info warn error debug trace dir table assert group', 'onlyLooks'],

  ['', 'String', 'keepsText', 'onlyLooks'],
  ['', 'Number', 'onlyLooks'],
  [STRING, 'trim normalize', 'keepsText'],
  [STRING, 'toLowerCase toUpperCase', 'keepsText', 'changesCase'],
  [STRING, 'slice substring substr', 'cutsText'],
  [STRING, 'padStart padEnd charAt at', 'givesFixedWidth'],
  [STRING, 'split', 'givesArray'],
  [STRING, 'search', 'givesPosition'],
  [STRING, 'replace replaceAll', 'callsBack'],
  ['String', 'fromCharCode fromCodePoint', 'givesFixedWidth'],

  ['Date.prototype', `setTime ${DATE_SETTERS}`, 'changesReceiver'],
  ['Date.prototype', 'toISOString', 'givesFixedWidth'],
  ['Math', 'round floor ceil trunc', 'rounds'],
  ['Math', 'random', 'isRandom'],
  ['crypto', 'getRandomValues randomUUID', 'isRandom'],

  ['', 'Promise', 'callsBack'],
  ['', 'setTimeout setInterval queueMicrotask', 'callsBack'],
  ['Promise.prototype', 'then catch finally', 'callsBack'],
  ['EventTarget.prototype', 'addEventListener', 'callsBack'],
];

/** By qualified name: `Array.prototype.slice`, `Object.keys`, `String`. */
const BUILTINS = new Map<string, Trait[]>();
/** By the name of a method, with the traits that it has for any owner. */
const METHODS = new Map<string, Trait[]>();
/** The last names of the global functions, which spare most calls a look at their scope. */
const GLOBALS = new Map<string, Trait[]>();

for (const [owners, names, ...traits] of ROWS)
  for (const owner of owners.split(' '))
    for (const name of names.split(' '))
      for (const trait of traits) {
        append(BUILTINS, owner ? `${owner}.${name}` : name, trait);
        append(owner.endsWith('.prototype') ? METHODS : GLOBALS, name, trait);
      }

const NO_TRAITS: readonly Trait[] = [];

function hasAny(traits: readonly Trait[] | undefined, wanted: readonly Trait[]): boolean {
  return traits !== undefined && wanted.some((trait) => traits.includes(trait));
}

/** The traits of a call of a global function that the file does not shadow. */
function globalTraitsOf(source: Source, callee: Node): readonly Trait[] | undefined {
  return GLOBALS.has(lastName(callee) ?? '') ? BUILTINS.get(source.globalName(callee) ?? '') : undefined;
}

/** A call of a built-in, or of a method with the name of one. */
export interface BuiltinCall {
  readonly call: NodeOf<'CallExpression' | 'NewExpression'>;
  readonly traits: readonly Trait[];
  readonly isMethod: boolean;
  /** What it works on: the receiver of a method, or the first argument of a global function. */
  readonly subject: Node | undefined;
  /** The arguments besides the subject, so that the callback of both `list.map` and `Array.from` is the first. */
  readonly inputs: readonly Node[];
}

/**
 * The built-in that an expression calls, if it has any of the traits, or any trait at all where none is named.
 * A method goes by its name alone, so ask for the receiver's type where that matters.
 */
export function builtinCallOf(source: Source, expression: Node, ...wanted: Trait[]): BuiltinCall | undefined {
  const call = unwrap(expression);
  if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return undefined;
  const callee = calleeOf(call);
  const global = globalTraitsOf(source, callee);
  const receiver = !global && callee.type === 'MemberExpression' ? callee.object : undefined;
  const traits = global ?? (receiver && METHODS.get(lastName(callee) ?? '')) ?? NO_TRAITS;
  if (wanted.length > 0 ? !hasAny(traits, wanted) : traits.length === 0) return undefined;
  return receiver
    ? { call, traits, isMethod: true, subject: receiver, inputs: call.arguments }
    : { call, traits, isMethod: false, subject: call.arguments[0], inputs: call.arguments.slice(1) };
}

/** Whether an expression calls a built-in that has any of the traits. */
export function callDoes(source: Source, expression: Node, ...wanted: Trait[]): boolean {
  return builtinCallOf(source, expression, ...wanted) !== undefined;
}

/** Whether a standard method of this name, such as `slice`, has any of the traits. */
export function methodDoes(name: string | undefined, ...wanted: Trait[]): boolean {
  return hasAny(METHODS.get(name ?? ''), wanted);
}

/** Whether the built-in with a qualified name, such as `Math.floor` or `Array.prototype.at`, has any of the traits. */
export function builtinDoes(qualifiedName: string | undefined, ...wanted: Trait[]): boolean {
  return hasAny(BUILTINS.get(qualifiedName ?? ''), wanted);
}

/** The names of the methods that have any of the traits, for `callsNamed`. Keep the result in a constant. */
export function methodsThat(...wanted: Trait[]): string[] {
  return [...METHODS.keys()].filter((name) => methodDoes(name, ...wanted));
}
