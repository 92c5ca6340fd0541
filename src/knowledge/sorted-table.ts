// The libraries that rely on an order after it is made: sorted collections, heaps, and the users of a sorted list.
// comparator-table.ts says where each takes its comparator.
import { TREE } from './comparator-table.js';
import type { Behaviours, Row } from './library-table.js';

export interface Keeping {
  /** A set or a map holds one of the items that tie, and finds it by the order. A heap holds them all. */
  readonly kind: 'set' | 'map' | 'heap';
  /** The position of the list that it starts with. A map's holds entries. */
  readonly itemsAt?: number;
  /** The method that takes out a given item. */
  readonly remove?: string;
  /** With no comparator, it goes by the items' `compareTo`. */
  readonly callsCompareTo?: true;
}

export interface SortedBehaviours {
  /** A class that keeps its items where the order put them when they were stored. */
  readonly keepsInOrder?: Keeping;
  /** It sorts its first argument by `<` on what its second selects, in the direction that its third may give. */
  readonly sortsByKey?: 'ascending' | 'directed';
  /**
   * It halves its first argument in search of a value.
   * - operators: by `<`, on the elements or on what the argument at `at` selects.
   * - comparator: by the comparator at `at`, or else by `<`.
   */
  readonly searchesSorted?: { readonly by: 'operators' | 'comparator'; readonly at?: number };
  /** It is a comparator by `<`, in this direction. */
  readonly ordersByOperators?: 1 | -1;
  /** It makes an object whose methods search by its argument, which is a selector or a comparator. */
  readonly makesSearch?: true;
  /** It drops an element of its first argument that repeats the one before, or the key that its second selects. */
  readonly dedupesAdjacent?: {
    readonly by: 'elements' | 'keys';
    /** The export that does the same to a list in any order. */
    readonly unsortedName: string;
  };
}

const set = (more: Omit<Keeping, 'kind'>): Behaviours => ({ keepsInOrder: { kind: 'set', itemsAt: 0, ...more } });
const map = (more: Omit<Keeping, 'kind'>): Behaviours => ({ keepsInOrder: { kind: 'map', itemsAt: 0, ...more } });
const heap = (more: Omit<Keeping, 'kind'> = {}): Behaviours => ({ keepsInOrder: { kind: 'heap', ...more } });

export const SORTED_ROWS: readonly Row[] = [
  ['equality-comparers', 'SortedSet', set({ remove: 'delete', callsCompareTo: true })],
  ['equality-comparers', 'SortedMap', map({ remove: 'delete', callsCompareTo: true })],
  ['js-sdsl @js-sdsl/ordered-set', 'OrderedSet', set({ remove: 'eraseElementByKey' })],
  ['js-sdsl @js-sdsl/ordered-map', 'OrderedMap', map({ remove: 'eraseElementByKey' })],
  ['sorted-btree sorted-btree/b+tree sorted-btree/sorted-array', 'default', map({ remove: 'delete' })],
  [
    'js-sorted-set',
    'default',
    { keepsInOrder: { kind: 'set', remove: 'remove' }, comparator: 'comparator', reading: TREE },
  ],
  ['sorted-btree/extended', 'default BTreeEx', map({ remove: 'delete' })],

  ['tinyqueue', 'default', heap({ itemsAt: 0 })],
  ['js-priority-queue', 'default', heap()],
  ['js-sdsl @js-sdsl/priority-queue', 'PriorityQueue', heap({ itemsAt: 0, remove: 'remove' })],
  ['heap-js', 'default Heap', heap({ remove: 'remove' })],
  ['mnemonist', 'Heap MinHeap MaxHeap FibonacciHeap MinFibonacciHeap MaxFibonacciHeap', heap()],
  ['mnemonist/heap mnemonist/heap.js', 'default MinHeap MaxHeap', heap()],
  ['mnemonist/fibonacci-heap mnemonist/fibonacci-heap.js', 'default MinFibonacciHeap MaxFibonacciHeap', heap()],

  ['d3-array d3', 'ascending', { ordersByOperators: 1 }],
  ['d3-array d3', 'descending', { ordersByOperators: -1 }],
  ['lodash underscore', 'sortBy', { sortsByKey: 'ascending' }],
  ['lodash', 'orderBy', { sortsByKey: 'directed' }],

  ['lodash', 'sortedIndex sortedLastIndex sortedIndexOf sortedLastIndexOf', { searchesSorted: { by: 'operators' } }],
  ['lodash', 'sortedIndexBy sortedLastIndexBy', { searchesSorted: { by: 'operators', at: 2 } }],
  ['underscore', 'sortedIndex', { searchesSorted: { by: 'operators', at: 2 } }],
  ['d3-array d3', 'bisect bisectLeft bisectRight bisectCenter', { searchesSorted: { by: 'operators' } }],
  ['d3-array d3', 'bisector', { makesSearch: true }],
  ['equality-comparers', 'binarySearch', { searchesSorted: { by: 'comparator', at: 2 } }],

  ['lodash', 'sortedUniq', { dedupesAdjacent: { by: 'elements', unsortedName: 'uniq' } }],
  ['lodash', 'sortedUniqBy', { dedupesAdjacent: { by: 'keys', unsortedName: 'uniqBy' } }],
];

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** What the methods of these collections do. No two of the libraries use one name for different things. */
export const KEEPER_METHODS = {
  store: names('add set insert push queue offer setElement setIfNotPresent getOrInsert getOrInsertComputed'),
  /** They give an item, and leave it in. */
  show: names('peek top first last floor ceiling front back minKey maxKey'),
  /** They give an item, and take it out. */
  take: names('pop poll dequeue'),
  remove: names('delete remove eraseElementByKey eraseElementByPos eraseElementByIterator clear'),
  /** They put an item, or all of them, back in order. */
  reorder: names('updateItem updateKeyByIterator replace init clear _down _up'),
};
