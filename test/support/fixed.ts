import type { RuleCase } from './rule-tests.js';

/** A case whose autofix changes one part of the code. */
export function fixed(given: RuleCase | string, before: string, after: string) {
  const test = typeof given === 'string' ? { code: given } : given;
  return { ...test, output: test.code.replace(/[«»]/g, '').replace(before, () => after) };
}

/** A case that has no autofix, and whose first suggestion changes one part of the code. */
export function suggested(given: RuleCase | string, before: string, after: string) {
  return asSuggestion(fixed(given, before, after));
}

/** The same case, where the repair is only suggested. */
export function asSuggestion({ output, ...test }: RuleCase) {
  return { ...test, suggested: output };
}
