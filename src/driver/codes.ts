import type * as ruleTable from './rule-table.js';

/** The diagnostic that says why the plugin cannot do as its entry asks. */
export const SETUP_CODE = 770000;

// Users filter diagnostics by number, so a code is never changed or reused. A new rule takes the next one.
const CODES = {
  'no-reference-key': 770001,
  'no-reference-search': 770002,
  'no-reference-equality': 770003,
  'no-ambiguous-key': 770004,
  'no-float-lookup': 770005,
  'no-serialized-equality': 770006,
  'valid-equals': 770007,
  'require-hash-code': 770008,
  'consistent-hash-code': 770009,
  'no-mutable-hash-field': 770010,
  'no-weak-hash': 770011,
  'no-hash-as-identity': 770012,
  'valid-comparator': 770013,
  'consistent-ties': 770014,
  'no-random-comparator': 770015,
  'no-default-sort': 770016,
  'no-dead-comparison': 770017,
  'valid-compare-result': 770018,
  'no-mutating-comparison': 770019,
  'no-object-ordering': 770020,
  'consistent-order': 770021,
  'no-numeric-text-order': 770022,
  'no-misplaced-sort': 770023,
  'complete-equals': 770024,
  'no-impossible-comparison': 770025,
  'no-collection-as-object': 770026,
};

export type RuleName = keyof typeof ruleTable;

export const RULE_CODES: Readonly<Record<RuleName, number>> = CODES;
