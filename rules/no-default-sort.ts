import { defaultSortsIn } from '../src/analysis/default-sorts.js';
import { sortCalls } from '../src/analysis/sorts.js';
import { defaultSortRepairs } from '../src/fixes/sorts.js';
import { defineRule } from '../src/rule.js';
import { calleeOf } from '../src/syntax/nodes.js';

const CAUSE = 'Without a comparator, `{{method}}` orders by text';

export default defineRule({
  description: 'Disallow sorting numbers, dates or objects without a comparator',
  canBeUnsure: false,
  fixable: true,
  hasSuggestions: true,
  messages: {
    numbers: `${CAUSE}, also for numbers: 10 comes before 9.`,
    rows: `${CAUSE}, also for arrays that start with a number: [10, …] comes before [9, …].`,
    dates: `${CAUSE}, and a date's text starts with its weekday: every Friday comes before every Monday.`,
    objects: `${CAUSE}, and all of these objects have the same text, such as "[object Object]". The list stays as it was.`,
    comparables: `${CAUSE} and never calls \`compareTo\`: an element whose text is "10" comes before one whose text is "9".`,
    addComparator: 'Sort with `{{comparator}}`.',
    useCompare: 'Sort with `compare`, which orders by value.{{install}}',
  },
  appliesTo: (file) => sortCalls(file).length > 0,
  *check(file) {
    for (const found of defaultSortsIn(file)) {
      const { call, name } = found.sort;
      const callee = calleeOf(call);
      yield {
        at: callee.type === 'MemberExpression' && !callee.computed ? [callee.property.range[0], call.range[1]] : call,
        messageId: found.holds,
        data: { method: name },
        repairs: () => defaultSortRepairs(file, found),
      };
    }
  },
});
