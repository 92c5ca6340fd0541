import { defineRule } from '../src/checks/define-rule.js';
import { lostKeysIn } from '../src/checks/order-users/lost-keys.js';
import { TIE_REPAIRS, tieRepairs } from '../src/checks/ordering/comparator-repairs.js';
import { comparatorVerdicts, mendedComparator } from '../src/checks/ordering/comparator-verdicts.js';
import { zeroTestOf } from '../src/checks/ordering/zero-tests.js';
import { assumedIf, gradeOf } from '../src/evidence/assumptions.js';
import { isAtLeast } from '../src/evidence/levels.js';
import { isAlwaysRead, needOfZero, readerOf } from '../src/flow/roles/readings.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { headOf } from '../src/syntax/functions.js';
import { quote } from '../src/syntax/quote.js';

const BOTH = 'For {{values}}, compare(a, b) is {{ab}} and compare(b, a) is {{ba}}';

const WITHOUT_ZERO = {
  next: 'the comparators after it are never asked about them',
  start: 'the search skips such values, and can come back with nothing',
};

export default defineRule({
  description: 'Require comparators to return 0 for tied values',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    testedForZero: `This comparator does not return 0 for a tie. ${BOTH}, so {{test}} never sees them as tied.`,
    needsZero: `This comparator does not return 0 for a tie. ${BOTH}, so {{failure}}.`,
    skippedTieBreak: `This comparator returns before its tie-break when both values pass the same test. ${BOTH}, so their order depends on the input{{andEngine}}.`,
    tie: `This comparator does not return 0 for a tie. ${BOTH}, so tied items may {{hazard}}{{assuming}}.`,
    ...TIE_REPAIRS,
  },
  appliesTo: hasComparingFunctions,
  *check(file, level) {
    for (const { comparator, tie, disorder } of comparatorVerdicts(file)) {
      // consistent-order reports the ties that a sorted collection needs.
      if (!tie || lostKeysIn(file).some((lost) => lost.comparator === comparator)) continue;
      const test = tie.level === 'certain' ? zeroTestOf(file, comparator.fn) : undefined;
      const need = tie.level === 'certain' && tie.law === 'tie' ? needOfZero(file, comparator) : undefined;
      const mustTie =
        test !== undefined || need !== undefined || (tie.level === 'certain' && tie.law === 'skippedTieBreak');
      // Where valid-comparator reports a graver fault, a mere hazard adds nothing.
      if (!mustTie && disorder && isAtLeast(disorder.level, level)) continue;
      if (!mustTie && isAlwaysRead(comparator, ({ zero }) => zero === 'nothing')) continue;
      const isSorted = readerOf(comparator) === undefined;
      const grade = gradeOf(assumedIf(!mustTie, 'tiesMatter'));
      if (grade && !isAtLeast(grade.level, level)) continue;
      yield {
        at: headOf(file, comparator.fn),
        messageId: test ? 'testedForZero' : need ? 'needsZero' : mustTie ? 'skippedTieBreak' : 'tie',
        level: grade?.level,
        data: {
          ...tie.data,
          test: test ? quote(file, test) : '',
          assuming: grade?.assuming ?? '',
          failure: need && need !== 'key' ? WITHOUT_ZERO[need] : '',
          andEngine: isSorted ? ' and on the engine' : '',
          hazard: isSorted ? 'change places, and differently in each engine' : 'not be seen as tied',
        },
        mends: mendedComparator(file, comparator.fn),
        repairs: () => tieRepairs(file, comparator, mustTie),
      };
    }
  },
});
