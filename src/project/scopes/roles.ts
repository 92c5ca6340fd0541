// What a name does where it stands, read off the nodes above it.
import type { Node } from '../../syntax/nodes.js';
import type { Definition, Reference } from '../../syntax/scopes.js';

export type Name = Reference['identifier'];

export type Meaning = 'value' | 'type' | 'either';

export interface Declaration {
  readonly type: `${Definition['type']}`;
  readonly node: Node;
}

export interface Use {
  readonly meaning: Meaning;
  readonly reads: boolean;
  /** What is written, or null for `++` and `--`. */
  readonly writeExpr?: Node | null;
  readonly init?: boolean;
}

export interface Role {
  readonly declaration?: Declaration;
  readonly uses: readonly Use[];
}

const LABEL: Role = { uses: [] };
const READS: Readonly<Record<Meaning, Role>> = {
  value: { uses: [{ meaning: 'value', reads: true }] },
  type: { uses: [{ meaning: 'type', reads: true }] },
  either: { uses: [{ meaning: 'either', reads: true }] },
};

/** The nodes that declare the name in their `id`. */
const DECLARERS: Readonly<Partial<Record<Node['type'], Declaration['type']>>> = {
  ClassDeclaration: 'ClassName',
  ClassExpression: 'ClassName',
  FunctionDeclaration: 'FunctionName',
  FunctionExpression: 'FunctionName',
  TSDeclareFunction: 'FunctionName',
  TSEnumDeclaration: 'TSEnumName',
  TSEnumMember: 'TSEnumMemberName',
  TSImportEqualsDeclaration: 'ImportBinding',
  TSInterfaceDeclaration: 'Type',
  TSModuleDeclaration: 'TSModuleName',
  TSTypeAliasDeclaration: 'Type',
};

function declares(type: Declaration['type'], node: Node, uses: readonly Use[] = []): Role {
  return { declaration: { type, node }, uses };
}

function writes(values: readonly (Node | null | undefined)[], init: boolean): Use[] {
  return values.flatMap((writeExpr) => (writeExpr ? [{ meaning: 'value', reads: false, writeExpr, init }] : []));
}

/** Whether assigning to a node's parent would assign to the node. */
function isTargetWithin(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
    case 'TSParameterProperty':
    case 'TSAsExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return true;
    case 'AssignmentPattern':
      return parent.left === node;
    case 'Property':
      return parent.value === node && parent.parent.type === 'ObjectPattern';
    default:
      return false;
  }
}

function iteratedBy(head: Node): Node | undefined {
  const { parent } = head;
  const isLoop = parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement';
  return isLoop && parent.left === head ? parent.right : undefined;
}

/** The role of a name that is bound or assigned, alone or in a pattern. */
function roleAsTarget(name: Name): Role | undefined {
  const defaults: Node[] = [];
  let target: Node = name;
  let owner: Node = name.parent;
  for (; isTargetWithin(target, owner); target = owner, owner = owner.parent as Node) {
    if (owner.type === 'AssignmentPattern') defaults.unshift(owner.right);
  }
  switch (owner.type) {
    case 'VariableDeclarator':
      if (owner.id !== target) return undefined;
      return declares('Variable', owner, writes([...defaults, owner.init, iteratedBy(owner.parent)], true));
    case 'CatchClause':
      return declares('CatchClause', owner, writes(defaults, true));
    case 'AssignmentExpression':
      if (owner.left !== target) return undefined;
      if (owner.operator === '=') return { uses: writes([...defaults, owner.right], false) };
      return { uses: [{ meaning: 'value', reads: true, writeExpr: owner.right }] };
    case 'UpdateExpression':
      return { uses: [{ meaning: 'value', reads: true, writeExpr: null }] };
    case 'ForInStatement':
    case 'ForOfStatement':
      return owner.left === target ? { uses: writes([...defaults, owner.right], false) } : undefined;
    default: {
      const isParameter = 'params' in owner && (owner.params as readonly Node[]).includes(target);
      return isParameter ? declares('Parameter', owner, writes(defaults, true)) : undefined;
    }
  }
}

/** The role of a name that stands alone or starts a dotted name. */
function roleAsRoot(name: Name): Role {
  let user: Node = name.parent;
  while (user.type === 'TSQualifiedName' || user.type === 'MemberExpression') user = user.parent;
  switch (user.type) {
    case 'TSTypeReference':
    case 'TSClassImplements':
    case 'TSInterfaceHeritage':
      return READS.type;
    case 'TSImportType':
    case 'TSModuleDeclaration':
      return LABEL;
    default:
      return READS.value;
  }
}

function roleInJsx(name: Name): Role {
  const { parent } = name;
  const initial = name.name.charAt(0);
  switch (parent.type) {
    case 'JSXMemberExpression':
      return parent.object === name ? READS.value : LABEL;
    case 'JSXNamespacedName':
      // typescript-eslint takes both halves of such a tag for variables.
      return parent.parent.type === 'JSXAttribute' ? LABEL : READS.value;
    default:
      return parent.type !== 'JSXAttribute' && initial === initial.toUpperCase() ? READS.value : LABEL;
  }
}

export function roleOf(name: Name): Role {
  const { parent } = name;
  const slots = parent as Partial<Record<'id' | 'key' | 'property' | 'label' | 'computed', unknown>>;
  if (name.type === 'JSXIdentifier') return roleInJsx(name);
  if (parent.type === 'TSMappedType' || parent.type === 'TSTypeParameter') return declares('Type', parent);
  if (slots.label === name || (!slots.computed && (slots.key === name || slots.property === name))) return LABEL;
  const declared = slots.id === name && DECLARERS[parent.type];
  if (declared)
    return parent.type === 'TSModuleDeclaration' && parent.kind === 'global' ? LABEL : declares(declared, parent);
  switch (parent.type) {
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
    case 'ImportSpecifier':
      return parent.local === name ? declares('ImportBinding', parent) : LABEL;
    case 'ExportSpecifier':
      if (parent.local !== name || parent.parent.source) return LABEL;
      return parent.exportKind === 'type' || parent.parent.exportKind === 'type' ? READS.type : READS.either;
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return READS.either;
    case 'ExportAllDeclaration':
    case 'MetaProperty':
    case 'TSIndexSignature':
      return LABEL;
    case 'TSQualifiedName':
      return parent.left === name ? roleAsRoot(name) : LABEL;
    default:
      return roleAsTarget(name) ?? roleAsRoot(name);
  }
}
