export { bytes } from './bytes.js';
export { changes, type Changes } from './changes.js';
export { checkComparator, checkEquality } from './check-laws.js';
export { mapOf, multisetOf, sequenceOf, setOf } from './collection-comparers.js';
export { chain, compareBy, type CompareByOptions } from './comparators.js';
export { compare } from './compare.js';
export { by, identity, ignoreCase, structural } from './comparers.js';
export { equals } from './equals.js';
export { hash, hashAll, Hasher } from './hash.js';
export { inOrder, type InOrderOptions } from './in-order.js';
export {
  binarySearch,
  diff,
  distinct,
  distinctAdjacent,
  except,
  includes,
  indexOf,
  intersect,
  shuffle,
  union,
} from './lists.js';
export { memoize, type MemoizeOptions } from './memoize.js';
export { PriorityMap, type PriorityMapOptions } from './priority-map.js';
export { natural } from './natural.js';
export { SortedMap } from './sorted-map.js';
export { SortedSet } from './sorted-set.js';
export type { Comparator, EqualityComparer, RangeIterator, RangeOptions, SetLike } from './types.js';
export { groupBy, ValueMap } from './value-map.js';
export { ValueSet } from './value-set.js';
export { structuralWith, type ValueType, valueType } from './value-types.js';
