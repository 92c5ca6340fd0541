import { calledFunction, callersOf } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { receivesValue } from '../../flow/edges.js';
import { LIST, isNode } from '../../flow/graph.js';
import type { Edge, EdgeKind } from '../../flow/graph.js';
import { methodCalledOn } from '../../flow/origins.js';
import { pathTo, walkFlow } from '../../flow/walk.js';
import type { Step } from '../../flow/walk.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { keySourceOf } from '../../knowledge/ordering-helpers.js';
import type { KeySource } from '../../knowledge/ordering-helpers.js';
import { TESTS_TYPE } from '../../knowledge/vocabulary/flow.js';
import { MAY_ORDER } from '../../knowledge/vocabulary/sorts.js';
import { enclosingFunction, nameNodeOf, parametersOf } from '../../syntax/functions.js';
import { importOf, modulesIn } from '../../syntax/imports.js';
import type { Operation } from '../../syntax/node-index.js';
import {
  calleeOf,
  isEqualityOperator,
  isFunction,
  isOrderOperator,
  lastName,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isPrimitive, membersOf } from '../../types/type.js';
import { argumentAsKey, elementsAsKeys, selectedKeysOf } from './helper-keys.js';
import type { Keys } from './helper-keys.js';
import type { Misorder } from './misorders.js';
import { mayBeObject, objectOrderingAt } from './object-orderings.js';

/** A call that hands objects with no number to a helper, which orders them with `<` or its like. */
export interface HelperOrdering extends Misorder {
  readonly call: Invocation;
  readonly argument: Node;
  readonly operator: string;
}

/** Without `result`: a walk does not tell one call from another, so it would come back out at all of them. */
const FOLLOWED: readonly EdgeKind[] = [
  'same',
  'branch',
  'argument',
  'handedBack',
  'element',
  'copy',
  'callback',
  'field',
];
const MAX_STEPS = 200;
/** How many helpers may lie between a call and the test. */
const MAX_DEPTH = 3;

/** Edges that hold for this question: into the parameters of a comparator or a fold, and from a name to its field. */
function guessesFrom(file: LintedFile, { point, inside }: Step, keys: Keys): Edge[] {
  if (!isNode(point)) return [];
  const outer = withWrappers(point);
  const { parent } = outer;
  if (keys.isPath && parent?.type === 'MemberExpression' && parent.computed && parent.property === outer)
    return [{ kind: 'same', from: point, to: parent }];
  const method = inside.length > 0 ? methodCalledOn(point) : undefined;
  const callback = method && methodDoes(method.name, 'takesComparator', 'folds') ? method.call.arguments[0] : undefined;
  if (!isFunction(callback) || method?.call.arguments.length !== 1) return [];
  return parametersOf(callback)
    .slice(0, 2)
    .map((to) => ({ kind: 'element', from: point, to, outOf: LIST }));
}

/** Whether a helper asks what a value is, or converts it. It may then spare objects the test. */
function isExamined(file: LintedFile, { point, inside, isEnd }: Step): boolean {
  if (!isNode(point) || inside.length > 0 || receivesValue(file, point)) return false;
  const outer = withWrappers(point);
  const { parent } = outer;
  switch (parent?.type) {
    case 'BinaryExpression':
      return !isOrderOperator(parent.operator) && !isEqualityOperator(parent.operator);
    case 'UnaryExpression':
      return parent.operator !== '!';
    case 'MemberExpression':
      return parent.object === outer;
    case 'CallExpression':
    case 'NewExpression':
      return isEnd || isTypeTest(parent);
    default:
      return false;
  }
}

function isTypeTest(call: Invocation): boolean {
  return TESTS_TYPE.prefixes(lastName(call.callee));
}

/** The expressions in a helper that hold the keys, or none if it examines them. */
function holdersOf(file: LintedFile, argument: Node, keys: Keys): Node[] {
  const { steps, isCutShort } = walkFlow(file, argument, {
    direction: 'forward',
    follows: FOLLOWED,
    inside: keys.inside,
    // Only a callback that is written in place gives its result to one known call.
    accepts: ({ into, to }) =>
      into?.kind !== 'function' || (isNode(to) && isFunction(to) && nameNodeOf(to) === undefined),
    guesses: (step) => guessesFrom(file, step, keys),
    maxSteps: MAX_STEPS,
  });
  const isKey = (step: Step): boolean =>
    !keys.isPath ||
    pathTo(step).some(
      ({ point, previous }) => point.type === 'MemberExpression' && previous?.point === unwrap(point.property),
    );
  const held = steps.slice(1).filter(isKey);
  if (isCutShort || held.some((step) => isExamined(file, step))) return [];
  return held.flatMap(({ point, inside }) => (isNode(point) && inside.length === 0 ? point : []));
}

function orderTestOf(operand: Node): Operation | undefined {
  const node = withWrappers(operand).parent;
  return node?.type === 'BinaryExpression' && isOrderOperator(node.operator)
    ? { node, left: node.left, right: node.right }
    : undefined;
}

function throughOwnHelper(file: LintedFile, call: Invocation): HelperOrdering | undefined {
  const given = new Map<Node, { argument: Node; misorder: Misorder }>();
  for (const argument of call.arguments) {
    const selected = selectedKeysOf(file, call, argument);
    const candidates = selected
      ? [selected]
      : mayBeObject(argument)
        ? [argumentAsKey(file, argument), elementsAsKeys(file, argument)]
        : [];
    for (const keys of candidates) {
      const operands = holdersOf(file, argument, keys).filter(orderTestOf);
      const misorder = operands.length > 0 ? keys.misorder() : undefined;
      if (misorder) for (const operand of operands) given.set(operand, { argument, misorder });
    }
  }
  for (const [operand, { argument, misorder }] of given) {
    const test = orderTestOf(operand);
    if (!test || !given.has(unwrap(test.left)) || !given.has(unwrap(test.right))) continue;
    // A helper that is declared for such objects is at fault itself.
    if (objectOrderingAt(file, test)?.against !== 'object')
      return { ...misorder, call, argument, operator: test.node.operator };
  }
  return undefined;
}

function throughLibrary(file: LintedFile, call: Invocation, source: KeySource): HelperOrdering | undefined {
  const found = (argument: Node, keys: Keys | undefined): HelperOrdering | undefined => {
    const misorder = keys?.misorder();
    return misorder && { ...misorder, call, argument, operator: '<' };
  };
  const [first, second] = call.arguments;
  if (!first) return undefined;
  if (source === 'elements') return found(first, elementsAsKeys(file, first));
  if (source === 'arguments')
    return second && argumentAsKey(file, second).misorder() && found(first, argumentAsKey(file, first));
  const selectors = call.arguments.flatMap((each) =>
    source === 'criteria' && each.type === 'ArrayExpression' ? each.elements : [each],
  );
  return selectors.flatMap((selector) => (selector && found(selector, selectedKeysOf(file, call, selector))) ?? [])[0];
}

/** Whether a test's operands can be anything, as they can in a generic or an untyped helper. */
function isOpenTest(file: LintedFile, { left, right }: Operation): boolean {
  const isOpen = (operand: Node): boolean => !membersOf(file.types.evidentTypeOf(operand)).every(isPrimitive);
  return mayBeObject(left) && mayBeObject(right) && isOpen(left) && isOpen(right);
}

/** The calls of the file's functions that hold an open test, and of those that call them. */
function callsOfOwnHelpers(file: LintedFile): Set<Invocation> {
  const calls = new Set<Invocation>();
  const helpers = new Set<FunctionNode>();
  let inner: Node[] = file.index.orderTests.filter((test) => isOpenTest(file, test)).map(({ node }) => node);
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const outer: Invocation[] = [];
    for (const node of inner) {
      for (let fn = enclosingFunction(node); fn && !helpers.has(fn); fn = enclosingFunction(fn)) {
        helpers.add(fn);
        if (fn.params.length > 0) for (const call of callersOf(file, fn).calls) outer.push(call);
      }
    }
    for (const call of outer) calls.add(call);
    inner = outer;
  }
  return calls;
}

/** Whether a call looks enough like an ordering to be worth loading its module. */
function mayOrder(call: Call, name: string): boolean {
  const isSelector = (node: Node): boolean =>
    isFunction(node) &&
    node.params.length === 1 &&
    node.body.type !== 'BlockStatement' &&
    ['MemberExpression', 'ArrayExpression'].includes(unwrap(node.body).type);
  return call.arguments.length > 0 && (call.arguments.some(isSelector) || MAY_ORDER.isIn(name));
}

export function* helperOrderingsIn(file: LintedFile): Generator<HelperOrdering> {
  const calls = callsOfOwnHelpers(file);
  for (const [name, named] of modulesIn(file).size > 0 ? file.index.callsByName : []) {
    for (const call of named) {
      const imported = mayOrder(call, name) ? importOf(file, calleeOf(call)) : undefined;
      const source = imported && keySourceOf(imported);
      const found = source && throughLibrary(file, call, source);
      if (found) yield found;
      else if (imported && !source && calledFunction(file, call)) calls.add(call);
    }
  }
  for (const call of calls) {
    const found = throughOwnHelper(file, call);
    if (found) yield found;
  }
}
