import type { Digest } from '../src/checks/hashing/digests.js';
import { digestComparisonsIn, digestKeysIn } from '../src/checks/hashing/hash-identities.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { compareDirectly, keyByValue } from '../src/checks/hashing/hash-identity-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';
import { enclosingFunction } from '../src/syntax/functions.js';

const NAMES: Readonly<Record<Digest['kind'], string>> = { hash: 'a hash code', sum: 'a sum', XOR: 'an XOR' };

function dataOf(digest: Digest): Record<string, string> {
  const witness = digest.witness();
  return { digest: NAMES[digest.kind], example: witness ? `, such as ${witness}` : '' };
}

export default defineRule({
  description: 'Disallow taking two values for the same because their hashes are',
  canBeUnsure: true,

  hasSuggestions: true,
  messages: {
    equality:
      'Only {{digest}} decides this equality, and different values share one{{example}}. Those are taken for equal.',
    comparison:
      'Only {{digest}} is compared here, and different values share one{{example}}. Those may be taken for the same.',
    change:
      'Only {{digest}} tells here whether a value has changed, and different values share one{{example}}. Such a change may be missed.',
    key:
      '{{call}} is all that tells these keys apart, but it is {{digest}}, and different values share one{{example}}. ' +
      "One of them may get the other's entry.",
    compareFields: 'Compare the fields that the hash reads.',
    compareValues: 'Compare the values themselves.',
    compareInOrder: 'Compare the items in order.{{install}}',
    compareInAnyOrder: 'Compare the items in any order, counting duplicates.{{install}}',
    keyByValue: 'Use the text itself as the key.',
  },
  appliesTo: (file, level) => level !== 'certain' || hasComparingFunctions(file),
  *check(file, level) {
    for (const comparison of digestComparisonsIn(file, level)) {
      const { node, digest, isEquals, skipsUpdate } = comparison;
      const fn = enclosingFunction(node);
      yield {
        at: node,
        messageId: isEquals ? 'equality' : skipsUpdate ? 'change' : 'comparison',
        level: isEquals ? 'certain' : skipsUpdate ? 'likely' : 'possible',
        data: dataOf(digest),
        mends: skipsUpdate ? undefined : fn && { fn, role: 'equality', refines: true },
        repairs: () => compareDirectly(file, comparison),
      };
    }
    for (const key of level === 'possible' ? digestKeysIn(file) : []) {
      const { call, digest } = key;
      yield {
        at: call,
        messageId: 'key',
        level,
        data: { ...dataOf(digest), call: quote(file, call) },
        repairs: () => keyByValue(file, key),
      };
    }
  },
});
