// Where libraries take a comparator, and what they do with its result.
import type { Behaviours, Row } from './library-table.js';

/** How a comparator's result is read. What is left out is as in an array's `sort`. */
export interface Reading {
  /** What reads it, for a message. */
  readonly by?: string;
  /** It only asks whether the result has this sign, so 0 serves for the other. `either`: the caller chooses which. */
  readonly asksFor?: 'negative' | 'positive' | 'either';
  /**
   * What 0 is for.
   * - nothing: any answer will do for tied values.
   * - key: it finds a key.
   * - next: it leaves the pair to the next comparator.
   * - start: it starts from the first value that ties with itself.
   */
  readonly zero?: 'nothing' | 'key' | 'next' | 'start';
  /** It sets aside the values that give NaN. */
  readonly skipsNaN?: true;
  /** The second operand is what is searched for, which need not be an element. */
  readonly probes?: true;
  /** The two operands are cells, and their two rows follow. */
  readonly passesRows?: true;
}

const HEAP: Reading = { by: 'a heap', zero: 'nothing' };
const LESS_HEAP: Reading = { ...HEAP, asksFor: 'negative' };
const GREATER_HEAP: Reading = { ...HEAP, asksFor: 'positive' };
export const TREE: Reading = { by: 'a sorted collection', zero: 'key' };
/** It knows a key by `Equal.equals`, and goes by the order only to reach it. */
const EFFECT_TREE: Reading = { ...TREE, zero: 'nothing', asksFor: 'positive' };
const LESS: Reading = { by: 'the library', zero: 'nothing', asksFor: 'negative' };
const GREATER: Reading = { ...LESS, asksFor: 'positive' };

/** The methods by which a sorted collection is asked for a key. */
export const KEY_LOOKUPS: ReadonlySet<string> = new Set(
  'get has contains delete remove find  getElementByKey eraseElementByKey'.split(' '),
);

const at = (comparator: number | string, reading: Reading): Behaviours => ({ comparator, reading });

/** d3 takes a function of any other length for an accessor. */
const d3At = (position: number, reading: Reading): Behaviours => ({ ...at(position, reading), goesByLength: true });

/** mnemonist offers each class by its name, and as a module of its own. */
function mnemonist(name: string, file: string, members: string, behaviours: Behaviours): Row[] {
  const named = members.replace(/\S+/g, (member) => (member === 'default' ? name : `${name}.${member}`));
  return [
    ['mnemonist', named, behaviours],
    [`mnemonist/${file} mnemonist/${file}.js`, members, behaviours],
  ];
}

/** heap-js exports its class by name and by default. */
const heapJs = (statics: string, behaviours: Behaviours): Row => [
  'heap-js',
  statics.replace(/\S+/g, '$& Heap.$&'),
  behaviours,
];

const HEAPS: readonly Row[] = [
  ['equality-comparers', 'PriorityMap', at('compare', { by: 'a heap' })],
  ['tinyqueue', 'default', at(1, LESS_HEAP)],
  ['js-priority-queue', 'default', at('comparator', LESS_HEAP)],
  ['js-sdsl @js-sdsl/priority-queue', 'PriorityQueue', at(1, HEAP)],

  ['heap-js', 'default Heap', at(0, LESS_HEAP)],
  heapJs('heapify heappop', at(1, LESS_HEAP)),
  heapJs('heappush heappushpop heapreplace', at(2, LESS_HEAP)),
  heapJs('heaptop heapbottom nlargest nsmallest', at(2, HEAP)),

  ['mnemonist', 'MinHeap MaxHeap', at(0, LESS_HEAP)],
  ['mnemonist', 'MinHeap.from MaxHeap.from', at(1, LESS_HEAP)],
  ...mnemonist('Heap', 'heap', 'default MinHeap MaxHeap push pop replace pushpop heapify consume', at(0, LESS_HEAP)),
  ...mnemonist('Heap', 'heap', 'from MinHeap.from MaxHeap.from', at(1, LESS_HEAP)),
  ...mnemonist('Heap', 'heap', 'nsmallest nlargest', at(0, HEAP)),
  ['mnemonist', 'MinFibonacciHeap MaxFibonacciHeap', at(0, GREATER_HEAP)],
  ['mnemonist', 'MinFibonacciHeap.from MaxFibonacciHeap.from', at(1, GREATER_HEAP)],
  ...mnemonist('FibonacciHeap', 'fibonacci-heap', 'default MinFibonacciHeap MaxFibonacciHeap', at(0, GREATER_HEAP)),
  ...mnemonist('FibonacciHeap', 'fibonacci-heap', 'from MaxFibonacciHeap.from', at(1, GREATER_HEAP)),
  ...mnemonist('FixedReverseHeap', 'fixed-reverse-heap', 'default', at(1, HEAP)),
];

const TREES: readonly Row[] = [
  ['js-sdsl @js-sdsl/ordered-set', 'OrderedSet', at(1, TREE)],
  ['js-sdsl @js-sdsl/ordered-map', 'OrderedMap', at(1, TREE)],
  ['sorted-btree sorted-btree/b+tree sorted-btree/sorted-array', 'default', at(1, TREE)],
  ['equality-comparers', 'SortedMap SortedSet', at(1, TREE)],
  ['sorted-btree/extended', 'default BTreeEx', at(1, TREE)],
  ['sorted-btree/extended', 'bulkLoad BTreeEx.bulkLoad', at(3, TREE)],
  ['sorted-btree/extended/bulkLoad', 'bulkLoad', at(3, TREE)],
];

const D3 = 'd3-array d3';
const D3_PICK: Reading = { by: 'd3', zero: 'start', skipsNaN: true };

const FUNCTIONS: readonly Row[] = [
  [D3, 'sort rank', d3At(1, { skipsNaN: true })],
  [D3, 'groupSort', d3At(1, {})],
  [D3, 'quickselect', at(4, { by: 'd3', skipsNaN: true })],
  [D3, 'least leastIndex scan', d3At(1, { ...D3_PICK, asksFor: 'negative' })],
  [D3, 'greatest greatestIndex', d3At(1, { ...D3_PICK, asksFor: 'positive' })],
  [D3, 'bisector', d3At(0, { by: 'd3', asksFor: 'either', zero: 'nothing', probes: true })],

  ['ramda', 'sortWith', { comparatorChain: 0 }],

  // Effect's functions take their data first, or else later.
  ['effect', 'Array.sort Array.sortWith Chunk.sort Chunk.sortWith', { comparator: -1 }],
  ['effect', 'Array.sortBy Order.combine', { comparatorChain: 'arguments' }],
  ['effect', 'Order.combineAll', { comparatorChain: 0 }],
  // It answers for identical values itself, so `a < b ? -1 : 1` is its usual argument.
  ['effect', 'Order.make', at(0, { by: 'an Order', zero: 'nothing' })],
  ['effect', 'Order.reverse Order.flip', at(0, { by: 'an Order', zero: 'nothing' })],
  ['effect', 'Order.mapInput', at(-2, { by: 'an Order' })],
  ['effect', 'Array.max Order.max Order.lessThan Order.isLessThan', at(-1, LESS)],
  ['effect', 'Array.min Order.min Order.greaterThan Order.isGreaterThan', at(-1, GREATER)],
  ['effect', 'SortedSet.empty SortedSet.make SortedSet.fromIterable', at(-1, EFFECT_TREE)],
  ['effect', 'SortedMap.empty SortedMap.make SortedMap.fromIterable', at(-1, EFFECT_TREE)],
  ['effect', 'RedBlackTree.empty RedBlackTree.make RedBlackTree.fromIterable', at(-1, EFFECT_TREE)],
  ['effect', 'Order.Order', { isComparatorType: true }],
];

export const COMPARATOR_ROWS: readonly Row[] = [...HEAPS, ...TREES, ...FUNCTIONS];

/** The methods of a library's collections that take a comparator, other than `sort`. */
export const COMPARATOR_METHODS: readonly (readonly [module: string, method: string, at: number, reading: Reading])[] =
  [
    ['immutable', 'sortBy', 1, {}],
    ['immutable', 'min', 0, LESS],
    ['immutable', 'minBy', 1, LESS],
    ['immutable', 'max', 0, GREATER],
    ['immutable', 'maxBy', 1, GREATER],
  ];

/** A key of a table's column that holds a comparator. Columns are often written in a file that imports no table. */
export interface ColumnKey {
  readonly key: string;
  /** The object is itself the value of one of these keys. */
  readonly within?: readonly string[];
  /** The object has one of these keys too. */
  readonly beside?: readonly string[];
  /** The file imports one of these. */
  readonly modules?: readonly string[];
  /** It holds a function that returns the comparator. */
  readonly isFactory?: true;
  /** It is also an attribute of a component from this module. */
  readonly attributeIn?: string;
  readonly reading?: Reading;
}

const GRID: Reading = { passesRows: true };
const AG_GRID = ['community', 'enterprise', 'react', 'angular', 'vue3'].map((name) => `ag-grid-${name}`);

export const COLUMN_KEYS: readonly ColumnKey[] = [
  // antd
  { key: 'sorter', attributeIn: 'antd' },
  { key: 'compare', within: ['sorter'] },
  // MUI
  { key: 'sortComparator', reading: GRID },
  { key: 'getSortComparator', isFactory: true, reading: GRID },
  // TanStack
  { key: 'sortingFn' },
  { key: 'sortFn' },
  // AG Grid. The `comparator` of its date filter takes a date and a cell, and is no column's.
  { key: 'comparator', beside: ['headerName', 'colId'], reading: GRID },
  { key: 'comparator', beside: ['field', 'valueGetter', 'sortable'], modules: AG_GRID, reading: GRID },
  { key: 'comparator', within: ['defaultColDef', 'autoGroupColumnDef'], reading: GRID },
  { key: 'pivotComparator', modules: AG_GRID },
];
