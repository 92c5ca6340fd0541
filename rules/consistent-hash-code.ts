import { defineRule } from '../src/checks/define-rule.js';
import { isBrokenEquality } from '../src/checks/equality/broken-equalities.js';
import { mendedHash, rewriteHash } from '../src/checks/hashing/hash-repairs.js';
import { checkHash } from '../src/engine/agreement-laws.js';
import { equalityFunctionsIn } from '../src/flow/roles/equality-functions.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { quote, shorten } from '../src/syntax/quote.js';

const CONSEQUENCE = 'so a hashed collection misses one when it is given the other.';

export default defineRule({
  description: 'Require equal values to have the same hash',
  canBeUnsure: false,
  fixable: true,
  hasSuggestions: true,
  messages: {
    extraField: `This hash reads \`{{field}}\`, which equals ignores. For {{values}}, the two are equal and hash differently, ${CONSEQUENCE}`,
    disagrees: `This hash tells apart values that equals does not. For {{values}}, the two are equal and hash differently, ${CONSEQUENCE}`,
    unstable: `This hash comes from {{draw}}, not from what equals compares. Two equal values hash differently, ${CONSEQUENCE}`,
    rewrite: 'Make the hash again from what equals compares.{{install}}',
  },
  appliesTo: hasComparingFunctions,
  *check(file) {
    for (const equality of equalityFunctionsIn(file)) {
      const { hash, owner } = equality;
      // An inherited hash that no longer fits is for require-hash-code.
      const found = hash && hash.owner === owner ? checkHash(file, equality) : undefined;
      if (!hash || !found || isBrokenEquality(file, equality)) continue;
      const { values, extraField, draw } = found;

      const data = { values, field: shorten(extraField ?? ''), draw: draw ? quote(file, draw) : '' };
      yield {
        at: hash.key,
        messageId: draw ? 'unstable' : extraField ? 'extraField' : 'disagrees',
        data,
        mends: mendedHash(equality.fn),
        repairs: () => rewriteHash(file, equality, { messageId: 'rewrite', automatic: true }),
      };
    }
  },
});
