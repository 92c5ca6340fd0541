import { deadComparisonsOf } from '../src/checks/comparing/dead-comparisons.js';
import type { DeadComparison } from '../src/checks/comparing/dead-comparisons.js';
import type { LintedFile } from '../src/types/linted-file.js';
import { comparingFunctionsIn, hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { deadComparisonRepairs } from '../src/checks/comparing/dead-comparison-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';

type Cause = 'self' | 'sameDefinition' | 'repeated' | 'neverZero' | 'neverMissing' | 'unreachable' | 'discarded';

function wording(file: LintedFile, dead: DeadComparison): Pick<Finding<Cause>, 'messageId' | 'data'> {
  const code = quote(file, dead.node);
  switch (dead.kind) {
    case 'self': {
      const [left, right] = dead.comparison.sides;
      const messageId = dead.node === dead.comparison.node ? 'self' : 'sameDefinition';
      return { messageId, data: { code, left: quote(file, left), right: quote(file, right) } };
    }
    case 'repeated':
      return { messageId: 'repeated', data: { code, earlier: quote(file, dead.earlier) } };
    case 'shortCircuited':
      return {
        messageId: dead.chain.operator === '??' ? 'neverMissing' : 'neverZero',
        data: { code, tieBreak: quote(file, dead.tieBreak) },
      };
    case 'unreachable':
    case 'discarded':
      return { messageId: dead.kind };
  }
}

export default defineRule({
  description: 'Disallow comparisons that cannot affect the result of a comparator or an equals',
  canBeUnsure: false,
  fixable: true,
  hasSuggestions: true,
  messages: {
    self: '{{code}} compares a value with itself, so its answer never changes and a difference in {{left}} goes unnoticed.',
    sameDefinition:
      '{{left}} and {{right}} both hold {{code}}, so a value is compared with itself and a difference in it goes unnoticed.',
    repeated:
      '{{code}} repeats what {{earlier}} has already settled, so it never changes the result. ' +
      'If something else was meant to be checked here, it is ignored.',
    neverZero:
      '{{code}} is never 0 here, so the tie-break {{tieBreak}} after it never runs and tied items stay unordered.',
    neverMissing:
      'On a tie {{code}} gives 0, and `??` moves on only for null and undefined. ' +
      'So the tie-break {{tieBreak}} never runs and tied items stay unordered.',
    unreachable:
      'This comparison never runs, because the code before it returns in every case. A difference here goes unnoticed.',
    discarded: 'The comma after this comparison throws its result away, so a difference here goes unnoticed.',
    rewrite: 'Change it to `{{code}}`.',
    parenthesize: 'Put the conditional in parentheses, so that a tie goes on to the next key.',
    useOr: 'Use `||`, so that a tie goes on to the next key.',
  },
  appliesTo: hasComparingFunctions,
  *check(file) {
    for (const { fn, role } of comparingFunctionsIn(file).values()) {
      const mends = { fn, role, refines: true } as const;
      for (const dead of deadComparisonsOf(file, fn))
        yield { at: dead.node, ...wording(file, dead), mends, repairs: () => deadComparisonRepairs(dead) };
    }
  },
});
