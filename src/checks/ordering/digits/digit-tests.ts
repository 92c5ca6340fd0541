// Tests such as `a < b` and `a.localeCompare(b)` whose two sides are numbers in text.
import { isAtLeast, levelBelow } from '../../../evidence/levels.js';
import { placeOf } from '../../../flow/places.js';
import { parsesNumber } from '../../../flow/serialization.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { importOf } from '../../../syntax/imports.js';
import {
  asMethodCall,
  calleeOf,
  isEqualityOperator,
  lastName,
  memberName,
  numberValue,
  stringValue,
  unwrap,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { Call, Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { once } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind } from '../../../types/type.js';
import { minds } from './conversions.js';
import { digitsIn, splitsAtDots } from './digit-sources.js';
import type { DigitSource, Digits, Visit } from './digit-sources.js';
import { recordLoopedBy } from './number-keys.js';
import { plainOrderBy, textTestAt } from './text-tests.js';
import type { TextTest } from './text-tests.js';

export interface DigitTest extends Omit<DigitSource, 'node'> {
  readonly source: Node;
  /** The tests of one function that share their source, and so are one fault. */
  readonly tests: readonly [TextTest, ...TextTest[]];
  /** Two texts that it puts in the wrong order, the smaller number first. */
  readonly witness?: readonly [string, string] | undefined;
}

/** The calls that can make a number into text, or cut one out of it. */
const TEXT_MAKERS = [
  'toFixed',
  'split',
  'match',
  'matchAll',
  'exec',
  'String',
  'toString',
  'keys',
  'entries',
  'toPairs',
];

/** Rejects by syntax the operands of most tests: numbers, lengths, arithmetic and counters. */
function mayBeText(file: LintedFile, operand: Node): boolean {
  const node = unwrap(operand);
  switch (node.type) {
    case 'Literal':
      return /^\d+$/.test(stringValue(node) ?? '');
    case 'MemberExpression':
      return memberName(node) !== 'length';
    case 'CallExpression':
      return !parsesNumber(node);
    case 'BinaryExpression':
      return node.operator === '+' && [node.left, node.right].some((side) => stringValue(side) === '');
    case 'Identifier': {
      const declarator = file.variableOf(node)?.defs[0]?.node;
      return (
        declarator?.type !== 'VariableDeclarator' || !declarator.init || numberValue(declarator.init) === undefined
      );
    }
    default:
      return node.type !== 'UnaryExpression' && node.type !== 'UpdateExpression';
  }
}

/** Whether the function also asks for the number or its width, so that the order of the text is only its last resort. */
function isLastResort(file: LintedFile, { node }: TextTest, { steps }: Digits): boolean {
  const fn = enclosingFunction(node);
  const isMindful = (use: Node, depth: number): boolean =>
    use.range[0] < node.range[0] && enclosingFunction(use) === fn && minds(use, depth > 0);
  return steps.some(({ point, inside }) => {
    if (point.type === 'Place') return inside.length < 2 && point.reads.some((read) => isMindful(read, inside.length));
    if (point.type !== 'MemberExpression' || inside.length > 0 || !fn) return false;
    return file.some(
      fn,
      (other) => other.type === point.type && isMindful(other, 0) && isSameExpression(file, other, point),
    );
  });
}

/** Two numbers, one of them the constant, whose texts are in the wrong order. There are none for 1. */
function witnessAgainst(constant: string): readonly [string, string] | undefined {
  if (constant === '1') return undefined;
  return /^10*$/.test(constant) ? ['9', constant] : [constant, `1${'0'.repeat(constant.length)}`];
}

function judge(file: LintedFile, test: TextTest, visit: Visit | undefined): DigitTest | undefined {
  const { node, left, right, by } = test;
  if (!mayBeText(file, left) || !mayBeText(file, right)) return undefined;
  const { parent } = withWrappers(node);
  const asksForTie =
    parent?.type === 'BinaryExpression' && isEqualityOperator(parent.operator) && numberValue(parent.right) === 0;
  if (asksForTie) return undefined;
  const [first, second] = [left, right].map((side) => digitsIn(file, side, [], visit));
  const digits = first ?? second;
  if (!digits || isLastResort(file, test, digits)) return undefined;
  if (by === 'helper' && !plainOrderBy(file, calleeOf(node as Call))) return undefined;
  const found = { kind: digits.kind, source: digits.node, tests: [test] as const };
  if (first && second) return { ...found, level: isAtLeast(first.level, second.level) ? second.level : first.level };
  const other = first ? right : left;
  const constant = stringValue(resolve(file, other));
  // What is assigned again may have become a number.
  const isSettled = (placeOf(file, other)?.values.length ?? 0) <= 1;
  if (constant === undefined)
    return isSettled && isKind(file.types.typeOf(other), 'string')
      ? { ...found, level: levelBelow(digits.level) }
      : undefined;
  const witness = /^[1-9]\d*$/.test(constant) ? witnessAgainst(constant) : undefined;
  return witness && { ...found, level: digits.level, witness };
}

/** The faults among some tests. */
export function digitTestsAmong(file: LintedFile, tests: readonly TextTest[], visit?: Visit): DigitTest[] {
  const groups = new Map<Node, Map<Node | undefined, DigitTest>>();
  for (const test of tests) {
    const found = judge(file, test, visit);
    if (!found) continue;
    const fn = enclosingFunction(test.node) ?? file.ast;
    const bySource = groups.get(fn) ?? new Map<Node | undefined, DigitTest>();
    groups.set(fn, bySource);
    // `a < b` and `b < a` name different sources first.
    const mirrored = [...bySource.values()].find(
      ({ tests: [{ left, right }] }) =>
        (isSameExpression(file, left, test.right) && isSameExpression(file, right, test.left)) ||
        (isSameExpression(file, left, test.left) && isSameExpression(file, right, test.right)),
    );
    const earlier = bySource.get(found.source) ?? mirrored;
    bySource.set(earlier?.source ?? found.source, earlier ? { ...earlier, tests: [...earlier.tests, test] } : found);
  }
  return [...groups.values()].flatMap((bySource) => [...bySource.values()]);
}

function isLoopKey(file: LintedFile, operand: Node): boolean {
  const name = operand.type === 'Identifier' ? file.variableOf(operand)?.defs[0]?.name : undefined;
  return name !== undefined && recordLoopedBy(name) !== undefined;
}

/** Whether the file itself may turn a number into text. */
export const mayMakeDigits = once(
  (file: LintedFile): boolean =>
    file.callsNamed(...TEXT_MAKERS).length > 0 ||
    file.callsNamed('map').some(({ arguments: [mapper] }) => mapper && lastName(mapper) === 'String') ||
    file.nodes('ForInStatement').length > 0,
);

/** These are rare, and their results travel far. The others are looked for only in the function that calls them. */
function isTelling(call: Call): boolean {
  const method = asMethodCall(call);
  return !!method && (method.name === 'toFixed' || splitsAtDots(method));
}

/** In `round(a) < round(b)`, only the helper's module shows what is ordered. */
function callsOneImport(file: LintedFile, left: Node, right: Node): boolean {
  if (left.type !== 'CallExpression' || right.type !== 'CallExpression') return false;
  return isSameExpression(file, left.callee, right.callee) && importOf(file, left.callee) !== undefined;
}

/** The tests of a file that are near something that makes digits. */
export function testsNearDigits(file: LintedFile): TextTest[] {
  const { orderTests } = file.index;
  const collations = file.callsNamed('localeCompare', 'compare');
  if (orderTests.length === 0 && collations.length === 0) return [];
  const makers = file.callsNamed(...TEXT_MAKERS);
  const isAnywhere = makers.some(isTelling);
  const scopes = new Set(isAnywhere ? [] : makers.map(enclosingFunction));
  const isNear = (node: Node): boolean => {
    let fn = enclosingFunction(node);
    if (!fn) return scopes.has(undefined);
    while (fn && !scopes.has(fn)) fn = enclosingFunction(fn);
    return fn !== undefined;
  };
  const open = orderTests.filter(({ left, right }) => mayBeText(file, right) && mayBeText(file, left));
  const isSelfEvident = (side: Node): boolean =>
    side.type === 'TemplateLiteral' || side.type === 'BinaryExpression' || isLoopKey(file, side);
  return [...open.map(({ node }) => node), ...collations]
    .flatMap((node) => textTestAt(file, node) ?? [])
    .filter(
      ({ node, left, right }) =>
        isAnywhere || isNear(node) || isSelfEvident(left) || isSelfEvident(right) || callsOneImport(file, left, right),
    );
}
