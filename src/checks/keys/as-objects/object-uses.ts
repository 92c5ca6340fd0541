// The syntax that goes to an object's properties, and so past the entries of a collection.
import { ENTRY_MEMBERS } from '../../../knowledge/keyed-collections.js';
import { importOf } from '../../../syntax/imports.js';
import {
  asMethodCall,
  callOf,
  isFunction,
  keyName,
  lastName,
  memberName,
  stringValue,
  unwrap,
  withWrappers,
  writeTo,
} from '../../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../../syntax/nodes.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { membersOf } from '../../../types/type.js';

export type ObjectUse = { /** The object, without its casts. */ readonly subject: Node } & (
  | { readonly kind: 'read' | 'write' | 'delete' | 'length'; readonly node: NodeOf<'MemberExpression'> }
  | { readonly kind: 'test'; readonly node: Node; readonly key: Node }
  | { readonly kind: 'list'; readonly node: Call; readonly method: string }
  | { readonly kind: 'loop'; readonly node: NodeOf<'ForInStatement'> }
  | { readonly kind: 'copy' | 'assign' | 'pattern'; readonly node: Node }
);

export const LISTERS = ['keys', 'values', 'entries', 'getOwnPropertyNames'];

function isMemberName(name: string | undefined): boolean {
  return name !== undefined && (ENTRY_MEMBERS.has(name) || name in Object.prototype);
}

/** Whether a key is the parameter of a Proxy's trap, which is given the name of any member. */
function isTrapped(file: LintedFile, key: Node): boolean {
  const trap = key.type === 'Identifier' ? file.variableOf(key)?.defs[0]?.node : undefined;
  const handler = isFunction(trap) && trap.parent.type === 'Property' ? trap.parent.parent : undefined;
  return handler?.parent.type === 'NewExpression' && file.globalName(handler.parent.callee) === 'Proxy';
}

/** Whether a key may be meant for a property: it is a symbol, or names a member. */
export function mayNameProperty(file: LintedFile, key: Node, isProperty = isMemberName): boolean {
  const value = resolve(file, key);
  if (value.type === 'PrivateIdentifier' || isTrapped(file, value)) return true;
  if (value.type === 'ConditionalExpression')
    return [value.consequent, value.alternate].every((branch) => isProperty(stringValue(branch)));
  const text = stringValue(value);
  if (text !== undefined) return isProperty(text);
  const global = file.globalName(value.type === 'CallExpression' ? value.callee : value);
  if (global?.split('.')[0] === 'Symbol') return true;
  const types = membersOf(file.types.typeOf(key));
  // A constant that a package exports is often a symbol.
  if (types.some((type) => type.kind === 'symbol' || (type.kind === 'unknown' && importOf(file, value)))) return true;
  return types.every((type) => type.kind === 'string' && typeof type.value === 'string' && isProperty(type.value));
}

function useByMember(subject: Node, node: NodeOf<'MemberExpression'>): ObjectUse | undefined {
  const [name, call] = [memberName(node), callOf(node)];
  if (name === 'length') return { kind: 'length', subject, node };
  if (name === 'hasOwnProperty' && call?.arguments[0])
    return { kind: 'test', subject, node: call, key: call.arguments[0] };
  if (isMemberName(name) || (call && !node.computed)) return undefined;
  const write = writeTo(node);
  // `set.toJSON = () => …` adds a method.
  if (!node.computed && write?.type === 'AssignmentExpression' && isFunction(write.right)) return undefined;
  return { kind: !write ? 'read' : write.type === 'UnaryExpression' ? 'delete' : 'write', subject, node };
}

function useByCall(file: LintedFile, subject: Node, node: Call): ObjectUse | undefined {
  const [first, key] = node.arguments;
  const isFirst = first === withWrappers(subject);
  const call = asMethodCall(node);
  if (!call) return undefined;
  const method = call.name;
  const isOfObject = file.globalName(call.receiver) === 'Object';
  const testsOwn = isOfObject ? method === 'hasOwn' : method === 'call' && lastName(call.receiver) === 'hasOwnProperty';
  if (testsOwn) return isFirst && key ? { kind: 'test', subject, node, key } : undefined;
  if (!isOfObject) return undefined;
  if (method === 'assign') return { kind: isFirst ? 'assign' : 'copy', subject, node };
  return isFirst && LISTERS.includes(method) ? { kind: 'list', subject, node, method } : undefined;
}

/** How the code around an expression treats it as a plain object, whatever it is. */
export function objectUseOf(file: LintedFile, expression: Node): ObjectUse | undefined {
  const [subject, outer] = [unwrap(expression), withWrappers(expression)];
  const node = outer.parent;
  switch (node?.type) {
    case 'MemberExpression':
      return node.object === outer ? useByMember(subject, node) : undefined;
    case 'CallExpression':
      return node.callee === outer ? undefined : useByCall(file, subject, node);
    case 'BinaryExpression':
      return node.operator === 'in' && node.right === outer
        ? { kind: 'test', subject, node, key: node.left }
        : undefined;
    case 'ForInStatement':
      return node.right === outer ? { kind: 'loop', subject, node } : undefined;
    case 'SpreadElement':
      return node.parent.type === 'ObjectExpression' ? { kind: 'copy', subject, node } : undefined;
    case 'VariableDeclarator': {
      const takesMember = (part: Node): boolean =>
        part.type === 'Property' && isMemberName(keyName(part.key, part.computed));
      const takesEntries = node.id.type === 'ObjectPattern' && !node.id.properties.some(takesMember);
      return takesEntries ? { kind: 'pattern', subject, node: node.id } : undefined;
    }
    default:
      return undefined;
  }
}

/** The key of a use that has one, unless it follows a dot. */
export function keyOfUse(use: ObjectUse): Node | undefined {
  if (use.kind === 'test') return use.key;
  return use.node.type === 'MemberExpression' && use.node.computed ? use.node.property : undefined;
}

/** Whether the code around an expression reaches a collection's entries. */
export function usesEntries(expression: Node): boolean {
  const { parent } = withWrappers(expression);
  if (parent?.type === 'MemberExpression') return ENTRY_MEMBERS.has(memberName(parent));
  if (parent?.type === 'SpreadElement') return parent.parent.type !== 'ObjectExpression';
  const copies = parent?.type === 'CallExpression' && ['from', 'fromEntries'].includes(lastName(parent.callee) ?? '');
  return copies || parent?.type === 'ForOfStatement';
}
