// The functions that a file hands to a library as comparators, by the rows of comparator-table.ts.
import { COMPARATOR_METHODS } from '../../knowledge/comparator-table.js';
import { argumentAt, libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { thisAt } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { importOf, importsModule } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, isFunction } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways } from '../../types/type.js';
import type { Invocation } from '../callers.js';
import { functionsOf } from '../function-values.js';
import { listBefore } from '../list-sources.js';
import type { ComparatorUse } from './comparators.js';

const MAX_CHAIN = 16;

/** The class that `super(…)` constructs, or else the callee. */
function targetOf(file: LintedFile, call: Invocation): Node | undefined {
  return call.callee.type === 'Super' ? thisAt(file, call)?.model.superClass : calleeOf(call);
}

/** Whether a function's `length` is 2. */
function hasLengthTwo(fn: FunctionNode): boolean {
  const parameters = parametersOf(fn);
  const end = parameters.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  return (end < 0 ? parameters.length : end) === 2;
}

function chainIn(file: LintedFile, call: Invocation, place: number | 'arguments'): ComparatorUse[] {
  const given = place === 'arguments' ? undefined : call.arguments[place];
  const list = given && resolve(file, given);
  const links = place === 'arguments' ? call.arguments : list?.type === 'ArrayExpression' ? list.elements : [];
  return links.flatMap((argument, index): ComparatorUse[] =>
    argument ? [{ argument, expectsComparator: true, reading: index < links.length - 1 ? { zero: 'next' } : {} }] : [],
  );
}

function givenIn(file: LintedFile, call: Invocation): ComparatorUse[] {
  const target = call.arguments.length > 0 ? targetOf(file, call) : undefined;
  const { comparator, comparatorChain, reading, goesByLength } = (target && libraryExportOf(file, target)) ?? {};
  if (comparatorChain !== undefined) return chainIn(file, call, comparatorChain);
  const argument = comparator === undefined ? undefined : argumentAt(file, call, comparator);
  if (!argument) return [];
  // Several functions in a row are all accessors.
  const next = typeof comparator === 'number' ? call.arguments[comparator + 1] : undefined;
  const isAmongAccessors = !!next && !!reading?.skipsNaN;
  if (goesByLength && (isAmongAccessors || !functionsOf(file, argument).every(hasLengthTwo))) return [];
  return [{ argument, call, reading, expectsComparator: true }];
}

function isCollectionOf(file: LintedFile, receiver: Node, module: string): boolean {
  let node: Node | undefined = receiver;
  for (let step = 0; node && step < MAX_CHAIN; step++) {
    if (isAlways(file.types.typeOf(node), (type) => 'module' in type && type.module === module)) return true;
    const origin = resolve(file, node);
    if (origin.type === 'CallExpression' && importOf(file, calleeOf(origin))?.module === module) return true;
    node = listBefore(origin);
  }
  return false;
}

function givenToMethods(file: LintedFile): ComparatorUse[] {
  return COMPARATOR_METHODS.flatMap(([module, name, position, reading]) =>
    file.callsNamed(name).flatMap((call) => {
      const argument = call.arguments[position];
      const receiver = argument && asMethodCall(call)?.receiver;
      if (!argument || !receiver || !(isFunction(argument) || importsModule(file, module))) return [];
      const isGiven = functionsOf(file, argument).length > 0 && isCollectionOf(file, receiver, module);
      return isGiven ? [{ argument, call, reading, expectsComparator: true }] : [];
    }),
  );
}

export const libraryComparators = once((file: LintedFile): readonly ComparatorUse[] => {
  const calls = mayUseLibraryThat(file, 'comparator', 'comparatorChain')
    ? [...file.nodes('CallExpression'), ...file.nodes('NewExpression')]
    : [];
  return [...calls.flatMap((call) => givenIn(file, call)), ...givenToMethods(file)];
});
