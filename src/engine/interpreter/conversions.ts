import { NUMBER, UNKNOWN, elementOf, propertyOf } from '../../types/type.js';
import { ownEntries, realPrimitive } from '../real/properties.js';
import { remainingIn } from '../real/real-calls.js';
import { typeOfGlobal } from '../real/standard-classes.js';
import { Input } from '../samples/input.js';
import type { Primitive, Shape, Use } from '../samples/shape.js';
import { NULL_ACCESS, undecided } from '../signals.js';
import { ownFields } from './fields.js';
import { classOf, hasKnownMethod } from './instances.js';
import type { Machine } from './machine.js';
import { callMember } from './members.js';
import {
  CONSTANT_MARK,
  ClassValue,
  Closure,
  Collection,
  DateValue,
  Global,
  Leaf,
  Native,
  PlainObject,
  Traced,
  isPrimitive,
  ownersOf,
  shapeOf,
  traced,
} from './values.js';
import type { Concrete, Value } from './values.js';

/** The shape of an array's elements, or of a record's or a map's values. */
export function memberShape({ shape, option }: Input, index: number): Shape {
  const { type, kind, variant = 0 } = option;
  if (kind === 'record') return shape.child(`{}${variant}`, () => ({ key: '{}', type: propertyOf(type, undefined) }));
  if (kind === 'map') return shape.child(`()${variant}`, () => ({ key: '()', type: propertyOf(elementOf(type), '1') }));
  const position = type.kind === 'array' ? type.tuple?.()[index] : undefined;
  if (position) return shape.child(`${index}:${variant}`, () => ({ key: String(index), type: position }));
  return shape.child(`[]${variant}`, () => ({ key: '[]', type: type === UNKNOWN ? type : elementOf(type) }));
}

function contentsOf(m: Machine, input: Input): Concrete {
  const { kind, keys = [], value } = input.option;
  if (kind === 'date') return new DateValue(new Traced(value, input.shape, input.owners));
  const members = keys.map((key, index) => input.child(key, memberShape(input, index)));
  if (kind === 'array') return members;
  const collection = new Collection(kind === 'set' ? 'set' : 'map');
  for (const member of members) {
    const key = kind === 'set' ? member : new Traced(member.key, input.shape, input.owners);
    collection.entries.set(identityOf(m, key), [key, member]);
  }
  return collection;
}

/** Decides a value. `use` says what the code is about to do with it, which tells the kind of an untyped one. */
export function decide(m: Machine, value: Value, use?: Use): Concrete {
  if (isPrimitive(value)) return value;
  if (value instanceof Traced) return value.value;
  if (!(value instanceof Input)) return value;
  if (m.mode === 'real') undecided();
  const { shape } = value;
  if (use && shape.use !== use && (shape.isOpen || use === 'record')) {
    // A value of a kind that the code has tested for says nothing about the values of other kinds.
    const isTested = shape.tested.size > 0 && isOfTestedKind(value);
    if (!isTested) shape.infer(use, shape.options !== undefined);
  }
  if (value.lastRead !== m.callNumber) {
    value.lastRead = m.callNumber;
    m.trace.reads.push(value);
    if (m.mode === 'pair') shape.sides |= value.owners === m.leftOwner ? 1 : 2;
  }
  const { kind, value: primitive } = value.option;
  switch (kind) {
    case 'object':
    case 'record':
    case 'function':
      return value;
    case 'set':
      // A Set's members are read to tell them apart, so each call that uses it must read them.
      return contentsOf(m, value);
    case 'array':
    case 'map':
    case 'date':
      return (value.contents ??= contentsOf(m, value)) as Concrete;
    default:
      return primitive;
  }
}

function isOfTestedKind({ shape, option }: Input): boolean {
  const { kind, model } = option;
  if (kind === 'missing' || model) return true;
  return (
    shape.tested.has(kind === 'record' ? 'object' : kind) &&
    (kind !== shape.kind || kind === 'object' || kind === 'record')
  );
}

/** Names a made-up value alike in the calls of two versions of a function. */
export function demandOn(value: Value): string {
  return value instanceof Input ? `${value.owners} ${value.path}` : `${ownersOf(value)} ${shapeOf(value)?.id}`;
}

/** Decides a value whose properties are about to be read. */
export function decideObject(m: Machine, value: Value, use?: Use): NonNullable<Concrete> {
  const decided = decide(m, value, use);
  if (value instanceof Input) m.trace.demands?.set(demandOn(value), value);
  if (decided !== null && decided !== undefined) return decided;
  m.trace.culprit = value;
  throw NULL_ACCESS;
}

export function isTruthy(m: Machine, value: Value): boolean {
  if (isPrimitive(value)) return Boolean(value);
  if (value instanceof Input) {
    const { shape } = value;
    shape.note('truth');
    const isLookup =
      shape.role === 'lookup' &&
      !shape.traits.has('position') &&
      !shape.declared.every(({ kind }) => kind === 'boolean');
    if (isLookup || (shape.kind && !/^(boolean|number|bigint|string)$/.test(shape.kind))) shape.allowMissing(undefined);
  }
  noteTest(m, ownersOf(value));
  return Boolean(decide(m, value, 'truth'));
}

/** Whether a value is undefined, as built-ins ask of their arguments. Unlike a test in the code, it teaches nothing. */
export function isUndefined(m: Machine, value: Value, use?: Use): boolean {
  checkPresent(m, value);
  return decide(m, value, use) === undefined;
}

/** Like `isUndefined`, for null too. */
export function isNothing(m: Machine, value: Value, use?: Use): boolean {
  return isUndefined(m, value, use) || decide(m, value) === null;
}

export function isMissingValue(m: Machine, value: Value): boolean {
  if (value instanceof Input) value.shape.allowMissing(undefined);
  noteTest(m, ownersOf(value));
  const decided = decide(m, value);
  return decided === null || decided === undefined;
}

export function noteTest(m: Machine, owners: number, singledOut = false): void {
  if (owners === 0) return;
  m.trace.lastOwners = owners;
  m.trace.singledOut = singledOut;
}

/** Where an unknown comparator puts an object, and which others an unknown equality takes it to equal. */
export function rankOf(input: Input): Input {
  return input.child(
    '(rank)',
    input.shape.child('(rank)', () => ({ key: '(rank)', role: 'rank', type: NUMBER })),
  );
}

/** Turns an object into the primitive that operators see, and keeps track of where it comes from. */
export function toOperand(m: Machine, value: Value, use: Use): Value {
  const decided = decide(m, value, use);
  if (isPrimitive(decided)) return value;
  if (m.mode === 'real') return realPrimitive(m, decided, use === 'text' || use === 'string' ? 'text' : 'number');
  if (decided instanceof DateValue) return decided.time;
  if (Array.isArray(decided)) {
    // What is sliced and then used as a number or a string is text.
    const source = decided[0] instanceof Input ? decided[0].parent : undefined;
    if (source?.shape.use === 'search') decide(m, source, 'string');
    return callMember(m, value, 'join', [], m.file.ast);
  }
  const method = use === 'text' || use === 'string' ? 'toString' : 'valueOf';
  if (hasKnownMethod(m, decided, method)) return toOperand(m, callMember(m, decided, method, [], m.file.ast), use);
  if (!(decided instanceof Input)) undecided();
  decided.shape.wholeUses.set(method, 'primitive');
  return rankOf(decided);
}

export function toPrimitive(m: Machine, value: Value, use: Use): Primitive {
  return decide(m, toOperand(m, value, use)) as Primitive;
}

/** Notes the use of a missing value that the code takes to be there. */
export function breakAssertion(m: Machine, value: Value): void {
  if (shapeOf(value)?.sparseTable) return;
  m.trace.brokeAssertion = true;
  m.assume('unguardedOptional', shapeOf(value));
}

/** Refuses a value that is missing only because the engine made up a key or an index. */
export function checkPresent(m: Machine, value: Value): void {
  if (value instanceof Input && m.isJavaScript && value.isDecided && value.option.kind === 'missing') {
    // In JavaScript, a type that the code never tests for is often only inferred, or cast away in a comment.
    if (!value.shape.isGuarded) breakAssertion(m, value);
  }
  if (!(value instanceof Traced)) return;
  if (value.origin === 'absent') undecided();
  if (value.origin === 'beyond') m.assume('pastTheEnd');
}

/** Converts made-up text to a number. Such text is made numeric, unless the code tests for NaN. */
export function parseNumber(m: Machine, value: Value, parse: (primitive: Primitive) => number): number {
  const operand = toOperand(m, value, 'scalar');
  checkPresent(m, operand);
  const primitive = decide(m, operand) as Primitive;
  const number = parse(primitive);
  const shape = typeof primitive === 'string' ? shapeOf(operand) : undefined;
  shape?.note('numericText');
  if (Number.isNaN(number) && (shape ? !shape.traits.has('nanTested') : Array.isArray(value))) undecided();
  return number;
}

export function toNumber(m: Machine, value: Value): number {
  return typeof value === 'number' ? value : parseNumber(m, value, Number);
}

export function toOptionalNumber(m: Machine, value: Value): number | undefined {
  return isUndefined(m, value, 'scalar') ? undefined : toNumber(m, value);
}

export function toText(m: Machine, value: Value): string {
  checkPresent(m, value);
  return String(toPrimitive(m, value, 'text'));
}

export function tracedText(m: Machine, value: Value): Value {
  const operand = toOperand(m, value, 'text');
  return traced(toText(m, operand), operand);
}

/** A key that is the same for two values exactly when a Set takes them to be the same. */
export function identityOf(m: Machine, value: Value): unknown {
  const decided = decide(m, value, 'scalar');
  if (isPrimitive(decided)) return decided;
  if (!(value instanceof Input))
    return decided instanceof Global ? `\0${decided.name}` : decided instanceof ClassValue ? decided.model : decided;
  // Whether two equal dates are one object is for the rules on references to say.
  if (value.option.kind === 'date') return `\0date ${value.option.value}`;
  value.shape.note('identity');
  return `\0${value.identity}`;
}

export function typeOf(m: Machine, value: Value): string {
  const decided = decide(m, value);
  // The type of an imported constant is not known.
  if (isPrimitive(decided))
    return typeof decided === 'string' && decided.startsWith(CONSTANT_MARK) ? undecided() : typeof decided;
  if (decided instanceof Input) return decided.option.kind === 'function' ? 'function' : 'object';
  if (decided instanceof Global) return m.mode === 'real' ? typeOfGlobal(decided) : undecided();
  return decided instanceof Closure || decided instanceof Native || decided instanceof ClassValue
    ? 'function'
    : 'object';
}

export function useForIteration(value: Value): Use {
  return shapeOf(value)?.kind === 'string' ? 'string' : 'array';
}

/** The values that `for...of` yields. */
export function iterate(m: Machine, value: Value): readonly Value[] {
  const decided = decideObject(m, value, useForIteration(value));
  if (Array.isArray(decided)) return m.sized(m.mode === 'real' ? remainingIn(decided) : decided);
  if (decided instanceof Leaf && decided.specimen instanceof Uint8Array) return [...decided.specimen];
  if (typeof decided === 'string') {
    shapeOf(value)?.note('length');
    return [...m.sized(decided)].map((character) => traced(character, value));
  }
  if (!(decided instanceof Collection)) undecided();
  return m.sized([...decided.entries.values()]).map(([key, member]) => (decided.kind === 'set' ? key : [key, member]));
}

/** The fields of a record that the code reads by name, and that it has. They are among its keys too. */
export function namedKeys(m: Machine, record: Input): string[] {
  return [...record.shape.children.values()]
    .filter(({ role, key }) => role === 'stored' && /^[\w$]+$/.test(key) && !record.option.keys?.includes(key))
    .filter((shape) => decide(m, record.child(shape.key, shape)) !== undefined)
    .map(({ key }) => key);
}

/** The own keys of an object, as `Object.keys` gives them. */
export function keysOf(m: Machine, value: Value): Value[] {
  shapeOf(value)?.note('length');
  const decided = decideObject(m, value, 'record');
  if (m.mode === 'real') return ownEntries(decided).map(([key]) => key);
  if (Array.isArray(decided)) return decided.map((_, index) => String(index));
  // An object puts keys that are whole numbers first.
  if (decided instanceof PlainObject) return m.sized(Object.keys(Object.fromEntries(decided.fields)));
  if (!(decided instanceof Input)) return typeof decided === 'string' ? undecided() : [];
  const { keys, type } = decided.option;
  const model = classOf(m, decided);
  if (keys) return [...keys, ...namedKeys(m, decided)].map((key) => new Traced(key, decided.shape, decided.owners));
  const names = model
    ? ownFields(m.file, model)
    : type.kind === 'object' && !type.isClass
      ? type.propertyNames()
      : undefined;
  return names?.length ? m.sized([...names]) : undecided();
}
