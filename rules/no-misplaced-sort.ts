import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { discardedSortsIn } from '../src/checks/ordering/misplaced/discarded-sorts.js';
import { discardedSortRepairs, sharedSortRepairs } from '../src/checks/ordering/misplaced/misplaced-repairs.js';
import { sharedSortsIn } from '../src/checks/ordering/misplaced/shared-sorts.js';
import { sortCalls } from '../src/flow/sorts.js';
import { mayUseLibraryThat } from '../src/knowledge/libraries.js';
import { PERSISTENT_SORTS } from '../src/knowledge/sort-rows.js';
import { calleeOf } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';

const IN_PLACE = '`sort` changes {{list}} in place, and that {{is}}';

const messages = {
  discardedResult: '{{sort}} gives a sorted copy, which is thrown away here. The list stays as it was.',
  discardedCopy: 'This {{sorts}} a copy, which is then thrown away. The list that it was made from stays as it was.',
  props: `${IN_PLACE} a prop. The order changes for the parent and for all who share the list, and nothing tells them.`,
  state: `${IN_PLACE} state. The list is still the same object, so what depends on it misses the change, and the old order is lost.`,
  store: `${IN_PLACE} a store's state. The order changes for every reader with no update, and a frozen list throws a TypeError.`,
  derived: `${IN_PLACE} state that this computed value reads. Reading the value then reorders the state for everyone, and can trigger the value again.`,
  sortInPlace: 'Sort {{list}} in place.',
  keepResult: 'Assign the result to {{list}}.',
  sortCopy: 'Sort a copy.',
};

export default defineRule({
  description: 'Disallow sorting a copy that is thrown away, or sorting props and state in place',
  canBeUnsure: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) =>
    sortCalls(file).length > 0 ||
    file.callsNamed(...PERSISTENT_SORTS).length > 0 ||
    mayUseLibraryThat(file, 'sortsCopy'),
  *check(file): Iterable<Finding<keyof typeof messages>> {
    for (const found of discardedSortsIn(file)) {
      const { at, makes, level } = found;
      yield {
        at,
        messageId: makes === 'copy' ? 'discardedCopy' : 'discardedResult',
        level,
        data: { sort: quote(file, at), sorts: level === 'certain' ? 'sorts' : 'may sort' },
        repairs: () => discardedSortRepairs(file, found),
      };
    }
    for (const found of sharedSortsIn(file)) {
      const { sort, kind, level } = found;
      const callee = calleeOf(sort.call);
      yield {
        at: callee.type === 'MemberExpression' ? callee.property : callee,
        messageId: kind,
        level,
        data: { list: quote(file, sort.receiver), is: level === 'certain' ? 'is' : 'may be' },
        repairs: () => sharedSortRepairs(file, found),
      };
    }
  },
});
