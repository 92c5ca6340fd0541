import { argumentAt, libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import { KEEPER_METHODS } from '../knowledge/sorted-table.js';
import type { Keeping } from '../knowledge/sorted-table.js';
import { calleeOf } from '../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { methodCalledOn } from './origins.js';
import { usesOf } from './uses.js';

/** A library's sorted set, sorted map or heap that the file makes. */
export interface SortedCollection extends Keeping {
  readonly creation: NodeOf<'NewExpression'>;
  /** The comparator as it is handed over. */
  readonly argument: Node | undefined;
  /** The methods that the file calls on it. */
  readonly calls: readonly MethodCall[];
}

export const sortedCollectionsIn = once((file: LintedFile): readonly SortedCollection[] => {
  if (!mayUseLibraryThat(file, 'keepsInOrder')) return [];
  return file.nodes('NewExpression').flatMap((creation) => {
    const { keepsInOrder, comparator } = libraryExportOf(file, calleeOf(creation)) ?? {};
    if (!keepsInOrder) return [];
    const argument = comparator === undefined ? undefined : argumentAt(file, creation, comparator);
    const calls = usesOf(file, creation).nodes.flatMap((use) => methodCalledOn(use) ?? []);
    return { ...keepsInOrder, creation, argument, calls };
  });
});

export function callsThat({ calls }: SortedCollection, ...kinds: (keyof typeof KEEPER_METHODS)[]): MethodCall[] {
  return calls.filter(({ name }) => kinds.some((kind) => KEEPER_METHODS[kind].has(name)));
}
