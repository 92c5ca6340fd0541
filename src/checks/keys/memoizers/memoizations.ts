// The functions whose results are kept under a key that the program computes.
import type { Invocation } from '../../../flow/callers.js';
import { functionOf } from '../../../flow/function-values.js';
import { argumentAt, libraryCallsThat, libraryExportOf, mayUseLibraryThat } from '../../../knowledge/libraries.js';
import type { KeyFunction } from '../../../knowledge/memoizer-rows.js';
import {
  CACHE_KEY_OPTION,
  DROPS_RESULTS,
  KEEPS_RESULTS,
  KEY_OPTION,
  KEY_SCOPE,
} from '../../../knowledge/vocabulary/memoizers.js';
import { wordsOf } from '../../../knowledge/words.js';
import { parametersOf } from '../../../syntax/functions.js';
import { calleeOf, isFunction, keyName, lastName } from '../../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';

export interface Memoization extends Pick<KeyFunction, 'takes'> {
  readonly fn: FunctionNode;
  readonly keyFn: FunctionNode;
  /** The key function as it is handed over. */
  readonly argument: Node;
  /** What gives the memoized function. A decorator has none. */
  readonly call?: Invocation;
}

function byLibrary(
  file: LintedFile,
  call: Invocation,
  { memoized, at, takes, isComparer, unless }: KeyFunction,
): Memoization[] {
  const target = call.arguments[memoized];
  let argument = argumentAt(file, call, at);
  if (argument && isComparer) {
    const comparer = resolve(file, argument);
    const selects = comparer.type === 'CallExpression' && libraryExportOf(file, calleeOf(comparer))?.comparesBySelector;
    argument = selects ? comparer.arguments[0] : undefined;
  }
  if (!target || !argument || (unless && argumentAt(file, call, unless))) return [];
  const [fn, keyFn] = [functionOf(file, target), functionOf(file, argument)];
  return fn && keyFn ? [{ fn, keyFn, argument, takes, call }] : [];
}

function patternOf(parameter: Node): Node {
  return parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
}

/** Whether two parameters are seen to stand for the same argument: by their name, their type or their fields. */
function areAlike(file: LintedFile, ...pair: [Node, Node]): boolean {
  const [a, b] = pair.map(patternOf) as [Node, Node];
  if (a.type === 'Identifier' && b.type === 'Identifier' && wordsOf(a.name).join() === wordsOf(b.name).join())
    return true;
  const [first, second] = [a, b].map((each) => ('typeAnnotation' in each ? each.typeAnnotation : undefined));
  if (first && second) return isSameExpression(file, first, second);
  if (a.type !== 'ObjectPattern' || b.type !== 'ObjectPattern') return false;
  const fields = b.properties.map((each) => each.type === 'Property' && keyName(each.key, each.computed));
  return a.properties.some((each) => each.type === 'Property' && fields.includes(keyName(each.key, each.computed)));
}

/** What an unknown memoizer gives its key function, where the parameters of the two functions show it. */
function conventionOf(file: LintedFile, fn: FunctionNode, keyFn: FunctionNode): Memoization['takes'] | undefined {
  const [own, given] = [parametersOf(fn), parametersOf(keyFn)];
  const matches = (parameters: readonly (Node | null)[]): boolean =>
    parameters.some((parameter, position) => parameter && own[position] && areAlike(file, parameter, own[position]));
  const [first] = given;
  if (first?.type === 'RestElement' || matches(given)) return 'arguments';
  return first?.type === 'ArrayPattern' && matches(first.elements) ? 'list' : undefined;
}

function byUnknown(file: LintedFile, fn: FunctionNode | undefined, argument: Node): Memoization[] {
  const keyFn = fn && functionOf(file, argument);
  const takes = fn && keyFn && conventionOf(file, fn, keyFn);
  return fn && keyFn && takes ? [{ fn, keyFn, argument, takes }] : [];
}

function byDecorator(file: LintedFile, method: FunctionNode, call: Node): Memoization[] {
  if (call.type !== 'CallExpression') return [];
  const name = lastName(call.callee);
  if (!KEEPS_RESULTS.isIn(name) || DROPS_RESULTS.isIn(name)) return [];
  return call.arguments.flatMap((argument) => {
    const options = resolve(file, argument);
    if (options.type !== 'ObjectExpression') return byUnknown(file, method, argument);
    const keys = options.properties.flatMap((each) =>
      each.type === 'Property' && KEY_OPTION.ends(keyName(each.key, each.computed)) ? each.value : [],
    );
    // Another function of the arguments, such as one for a namespace, may hold the rest of the key.
    const hasMore = options.properties.some(
      (each) => each.type === 'Property' && isFunction(each.value) && KEY_SCOPE.ends(keyName(each.key, each.computed)),
    );
    return keys[0] && keys.length === 1 && !hasMore ? byUnknown(file, method, keys[0]) : [];
  });
}

function* decoratedIn(file: LintedFile): Iterable<Memoization> {
  for (const { body } of [...file.nodes('ClassDeclaration'), ...file.nodes('ClassExpression')])
    for (const member of body.body) {
      if (!('decorators' in member) || !isFunction(member.value)) continue;
      for (const { expression } of (member.decorators as NodeOf<'Decorator'>[] | undefined) ?? [])
        yield* byDecorator(file, member.value, expression);
    }
}

/** `wrap(fn, { makeCacheKey })`, where the library is not known or is reached through a module of the project. */
function* withCacheKeyOptionIn(file: LintedFile): Iterable<Memoization> {
  for (const { fn: keyFn, plainName } of file.text.includes('acheKey') ? file.index.namedFunctions : []) {
    const options =
      keyFn.parent.type === 'Property' && CACHE_KEY_OPTION.ends(plainName) ? keyFn.parent.parent : undefined;
    const call = options?.parent;
    if (call?.type !== 'CallExpression' || call.arguments[1] !== options || !call.arguments[0]) continue;
    if (libraryExportOf(file, calleeOf(call))?.keyFunction) continue;
    for (const found of byUnknown(file, functionOf(file, call.arguments[0]), keyFn)) yield { ...found, call };
  }
}

export function memoizationsIn(file: LintedFile): Memoization[] {
  const constructions = mayUseLibraryThat(file, 'keyFunction') ? file.nodes('NewExpression') : [];
  return [
    ...libraryCallsThat(file, 'keyFunction').flatMap(({ call, keyFunction }) => byLibrary(file, call, keyFunction)),
    ...constructions.flatMap((call) => {
      const known = libraryExportOf(file, calleeOf(call))?.keyFunction;
      return known ? byLibrary(file, call, known) : [];
    }),
    ...decoratedIn(file),
    ...withCacheKeyOptionIn(file),
  ];
}
