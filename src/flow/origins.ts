import { isExported } from './exports.js';
import { classNamedBy, findMember, modelOf, ownerOf } from '../syntax/classes.js';
import { functionName, nameNodeOf, parametersOf, returnedBy } from '../syntax/functions.js';
import { accessesOf } from '../syntax/mutations.js';
import {
  asMethodCall,
  callOf,
  calleeOf,
  isFunction,
  isNullish,
  keyName,
  memberName,
  unwrap,
  withWrappers,
} from '../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node, NodeOf } from '../syntax/nodes.js';
import { append, once, onceEach } from '../syntax/source.js';
import { readsOf } from '../syntax/variables.js';
import { withoutMissing } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';
import { mayBeOwnFunction } from './roles/named-functions.js';
import { placeOf } from './places.js';

export type Invocation = NodeOf<'CallExpression' | 'NewExpression'>;

export interface Callers {
  readonly calls: readonly Invocation[];
  /** False when it may also be called in ways that the file does not show. */
  readonly areAll: boolean;
}

const MAX_STEPS = 48;
const MAX_CALLERS = 200;
const UNKNOWN_CALLERS: Callers = { calls: [], areAll: false };

/** Every `new` of each class that the file declares, by the node of the class. */
export const constructionsIn = once((file: LintedFile): ReadonlyMap<Node, readonly Invocation[]> => {
  const groups = new Map<Node, Invocation[]>();
  for (const node of file.nodes('NewExpression')) {
    const model = classNamedBy(file, node.callee);
    if (model) append(groups, model.node, node);
  }
  return groups;
});

function findCallers(file: LintedFile, fn: FunctionNode): Callers {
  const key = nameNodeOf(fn);
  const holder = key?.parent;
  if (holder?.type === 'MethodDefinition' && holder.kind === 'constructor') {
    return { calls: constructionsIn(file).get(holder.parent.parent) ?? [], areAll: false };
  }
  if (key?.type === 'Identifier' && (holder === fn || holder?.type === 'VariableDeclarator')) {
    const variable = file.variableOf(key);
    const reads = variable ? readsOf(variable) : [];
    const calls = reads.flatMap((read) => callOf(read) ?? []);
    return { calls, areAll: !!variable && !isExported(variable) && calls.length === reads.length };
  }
  const name = functionName(fn);
  if (name === undefined || !holder) return UNKNOWN_CALLERS;
  const isPrivate =
    key.type === 'PrivateIdentifier' || ('accessibility' in holder && holder.accessibility === 'private');
  // Only for a private method do the uses other than calls matter.
  const accesses = isPrivate
    ? accessesOf(file, name)
    : file
        .callsNamed(name)
        .map(calleeOf)
        .filter(({ type }) => type === 'MemberExpression');
  if (accesses.length === 0 || accesses.length > MAX_CALLERS) return UNKNOWN_CALLERS;
  if (!(ownerOf(file, fn) ?? holder.type === 'PropertyDefinition')) return UNKNOWN_CALLERS;
  const calls = accesses.flatMap((access) => (functionOf(file, access) === fn && callOf(access)) || []);
  return { calls, areAll: isPrivate && calls.length === accesses.length };
}

const knownCallers = onceEach(findCallers);

export function callersOf(file: LintedFile, fn: FunctionNode): Callers {
  const callers = knownCallers(file, fn);
  return callers.calls.length > MAX_CALLERS ? UNKNOWN_CALLERS : callers;
}

/** The function and position of the parameter that an identifier declares. */
export function parameterAt(name: Node): { fn: FunctionNode; index: number } | undefined {
  const parameter = name.parent?.type === 'AssignmentPattern' && name.parent.left === name ? name.parent : name;
  const fn = parameter.parent?.type === 'TSParameterProperty' ? parameter.parent.parent : parameter.parent;
  const index = isFunction(fn) ? parametersOf(fn).indexOf(parameter) : -1;
  return isFunction(fn) && index >= 0 ? { fn, index } : undefined;
}

const getterNamesIn = once(
  ({ index }: LintedFile): ReadonlySet<string | undefined> =>
    new Set(index.getters.map(({ key, computed }) => keyName(key, computed))),
);

const knownResults = onceEach(returnedBy);

/** The results of a call or a getter whose function the file shows. */
export function resultsOf(file: LintedFile, node: Node): readonly Node[] | undefined {
  let fn: Node | undefined;
  if (node.type === 'CallExpression')
    fn = mayBeOwnFunction(file, calleeOf(node)) ? functionOf(file, calleeOf(node)) : undefined;
  else if (node.type === 'MemberExpression' && getterNamesIn(file).has(memberName(node))) {
    const type = withoutMissing(file.types.evidentTypeOf(node.object));
    const member = type.kind === 'object' && type.model && findMember(file, type.model, memberName(node) ?? '');
    fn = member && member.kind === 'getter' ? member.value : undefined;
  }
  if (!isFunction(fn) || fn.async || fn.generator) return undefined;
  // A decorator such as MobX's `@computed` may hand out one result many times.
  const isDecorated = 'decorators' in fn.parent && (fn.parent.decorators as Node[] | undefined)?.length;
  return isDecorated ? undefined : knownResults(file, fn);
}

/** The method that is called on an expression. */
export function methodCalledOn(receiver: Node): MethodCall | undefined {
  const outer = withWrappers(receiver);
  const { parent } = outer;
  const call = parent?.type === 'MemberExpression' && parent.object === outer ? callOf(parent) : undefined;
  return call && asMethodCall(call);
}

function argumentsFor(file: LintedFile, name: Node): Node[] {
  const parameter = parameterAt(name);
  if (!parameter) return [];
  const fold = parameter.index === 0 ? asMethodCall(parameter.fn.parent) : undefined;
  const start = fold?.name === 'reduce' ? fold.call.arguments[1] : undefined;
  if (start?.type === 'NewExpression') return [start];
  const given = callersOf(file, parameter.fn).calls.flatMap((call) => call.arguments[parameter.index] ?? []);
  return name.parent?.type === 'AssignmentPattern' ? [...given, name.parent.right] : given;
}

function fieldOfLiterals(file: LintedFile, owner: Node, name: string | undefined, depth: number): Node[] {
  if (name === undefined || depth > 1) return [];
  return originsOf(file, owner, depth + 1).flatMap((origin) =>
    origin.type === 'ObjectExpression' ? (modelOf(file, origin).members.get(name)?.value ?? []) : [],
  );
}

function sourcesOf(file: LintedFile, node: Node, depth: number): readonly Node[] {
  switch (node.type) {
    case 'Identifier': {
      const values = placeOf(file, node)?.values ?? [];
      const { parent } = node;
      if (!values.includes(node)) return values;
      const declarator = parent.type === 'Property' && !parent.computed ? parent.parent.parent : undefined;
      if (declarator?.type !== 'VariableDeclarator' || !declarator.init) return argumentsFor(file, node);
      return fieldOfLiterals(file, declarator.init, 'key' in parent ? file.textOf(parent.key) : undefined, depth);
    }
    case 'MemberExpression':
      return (
        placeOf(file, node)?.values ??
        resultsOf(file, node) ??
        fieldOfLiterals(file, node.object, memberName(node), depth)
      );
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      return node.operator === '&&' ? [node.right] : [node.left, node.right];
    case 'AssignmentExpression':
      return [node.right];
    case 'CallExpression': {
      const results = resultsOf(file, node);
      const method = results ? undefined : asMethodCall(node);
      if (method?.name === 'set' || method?.name === 'add') return [method.receiver];
      if (method?.name !== 'get') return results ?? [];
      const stores = (placeOf(file, method.receiver)?.reads ?? []).slice(0, MAX_CALLERS).map(methodCalledOn);
      return stores.flatMap((store) => (store?.name === 'set' && store.call.arguments[1]) || []);
    }
    default:
      return [];
  }
}

/**
 * The expressions that a value may have come from, followed back through variables, fields, arguments and helpers.
 * An expression that cannot be followed is its own origin. Callers in other files are not seen.
 */
export function originsOf(file: LintedFile, expression: Node, depth = 0): Node[] {
  const origins: Node[] = [];
  const seen = new Set([unwrap(expression)]);
  for (const node of seen) {
    const sources = seen.size > MAX_STEPS ? [] : sourcesOf(file, node, depth);
    if (sources.length === 0 && !isNullish(node)) origins.push(node);
    for (const source of sources.slice(0, MAX_STEPS)) seen.add(unwrap(source));
  }
  return origins;
}
