import { methodDoes } from '../knowledge/builtins.js';
import { callOf, lastName, memberName, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';

/** The write or the call that changes the inside of an expression's value: `x.k = 1`, `x[i]++`, `x.push(1)`. */
export function mutationOf(value: Node): Node | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  if (parent?.type === 'CallExpression') {
    return parent.arguments[0] === outer && lastName(parent.callee) === 'assign' ? parent : undefined;
  }
  if (parent?.type !== 'MemberExpression' || parent.object !== outer) return undefined;
  const call = callOf(parent);
  if (call) return methodDoes(memberName(parent), 'changesReceiver') ? call : undefined;
  return writeTo(parent) ?? mutationOf(parent);
}
