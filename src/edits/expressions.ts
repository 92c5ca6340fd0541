import { isFunction } from '../syntax/nodes.js';
import type { Node, Range } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import { replace } from './edit.js';
import type { Edit } from './edit.js';

/** Operators from the loosest to the tightest. `unary` is `!x`; `call` is also a name, a literal or a member. */
const LEVELS = [
  [','],
  ['='],
  ['?:'],
  ['??'],
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['===', '!==', '==', '!='],
  ['<', '>', '<=', '>=', 'in', 'instanceof', 'as'],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
  ['unary'],
  ['call'],
] as const;

export type Operator = (typeof LEVELS)[number][number];

function levelOf(operator: Operator): number {
  return LEVELS.findIndex((level: readonly Operator[]) => level.includes(operator));
}

/** The outermost operator of an expression. */
export function operatorOf(node: Node): Operator {
  switch (node.type) {
    case 'SequenceExpression':
      return ',';
    case 'AssignmentExpression':
    case 'ArrowFunctionExpression':
    case 'YieldExpression':
      return '=';
    case 'ConditionalExpression':
      return '?:';
    case 'LogicalExpression':
    case 'BinaryExpression':
      return node.operator as Operator;
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return 'as';
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'AwaitExpression':
    case 'TSTypeAssertion':
      return 'unary';
    default:
      return 'call';
  }
}

function needsParentheses(inner: Operator, outer: Operator, side: 'left' | 'right'): boolean {
  if ((outer === '??' && (inner === '||' || inner === '&&')) || inner === 'as') return levelOf(outer) > levelOf('?:');
  if (outer === '**' && side === 'left') return inner !== 'call';
  const groupsEitherWay = ['&&', '||', '??', 'unary', 'call'].includes(outer);
  return levelOf(inner) < levelOf(outer) + (side === 'right' && !groupsEitherWay ? 1 : 0);
}

function wrapped(text: string, inParentheses: boolean): string {
  return inParentheses ? `(${text})` : text;
}

/** The text of a node as an operand of `operator`, in parentheses if it needs them. */
export function asOperand(source: Source, node: Node, operator: Operator, side: 'left' | 'right' = 'left'): string {
  return wrapped(source.textOf(node), needsParentheses(operatorOf(node), operator, side));
}

/** The text of a node as an argument or an array element. */
export function asArgument(source: Source, node: Node): string {
  return wrapped(source.textOf(node), node.type === 'SequenceExpression');
}

/** The text of a node that `.name` will follow. An optional chain is left open, so `.name` joins it. */
export function asReceiver(source: Source, node: Node): string {
  const text = source.textOf(node);
  const isBareNew = node.type === 'NewExpression' && !text.endsWith(')');
  const isNumber = node.type === 'Literal' && typeof node.value === 'number';
  const mayReadAsStatement = node.type === 'ObjectExpression' || node.type === 'ClassExpression' || isFunction(node);
  return wrapped(text, operatorOf(node) !== 'call' || isBareNew || isNumber || mayReadAsStatement);
}

function textBefore({ text }: Source, offset: number): string {
  return text.slice(Math.max(0, offset - 200), offset).trimEnd();
}

function isParenthesized(source: Source, { range: [start, end] }: Node): boolean {
  return textBefore(source, start).endsWith('(') && /^\s*\)/.test(source.text.slice(end, end + 200));
}

function needsParenthesesAt(node: Node, operator: Operator): boolean {
  const { parent } = node;
  if (!parent) return false;
  switch (parent.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      return needsParentheses(operator, operatorOf(parent), parent.left === node ? 'left' : 'right');
    case 'ConditionalExpression':
      return levelOf(operator) <= levelOf(parent.test === node ? '?:' : ',');
    case 'MemberExpression':
      return parent.object === node && operator !== 'call';
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee === node ? operator !== 'call' : operator === ',';
    case 'TSNonNullExpression':
    case 'TaggedTemplateExpression':
      return operator !== 'call';
    case 'ChainExpression':
      return needsParenthesesAt(parent, operator);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'UnaryExpression':
    case 'AwaitExpression':
    case 'TSTypeAssertion':
      return needsParentheses(operator, operatorOf(parent), 'left');
    default:
      return operator === ',';
  }
}

/** Whether text that starts with a bracket would continue the statement before, which has no semicolon. */
function followsOpenStatement(source: Source, node: Node): boolean {
  let statement = node;
  while (statement.type !== 'ExpressionStatement' && statement.parent?.range[0] === node.range[0]) {
    statement = statement.parent;
  }
  const { parent } = statement;
  if (statement.type !== 'ExpressionStatement' || !parent) return false;
  const siblings: unknown = parent.type === 'SwitchCase' ? parent.consequent : 'body' in parent && parent.body;
  const previous: Node | undefined = Array.isArray(siblings) ? siblings[siblings.indexOf(statement) - 1] : undefined;
  return previous !== undefined && source.text[previous.range[1] - 1] !== ';';
}

/** Replaces an expression by text whose outermost operator is `operator`, so that the code around it reads as before. */
export function replaceExpression(source: Source, node: Node, text: string, operator: Operator = 'call'): Edit {
  const code = wrapped(text, needsParenthesesAt(node, operator) && !isParenthesized(source, node));
  if (/^[([`+\-/]/.test(code) && followsOpenStatement(source, node)) return replace(node, `;${code}`);
  const joins = (pair: string): boolean => /^([\w$]{2}|\+\+|--)$/.test(pair);
  const before = joins(source.text.charAt(node.range[0] - 1) + code.charAt(0)) ? ' ' : '';
  const after = joins(code.slice(-1) + source.text.charAt(node.range[1])) ? ' ' : '';
  return replace(node, before + code + after);
}

/** Whether rewriting a node or a range drops a comment, given the parts whose text is carried over. */
export function losesComments(source: Source, replaced: Node | Range, kept: readonly Node[] = []): boolean {
  const outer = 'range' in replaced ? replaced.range : replaced;
  const isInside = (inner: Range, [start, end]: Range): boolean => start <= inner[0] && inner[1] <= end;
  if (!/\/[/*]/.test(source.text.slice(outer[0], outer[1]))) return false;
  return source.comments.some(
    ({ range }) => isInside(range, outer) && !kept.some((part) => isInside(range, part.range)),
  );
}

const EFFECT = /^(Call|New|Assignment|Update|Await|Yield|TaggedTemplate|Import)Expression$/;

/** Whether evaluating an expression twice, later or not at all could be noticed. Reading a property counts as safe. */
export function mayHaveSideEffects(source: Source, expression: Node): boolean {
  let found = false;
  source.walk(expression, (node) => {
    found ||= EFFECT.test(node.type) || (node.type === 'UnaryExpression' && node.operator === 'delete');
    return !found && !isFunction(node);
  });
  return found;
}
