import { IDENTIFIER, KEY } from '../../knowledge/vocabulary/operands.js';
import { lineageOf } from '../../syntax/classes.js';
import { lastName } from '../../syntax/nodes.js';
import type { NodeOf } from '../../syntax/nodes.js';
import { BOOLEAN } from '../../types/type.js';
import { isRealInstance } from '../real/properties.js';
import { isStandardClass } from '../real/standard-classes.js';
import { Input } from '../samples/input.js';
import type { Kind } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { breakAssertion, decide, isMissingValue, noteTest } from './conversions.js';
import { classOf } from './instances.js';
import type { Machine } from './machine.js';
import { ClassValue, Collection, DateValue, Global, isPrimitive, ownersOf } from './values.js';
import type { Value } from './values.js';

const STANDARD_CLASSES: ReadonlyMap<string, Kind> = new Map([
  ['Array', 'array'],
  ['Date', 'date'],
  ['Map', 'map'],
  ['Set', 'set'],
]);
const CAST_KINDS: ReadonlyMap<string, string> = new Map([
  ['TSNumberKeyword', 'number'],
  ['TSStringKeyword', 'string'],
]);

/** Tests for a kind, and takes the test as a sign that an untyped value can be of that kind. */
export function isOfKind(m: Machine, value: Value, kind: Kind): boolean {
  if (value instanceof Input && value.shape.isOpen) value.shape.learn(value.shape.tested, kind);
  noteTest(m, ownersOf(value));
  const decided = decide(m, value);
  if (Array.isArray(decided)) return kind === 'array';
  if (decided instanceof Collection) return kind === decided.kind;
  return decided instanceof DateValue ? kind === 'date' : isPrimitive(decided) && typeof decided === kind;
}

export function isInstance(m: Machine, value: Value, constructor: Value, node: NodeOf<'BinaryExpression'>): boolean {
  if (m.mode === 'real') return isRealInstance(m, value, constructor);
  const kind = constructor instanceof Global ? STANDARD_CLASSES.get(constructor.name) : undefined;
  if (kind) return isOfKind(m, value, kind);
  const isUntyped = value instanceof Input && value.shape.isOpen && value.shape.classes.length === 0;
  if (isUntyped && constructor instanceof ClassValue) value.shape.learn(value.shape.tested, constructor.model);
  noteTest(m, ownersOf(value));
  const decided = decide(m, value, constructor instanceof ClassValue ? undefined : 'object');
  if (isPrimitive(decided)) return false;
  if (constructor instanceof Global && constructor.name === 'Object') return true;
  const model = classOf(m, decided);
  const lineage = model ? lineageOf(m.file, model) : [];
  if (constructor instanceof ClassValue && (model || isUntyped)) return lineage.includes(constructor.model);
  if (!(decided instanceof Input)) return false;
  const name = lastName(node.right) ?? undecided();
  // A value that is walked by its keys is a plain object. Real samples stand for the other standard classes.
  const isWalked = decided.shape.use === 'record' || decided.shape.traits.has('typeofObject');
  if (isUntyped && isWalked && m.learnt.subject === 'equality' && isStandardClass(name)) return false;
  const { type } = decided.option;
  const base = lineage.at(-1)?.superClass;
  if (('name' in type && type.name === name) || (base && lastName(base) === name)) return true;
  const isVariant = decided.shape.declared.some((other) => 'name' in other && other.name === name);
  if (isVariant || (model && !base)) return false;
  const key = `instanceof ${name}`;
  const shape = decided.shape.child(key, () => ({
    key,
    role: 'call',
    type: BOOLEAN,
    spell: (parent) => `(${parent} ${key})`,
  }));
  return decide(m, decided.child(key, shape)) === true;
}

/** Notes a call whose operands contradict a `!` or a cast: the programmer may know that they cannot occur. */
export function noteAssertion(
  m: Machine,
  value: Value,
  node: NodeOf<'TSNonNullExpression' | 'TSAsExpression' | 'TSTypeAssertion'>,
): void {
  const kind = node.type === 'TSNonNullExpression' ? undefined : CAST_KINDS.get(node.typeAnnotation.type);
  // A cast to a class is how an unchecked `equals` is written, and is no promise about its callers.
  if (node.type !== 'TSNonNullExpression' && !kind) return;
  const decided = decide(m, value, kind as 'number' | 'string' | undefined);
  if (decided === null || decided === undefined) breakAssertion(m, value);
  else if (kind && typeof decided !== kind) undecided();
}

/** `a.x?.y` and `a.x && a.x.y` are often written out of habit, so they alone do not show that a key can be missing. */
export function noteInlineGuard(m: Machine, missing: Value): void {
  // An empty key is not missing, and is graded as any other that only a test for truth suggests.
  if (missing instanceof Input && missing.option.value === '' && missing.shape.traits.has('ordered')) return;
  if (
    m.learnt.subject === 'order' &&
    missing instanceof Input &&
    missing.owners &&
    (missing.shape.role === 'lookup' || !missing.shape.traits.has('defaulted'))
  )
    m.assume('optionalChain', missing.shape);
}

/** Whether `value?.…` gives undefined. */
export function endsChain(m: Machine, value: Value): boolean {
  const isMissing = isMissingValue(m, value);
  if (isMissing) noteInlineGuard(m, value);
  return isMissing;
}

/** After `if (a.id === b.id) return 0`, two different operands with one id are no input. */
export function noteIdentityTest(m: Machine, left: Value, right: Value, equal: boolean): void {
  if (!(left instanceof Input) || !(right instanceof Input) || left.shape !== right.shape || !left.parent) return;
  m.trace.isAcrossGroups = false;
  const identifies = IDENTIFIER.ends(left.shape.key) || KEY.isWhole(left.shape.key);
  if (identifies) left.shape.note('unique');
  if (!equal || left.operand?.sample === right.operand?.sample) return;
  if (identifies) undecided();
  if (m.learnt.subject === 'order') m.assume('fieldsApart');
}
