import type { LintedFile } from '../analysis/file.js';
import { formulaOf } from '../analysis/hashes/formulas.js';
import { hashFunctionsIn } from '../analysis/hashes/hash-functions.js';
import { isArithmetic } from '../analysis/hashes/terms.js';
import { isOnlyUsed, usesOf } from '../flow/uses.js';
import type { ClassModel } from '../syntax/classes.js';
import { callOf, contains, isEqualityOperator, numberValue } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';

const GIVES_SIGNED_INTEGER = new Set(['|', '^', '<<', 'Math.imul']);
const GIVES_NO_NEGATIVE = new Set(['>>>', '&', '%', 'Math.abs']);

/** The last thing that a hash does to its result, in its loop if it ends with one. */
function lastOperatorOf(file: LintedFile, fn: FunctionNode): string | undefined {
  const { result, folds } = formulaOf(file, fn);
  const last = folds.find(({ id }) => id === result?.id)?.step ?? result;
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
    const around = hashFunctionsIn(file).find(({ fn, form }) => form !== 'plain' && contains(fn, use));
    return around !== undefined && !GIVES_NO_NEGATIVE.has(lastOperatorOf(file, around.fn) ?? '');
  });
}

function isOnlyHashed(file: LintedFile, fn: FunctionNode): boolean {
  return usesOf(file, fn).nodes.every((use) => isSafeUse(file, use));
}

/** Whether the file, or the way in which a hash ends, suggests code that cannot take a negative hash. */
export function mustStayUnsigned(file: LintedFile, fn: FunctionNode): boolean {
  const isDivided = ({ parent }: Node): boolean => parent?.type === 'BinaryExpression' && parent.operator === '%';
  const calls = usesOf(file, fn).nodes.flatMap((use) => callOf(use) ?? []);
  return (
    GIVES_NO_NEGATIVE.has(lastOperatorOf(file, fn) ?? '') ||
    calls.some((call) => usesOf(file, call).nodes.some(isDivided))
  );
}

/** Whether a hash can give any other 32-bit integers than it does. Other files can tell only if it shuns some today. */
export function canChangeResults(file: LintedFile, { node }: ClassModel, fn: FunctionNode): boolean {
  const operator = lastOperatorOf(file, fn) ?? '';
  const { result } = formulaOf(file, fn);
  // A library's hash takes the whole range, and one whose parts cancel out was meant to.
  const takesWholeRange =
    GIVES_SIGNED_INTEGER.has(operator) ||
    result?.kind === 'constant' ||
    (result?.kind === 'operation' && !!result.call && !isArithmetic(operator));
  return isOnlyHashed(file, fn) && !GIVES_NO_NEGATIVE.has(operator) && (takesWholeRange || usesOf(file, node).areAll);
}
