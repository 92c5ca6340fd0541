// The value that a ref or a state keeps is a place, as a variable is. One that `useMemo` or `reactive` gives back needs none.
import { enclosingFunction, returnedBy } from '../syntax/functions.js';
import { isFunction, memberName, unwrap, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import type { Variable } from '../syntax/scopes.js';
import { onceEach } from '../syntax/source.js';
import { constantValue, isReassigned, readsNamed } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import {
  accessThrough,
  asWrapperCall,
  handlesOf,
  mayUseWrappers,
  replacementsOf,
  stateBehind,
  stateSetBy,
  targetOf,
} from '../types/wrappers.js';
import type { WrapperCall } from '../types/wrappers.js';
import { isExported } from './exports.js';
import { functionOf } from './function-values.js';
import { storedBy } from './places.js';
import type { Place } from './places.js';
import { nodesReached } from './walk.js';

const MAX_STEPS = 40;

/** The expressions whose values a wrapper keeps when it, or its setter, is given an argument. */
function keptOf(file: LintedFile, argument: Node | undefined, { keeps }: WrapperCall): Node[] {
  const given = argument && unwrap(argument);
  if (!argument || keeps === 'argument') return argument ? [argument] : [];
  if (isFunction(given)) return given.async || given.generator ? [] : returnedBy(file, given);
  return keeps === 'either' && !functionOf(file, argument) ? [argument] : [];
}

/** What a wrapper keeps at first. */
export function firstKeptBy(file: LintedFile, wrapper: WrapperCall): Node[] {
  return keptOf(file, wrapper.call.arguments[0], wrapper);
}

function stateNameOf(wrapper: WrapperCall): Node | undefined {
  const target = targetOf(wrapper);
  const name = target?.type === 'ArrayPattern' ? target.elements[0] : undefined;
  return name?.type === 'Identifier' ? name : undefined;
}

function isExportedName(file: LintedFile, name: Node | undefined): boolean {
  const variable = name?.type === 'Identifier' ? file.variableOf(name) : undefined;
  return !!variable && isExported(variable);
}

function statePlace(file: LintedFile, wrapper: WrapperCall, name: Node): Place {
  const replacements = replacementsOf(file, wrapper);
  const kept = [wrapper.call.arguments[0], ...replacements].map((given) => keptOf(file, given, wrapper));
  const showsAllValues =
    handlesOf(file, wrapper).length === replacements.length && kept.every(({ length }) => length > 0);
  // An updater is given the value, which no read of the name shows.
  const hasUpdater = replacements.some((given) => functionOf(file, given));
  return {
    type: 'Place',
    values: showsAllValues ? kept.flat() : [...kept.flat(), name],
    reads: readsNamed(file, name),
    isPrivate: showsAllValues && !hasUpdater && !isExportedName(file, name),
  };
}

function boxPlace(file: LintedFile, wrapper: WrapperCall): Place {
  const handles = handlesOf(file, wrapper);
  const accesses = handles.flatMap((handle) => accessThrough(handle, wrapper) ?? []);
  const first = firstKeptBy(file, wrapper);
  const isPrivate = accesses.length === handles.length && !isExportedName(file, targetOf(wrapper));
  // The box stands for what a function that is not in sight computes.
  const unseen = first.length === 0 && wrapper.call.arguments.length > 0 ? [wrapper.call] : [];
  return {
    type: 'Place',
    values: [...first, ...unseen, ...accesses.filter(writeTo).map(storedBy)],
    reads: accesses.filter((access) => !writeTo(access)),
    isPrivate,
  };
}

const placeKeptBy = onceEach((file: LintedFile, call: Call): Place | undefined => {
  const wrapper = asWrapperCall(file, call);
  if (wrapper?.property !== undefined) return boxPlace(file, wrapper);
  const name = wrapper?.givesSetter && stateNameOf(wrapper);
  return wrapper && name ? statePlace(file, wrapper, name) : undefined;
});

/** The place of `value` in `const [value, setValue] = useState(…)`. */
export function statePlaceOf(file: LintedFile, variable: Variable): Place | undefined {
  const name = variable.defs[0]?.name;
  const wrapper = name && stateBehind(file, name.parent);
  return wrapper && stateNameOf(wrapper) === name && !isReassigned(variable)
    ? placeKeptBy(file, wrapper.call)
    : undefined;
}

function boxBehind(file: LintedFile, access: Node): WrapperCall | undefined {
  if (access.type !== 'MemberExpression' || !mayUseWrappers(file, access)) return undefined;
  const object = unwrap(access.object);
  const variable = object.type === 'Identifier' ? file.variableOf(object) : undefined;
  const wrapper = asWrapperCall(file, unwrap((variable && constantValue(variable)) ?? object));
  return wrapper?.property !== undefined && wrapper.property === memberName(access) ? wrapper : undefined;
}

/** The place that `box.current` names. */
export function boxPlaceOf(file: LintedFile, access: Node): Place | undefined {
  const wrapper = boxBehind(file, access);
  return wrapper && placeKeptBy(file, wrapper.call);
}

/** The wrapper that keeps the value of an expression, which is an argument or the result of one. */
export function wrapperKeeping(file: LintedFile, value: Node): WrapperCall | undefined {
  if (!mayUseWrappers(file, value)) return undefined;
  const outer = withWrappers(value);
  const isResult = outer.parent?.type === 'ReturnStatement' || outer.parent?.type === 'ArrowFunctionExpression';
  const argument = isResult ? withWrappers(enclosingFunction(outer) ?? outer) : outer;
  const call = argument.parent;
  if (call?.type !== 'CallExpression' || call.arguments[0] !== argument) return undefined;
  const wrapper = asWrapperCall(file, call) ?? stateSetBy(file, call.callee);
  return wrapper && keptOf(file, argument, wrapper).includes(outer) ? wrapper : undefined;
}

/** Where a wrapper keeps its value: in a place of its own, or as the result of the call. */
export function pointKeptBy(file: LintedFile, wrapper: WrapperCall): Place | Call | undefined {
  return wrapper.givesSetter || wrapper.property !== undefined ? placeKeptBy(file, wrapper.call) : wrapper.call;
}

/** Whether a value, or an object literal around it, is put behind a framework's proxy. */
export function isProxied(file: LintedFile, value: Node): boolean {
  if (!mayUseWrappers(file, value)) return false;
  const route = { direction: 'forward', follows: ['same', 'branch', 'field', 'result'], maxSteps: MAX_STEPS } as const;
  return nodesReached(file, value, route).some((node) => {
    const { parent } = withWrappers(node);
    const assigned = parent?.type === 'AssignmentExpression' ? boxBehind(file, unwrap(parent.left)) : undefined;
    return (assigned ?? wrapperKeeping(file, node))?.proxies;
  });
}
