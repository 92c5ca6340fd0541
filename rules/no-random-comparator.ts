import { comparatorsIn } from '../src/flow/roles/comparators.js';
import { functionOf } from '../src/flow/function-values.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { drawIn } from '../src/checks/ordering/randomness.js';
import { shuffleRepairs } from '../src/checks/ordering/shuffle-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';

export default defineRule({
  description: 'Disallow sorting with a random comparator',
  canBeUnsure: false,
  fixable: true,
  hasSuggestions: true,
  messages: {
    random:
      'This comparator answers with {{draw}}, so it gives one pair different answers. That is no fair shuffle: ' +
      'some orders come up far more often than others, and the bias differs between engines.',
    useShuffle: 'Use `shuffle`, which makes every order equally likely.{{install}}',
  },
  appliesTo: hasComparingFunctions,
  *check(file) {
    for (const { fn, uses } of comparatorsIn(file)) {
      const draw = uses.length > 0 ? drawIn(file, fn) : undefined;
      if (!draw) continue;
      for (const { argument, sort } of uses) {
        yield {
          at: argument,
          messageId: 'random',
          data: { draw: quote(file, draw) },
          // A condition or a factory may also give a comparator that is not random.
          repairs: () => (sort && functionOf(file, argument) === fn ? shuffleRepairs(file, sort, fn, draw) : []),
        };
      }
    }
  },
});
