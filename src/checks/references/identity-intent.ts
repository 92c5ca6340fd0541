import { listBehind } from '../../flow/fresh-values.js';
import { isNode } from '../../flow/graph.js';
import { placeOf } from '../../flow/places.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { walkFlow } from '../../flow/walk.js';
import { methodDoes } from '../../knowledge/builtins.js';
import {
  ASSERTING,
  EARLIER_VALUE,
  PICKS_ARGUMENT,
  RENDER_BOX,
  RENDER_INPUT,
  TEST_CONTEXT,
} from '../../knowledge/vocabulary/references.js';
import { enclosingFunction, returnsAtOnce } from '../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isEqualityOperator,
  isFunction,
  lastName,
  memberName,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { onceEach } from '../../syntax/source.js';
import { readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** A test of whether two expressions are one object. */
export interface IdentityTest {
  readonly node: Node;
  readonly left: Node;
  readonly right: Node;
  readonly negated: boolean;
}

const MAX_CONTEXT_NODES = 800;
const MAX_ALIAS_NODES = 40;
const MAX_STEPS = 60;
const ORDERINGS: ReadonlySet<string> = new Set(['<', '<=', '>', '>=', '-']);

/** The number of nodes in a subtree, as far as any limit here needs it. */
const sizeOf = onceEach((file: LintedFile, root: Node): number => {
  let size = 0;
  file.some(root, () => ++size > MAX_CONTEXT_NODES);
  return size;
});

/** The name that `a.b().c` starts with. */
function firstNameOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === 'CallExpression') return firstNameOf(node.callee);
  return node.type === 'MemberExpression' ? firstNameOf(node.object) : lastName(node);
}

/** A test may well assert that a copy is another object. */
export function isAsserted(node: Node): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type === 'UnaryExpression' || parent?.type === 'BinaryExpression') return isAsserted(parent);
  const name = parent?.type === 'CallExpression' ? firstNameOf(parent) : undefined;
  return ASSERTING.starts(name) || TEST_CONTEXT.isWhole(name);
}

/** The function around a node, or as much of it as is cheap to read. */
function contextOf(file: LintedFile, node: Node): Node {
  let context = node;
  while (!isFunction(context) && context.parent && sizeOf(file, context.parent) <= MAX_CONTEXT_NODES) {
    context = context.parent;
  }
  return context;
}

/** Whether an expression holds an operand, itself or in the value of one of its variables. */
function mentions(file: LintedFile, root: Node, operand: Node): boolean {
  const isOperand = (node: Node): boolean => isSameExpression(file, node, operand);
  return file.some(root, (node) => {
    const value = node.type === 'Identifier' ? resolve(file, node) : node;
    return isOperand(node) || (value !== node && sizeOf(file, value) <= MAX_ALIAS_NODES && file.some(value, isOperand));
  });
}

function isOperandOf(file: LintedFile, { left, right }: IdentityTest, node: Node): boolean {
  return isSameExpression(file, node, left) || isSameExpression(file, node, right);
}

function mayCompareContents(file: LintedFile, call: Call): boolean {
  const name = lastName(calleeOf(call));
  return (
    name === 'every' ||
    name === 'some' ||
    nameSuggests(file, name, 'equality', 'faint') ||
    nameSuggests(file, name, 'order')
  );
}

/** Whether the code around also compares the contents, so that this test is a fast path or handles missing values. */
export function isBackedByContents(file: LintedFile, test: IdentityTest): boolean {
  const { node, left, right, negated } = test;
  const mentionsBoth = (other: Node): boolean =>
    !contains(other, node) && !contains(node, other) && mentions(file, other, left) && mentions(file, other, right);
  let orderings = 0;
  const compares = file.some(contextOf(file, node), (other) => {
    if (other.type === 'CallExpression') return mayCompareContents(file, other) && mentionsBoth(other);
    if (other.type !== 'BinaryExpression') return false;
    if (isEqualityOperator(other.operator)) return !isOperandOf(file, test, other.left) && mentionsBoth(other);
    // A distance, whether returned or tested against a tolerance, tells as much as `<` and `>` together.
    if (ORDERINGS.has(other.operator) && mentionsBoth(other))
      orderings += other.operator === '-' || mentionsBoth(other.left) ? 2 : 1;
    return false;
  });
  // `if (a !== b) return a - b` skips the next tie-break for equal values, so an ordering excuses only `===`.
  return compares || (!negated && orderings >= 2);
}

/** Whether it is `if (a === b) return true` with more to follow. */
export function isEarlySuccess({ node, negated }: IdentityTest): boolean {
  const statement = node.parent;
  const body = enclosingFunction(node)?.body;
  if (negated || statement?.type !== 'IfStatement' || statement.parent !== body || body.type !== 'BlockStatement')
    return false;
  const next = statement.alternate ?? body.body[body.body.indexOf(statement) + 1];
  return returnsAtOnce(statement.consequent, true) && !returnsAtOnce(next, false);
}

function hasOnlyCapitals(text: string): boolean {
  return text === text.toUpperCase() && text !== text.toLowerCase();
}

/** A shared constant stands for itself: a program stores that very object to mean "none" or "not yet". */
export function isSentinel(file: LintedFile, operand: Node): boolean {
  const node = unwrap(operand);
  const name = lastName(node) ?? '';
  if (name.length > 1 && hasOnlyCapitals(name)) return true;
  if (node.type === 'MemberExpression')
    return node.object.type === 'Identifier' && hasOnlyCapitals(node.object.name.charAt(0)) && !node.computed;
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  if (!variable) return false;
  const isOuter = variable.scope.variableScope.block.type === 'Program' && enclosingFunction(node) !== undefined;
  return variable.defs[0]?.type === 'ImportBinding' || (isOuter && resolve(file, node) !== node);
}

/** The list that a variable was taken from, by a loop, a callback, `find` or `reduce`. */
export function listPickedFrom(file: LintedFile, operand: Node): Node | undefined {
  const [value, another] = placeOf(file, operand)?.values ?? [];
  if (!value || another) return undefined;
  const method = asMethodCall(value);
  const picks =
    method &&
    (methodDoes(method.name, 'folds') ||
      (methodDoes(method.name, 'givesElement') && methodDoes(method.name, 'visitsElements')));
  return picks ? method.receiver : listBehind(value);
}

/** Whether a variable was given the value of an expression before it is read here, or may have been at any time by a choice. */
function isChosenFrom(file: LintedFile, chosen: Node, candidate: Node): boolean {
  if (unwrap(chosen).type !== 'Identifier') return false;
  const follows = ['same', 'branch', 'result', 'argument'] as const;
  return walkFlow(file, chosen, { direction: 'backward', follows, maxSteps: MAX_STEPS }).steps.some(
    ({ point, edge, isEnd }) => {
      if (!edge || !isNode(point)) return false;
      const picks = isEnd && point.type === 'CallExpression' && PICKS_ARGUMENT.starts(lastName(calleeOf(point)));
      if (picks) return point.arguments.some((option) => isSameExpression(file, option, candidate));
      return (edge.kind !== 'same' || point.range[0] < chosen.range[0]) && isSameExpression(file, point, candidate);
    },
  );
}

/** Whether the test asks which object this is: one operand was chosen from the other, or both from one list. */
export function asksWhichOne(file: LintedFile, { left, right }: IdentityTest): boolean {
  if (isChosenFrom(file, left, right) || isChosenFrom(file, right, left)) return true;
  const [first, second] = [listPickedFrom(file, left), listPickedFrom(file, right)];
  return !!first && !!second && isSameExpression(file, first, second);
}

function isRenderInput(node: Node): boolean {
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' && RENDER_INPUT.isWhole(node.name);
  const name = memberName(node);
  if (name === 'current') return RENDER_BOX.ends(lastName(node.object));
  return unwrap(node.object).type === 'ThisExpression' && (name === 'props' || name === 'state');
}

/** UI frameworks compare props and state by reference on purpose. */
export function comparesRenders(file: LintedFile, { left, right }: IdentityTest): boolean {
  return [left, right].some((operand) => file.some(resolve(file, operand), isRenderInput));
}

/** Whether it is `if (current !== next)`, and the branch then stores `next` or hands it on. */
export function guardsUpdate(file: LintedFile, { node, negated }: IdentityTest, next: Node): boolean {
  const variable = next.type === 'Identifier' && negated ? file.variableOf(next) : undefined;
  if (!variable) return false;
  let test = node;
  while (test.parent?.type === 'LogicalExpression') test = test.parent;
  const branch = test.parent?.type === 'IfStatement' ? test.parent.consequent : test;
  return readsOf(variable).some(
    (read) =>
      contains(branch, read) &&
      (read.parent?.type === 'AssignmentExpression' || read.parent?.type === 'CallExpression'),
  );
}

/** Whether the test seems to ask if a value was replaced, where a needless "yes" costs only time. */
export function detectsChange(file: LintedFile, test: IdentityTest): boolean {
  const namesEarlierValue = (node: Node): boolean => EARLIER_VALUE.starts(lastName(node));
  const storesOneInOther = (node: Node): boolean =>
    node.type === 'AssignmentExpression' && isOperandOf(file, test, node.left) && isOperandOf(file, test, node.right);
  return (
    [test.left, test.right].some((operand) => file.some(operand, namesEarlierValue)) ||
    file.some(contextOf(file, test.node), storesOneInOther)
  );
}

/** Whether the code around asks what kind of value an operand is, and so may deal with the objects apart. */
export function testsKindOfOperand(file: LintedFile, test: IdentityTest): boolean {
  return file.some(contextOf(file, test.node), (node) =>
    node.type === 'UnaryExpression'
      ? node.operator === 'typeof' && isOperandOf(file, test, node.argument)
      : node.type === 'BinaryExpression' && node.operator === 'instanceof' && isOperandOf(file, test, node.left),
  );
}
