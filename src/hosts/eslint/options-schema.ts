import type { JSONSchema } from '@typescript-eslint/utils';
import { LEVELS } from '../../evidence/levels.js';

/** The options of a rule that can be unsure. ESLint and oxlint check them against this before they lint a file. */
export const OPTIONS_SCHEMA: JSONSchema.JSONSchema4 = {
  type: 'object',
  properties: {
    report: {
      description:
        "'certain' reports code that is wrong for values that it can meet; 'likely' adds code that probably is; 'possible' adds every hazard.",
      type: 'string',
      enum: [...LEVELS],
      // This is checked first, and its error lists the levels, which that of `enum` does not.
      pattern: `^(${LEVELS.join('|')})$`,
    },
  },
  additionalProperties: false,
  // Keeps `['error', undefined]` valid where ESLint does not merge `defaultOptions`, before 9.15.
  default: {},
};
