import { libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import { parametersOf, soleResult } from '../syntax/functions.js';
import { calleeOf, isFunction, lastName, unwrap } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { withoutMissing } from '../types/type.js';
import type { Invocation } from './callers.js';
import { isNode } from './graph.js';
import { MemberPlace } from './places.js';
import { walkFlow } from './walk.js';
import type { Step } from './walk.js';

const MAX_STEPS = 64;

/** The argument that a library's function gives back, as `useCallback` does. */
export function wrappedBy(file: LintedFile, call: Invocation): Node | undefined {
  const position = mayUseLibraryThat(file, 'returnsArgument')
    ? libraryExportOf(file, calleeOf(call))?.returnsArgument
    : undefined;
  return position === undefined ? undefined : call.arguments[position];
}

/** The function in this file that an expression stands for: inline, by name, as a method, or bound. */
export function functionOf(file: LintedFile, expression: Node): FunctionNode | undefined {
  const node = resolve(file, expression);
  if (isFunction(node)) return node;
  if (node.type === 'CallExpression' && lastName(calleeOf(node)) !== 'bind') {
    const wrapped = wrappedBy(file, node);
    return isFunction(wrapped) ? wrapped : undefined;
  }
  const type = withoutMissing(file.types.evidentTypeOf(node));
  return type.kind === 'function' ? type.node : undefined;
}

/** Every function that an expression may stand for, also through a condition, a variable or a factory. */
export function functionsOf(file: LintedFile, expression: Node): FunctionNode[] {
  const fn = functionOf(file, expression);
  if (fn) return [fn];
  const functionAt = ({ point }: Step): FunctionNode | undefined =>
    isNode(point) ? functionOf(file, point) : undefined;
  const { steps } = walkFlow(file, expression, {
    direction: 'backward',
    follows: ['same', 'branch', 'result'],
    stopsAt: (step) => step.point instanceof MemberPlace || functionAt(step) !== undefined,
    maxSteps: MAX_STEPS,
  });
  return [...new Set(steps.flatMap((step) => functionAt(step) ?? []))];
}

/** The function that `(a, b) => other(a, b)` only forwards to. */
export function forwardedTo(file: LintedFile, fn: FunctionNode): FunctionNode | undefined {
  const result = soleResult(fn);
  const call = result && unwrap(result);
  if (fn.async || call?.type !== 'CallExpression' || call.arguments.length !== 2) return undefined;
  const names = parametersOf(fn).map(lastName);
  const forwards = call.arguments.every(
    (argument, index) => argument.type === 'Identifier' && argument.name === names[index],
  );
  const target = forwards ? functionOf(file, calleeOf(call)) : undefined;
  return target && parametersOf(target).length === 2 ? target : undefined;
}
