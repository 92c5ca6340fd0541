// The build publishes this file as a declaration, so it holds only types and imports only ESLint's.
import type { Linter, Rule } from 'eslint';

export interface EqualityPlugin<RuleName extends string> {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: {
    /** Every rule, reporting code that is wrong for values that it can meet. */
    recommended: Linter.Config;
    /** Every rule, also reporting code that is probably wrong. */
    suspicious: Linter.Config;
    /** Every rule, also reporting hazards. */
    strict: Linter.Config;
  };
}
