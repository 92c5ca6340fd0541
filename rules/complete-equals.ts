import { defineRule } from '../src/checks/define-rule.js';
import { surestForEach } from '../src/checks/equality/complete/detectors.js';
import { IDENTITY_MESSAGES, identityEqualities } from '../src/checks/equality/complete/identity-equalities.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';

export default defineRule({
  description: 'Require equality functions to see each difference, and to call a copy equal',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    ...IDENTITY_MESSAGES,
  },
  appliesTo: hasComparingFunctions,
  check: (file, level) =>
    surestForEach(file, level, [
      // Of two findings that are as sure, the earlier stays.
      identityEqualities,
    ]),
});
