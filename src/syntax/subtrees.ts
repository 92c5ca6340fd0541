import { unwrap } from './nodes.js';
import type { Node } from './nodes.js';
import { isSameExpression } from './same-expression.js';
import type { Source } from './source.js';

/** Whether a node, or one at any depth inside it, passes a test. */
export function someWithin(source: Source, root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  source.walk(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** Whether an expression is used inside another. */
export function occursIn(source: Source, part: Node, whole: Node): boolean {
  return someWithin(source, whole, (node) => node.type === part.type && isSameExpression(source, node, part));
}

/** Whether a `?.` can cut short a chain of member accesses and calls. */
export function isOptionalChain(expression: Node): boolean {
  let node = unwrap(expression);
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    if (node.optional) return true;
    node = unwrap(node.type === 'MemberExpression' ? node.object : node.callee);
  }
  return false;
}
