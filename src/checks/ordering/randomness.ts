import { functionOf } from '../../flow/function-values.js';
import { callDoes } from '../../knowledge/builtins.js';
import { libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { returnedBy } from '../../syntax/functions.js';
import { calleeOf, contains, isFunction } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Every built-in that draws has "random" in its name, so most files need no search. */
const mayDraw = once((file: LintedFile): boolean => /random/i.test(file.text) || mayUseLibraryThat(file, 'isRandom'));

function isRandomCall(file: LintedFile, call: Call): boolean {
  return callDoes(file, call, 'isRandom') || libraryExportOf(file, calleeOf(call))?.isRandom === true;
}

/** A random draw that a function makes anew on each call and that decides its result. */
export function drawIn(file: LintedFile, fn: FunctionNode, seen = new Set<Node>()): Call | undefined {
  if (seen.has(fn) || !mayDraw(file)) return undefined;
  seen.add(fn);
  const pending = returnedBy(file, fn);
  file.walk(fn.body, (node) => {
    if (node.type === 'IfStatement') pending.push(node.test);
    return !isFunction(node);
  });
  let draw: Call | undefined;
  for (const expression of pending) {
    file.walk(expression, (node) => {
      // A draw that is stored, as in `keys[id] ??= Math.random()`, is a stable key.
      if (draw || isFunction(node) || node.type === 'AssignmentExpression') return false;
      if (node.type === 'Identifier') {
        const variable = file.variableOf(node);
        const value = variable && constantValue(variable);
        if (value && contains(fn, value) && !seen.has(value) && !isFunction(value)) {
          seen.add(value);
          pending.push(value);
        }
      } else if (node.type === 'CallExpression') {
        // A helper that is told which element it is for may remember its draw.
        const helper = node.arguments.every(({ type }) => type === 'Literal' || type === 'UnaryExpression')
          ? functionOf(file, calleeOf(node))
          : undefined;
        draw = isRandomCall(file, node) ? node : helper && drawIn(file, helper, seen);
      }
      return true;
    });
  }
  return draw;
}
