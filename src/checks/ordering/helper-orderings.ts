import { calledFunction, callersOf } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { receiverIn, receivesValue } from '../../flow/edges.js';
import { functionOf } from '../../flow/function-values.js';
import { FUNCTION, LIST, isNode } from '../../flow/graph.js';
import type { Container, Edge, EdgeKind } from '../../flow/graph.js';
import { observedElementOf } from '../../flow/observed-elements.js';
import { methodCalledOn } from '../../flow/origins.js';
import { sortCalls } from '../../flow/sorts.js';
import { settledTypeOf } from '../../flow/value-types.js';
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
  memberName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isKind } from '../../types/type.js';
import { misorderOfArgument, misorderOfElements, misorderOfSelected } from './helper-keys.js';
import { misorderOf } from './misorders.js';
import type { Misorder } from './misorders.js';
import { objectOrderingAt } from './object-orderings.js';
import { isPlainPrimitive } from './operand-forms.js';

/** A call that hands objects with no number to a helper, which orders them with `<` or its like. */
export interface HelperOrdering extends Misorder {
  readonly call: Invocation;
  readonly argument: Node;
  readonly operator: string;
  /** Set where the helper is the comparator of a sort, and not what is called. */
  readonly comparator?: Node;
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

/** How a parameter hands keys to its function: as a callback's results, by a field's name, as itself, or in a list. */
type Handover = 'callback' | 'path' | 'itself' | 'list';

const INSIDE: Readonly<Record<Handover, readonly Container[]>> = {
  callback: [FUNCTION],
  path: [],
  itself: [],
  list: [LIST],
};

/** Edges that hold for this question: into the parameters of a comparator or a fold, and from a name to its field. */
function guessesFrom(file: LintedFile, { point, inside }: Step, handover: Handover): Edge[] {
  if (!isNode(point)) return [];
  const outer = withWrappers(point);
  const { parent } = outer;
  if (handover === 'path' && parent?.type === 'MemberExpression' && parent.computed && parent.property === outer)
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

/** Whether a value is given to an imported function that is not worth loading. */
function goesToOtherImport(file: LintedFile, value: Node): boolean {
  const outer = withWrappers(value);
  const call = outer.parent;
  if ((call?.type !== 'CallExpression' && call?.type !== 'NewExpression') || call.callee === outer) return false;
  return !MAY_ORDER.isIn(lastName(call.callee)) && importOf(file, call.callee) !== undefined;
}

/** The expressions in a helper that hold the keys, or none if it examines them. */
function holdersOf(file: LintedFile, parameter: Node, handover: Handover): Node[] {
  const { steps, isCutShort } = walkFlow(file, parameter, {
    direction: 'forward',
    follows: FOLLOWED,
    inside: INSIDE[handover],
    // Only a callback that is written in place gives its result to one known call.
    accepts: ({ into, to }) =>
      into?.kind !== 'function' || (isNode(to) && isFunction(to) && nameNodeOf(to) === undefined),
    stopsAt: ({ point }) => isNode(point) && goesToOtherImport(file, point),
    guesses: (step) => guessesFrom(file, step, handover),
    maxSteps: MAX_STEPS,
  });
  const isKey = (step: Step): boolean =>
    handover !== 'path' ||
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

const handoversOf = onceEach<LintedFile, Node, Map<Handover, Node[]>>(() => new Map());

/** The operands of order tests that get their values from a parameter. */
function operandsFrom(file: LintedFile, parameter: Node, handover: Handover): Node[] {
  const known = handoversOf(file, parameter);
  const operands = known.get(handover) ?? holdersOf(file, parameter, handover).filter(orderTestOf);
  known.set(handover, operands);
  return operands;
}

function possibleHandovers(file: LintedFile, argument: Node): Handover[] {
  if (stringValue(argument) !== undefined) return ['path'];
  if (isFunction(argument)) return ['callback'];
  return isPlainPrimitive(file, argument) ? [] : ['callback', 'itself', 'list'];
}

function misorderHandedOver(
  file: LintedFile,
  call: Invocation,
  argument: Node,
  handover: Handover,
): Misorder | undefined {
  if (handover === 'itself') return misorderOfArgument(file, argument);
  return handover === 'list' ? misorderOfElements(file, argument) : misorderOfSelected(file, call, argument);
}

/** Few arguments have a misorder. To ask costs less than to load and walk the helper, unless it is a compiler that answers. */
function handoversWorthFollowing(file: LintedFile, call: Invocation, argument: Node): Handover[] {
  return possibleHandovers(file, argument).filter(
    (handover) => file.types.hasChecker || misorderHandedOver(file, call, argument, handover),
  );
}

function throughOwnHelper(file: LintedFile, call: Invocation): HelperOrdering | undefined {
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const handovers = call.arguments.map((argument) => handoversWorthFollowing(file, call, argument));
  const fn = handovers.flat().length > 0 ? calledFunction(file, call) : undefined;
  if (!fn) return undefined;
  const given = new Map<Node, { argument: Node; misorder: Misorder }>();
  for (const [index, argument] of call.arguments.entries()) {
    const parameter = receiverIn(parametersOf(fn)[index]);
    if (!parameter) continue;
    for (const handover of handovers[index] ?? []) {
      const operands = operandsFrom(file, parameter, handover);
      const misorder = operands.length > 0 ? misorderHandedOver(file, call, argument, handover) : undefined;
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
  const found = (argument: Node, misorder: Misorder | undefined): HelperOrdering | undefined =>
    misorder && { ...misorder, call, argument, operator: '<' };
  const [first, second] = call.arguments;
  if (!first) return undefined;
  if (source === 'elements') return found(first, misorderOfElements(file, first));
  if (source === 'arguments')
    return second && misorderOfArgument(file, second) && found(first, misorderOfArgument(file, first));
  const selectors = call.arguments.flatMap((each) =>
    source === 'criteria' && each.type === 'ArrayExpression' ? each.elements : [each],
  );
  return selectors.flatMap(
    (selector) => (selector && found(selector, misorderOfSelected(file, call, selector))) ?? [],
  )[0];
}

/** Whether a test has the form of one in a generic helper: of two names, two calls, two entries or one field of two. */
function isOpenTest(file: LintedFile, test: Operation): boolean {
  const [left, right] = [unwrap(test.left), unwrap(test.right)];
  const [first, second] = [left, right].map((operand) => {
    const named = operand.type === 'CallExpression' ? operand.callee : operand;
    return named.type === 'MemberExpression' && !named.computed ? memberName(named) : undefined;
  });
  return first === second && !isPlainPrimitive(file, left) && !isPlainPrimitive(file, right);
}

function passesParameter(file: LintedFile, call: Invocation): boolean {
  return call.arguments.some(
    (each) => each.type === 'Identifier' && file.variableOf(each)?.defs[0]?.type === 'Parameter',
  );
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
    inner = outer.filter((call) => passesParameter(file, call));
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

/** A sort hands the elements of its list to a comparator, which may be written for any values and apply `<` to them. */
function throughComparator(file: LintedFile, { call, receiver }: MethodCall): HelperOrdering | undefined {
  const [argument, another] = call.arguments;
  const fn = argument && !another ? functionOf(file, argument) : undefined;
  const [first, second] = (fn ? parametersOf(fn) : []).map(receiverIn);
  if (!argument || first?.type !== 'Identifier' || second?.type !== 'Identifier') return undefined;
  const isOperand = (read: Node): boolean => orderTestOf(read) !== undefined;
  if (!readsNamed(file, first).some(isOperand)) return undefined;
  const others = operandsFrom(file, second, 'itself');
  const test = operandsFrom(file, first, 'itself')
    .map(orderTestOf)
    .find((each) => others.some((other) => orderTestOf(other)?.node === each?.node));
  if (!test || objectOrderingAt(file, test)?.against === 'object') return undefined;
  const isDeclared = !isKind(elementOf(settledTypeOf(file, receiver)), 'unknown');
  const misorder = isDeclared
    ? misorderOfElements(file, receiver)
    : misorderOf(file, observedElementOf(file, receiver));
  return misorder && { ...misorder, call, argument, operator: test.node.operator, comparator: argument };
}

export function* helperOrderingsIn(file: LintedFile): Generator<HelperOrdering> {
  for (const sort of sortCalls(file)) {
    const found = throughComparator(file, sort);
    if (found) yield found;
  }
  const calls = callsOfOwnHelpers(file);
  for (const [name, named] of modulesIn(file).size > 0 ? file.index.callsByName : []) {
    for (const call of named) {
      const imported = mayOrder(call, name) ? importOf(file, calleeOf(call)) : undefined;
      const source = imported && keySourceOf(imported);
      const found = source && throughLibrary(file, call, source);
      if (found) yield found;
      else if (imported && !source) calls.add(call);
    }
  }
  for (const call of calls) {
    const found = throughOwnHelper(file, call);
    if (found) yield found;
  }
}
