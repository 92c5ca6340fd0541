import { unwrap } from './nodes.js';
import type { Node } from './nodes.js';
import { isSameExpression } from './same-expression.js';
import type { Source } from './source.js';

/** Whether an expression is used inside another. */
export function occursIn(source: Source, part: Node, whole: Node): boolean {
  return source.some(whole, (node) => node.type === part.type && isSameExpression(source, node, part));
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
