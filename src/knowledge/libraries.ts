import { callsInto, modulesIn } from '../syntax/imports.js';
import { keyName } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { append } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';

/** Where a function takes its callback: a position, counted from the end if negative, or a key of its options. */
type Place = number | string;

/**
 * What an equality predicate is for.
 * - dedupe: both arguments come from one list, so every law must hold.
 * - match: they come from two lists, which may hold different types.
 * - change: they are the previous and the next value, which a program may treat differently on purpose.
 */
export type PredicateUse = 'dedupe' | 'match' | 'change';

type Row<Use> = readonly [modules: string, functions: string, place: Place, use: Use];

const COMPARATOR_ROWS: readonly Row<'order'>[] = [
  ['ramda', 'sort', 0, 'order'],
  ['remeda', 'sort', -1, 'order'],
  ['equality-comparers', 'binarySearch', 2, 'order'],
];

const PREDICATE_ROWS: readonly Row<PredicateUse>[] = [
  ['lodash es-toolkit', 'uniqWith unionWith xorWith', -1, 'dedupe'],
  ['lodash es-toolkit', 'differenceWith intersectionWith pullAllWith isSubsetWith', -1, 'match'],
  ['lodash/fp ramda', 'uniqWith unionWith xorWith', 0, 'dedupe'],
  ['lodash/fp ramda', 'differenceWith intersectionWith symmetricDifferenceWith', 0, 'match'],
  ['ramda', 'dropRepeatsWith', 0, 'change'],
  ['remeda', 'uniqueWith', -1, 'dedupe'],
  ['remeda', 'differenceWith intersectionWith', -1, 'match'],
  ['rxjs', 'distinctUntilChanged', 0, 'change'],
  ['rxjs', 'distinctUntilKeyChanged sequenceEqual', 1, 'change'],
  ['react preact/compat', 'memo', 1, 'change'],
  ['@angular/core', 'signal computed linkedSignal', 'equal', 'change'],
  ['@angular/core/rxjs-interop', 'toSignal', 'equal', 'change'],
];

/** Keys of table columns and grids that hold a comparator: antd, MUI and TanStack. */
export const COMPARATOR_KEYS: ReadonlySet<string> = new Set(['sorter', 'sortComparator', 'sortingFn', 'sortFn']);

export interface LibraryCallback<Use> {
  readonly argument: Node;
  /** The library function that receives it. */
  readonly name: string;
  readonly use: Use;
}

function argumentAt(file: LintedFile, list: readonly Node[], place: Place): Node | undefined {
  if (typeof place === 'number') return list.at(place);
  const last = list.at(-1);
  const options = last && resolve(file, last);
  if (options?.type !== 'ObjectExpression') return undefined;
  const property = options.properties.find(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === place,
  );
  return property?.type === 'Property' ? property.value : undefined;
}

function callbacksIn<Use>(rows: readonly Row<Use>[]): (file: LintedFile) => LibraryCallback<Use>[] {
  const byModule = new Map<string, { functions: string[]; place: Place; use: Use }[]>();
  for (const [modules, functions, place, use] of rows)
    for (const module of modules.split(' ')) append(byModule, module, { functions: functions.split(' '), place, use });
  return (file) => {
    const callbacks: LibraryCallback<Use>[] = [];
    for (const module of modulesIn(file)) {
      const table = byModule.get(module);
      if (!table) continue;
      for (const { functions, place, use } of table) {
        // A file spells out what it calls, except where the name of a one-function lodash package says it.
        if (module !== 'lodash' && !functions.some((name) => file.text.includes(name))) continue;
        for (const { name, call } of callsInto(file, module)) {
          const argument = functions.includes(name) ? argumentAt(file, call.arguments, place) : undefined;
          if (argument) callbacks.push({ argument, name, use });
        }
      }
    }
    return callbacks;
  };
}

export const libraryComparators = callbacksIn(COMPARATOR_ROWS);
export const libraryPredicates = callbacksIn(PREDICATE_ROWS);
