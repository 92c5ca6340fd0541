// Checks the rows of sorted-table.ts against the installed libraries.
import * as d3 from 'd3-array';
import { Heap } from 'heap-js';
import { OrderedMap, OrderedSet, PriorityQueue } from 'js-sdsl';
import _ from 'lodash';
import { createRequire } from 'node:module';
import TinyQueue from 'tinyqueue';
import underscore from 'underscore';
import { describe, expect, it } from 'vitest';
import { KEEPER_METHODS, SORTED_ROWS } from '../../src/knowledge/sorted-table.js';
import { binarySearch, SortedMap, SortedSet } from '../../src/runtime/index.js';

const BTree = createRequire(import.meta.url)('sorted-btree').default;

const byN = (a, b) => a.n - b.n;
const rowOf = (module, name) =>
  SORTED_ROWS.find(([modules, names]) => modules.split(' ').includes(module) && names.split(' ').includes(name))[2];

describe.each([
  ['equality-comparers', 'SortedSet', () => new SortedSet([], byN)],
  ['equality-comparers', 'SortedMap', () => new SortedMap([], byN)],
  ['js-sdsl', 'OrderedSet', () => new OrderedSet([], byN)],
  ['js-sdsl', 'OrderedMap', () => new OrderedMap([], byN)],
  ['js-sdsl', 'PriorityQueue', () => new PriorityQueue([], byN)],
  ['sorted-btree', 'default', () => new BTree([], byN)],
  ['tinyqueue', 'default', () => new TinyQueue([], byN)],
  ['heap-js', 'Heap', () => new Heap(byN)],
])('%s %s', (module, name, create) => {
  const { kind, remove } = rowOf(module, name).keepsInOrder;
  const sizeOf = (held) => (typeof held.size === 'function' ? held.size() : (held.size ?? held.length));
  const holding = (...items) => {
    const held = create();
    const store = [...KEEPER_METHODS.store].find((method) => method in held);
    for (const item of items) held[store](...(kind === 'map' ? [item, true] : [item]));
    return held;
  };

  it('keeps tied items only if it is a heap', () => {
    expect(sizeOf(holding({ n: 1 }, { n: 1 }))).toBe(kind === 'heap' ? 2 : 1);
  });

  it.runIf(remove)('takes out an item by the method that its row names', () => {
    const item = { n: 1 };
    const held = holding(item, { n: 2 });
    held[remove](item);
    expect(sizeOf(held)).toBe(1);
  });
});

describe('a search', () => {
  const texts = ['B', 'a', 'c'];
  const rows = texts.map((text) => ({ text }));

  it('goes by `<`', () => {
    const places = [_.sortedIndex, _.sortedIndexOf, underscore.sortedIndex, d3.bisectLeft, binarySearch];
    expect(places.map((search) => search(texts, 'a'))).toEqual(places.map(() => 1));
    expect(_.sortedIndexBy(rows, rows[1], 'text')).toBe(1);
    expect(d3.bisector((row) => row.text).left(rows, 'a')).toBe(1);
  });

  it('agrees with the sorts by a key', () => {
    expect(_.sortBy(rows.toReversed(), 'text')).toEqual(rows);
    expect(_.orderBy(rows, 'text', 'desc')).toEqual(rows.toReversed());
    expect(texts.toSorted(d3.descending)).toEqual(texts.toReversed());
  });
});

it('sortedUniq drops only neighbours', () => {
  expect(_.sortedUniq([1, 1, 2, 1])).toEqual([1, 2, 1]);
});
