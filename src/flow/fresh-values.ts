import { classNamedBy } from '../syntax/classes.js';
import { returnedBy } from '../syntax/functions.js';
import { asMethodCall, calleeOf, isFunction, lastName, unwrap, withWrappers } from '../syntax/nodes.js';
import type { Call, Identifier, Node, NodeOf } from '../syntax/nodes.js';
import { constantValue, isReassigned, readsOf } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isAlways, isTypedArray } from '../types/type.js';
import { parameterAt } from './callers.js';
import { escapesAt, isHeldElsewhere, iterationOf, sharesInstances } from './escapes.js';
import { functionOf } from './function-values.js';
import { isBuiltByLibrary } from './library-values.js';
import { KEEPS_ELEMENTS } from './list-sources.js';
import { callersOf, methodCalledOn, resultsOf } from './origins.js';
import { placeOf } from './places.js';
import type { Place } from './places.js';
import { isValueType, objectKindOf, settledTypeOf } from './value-types.js';

export interface FreshnessOptions {
  /** Nothing else may hold the value, or search for it, later on either. */
  readonly forever?: boolean;
  /** A parameter counts when every call gives it a fresh value. */
  readonly throughCallers?: boolean;
}

const MAX_STEPS = 60;
const BUILDS_OBJECT =
  /^(Array(\.(from|of))?|Object\.(keys|values|entries|fromEntries|create)|Buffer\.(from|alloc|concat)|\w+\d+(Clamped)?Array\.(from|of))$/;
const RETURNS_ARGUMENT = /^Object\.(freeze|seal|assign)$/;
/** The last names of those two, which spare most calls a look at their scope. */
const MAY_BE_BUILDER =
  /^(Array|from|of|keys|values|entries|fromEntries|create|alloc|concat|freeze|seal|assign|structuredClone)$/;
const COPIES_LIST = /^(map|filter|slice|subarray|concat|flat|flatMap|toSorted|toReversed|toSpliced|with|splice)$/;
const READS_LIST =
  /^(map|flatMap|filter|forEach|some|every|find\w*|reduce|includes|indexOf|slice|sort|join|at|pop|shift)$/;

/** The list that a loop variable or the parameter of an array callback runs through. */
export function listBehind(name: Node): Node | undefined {
  const loop = name.parent?.type === 'VariableDeclarator' ? name.parent.parent.parent : undefined;
  if (loop?.type === 'ForOfStatement' && loop.left === name.parent?.parent) return loop.right;
  const parameter = parameterAt(name);
  const iteration = parameter && iterationOf(parameter.fn);
  const method = iteration && asMethodCall(iteration);
  return method && parameter.index === (method.name.startsWith('reduce') ? 1 : 0) ? method.receiver : undefined;
}

/** One search, with a budget of steps, for the expression that built a value. */
class Search {
  readonly #file: LintedFile;
  #steps = 0;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  value(expression: Node, options: FreshnessOptions, isNamed = false): Node | undefined {
    const node = unwrap(expression);
    if (this.#steps++ > MAX_STEPS) return undefined;
    switch (node.type) {
      case 'ArrayExpression':
      case 'ObjectExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return node;
      case 'Literal':
        return 'regex' in node && node.regex ? node : undefined;
      case 'NewExpression':
        return this.#isNewInstance(node, isNamed) ? node : undefined;
      case 'ConditionalExpression':
        return all([node.consequent, node.alternate], (branch) => this.value(branch, options, isNamed));
      case 'Identifier':
        return isNamed && isComparedElsewhere(this.#file, node) ? undefined : this.#variable(node, options);
      case 'CallExpression':
        return this.#call(node, options, isNamed);
      case 'MemberExpression':
        return all(resultsOf(this.#file, node) ?? [], (result) => this.#returned(result, node, isNamed));
      default:
        return undefined;
    }
  }

  /** Once it has a name, an instance can be looked for where its own constructor has put it. */
  #isNewInstance(node: NodeOf<'NewExpression'>, isNamed: boolean): boolean {
    const file = this.#file;
    const model = classNamedBy(file, node.callee);
    if (model) return !sharesInstances(file, model);
    const global = file.globalName(node.callee);
    if (global === 'Object' || global === 'Promise') return false;
    if (!isNamed || file.types.evidentTypeOf(node).kind !== 'object') return true;
    return objectKindOf(file, settledTypeOf(file, node)) === 'value';
  }

  /** A helper that returns a variable from outside itself gives the same object each time. */
  #returned(result: Node, use: Node, isNamed: boolean): Node | undefined {
    const origin = this.value(result, {}, isNamed);
    return origin && origin !== use && isBuiltAnew(this.#file, result) ? origin : undefined;
  }

  #variable(node: Identifier, options: FreshnessOptions): Node | undefined {
    const file = this.#file;
    const variable = file.variableOf(node);
    const name = variable?.defs[0]?.name;
    if (!variable || !name || variable.defs.length > 1 || isReassigned(variable)) return undefined;
    const value = constantValue(variable);
    const list = value ? undefined : listBehind(name);
    let origin: Node | undefined;
    if (value) origin = isFunction(value) ? undefined : this.value(value, options, true);
    else if (name.parent.type === 'RestElement') origin = name;
    else if (list) origin = placeOf(file, list) ? undefined : this.#unsharedElements(list);
    else if (options.throughCallers) origin = this.#argument(name, options);
    return origin && !isHeldElsewhere(file, variable, node, options.forever ?? false) ? origin : undefined;
  }

  /** An earlier step of a chain, such as a filter's callback, may have stored the elements. */
  #unsharedElements(list: Node): Node | undefined {
    return KEEPS_ELEMENTS.test(asMethodCall(list)?.name ?? '') ? undefined : this.elements(list);
  }

  #argument(name: Node, options: FreshnessOptions): Node | undefined {
    const file = this.#file;
    const parameter = parameterAt(name);
    if (!parameter) return undefined;
    const { calls, areAll } = callersOf(file, parameter.fn);
    const origin = all(calls, (call) => {
      const argument = call.arguments[parameter.index];
      return argument && isBuiltAnew(file, argument)
        ? this.value(argument, { ...options, forever: true }, true)
        : undefined;
    });
    return origin && (areAll || isValueType(file, settledTypeOf(file, origin))) ? origin : undefined;
  }

  #call(call: Call, options: FreshnessOptions, isNamed: boolean): Node | undefined {
    const file = this.#file;
    const global = (MAY_BE_BUILDER.test(lastName(calleeOf(call)) ?? '') && file.globalName(calleeOf(call))) || '';
    const [first] = call.arguments;
    if (BUILDS_OBJECT.test(global)) return call;
    if (RETURNS_ARGUMENT.test(global)) return first && this.value(first, options, isNamed);
    if (global === 'structuredClone') return first && objectKindOf(file, settledTypeOf(file, first)) && call;
    const method = asMethodCall(call);
    if (isBuiltByLibrary(file, call)) return call;
    if (method?.name === 'bind' && file.types.evidentTypeOf(method.receiver).kind === 'function') return call;
    if (method?.name === 'split' && file.types.evidentTypeOf(call).kind === 'array') return call;
    if (method && /^(sort|reverse|fill)$/.test(method.name)) {
      const origin = this.value(method.receiver, options, isNamed);
      return origin && this.#isList(origin) ? origin : undefined;
    }
    if (method && COPIES_LIST.test(method.name) && this.#isList(method.receiver)) return call;
    return all(resultsOf(file, call) ?? [], (result) => this.#returned(result, call, isNamed));
  }

  #isList(node: Node): boolean {
    return isAlways(settledTypeOf(this.#file, node), (type) => type.kind === 'array' || isTypedArray(type));
  }

  /** What built the elements of a list, if each was built for the list and is held by nothing else. */
  elements(expression: Node): Node | undefined {
    const file = this.#file;
    const node = unwrap(expression);
    if (this.#steps++ > MAX_STEPS) return undefined;
    if (node.type === 'ArrayExpression')
      return all(node.elements.slice(0, MAX_STEPS * 10), (each) => this.#element(each));
    const place = placeOf(file, node);
    if (place) return this.#elementsIn(place);
    const method = asMethodCall(node);
    const [first, second] = method?.call.arguments ?? [];
    const isFrom = method?.name === 'from' && file.globalName(method.receiver) === 'Array';
    if (method && KEEPS_ELEMENTS.test(method.name)) return this.elements(method.receiver);
    if (isFrom && first && !second) return this.elements(first);
    if (method?.name === 'concat')
      return all([method.receiver, ...method.call.arguments], (part) => this.elements(part));
    const mapper = isFrom ? second : method?.name === 'map' || method?.name === 'flatMap' ? first : undefined;
    if (!mapper) return all(resultsOf(file, node) ?? [], (result) => this.elements(result));
    const fn = functionOf(file, mapper);
    return all(fn && !fn.async ? returnedBy(file, fn) : [], (result) =>
      method?.name === 'flatMap' ? this.elements(result) : this.#element(result),
    );
  }

  #element(node: Node | null): Node | undefined {
    if (node?.type === 'SpreadElement') return this.elements(node.argument);
    if (node && /^(Array|Object)Expression$/.test(node.type)) return node;
    return node && isBuiltAnew(this.#file, node) ? this.value(node, { forever: true }, true) : undefined;
  }

  #elementsIn({ values, reads, isPrivate }: Place): Node | undefined {
    if (!isPrivate || reads.length > MAX_STEPS) return undefined;
    const added: Node[] = [];
    for (const read of reads) {
      const method = methodCalledOn(read);
      if (method?.name === 'push' || method?.name === 'unshift') added.push(...method.call.arguments);
      else if (method ? !READS_LIST.test(method.name) : this.#mayBeFilledAt(read)) return undefined;
    }
    const filled = values.filter((value) => !/^\[\s*\]$/.test(this.#file.textOf(unwrap(value))));
    return all([...filled, ...added], (node) => (added.includes(node) ? this.#element(node) : this.elements(node)));
  }

  #mayBeFilledAt(read: Node): boolean {
    const { parent } = withWrappers(read);
    if (parent?.type === 'MemberExpression')
      return parent.parent.type === 'AssignmentExpression' && parent.parent.left === parent;
    if (parent?.type === 'ReturnStatement') return false;
    const consumer = parent?.type === 'NewExpression' || parent?.type === 'CallExpression' ? parent.callee : undefined;
    return !(consumer && /\b(Set|uniq|union)$/.test(this.#file.textOf(consumer))) && escapesAt(this.#file, read);
  }
}

/** After `const alias = list`, a comparison with `list` may be one with the alias. */
function isComparedElsewhere(file: LintedFile, read: Identifier): boolean {
  const variable = file.variableOf(read);
  const compares = (other: Node): boolean =>
    /^(BinaryExpression|Switch\w+|CallExpression)$/.test(withWrappers(other).parent?.type ?? '');
  return variable !== undefined && readsOf(variable).some((other) => other !== read && compares(other));
}

/** The first result, if every item has one. */
function all<T>(items: readonly T[], find: (item: T) => Node | undefined): Node | undefined {
  let first: Node | undefined;
  for (const item of items) {
    const found = find(item);
    if (!found) return undefined;
    first ??= found;
  }
  return first;
}

/** False for a variable from outside the loop or function around it, which gives one object many times. */
export function isBuiltAnew(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression')
    return isBuiltAnew(file, node.consequent) && isBuiltAnew(file, node.alternate);
  const name = node.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name : undefined;
  if (!name) return true;
  let around = node.parent;
  while (around && !isFunction(around) && !/^(For|While|DoWhile)/.test(around.type)) around = around.parent;
  return !around || around.range[0] <= name.range[0];
}

/** The expression that built a value, if the value is fresh: an object that nothing else can hold yet. */
export function freshOriginOf(file: LintedFile, node: Node, options: FreshnessOptions = {}): Node | undefined {
  return new Search(file).value(node, options);
}

/** An expression that built the elements of a list, if each is an object of its own. */
export function freshElementOf(file: LintedFile, list: Node): Node | undefined {
  return new Search(file).elements(list);
}

/** An expression that builds the keys, if each of them is an object that nothing else ever holds. */
export function freshKeyAmong(file: LintedFile, keys: readonly Node[]): Node | undefined {
  const isFresh = (key: Node): boolean => isBuiltAnew(file, key) && !!freshOriginOf(file, key, { forever: true });
  return keys[0] && keys.every(isFresh) ? freshOriginOf(file, keys[0]) : undefined;
}

/** An expression that builds the key that a callback returns, if each is new. */
export function freshResultOf(file: LintedFile, callback: Node | undefined): Node | undefined {
  const fn = callback && functionOf(file, callback);
  return fn && freshKeyAmong(file, returnedBy(file, fn));
}
