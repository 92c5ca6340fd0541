import { isTypeScript } from '../../edits/module-format.js';
import { firstWhere } from '../../syntax/first-where.js';
import { enclosingFunction } from '../../syntax/functions.js';
import type { Operation } from '../../syntax/node-index.js';
import { calleeOf, isNullish, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Two values that the code tests for equality: by an operator, `Object.is` or a `case`. */
export interface Pair {
  /** What to underline. */
  readonly node: Node;
  readonly left: Node;
  readonly right: Node;
  readonly isLoose: boolean;
}

const MAX_STEPS = 16;

/** The pairs of a file, but for the tests against null, undefined and the name of a type. */
export const pairsIn = once((file: LintedFile): readonly Pair[] => {
  const pairs: Pair[] = [];
  const add = (node: Node, left: Node, right: Node, isLoose: boolean): void => {
    const namesType = left.type === 'UnaryExpression' && left.operator === 'typeof';
    if (!namesType && !isNullish(right) && !isNullish(left)) pairs.push({ node, left, right, isLoose });
  };
  for (const { node, left, right } of file.index.equalityTests) add(node, left, right, node.operator.length === 2);
  for (const node of file.callsNamed('is')) {
    const [left, right] = node.arguments;
    if (left && right && file.globalName(calleeOf(node)) === 'Object.is') add(node, left, right, false);
  }
  for (const { discriminant, cases } of file.nodes('SwitchStatement'))
    for (const { test } of cases) if (test) add(test, discriminant, test, false);
  return pairs;
});

/** An expression and what it is read from, back through members, calls, casts and constants with no annotation. */
function stepsBehind(file: LintedFile, expression: Node): Node[] {
  const steps: Node[] = [];
  for (let node: Node | undefined = expression; node && steps.length < MAX_STEPS;) {
    steps.push(node);
    if (node.type === 'MemberExpression') node = node.object;
    else if (node.type === 'CallExpression') node = node.callee;
    else if (node.type === 'Identifier') {
      const variable = file.variableOf(node);
      const [declared] = variable?.identifiers ?? [];
      if (declared?.typeAnnotation) return [...steps, declared];
      node = variable && constantValue(variable);
    } else node = unwrap(node) !== node && 'expression' in node ? (node.expression as Node) : undefined;
  }
  return steps;
}

/** Whether a cast or the annotation of a variable hides an expression from the compiler. It loads no import. */
export function isBehindAny(file: LintedFile, expression: Node): boolean {
  return stepsBehind(file, expression).some((step) => {
    const written = 'typeAnnotation' in step ? step.typeAnnotation : undefined;
    const type = written?.type === 'TSTypeAnnotation' ? written.typeAnnotation : written;
    return type?.type === 'TSAnyKeyword' || type?.type === 'TSUnknownKeyword';
  });
}

/** Like `isBehindAny`, but a field or a result that is declared so counts too. */
function isHiddenFromCompiler(file: LintedFile, expression: Node): boolean {
  return stepsBehind(file, expression).some((step) => {
    const type = file.types.evidentTypeOf(step);
    return type.kind === 'unknown' && type.declared !== undefined;
  });
}

/** Whether `tsc` sees the types of all these operands, and so reports itself that they have no overlap. */
export function isLeftToCompiler(file: LintedFile, ...operands: readonly Node[]): boolean {
  return isTypeScript(file) && !operands.some((operand) => isHiddenFromCompiler(file, operand));
}

const spellsAny = once(({ text }: LintedFile): boolean => /\b(any|unknown)\b/.test(text));

/** A quick test that `isLeftToCompiler` holds throughout a file. */
export function isAllLeftToCompiler(file: LintedFile): boolean {
  return isTypeScript(file) && !spellsAny(file);
}

const MAX_NEIGHBOURS = 8;

/** The other equality tests of a node's function that are nearest to it. */
export function testsNear(file: LintedFile, node: Node): Operation[] {
  const tests = file.index.equalityTests;
  const low = firstWhere(tests, (test) => test.node.range[0] >= node.range[0]);
  const fn = enclosingFunction(node);
  return tests
    .slice(Math.max(0, low - MAX_NEIGHBOURS), low + MAX_NEIGHBOURS)
    .filter((test) => test.node !== node && enclosingFunction(test.node) === fn);
}

/** The whole condition that a test is a part of. */
export function conditionAround(test: Node): Node {
  let node = test;
  for (let step = 0; step < MAX_STEPS && node.parent?.type === 'LogicalExpression'; step++) node = node.parent;
  return node;
}

/** What a test compares an expression with, if that is one of its sides. */
export function sideFacing(file: LintedFile, { left, right }: Operation, expression: Node): Node | undefined {
  return isSameExpression(file, left, expression)
    ? right
    : isSameExpression(file, right, expression)
      ? left
      : undefined;
}
