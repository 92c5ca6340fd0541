import type { Imported } from '../syntax/imports.js';

/** Where a library's function finds the keys to which it applies `<` or `>`. */
export type KeySource =
  /** What a callback or a path picks from each element. */
  | 'selected'
  /** The same, or what each of a list of them picks. */
  | 'criteria'
  /** The elements of the list. */
  | 'elements'
  /** Its two arguments. */
  | 'arguments';

export const ORDERING_HELPERS: readonly (readonly [module: string, names: string, keys: KeySource])[] = [
  ['lodash', 'sortBy orderBy', 'criteria'],
  ['lodash', 'minBy maxBy', 'selected'],
  ['lodash', 'min max', 'elements'],
  ['lodash/fp', 'sortBy orderBy', 'criteria'],
  ['lodash/fp', 'minBy maxBy', 'selected'],
  ['lodash/fp', 'min max', 'elements'],
  ['underscore', 'sortBy', 'selected'],
  ['es-toolkit', 'sortBy orderBy', 'criteria'],
  ['es-toolkit', 'minBy maxBy', 'selected'],
  ['ramda', 'sortBy ascend descend minBy maxBy', 'selected'],
  ['ramda', 'min max lt lte gt gte', 'arguments'],
  ['d3-array', 'min max extent', 'selected'],
  ['d3-array', 'ascending descending', 'arguments'],
];

const KEY_SOURCES: ReadonlyMap<string, KeySource> = new Map(
  ORDERING_HELPERS.flatMap(([module, names, keys]) => names.split(' ').map((name) => [`${module} ${name}`, keys])),
);

export function keySourceOf({ module, name }: Imported): KeySource | undefined {
  return KEY_SOURCES.get(`${module} ${name}`);
}
