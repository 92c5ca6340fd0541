// What follows from the way in which all the users of a comparator read its result.
import { KEY_LOOKUPS } from '../../knowledge/comparator-table.js';
import type { Reading } from '../../knowledge/comparator-table.js';
import { memberName } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { usesOf } from '../uses.js';
import type { Comparator } from './comparators.js';

export function isAlwaysRead({ uses }: Comparator, test: (reading: Reading) => unknown): boolean {
  return uses.length > 0 && uses.every(({ reading }) => reading && test(reading));
}

/** Whether a result of this sign says all that is asked, even if the opposite call gives 0. */
export function isEnoughAlone(comparator: Comparator, sign: number): boolean {
  return isAlwaysRead(
    comparator,
    ({ asksFor }) => asksFor === 'either' || asksFor === (sign < 0 ? 'negative' : 'positive'),
  );
}

/** `true > 0`, so a "greater than" serves where nothing else is asked. */
export function mayReturnBoolean(comparator: Comparator): boolean {
  return isEnoughAlone(comparator, 1) && isAlwaysRead(comparator, ({ zero }) => zero === 'nothing');
}

/** What reads the result, where that is never a sort. */
export function readerOf(comparator: Comparator): string | undefined {
  return isAlwaysRead(comparator, ({ by }) => by) ? comparator.uses[0]?.reading?.by : undefined;
}

/** A sorted collection that is only filled and walked may keep tied keys apart on purpose. */
function isAskedForKey(file: LintedFile, collection: Node): boolean {
  return usesOf(file, collection).nodes.some(
    ({ parent }) => parent?.type === 'MemberExpression' && KEY_LOOKUPS.has(memberName(parent) ?? ''),
  );
}

/** What a library needs 0 for, if it fails without. */
export function needOfZero(file: LintedFile, { uses }: Comparator): 'key' | 'next' | 'start' | undefined {
  for (const { reading: { zero } = {}, call } of uses)
    if (zero !== undefined && zero !== 'nothing' && (zero !== 'key' || (call && isAskedForKey(file, call))))
      return zero;
  return undefined;
}
