import { defineRule } from '../src/checks/define-rule.js';
import { exactTestsIn } from '../src/checks/ordering/compare-results.js';
import type { ExactTest } from '../src/checks/ordering/compare-results.js';
import { replace } from '../src/edits/edit.js';
import type { Repair } from '../src/edits/edit.js';
import { asArgument, asOperand, losesComments, replaceExpression } from '../src/edits/expressions.js';
import { testsEquality } from '../src/flow/symbolic/comparisons.js';
import { calleeOf, numberValue } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';
import { isOptionalChain } from '../src/syntax/subtrees.js';
import type { LintedFile } from '../src/types/linted-file.js';

function signRepairs(file: LintedFile, { test, result, constant, surelyOrders }: ExactTest): Repair<'testSign'>[] {
  const repair = { messageId: 'testSign', automatic: surelyOrders } as const;
  if (test.type === 'SwitchStatement')
    return [{ ...repair, edits: [replace(result, `Math.sign(${asArgument(file, result)})`)] }];
  if (losesComments(file, test, [result])) return [];
  const [holds, fails] = numberValue(constant) === 1 ? (['>', '<='] as const) : (['<', '>='] as const);
  const operator = test.operator.startsWith('=') ? holds : fails;
  // A missing result fails `> 0` and `<= 0` alike, and TypeScript rejects both.
  if (isOptionalChain(result)) return [];
  const text = `${asOperand(file, result, operator)} ${operator} 0`;
  return [{ ...repair, edits: [replaceExpression(file, test, text, operator)] }];
}

export default defineRule({
  description: "Require a comparator's result to be tested by its sign, not against 1 or -1",
  canBeUnsure: false,
  fixable: true,
  hasSuggestions: true,
  messages: {
    difference:
      '{{comparator}} returns {{difference}}, which can be {{other}} as well as {{constant}}. ' +
      'Both mean the same order, but this test matches only {{constant}}.',
    anyComparator:
      '{{comparator}} can be any comparator, and one such as `(a, b) => a - b` returns {{other}} as well as {{constant}}. ' +
      'Both mean the same order, but this test matches only {{constant}}.',
    testSign: 'Test the sign of the result.',
  },
  appliesTo: testsEquality,
  *check(file) {
    for (const found of exactTestsIn(file)) {
      const { test, result, call, difference } = found;
      const constant = numberValue(found.constant) ?? 1;
      yield {
        at: test.type === 'SwitchStatement' ? result : test,
        messageId: difference ? 'difference' : 'anyComparator',
        data: {
          comparator: quote(file, calleeOf(call)),
          difference: difference ? quote(file, difference) : '',
          constant: String(constant),
          other: String(constant * 5),
        },
        repairs: () => signRepairs(file, found),
      };
    }
  },
});
