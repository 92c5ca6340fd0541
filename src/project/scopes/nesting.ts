import { isFunction } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { Scope } from '../../syntax/scopes.js';

export type ScopeType = Scope['type'];

export const HOLDS_VARS: ReadonlySet<ScopeType> = new Set<ScopeType>([
  'module',
  'function',
  'class-field-initializer',
  'class-static-block',
  'tsModule',
]);

function isLexical(head: Node | null): boolean {
  return head?.type === 'VariableDeclaration' && head.kind !== 'var';
}

export function ownScopeType(node: Node): ScopeType | undefined {
  switch (node.type) {
    case 'Program':
      return 'module';
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'TSDeclareFunction':
    case 'TSEmptyBodyFunctionExpression':
      return 'function';
    case 'BlockStatement':
      return isFunction(node.parent) ? undefined : 'block';
    case 'ForStatement':
      return isLexical(node.init) ? 'for' : undefined;
    case 'ForInStatement':
    case 'ForOfStatement':
      return isLexical(node.left) ? 'for' : undefined;
    case 'CatchClause':
      return 'catch';
    case 'SwitchStatement':
      return 'switch';
    case 'WithStatement':
      return 'with';
    case 'ClassDeclaration':
    case 'ClassExpression':
      return 'class';
    case 'StaticBlock':
      return 'class-static-block';
    case 'TSEnumDeclaration':
      return 'tsEnum';
    case 'TSModuleDeclaration':
      return 'tsModule';
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return node.typeParameters ? 'type' : undefined;
    case 'TSCallSignatureDeclaration':
    case 'TSConstructorType':
    case 'TSConstructSignatureDeclaration':
    case 'TSFunctionType':
    case 'TSMethodSignature':
      return 'functionType';
    case 'TSConditionalType':
      return 'conditionalType';
    case 'TSMappedType':
      return 'mappedType';
    default:
      return undefined;
  }
}

/** A quick test for the commonest nodes that open no scope. */
export function isOnlyNesting(type: Node['type'] | undefined, parentType: Node['type'] | undefined): boolean {
  switch (type) {
    case 'MemberExpression':
    case 'CallExpression':
    case 'ExpressionStatement':
    case 'VariableDeclarator':
    case 'VariableDeclaration':
    case 'IfStatement':
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression':
    case 'ReturnStatement':
    case 'Property':
    case 'ObjectExpression':
      return parentType !== 'PropertyDefinition' && parentType !== 'AccessorProperty';
    default:
      return false;
  }
}

export function initializesField(node: Node): boolean {
  const { parent } = node;
  return (parent?.type === 'PropertyDefinition' || parent?.type === 'AccessorProperty') && parent.value === node;
}

export function decoratesParameter(node: Node): boolean {
  if (node.type !== 'Decorator') return false;
  const owner = node.parent.parent;
  return owner?.type === 'FunctionExpression' && (owner.params as readonly Node[]).includes(node.parent);
}

/** Whether a node is evaluated outside the scope that its parent opens. */
export function escapesParent(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'SwitchStatement':
      return parent.discriminant === node;
    case 'WithStatement':
      return parent.object === node;
    case 'TSConditionalType':
      return parent.falseType === node;
    case 'TSMethodSignature':
      return parent.key === node;
    case 'ClassDeclaration':
    case 'ClassExpression':
      return node.type === 'Decorator';
    default:
      return false;
  }
}
