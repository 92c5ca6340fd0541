import { logicFaults, LOGIC_MESSAGES } from '../src/checks/equality/complete/logic-faults.js';
import { wrappedValues, WRAPPER_MESSAGES } from '../src/checks/equality/complete/wrapped-values.js';
import { defineRule } from '../src/checks/define-rule.js';
import {
  BLIND_KIND_MESSAGES,
  blindCalls,
  blindKinds,
  mayUseDeepEquality,
} from '../src/checks/equality/complete/blind-kinds.js';
import { surestForEach } from '../src/checks/equality/complete/detectors.js';
import { FIELD_MESSAGES, omittedFields } from '../src/checks/equality/complete/fields/omitted-fields.js';
import { IDENTITY_MESSAGES, identityEqualities } from '../src/checks/equality/complete/identity-equalities.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';

export default defineRule({
  description: 'Require equality functions to see each difference, and to call a copy equal',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    ...LOGIC_MESSAGES,
    ...IDENTITY_MESSAGES,
    ...WRAPPER_MESSAGES,
    ...FIELD_MESSAGES,
    ...BLIND_KIND_MESSAGES,
  },
  // A component or a subclass can miss a field in a file that holds no equality.
  appliesTo: (file, level) => level !== 'certain' || hasComparingFunctions(file) || mayUseDeepEquality(file),
  check: (file, level) =>
    surestForEach(file, level, [
      // Of two findings that are as sure, the earlier stays.
      wrappedValues,
      logicFaults,
      blindKinds,
      blindCalls,
      identityEqualities,
      omittedFields,
    ]),
});
