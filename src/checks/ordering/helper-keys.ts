import { directResultsOf } from '../../flow/callers.js';
import type { Invocation } from '../../flow/callers.js';
import { functionOf } from '../../flow/function-values.js';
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
import { isPlainPrimitive, mayBeObject } from './operand-forms.js';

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
export function misorderOfSelected(file: LintedFile, call: Invocation, selector: Node): Misorder | undefined {
  const path = stringValue(selector)?.split('.');
  if (path) return misorderOf(file, path.reduce(propertyOf, elementTypeAt(file, call)));
  const fn = mayBeObject(selector) ? functionOf(file, selector) : undefined;
  return fn && misorderOfResults(file, call, fn);
}

export function misorderOfArgument(file: LintedFile, argument: Node): Misorder | undefined {
  return isPlainPrimitive(file, argument) ? undefined : misorderAt(file, argument, settledTypeOf(file, argument));
}

export function misorderOfElements(file: LintedFile, list: Node): Misorder | undefined {
  return misorderOf(file, elementOf(settledTypeOf(file, list)));
}
