import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { valueEqualityRepairs } from '../src/checks/references/comparison-repairs.js';
import { referenceComparisonsIn } from '../src/checks/references/comparisons.js';
import { assertedBy, assertionRepairs, freshAssertionsIn } from '../src/checks/references/fresh-assertions.js';
import { constantDefaultRepairs, freshDefaultsIn } from '../src/checks/references/fresh-defaults.js';
import { freshSnapshotsIn, shallowSelectorRepairs } from '../src/checks/references/fresh-snapshots.js';
import { testsEquality } from '../src/flow/symbolic/comparisons.js';
import { nounFor } from '../src/flow/value-types.js';
import { contains } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

const SNAPSHOTS = {
  always: { messageId: 'snapshot', level: 'certain' },
  sometimes: { messageId: 'possibleSnapshot', level: 'likely' },
  renders: { messageId: 'selection', level: 'possible' },
} as const;

const DEFAULTS = {
  loops: { messageId: 'loopingDefault', level: 'certain' },
  repeats: { messageId: 'repeatingDefault', level: 'certain' },
  mayLoop: { messageId: 'loopingDefault', level: 'likely' },
  mayRepeat: { messageId: 'repeatingDefault', level: 'possible' },
} as const;

type LibraryMessage =
  | (typeof SNAPSHOTS)[keyof typeof SNAPSHOTS]['messageId']
  | (typeof DEFAULTS)[keyof typeof DEFAULTS]['messageId']
  | 'assertion'
  | 'selectShallowly'
  | 'shareDefault'
  | 'compareContents';

/** The fresh values that a store, a hook or an assertion compares. */
function* comparedByLibraries(file: LintedFile): Iterable<Finding<LibraryMessage>> {
  for (const found of freshSnapshotsIn(file)) {
    yield {
      ...SNAPSHOTS[found.effect],
      at: contains(found.selector, found.origin) ? found.origin : found.selector,
      data: { origin: quote(file, found.origin), version: String(found.hook.loopsSince) },
      repairs: () => shallowSelectorRepairs(file, found),
    };
  }
  for (const found of freshDefaultsIn(file)) {
    const isCertain = DEFAULTS[found.harm].level === 'certain';
    yield {
      ...DEFAULTS[found.harm],
      at: found.pattern.right,
      data: {
        subject: `\`${found.name.name}\``,
        hook: found.hook,
        renders: isCertain ? 'renders' : 'may render',
        runs: isCertain ? 'runs' : 'may run',
      },
      repairs: () => constantDefaultRepairs(file, found),
    };
  }
  for (const found of freshAssertionsIn(file)) {
    const at = assertedBy(found);
    const verdict = `${found.isCertain ? 'can' : 'may'} never ${found.negated ? 'fail' : 'pass'}`;
    yield {
      at,
      messageId: 'assertion',
      level: found.isCertain ? 'certain' : 'likely',
      data: { verdict, origin: quote(file, found.origin), subject: quote(file, at) },
      repairs: () => assertionRepairs(file, found),
    };
  }
}

export default defineRule({
  description: 'Disallow comparing objects by reference where their contents are meant',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    fresh:
      'This comparison is always {{result}}. {{origin}} makes a new {{noun}}, and objects are compared by reference, ' +
      'so it equals no other, even one with the same contents.',
    update:
      'This comparison is always true, since {{origin}} makes a new {{noun}}. The update that it guards may run when ' +
      'the contents have not changed.',
    converted:
      '{{subject}} may be the new {{noun}} that {{origin}} makes. Objects are compared by reference, so it then equals ' +
      'no other, even one with the same contents.',
    dates:
      'This compares two Dates by reference, not by their time. `new Date(0)` and another `new Date(0)` are the same ' +
      'moment, and here they count as different.',
    valueType:
      'This compares one {{noun}} with another by reference, not by value. Two that were made apart count as ' +
      'different, even when they stand for the same value.',
    values:
      'This compares one {{noun}} with another by reference, so it may call them different when their contents are ' +
      'the same.',
    parts:
      'This equality check compares the {{noun}} {{subject}} by reference, so it may call two values different when ' +
      'all their contents are the same.',
    snapshot:
      '{{origin}} makes a new object each time the store is read. React compares the results by reference, so it ' +
      'sees a change after every render and renders in a loop.',
    possibleSnapshot:
      '{{origin}} may make a new object each time the store is read. React compares the results by reference, so ' +
      'it would see a change after every render and render in a loop.',
    selection:
      '{{origin}} may make a new object each time the store is read. The results are compared by reference, so ' +
      'every change of the store renders this component. From version {{version}} on, it renders in a loop.',
    loopingDefault:
      'While {{subject}} is left out, this default is a new object in every render. `{{hook}}` compares it by ' +
      'reference and sets a new state each time, so the component {{renders}} in a loop.',
    repeatingDefault:
      'While {{subject}} is left out, this default is a new object in every render. `{{hook}}` compares it by ' +
      'reference, so it {{runs}} again each time.',
    assertion:
      'This assertion {{verdict}}. {{origin}} makes a new object, and {{subject}} compares by reference, so it ' +
      'matches no other, even one with the same contents.',
    selectShallowly: 'Compare the parts of the result, with `{{name}}`.',
    shareDefault: 'Make the default once, as the constant `{{name}}`.',
    compareContents: 'Compare the contents, with `{{name}}`.{{install}}',
  },
  *check(file, level) {
    yield* comparedByLibraries(file);
    if (!testsEquality(file)) return;
    for (const found of referenceComparisonsIn(file, level === 'possible')) {
      const { fault, node, negated, subject, type, origin } = found;
      const isCertain = fault === 'fresh' || fault === 'dates' || fault === 'valueType';
      yield {
        at: node,
        messageId: fault,
        level: isCertain ? 'certain' : fault === 'converted' ? 'likely' : 'possible',
        data: {
          result: String(negated),
          noun: nounFor(file, type),
          subject: quote(file, subject),
          origin: quote(file, origin ?? subject),
        },
        repairs: () => valueEqualityRepairs(file, found, isCertain && !found.isInferred),
      };
    }
  },
});
