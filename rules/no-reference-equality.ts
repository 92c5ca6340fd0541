import { testsEquality } from '../src/flow/symbolic/comparisons.js';
import { referenceComparisonsIn } from '../src/checks/references/comparisons.js';
import { nounFor } from '../src/flow/value-types.js';
import { valueEqualityRepairs } from '../src/checks/references/comparison-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';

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
    dates:
      'This compares two Dates by reference, not by their time. `new Date(0)` and another `new Date(0)` are the same ' +
      'moment, and here they count as different.',
    values:
      'This compares one {{noun}} with another by reference, so it may call them different when their contents are ' +
      'the same.',
    parts:
      'This equality check compares the {{noun}} {{subject}} by reference, so it may call two values different when ' +
      'all their contents are the same.',
    compareContents: 'Compare the contents, with `{{name}}`.{{install}}',
  },
  appliesTo: testsEquality,
  *check(file, level) {
    for (const found of referenceComparisonsIn(file, level === 'possible')) {
      const { fault, node, negated, subject, type, origin } = found;
      const isCertain = fault === 'fresh' || fault === 'dates';
      yield {
        at: node,
        messageId: fault,
        level: isCertain ? 'certain' : 'possible',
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
