import { insertAt } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { asOperand, mayHaveSideEffects, replaceExpression } from '../../edits/expressions.js';
import { precede } from '../../edits/statements.js';
import { stringLiteral } from '../../edits/style.js';
import { sparseLookupsIn } from '../../flow/sparse-tables.js';
import { measuredBy } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { asMethodCall, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isOptionalChain } from '../../syntax/subtrees.js';
import { resolve } from '../../syntax/variables.js';
import { isMissing, isPrimitive, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { decisionsOf, literalSign } from '../comparing/decisions.js';
import { conditionOf, isTest, mirrorOf } from '../comparing/mirrors.js';
import { areMirroredTests, differenceOf, questionOf, testedForPresence } from '../comparing/operand-tests.js';

type Place = 'first' | 'last';

/** A place where a missing value ties with every other, with the tests that say that each operand's is missing. */
interface Gap {
  readonly at: Node;
  readonly first: string;
  readonly second: string;
  /** Whether the test asks something else than whether a value is there, as that of a flag does. */
  readonly isAnyTest?: boolean;
}

function gapAt(terms: Terms, at: Node, subject: Node, write: (text: string) => string): Gap[] {
  const { file } = terms;
  const mirror = mayHaveSideEffects(file, subject) ? undefined : mirrorOf(terms, subject, at);
  if (!mirror) return [];
  const [own, other] = [write(file.textOf(subject)), write(mirror)];
  return [
    terms.of(subject)?.operands.includes(FIRST) ? { at, first: own, second: other } : { at, first: other, second: own },
  ];
}

function guardGap(terms: Terms, at: Node, test: Node, meansMissing: boolean): Gap[] {
  const tested = testedForPresence(test);
  // A test for truth also turns away false, 0 and the empty text.
  const canBeFalsy = (type: Type): boolean => (isPrimitive(type) ? !isMissing(type) : type.kind === 'unknown');
  const isForTruth = unwrap(test).type !== 'BinaryExpression';
  const isAnyTest = !tested || (isForTruth && membersOf(terms.file.types.typeOf(tested)).some(canBeFalsy));
  const gaps = gapAt(terms, at, test, (text) => {
    const { holds, fails } = conditionOf(terms.file, test, text);
    const isNegation = test.type === 'UnaryExpression';
    if (meansMissing) return isTest(test) ? holds : `!${fails}`;
    return isNegation ? `!${holds}` : fails;
  });
  return gaps.map((gap) => ({ ...gap, isAnyTest }));
}

function keyGap(terms: Terms, at: Node, side: Node | undefined): Gap[] {
  let key = side;
  while (key?.type === 'TSNonNullExpression' || key?.type === 'TSAsExpression') key = key.expression;
  if (!key) return [];
  const { file, subject } = terms;
  const term = terms.of(key);
  const isGuard = (node: Node): boolean =>
    'test' in node &&
    Boolean(node.test) &&
    terms.of(testedForPresence(firstOperand(node.test as Node)) ?? node) === term;
  const canBeMissing =
    file.some(key, isOptionalChain) ||
    sparseLookupsIn(file, subject.fn).has(resolve(file, key)) ||
    membersOf(file.types.typeOf(key)).some(isMissing);
  if (!canBeMissing || file.some(subject.fn.body, isGuard)) return [];
  return gapAt(terms, at, key, (text) => `${text} == null`);
}

function firstOperand(test: Node): Node {
  let node = test;
  while (node.type === 'LogicalExpression') node = node.left;
  return node;
}

function gapsIn(terms: Terms): Gap[] {
  const { decisions, results } = decisionsOf(terms);
  const asked = new Set(
    decisions
      .filter(({ test, then }) => test.kind === 'single' && literalSign(then) !== 0)
      .map(({ node }) => questionOf(terms, node.test)),
  );
  // After `a.flag !== b.flag`, a test of one flag says which is which.
  for (const { test } of decisions) if (test.kind === 'equality') asked.add(test.key);
  const isNew = (question: Term): boolean => !asked.has(question) && Boolean(asked.add(question));
  const guard = (at: Node, test: Node, meansMissing: boolean): Gap[] =>
    isNew(questionOf(terms, test)) ? guardGap(terms, at, test, meansMissing) : [];
  const inDecisions = decisions.flatMap(({ node, test, then }): Gap[] => {
    const skips = literalSign(then) === 0 || then?.type === 'ContinueStatement';
    if (test.kind === 'single') return skips ? guard(node, node.test, true) : [];
    if (test.kind === 'relation')
      return isNew(measuredBy(terms, '<', [test.key])) ? keyGap(terms, node, test.node.left) : [];
    const isNegated = node.test.type === 'UnaryExpression' && node.test.operator === '!';
    const pair = node.test.type === 'UnaryExpression' ? node.test.argument : node.test;
    if (pair.type !== 'LogicalExpression' || !areMirroredTests(terms, pair.left, pair.right)) return [];
    const isEither = (pair.operator === '||') !== isNegated;
    return isEither === skips ? guard(node, pair.left, pair.operator === '||') : [];
  });
  const inResults = results.flatMap((result): Gap[] => {
    if (result.type === 'LogicalExpression' && differenceOf(terms, result.right))
      return guard(result, firstOperand(result), false);
    const whole = result.parent?.type === 'ChainExpression' ? result.parent : result;
    const at = whole.parent?.type === 'LogicalExpression' && whole.parent.operator === '??' ? whole.parent : whole;
    const call = asMethodCall(result);
    const isOptional = call && isOptionalChain(call.call.callee);
    return keyGap(terms, at, isOptional ? call.receiver : differenceOf(terms, result)?.[0]);
  });
  return [...inDecisions, ...inResults];
}

function separating(terms: Terms, gaps: readonly Gap[], place: Place): Edit[] {
  const { file } = terms;
  return gaps.flatMap(({ at, first, second }): Edit[] => {
    const [later, earlier] = place === 'last' ? [first, second] : [second, first];
    if (at.type === 'IfStatement') {
      const grouped = (test: string): string => (test.includes(' ') ? `(${test})` : test);
      const guard = `if (${grouped(first)} !== ${grouped(second)}) return ${later} ? 1 : -1`;
      return precede(file, at, [guard]) ?? [insertAt(at.range[0], `${guard}; else `)];
    }
    const rest = asOperand(file, at, '||');
    const { text } = replaceExpression(file, at, `Number(${later}) - Number(${earlier}) || ${rest}`, '||');
    // Two insertions leave room for other edits within the expression.
    const start = text.lastIndexOf(file.textOf(at));
    return [
      insertAt(at.range[0], text.slice(0, start)),
      insertAt(at.range[1], text.slice(start + file.textOf(at).length)),
    ];
  });
}

/** The tests by which `placeMissing` sets values apart, unless they only ask whether a value is missing. */
export function testSetApart(terms: Terms): string | undefined {
  const gaps = gapsIn(terms);
  return gaps.some(({ isAnyTest }) => isAnyTest)
    ? [...new Set(gaps.map(({ first }) => first))].join('` or `')
    : undefined;
}

/** Gives missing values a place of their own. Two of them go on to the code that was there. */
export function placeMissing(terms: Terms, place: Place): Edit[] {
  return separating(terms, gapsIn(terms), place);
}

/** Keeps text apart from numbers, since `<` finds a word neither less nor greater than a number. */
export function placeText(terms: Terms, place: Place): Edit[] {
  const { file } = terms;
  const seen = new Set<Term>();
  const gaps = decisionsOf(terms).decisions.flatMap(({ node, test }) => {
    if (test.kind !== 'relation' || seen.has(test.key)) return [];
    seen.add(test.key);
    const kinds = membersOf(file.types.typeOf(test.node.left)).map(({ kind }) => kind);
    if (!kinds.includes('string') || !kinds.includes('number')) return [];
    return gapAt(terms, node, test.node.left, (text) => `typeof ${text} === ${stringLiteral(file, 'string')}`);
  });
  return separating(terms, gaps, place);
}
