import type { TSESTree } from '@typescript-eslint/utils';

export type Node = TSESTree.Node;
export type NodeType = `${Node['type']}`;
export type NodeOf<T extends NodeType> = Node extends infer N
  ? N extends Node
    ? `${N['type']}` extends T
      ? N
      : never
    : never
  : never;
export type FunctionNode = NodeOf<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;
export type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;
export type Call = TSESTree.CallExpression;
export type Identifier = TSESTree.Identifier;
export type Range = readonly [start: number, end: number];

type Wrapper = NodeOf<
  'TSAsExpression' | 'TSTypeAssertion' | 'TSNonNullExpression' | 'TSSatisfiesExpression' | 'ChainExpression'
>;

function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'ChainExpression':
      return true;
    default:
      return false;
  }
}

/** The expression without the casts and other wrappers that leave its value as it is. */
export function unwrap(node: Node): Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The expression with its wrappers, whose parent is what really uses the value. */
export function withWrappers(node: Node): Node {
  let outer = node;
  while (outer.parent && isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return (
    node?.type === 'ArrowFunctionExpression' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'FunctionDeclaration'
  );
}

export function isClass(node: Node | null | undefined): node is ClassNode {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

export function isEqualityOperator(operator: string): boolean {
  return operator === '===' || operator === '!==' || operator === '==' || operator === '!=';
}

export type OrderOperator = '<' | '>' | '<=' | '>=';

export function isOrderOperator(operator: string): operator is OrderOperator {
  return operator === '<' || operator === '>' || operator === '<=' || operator === '>=';
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** Whether two ranges share a character, or an empty one touches the other. */
export function overlap(first: Range, second: Range): boolean {
  const [start, end] = [Math.max(first[0], second[0]), Math.min(first[1], second[1])];
  return start < end || (start === end && (first[0] === first[1] || second[0] === second[1]));
}

/** The text of a string literal, or of a template with no substitutions. */
export function stringValue(node: Node): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The value of a number literal, with its sign. */
export function numberValue(node: Node): number | undefined {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  if (node.type !== 'UnaryExpression' || (node.operator !== '-' && node.operator !== '+')) return undefined;
  const magnitude = numberValue(node.argument);
  return magnitude !== undefined && node.operator === '-' ? -magnitude : magnitude;
}

export function isNullish(node: Node): boolean {
  if (node.type === 'Literal') return node.raw === 'null';
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'Identifier' && node.name === 'undefined';
}

/** The name that a key spells out. A private name keeps its `#`. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return stringValue(key) ?? numberValue(key)?.toString();
}

export function memberName(member: TSESTree.MemberExpression): string | undefined {
  return keyName(member.property, member.computed);
}

/** What a call calls, seen through casts and the `(0, f)` that compilers emit. */
export function calleeOf(call: Call | TSESTree.NewExpression): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'SequenceExpression' ? unwrap(callee.expressions.at(-1) ?? callee) : callee;
}

/** The last name in `f` or `a.b.f`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return inner.name;
  return inner.type === 'MemberExpression' ? memberName(inner) : undefined;
}

export interface MethodCall {
  readonly call: Call;
  readonly receiver: Node;
  readonly name: string;
}

export function asMethodCall(node: Node): MethodCall | undefined {
  const call = unwrap(node);
  if (call.type !== 'CallExpression') return undefined;
  const callee = calleeOf(call);
  if (callee.type !== 'MemberExpression') return undefined;
  const name = memberName(callee);
  return name === undefined ? undefined : { call, receiver: callee.object, name };
}

/** The call that has this expression as its callee. */
export function callOf(callee: Node): Call | undefined {
  const outer = withWrappers(callee);
  return outer.parent?.type === 'CallExpression' && outer.parent.callee === outer ? outer.parent : undefined;
}

/** The assignment, update or `delete` that has this expression as its target. */
export function writeTo(target: Node): Node | undefined {
  const outer = withWrappers(target);
  const { parent } = outer;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return parent.left === outer ? parent : undefined;
    case 'UpdateExpression':
    case 'ArrayPattern':
      return parent;
    case 'UnaryExpression':
      return parent.operator === 'delete' ? parent : undefined;
    case 'Property':
      return parent.parent.type === 'ObjectPattern' && parent.value === outer ? parent : undefined;
    default:
      return undefined;
  }
}

/** The parts of `a || b || c` or `a && b && c`, from left to right. */
export function chainedBy(expression: Node, operator: '||' | '&&'): Node[] {
  const later: Node[] = [];
  let node = unwrap(expression);
  for (; node.type === 'LogicalExpression' && node.operator === operator; node = unwrap(node.left))
    later.push(unwrap(node.right));
  return [node, ...later.reverse()];
}

/** Whether a name can follow a dot. */
export function isIdentifierName(name: string): boolean {
  return /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}
