// Arguments of a sort that are no comparators, and no functions of the project either.
import { insertAt, offer } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { follow } from '../../edits/statements.js';
import { styleOf } from '../../edits/style.js';
import { calledFunction, directResultsOf } from '../../flow/callers.js';
import { functionsOf } from '../../flow/function-values.js';
import { sortCalls, takesComparator, takesPredicate } from '../../flow/sorts.js';
import { builtinDoes } from '../../knowledge/builtins.js';
import { STANDARD_TESTS } from '../../knowledge/vocabulary/comparisons.js';
import { functionName, headOf, nameNodeOf, parametersOf } from '../../syntax/functions.js';
import { importOf } from '../../syntax/imports.js';
import { missingImportOf } from '../../syntax/missing-exports.js';
import { contains, isFunction } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node, Range } from '../../syntax/nodes.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import { globalValueType } from '../../types/builtin-results.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, isPrimitive } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { wrapping } from '../comparing/callbacks.js';
import { askingBothWays } from './predicates.js';

export type NonComparator = { readonly argument: Node } & (
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'emptyFactory'; readonly factory: FunctionNode }
  | { readonly kind: 'notExported'; readonly specifier: string; readonly name: string }
  | { readonly kind: 'notAFunction' | 'predicate' }
);

/** Conversions that are given to a sort in the belief that it takes a key. */
const NUMERIC_KEYS = /^(Number|(Number\.)?parse(Int|Float))$/;

/** No standard function whose result is known compares two values. Chance is another rule's. */
function builtinAs(file: LintedFile, argument: Node): string | undefined {
  const name = file.globalName(resolve(file, argument));
  if (name === undefined || builtinDoes(name, 'isRandom')) return undefined;
  return name === 'Date' || globalValueType(name).kind === 'function' ? name : undefined;
}

/** The functions of two parameters that a function's own statements make and then drop. */
function droppedBy(file: LintedFile, { body }: FunctionNode): Node[] {
  return (body.type === 'BlockStatement' ? body.body : []).flatMap((statement) => {
    const [only, another] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    const made =
      statement.type === 'ExpressionStatement' ? statement.expression : only && !another ? only.init : statement;
    if (!isFunction(made) || parametersOf(made).length !== 2) return [];
    return readsNamed(file, nameNodeOf(made)).every((read) => contains(made, read)) ? [made] : [];
  });
}

/** The function that a call runs, if it gives nothing. An empty method, or one that throws, is there to be overridden. */
function emptyFactoryOf(file: LintedFile, call: Node): FunctionNode | undefined {
  const fn = call.type === 'CallExpression' ? calledFunction(file, call) : undefined;
  if (!fn || call.type !== 'CallExpression' || directResultsOf(file, fn)?.length !== 0) return undefined;
  const isReplaceable = resolve(file, call.callee) !== fn;
  const throws = file.some(fn.body, ({ type }) => type === 'ThrowStatement');
  return droppedBy(file, fn).length > 0 || !(isReplaceable || throws) ? fn : undefined;
}

function isPredicate(file: LintedFile, argument: Node, type: Type): boolean {
  if (type.kind === 'function') return isKind(type.returns(), 'boolean');
  return type.kind === 'unknown' && STANDARD_TESTS.isWhole(importOf(file, argument)?.name);
}

function nonComparatorAt(file: LintedFile, sort: MethodCall, argument: Node): NonComparator | undefined {
  const name = builtinAs(file, argument);
  if (name !== undefined) return { kind: 'builtin', name, argument };
  const factory = emptyFactoryOf(file, resolve(file, argument));
  if (factory) return { kind: 'emptyFactory', factory, argument };
  const missing = missingImportOf(file, argument);
  if (missing) return { kind: 'notExported', ...missing, argument };
  if (functionsOf(file, argument).length > 0) return undefined;
  const type = file.types.typeOf(argument);
  if (isPredicate(file, argument, type))
    return takesPredicate(file, sort) ? undefined : { kind: 'predicate', argument };
  // The `sort` of a query takes a field or a direction, so this needs a list that is known to be one.
  const isValue = isAlways(type, isPrimitive) && isKind(file.types.typeOf(sort.receiver), 'array');
  return isValue ? { kind: 'notAFunction', argument } : undefined;
}

/** A factory that drops its comparator is at fault itself. Any other function may be right, and only misused. */
function faultyFactoryOf(file: LintedFile, found: NonComparator): FunctionNode | undefined {
  const factory = found.kind === 'emptyFactory' ? found.factory : undefined;
  return factory && file.holds(factory.range) && droppedBy(file, factory).length > 0 ? factory : undefined;
}

export function placeOfFault(file: LintedFile, found: NonComparator): Range {
  const factory = faultyFactoryOf(file, found);
  return factory ? headOf(file, factory) : found.argument.range;
}

export function nonComparatorsIn(file: LintedFile): NonComparator[] {
  const all = sortCalls(file).flatMap((sort) => {
    const [argument, another] = sort.call.arguments;
    if (!argument || another || argument.type === 'SpreadElement' || isFunction(argument)) return [];
    const found = nonComparatorAt(file, sort, argument);
    return found && takesComparator(file, sort) !== 'no' ? [found] : [];
  });
  return [...new Map(all.map((found) => [faultyFactoryOf(file, found) ?? found.argument, found])).values()];
}

function returningDropped(file: LintedFile, factory: FunctionNode): Edit[] | undefined {
  const [made, another] = droppedBy(file, factory);
  const last = factory.body.type === 'BlockStatement' ? factory.body.body.at(-1) : undefined;
  if (!isFunction(made) || another || !last || factory.returnType || !file.holds(factory.range)) return undefined;
  if (made.parent.type === 'ExpressionStatement')
    return made.parent === last ? [insertAt(last.range[0], 'return ')] : undefined;
  return [follow(file, last, `return ${functionName(made)}${styleOf(file).semicolon}`)];
}

export function nonComparatorRepairs(
  file: LintedFile,
  found: NonComparator,
): Repair<'addReturn' | 'byPredicate' | 'byKey'>[] {
  const { argument } = found;
  if (found.kind === 'emptyFactory') return offer('addReturn', returningDropped(file, found.factory));
  if (found.kind === 'predicate')
    return ['after', 'before'].flatMap((place) =>
      offer('byPredicate', askingBothWays(file, argument, place), false, { place }),
    );
  if (found.kind !== 'builtin' || !NUMERIC_KEYS.test(found.name)) return [];
  return ['ascending', 'descending'].flatMap((direction) => {
    const edits = wrapping(file, argument, (key, a, b) =>
      direction === 'ascending' ? `${key}(${a}) - ${key}(${b})` : `${key}(${b}) - ${key}(${a})`,
    );
    return offer('byKey', edits, false, { direction });
  });
}
