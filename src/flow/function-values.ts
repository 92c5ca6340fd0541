import { functionName, parametersOf, returnedBy, soleResult } from '../syntax/functions.js';
import { calleeOf, isFunction, lastName, unwrap } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { withoutMissing } from '../types/type.js';
import type { Invocation } from './callers.js';

const MAX_DEPTH = 4;

/** Whether a call gives back the function that is its first argument. */
export function isFunctionWrapper(call: Invocation): boolean {
  return lastName(calleeOf(call)) === 'useCallback';
}

/** The function in this file that an expression stands for: inline, by name, as a method, or bound. */
export function functionOf(file: LintedFile, expression: Node): FunctionNode | undefined {
  const node = resolve(file, expression);
  if (isFunction(node)) return node;
  if (node.type === 'CallExpression' && isFunctionWrapper(node)) {
    return isFunction(node.arguments[0]) ? node.arguments[0] : undefined;
  }
  if (node.type === 'CallExpression' && lastName(calleeOf(node)) !== 'bind') return undefined;
  const type = withoutMissing(file.types.evidentTypeOf(node));
  return type.kind === 'function' ? type.node : undefined;
}

/** Every function that an expression may stand for, also through a condition or a factory. */
export function functionsOf(file: LintedFile, expression: Node, depth = 0): FunctionNode[] {
  const fn = functionOf(file, expression);
  if (fn) return [fn];
  if (depth > MAX_DEPTH) return [];
  const node = resolve(file, expression);
  let choices: Node[] = [];
  if (node.type === 'ConditionalExpression') choices = [node.consequent, node.alternate];
  else if (node.type === 'LogicalExpression') choices = node.operator === '&&' ? [node.right] : [node.left, node.right];
  else if (node.type === 'CallExpression') {
    const factory = functionOf(file, calleeOf(node));
    choices = factory ? returnedBy(file, factory) : [];
  }
  return choices.slice(0, 16).flatMap((choice) => functionsOf(file, choice, depth + 1));
}

/** The calls of a function that use its own name. */
export function callsOf(file: LintedFile, fn: FunctionNode): Node[] {
  return file.callsNamed(functionName(fn) ?? '').filter((call) => functionOf(file, calleeOf(call)) === fn);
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
