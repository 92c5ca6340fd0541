import { calledFunction } from '../../flow/callers.js';
import { callDoes } from '../../knowledge/builtins.js';
import { libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { returnedBy } from '../../syntax/functions.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
import { calleeOf, contains, isFunction } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Every built-in that draws has "random" in its name, so most files need no search. */
const mayDraw = once((file: LintedFile): boolean => /random/i.test(file.text) || mayUseLibraryThat(file, 'isRandom'));

function isRandomCall(file: LintedFile, call: Call): boolean {
  return callDoes(file, call, 'isRandom') || libraryExportOf(file, calleeOf(call))?.isRandom === true;
}

/** What a function returns, and the tests that choose among that. */
function decidersOf(file: LintedFile, fn: FunctionNode): Node[] {
  const deciders = returnedBy(file, fn);
  file.walk(fn.body, (node) => {
    if (node.type === 'IfStatement') deciders.push(node.test);
    return !isFunction(node);
  });
  return deciders;
}

/** A random draw that a function makes anew on each call and that decides its result. */
export function drawIn(file: LintedFile, fn: FunctionNode, seen = new Set<Node>()): Call | undefined {
  if (seen.has(fn) || !(mayDraw(file) || mayImportOwnModules(file))) return undefined;
  seen.add(fn);
  let draw: Call | undefined;
  const deciders = new Set(decidersOf(file, fn));
  for (const decider of deciders) {
    file.walk(decider, (node) => {
      // A draw that is stored, as in `keys[id] ??= Math.random()`, is a stable key.
      if (draw || isFunction(node) || node.type === 'AssignmentExpression') return false;
      if (node.type === 'Identifier' && contains(fn, resolve(file, node))) deciders.add(resolve(file, node));
      if (node.type !== 'CallExpression') return true;
      // A helper that is told which element it is for may remember its draw.
      const isTold = node.arguments.some(({ type }) => type !== 'Literal' && type !== 'UnaryExpression');
      const helper = !isTold && calledFunction(file, node);
      draw = isRandomCall(file, node) ? node : helper ? drawIn(file, helper, seen) : undefined;
      return true;
    });
  }
  return draw;
}
