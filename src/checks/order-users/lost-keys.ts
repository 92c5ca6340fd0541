import { checkOrdering } from '../../engine/ordering-laws.js';
import { showPrimitive } from '../../engine/show.js';
import { witnessFor } from '../../engine/witnesses/witness.js';
import { gradeOf } from '../../evidence/assumptions.js';
import { isAtLeast } from '../../evidence/levels.js';
import { comparatorsIn } from '../../flow/roles/comparators.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import { needOfZero } from '../../flow/roles/readings.js';
import { KEY_LOOKUPS } from '../../knowledge/comparator-table.js';
import { mayUseLibraryThat } from '../../knowledge/libraries.js';
import { COUNTED } from '../../knowledge/vocabulary/searches.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { comparatorVerdicts, judgeComparator } from '../ordering/comparator-verdicts.js';
import type { ComparatorVerdict, OrderingWitness } from '../ordering/comparator-verdicts.js';
import { zeroTestOf } from '../ordering/zero-tests.js';
import { itemOrdersIn } from './item-orders.js';

/** A comparator that gives a sorted collection no 0 for a tie, although the file asks that collection for a key. */
export interface LostKey {
  readonly comparator: Comparator;
  readonly tie: OrderingWitness;
}

/** The comparators that find a collection's keys: the one that it is given, and those which that one calls. */
function keyFindersIn(file: LintedFile): Set<FunctionNode> {
  const given = mayUseLibraryThat(file, 'comparator')
    ? comparatorsIn(file).filter((each) => needOfZero(file, each) === 'key')
    : [];
  const asked = itemOrdersIn(file).filter(
    ({ collection: { kind, calls } }) => kind !== 'heap' && calls.some(({ name }) => KEY_LOOKUPS.has(name)),
  );
  return new Set([
    ...given.flatMap((each) => [each.fn, ...(judgeComparator(file, each).helpers ?? [])]),
    ...asked.map(({ comparator }) => comparator.fn),
  ]);
}

/**
 * `a.id === b.id ? 0 : a.cost > b.cost ? 1 : -1` is how people keep items of one cost apart in a sorted collection.
 * So there the test for identity shows that such ties occur, where in a sort it leaves them in doubt.
 */
function tieAfterIdentity(file: LintedFile, comparator: Comparator): OrderingWitness | undefined {
  for (const found of checkOrdering(file, comparator).counterexamples) {
    const { law, assumptions, traces } = found;
    const isCounted = traces.some(({ ordered }) => ordered.some(({ key }) => COUNTED.ends(key)));
    const grade = law === 'tie' && gradeOf(assumptions.filter(({ name }) => isCounted || name !== 'fieldsApart'));
    if (!grade) continue;
    const witness = witnessFor(found);
    const [ab = '', ba = ''] = witness.traces.map(({ result }) => showPrimitive(result));
    return { law, ...grade, data: { values: witness.values, ab, ba } };
  }
  return undefined;
}

function lostKeyOf(file: LintedFile, { comparator, form, disorder, tie }: ComparatorVerdict): LostKey[] {
  if (form || disorder?.level === 'certain') return [];
  if (tie?.level === 'certain') {
    // A tie that a caller tests for, or that skips a tie-break, is a fault anywhere, and consistent-ties reports it.
    return tie.law === 'skippedTieBreak' || zeroTestOf(file, comparator.fn) ? [] : [{ comparator, tie }];
  }
  const regraded = tieAfterIdentity(file, comparator);
  return regraded && isAtLeast(regraded.level, disorder?.level ?? 'possible') ? [{ comparator, tie: regraded }] : [];
}

export const lostKeysIn = once((file: LintedFile): readonly LostKey[] => {
  const finders = keyFindersIn(file);
  const verdicts = finders.size > 0 ? comparatorVerdicts(file) : [];
  return verdicts.filter(({ comparator }) => finders.has(comparator.fn)).flatMap((verdict) => lostKeyOf(file, verdict));
});
