import { rolesAround } from '../../flow/roles/role-of.js';
import { isOnlyUsed, usesOf } from '../../flow/uses.js';
import type { ClassModel } from '../../syntax/classes.js';
import { callOf, isEqualityOperator, numberValue } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { formulaOf } from './formulas.js';

const GIVES_SIGNED_INTEGER = new Set(['|', '^', '<<', 'Math.imul']);
const GIVES_SMALL_RANGE = new Set(['&', '%']);

/** The last thing that a hash does to its result, in its loop if it ends with one. */
function lastOperatorOf(file: LintedFile, fn: FunctionNode): string | undefined {
  const { result, folds } = formulaOf(file, fn);
  const last = folds.find((fold) => fold.result === result)?.step ?? result;
  return last?.kind === 'operation' ? last.operator : undefined;
}

/** A hash may go into another hash, or be compared with one. Anything else may rely on its very value. */
function isSafeUse(file: LintedFile, access: Node): boolean {
  const call = callOf(access);
  if (!call) return false;

  return isOnlyUsed(file, call, (use) => {
    const { parent } = use;
    const isCompared = parent?.type === 'BinaryExpression' && isEqualityOperator(parent.operator);
    if (isCompared) return [parent.left, parent.right].every((side) => numberValue(resolve(file, side)) === undefined);
    const around = rolesAround(file, use, 'hash').findLast(({ form }) => form !== 'plain');
    return around !== undefined && !GIVES_SMALL_RANGE.has(lastOperatorOf(file, around.fn) ?? '');
  });
}

function isOnlyHashed(file: LintedFile, fn: FunctionNode): boolean {
  return usesOf(file, fn).nodes.every((use) => isSafeUse(file, use));
}

export function endsInSignedOperator(file: LintedFile, fn: FunctionNode): boolean {
  return GIVES_SIGNED_INTEGER.has(lastOperatorOf(file, fn) ?? '');
}

/** A library's hash takes the whole range of signed integers, and one whose parts cancel out was meant to. */
function canBeNegative(file: LintedFile, fn: FunctionNode): boolean {
  const { result } = formulaOf(file, fn);
  return endsInSignedOperator(file, fn) || result?.kind === 'call' || result?.kind === 'constant';
}

/** Whether a hash may never have been negative, and some code may take a remainder of it. */
export function mustStayUnsigned(file: LintedFile, { node }: ClassModel, fn: FunctionNode): boolean {
  return !canBeNegative(file, fn) && !(usesOf(file, node).areAll && isOnlyHashed(file, fn));
}

/** Whether a hash can give other 32-bit integers than it does. One that keeps to a small range may be an index. */
export function canChangeResults(file: LintedFile, fn: FunctionNode): boolean {
  return isOnlyHashed(file, fn) && !GIVES_SMALL_RANGE.has(lastOperatorOf(file, fn) ?? '');
}
