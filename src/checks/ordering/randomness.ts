import { returnedBy } from '../../syntax/functions.js';
import { importOf } from '../../syntax/imports.js';
import { calleeOf, contains, isFunction } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';

const GLOBAL_RANDOM = /^(Math\.random|crypto\.(getRandomValues|randomUUID))$/;
const IMPORTED_RANDOM = /^(lodash:(random|sample)|es-toolkit:(random(Int)?|sample)|crypto:random(Int|Bytes|UUID))$/;

const mentionsRandomness = once(({ text }: LintedFile): boolean => /[rR]andom|sample/.test(text));

function isRandomCall(file: LintedFile, call: Call): boolean {
  const callee = calleeOf(call);
  const imported = importOf(file, callee);
  if (imported) return IMPORTED_RANDOM.test(`${imported.module}:${imported.name}`);
  return GLOBAL_RANDOM.test(file.globalName(callee) ?? '');
}

/** A random draw that a function makes anew on each call and that decides its result. */
export function drawIn(file: LintedFile, fn: FunctionNode, seen = new Set<Node>()): Call | undefined {
  if (seen.has(fn) || !mentionsRandomness(file)) return undefined;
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
