// The expressions that order two strings by their characters.
import { functionOf } from '../../../flow/function-values.js';
import { keySourceOf } from '../../../knowledge/ordering-helpers.js';
import { NUMERIC_OPTION } from '../../../knowledge/sort-rows.js';
import { MAY_ORDER } from '../../../knowledge/vocabulary/sorts.js';
import { parametersOf } from '../../../syntax/functions.js';
import { importOf } from '../../../syntax/imports.js';
import {
  asMethodCall,
  calleeOf,
  isEqualityOperator,
  isOrderOperator,
  keyName,
  lastName,
  memberName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import { onceEach } from '../../../syntax/source.js';
import { readsNamed, resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';

export interface TextTest {
  readonly node: Node;
  readonly left: Node;
  readonly right: Node;
  /** `operator` is `<` or its like, `locale` is `localeCompare` or a collator, and `helper` a function that uses either. */
  readonly by: 'operator' | 'locale' | 'helper';
}

/** Whether the arguments for a locale and its options may ask for numeric order. */
function mayBeNumeric(file: LintedFile, [locale, options]: readonly Node[]): boolean {
  if (locale && (locale.type === 'SpreadElement' || stringValue(resolve(file, locale))?.includes('-kn'))) return true;
  const literal = options && resolve(file, options);
  if (literal?.type !== 'ObjectExpression') return literal !== undefined;
  return literal.properties.some(
    (each) => each.type !== 'Property' || (keyName(each.key, each.computed) ?? NUMERIC_OPTION) === NUMERIC_OPTION,
  );
}

function isPlainCollation(file: LintedFile, callee: Node): boolean {
  if (callee.type !== 'MemberExpression' || memberName(callee) !== 'compare') return false;
  const collator = resolve(file, callee.object);
  return (
    'callee' in collator &&
    file.globalName(collator.callee) === 'Intl.Collator' &&
    !mayBeNumeric(file, collator.arguments)
  );
}

function builtinTestAt(file: LintedFile, node: Node): TextTest | undefined {
  if (node.type === 'BinaryExpression')
    return isOrderOperator(node.operator) ? { node, left: node.left, right: node.right, by: 'operator' } : undefined;
  const method = node.type === 'CallExpression' ? asMethodCall(node) : undefined;
  const [first, ...others] = method?.call.arguments ?? [];
  if (!method || !first) return undefined;
  if (method.name === 'localeCompare')
    return mayBeNumeric(file, others) ? undefined : { node, left: method.receiver, right: first, by: 'locale' };
  return others[0] && isPlainCollation(file, calleeOf(method.call))
    ? { node, left: first, right: others[0], by: 'locale' }
    : undefined;
}

function builtinTestsIn(file: LintedFile, fn: FunctionNode): TextTest[] {
  const tests: TextTest[] = [];
  file.walk(fn.body, (node) => {
    const test = builtinTestAt(file, node);
    if (test) tests.push(test);
  });
  return tests;
}

/** How a function orders its two parameters, if it does nothing else with them but test them for equality or truth. */
export const plainOrderOf = onceEach((file: LintedFile, fn: FunctionNode): TextTest['by'] | undefined => {
  const parameters = parametersOf(fn);
  if (parameters.length !== 2 || parameters.some(({ type }) => type !== 'Identifier')) return undefined;
  const reads = new Set(parameters.flatMap((parameter) => readsNamed(file, parameter)));
  const tests = builtinTestsIn(file, fn).filter(
    ({ left, right }) => reads.has(unwrap(left)) && reads.has(unwrap(right)),
  );
  const operands = new Set(tests.flatMap(({ left, right }) => [unwrap(left), unwrap(right)]));
  const isOnlyTested = (read: Node): boolean => {
    const { parent } = withWrappers(read);
    return !!parent && 'operator' in parent && (isEqualityOperator(parent.operator) || parent.operator === '!');
  };
  return [...reads].every((read) => operands.has(read) || isOnlyTested(read)) ? tests[0]?.by : undefined;
});

/** How a function, of this project or of a library, orders its two arguments, if that is as `<` or a collator does. */
export function plainOrderBy(file: LintedFile, expression: Node): TextTest['by'] | undefined {
  const imported = importOf(file, expression);
  if (imported && keySourceOf(imported) === 'arguments') return 'operator';
  if (isPlainCollation(file, resolve(file, expression))) return 'locale';
  const fn = functionOf(file, expression);
  return fn && plainOrderOf(file, fn);
}

export function textTestAt(file: LintedFile, node: Node): TextTest | undefined {
  const builtin = builtinTestAt(file, node);
  if (builtin || node.type !== 'CallExpression') return builtin;
  const [left, right, another] = node.arguments;
  const isHelper = left && right && !another && MAY_ORDER.isIn(lastName(calleeOf(node)));
  return isHelper ? { node, left, right, by: 'helper' } : undefined;
}

/** The tests in a function. A `helper` is one only by its name so far: `plainOrderBy` tells, and may load its module. */
export const textTestsIn = onceEach((file: LintedFile, code: Node): readonly TextTest[] => {
  const tests: TextTest[] = [];
  file.walk(code, (node) => {
    const test = textTestAt(file, node);
    if (test) tests.push(test);
  });
  return tests;
});
