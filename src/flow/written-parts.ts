import { methodDoes } from '../knowledge/builtins.js';
import { isFunction } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { mutationOf } from './mutations.js';
import { methodCalledOn } from './origins.js';
import type { Place } from './places.js';

/** Whether a callback is given the list itself, as in `list.forEach((item, index, all) => …)`. */
function handsItselfOver(list: Node): boolean {
  const method = methodCalledOn(list);
  const callback = methodDoes(method?.name, 'visitsElements') ? method?.call.arguments[0] : undefined;
  return isFunction(callback) && callback.params.length > 2;
}

/** Whether a part of a value may be replaced, as by `parts[i] = Number(parts[i])`. A walk has no edge for that. */
export const hasWrittenParts = once(({ reads }: Place): boolean =>
  reads.some((read) => mutationOf(read)?.type === 'AssignmentExpression' || handsItselfOver(read)),
);
