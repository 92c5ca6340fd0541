import { enclosingFunction, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, contains, isFunction, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';
import { listBehind } from '../../flow/fresh-values.js';
import { placeOf } from '../../flow/places.js';

/** A test of whether two expressions are one object. */
export interface IdentityTest {
  readonly node: Node;
  readonly left: Node;
  readonly right: Node;
  readonly negated: boolean;
}

const MAX_CONTEXT = 4000;
const COMPARES_CONTENTS = /equal|equiv|same|compare|match|^(eq|cmp|every|some)$/i;
const PICKS = /^(clamp|min|max|earlie(r|st)|late(r|st))/;
const ASSERTION = /^(expect|assert\w*|t)\b/;
const RENDER_INPUT =
  /\b((prev|previous|next|old|new|last)(Props|State)|this\.(props|state)|(previous|current)Value)\b|[rR]ef\.current\b/;
const EARLIER_VALUE = /(^|\.)[_#]?(prev|previous|old|last|cached)([A-Z_.]|$)/;

/** A test may well assert that a copy is another object. */
export function isAsserted(file: LintedFile, node: Node): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type === 'UnaryExpression' || parent?.type === 'BinaryExpression') return isAsserted(file, parent);
  return parent?.type === 'CallExpression' && ASSERTION.test(file.textOf(parent.callee));
}

/** The function around a node, or as much of it as is cheap to read. */
function contextOf(node: Node): Node {
  let context = node;
  while (!isFunction(context) && context.parent && context.parent.range[1] - context.parent.range[0] < MAX_CONTEXT) {
    context = context.parent;
  }
  return context;
}

function plainText(file: LintedFile, node: Node): string {
  return file.textOf(unwrap(node)).replace(/[?!](?=\.)|\s/g, '');
}

function mentions(file: LintedFile, root: Node, operand: Node, followsVariables = true): boolean {
  const { type } = unwrap(operand);
  const text = plainText(file, operand);
  let found = false;
  file.walk(root, (node) => {
    found ||= node.type === type && plainText(file, node) === text;
    const value = followsVariables && node.type === 'Identifier' ? resolve(file, node) : node;
    if (value !== node && value.range[1] - value.range[0] < 200) found ||= mentions(file, value, operand, false);
    return !found;
  });
  return found;
}

/** Whether the code around also compares the contents, so that this test is a fast path or handles missing values. */
export function isBackedByContents(file: LintedFile, { node, left, right, negated }: IdentityTest): boolean {
  const operands = [left, right].map((operand) => plainText(file, operand));
  let compares = false;
  let orderings = 0;
  file.walk(contextOf(node), (other) => {
    if (other === node || compares) return false;
    const isCall = other.type === 'CallExpression' && COMPARES_CONTENTS.test(lastName(calleeOf(other)) ?? '');
    const operator = other.type === 'BinaryExpression' ? other.operator : '';
    if (!isCall && !/^([=!]==?|[<>]=?|-)$/.test(operator)) return true;
    const surrounds = other.range[0] <= node.range[0] && node.range[1] <= other.range[1];
    if (surrounds || !mentions(file, other, left) || !mentions(file, other, right)) return true;
    if (other.type !== 'BinaryExpression') compares = true;
    else if (/^[=!]/.test(operator)) compares = !operands.includes(plainText(file, other.left));
    else if (operator === '-') orderings += 2;
    // A distance tested against a tolerance compares the contents too.
    else orderings += mentions(file, other.left, left) && mentions(file, other.left, right) ? 2 : 1;
    return true;
  });
  // `if (a !== b) return a - b` skips the next tie-break for equal values, so an ordering excuses only `===`.
  return compares || (!negated && orderings >= 2);
}

/** Whether it is `if (a === b) return true` with more to follow. */
export function isEarlySuccess(file: LintedFile, { node, negated }: IdentityTest): boolean {
  const statement = node.parent;
  if (negated || statement?.type !== 'IfStatement' || statement.parent !== enclosingFunction(node)?.body) return false;
  const rest = file.text.slice(statement.consequent.range[1], statement.consequent.range[1] + 40);
  return (
    /^\{?\s*return true\b/.test(file.textOf(statement.consequent)) && !/^\s*(else\s*\{?\s*)?return false/.test(rest)
  );
}

/** A shared constant stands for itself: a program stores that very object to mean "none" or "not yet". */
export function isSentinel(file: LintedFile, operand: Node): boolean {
  const node = unwrap(operand);
  if (/^[_#]*[A-Z][A-Z\d_]+$/.test(lastName(node) ?? '')) return true;
  if (node.type === 'MemberExpression')
    return node.object.type === 'Identifier' && /^[A-Z]/.test(node.object.name) && !node.computed;
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  if (!variable) return false;
  const isOuter = variable.scope.variableScope.block.type === 'Program' && enclosingFunction(node) !== undefined;
  return variable.defs[0]?.type === 'ImportBinding' || (isOuter && resolve(file, node) !== node);
}

/** The list that a variable was taken from, by a loop, a callback, `find` or `reduce`. */
export function listPickedFrom(file: LintedFile, operand: Node): string | undefined {
  const [value, another] = placeOf(file, operand)?.values ?? [];
  if (!value || another) return undefined;
  const method = asMethodCall(value);
  const list = method && /^(find(Last)?|reduce)$/.test(method.name) ? method.receiver : listBehind(value);
  return list && plainText(file, list);
}

function picksAnArgument(file: LintedFile, call: Call): boolean {
  const fn = functionOf(file, calleeOf(call));
  if (!fn) return PICKS.test(lastName(calleeOf(call)) ?? '');
  const isParameter = (node: Node): boolean =>
    node.type === 'ConditionalExpression'
      ? isParameter(node.consequent) || isParameter(node.alternate)
      : node.type === 'Identifier' && file.variableOf(node)?.defs[0]?.node === fn;
  return returnedBy(file, fn).some(isParameter);
}

function isChosenFrom(file: LintedFile, chosen: Node, candidate: Node): boolean {
  const optionsIn = (node: Node): readonly Node[] => {
    if (node.type === 'CallExpression') return picksAnArgument(file, node) ? node.arguments : [];
    if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
    if (node.type === 'LogicalExpression') return [node.left, node.right];
    return node.range[0] < chosen.range[0] ? [node] : [];
  };
  const values = unwrap(chosen).type === 'Identifier' ? (placeOf(file, chosen)?.values ?? []) : [];
  return values
    .slice(0, 20)
    .some((value) => optionsIn(unwrap(value)).some((option) => plainText(file, option) === plainText(file, candidate)));
}

/** Whether the test asks which object this is: one operand was chosen from the other, or both from one list. */
export function asksWhichOne(file: LintedFile, { left, right }: IdentityTest): boolean {
  if (isChosenFrom(file, left, right) || isChosenFrom(file, right, left)) return true;
  const list = listPickedFrom(file, left);
  return list !== undefined && list === listPickedFrom(file, right);
}

/** UI frameworks compare props and state by reference on purpose. */
export function comparesRenders(file: LintedFile, { left, right }: IdentityTest): boolean {
  return [left, right].some((operand) => RENDER_INPUT.test(file.textOf(resolve(file, operand))));
}

/** Whether it is `if (current !== next)`, and the branch then stores `next` or hands it on. */
export function guardsUpdate(file: LintedFile, { node, negated }: IdentityTest, next: Node): boolean {
  const variable = next.type === 'Identifier' && negated ? file.variableOf(next) : undefined;
  if (!variable) return false;
  let test = node;
  while (test.parent?.type === 'LogicalExpression') test = test.parent;
  const branch = test.parent?.type === 'IfStatement' ? test.parent.consequent : test;
  return readsOf(variable).some(
    (read) => contains(branch, read) && /^(Assignment|Call)Expression$/.test(read.parent?.type ?? ''),
  );
}

/** Whether the test seems to ask if a value was replaced, where a needless "yes" costs only time. */
export function detectsChange(file: LintedFile, { node, left, right }: IdentityTest): boolean {
  const operands = [left, right].map((operand) => plainText(file, operand));
  let stores = operands.some((text) => EARLIER_VALUE.test(text));
  file.walk(contextOf(node), (other) => {
    stores ||=
      other.type === 'AssignmentExpression' &&
      [other.left, other.right].every((side) => operands.includes(plainText(file, side)));
    return !stores;
  });
  return stores;
}
