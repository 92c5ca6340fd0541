import { stringValue } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { UNKNOWN, elementOf, propertyOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import { functionOf } from './function-values.js';

/** The type of the key that a callback, or a path such as `'author.id'`, picks from each element of a list. */
export function selectedTypeOf(file: LintedFile, list: Node, selector: Node): Type {
  const path = stringValue(selector)?.split('.');
  if (path) return path.reduce(propertyOf, elementOf(file.types.typeOf(list)));
  const fn = functionOf(file, selector);
  const type = fn ? file.types.typeOf(fn) : UNKNOWN;
  return type.kind === 'function' ? type.returns() : UNKNOWN;
}
