import { accessesOf } from '../syntax/accesses.js';
import { classNamedBy } from '../syntax/classes.js';
import { enclosingFunction, functionName, nameNodeOf, parametersOf, returnedBy } from '../syntax/functions.js';
import { importPathOf } from '../syntax/imports.js';
import { mayImportOwnModules } from '../syntax/module-exports.js';
import { callOf, calleeOf, isFunction, keyName, memberName, withWrappers } from '../syntax/nodes.js';
import type { Call, FunctionNode, Identifier, Node, NodeOf } from '../syntax/nodes.js';
import { append, once, onceEach } from '../syntax/source.js';
import { constantValue, readsOf } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isExported } from './exports.js';
import { functionOf } from './function-values.js';
import { MemberPlace, isPrivateMember, placeNamedBy } from './places.js';
import type { Place } from './places.js';
import { mayBeOwnFunction } from './roles/named-functions.js';

export type Invocation = NodeOf<'CallExpression' | 'NewExpression'>;

export interface Callers {
  readonly calls: readonly Invocation[];
  /** False when it may also be called in ways that the file does not show. */
  readonly areAll: boolean;
}

const constructionsByClass = onceEach((file: LintedFile, withImported: boolean): ReadonlyMap<Node, Invocation[]> => {
  const groups = new Map<Node, Invocation[]>();
  for (const node of file.nodes('NewExpression')) {
    const model = withImported || !importPathOf(file, node.callee) ? classNamedBy(file, node.callee) : undefined;
    if (model) append(groups, model.node, node);
  }
  return groups;
});

/** Every `new` of a class in a file. For one of its own classes, no import is followed. */
export function constructionsOf(file: LintedFile, declaration: Node): readonly Invocation[] {
  return constructionsByClass(file, !file.holds(declaration.range)).get(declaration) ?? [];
}

/** The function of this file that a call or a `new` runs. */
export const calledFunction = onceEach((file: LintedFile, call: Invocation): FunctionNode | undefined => {
  const callee = calleeOf(call);
  if (call.type === 'NewExpression') return classNamedBy(file, callee)?.constructorFunction;
  return mayBeOwnFunction(file, callee) ? functionOf(file, callee) : undefined;
});

/** The calls that end in a name, by the function that each runs. */
const callsByFunction = onceEach((file: LintedFile, name: string): ReadonlyMap<FunctionNode | undefined, Call[]> => {
  const groups = new Map<FunctionNode | undefined, Call[]>();
  for (const call of file.callsNamed(name)) append(groups, calledFunction(file, call), call);
  return groups;
});

/** The calls of a variable's value, also under the names of the constants that it is put in. */
function callersThrough(file: LintedFile, name: Identifier): Callers {
  const calls: Invocation[] = [];
  let areAll = true;
  const variables = new Set([file.variableOf(name)]);
  for (const variable of variables) {
    areAll &&= !!variable && !isExported(variable);
    for (const read of variable ? readsOf(variable) : []) {
      const outer = withWrappers(read);
      const { parent } = outer;
      const alias =
        parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier' && file.variableOf(parent.id);
      const call = callOf(parent?.type === 'SequenceExpression' && parent.expressions.at(-1) === outer ? parent : read);
      if (call) calls.push(call);
      else if (parent?.type === 'NewExpression' && parent.callee === outer) calls.push(parent);
      else if (alias && constantValue(alias)) variables.add(alias);
      else areAll = false;
    }
  }
  return { calls, areAll };
}

/** An imported function has the callers of its own module, and those in this file that call it by its own name. */
function callersOfImported(file: LintedFile, fn: FunctionNode): Callers {
  const atHome = callersOf(file.moduleOf(fn), fn);
  const here = callsByFunction(file, functionName(fn) ?? '').get(fn) ?? [];
  return { calls: [...atHome.calls, ...here], areAll: atHome.areAll && here.length === 0 };
}

/** Who calls a function, a method or a constructor in this file. */
export const callersOf = onceEach((file: LintedFile, fn: FunctionNode): Callers => {
  const key = nameNodeOf(fn);
  const holder = key?.parent;
  const immediate = callOf(fn);
  if (immediate) return { calls: [immediate], areAll: !key };
  if (holder?.type === 'MethodDefinition' && holder.kind === 'constructor')
    return { calls: constructionsOf(file, holder.parent.parent), areAll: false };
  if (!file.holds(fn.range) && holder?.parent && !enclosingFunction(fn)) return callersOfImported(file, fn);
  if (key?.type === 'Identifier' && (holder === fn || holder?.type === 'VariableDeclarator'))
    return callersThrough(file, key);
  const name = functionName(fn);
  if (name === undefined || !holder) return { calls: [], areAll: false };
  const calls = callsByFunction(file, name).get(fn) ?? [];
  return {
    calls,
    areAll: isPrivateMember(holder) && calls.length > 0 && calls.length === accessesOf(file, name).length,
  };
});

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

/** What a call of a function evaluates to. Undefined where that is not what the function returns. */
export const directResultsOf = onceEach((file: LintedFile, fn: FunctionNode): readonly Node[] | undefined => {
  // A decorator such as MobX's `@computed` may hand out one result many times.
  const isDecorated = 'decorators' in fn.parent && (fn.parent.decorators as Node[] | undefined)?.length;
  return fn.async || fn.generator || isDecorated ? undefined : returnedBy(file, fn);
});

/** The function of the getter that a place is. */
export function getterAt(place: Place | undefined): FunctionNode | undefined {
  const member = place instanceof MemberPlace ? place.member : undefined;
  return member?.kind === 'getter' && isFunction(member.value) ? member.value : undefined;
}

/** The results of a call or a getter whose function the file shows. */
export function resultsOf(file: LintedFile, node: Node): readonly Node[] | undefined {
  const mayBeGetter =
    node.type === 'MemberExpression' && (mayImportOwnModules(file) || getterNamesIn(file).has(memberName(node)));
  const fn =
    node.type === 'CallExpression' ? calledFunction(file, node) : mayBeGetter && getterAt(placeNamedBy(file, node));
  return fn ? directResultsOf(file, fn) : undefined;
}
