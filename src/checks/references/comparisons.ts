import { freshOriginOf } from '../../flow/fresh-values.js';
import { passedTypeOf } from '../../flow/observed-types.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import { rolesAround } from '../../flow/roles/role-of.js';
import { isValueType, objectKindOf, settledTypeOf } from '../../flow/value-types.js';
import { namesValueTypes, valueTypeOf } from '../../knowledge/value-type-table.js';
import { ID_OR_AMOUNT, MOMENT_END, PRIMITIVE_PROPERTY, TIME } from '../../knowledge/vocabulary/references.js';
import { modulesIn } from '../../syntax/imports.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
import { calleeOf, isFunction, isNullish, lastName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isPrimitive, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { conversionBefore } from './converted-operands.js';
import * as intent from './identity-intent.js';
import type { IdentityTest } from './identity-intent.js';

export interface ReferenceComparison extends IdentityTest {
  /** `fresh` can never be true, nor can `update`, which may only cost time, nor `converted` on one path. `dates` and `valueType` are wrong for equal values, and the others may mean identity. */
  readonly fault: 'fresh' | 'update' | 'converted' | 'dates' | 'valueType' | 'values' | 'parts';
  /** The operand that the message is about, and its type. */
  readonly subject: Node;
  readonly type: Type;
  /** What built a fresh subject. */
  readonly origin?: Node;
  /** Only the file's own calls show the type, so other callers may pass something else. */
  readonly isInferred?: boolean;
}

/** Each type that stands for its contents has one of these in its name, or in that of its equals. */
const VALUE_TYPE_TEXT = /Date|URL|RegExp|\dArray|ClampedArray|Buffer|DataView|[eE]q(ual|\b)/;
const DATE_TEXT = /\bDate\b(?!\.(now|parse|UTC))/;

/** Without a checker, a file that never spells a value type cannot show that an operand has one. */
const mayKnowValues = once(
  (file: LintedFile): boolean =>
    file.types.hasChecker ||
    file.settings.equalsNames.length > 0 ||
    VALUE_TYPE_TEXT.test(file.text) ||
    mayImportOwnModules(file) ||
    equalityFunctionsIn(file).length > 0,
);

const spellsDate = once(({ text }: LintedFile): boolean => text.includes('Date') && DATE_TEXT.test(text));

/** Whether the code names the class or the type `Date`, other than to call one of its functions. */
const namesDates = once(
  (file: LintedFile): boolean =>
    spellsDate(file) &&
    file.some(
      file.ast,
      (node) => node.type === 'Identifier' && node.name === 'Date' && node.parent.type !== 'MemberExpression',
    ),
);

/** Asking the checker about every `===` is most of a typed run's cost, so it is asked where something hints at a date. */
function mayCompareDates(file: LintedFile, { left, right }: IdentityTest): boolean {
  const mayShowDates = spellsDate(file) || mayImportOwnModules(file);
  if (!file.types.hasChecker) return mayShowDates;
  const namesTime = (node: Node): boolean => TIME.isIn(lastName(node)) || MOMENT_END.ends(lastName(node));
  const hints = (side: Node): boolean =>
    file.some(side, namesTime) || (mayShowDates && objectKindOf(file, file.types.evidentTypeOf(side)) === 'date');
  return namesDates(file) || hints(left) || hints(right);
}

/** A doc comment can import a type too. */
const importsAnything = once((file: LintedFile): boolean => modulesIn(file).size > 0 || /\bimport\b/.test(file.text));

/** What the file and its imports show is always asked, and the compiler where something hints at a value type. */
function mayCompareValueTypes(file: LintedFile, { left, right }: IdentityTest): boolean {
  if (namesValueTypes(file)) return true;
  const hints = (side: Node): boolean => file.types.hasChecker && ID_OR_AMOUNT.isIn(lastName(side));
  if (hints(left) || hints(right)) return true;
  return importsAnything(file) && valueTypeOf(file, file.types.evidentTypeOf(left)) !== undefined;
}

const makesDates = once((file: LintedFile): boolean =>
  file.nodes('NewExpression').some(({ callee }) => lastName(callee) === 'Date'),
);

function mayBeObject(operand: Node): boolean {
  const node = unwrap(operand);
  switch (node.type) {
    case 'Literal':
      return 'regex' in node && !!node.regex;
    case 'Identifier':
      return !isNullish(node);
    case 'MemberExpression':
      return node.computed || !PRIMITIVE_PROPERTY.isWhole(lastName(node));
    case 'TemplateLiteral':
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'BinaryExpression':
      return false;
    default:
      return true;
  }
}

export function isLoose({ node }: IdentityTest): boolean {
  return node.type === 'BinaryExpression' && node.operator.length === 2;
}

/** A shared object with no data has no contents to compare. It is a marker, even if this build never stores it. */
function isMarker(file: LintedFile, subject: Node, origin: Node): boolean {
  const hasNoData =
    origin.type === 'ObjectExpression' &&
    origin.properties.every((each) => each.type === 'Property' && isFunction(each.value));
  return hasNoData && intent.isSentinel(file, subject);
}

function withFreshOperand(file: LintedFile, test: IdentityTest): ReferenceComparison | undefined {
  const rightOrigin = freshOriginOf(file, test.right);
  const origin = rightOrigin ?? freshOriginOf(file, test.left);
  if (!origin) return undefined;
  const [subject, other] = rightOrigin ? [test.right, test.left] : [test.left, test.right];
  if (isMarker(file, subject, origin) || membersOf(file.types.evidentTypeOf(other)).every(isPrimitive))
    return undefined;
  // `==` turns an object into a primitive when the other side is one.
  const otherType = isLoose(test) ? settledTypeOf(file, other) : undefined;
  const isLiteral = ['ArrayExpression', 'ObjectExpression'].includes(unwrap(subject).type);
  if (otherType && !objectKindOf(file, otherType) && !(isLiteral && otherType.kind === 'unknown')) return undefined;
  const type = settledTypeOf(file, origin);
  const isUpdate = !isValueType(file, type) && intent.guardsUpdate(file, test, subject);
  return { ...test, fault: isUpdate ? 'update' : 'fresh', subject, origin, type };
}

function withConvertedOperand(file: LintedFile, test: IdentityTest): ReferenceComparison | undefined {
  for (const [subject, other] of [
    [test.left, test.right],
    [test.right, test.left],
  ] as const) {
    const origin = conversionBefore(file, subject);
    if (!origin || intent.isSentinel(file, other) || intent.asksWhichOne(file, test)) continue;
    const otherType = file.types.evidentTypeOf(other);
    if (membersOf(otherType).every(isPrimitive) || (isLoose(test) && !objectKindOf(file, otherType))) continue;
    return { ...test, fault: 'converted', subject, origin, type: file.types.evidentTypeOf(unwrap(origin)) };
  }
  return undefined;
}

/** The Date, RegExp or URL that two operands can both be, beside text or whatever else their type admits. */
function sharedValueMember(file: LintedFile, first: Type, other: () => Type): Type | undefined {
  const member = membersOf(first).find((each) => isBuiltin(each, 'Date', 'RegExp', 'URL'));
  const kind = member && objectKindOf(file, member);
  return kind && membersOf(other()).some((each) => objectKindOf(file, each) === kind) ? member : undefined;
}

function betweenValues(file: LintedFile, test: IdentityTest, wantsPossible: boolean): ReferenceComparison | undefined {
  const { node, left, right } = test;
  if (!(wantsPossible ? mayKnowValues(file) : mayCompareDates(file, test)) && !mayCompareValueTypes(file, test))
    return undefined;
  if ([left, right].some((operand) => unwrap(operand).type === 'ThisExpression' || intent.isSentinel(file, operand)))
    return undefined;
  // What the file shows of either side rules most comparisons out before the checker is asked.
  const isOfInterest = (kind: string | undefined): boolean =>
    kind === 'date' ||
    (wantsPossible && ['bytes', 'url', 'regexp', 'value', 'array', 'collection'].includes(kind ?? ''));
  for (const operand of [left, right]) {
    const evident = file.types.evidentTypeOf(operand);
    const mayMatter = (member: Type): boolean =>
      member.kind === 'unknown' ||
      (wantsPossible && member.kind === 'object') ||
      valueTypeOf(file, member) !== undefined ||
      isOfInterest(objectKindOf(file, member));
    if (!membersOf(evident).some(mayMatter)) return undefined;
  }
  const typeOf = (operand: Node): Type => {
    const settled = settledTypeOf(file, operand);
    const passed = settled.kind === 'unknown' && makesDates(file) ? passedTypeOf(file, operand) : settled;
    return objectKindOf(file, passed) === 'date' ? passed : settled;
  };
  const whole = typeOf(left);
  const member =
    wantsPossible && !objectKindOf(file, whole) ? sharedValueMember(file, whole, () => typeOf(right)) : undefined;
  const type = member ?? whole;
  const kind = objectKindOf(file, type);
  const valueType = valueTypeOf(file, type);
  if (!valueType && !isOfInterest(kind)) return undefined;
  const otherType = member ?? typeOf(right);
  const [equality] = rolesAround(file, node, 'equality');
  // In an equals, the other operand's field is the twin of this one's, even where its type is not declared.
  const isTwin =
    equality && otherType.kind === 'unknown' && lastName(left) !== undefined && lastName(left) === lastName(right);
  if (objectKindOf(file, otherType) !== kind && !isTwin) return undefined;
  if (intent.asksWhichOne(file, test) || intent.comparesRenders(file, test)) return undefined;
  if (equality && (equality.uses.some(({ comparesProps }) => comparesProps) || intent.isEarlySuccess(test)))
    return undefined;

  const isInferred = [left, right].some((operand) => typeOf(operand).kind !== settledTypeOf(file, operand).kind);
  const found = { ...test, subject: left, type, isInferred };
  const detectsChange = !equality && intent.detectsChange(file, test);
  if (member) return detectsChange || intent.testsKindOfOperand(file, test) ? undefined : { ...found, fault: 'values' };
  if (kind === 'date') return { ...found, fault: detectsChange ? 'values' : 'dates' };
  if (kind === 'array' || kind === 'collection') return equality && { ...found, fault: 'parts' };
  return detectsChange ? undefined : { ...found, fault: valueType ? 'valueType' : 'values' };
}

function faultOf(file: LintedFile, test: IdentityTest, wantsPossible: boolean): ReferenceComparison | undefined {
  const { node, left, right } = test;
  // The right side is often a member of an enum, which spares the longer search for what the left side is.
  if (isAlways(file.types.evidentTypeOf(right), isPrimitive)) return undefined;
  const found =
    withFreshOperand(file, test) ?? betweenValues(file, test, wantsPossible) ?? withConvertedOperand(file, test);
  if (!found) return undefined;
  if ((left.type === 'Identifier' || found.fault !== 'fresh') && isSameExpression(file, left, right)) return undefined;
  return intent.isAsserted(node) || intent.isBackedByContents(file, test) ? undefined : found;
}

/** The comparisons of a file that ask for one object where equal contents seem to be meant. */
export function referenceComparisonsIn(file: LintedFile, wantsPossible: boolean): ReferenceComparison[] {
  const faults: ReferenceComparison[] = [];
  const reports = (test: IdentityTest): boolean => {
    const found = faultOf(file, test, wantsPossible);
    if (found) faults.push(found);
    return found !== undefined;
  };
  for (const { node, left, right } of file.index.equalityTests)
    if (mayBeObject(right) && mayBeObject(left)) reports({ node, left, right, negated: node.operator[0] === '!' });
  for (const node of file.callsNamed('is')) {
    const [left, right] = node.arguments;
    if (left && right && mayBeObject(left) && mayBeObject(right) && file.globalName(calleeOf(node)) === 'Object.is')
      reports({ node, left, right, negated: false });
  }
  for (const { discriminant: left, cases } of file.nodes('SwitchStatement')) {
    if (!mayBeObject(left) || cases.some(({ test }) => test && !mayBeObject(test))) continue;
    for (const { test: right } of cases) if (right && reports({ node: right, left, right, negated: false })) break;
  }
  return faults;
}
