// Adds to oxc's tree what typescript-eslint's has.
import type { VisitorKeys } from '../syntax/node-index.js';
import type { Identifier, Node, NodeOf } from '../syntax/nodes.js';
import type { Name } from './scopes/roles.js';

type Child = Node | null | undefined;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Most nodes are identifiers, and each comes with an empty list of its own, which the collector would have to move. */
const NO_DECORATORS = Object.freeze([]) as never[];

/**
 * Every parse pays for this walk. So the commonest nodes have code of their own, in which V8 meets one hidden class.
 */
class Completion {
  readonly names: Name[] = [];
  readonly #visitorKeys: VisitorKeys;
  readonly #offset: number;
  readonly #needsRanges: boolean;

  constructor(root: Node, visitorKeys: VisitorKeys, offset: number) {
    this.#visitorKeys = visitorKeys;
    this.#offset = offset;
    this.#needsRanges = offset > 0 || !(root as Partial<Node>).range;
    this.#place(root);
    this.#visitChildren(root, root.type);
  }

  #place(node: Node): void {
    if (!this.#needsRanges) return;
    const { start, end } = node as Node & Span;
    node.range = [start + this.#offset, end + this.#offset];
  }

  #visitChildren(node: Node, type: string): void {
    for (const key of this.#visitorKeys[type] ?? []) {
      const value = (node as unknown as Record<string, Child | Child[]>)[key];
      if (Array.isArray(value)) this.#visitAll(value, node);
      else this.#visit(value, node);
    }
  }

  #visitAll(nodes: readonly Child[], parent: Node): void {
    for (let index = 0; index < nodes.length; index++) this.#visit(nodes[index], parent);
  }

  /** The `b` of `a.b` and of `{ b: a }` is no variable, so it is not listed. */
  #visitKey(key: Node, parent: NodeOf<'MemberExpression' | 'Property'>): void {
    if (parent.computed || key.type !== 'Identifier') return this.#visit(key, parent);
    this.#place(key);
    this.#completeIdentifier(key, parent);
  }

  #completeIdentifier(node: Identifier, parent: Node): void {
    node.parent = parent;
    if ((node as Partial<Identifier>).decorators?.length) this.#visitAll(node.decorators, node);
    else node.decorators = NO_DECORATORS;
    if (node.typeAnnotation) this.#visit(node.typeAnnotation, node);
  }

  #visit(node: Child, parent: Node): void {
    if (!node) return;
    this.#place(node);
    const { type } = node;
    switch (type) {
      case 'Identifier':
        this.names.push(node);
        return this.#completeIdentifier(node, parent);
      case 'MemberExpression':
        node.parent = parent;
        this.#visit(node.object, node);
        return this.#visitKey(node.property, node);
      case 'Literal':
      case 'ThisExpression':
        node.parent = parent;
        return;
      case 'CallExpression':
        node.parent = parent;
        this.#visit(node.callee, node);
        this.#visit(node.typeArguments, node);
        return this.#visitAll(node.arguments, node);
      case 'ExpressionStatement':
        node.parent = parent;
        return this.#visit(node.expression, node);
      case 'BlockStatement':
        node.parent = parent;
        return this.#visitAll(node.body, node);
      case 'BinaryExpression':
      case 'LogicalExpression':
      case 'AssignmentExpression':
        node.parent = parent;
        this.#visit(node.left, node);
        return this.#visit(node.right, node);
      case 'VariableDeclaration':
        node.parent = parent;
        return this.#visitAll(node.declarations, node);
      case 'VariableDeclarator':
        node.parent = parent as typeof node.parent;
        this.#visit(node.id, node);
        return this.#visit(node.init, node);
      case 'Property':
        node.parent = parent as typeof node.parent;
        this.#visitKey(node.key, node);
        return this.#visit(node.value, node);
      case 'IfStatement':
      case 'ConditionalExpression':
        node.parent = parent;
        this.#visit(node.test, node);
        this.#visit(node.consequent, node);
        return this.#visit(node.alternate, node);
      case 'ReturnStatement':
      case 'UnaryExpression':
        node.parent = parent;
        return this.#visit(node.argument, node);
      default:
        if (type === 'JSXIdentifier') this.names.push(node);
        (node as Node).parent = parent;
        return this.#visitChildren(node, type);
    }
  }
}

/** Gives each node its parent and its range, and lists in source order the identifiers that may be variables. */
export function complete(root: Node, visitorKeys: VisitorKeys, offset: number): Name[] {
  return new Completion(root, visitorKeys, offset).names.sort((a, b) => a.range[0] - b.range[0]);
}
