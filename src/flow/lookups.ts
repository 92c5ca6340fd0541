import { builtinDoes } from '../knowledge/builtins.js';
import { asMethodCall } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';

/** The table and the key of `table[key]` or `table.get(key)`. */
export function asLookup(node: Node): readonly [table: Node, key: Node] | undefined {
  if (node.type === 'MemberExpression') return node.computed ? [node.object, node.property] : undefined;
  const method = node.type === 'CallExpression' ? asMethodCall(node) : undefined;
  const [key] = method?.call.arguments ?? [];
  return method && key && builtinDoes(`Map.prototype.${method.name}`, 'givesStoredValue')
    ? [method.receiver, key]
    : undefined;
}
