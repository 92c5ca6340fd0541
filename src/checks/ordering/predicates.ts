// Tests that are given to a sort, and whose code is out of sight.
import { inOrder, replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { replaceExpression } from '../../edits/expressions.js';
import { calledFunction } from '../../flow/callers.js';
import { STANDARD_TESTS } from '../../knowledge/vocabulary/comparisons.js';
import { parametersOf, soleResult } from '../../syntax/functions.js';
import { calleeOf, isFunction, lastName, overlap, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { wrapping } from '../comparing/callbacks.js';

/** Whether an expression gives a boolean, by its type or, where it has none, by a name that all libraries use for a test. */
export function givesBoolean(file: LintedFile, node: Node, type: Type): boolean {
  if (!isKind(type, 'unknown') || node.type !== 'CallExpression') return isKind(type, 'boolean');
  return STANDARD_TESTS.isWhole(lastName(calleeOf(node))) && !calledFunction(file, node);
}

/** The result of a function with its two parameters exchanged. */
function exchanged(file: LintedFile, fn: FunctionNode, result: Node): string | undefined {
  const [a, b] = parametersOf(fn);
  if (a?.type !== 'Identifier' || b?.type !== 'Identifier') return undefined;
  const renamed = (from: Node, to: string): Edit[] => readsNamed(file, from).map((read) => replace(read, to));
  const shadows = (node: Node): boolean => isFunction(node) || (node.type === 'Property' && node.shorthand);
  if (file.some(result, shadows)) return undefined;
  let text = '';
  let [at] = result.range;
  for (const edit of inOrder([...renamed(a, b.name), ...renamed(b, a.name)])) {
    if (!overlap(edit.range, result.range)) return undefined;
    text += file.text.slice(at, edit.range[0]) + edit.text;
    at = edit.range[1];
  }
  return text + file.text.slice(at, result.range[1]);
}

/** Makes a comparator of a test, by asking it both ways. `place` is where `a` goes when the test holds. */
export function askingBothWays(file: LintedFile, argument: Node, place: string): Edit[] | undefined {
  const difference = (forward: string, backward: string): string =>
    place === 'after' ? `Number(${forward}) - Number(${backward})` : `Number(${backward}) - Number(${forward})`;
  const wrapped = wrapping(file, argument, (test, a, b) => difference(`${test}(${a}, ${b})`, `${test}(${b}, ${a})`));
  const fn = unwrap(argument);
  const result = !wrapped && isFunction(fn) && !fn.returnType ? soleResult(fn) : undefined;
  const backward = isFunction(fn) && result?.type === 'CallExpression' ? exchanged(file, fn, result) : undefined;
  return result && backward
    ? [replaceExpression(file, result, difference(file.textOf(result), backward), '-')]
    : wrapped;
}
