import { defineRule } from '../src/checks/define-rule.js';
import { defaultSortRepairs } from '../src/checks/ordering/default-sort-repairs.js';
import { defaultSortsIn } from '../src/checks/ordering/default-sorts.js';
import { mayHaveOneWidth } from '../src/checks/ordering/number-widths.js';
import { sortCalls } from '../src/flow/sorts.js';
import { valueTypeOf } from '../src/knowledge/value-type-table.js';
import { calleeOf } from '../src/syntax/nodes.js';

const CAUSE = 'Without a comparator, `{{method}}` orders by text';

export default defineRule({
  description: 'Disallow sorting numbers, dates or objects without a comparator',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    numbers: `${CAUSE}, also for numbers: 10 comes before 9.`,
    calendarNumbers: `${CAUSE}. That suits numbers with as many digits, but a shorter one may come after a longer one.`,
    numbersOrText: `${CAUSE}, and this list may hold numbers: 10 then comes before 9.`,
    usedAsNumbers: `${CAUSE}, and these elements are used as numbers. Unless the list is a typed array, 10 may come before 9.`,
    records: `${CAUSE}, and these elements are used as objects. Unless they have a \`toString\`, each is "[object Object]", and the list may stay as it was.`,
    rows: `${CAUSE}, also for arrays that start with a number: [10, …] comes before [9, …].`,
    dates: `${CAUSE}, and a date's text starts with its weekday: every Friday comes before every Monday.`,
    values: `${CAUSE}, also for {{noun}} values: {{disorder}}.`,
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
      const valueType = valueTypeOf(file, found.element);
      const isUnsure = found.holds === 'numbers' && mayHaveOneWidth(file, found.sort);
      const mayBeTyped = found.holds === 'numbers' && found.level !== 'certain';
      yield {
        at: callee.type === 'MemberExpression' && !callee.computed ? [callee.property.range[0], call.range[1]] : call,
        messageId: isUnsure ? 'calendarNumbers' : mayBeTyped ? 'usedAsNumbers' : found.holds,
        level: isUnsure ? 'possible' : found.level,
        data: { method: name, noun: valueType?.noun ?? '', disorder: valueType?.textDisorder ?? '' },
        repairs: () => defaultSortRepairs(file, found),
      };
    }
  },
});
