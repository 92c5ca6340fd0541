import { methodDoes } from '../knowledge/builtins.js';
import { returnedBy } from '../syntax/functions.js';
import { asMethodCall, isFunction } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';

const MAX_STEPS = 8;

/** The `list` of `[...list]` or `Array.from(list)`. */
export function copiedBy(copy: Node): Node | undefined {
  const [only, another] = copy.type === 'ArrayExpression' ? copy.elements : [];
  if (only?.type === 'SpreadElement' && !another) return only.argument;
  const method = asMethodCall(copy);
  return method?.name === 'from' && method.call.arguments.length === 1 ? method.call.arguments[0] : undefined;
}

/** The list whose elements an expression copies, filters or reorders. */
export function listBefore(list: Node): Node | undefined {
  const method = asMethodCall(list);
  return method && methodDoes(method.name, 'keepsElements') ? method.receiver : copiedBy(list);
}

/** The list that a chain of `sort`, `filter` and the like starts from, or the `map` that made its elements. */
export function listSourceOf(file: LintedFile, list: Node): Node {
  let node = resolve(file, list);
  for (let step = 0; step < MAX_STEPS; step++) {
    const before = listBefore(node);
    if (!before) break;
    node = resolve(file, before);
  }
  return node;
}

/** What the callback of the `map` that made a list returns. */
export function mappedElement(file: LintedFile, list: Node): Node | undefined {
  const method = asMethodCall(listSourceOf(file, list));
  const callback = methodDoes(method?.name, 'mapsElements') ? method?.call.arguments[0] : undefined;
  const [result, another] = isFunction(callback) ? returnedBy(file, callback) : [];
  return another ? undefined : result;
}
