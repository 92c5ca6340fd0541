import { isHeldElsewhere } from '../../flow/escapes.js';
import { freshOriginOf } from '../../flow/fresh-values.js';
import { madeKindOf, ownFunctionNamesIn } from '../../flow/made-kinds.js';
import { methodsThat } from '../../knowledge/builtins.js';
import { LISTENER_REMOVERS } from '../../knowledge/host-values.js';
import { enclosingFunction } from '../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isFunction,
  lastName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { constantValue, readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { withoutMissing } from '../../types/type.js';
import { referenceComparisonsIn } from '../references/comparisons.js';
import { isAsserted } from '../references/identity-intent.js';
import { isNativeArray, referenceSearchesIn } from '../references/searches.js';
import { pairsIn } from './operand-pairs.js';

/** A function that this call has made and stored nowhere, and that it looks for among stored ones. */
export interface FreshFunction {
  readonly node: Node;
  /** The method that was to take a listener off. */
  readonly remover?: string;
  /** Another call does take that listener off, as an effect's cleanup does, so this one is only needless. */
  readonly isRedundant?: boolean;
}

const SEARCHES = methodsThat('searches');
const LOOKUPS = methodsThat('looksUpKey');

function makesFunction(node: Node): boolean {
  return isFunction(node) || (node.type === 'CallExpression' && asMethodCall(node)?.name === 'bind');
}

/** The names under which a file keeps a function, which spares other identifiers a look at their scope. */
const functionNamesIn = once((file: LintedFile): ReadonlySet<string | undefined> => {
  const names = new Set(ownFunctionNamesIn(file));
  for (const { parent } of file.callsNamed('bind'))
    if (parent.type === 'VariableDeclarator') names.add(lastName(parent.id));
  return names;
});

function isFreshFunction(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type !== 'Identifier') return makesFunction(node);
  const variable = functionNamesIn(file).has(node.name) ? file.variableOf(node) : undefined;
  const value = variable && constantValue(variable);
  if (!variable || !value || !makesFunction(unwrap(value))) return false;
  // The name of a function expression is no variable that holds it: whatever was given the function holds it.
  const isLocal = enclosingFunction(value) !== undefined && variable.defs[0]?.node.type !== 'FunctionExpression';
  return isLocal && !contains(value, node) && !isHeldElsewhere(file, variable, node, false);
}

/** What no-reference-search and no-reference-equality report. */
const reportedAsReferences = once(
  (file: LintedFile): ReadonlySet<Node> =>
    new Set([
      ...referenceSearchesIn(file, false).map(({ sought }) => sought),
      ...referenceComparisonsIn(file, false).map(({ subject }) => subject),
    ]),
);

function isRemovedElsewhere(file: LintedFile, listener: Node): boolean {
  const name = unwrap(listener);
  const variable = name.type === 'Identifier' ? file.variableOf(name) : undefined;
  const isRemoved = (read: Node): boolean => {
    const { parent } = withWrappers(read);
    return parent?.type === 'CallExpression' && LISTENER_REMOVERS.includes(lastName(calleeOf(parent)) ?? '');
  };
  return !!variable && readsOf(variable).some((read) => isRemoved(read) && !isFreshFunction(file, read));
}

export function freshFunctionsIn(file: LintedFile): FreshFunction[] {
  const found: FreshFunction[] = [];
  for (const call of file.callsNamed(...LISTENER_REMOVERS)) {
    // A function after the listener is called when the work is done.
    const node = call.arguments
      .slice(0, 3)
      .find((argument) => stringValue(argument) === undefined && isFreshFunction(file, argument));
    const isListener = node && (node !== call.arguments[2] || stringValue(call.arguments[1] as Node) !== undefined);
    if (!node || !isListener || isAsserted(call)) continue;
    found.push({ node, remover: lastName(calleeOf(call)) ?? '', isRedundant: isRemovedElsewhere(file, node) });
  }
  for (const { node: test, left, right, isLoose } of pairsIn(file)) {
    if (right.type === 'Literal') continue;
    const node = isFreshFunction(file, right) ? right : isFreshFunction(file, left) ? left : undefined;
    const other = node === left ? right : left;
    if (!node || madeKindOf(file, other) || isSameExpression(file, left, right) || isAsserted(test)) continue;
    if (
      (!isLoose || !freshOriginOf(file, other)) &&
      ![left, right].some((side) => reportedAsReferences(file).has(side))
    )
      found.push({ node });
  }
  for (const call of file.callsNamed(...SEARCHES, ...LOOKUPS)) {
    const [node, another] = call.arguments;
    if (!node || another || !isFreshFunction(file, node)) continue;
    const method = asMethodCall(call);
    if (!method || isAsserted(call) || reportedAsReferences(file).has(node)) continue;
    // Routers and queries have a `get` that takes a callback, and no-reference-key reports an inline key.
    const goesByReference = SEARCHES.includes(method.name)
      ? (isNativeArray(file, method.receiver) ?? !isFunction(resolve(file, node)))
      : withoutMissing(file.types.evidentTypeOf(method.receiver)).kind === 'builtin' && !freshOriginOf(file, node);
    if (goesByReference) found.push({ node });
  }
  return found;
}
