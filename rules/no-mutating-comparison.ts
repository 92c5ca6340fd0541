import { copyRepairs } from '../src/checks/comparing/mutation-repairs.js';
import { operandMutationsIn } from '../src/checks/comparing/operand-mutations.js';
import { defineRule } from '../src/checks/define-rule.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { methodDoes } from '../src/knowledge/builtins.js';
import { quote } from '../src/syntax/quote.js';

export default defineRule({
  description: 'Disallow an equals or a comparator that changes the values it compares',
  canBeUnsure: false,

  hasSuggestions: true,
  messages: {
    reorders:
      '`{{method}}` works in place, so {{role}} reorders {{target}}, which belongs to its caller. ' +
      'Once compared, the list has lost its order.',
    changes:
      'Here {{role}} changes {{target}}, which belongs to its caller. ' +
      'Once compared, the value is not what it was, and a second comparison can give another answer.',
    useCopy: 'Work on a copy.',
  },
  appliesTo: hasComparingFunctions,
  *check(file) {
    const mutations = operandMutationsIn(file);
    for (const mutation of mutations) {
      const method = mutation.method?.name ?? '';
      yield {
        at: mutation.node,
        messageId: methodDoes(method, 'reorders') ? 'reorders' : 'changes',
        data: {
          method,
          role: mutation.subject.role === 'order' ? 'a comparator' : 'an equality check',
          target: quote(file, mutation.target),
        },
        mends: mutation.subject,
        repairs: () => copyRepairs(file, mutation, mutations),
      };
    }
  },
});
