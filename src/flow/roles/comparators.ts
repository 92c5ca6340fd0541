import type { Reading } from '../../knowledge/comparator-table.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { QUESTION_STARTS } from '../../knowledge/vocabulary/comparisons.js';
import {
  ORDER_END,
  ORDER_ITSELF,
  ORDER_METHOD,
  ORDER_PREFIX,
  ORDER_TABLE,
  OTHER_OPERAND,
  SORTING,
} from '../../knowledge/vocabulary/roles.js';
import { ownerOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { parametersOf, returnedBy } from '../../syntax/functions.js';
import { isFunction, isOrderOperator, lastName, numberValue, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, membersOf } from '../../types/type.js';
import type { Invocation } from '../callers.js';
import { forwardedTo, functionOf, functionsOf } from '../function-values.js';
import { sortCalls, takesComparator, takesPredicate } from '../sorts.js';
import { columnComparators } from './column-comparators.js';
import { parameterComparators } from './comparator-parameters.js';
import { distantComparatorsOf } from './distant-comparators.js';
import { libraryComparators } from './library-comparators.js';
import { namedFunctionsIn } from './named-functions.js';
import type { NamedFunction } from './named-functions.js';
import { nameSuggests } from './names.js';

/** A place where a function is handed over as a comparator. */
export interface ComparatorUse {
  readonly argument: Node;
  /** Absent when a library takes it. */
  readonly sort?: MethodCall;
  /** The call or construction that takes it, if that is no `sort`. */
  readonly call?: Invocation;
  /** Absent where the result is read as a sort reads it. */
  readonly reading?: Reading | undefined;
  /** False when the receiver is unknown, and so might be something whose `sort` takes a selector. */
  readonly expectsComparator: boolean;
}

export interface Comparator {
  readonly fn: FunctionNode;
  /** The class of a method that compares `this` with its one argument. */
  readonly owner: ClassModel | undefined;
  /** Empty when only its name or its type says that it is a comparator. */
  readonly uses: ComparatorUse[];
}

function isTypedAsComparator(file: LintedFile, fn: FunctionNode): boolean {
  const { parent } = withWrappers(fn);
  const annotation = parent?.type === 'VariableDeclarator' ? parent.id.typeAnnotation : undefined;
  const namesComparator = (node: Node): boolean =>
    node.type === 'TSTypeReference'
      ? !!libraryExportOf(file, node.typeName)?.isComparatorType
      : node.type === 'Identifier' && ORDER_END.ends(node.name);
  return !!annotation && file.some(annotation, namesComparator);
}

function mayReturnNumber(file: LintedFile, fn: FunctionNode): boolean {
  if (fn.async || fn.generator || returnedBy(file, fn).length === 0) return false;
  const type = file.types.evidentTypeOf(fn);
  const result = type.kind === 'function' ? type.returns() : type;
  return isKind(result, 'number') || membersOf(result).every(({ kind }) => kind === 'number' || kind === 'unknown');
}

function showsNumber(file: LintedFile, fn: FunctionNode): boolean {
  return returnedBy(file, fn).some((result) =>
    membersOf(file.types.evidentTypeOf(result)).some(({ kind }) => kind === 'number'),
  );
}

/** Whether the two parameters are not declared as different types, as those of a binary search's probe are. */
export function takesOneType(file: LintedFile, fn: FunctionNode): boolean {
  const [first, second] = parametersOf(fn).map((parameter) =>
    'typeAnnotation' in parameter && parameter.typeAnnotation ? parameter.typeAnnotation : undefined,
  );
  if (first && second) return isSameExpression(file, first, second);
  const [left, right] = parametersOf(fn).map((parameter) => file.types.evidentTypeOf(parameter));
  return left?.kind === right?.kind || left?.kind === 'unknown' || right?.kind === 'unknown';
}

/** A function that hands back one of its arguments merges or picks, whatever its name. */
function returnsParameter(file: LintedFile, fn: FunctionNode): boolean {
  const isParameter = (node: Node): boolean =>
    node.type === 'Identifier' && parametersOf(fn).includes(file.variableOf(node)?.defs[0]?.name as Node);
  return returnedBy(file, fn).every(isParameter);
}

/** Whether each result is a written sign that an order test chooses. */
function choosesSigns(file: LintedFile, fn: FunctionNode): boolean {
  const isSign = (node: Node): boolean =>
    node.type === 'ConditionalExpression'
      ? [node.consequent, node.alternate].every(isSign)
      : [-1, 0, 1].includes(numberValue(node) ?? NaN);
  const testsOrder = (node: Node): boolean =>
    node.type === 'BinaryExpression' && isOrderOperator(node.operator) && node.left.type === node.right.type;
  return returnedBy(file, fn).every(isSign) && file.some(fn.body, testsOrder);
}

/** `PRICE_ORDER` and the entries of `SORTERS` may be other things too, so their form has to agree. */
function isNamedForOrder(file: LintedFile, fn: FunctionNode, name: string): boolean {
  if (fn.params.length !== 2) return false;
  const table = fn.parent.type === 'Property' ? withWrappers(fn.parent.parent).parent : undefined;
  const isInTable = table?.type === 'VariableDeclarator' && ORDER_TABLE.ends(lastName(table.id));
  return (isInTable || (ORDER_ITSELF.ends(name) && !QUESTION_STARTS.starts(name))) && choosesSigns(file, fn);
}

/** `compare(row, column)` holds each argument against another field of `this`: they are one position, not two values. */
function takesOnePosition(file: LintedFile, fn: FunctionNode): boolean {
  const fieldsMetBy = (parameter: Node): Node[] => {
    const variable = parameter.type === 'Identifier' ? file.variableOf(parameter) : undefined;
    return (variable ? readsOf(variable) : []).flatMap(({ parent }) =>
      parent?.type === 'BinaryExpression' ? [parent.left, parent.right].filter(isFieldOfThis) : [],
    );
  };
  const [first = [], second = []] = parametersOf(fn).map(fieldsMetBy);
  const isShared = (field: Node): boolean => second.some((other) => isSameExpression(file, field, other));
  return first.length > 0 && second.length > 0 && !first.some(isShared);
}

function isFieldOfThis(node: Node): boolean {
  return node.type === 'MemberExpression' && (node.object.type === 'ThisExpression' || isFieldOfThis(node.object));
}

function namedComparator(file: LintedFile, { fn, name }: NamedFunction): Comparator | undefined {
  if (name === undefined || fn.params.length === 0 || fn.params.length > 3) return undefined;
  const isListed = file.settings.comparatorNames.includes(name);
  if (!nameSuggests(file, name, 'order') && !isTypedAsComparator(file, fn) && !isNamedForOrder(file, fn, name))
    return undefined;
  const arity = parametersOf(fn).length;
  if (arity !== 2 && (arity !== 1 || !(isListed || ORDER_METHOD.isWhole(name)))) return undefined;
  const maySort = !isListed && (SORTING.isIn(name) || ORDER_PREFIX.prefixes(name));
  if (!mayReturnNumber(file, fn) || (maySort && !showsNumber(file, fn))) return undefined;
  if (returnsParameter(file, fn)) return undefined;
  // In `compare(other, options)` the operands are `this` and the first argument.
  if (arity === 2 && OTHER_OPERAND.isWhole(lastName(parametersOf(fn)[0] ?? fn))) return undefined;
  if (arity === 2)
    return takesOneType(file, fn) && !takesOnePosition(file, fn) ? { fn, owner: undefined, uses: [] } : undefined;
  const binding = ownerOf(file, fn);
  return binding && !binding.isStatic ? { fn, owner: binding.model, uses: [] } : undefined;
}

/** A selector gives a field; only a comparator spells out a -1. */
function returnsMinusOne(file: LintedFile, fn: FunctionNode): boolean {
  const isMinusOne = (node: Node): boolean =>
    node.type === 'ConditionalExpression'
      ? [node.consequent, node.alternate].some((branch) => numberValue(branch) === -1)
      : numberValue(node) === -1;
  return returnedBy(file, fn).some(isMinusOne);
}

/** Each is placed where the function sets out for the sort, since other functions may reach that sort too. */
function distantUsesIn(file: LintedFile): ComparatorUse[] {
  const uses = new Map<Node, ComparatorUse>();
  for (const sort of sortCalls(file)) {
    const [given, another] = sort.call.arguments;
    if (!given || another || isFunction(resolve(file, given))) continue;
    const near = functionsOf(file, given);
    const far = distantComparatorsOf(file, given).filter((each) => !near.some((fn) => fn === functionOf(file, each)));
    if (far.length === 0 || takesComparator(file, sort) === 'no' || takesPredicate(file, sort)) continue;
    for (const argument of far) uses.set(argument, { argument, sort, expectsComparator: true });
  }
  return [...uses.values()];
}

function usesIn(file: LintedFile): ComparatorUse[] {
  const uses = [...libraryComparators(file), ...columnComparators(file)];
  for (const sort of sortCalls(file)) {
    const [argument, another] = sort.call.arguments;
    const [fn] = argument && !another ? functionsOf(file, argument) : [];
    if (!argument || !fn || takesPredicate(file, sort)) continue;
    if (parametersOf(fn).length !== 2 && takesComparator(file, sort) === 'no') continue;
    uses.push({
      argument,
      sort,
      // Only a faulty comparator needs this answer, which takes the receiver's type.
      get expectsComparator() {
        return takesComparator(file, sort) === 'yes' || returnsMinusOne(file, fn);
      },
    });
  }
  uses.push(...distantUsesIn(file));
  const known = new Set([
    ...uses.map(({ argument }) => argument),
    ...sortCalls(file).map(({ call }) => call.arguments[0]),
  ]);
  return [...uses, ...parameterComparators(file, known)];
}

export const comparatorIndex = once((file: LintedFile): ReadonlyMap<FunctionNode, Comparator> => {
  const found = new Map<FunctionNode, Comparator>();
  for (const use of usesIn(file)) {
    for (const given of functionsOf(file, use.argument)) {
      const fn = forwardedTo(file, given) ?? given;
      const comparator = found.get(fn) ?? { fn, owner: undefined, uses: [] };
      comparator.uses.push(use);
      found.set(fn, comparator);
    }
  }
  for (const named of namedFunctionsIn(file)) {
    const comparator = found.has(named.fn) ? undefined : namedComparator(file, named);
    if (comparator) found.set(named.fn, comparator);
  }
  return found;
});

/** The functions of a file that order two values. */
export const comparatorsIn = once((file: LintedFile): readonly Comparator[] => [...comparatorIndex(file).values()]);
