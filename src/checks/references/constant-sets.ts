// Sets that only list constants, such as patterns to try in turn, and so have nothing to merge.
import { repeaterOf } from '../../flow/fresh-values.js';
import { goesToPublicField } from '../../flow/places.js';
import { unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { expressionKey } from '../../syntax/same-expression.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { NativeCollection } from './collections.js';

function isSpeltOut(value: Node | null): boolean {
  const node = value && unwrap(value);
  if (node?.type === 'ArrayExpression') return node.elements.every(isSpeltOut);
  if (node?.type !== 'ObjectExpression') return node?.type === 'Literal';
  return node.properties.every((each) => each.type === 'Property' && !each.computed && isSpeltOut(each.value));
}

/** Whether each key is a constant that is stored once and differs from the others, so that none could be merged. */
export function holdsDistinctConstants(file: LintedFile, { node, name, stored, escapes }: NativeCollection): boolean {
  const initial = node.arguments[0] && unwrap(node.arguments[0]);
  if (name !== 'Set' || escapes || (initial && initial.type !== 'ArrayExpression')) return false;
  const keys = [...(initial?.elements ?? []), ...stored];
  const isStoredOnce = (key: Node): boolean => repeaterOf(key) === repeaterOf(node);
  const distinct = new Set(keys.map((key) => key && expressionKey(file, key)));
  const areConstants = keys.length > 0 && keys.every(isSpeltOut);
  return areConstants && stored.every(isStoredOnce) && distinct.size === keys.length && !goesToPublicField(file, node);
}
