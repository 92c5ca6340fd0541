import { builtinCallOf, builtinDoes, callDoes, methodDoes } from '../knowledge/builtins.js';
import type { Trait } from '../knowledge/builtins.js';
import { COPIES_ELEMENTS } from '../knowledge/vocabulary/flow.js';
import { classNamedBy } from '../syntax/classes.js';
import { returnedBy } from '../syntax/functions.js';
import { asMethodCall, isFunction, isNullish, lastName, unwrap, withWrappers } from '../syntax/nodes.js';
import type { Call, Identifier, Node, NodeOf } from '../syntax/nodes.js';
import type { Variable } from '../syntax/scopes.js';
import { once } from '../syntax/source.js';
import { constantValue, isReassigned, readsOf } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isAlways, isTypedArray } from '../types/type.js';
import { callersOf, parameterAt, resultsOf } from './callers.js';
import { receivesValue } from './edges.js';
import { escapesAt, isHeldElsewhere, isLoop, iterationOf, sharesInstances } from './escapes.js';
import { functionOf } from './function-values.js';
import { isNode } from './graph.js';
import type { Point } from './graph.js';
import { isBuiltByLibrary, mayGiveItself } from './library-values.js';
import { libraryMapperOf, listKeptBy } from './list-calls.js';
import { methodCalledOn } from './origins.js';
import { placeOf } from './places.js';
import type { Place } from './places.js';
import { lastStoredBefore, valuesReaching } from './reaching-writes.js';
import { edgesInto } from './sources.js';
import { isValueType, objectKindOf, settledTypeOf } from './value-types.js';

export interface FreshnessOptions {
  /** Nothing else may hold the value, or search for it, later on either. */
  readonly forever?: boolean;
  /** A parameter counts when every call gives it a fresh value. */
  readonly throughCallers?: boolean;
  /** It is enough that a variable was given a fresh value, whatever has been done with it since. */
  readonly atFirst?: boolean;
}

const MAX_STEPS = 60;
/** The methods that put nothing into their list but their arguments, which the edges show. */
const ACCOUNTED_FOR: readonly Trait[] = [
  'addsElements',
  'visitsElements',
  'searches',
  'keepsElements',
  'givesElement',
  'joins',
];

/** The list that a loop variable or the parameter of an array callback runs through. */
export function listBehind(name: Node): Node | undefined {
  const loop = name.parent?.type === 'VariableDeclarator' ? name.parent.parent.parent : undefined;
  if (loop?.type === 'ForOfStatement' && loop.left === name.parent?.parent) return loop.right;
  const parameter = parameterAt(name);
  const iteration = parameter && iterationOf(parameter.fn);
  const method = iteration && asMethodCall(iteration);
  return method && parameter.index === (methodDoes(method.name, 'folds') ? 1 : 0) ? method.receiver : undefined;
}

/** One search, with a budget of steps, for the expression that built a value. */
class Search {
  readonly #file: LintedFile;
  #steps = 0;
  /** Set once the search has passed a filter, which is taken to drop the nulls among the elements. */
  #skipsGaps = false;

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
        return this.#all([node.consequent, node.alternate], (branch) => this.value(branch, options, isNamed));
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

  #all(nodes: readonly Node[], find: (node: Node) => Node | undefined): Node | undefined {
    return all(this.#skipsGaps ? nodes.filter((node) => !isNullish(unwrap(node))) : nodes, find);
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
    if (!variable || !name || variable.defs.length > 1) return undefined;
    if (isReassigned(variable)) return this.#reassigned(node, variable, options);
    const value = constantValue(variable);
    const list = value ? undefined : listBehind(name);
    let origin: Node | undefined;
    if (value) origin = isFunction(value) ? undefined : this.value(value, { ...options, atFirst: false }, true);
    else if (name.parent.type === 'RestElement') origin = name;
    else if (list) origin = placeOf(file, list) ? undefined : this.#unsharedElements(list);
    else if (options.throughCallers) origin = this.#argument(name, options);
    if (!origin || options.atFirst) return origin;
    if (mayGiveItself(file, origin, variable)) return undefined;
    return isHeldElsewhere(file, variable, node, options.forever ?? false) ? undefined : origin;
  }

  /** Most such variables hold primitives, so only what is new by its syntax counts, which loads no import. */
  #reassigned(read: Identifier, variable: Variable, { forever = false, atFirst }: FreshnessOptions): Node | undefined {
    const file = this.#file;
    if (!variable.references.some(({ writeExpr }) => writeExpr && isNewBySyntax(file, writeExpr))) return undefined;
    const values = valuesReaching(file, read) ?? [];
    const isOwn = (value: Node): boolean =>
      value.range[0] < read.range[0] && isNewBySyntax(file, value) && !isPassedOn(value);
    const origin = values.every(isOwn) ? all(values, (value) => this.value(value, {}, true)) : undefined;
    const since = lastStoredBefore(read, values)?.range[1];
    return origin && (atFirst || !isHeldElsewhere(file, variable, read, forever, since)) ? origin : undefined;
  }

  /** An earlier step of a chain, such as a filter's callback, may have stored the elements. */
  #unsharedElements(list: Node): Node | undefined {
    const isStep = builtinCallOf(this.#file, list, 'keepsElements')?.isMethod || listKeptBy(this.#file, unwrap(list));
    return isStep ? undefined : this.elements(list);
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
    const { traits = [], subject, isMethod } = builtinCallOf(file, call) ?? {};
    if (traits.includes('givesNew') && (!isMethod || (subject && this.#isList(subject)))) return call;
    if (traits.includes('givesFirstArgument')) return subject && this.value(subject, options, isNamed);
    if (traits.includes('clones')) return subject && objectKindOf(file, settledTypeOf(file, subject)) && call;
    const method = asMethodCall(call);
    // Parsed text may be a number, unless a cast says what it is.
    if (method?.name === 'parse' && file.globalName(call.callee) === 'JSON.parse')
      return objectKindOf(file, file.types.evidentTypeOf(withWrappers(call))) && call;
    if (isBuiltByLibrary(file, call)) return call;
    if (method?.name === 'bind' && file.types.evidentTypeOf(method.receiver).kind === 'function') return call;
    if (method?.name === 'split' && file.types.evidentTypeOf(call).kind === 'array') return call;
    if (method && builtinDoes(`Array.prototype.${method.name}`, 'givesReceiver')) {
      const origin = this.value(method.receiver, options, isNamed);
      return origin && this.#isList(origin) ? origin : undefined;
    }

    return this.#all(resultsOf(file, call) ?? [], (result) => this.#returned(result, call, isNamed));
  }

  #isList(node: Node): boolean {
    return isAlways(settledTypeOf(this.#file, node), (type) => type.kind === 'array' || isTypedArray(type));
  }

  /** What built the elements of a list, if each was built for the list and is held by nothing else. */
  elements(list: Node): Node | undefined {
    const file = this.#file;
    const node = unwrap(list);
    if (this.#steps++ > MAX_STEPS) return undefined;
    const kept = listKeptBy(file, node);
    this.#skipsGaps ||= !!kept || callDoes(file, node, 'filters');
    if (kept) return this.elements(kept);
    const results = resultsOf(file, node);
    if (results) return all(results, (result) => this.elements(result));
    const mapping = builtinCallOf(file, node, 'mapsElements', 'flatMapsElements');
    const mapper = libraryMapperOf(file, node) ?? mapping?.inputs[0];
    if (mapper) {
      const fn = functionOf(file, mapper);
      const isFlat = mapping?.traits.includes('flatMapsElements');
      return this.#all(fn && !fn.async ? returnedBy(file, fn) : [], (result) =>
        isFlat ? this.elements(result) : this.#element(result),
      );
    }
    const place = placeOf(file, node);
    if (place && !this.#isOnlyFilledInSight(place)) return undefined;
    if (node.type === 'ArrayExpression' && node.elements.includes(null)) return undefined;
    const sources = edgesInto(file, place ?? node).filter(({ from, into }) =>
      into ? into.kind === 'list' : place && !isEmptyList(from),
    );
    return all(sources.slice(0, MAX_STEPS * 10), ({ kind, from }) => {
      if (!isNode(from) || receivesValue(file, from)) return undefined;
      return kind === 'element' ? this.#element(from) : this.elements(from);
    });
  }

  #element(node: Node): Node | undefined {
    if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression') return node;
    return isBuiltAnew(this.#file, node) ? this.value(node, { forever: true }, true) : undefined;
  }

  #isOnlyFilledInSight({ reads, isPrivate }: Place): boolean {
    return isPrivate && reads.length <= MAX_STEPS && !reads.some((read) => this.#mayBeFilledAt(read));
  }

  #mayBeFilledAt(read: Node): boolean {
    const method = methodCalledOn(read);
    // The edges show what is added only where the class of the list's owner is known.
    if (method)
      return (
        !builtinDoes(`Array.prototype.${method.name}`, ...ACCOUNTED_FOR) ||
        (methodDoes(method.name, 'addsElements') && !placeOf(this.#file, read))
      );
    const { parent } = withWrappers(read);
    if (parent?.type === 'MemberExpression')
      return parent.parent.type === 'AssignmentExpression' && parent.parent.left === parent;
    if (parent?.type === 'ReturnStatement') return false;
    const consumer = parent?.type === 'NewExpression' || parent?.type === 'CallExpression' ? parent.callee : undefined;
    return !(consumer && COPIES_ELEMENTS.isWhole(lastName(consumer))) && escapesAt(this.#file, read);
  }
}

/** Whether an expression is a literal of an object, or makes one of a standard class. */
export function isNewBySyntax(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'NewExpression') return file.globalName(node.callee) !== undefined;
  return (
    node.type === 'ArrayExpression' ||
    node.type === 'ObjectExpression' ||
    builtinCallOf(file, node, 'givesNew')?.isMethod === false
  );
}

/** In `a = b = []`, and in `f((b = []))`, the value goes to more than its variable. */
export function isPassedOn(value: Node): boolean {
  const { parent } = withWrappers(value);
  return parent?.type === 'AssignmentExpression' && parent.parent.type !== 'ExpressionStatement';
}

function isEmptyList(point: Point): boolean {
  return point.type === 'ArrayExpression' && point.elements.length === 0;
}

const COMPARING_PARENTS = ['BinaryExpression', 'SwitchStatement', 'SwitchCase', 'CallExpression'];

const comparedReadsOf = once((variable: Variable): readonly Node[] =>
  readsOf(variable).filter((read) => COMPARING_PARENTS.includes(withWrappers(read).parent?.type ?? '')),
);

/** After `const alias = list`, a comparison with `list` may be one with the alias. */
function isComparedElsewhere(file: LintedFile, read: Identifier): boolean {
  const variable = file.variableOf(read);
  return variable !== undefined && comparedReadsOf(variable).some((other) => other !== read);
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

/** The nearest loop or function around a node, which may run it many times. */
export function repeaterOf(node: Node): Node | undefined {
  let around = node.parent;
  while (around && !isFunction(around) && !isLoop(around)) around = around.parent;
  return around;
}

/** False for a variable from outside the loop or function around it, which gives one object many times. */
export function isBuiltAnew(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression')
    return isBuiltAnew(file, node.consequent) && isBuiltAnew(file, node.alternate);
  const name = node.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name : undefined;
  if (!name) return true;
  const around = repeaterOf(node);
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
