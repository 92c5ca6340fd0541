// The functions that are given to a parameter which goes to a sort, or which is typed `(a: T, b: T) => number` and
// named for comparing.
import { builtinCallOf, methodDoes } from '../../knowledge/builtins.js';
import type { Reading } from '../../knowledge/comparator-table.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { ownerOf } from '../../syntax/classes.js';
import { parametersOf, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, isFunction, lastName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN, isAlways, isKind, membersOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { calledFunction } from '../callers.js';
import type { Invocation } from '../callers.js';
import { receiverIn } from '../edges.js';
import { functionOf } from '../function-values.js';
import { takesComparator, takesPredicate } from '../sorts.js';
import { usesOf } from '../uses.js';
import type { ComparatorUse } from './comparators.js';
import { namedFunctionsIn } from './named-functions.js';
import { nameSuggests } from './names.js';

const SIGN_ASKED: Readonly<Record<string, Reading['asksFor']>> = {
  '<': 'negative',
  '>=': 'negative',
  '>': 'positive',
  '<=': 'positive',
};

/** Whether a function is worth the cost of asking what it is given to. */
function mayCompare(file: LintedFile, fn: FunctionNode): boolean {
  if (parametersOf(fn).length !== 2 || fn.async || fn.generator) return false;
  const results = returnedBy(file, fn);
  const mayBeSign = ({ kind }: Type): boolean => kind === 'number' || kind === 'boolean' || kind === 'unknown';
  return results.length > 0 && results.every((each) => membersOf(file.types.evidentTypeOf(each)).some(mayBeSign));
}

function isComparatorParameter(file: LintedFile, callee: Type, position: number): boolean {
  if (callee.kind !== 'function' || !nameSuggests(file, callee.parameterName?.(position), 'order')) return false;
  return isAlways(
    callee.parameters()[position] ?? UNKNOWN,
    (type) => type.kind === 'function' && !!type.takesTwoAlike?.() && isKind(type.returns(), 'number'),
  );
}

/** The one sign that a function, or its class, asks of the comparator that it is given. */
function signAskedBy(file: LintedFile, taker: FunctionNode, position: number): Reading['asksFor'] {
  const parameter = parametersOf(taker)[position];
  const name = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  const names = new Set([name && lastName(name)]);
  for (const read of readsNamed(file, name)) {
    const { parent } = read.parent?.type === 'LogicalExpression' ? read.parent : read;
    if (parent?.type === 'AssignmentExpression') names.add(lastName(parent.left));
  }
  const signs = new Set<Reading['asksFor']>();
  file.walk(ownerOf(file, taker)?.model.node ?? taker, (node) => {
    if (node.type !== 'CallExpression') return true;
    if (node.arguments.some((argument) => names.has(lastName(argument)))) signs.add(undefined);
    for (const { parent } of names.has(lastName(calleeOf(node))) ? usesOf(file, node).nodes : [])
      signs.add(
        parent?.type === 'BinaryExpression' && numberValue(parent.right) === 0
          ? SIGN_ASKED[parent.operator]
          : undefined,
      );
    return true;
  });
  return signs.size === 1 ? [...signs][0] : undefined;
}

/** Whether a function, perhaps of another module, does nothing with a parameter but give it to a sort. */
function sortsWith(file: LintedFile, taker: FunctionNode, position: number): boolean {
  const reads = readsNamed(file, receiverIn(parametersOf(taker)[position]));
  const isSorting = (read: Node): boolean => {
    const sort = read.parent && asMethodCall(read.parent);
    if (!sort || !methodDoes(sort.name, 'takesComparator') || sort.call.arguments.length !== 1) return false;
    return takesComparator(file, sort) !== 'no' && !takesPredicate(file, sort);
  };
  return reads.length > 0 && reads.every(isSorting);
}

function useAt(file: LintedFile, call: Invocation, argument: Node): ComparatorUse | undefined {
  const position = (call.arguments as readonly Node[]).indexOf(argument);
  if (call.arguments.slice(0, position).some(({ type }) => type === 'SpreadElement')) return undefined;
  if (call.type === 'CallExpression' && builtinCallOf(file, call)) return undefined;
  const fn = functionOf(file, argument);
  if (!fn || !mayCompare(file, fn)) return undefined;
  // The table knows better what a library does with it.
  if (libraryExportOf(file, calleeOf(call))?.comparator !== undefined) return undefined;
  const taker = calledFunction(file, call);
  if (taker && sortsWith(file, taker, position)) return { argument, call, expectsComparator: true };
  const callee = withoutMissing(file.types.typeOf(taker && !file.types.hasChecker ? taker : calleeOf(call)));
  if (!isComparatorParameter(file, callee, position)) return undefined;
  const asksFor = taker && signAskedBy(file, taker, position);
  const by = 'the code that it is given to';
  return { argument, call, expectsComparator: true, reading: asksFor ? { by, asksFor, zero: 'nothing' } : { by } };
}

/** `known` holds the arguments whose use is known already. */
export function parameterComparators(file: LintedFile, known: ReadonlySet<Node | undefined>): ComparatorUse[] {
  const names = new Set<string | undefined>();
  for (const { fn, name } of namedFunctionsIn(file)) if (name !== undefined && fn.params.length === 2) names.add(name);
  const uses: ComparatorUse[] = [];
  for (const calls of [file.nodes('CallExpression'), file.nodes('NewExpression')]) {
    for (const call of calls) {
      for (const argument of call.arguments) {
        const given = unwrap(argument);
        const isCandidate = isFunction(given) ? given.params.length === 2 : names.has(lastName(given));
        const use = isCandidate && !known.has(argument) ? useAt(file, call, argument) : undefined;
        if (use) uses.push(use);
      }
    }
  }
  return uses;
}
