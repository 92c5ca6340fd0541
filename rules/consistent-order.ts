import { defineRule } from '../src/checks/define-rule.js';
import { lostKeysIn } from '../src/checks/order-users/lost-keys.js';
import { TIE_REPAIRS, tieRepairs } from '../src/checks/ordering/comparator-repairs.js';
import { mendedComparator } from '../src/checks/ordering/comparator-verdicts.js';
import { headOf } from '../src/syntax/functions.js';

export default defineRule({
  description: 'Require sorted collections, heaps and binary searches to get the order that they rely on',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    neverZero:
      'This comparator does not return 0 for a tie. For {{values}}, compare(a, b) is {{ab}} and compare(b, a) is {{ba}}, ' +
      'so the sorted collection {{cannot}} find such a key{{assuming}}.',
    ...TIE_REPAIRS,
  },
  *check(file) {
    for (const { comparator, tie } of lostKeysIn(file)) {
      yield {
        at: headOf(file, comparator.fn),
        messageId: 'neverZero',
        level: tie.level,
        data: { ...tie.data, cannot: tie.level === 'certain' ? 'cannot' : 'may not', assuming: tie.assuming },
        mends: mendedComparator(file, comparator.fn),
        repairs: () => tieRepairs(file, comparator, tie.level === 'certain'),
      };
    }
  },
});
