import { mayHaveSideEffects } from '../../edits/expressions.js';
import type { Level } from '../../evidence/levels.js';
import { getterAt } from '../../flow/callers.js';
import { iterationOf } from '../../flow/escapes.js';
import { freshOriginOf } from '../../flow/fresh-values.js';
import { standardResultOf } from '../../flow/made-kinds.js';
import { placeNamedBy } from '../../flow/places.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { LABEL_END } from '../../knowledge/vocabulary/impossible.js';
import { VERSION } from '../../knowledge/vocabulary/roles.js';
import { enclosingFunction, parameterName, soleResult } from '../../syntax/functions.js';
import type { Operation } from '../../syntax/node-index.js';
import { asMethodCall, contains, lastName, memberName, overlap, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { readsNamed, readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';
import { deadComparisonsOf } from '../comparing/dead-comparisons.js';
import { isAsserted } from '../references/identity-intent.js';
import { conditionAround, pairsIn, sideFacing, testsNear } from './operand-pairs.js';
import { equalsCallsIn } from './unrelated-equals.js';

/** A value that is compared with itself, or tested twice, outside what no-dead-comparison reports. */
export interface SelfComparison {
  readonly node: Node;
  /** The later of the two, which is taken to be the slip. */
  readonly side: Node;
  /** The part of it to replace, and what the code nearby suggests in its place. */
  readonly meant: { readonly part: Node; readonly text: string } | undefined;
  readonly isRepeatedTest?: boolean;
  readonly level: Level;
}

const MAX_STEPS = 16;

/** The steps of `a.b.c.trim()` from its end to its root, if it only reads properties and calls standard methods. */
function stepsOf(file: LintedFile, expression: Node): Node[] | undefined {
  const steps: Node[] = [];
  for (let node = unwrap(expression); steps.length < MAX_STEPS;) {
    steps.push(node);
    const method = asMethodCall(node);
    if (method && standardResultOf(method.name) && method.call.arguments.length === 0) node = unwrap(method.receiver);
    else if (node.type === 'MemberExpression' && !mayHaveSideEffects(file, node.property)) node = unwrap(node.object);
    else return node.type === 'Identifier' || node.type === 'ThisExpression' ? steps : undefined;
  }
  return undefined;
}

function mayVary(file: LintedFile, step: Node): boolean {
  const getter = step.type === 'MemberExpression' ? getterAt(placeNamedBy(file, step)) : undefined;
  return !!getter && (mayHaveSideEffects(file, getter.body) || !!freshOriginOf(file, step));
}

function isReportedAsDead(file: LintedFile, node: Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn))
    if (deadComparisonsOf(file, fn).some((dead) => overlap(dead.node.range, node.range))) return true;
  return false;
}

/** Whether a name is the parameter of an array callback, and hides a variable that nothing else then reads. */
function hidesVariable(file: LintedFile, root: Node, side: Node): boolean {
  const definition = root.type === 'Identifier' ? file.variableOf(root)?.defs[0] : undefined;
  const iteration = definition?.type === 'Parameter' ? iterationOf(definition.node) : undefined;
  const hidden = iteration && file.lookUp(lastName(root) ?? '', iteration);
  // `(n) => n === n` is the usual filter for NaN, whatever is named `n` around it.
  return !!hidden && (side !== root || readsOf(hidden).length === 0);
}

/** The object whose other fields the tests nearby compare with those of the side's owner, or else a namesake of the field. */
function counterpartOf(file: LintedFile, steps: readonly Node[], near: readonly Operation[]): SelfComparison['meant'] {
  const fields = steps.filter((step) => step.type === 'MemberExpression');
  for (const { object } of fields)
    for (const test of near) {
      const [left, right] = [unwrap(test.left), unwrap(test.right)];
      if (
        left.type !== 'MemberExpression' ||
        right.type !== 'MemberExpression' ||
        memberName(left) !== memberName(right)
      )
        continue;
      const other = sideFacing(file, { ...test, left: left.object, right: right.object }, object);
      const root = other && stepsOf(file, other)?.at(-1);
      const isInScope = root?.type !== 'Identifier' || file.lookUp(root.name, object) === file.variableOf(root);
      if (other && root && isInScope && !isSameExpression(file, other, object))
        return { part: object, text: file.textOf(other) };
    }
  const [field] = fields;
  const name = field && memberName(field);
  const namesake = field && name !== undefined ? file.lookUp(name, field) : undefined;
  const isUnread = namesake?.defs[0]?.type === 'Parameter' && readsOf(namesake).length === 0;
  return field && isUnread ? { part: field, text: namesake.name } : undefined;
}

function isOnlyTestedForTruth({ parent }: Node): boolean {
  return parent?.type === 'LogicalExpression' || (parent?.type === 'UnaryExpression' && parent.operator === '!');
}

/** `a.x === b.x || (a.x !== a.x && b.x !== b.x)` and `typeof a.x === 'number' && a.x === a.x` look at the value again. */
function isTestedAgain(file: LintedFile, node: Node, side: Node, near: readonly Operation[]): boolean {
  const isAnotherUse = (each: Node): boolean =>
    !contains(node, each) &&
    each.type === side.type &&
    !isOnlyTestedForTruth(each) &&
    isSameExpression(file, each, side);
  const isTwinTest = ({ left, right }: Operation): boolean =>
    lastName(left) === lastName(side) && !isSameExpression(file, left, side) && isSameExpression(file, left, right);
  const condition = conditionAround(node);
  return (
    near.some(isTwinTest) ||
    file.some(condition.parent?.type === 'ConditionalExpression' ? condition.parent : condition, isAnotherUse)
  );
}

/** Whether the function takes an old or a new value, as `prevProps`, and compares it with nothing else. */
function ignoresOtherVersion(file: LintedFile, node: Node): boolean {
  const parameters = enclosingFunction(node)?.params ?? [];
  return parameters.some(
    (parameter) =>
      VERSION.prefixes(lastName(parameter)) && readsNamed(file, parameter).every((read) => contains(node, read)),
  );
}

/** Whether a test is all that the callback of a `find` does. Nobody searches for the first item that is not NaN so. */
function isSearchTest(node: Node): boolean {
  const fn = enclosingFunction(node);
  const iteration = fn && soleResult(fn) === node ? iterationOf(fn) : undefined;
  return methodDoes(iteration && asMethodCall(iteration)?.name, 'givesElement', 'givesPosition');
}

function selfComparisonOf(
  file: LintedFile,
  node: Node,
  left: Node,
  right: Node,
  operator?: string,
): SelfComparison | undefined {
  const [first, side] = [unwrap(left), unwrap(right)];
  if (first.type !== side.type || side.type === 'Literal') return undefined;
  const lastNameOf = (each: Node): string | undefined => lastName(each.type === 'CallExpression' ? each.callee : each);
  const startsAlike =
    first.type !== 'MemberExpression' || lastName(first.object) === lastName((side as typeof first).object);
  if (lastNameOf(first) !== lastNameOf(side) || !startsAlike) return undefined;
  const steps = stepsOf(file, side);
  if (!steps || !isSameExpression(file, first, side) || steps.some((step) => mayVary(file, step))) return undefined;
  if (isAsserted(node) || isReportedAsDead(file, node)) return undefined;
  const near = testsNear(file, node);
  const found = { node, side, meant: counterpartOf(file, steps, near), level: 'certain' } as const;
  const hides = hidesVariable(file, steps.at(-1) as Node, side);
  const kinds = membersOf(file.types.typeOf(side)).map(({ kind }) => kind);
  const mayBeNaN = kinds.includes('number') || kinds.includes('unknown');

  if (side.type !== 'MemberExpression' && side.type !== 'CallExpression' && !hides) return undefined;
  if (!mayBeNaN || operator === undefined || operator === '<' || operator === '>') return found;
  if (isTestedAgain(file, node, side, near)) return undefined;
  const isDeclaredNumber = kinds.includes('number');
  if (found.meant || hides || LABEL_END.ends(lastName(side))) return found;
  if (!isDeclaredNumber && ignoresOtherVersion(file, node)) return found;
  const isNegated = operator.startsWith('!');
  if (!isNegated && isSearchTest(node)) return found;
  // With nothing to show a slip, `!==` and any test of a number are taken for tests for NaN.
  return isNegated || isDeclaredNumber ? undefined : { ...found, level: 'likely' };
}

export function selfComparisonsIn(file: LintedFile): SelfComparison[] {
  const found: SelfComparison[] = [];
  const add = (node: Node, left: Node, right: Node): void => {
    const each =
      right.type !== 'Literal' &&
      selfComparisonOf(file, node, left, right, node.type === 'BinaryExpression' ? node.operator : undefined);
    if (each) found.push(each);
  };
  for (const { node, left, right } of pairsIn(file)) add(node, left, right);
  for (const { node, left, right } of file.index.orderTests) add(node, left, right);
  for (const { method, argument } of equalsCallsIn(file)) add(method.call, method.receiver, argument);
  return found;
}

/** The parameter that a test of a type is about. */
function testedBy(test: Node): Node | undefined {
  if (test.type === 'CallExpression') return test.arguments[0];
  if (test.type !== 'BinaryExpression') return undefined;
  return test.left.type === 'UnaryExpression' && test.left.operator === 'typeof' ? test.left.argument : undefined;
}

/** `Array.isArray(a) && Array.isArray(a)` in a function of two values, where the second test was for the other. */
export function repeatedTestsIn(file: LintedFile): SelfComparison[] {
  const found: SelfComparison[] = [];
  const add = (test: Node): void => {
    const node = test.parent?.type === 'UnaryExpression' ? test.parent : test;
    const chain = node.parent;
    if (chain?.type !== 'LogicalExpression' || chain.right !== node) return;
    const earlier =
      chain.left.type === 'LogicalExpression' && chain.left.operator === chain.operator ? chain.left.right : chain.left;
    const side = testedBy(test);
    const twin = testedBy(earlier.type === 'UnaryExpression' ? earlier.argument : earlier);
    if (side?.type !== 'Identifier' || !twin || lastName(twin) !== side.name || !isSameExpression(file, earlier, node))
      return;
    const names = enclosingFunction(node)?.params.map(parameterName) ?? [];
    const text = names.length === 2 && names.includes(side.name) ? names.find((name) => name !== side.name) : undefined;
    if (text && !isReportedAsDead(file, node))
      found.push({ node, side, meant: { part: side, text }, isRepeatedTest: true, level: 'certain' });
  };
  for (const call of file.callsNamed('isArray')) add(call);
  for (const { node, left } of file.index.equalityTests) if (left.type === 'UnaryExpression') add(node);
  return found;
}
