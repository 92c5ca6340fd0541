// The faults of equalities that are written out where they are used, and so are no function that the engine could call.
import type { Level } from '../../../evidence/levels.js';
import { quote } from '../../../syntax/quote.js';
import type { LintedFile } from '../../../types/linted-file.js';
import type { Finding } from '../../define-rule.js';
import { absenceTestsIn, everyRepairs } from './absence-tests.js';
import { pairedPassesIn } from './paired-passes.js';
import { sizeRepairs, witnessOfMatch } from './size-repairs.js';
import { unsizedMatchesIn } from './unsized-matches.js';

export const INLINE_MESSAGES = {
  unsized:
    'This compares in one direction only, and nothing checks that {{other}} has no more {{parts}} than {{own}}. ' +
    'For {{values}} it finds no difference, so different values {{may}}count as equal{{assuming}}.',
  anyDiffers:
    'This asks whether any item differs from {{item}}, not whether all do. So {{item}} is added again to a list that ' +
    'holds it and another, and is never added to an empty one.',
  useEvery: 'Ask whether every item differs.',
};

export function hasInlineEqualities(file: LintedFile): boolean {
  return pairedPassesIn(file).length > 0 || absenceTestsIn(file).length > 0;
}

export function* inlineFindings(
  file: LintedFile,
  level: Level,
): Iterable<Finding<keyof typeof INLINE_MESSAGES | 'compareSizes'>> {
  for (const match of unsizedMatchesIn(file, level)) {
    const { node, over, own, other, counterpart, onMismatch, assuming } = match;
    yield {
      at: onMismatch ? counterpart : node,
      messageId: 'unsized',
      level: match.level,
      data: {
        own: quote(file, own),
        other: quote(file, other),
        parts: over === 'record' ? 'keys' : 'items',
        values: witnessOfMatch(file, match),
        may: match.level === 'certain' ? '' : 'may ',
        assuming,
      },
      repairs: () => sizeRepairs(file, match),
    };
  }
  for (const test of absenceTestsIn(file))
    yield {
      at: test.search.call,
      messageId: 'anyDiffers',
      data: { item: quote(file, test.item) },
      repairs: () => everyRepairs(test),
    };
}
