import { nameNodeOf } from './functions.js';
import { calleeOf, isEqualityOperator, isOrderOperator, lastName } from './nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from './nodes.js';

export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

/**
 * An operator's node with its operands. typescript-eslint gives every such node a hidden class of its own, so V8 takes
 * a slow path for each field that is read from it. These copies are read at the usual speed.
 */
export interface Operation {
  readonly node: NodeOf<'BinaryExpression'>;
  readonly left: Node;
  readonly right: Node;
}

/** What rules start from in every file, each list in source order. */
export class NodeIndex {
  readonly byType = {
    AssignmentExpression: [] as Node[],
    BinaryExpression: [] as Node[],
    CallExpression: [] as Node[],
    ClassDeclaration: [] as Node[],
    ClassExpression: [] as Node[],
    ForInStatement: [] as Node[],
    ImportDeclaration: [] as Node[],
    ImportExpression: [] as Node[],
    MemberExpression: [] as Node[],
    NewExpression: [] as Node[],
    Property: [] as Node[],
    SwitchStatement: [] as Node[],
    TemplateLiteral: [] as Node[],
    TSExternalModuleReference: [] as Node[],
  };
  /** Calls by the last name of their callee: `f` for both `f()` and `a.b.f()`. */
  readonly callsByName = new Map<string, Call[]>();
  /** `===`, `!==`, `==` and `!=`. */
  readonly equalityTests: Operation[] = [];
  /** `<`, `>`, `<=` and `>=`. */
  readonly orderTests: Operation[] = [];
  /** `+`. */
  readonly sums: Operation[] = [];
  /** `%`. */
  readonly remainders: Operation[] = [];
  /** The `key` of `table[key]`, `key in table` and `{ [key]: value }`. */
  readonly propertyKeys: { readonly key: Node; readonly table: Node | undefined }[] = [];
  /** The `source` of `{ ...source }`. */
  readonly spreadObjects: Node[] = [];
  /** `plainName` is absent where the key is anything but an identifier that stands for itself. */
  readonly namedFunctions: { readonly fn: FunctionNode; readonly key: Node; readonly plainName: string | undefined }[] =
    [];
  readonly getters: NodeOf<'MethodDefinition' | 'Property'>[] = [];
  /** The number literals that are not whole. */
  readonly fractions: NodeOf<'Literal'>[] = [];
}

/** A node beside its type, so that a `switch` on the type narrows the node. */
type Tagged<N = Node> = N extends Node ? { type: `${N['type']}`; node: N } : never;

/** Reads a field without V8's cache of hidden classes, which the nodes that `Operation` describes would miss. */
const read = Reflect.get;

/** Pushes a node's children, the first one last. */
export function pushChildren(stack: Node[], node: Node, visitorKeys: VisitorKeys): void {
  const keys = visitorKeys[read(node, 'type')];
  if (!keys) return;
  for (let k = keys.length - 1; k >= 0; k--) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[keys[k] as string];
    if (!child) continue;
    if (!Array.isArray(child)) stack.push(child);
    else for (let i = child.length - 1; i >= 0; i--) if (child[i]) stack.push(child[i] as Node);
  }
}

function pushAll(stack: Node[], nodes: readonly (Node | null)[]): void {
  for (let i = nodes.length - 1; i >= 0; i--) if (nodes[i]) stack.push(nodes[i] as Node);
}

/** Of all identifiers only a parameter can have decorators, which some parsers leave out. */
function pushParameters(stack: Node[], parameters: readonly Node[]): void {
  for (let i = parameters.length - 1; i >= 0; i--) {
    const parameter = parameters[i] as Node;
    if (parameter.type !== 'Identifier') stack.push(parameter);
    else if (parameter.decorators as Node[] | undefined) pushAll(stack, parameter.decorators);
  }
}

function addCall({ byType, callsByName }: NodeIndex, call: Call): void {
  byType.CallExpression.push(call);
  const name = lastName(calleeOf(call));
  if (name === undefined) return;
  const namesakes = callsByName.get(name);
  if (namesakes) namesakes.push(call);
  else callsByName.set(name, [call]);
}

function addFunction({ namedFunctions }: NodeIndex, fn: FunctionNode): void {
  // A default goes by the name that it is the default of.
  const key = nameNodeOf(fn) ?? (fn.parent.type === 'AssignmentPattern' ? fn.parent.left : undefined);
  if (!key) return;
  const isPlain = key.type === 'Identifier' && !(key.parent as { computed?: boolean }).computed;
  namedFunctions.push({ fn, key, plainName: isPlain ? key.name : undefined });
}

function addBinary(index: NodeIndex, node: NodeOf<'BinaryExpression'>, left: Node, right: Node): void {
  const operator = read(node, 'operator');
  index.byType.BinaryExpression.push(node);
  if (isEqualityOperator(operator)) index.equalityTests.push({ node, left, right });
  else if (isOrderOperator(operator)) index.orderTests.push({ node, left, right });
  else if (operator === '+') index.sums.push({ node, left, right });
  else if (operator === '%') index.remainders.push({ node, left, right });
  else if (operator === 'in') index.propertyKeys.push({ key: left, table: right });
}

/**
 * Walks a file once. It does not enter types, since no code runs there.
 * Every file pays for this walk, so the commonest nodes name their children: that is faster than the visitor keys.
 */
export function indexNodes(program: NodeOf<'Program'>, visitorKeys: VisitorKeys): NodeIndex {
  const index = new NodeIndex();
  const { byType } = index;
  const stack: Node[] = [program];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { type, node } = { type: read(next, 'type'), node: next } as Tagged;
    switch (type) {
      case 'Identifier':
      case 'ThisExpression':
      case 'TSTypeAnnotation':
      case 'TSTypeParameterInstantiation':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'JSXText':
        break;
      case 'MemberExpression':
        byType.MemberExpression.push(node);
        if (node.computed) {
          index.propertyKeys.push({ key: node.property, table: node.object });
          stack.push(node.property);
        }
        stack.push(node.object);
        break;
      case 'Literal':
        if (typeof node.value === 'number' && !Number.isInteger(node.value)) index.fractions.push(node);
        break;
      case 'CallExpression':
      case 'NewExpression':
        if (type === 'CallExpression') addCall(index, node);
        else byType.NewExpression.push(node);
        pushAll(stack, node.arguments);
        stack.push(node.callee);
        break;
      case 'ExpressionStatement':
      case 'JSXExpressionContainer':
      case 'ChainExpression':
      case 'TSAsExpression':
      case 'TSNonNullExpression':
        stack.push(node.expression);
        break;
      case 'BinaryExpression':
      case 'AssignmentExpression':
      case 'LogicalExpression': {
        const left = read(node, 'left');
        const right = read(node, 'right');
        if (type === 'BinaryExpression') addBinary(index, node, left, right);
        else if (type === 'AssignmentExpression') byType.AssignmentExpression.push(node);
        stack.push(right, left);
        break;
      }
      case 'Property':
        byType.Property.push(node);
        if (node.kind === 'get') index.getters.push(node);
        stack.push(node.value);
        if (node.computed) {
          index.propertyKeys.push({ key: node.key, table: undefined });
          stack.push(node.key);
        }
        break;
      case 'BlockStatement':
        pushAll(stack, node.body);
        break;
      case 'VariableDeclaration':
        pushAll(stack, node.declarations);
        break;
      case 'VariableDeclarator':
        if (node.init) stack.push(node.init);
        stack.push(node.id);
        break;
      case 'IfStatement':
      case 'ConditionalExpression':
        if (node.alternate) stack.push(node.alternate);
        stack.push(node.consequent, node.test);
        break;
      case 'ReturnStatement':
      case 'UnaryExpression':
        if (node.argument) stack.push(node.argument);
        break;
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        addFunction(index, node);
        stack.push(node.body);
        pushParameters(stack, node.params);
        break;
      case 'ObjectExpression':
        pushAll(stack, node.properties);
        break;
      case 'SpreadElement':
        if (node.parent.type === 'ObjectExpression') index.spreadObjects.push(node.argument);
        stack.push(node.argument);
        break;
      case 'ArrayExpression':
        pushAll(stack, node.elements);
        break;
      case 'TemplateLiteral':
        byType.TemplateLiteral.push(node);
        pushAll(stack, node.expressions);
        break;
      case 'ImportDeclaration':
        byType.ImportDeclaration.push(node);
        break;
      case 'JSXElement':
        pushAll(stack, node.children);
        pushAll(stack, node.openingElement.attributes);
        break;
      case 'JSXAttribute':
        if (node.value) stack.push(node.value);
        break;
      case 'MethodDefinition':
        if (node.kind === 'get') index.getters.push(node);
        stack.push(node.value);
        if (node.computed) stack.push(node.key);
        if (node.decorators as Node[] | undefined) pushAll(stack, node.decorators);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
      case 'ForInStatement':
      case 'SwitchStatement':
      case 'ImportExpression':
      case 'TSExternalModuleReference':
        byType[type].push(node);
        pushChildren(stack, node, visitorKeys);
        break;
      default:
        pushChildren(stack, node, visitorKeys);
    }
  }
  return index;
}
