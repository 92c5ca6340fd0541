import { callsInto, importsModule } from '../syntax/imports.js';
import type { LibraryCall } from '../syntax/imports.js';
import { stringValue } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { UNKNOWN, elementOf, propertyOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';

/** Libraries whose list functions compare as a Set does. Ramda's and Remeda's compare contents. */
const BY_REFERENCE = ['lodash', 'es-toolkit', 'underscore'];

export const usesLodash = once((file: LintedFile): boolean =>
  BY_REFERENCE.some((module) => importsModule(file, module)),
);

export function lodashCalls(file: LintedFile, names: RegExp): LibraryCall[] {
  if (!usesLodash(file)) return [];
  return BY_REFERENCE.flatMap((module) => callsInto(file, module)).filter(
    ({ name, call }) => names.test(name) && call.arguments.every(({ type }) => type !== 'SpreadElement'),
  );
}

/** The type of the key that a callback, or a path such as `'author.id'`, picks from each element of a list. */
export function selectedTypeOf(file: LintedFile, list: Node, selector: Node): Type {
  const path = stringValue(selector)?.split('.');
  if (path) return path.reduce(propertyOf, elementOf(file.types.typeOf(list)));
  const fn = functionOf(file, selector);
  const type = fn ? file.types.typeOf(fn) : UNKNOWN;
  return type.kind === 'function' ? type.returns() : UNKNOWN;
}
