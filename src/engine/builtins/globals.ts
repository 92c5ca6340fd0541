import { isCapitalised } from '../../knowledge/words.js';
import type { Node } from '../../syntax/nodes.js';
import { call } from '../interpreter/calls.js';
import { noteComparison } from '../interpreter/comparisons.js';
import {
  decide,
  isTruthy,
  isUndefined,
  iterate,
  keysOf,
  parseNumber,
  toNumber,
  toOperand,
  tracedText,
} from '../interpreter/conversions.js';
import { isOfKind } from '../interpreter/guards.js';
import { noteNarrowing } from '../interpreter/learning.js';
import type { Machine } from '../interpreter/machine.js';
import { getComputed, getProperty, hasProperty } from '../interpreter/members.js';
import { areEqual } from '../interpreter/operators.js';
import {
  DateValue,
  Global,
  PlainObject,
  hasSeveralBits,
  isPrimitive,
  ownersOf,
  shapeOf,
  traced,
} from '../interpreter/values.js';
import type { Value } from '../interpreter/values.js';
import { constructReal, realFunction } from '../real/real-calls.js';
import { isStandardClass } from '../real/standard-classes.js';
import { Input } from '../samples/input.js';
import { undecided } from '../signals.js';
import { collectionOf } from './collections.js';
import { NOW, timeOf } from './dates.js';

export type Builtin = (m: Machine, list: readonly Value[], node: Node) => Value;

const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.MIN_VALUE', Number.MIN_VALUE],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
  ['Number.EPSILON', Number.EPSILON],
  ['Number.NaN', NaN],
  ['Math.PI', Math.PI],
]);
const STANDARD_NAMESPACE =
  /^(Math|Number|Object|Array|String|Date|JSON|Reflect|Symbol|BigInt|Function|eval|globalThis|Map|Set|RegExp|Intl)$/;

const PLATFORM_CLASS = /^(Buffer|Blob|File|Node|\w*Element|URLSearchParams|SharedArrayBuffer|Headers|FormData)$/;

function numeric(
  compute: (...numbers: number[]) => number,
  note?: (m: Machine, list: readonly Value[]) => void,
): Builtin {
  return (m, list) => {
    const operands = list.map((value) => toOperand(m, value, 'number'));
    note?.(m, operands);
    const numbers = operands.map((operand) => toNumber(m, operand));
    const result = compute(...numbers);
    // An empty list, a root of a negative number or a logarithm of 0 is the engine's own making.
    if (!Number.isFinite(result) && numbers.every(Number.isFinite)) undecided();
    return operands.reduce<Value>((value, operand) => traced(result, value, operand), result);
  };
}

function noteRounding(_: Machine, [value]: readonly Value[]): void {
  const shape = shapeOf(value);
  if (shape && (value instanceof Input || hasSeveralBits(ownersOf(value))) && shape.steps.size === 0)
    shape.learn(shape.steps, 0.4);
}

function noteSign(_: Machine, [value]: readonly Value[]): void {
  if (value instanceof Input) value.shape.note('signed');
}

function parsing(parse: (text: string, radix: number) => number): Builtin {
  return (m, [value, radix = 0]) => {
    if (parse === parseInt) noteNarrowing(m, value, false);
    return traced(
      parseNumber(m, value, (primitive) => parse(String(primitive), toNumber(m, radix))),
      value,
    );
  };
}

function testingNumber(test: (number: number) => boolean, converts: boolean): Builtin {
  return (m, [value]) => {
    shapeOf(value)?.note('nanTested');
    const decided = decide(m, value, 'scalar');
    return converts ? test(toNumber(m, value)) : typeof decided === 'number' && test(decided);
  };
}

function entriesOf(m: Machine, value: Value, node: Node): [Value, Value][] {
  return keysOf(m, value).map((key) => [key, getComputed(m, value, key, node)]);
}

function serialized(m: Machine, value: Value, node: Node, depth: number): string {
  m.step();
  const decided = decide(m, value, 'scalar');
  if (typeof decided === 'bigint' || depth > 3) undecided();
  if (isPrimitive(decided)) return JSON.stringify(decided) ?? 'null';
  if (decided instanceof DateValue) return String(decide(m, decided.time));
  if (Array.isArray(decided))
    return m.sized(`[${decided.map((element) => serialized(m, element, node, depth + 1)).join()}]`);
  if (!(decided instanceof PlainObject) && !(decided instanceof Input)) undecided();
  const members = entriesOf(m, value, node).filter(([, member]) => decide(m, member) !== undefined);
  return m.sized(
    `{${members.map(([key, member]) => `${serialized(m, key, node, depth)}:${serialized(m, member, node, depth + 1)}`).join()}}`,
  );
}

const stringify: Builtin = (m, [value, ...rest], node) => {
  if (rest.length > 0) undecided();
  const text = isUndefined(m, value, 'scalar') ? undefined : serialized(m, value, node, 0);
  return traced(text, Array.isArray(value) ? value[0] : value);
};

const arrayFrom: Builtin = (m, [source, callback], node) => {
  const elements = [...iterate(m, source)];
  return callback === undefined
    ? elements
    : elements.map((element, index) => call(m, callback, undefined, [element, index], node));
};

const toNumberValue: Builtin = (m, [value]) => {
  const operand = toOperand(m, value, 'scalar');
  return traced(toNumber(m, operand), operand);
};

const noteOrdering = (m: Machine, [first, second]: readonly Value[]): void => noteComparison(m, first, second, true);
const isSameValue: Builtin = (m, [first, second]) => {
  const equal = areEqual(m, first, second);
  const decided = decide(m, first);
  return typeof decided === 'number' ? Object.is(decided, decide(m, second)) : equal;
};
const hasOwn: Builtin = (m, [value, key]) => hasProperty(m, value, key);
const keys: Builtin = (m, [value]) => keysOf(m, value);

/** The only globals that can be called. Nothing is ever looked up on the real global object. */
const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ['Math.abs', numeric(Math.abs, noteSign)],
  ['Math.sign', numeric(Math.sign)],
  ['Math.min', numeric(Math.min, noteOrdering)],
  ['Math.max', numeric(Math.max, noteOrdering)],
  ['Math.imul', numeric(Math.imul)],
  ['Math.random', (m, _, node) => (m.draw(node) * 0.618) % 1],
  ...(['floor', 'ceil', 'round', 'trunc'] as const).map((name): [string, Builtin] => [
    `Math.${name}`,
    numeric(Math[name], noteRounding),
  ]),
  ...(['sqrt', 'pow', 'hypot', 'log', 'log2', 'log10', 'exp', 'sin', 'cos', 'atan2', 'fround'] as const).map(
    (name): [string, Builtin] => [`Math.${name}`, numeric(Math[name])],
  ),
  ['Number', toNumberValue],
  ['String', (m, [value]) => tracedText(m, value)],
  ['Boolean', (m, [value]) => isTruthy(m, value)],
  [
    'BigInt',
    (m, [value]) => (Number.isInteger(toNumber(m, value)) ? traced(BigInt(toNumber(m, value)), value) : undecided()),
  ],
  ...['parseInt', 'Number.parseInt'].map((name): [string, Builtin] => [name, parsing(parseInt)]),
  ...['parseFloat', 'Number.parseFloat'].map((name): [string, Builtin] => [name, parsing(parseFloat)]),
  ['isNaN', testingNumber(Number.isNaN, true)],
  ['isFinite', testingNumber(Number.isFinite, true)],
  ['Number.isNaN', testingNumber(Number.isNaN, false)],
  ['Number.isFinite', testingNumber(Number.isFinite, false)],
  ['Number.isInteger', testingNumber(Number.isInteger, false)],
  ['Array.isArray', (m, [value]) => isOfKind(m, value, 'array')],
  ['Array.from', arrayFrom],
  ['Object.is', isSameValue],
  ['Object.keys', keys],
  ['Object.getOwnPropertyNames', keys],
  ['Reflect.ownKeys', keys],
  ['Object.values', (m, [value], node) => entriesOf(m, value, node).map(([, member]) => member)],
  ['Object.entries', (m, [value], node) => entriesOf(m, value, node)],
  ['Object.hasOwn', hasOwn],
  ['Object.prototype.hasOwnProperty.call', hasOwn],
  ['Object.hasOwnProperty.call', hasOwn],
  ['Object.getPrototypeOf', (m, [value]) => getProperty(m, value, 'constructor')],
  ['Object.freeze', (_, [value]) => value],
  ['JSON.stringify', stringify],
  ['Date.now', (m, _, node) => (m.mode === 'hash' ? m.draw(node) : NOW)],
  ['Date.parse', (m, [value]) => timeOf(m, value, 'text')],
]);

/** A name that the file does not declare: a standard one, or else a value that the engine makes up. */
export function globalVariable(m: Machine, name: string): Value {
  if (name === 'undefined') return undefined;
  if (name === 'Infinity') return Infinity;
  if (name === 'NaN') {
    // Code that makes a NaN itself usually rules it out before it sorts.
    m.assume('explicitNaN');
    return NaN;
  }
  if (FUNCTIONS.has(name) || STANDARD_NAMESPACE.test(name)) return new Global(name);
  // A class of the platform, such as `Element`, exists or not. No sample is an instance of it either way.
  if (m.mode === 'real' && (isStandardClass(name) || PLATFORM_CLASS.test(name))) return new Global(name);
  const input = m.capturedInput(name, () => ({ key: name }));
  input.shape.isNamedConstant = isCapitalised(name);
  return input;
}

export function globalMember(m: Machine, { name }: Global, key: string): Value {
  const path = m.sized(`${name}.${key}`);
  return CONSTANTS.get(path) ?? new Global(path);
}

export function callGlobal(m: Machine, name: string, list: readonly Value[], node: Node): Value {
  const real = m.mode === 'real' ? realFunction(name) : undefined;
  return (real ?? FUNCTIONS.get(name) ?? undecided())(m, list, node);
}

export function construct(m: Machine, name: string, list: readonly Value[], node: Node): Value {
  if (m.mode === 'real') return constructReal(m, name, list);
  if (name === 'Set' || name === 'Map') return collectionOf(m, name === 'Set' ? 'set' : 'map', list[0]);
  if (name === 'Date' && list.length < 2) return new DateValue(list.length === 0 ? NOW : timeOf(m, list[0]));
  return name === 'Intl.Collator'
    ? m.capturedInput('collator', () => ({ key: 'collator', type: m.file.types.typeOf(node) }))
    : undecided();
}
