// Whether the code itself expects an index to be past the end of a list.
import { isFunction, memberName, withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

function isLength(file: LintedFile, expression: Node): boolean {
  const node = resolve(file, expression);
  return node.type === 'MemberExpression' && memberName(node) === 'length';
}

/** `i < Math.max(a.length, b.length)` or `i < a.length || i < b.length`. */
function runsToLonger(file: LintedFile, test: Node): boolean {
  const isWithinList = (side: Node): boolean =>
    side.type === 'BinaryExpression' && side.operator === '<' && isLength(file, side.right);
  if (test.type === 'LogicalExpression')
    return test.operator === '||' && isWithinList(test.left) && isWithinList(test.right);
  const limit = test.type === 'BinaryExpression' && test.operator === '<' ? resolve(file, test.right) : undefined;
  return (
    limit?.type === 'CallExpression' &&
    file.globalName(limit.callee) === 'Math.max' &&
    limit.arguments.every((each) => isLength(file, each))
  );
}

/** Whether `list[i]` stands in a loop that runs to the end of the longer list, or is converted and then meets a `??`. */
export const expectsOverrun = onceEach((file: LintedFile, access: Node): boolean => {
  const { parent } = withWrappers(access);
  const converted = parent?.type === 'CallExpression' || parent?.type === 'UnaryExpression' ? parent : undefined;
  const fallback = converted?.parent;
  if (fallback?.type === 'LogicalExpression' && fallback.operator === '??' && fallback.left === converted) return true;
  for (let node = parent; node && !isFunction(node); node = node.parent) {
    const test = node.type === 'ForStatement' || node.type === 'WhileStatement' ? node.test : undefined;
    if (test && runsToLonger(file, test)) return true;
  }
  return false;
});
