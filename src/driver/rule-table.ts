// Each export's name is a rule's name.

// Comparators
export { default as 'valid-comparator' } from '../../rules/valid-comparator.js';
export { default as 'consistent-ties' } from '../../rules/consistent-ties.js';
export { default as 'consistent-order' } from '../../rules/consistent-order.js';
export { default as 'no-random-comparator' } from '../../rules/no-random-comparator.js';
export { default as 'no-default-sort' } from '../../rules/no-default-sort.js';
export { default as 'no-numeric-text-order' } from '../../rules/no-numeric-text-order.js';
export { default as 'no-misplaced-sort' } from '../../rules/no-misplaced-sort.js';
export { default as 'no-object-ordering' } from '../../rules/no-object-ordering.js';
export { default as 'no-dead-comparison' } from '../../rules/no-dead-comparison.js';
export { default as 'valid-compare-result' } from '../../rules/valid-compare-result.js';
export { default as 'no-mutating-comparison' } from '../../rules/no-mutating-comparison.js';

// Reference equality
export { default as 'no-reference-key' } from '../../rules/no-reference-key.js';
export { default as 'no-reference-search' } from '../../rules/no-reference-search.js';
export { default as 'no-reference-equality' } from '../../rules/no-reference-equality.js';

// Keys
export { default as 'no-ambiguous-key' } from '../../rules/no-ambiguous-key.js';
export { default as 'no-float-lookup' } from '../../rules/no-float-lookup.js';
export { default as 'no-serialized-equality' } from '../../rules/no-serialized-equality.js';
export { default as 'no-collection-as-object' } from '../../rules/no-collection-as-object.js';

// Equals
export { default as 'valid-equals' } from '../../rules/valid-equals.js';
export { default as 'complete-equals' } from '../../rules/complete-equals.js';
export { default as 'no-impossible-comparison' } from '../../rules/no-impossible-comparison.js';

// Hashes
export { default as 'consistent-hash-code' } from '../../rules/consistent-hash-code.js';
export { default as 'require-hash-code' } from '../../rules/require-hash-code.js';
export { default as 'no-mutable-hash-field' } from '../../rules/no-mutable-hash-field.js';
export { default as 'no-weak-hash' } from '../../rules/no-weak-hash.js';
export { default as 'no-hash-as-identity' } from '../../rules/no-hash-as-identity.js';
