import { isNullish, keyName, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { onceEach } from '../../syntax/source.js';
import { isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { BUDGETS } from '../budgets.js';
import { deleteReal, ownEntries } from '../real/properties.js';
import { Input } from '../samples/input.js';
import type { Primitive } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { assign, frameOf, readVariable } from './bindings.js';
import { evaluateCall, evaluateList, evaluateNew } from './calls.js';
import { capturedThis, importedValue } from './captured.js';
import { decide, isMissingValue, isTruthy, toNumber, toOperand, toText, tracedText, typeOf } from './conversions.js';
import { endsChain, isInstance, noteAssertion, noteIdentityTest, noteInlineGuard } from './guards.js';
import type { Machine } from './machine.js';
import { getComputed, getProperty, hasProperty } from './members.js';
import { areEqual, calculate, relate } from './operators.js';
import { Closure, Pattern, PlainObject, Traced, isMadeUp, isPrimitive, traced } from './values.js';
import type { Frame, Value } from './values.js';

/** What a link of an optional chain gives once a value before it was missing. */
export const SHORT_CIRCUIT = Symbol('short circuit');
export type Link = Value | typeof SHORT_CIRCUIT;

export function readThis(m: Machine, node: Node, frame: Frame | undefined): Value {
  let scope = frame;
  while (scope && !scope.receiver) scope = scope.parent;
  return scope?.receiver?.value ?? capturedThis(m, node);
}

function evaluateMember(m: Machine, node: NodeOf<'MemberExpression'>, frame: Frame | undefined): Link {
  const imported = importedValue(m, node);
  if (imported) return imported.value;
  const owner = evaluateLink(m, node.object, frame);
  if (owner === SHORT_CIRCUIT || (node.optional && endsChain(m, owner))) return SHORT_CIRCUIT;
  const key = keyName(node.property, node.computed);
  return key === undefined
    ? getComputed(m, owner, evaluate(m, node.property, frame), node)
    : getProperty(m, owner, key);
}

function evaluateUnary(m: Machine, node: NodeOf<'UnaryExpression'>, frame: Frame | undefined): Value {
  const operand = unwrap(node.argument);
  if (m.mode === 'real' && node.operator === 'delete' && operand.type === 'MemberExpression') {
    const key = keyName(operand.property, operand.computed) ?? evaluate(m, operand.property, frame);
    return deleteReal(m, evaluate(m, operand.object, frame), key);
  }
  const value = evaluate(m, node.argument, frame);
  switch (node.operator) {
    case '!':
      return !isTruthy(m, value);
    case 'void':
      return undefined;
    case 'typeof':
      return value instanceof Input
        ? new Traced(typeOf(m, value), value.shape, value.owners, 'typeof')
        : typeOf(m, value);
    case '+': {
      const primitive = toOperand(m, value, 'scalar');
      return traced(toNumber(m, primitive), primitive);
    }
    case '-':
      return typeof value === 'number' || typeof value === 'bigint'
        ? -value
        : calculate(m, '*', value, typeof decide(m, value, 'number') === 'bigint' ? -1n : -1);
    case '~':
      return calculate(m, '^', value, -1);
    default:
      return undecided();
  }
}

const isCounter = onceEach((file: LintedFile, node: Node): boolean => {
  const base = node.type === 'BinaryExpression' ? node.left : node.type === 'UpdateExpression' ? node.argument : node;
  const variable = base.type === 'Identifier' ? file.variableOf(base) : undefined;
  return variable !== undefined && isReassigned(variable);
});

/** Only what the code spells out is worth trying: not a loop's counter, nor an undefined that a lookup gave. */
function unlessIncidental(m: Machine, value: Primitive, node: Node): Value {
  const isIncidental =
    typeof value === 'number'
      ? node.type !== 'Literal' && isCounter(m.file, node)
      : (value === undefined || value === null) && !isNullish(node);
  return isIncidental ? m.incidental(value) : value;
}

/** Whether the result of an unknown `compare` is read as a mask or as a named code, which shows it to be no order. */
function readsCode(operator: string, result: Value, other: Value): boolean {
  return (
    result instanceof Traced &&
    result.origin === 'order' &&
    operator !== '*' &&
    (operator === '&' || other instanceof Input)
  );
}

function evaluateBinary(m: Machine, node: NodeOf<'BinaryExpression'>, frame: Frame | undefined): Value {
  const { operator } = node;
  let left = node.left.type === 'PrivateIdentifier' ? `#${node.left.name}` : evaluate(m, node.left, frame);
  let right = evaluate(m, node.right, frame);
  if (isPrimitive(left) && isMadeUp(right)) left = unlessIncidental(m, left, node.left);
  else if (isPrimitive(right) && isMadeUp(left)) right = unlessIncidental(m, right, node.right);
  if (readsCode(operator, left, right) || readsCode(operator, right, left)) undecided();
  switch (operator) {
    case '===':
    case '==': {
      const equal = areEqual(m, left, right, operator === '===');
      if (m.settings.identityTests.has(node)) noteIdentityTest(m, left, right, equal);
      return equal;
    }
    case '!==':
    case '!=':
      return !areEqual(m, left, right, operator === '!==');
    case '<':
    case '>':
    case '<=':
    case '>=':
      return relate(m, operator, left, right);
    case 'in':
      return hasProperty(m, right, left);
    case 'instanceof':
      return isInstance(m, left, right, node);
    default:
      return calculate(m, operator, left, right);
  }
}

/** Whether `left` is the result of `left && …`, `left || …` or `left ?? …`. */
function settles(m: Machine, operator: string, left: Value): boolean {
  return operator === '??' ? !isMissingValue(m, left) : isTruthy(m, left) === (operator === '||');
}

/** `a.x && a.x.y` */
const guardsAccess = onceEach((file: LintedFile, { left, right }: NodeOf<'LogicalExpression'>): boolean => {
  for (let link = unwrap(right); link.type === 'MemberExpression' || link.type === 'CallExpression';) {
    const inner = unwrap(link.type === 'MemberExpression' ? link.object : link.callee);
    if (link.type === 'MemberExpression' && !link.computed && isSameExpression(file, inner, left)) return true;
    link = inner;
  }
  return false;
});

function evaluateLogical(m: Machine, node: NodeOf<'LogicalExpression'>, frame: Frame | undefined): Value {
  const assumedBefore = m.trace.assumed.length;
  const left = evaluate(m, node.left, frame);
  // `a.x?.y ?? 0` says what stands for a missing `x`, which is more than a habit.
  if (left === undefined && node.operator !== '&&' && node.right.type === 'Literal') {
    for (const { name, shape } of m.trace.assumed.slice(assumedBefore))
      if (name === 'optionalChain') shape?.note('defaulted');
  }

  // `x || {}` says that x is an object that can be missing.
  if (left instanceof Input && node.operator === '||' && /^(Object|Array)Expression$/.test(node.right.type))
    left.shape.allowMissing(undefined);
  if (!settles(m, node.operator, left)) return evaluate(m, node.right, frame);
  if (node.operator === '&&' && guardsAccess(m.file, node)) noteInlineGuard(m, left);
  return left;
}

function evaluateAssignment(m: Machine, node: NodeOf<'AssignmentExpression'>, frame: Frame | undefined): Value {
  const operator = node.operator.slice(0, -1);
  const isLogical = operator === '??' || operator === '||' || operator === '&&';
  const current = operator ? evaluate(m, node.left, frame) : undefined;
  if (isLogical && settles(m, operator, current)) return current;
  const right = evaluate(m, node.right, frame);
  const value = operator && !isLogical ? calculate(m, operator, current, right) : right;
  assign(m, node.left, value, frame);
  return value;
}

function evaluateUpdate(m: Machine, node: NodeOf<'UpdateExpression'>, frame: Frame | undefined): Value {
  const { argument } = node;
  const owner = argument.type === 'MemberExpression' ? evaluate(m, argument.object, frame) : undefined;
  const isLocal =
    argument.type === 'Identifier' ? frameOf(m, argument, frame) : owner instanceof PlainObject || Array.isArray(owner);
  // A counter outside the function matters only where its value is used.
  if (!isLocal) return node.parent.type === 'ExpressionStatement' ? undefined : m.draw(node);
  const before = evaluate(m, argument, frame);
  const after = calculate(m, node.operator === '++' ? '+' : '-', before, 1);
  assign(m, argument, after, frame);
  return node.prefix ? after : before;
}

function evaluateObject(m: Machine, node: NodeOf<'ObjectExpression'>, frame: Frame | undefined): Value {
  const fields = new Map<string, Value>();
  for (const property of node.properties) {
    if (property.type === 'Property') {
      if (property.kind !== 'init') undecided();
      fields.set(
        keyName(property.key, property.computed) ?? keyText(m, evaluate(m, property.key, frame)),
        evaluate(m, property.value, frame),
      );
    } else {
      const spread = evaluate(m, property.argument, frame);
      const entries =
        m.mode === 'real'
          ? ownEntries(decide(m, spread) ?? 0)
          : spread instanceof PlainObject
            ? spread.fields
            : undecided();
      for (const [key, value] of entries) fields.set(key, value);
    }
  }
  m.step(fields.size);
  return new PlainObject(fields);
}

function keyText(m: Machine, key: Value): string {
  return isMadeUp(key) && key.shape.isCaptured && key.shape.isOpen ? undecided() : toText(m, key);
}

function evaluateTemplate(m: Machine, node: NodeOf<'TemplateLiteral'>, frame: Frame | undefined): Value {
  let text: Value = node.quasis[0]?.value.cooked ?? '';
  for (const [index, part] of node.expressions.entries()) {
    text = calculate(m, '+', text, tracedText(m, evaluate(m, part, frame)));
    text = calculate(m, '+', text, node.quasis[index + 1]?.value.cooked ?? '');
  }
  return text;
}

function dispatch(m: Machine, node: Node, frame: Frame | undefined): Link {
  switch (node.type) {
    case 'Identifier':
      return readVariable(m, node, frame);
    case 'MemberExpression':
      return evaluateMember(m, node, frame);
    case 'Literal':
      if ('regex' in node) return new Pattern(node.regex);
      return typeof node.value === 'string' ? m.sized(node.value) : node.value;
    case 'BinaryExpression':
      return evaluateBinary(m, node, frame);
    case 'LogicalExpression':
      return evaluateLogical(m, node, frame);
    case 'CallExpression':
      return evaluateCall(m, node, frame);
    case 'ThisExpression':
      return readThis(m, node, frame);
    case 'UnaryExpression':
      return evaluateUnary(m, node, frame);
    case 'ConditionalExpression':
      return evaluate(m, isTruthy(m, evaluate(m, node.test, frame)) ? node.consequent : node.alternate, frame);
    case 'AssignmentExpression':
      return evaluateAssignment(m, node, frame);
    case 'UpdateExpression':
      return evaluateUpdate(m, node, frame);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return new Closure(node, frame);
    case 'ArrayExpression':
      return evaluateList(m, node.elements, frame);
    case 'ObjectExpression':
      return evaluateObject(m, node, frame);
    case 'TemplateLiteral':
      return evaluateTemplate(m, node, frame);
    case 'NewExpression':
      return evaluateNew(m, node, frame);
    case 'SequenceExpression':
      return evaluateList(m, node.expressions, frame).at(-1);
    case 'ChainExpression': {
      const value = evaluate(m, node.expression, frame);
      if (value instanceof Input) value.shape.note('chained');
      return value;
    }
    case 'TSSatisfiesExpression':
      return evaluate(m, node.expression, frame);
    case 'TSNonNullExpression':
    case 'TSAsExpression':
    case 'TSTypeAssertion': {
      const value = evaluateLink(m, node.expression, frame);
      noteAssertion(m, value === SHORT_CIRCUIT ? undefined : value, node);
      return value;
    }
    default:
      return undecided();
  }
}

export function evaluateLink(m: Machine, node: Node, frame: Frame | undefined): Link {
  m.step();
  if (++m.expressionDepth > BUDGETS.expressionDepth) undecided();
  const value = dispatch(m, node, frame);
  m.expressionDepth--;
  return value;
}

export function evaluate(m: Machine, node: Node, frame: Frame | undefined): Value {
  const value = evaluateLink(m, node, frame);
  return value === SHORT_CIRCUIT ? undefined : value;
}
