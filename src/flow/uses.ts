import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';
import { callersOf } from './origins.js';
import { destinationOf } from './places.js';
import { thisAt } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { enclosingFunction, isVariadic, parametersOf } from '../syntax/functions.js';
import { keyOf } from '../syntax/keys.js';
import { accessesOf } from '../syntax/mutations.js';
import { calleeOf, isFunction, lastName, unwrap, withWrappers } from '../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import { readsOf } from '../syntax/variables.js';
import { isExported } from './exports.js';

/** Where a value ends up, once it has been followed through variables, fields, arguments and results. */
export interface Uses {
  /** Each with its casts, so that its parent is what uses the value. */
  readonly nodes: readonly Node[];
  /** False when code that the file does not show can use it too. */
  readonly areAll: boolean;
}

const MAX_STEPS = 2000;

/** Whether a class lets its fields be reached by other ways than their names, as `makeAutoObservable(this)` does. */
const exposesFields = onceEach((file: LintedFile, { node, superClass }: ClassModel): boolean => {
  let exposes = superClass !== undefined;
  file.walk(node, (each) => {
    const { parent } = each;
    const isNamedAccess = parent?.type === 'MemberExpression' && !parent.computed;
    exposes ||= each.type === 'Decorator' || (each.type === 'ThisExpression' && !isNamedAccess);
    return !exposes;
  });
  return exposes;
});

function stored(file: LintedFile, value: Node): Uses | undefined {
  const place = destinationOf(file, value);
  const { parent } = value;
  if (!place || !parent) return undefined;
  const target = parent.type === 'AssignmentExpression' ? unwrap(parent.left) : parent;
  const key = target.type === 'MemberExpression' ? target.property : target.type === 'PropertyDefinition' && target.key;
  // TypeScript's `private` hides nothing at run time.
  const model = key && key.type !== 'PrivateIdentifier' ? thisAt(file, value)?.model : undefined;
  return { nodes: place.reads, areAll: place.isPrivate && !(model && exposesFields(file, model)) };
}

function named(file: LintedFile, name: Node | null | undefined): Uses | undefined {
  const variable = name?.type === 'Identifier' ? file.variableOf(name) : undefined;
  return variable && { nodes: readsOf(variable), areAll: !isExported(variable) };
}

/** The places that name a method, or a function in an object literal. */
function asMember(file: LintedFile, fn: FunctionNode, holder: NodeOf<'MethodDefinition' | 'Property'>): Uses {
  const name = keyOf(file, holder.key, holder.computed);
  if (name === undefined) return { nodes: [], areAll: false };
  const isPrivate = name.startsWith('#') || ('accessibility' in holder && holder.accessibility === 'private');
  const accesses = holder.computed
    ? file.nodes('MemberExpression').filter(({ property, computed }) => keyOf(file, property, computed) === name)
    : accessesOf(file, name);
  return { nodes: accesses.filter((access) => (functionOf(file, access) ?? fn) === fn), areAll: isPrivate };
}

function passed(file: LintedFile, argument: Node, call: Call): Uses | undefined {
  const position = (call.arguments as readonly Node[]).indexOf(argument);
  if (position < 0 || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  if (position === 0 && lastName(calleeOf(call)) === 'useCallback') return { nodes: [call], areAll: true };
  const fn = functionOf(file, calleeOf(call));
  const parameter = fn && !isVariadic(file, fn) ? parametersOf(fn)[position] : undefined;
  if (parameter?.parent?.type === 'TSParameterProperty') return undefined;
  return named(file, parameter?.type === 'AssignmentPattern' ? parameter.left : parameter);
}

function returned(file: LintedFile, result: Node): Uses | undefined {
  const fn = enclosingFunction(result);
  if (!fn || fn.async || fn.generator) return undefined;
  const { calls, areAll } = callersOf(file, fn);
  return { nodes: calls, areAll };
}

/** The expressions that have the value next. Undefined where it is used rather than handed on. */
function nextSteps(file: LintedFile, node: Node): Uses | undefined {
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
    return named(file, node.id) ?? { nodes: [], areAll: false };
  const { parent } = node;
  switch (parent?.type) {
    case 'ConditionalExpression':
      return parent.test === node ? undefined : { nodes: [parent], areAll: true };
    case 'LogicalExpression':
      return { nodes: [parent], areAll: true };
    case 'VariableDeclarator':
    case 'AssignmentExpression':
    case 'PropertyDefinition':
      return stored(file, node);
    case 'MethodDefinition':
    case 'Property':
      return isFunction(node) ? asMember(file, node, parent) : undefined;
    case 'CallExpression':
      return passed(file, node, parent);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return returned(file, node);
    case 'ExportSpecifier':
    case 'ExportDefaultDeclaration':
      return { nodes: [], areAll: false };
    default:
      return undefined;
  }
}

export const usesOf = onceEach((file: LintedFile, value: Node): Uses => {
  const nodes: Node[] = [];
  let areAll = true;
  const reached = new Set([withWrappers(value)]);
  for (const node of reached) {
    const next = reached.size > MAX_STEPS ? undefined : nextSteps(file, node);
    if (!next) nodes.push(node);
    areAll &&= next?.areAll ?? true;
    for (const step of next?.nodes ?? []) reached.add(withWrappers(step));
  }
  return { nodes, areAll };
});

/** Whether the file shows every use of a value, and each is of a kind that `isSafe` knows. */
export function isOnlyUsed(file: LintedFile, value: Node, isSafe: (use: Node) => boolean): boolean {
  const { nodes, areAll } = usesOf(file, value);
  return areAll && nodes.every(isSafe);
}
