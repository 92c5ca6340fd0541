// The build publishes this file as a declaration, so it holds only types and imports only ESLint's.
import type { ESLint, Linter, Rule } from 'eslint';

/** In the types of ESLint 8, `Linter.Config` is the format of `.eslintrc`. */
type FlatPreset = 'languageOptions' extends keyof Linter.Config
  ? Linter.Config
  : { name: string; plugins: Record<string, ESLint.Plugin>; rules: Linter.RulesRecord };

export interface LegacyPreset {
  plugins: string[];
  rules: Linter.RulesRecord;
}

export interface EqualityPlugin<RuleName extends string> {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: {
    /** Every rule, reporting code that is wrong for values that it can meet. */
    recommended: FlatPreset;
    /** Every rule, also reporting code that is probably wrong. */
    suspicious: FlatPreset;
    /** Every rule, also reporting hazards. */
    strict: FlatPreset;
    /** `recommended`, for `.eslintrc`. */
    'recommended-legacy': LegacyPreset;
    /** `suspicious`, for `.eslintrc`. */
    'suspicious-legacy': LegacyPreset;
    /** `strict`, for `.eslintrc`. */
    'strict-legacy': LegacyPreset;
  };
}
