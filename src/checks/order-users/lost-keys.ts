import { comparatorsIn } from '../../flow/roles/comparators.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import { needOfZero } from '../../flow/roles/readings.js';
import { mayUseLibraryThat } from '../../knowledge/libraries.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { comparatorVerdicts, judgeComparator } from '../ordering/comparator-verdicts.js';
import type { OrderingWitness } from '../ordering/comparator-verdicts.js';
import { zeroTestOf } from '../ordering/zero-tests.js';

/** A comparator that gives a sorted collection no 0 for a tie, although the file asks that collection for a key. */
export interface LostKey {
  readonly comparator: Comparator;
  readonly tie: OrderingWitness;
}

/** The comparators whose faults become a collection's: the one that it is given, and those which that one calls. */
function comparatorsBehind(file: LintedFile, given: Comparator): Set<FunctionNode> {
  return new Set([given.fn, ...(judgeComparator(file, given).helpers ?? [])]);
}

/** A tie that a caller tests for, or that skips a tie-break, is a fault anywhere, and consistent-ties reports it. */
function isFaultAnywhere(file: LintedFile, { comparator, tie }: LostKey): boolean {
  return tie.level === 'certain' && (tie.law === 'skippedTieBreak' || zeroTestOf(file, comparator.fn) !== undefined);
}

export const lostKeysIn = once((file: LintedFile): readonly LostKey[] => {
  if (!mayUseLibraryThat(file, 'comparator')) return [];
  const relied = comparatorsIn(file)
    .filter((comparator) => needOfZero(file, comparator) === 'key')
    .flatMap((given) => [...comparatorsBehind(file, given)]);
  if (relied.length === 0) return [];
  return comparatorVerdicts(file)
    .flatMap(({ comparator, tie }) => (tie && relied.includes(comparator.fn) ? { comparator, tie } : []))
    .filter((lost) => !isFaultAnywhere(file, lost));
});
