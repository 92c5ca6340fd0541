// Defaults such as `tags = []`, which are made anew in each render, among the dependencies of a hook.
import { offer, replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { addStatement, unusedName } from '../../edits/imports.js';
import { callersOf, parameterAt } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { freshOriginOf } from '../../flow/fresh-values.js';
import { functionOf } from '../../flow/function-values.js';
import { methodCalledOn } from '../../flow/origins.js';
import { builtinCallOf, builtinDoes, methodDoes } from '../../knowledge/builtins.js';
import { libraryCallsThat, libraryExportOf } from '../../knowledge/libraries.js';
import { enclosingFunction, returnedBy } from '../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isFunction,
  keyName,
  unwrap,
  withWrappers,
  writeTo,
} from '../../syntax/nodes.js';
import type { FunctionNode, Identifier, Node, NodeOf } from '../../syntax/nodes.js';
import { constantValue, isReassigned, readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';

type Default = NodeOf<'AssignmentPattern'>;

export interface FreshDefault {
  readonly pattern: Default;
  readonly name: Identifier;
  readonly hook: string;
  /**
   * - loops: each run of the effect sets a state to a new object.
   * - repeats: the file leaves the value out, and each run of the effect does something.
   * - mayLoop: the effect sets such a state later, as when a request is answered.
   * - mayRepeat: nothing shows that the extra runs matter.
   */
  readonly harm: (typeof HARMS)[number];
}

/** From the worst. */
const HARMS = ['loops', 'repeats', 'mayLoop', 'mayRepeat'] as const;

/** The default of a dependency, if each render that needs it makes a new one. */
function freshDefaultOf(
  file: LintedFile,
  dependency: Node,
  render: FunctionNode,
): Pick<FreshDefault, 'pattern' | 'name'> | undefined {
  const variable = dependency.type === 'Identifier' ? file.variableOf(dependency) : undefined;
  const name = variable?.defs[0]?.name;
  if (!variable || name?.type !== 'Identifier' || isReassigned(variable)) return undefined;
  const pattern = name.parent;
  if (pattern.type !== 'AssignmentPattern' || enclosingFunction(pattern) !== render) return undefined;
  const origin = freshOriginOf(file, pattern.right);
  return origin && contains(pattern, origin) ? { pattern, name } : undefined;
}

/** Whether the type of what is destructured says that the default is never needed. */
function isRequired(file: LintedFile, { parent }: Default): boolean {
  if (parent.type !== 'Property') return false;
  const holder = parent.parent.parent;
  const whole = holder.type === 'VariableDeclarator' ? holder.init : isFunction(holder) ? parent.parent : undefined;
  const key = keyName(parent.key, parent.computed);
  const type = whole && file.types.typeOf(whole);
  const property = key !== undefined && type?.kind === 'object' ? type.property(key) : undefined;
  return !!property && membersOf(property.type()).every(({ kind }) => kind !== 'undefined' && kind !== 'unknown');
}

function isRenderedWithout(file: LintedFile, component: FunctionNode, key: string): boolean {
  return file.nodes('JSXOpeningElement').some((element) => {
    const variable = element.name.type === 'JSXIdentifier' ? file.lookUp(element.name.name, element) : undefined;
    if (!variable || constantValue(variable) !== component || key === 'children') return false;
    return element.attributes.every((each) => each.type === 'JSXAttribute' && each.name.name !== key);
  });
}

/** Whether the file calls or renders a function without the parameter or the prop that has a default. */
function isLeftOut(file: LintedFile, { pattern, name }: Pick<FreshDefault, 'pattern' | 'name'>): boolean {
  const { parent } = pattern;
  const key = parent.type === 'Property' ? keyName(parent.key, parent.computed) : undefined;
  const parameter = parameterAt(key === undefined ? name : (parent.parent ?? name));
  if (!parameter) return false;
  const lacksKey = (argument: Node): boolean =>
    argument.type === 'ObjectExpression' &&
    argument.properties.every((each) => each.type === 'Property' && (keyName(each.key, each.computed) ?? key) !== key);
  const omits = (call: Invocation): boolean => {
    if (call.arguments.some(({ type }) => type === 'SpreadElement')) return false;
    const argument = call.arguments[parameter.index];
    if (key === undefined) return !argument;
    const outer = parent.parent?.parent;
    const given = argument ?? (outer?.type === 'AssignmentPattern' ? outer.right : undefined);
    return !!given && lacksKey(unwrap(given));
  };
  if (callersOf(file, parameter.fn).calls.some(omits)) return true;
  return key !== undefined && parameter.index === 0 && isRenderedWithout(file, parameter.fn, key);
}

/** The expressions that each run of an effect evaluates as statements. */
function stepsOfEachRun(file: LintedFile, { body }: FunctionNode): Node[] {
  if (body.type !== 'BlockStatement') return isFunction(body) ? [] : [unwrap(body)];
  const steps: Node[] = [];
  for (const statement of body.body) {
    if (statement.type === 'ExpressionStatement') steps.push(unwrap(statement.expression));
    else if (file.some(statement, (node) => node.type === 'ReturnStatement' && enclosingFunction(node)?.body === body))
      break;
  }
  return steps;
}

function isStateSetter(file: LintedFile, node: Node): boolean {
  const definition = node.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  if (definition?.node.type !== 'VariableDeclarator') return false;
  const { id, init } = definition.node;
  const call = init && unwrap(init);
  if (id.type !== 'ArrayPattern' || id.elements[1] !== definition.name || call?.type !== 'CallExpression') return false;
  return !!libraryExportOf(file, calleeOf(call))?.holdsState;
}

/** Whether a call sets a state to the default itself, or to another new object. */
function setsNewState(file: LintedFile, call: Node, name: Identifier): boolean {
  if (call.type !== 'CallExpression' || !call.arguments[0] || !isStateSetter(file, calleeOf(call))) return false;
  const reads = readsNamed(file, name);
  const isNew = (value: Node): boolean => {
    const method = asMethodCall(value);
    if (method && builtinDoes(`Array.prototype.${method.name}`, 'givesNew') && isNew(method.receiver)) return true;
    const origin = freshOriginOf(file, value);
    return reads.includes(resolve(file, value)) || (!!origin && !!enclosingFunction(origin) && !isFunction(origin));
  };
  const value = unwrap(call.arguments[0]);
  const results = isFunction(value) ? returnedBy(file, value) : [value];
  return results.length > 0 && results.every(isNew);
}

/** Running through an empty default, storing a value, and setting a state to what it is, can all be repeated. */
function mattersWhenRepeated(file: LintedFile, step: Node, name: Identifier): boolean {
  if (step.type === 'UpdateExpression') return true;
  if (step.type === 'AssignmentExpression') return step.operator === '+=';
  if (step.type === 'UnaryExpression') return mattersWhenRepeated(file, unwrap(step.argument), name);
  if (step.type !== 'CallExpression' || isStateSetter(file, calleeOf(step))) return false;
  let subject = calleeOf(step);
  for (let link = asMethodCall(step); link; link = asMethodCall(subject)) subject = unwrap(link.receiver);
  return !readsNamed(file, name).includes(subject) && !builtinCallOf(file, step, 'visitsElements');
}

function harmOf(
  file: LintedFile,
  found: Pick<FreshDefault, 'pattern' | 'name'>,
  effect: FunctionNode,
): FreshDefault['harm'] {
  const { name } = found;
  const steps = stepsOfEachRun(file, effect);
  if (steps.some((step) => setsNewState(file, step, name))) return 'loops';
  if (steps.some((step) => mattersWhenRepeated(file, step, name)) && isLeftOut(file, found)) return 'repeats';
  const isGivenResult = (node: Node): boolean => {
    const method = asMethodCall(node);
    return method?.name === 'then' && method.call.arguments.some((each) => isStateSetter(file, each));
  };
  // A condition around a direct call is mostly there to end the loop.
  const setsLater = (node: Node): boolean =>
    isGivenResult(node) || (setsNewState(file, node, name) && enclosingFunction(node) !== effect);
  return file.some(effect, setsLater) ? 'mayLoop' : 'mayRepeat';
}

/** Each default once, with the hook that it harms most. */
export function freshDefaultsIn(file: LintedFile): FreshDefault[] {
  const faults = new Map<Node, FreshDefault>();
  for (const { call, name: hook, watchesDependencies } of libraryCallsThat(file, 'watchesDependencies')) {
    const [callback, list] = call.arguments.map(unwrap);
    const render = enclosingFunction(call);
    if (!callback || !render || list?.type !== 'ArrayExpression') continue;
    for (const dependency of list.elements) {
      const found = dependency && freshDefaultOf(file, unwrap(dependency), render);
      if (!found || isRequired(file, found.pattern)) continue;
      const effect = watchesDependencies === 'effect' ? functionOf(file, callback) : undefined;
      const harm = effect ? harmOf(file, found, effect) : 'mayRepeat';
      const earlier = faults.get(found.pattern);
      if (!earlier || HARMS.indexOf(harm) < HARMS.indexOf(earlier.harm))
        faults.set(found.pattern, { ...found, hook, harm });
    }
  }
  return [...faults.values()];
}

/** An empty value needs nothing of the component, and keeps its type when it is moved out. */
function isEmpty(value: Node): boolean {
  if (value.type === 'ArrayExpression') return value.elements.length === 0;
  if (value.type === 'ObjectExpression') return value.properties.length === 0;
  return (
    isFunction(value) &&
    value.params.length === 0 &&
    value.body.type === 'BlockStatement' &&
    value.body.body.length === 0
  );
}

export function constantDefaultRepairs(file: LintedFile, { pattern, name }: FreshDefault): Repair<'shareDefault'>[] {
  const value = unwrap(pattern.right);
  // All renders would see a change to a shared default.
  const isChanged = (read: Node): boolean => {
    const { parent } = withWrappers(read);
    return (
      methodDoes(methodCalledOn(read)?.name, 'changesReceiver') ||
      (parent?.type === 'MemberExpression' && parent.object === withWrappers(read) && !!writeTo(parent))
    );
  };
  if (!isEmpty(value) || readsNamed(file, name).some(isChanged)) return [];
  const constant = unusedName(file, `DEFAULT_${name.name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase()}`);
  const annotation = value.type === 'ArrayExpression' && /\.[cm]?tsx?$/.test(file.filename) ? ': never[]' : '';
  const declaration = addStatement(file, `const ${constant}${annotation} = ${file.textOf(value)}`);
  return offer('shareDefault', [declaration, replace(value, constant)], false, { name: constant });
}
