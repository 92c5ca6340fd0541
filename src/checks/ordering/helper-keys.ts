import { directResultsOf } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { functionOf } from '../../flow/function-values.js';
import { FUNCTION, LIST } from '../../flow/graph.js';
import type { Container } from '../../flow/graph.js';
import { settledTypeOf } from '../../flow/value-types.js';
import { builtinCallOf } from '../../knowledge/builtins.js';
import { parametersOf } from '../../syntax/functions.js';
import { isFunction, keyName, memberName, stringValue, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNDEFINED, UNKNOWN, elementOf, isKind, lazy, propertyOf, tupleOf, union } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { misorderAt, misorderOf } from './misorders.js';
import type { Misorder } from './misorders.js';
import { mayBeObject } from './object-orderings.js';

/** Values that an argument hands to a helper. */
export interface Keys {
  /** Where they lie in the argument. */
  readonly inside: readonly Container[];
  /** The argument is the name of the field that holds them. */
  readonly isPath?: boolean;
  misorder(): Misorder | undefined;
}

function isListOfSelectors(node: Node): boolean {
  return (
    node.type === 'ArrayExpression' && node.elements.every((item) => !item || isFunction(item) || !mayBeObject(item))
  );
}

/** The type of the elements that a call works on: those of a list beside the selector, or of the list that it sorts. */
function elementTypeAt(file: LintedFile, call: Invocation): Type {
  const { parent } = withWrappers(call);
  const sorted = parent && builtinCallOf(file, parent, 'takesComparator')?.subject;
  const lists = [...call.arguments, ...(sorted ? [sorted] : [])].filter(
    (each) => mayBeObject(each) && !isFunction(each) && !isListOfSelectors(each),
  );
  const types = lists.map((list) => settledTypeOf(file, list)).filter((type) => isKind(type, 'array'));
  return types.length === 1 && types[0] ? elementOf(types[0]) : UNKNOWN;
}

/** The type of a chain of fields that starts at a selector's parameter, given the type of that. */
function typeAlong(file: LintedFile, expression: Node, fn: FunctionNode, element: () => Type): Type {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') return propertyOf(typeAlong(file, node.object, fn, element), memberName(node));
  const name = node.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name : undefined;
  const [parameter] = parametersOf(fn);
  if (!name || !parameter) return UNKNOWN;
  if (name === parameter) return element();
  const field = name.parent;
  return field.type === 'Property' && field.parent === parameter
    ? propertyOf(element(), keyName(field.key, field.computed))
    : UNKNOWN;
}

function misorderOfResults(file: LintedFile, call: Invocation, fn: FunctionNode): Misorder | undefined {
  const results = directResultsOf(file, fn) ?? [];
  if (results.length === 0 || !results.every(mayBeObject)) return undefined;
  const element = lazy(() => elementTypeAt(file, call));
  const typeOf = (result: Node): Type => {
    const type = settledTypeOf(file, result);
    if (result.type === 'ArrayExpression' && isKind(elementOf(type), 'unknown'))
      return tupleOf(() => result.elements.map((item) => (item ? typeOf(item) : UNDEFINED)));
    return type.kind === 'unknown' && !type.name ? typeAlong(file, result, fn, element) : type;
  };
  return misorderAt(file, results[0] as Node, union(results.map(typeOf)));
}

/** What a selector picks: a callback's results, or the field that a string names. */
export function selectedKeysOf(file: LintedFile, call: Invocation, argument: Node): Keys | undefined {
  const path = stringValue(argument)?.split('.');
  if (path)
    return {
      inside: [],
      isPath: true,
      misorder: () => misorderOf(file, path.reduce(propertyOf, elementTypeAt(file, call))),
    };
  const fn = mayBeObject(argument) ? functionOf(file, argument) : undefined;
  return fn && { inside: [FUNCTION], misorder: () => misorderOfResults(file, call, fn) };
}

export function argumentAsKey(file: LintedFile, argument: Node): Keys {
  return { inside: [], misorder: () => misorderAt(file, argument, settledTypeOf(file, argument)) };
}

export function elementsAsKeys(file: LintedFile, list: Node): Keys {
  return { inside: [LIST], misorder: () => misorderOf(file, elementOf(settledTypeOf(file, list))) };
}
