// Runs each row of comparator-table.ts against the installed library.
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { COMPARATOR_METHODS, COMPARATOR_ROWS } from '../../src/knowledge/comparator-table.js';

const require = createRequire(import.meta.url);

const ITEMS = Array.from({ length: 40 }, (_, index) => ({ n: (index * 17 + 11) % 40 }));
const items = () => [...ITEMS];
const entries = () => ITEMS.map((item) => [item, true]);
const sorted = () => items().sort(sound);
const probe = () => ({ n: 20 });

/** `groupSort` compares groups. */
const sound = (a, b) => Math.sign((a[0] ?? a).n - (b[0] ?? b).n);
const onlyNegative = (a, b) => (a.n < b.n ? -1 : 0);
const onlyPositive = (a, b) => (a.n > b.n ? 1 : 0);
const neverZero = (a, b) => (a.n < b.n ? -1 : 1);

const emptied = (heap, pop = 'pop') => ITEMS.map(() => heap[pop]());
const filled = (heap, push = 'push') => (ITEMS.forEach((item) => heap[push](item)), heap);
const heapOf = (compare) => filled(new (require('heap-js').Heap)(compare)).heapArray;
const found = (has) => ITEMS.flatMap(({ n }) => [has({ n }), has({ n: n - 0.5 })]);
const popped = (heap) => ITEMS.map(() => require('heap-js').Heap.heappop(heap, sound));
const pushed = (push) => {
  const heap = [];
  for (const item of ITEMS) push(heap, item);
  return popped(heap);
};

/**
 * How to use an export, by a pattern of "module name". `give` calls it with the other arguments, and puts the
 * comparator where the table says.
 */
const DRIVERS: [RegExp, (give, library, name) => unknown][] = [
  [
    /^equality-comparers Sorted/,
    (give, _, name) => ((tree) => found((key) => tree.has(key)))(give(name === 'SortedMap' ? entries() : items())),
  ],
  [/^equality-comparers Prio/, (give) => emptied(give(ITEMS.map((item) => [item.n, item])))],
  [/^tinyqueue|^js-sdsl Prio/, (give) => emptied(filled(give([])))],
  [/^js-priority-queue/, (give) => emptied(filled(give(), 'queue'), 'dequeue')],
  [/^heap-js .*heapify|^mnemonist.*from$/, (give) => emptied(give(items()))],
  [/heappop/, (give) => ((heap) => ITEMS.map(() => give(heap)))(heapOf(sound))],
  [/heappush$/, (give) => pushed(give)],
  [/heappushpop|heapreplace/, (give) => ((heap) => ITEMS.map((item) => give(heap, item)))(heapOf(sound))],
  [/heaptop|heapbottom/, (give) => [1, 5, 30].map((count) => give(heapOf(sound), count))],
  [/nlargest|nsmallest/, (give) => [1, 5, 30].map((count) => give(count, items()))],
  [/^mnemonist.*\bpush$/, (give) => pushed(give)],
  [/^mnemonist.*\bpop$/, (give) => ((heap) => ITEMS.map(() => give(heap)))(heapOf(sound))],
  [/^mnemonist.*(replace|pushpop)$/, (give) => ((heap) => ITEMS.map((item) => give(heap, item)))(heapOf(sound))],
  [/^mnemonist.*heapify/, (give) => ((heap) => (give(heap), popped(heap)))(items())],
  [/^mnemonist.*consume/, (give) => give(heapOf(sound))],
  [/fixed-reverse|FixedReverse/, (give) => filled(give(Array, 5)).consume()],
  [/^heap-js|^mnemonist/, (give) => emptied(filled(give()))],
  [/OrderedSet/, (give) => ((set) => found((key) => !set.find(key).equals(set.end())))(give(items()))],
  [/OrderedMap/, (give) => ((map) => found((key) => map.getElementByKey(key)))(give(entries()))],
  [/bulkLoad$/, (give) => ((tree) => found((key) => tree.has(key)))(give(sorted(), sorted(), 8))],
  [/^sorted-btree/, (give) => ((tree) => found((key) => tree.has(key)))(give(entries()))],
  [/groupSort/, (give) => give(items(), (item) => item.n)],
  [/quickselect/, (give) => [3, 20, 36].map((rank) => give(items(), rank, 0, 39)[rank])],
  [/bisector/, (give) => [give().left(sorted(), probe()), give().right(sorted(), probe())]],
  [/Array.sortWith/, (give) => give(items(), (item) => item)],
  [/Chunk.sortWith/, (give, { Chunk }) => [...give(Chunk.fromIterable(ITEMS), (item) => item)]],
  [/Chunk.sort/, (give, { Chunk }) => [...give(Chunk.fromIterable(ITEMS))]],
  [/Order.mapInput/, (give) => ITEMS.map((item) => give((each) => each)(item, ITEMS[0]))],
  [/Order\./, (give) => ITEMS.map((item) => give()(item, ITEMS[0]))],
  [/SortedSet/, (give, { SortedSet }, name) => contentsOf(built(give, name, ITEMS, SortedSet.add), SortedSet)],
  [
    /SortedMap/,
    (give, { SortedMap }, name) =>
      contentsOf(
        built(give, name, entries(), (map, entry) => SortedMap.set(map, ...entry)),
        SortedMap,
      ),
  ],
  [
    /RedBlackTree/,
    (give, { RedBlackTree }, name) =>
      contentsOf(
        built(give, name, entries(), (tree, entry) => RedBlackTree.insert(tree, ...entry)),
        RedBlackTree,
      ),
  ],
  [/./, (give) => give(items())],
];

const contentsOf = (collection, { has }) => [...collection, ...ITEMS.map((item) => has(collection, item))];

/** One of Effect's sorted collections, by any of its three constructors. */
function built(give, name, list, add) {
  if (name.endsWith('empty')) return list.reduce((collection, item) => add(collection, item), give());
  return name.endsWith('make') ? give()(...list) : give(list);
}

async function load(module) {
  if (module === 'equality-comparers') return import('../../src/runtime/index.js');
  try {
    return require(module);
  } catch {
    return import(/* @vite-ignore */ module);
  }
}

function exportOf(library, name) {
  const from = (root) => name.split('.').reduce((owner, key) => owner?.[key], root);
  return name === 'default' ? (library.default ?? library) : (from(library) ?? from(library.default));
}

const isClass = (name) => name === 'default' || /(^|\.)[A-Z]\w*$/.test(name);

function giver(target, name, place, compare) {
  return (...others) => {
    const position = place < 0 ? others.length + 1 + place : place;
    const list = typeof place === 'string' ? [...others, { [place]: compare }] : others.toSpliced(position, 0, compare);
    return isClass(name) ? new target(...list) : target(...list);
  };
}

/** Checks what the table says of a reading, given what the library computes with a comparator. */
function checkReading({ asksFor, zero, by } = {}, run) {
  const expected = run(sound);
  const works = (compare) => {
    try {
      return isDeepStrictEqual(run(compare), expected);
    } catch {
      return false;
    }
  };
  expect(works((a, b) => sound(b, a)) && works(() => 0), 'the comparator is used').toBe(false);
  // What a sort makes of half a comparator is up to the engine.
  if (by === undefined) return;
  expect(works(onlyNegative), 'negative alone').toBe(asksFor === 'negative');
  expect(works(onlyPositive), 'positive alone').toBe(asksFor === 'positive');
  if (zero === 'key' || zero === 'start') expect(works(neverZero), 'without 0').toBe(false);
  if (zero === 'nothing' && asksFor !== 'either')
    expect(works(neverZero) || works((a, b) => (a.n > b.n ? 1 : -1)), 'without 0').toBe(true);
}

const CALLED = COMPARATOR_ROWS.filter(([, , { isComparatorType }]) => !isComparatorType);

describe.each(CALLED.map(([modules, names, behaviours]) => [modules.split(' ')[0], names, behaviours]))(
  '%s',
  (module, names, { comparator, comparatorChain, reading, goesByLength }) => {
    it.each(names.split(' '))('%s', async (name) => {
      const versions = await Promise.all((module === 'effect' ? ['effect', 'effect4'] : [module]).map(load));
      const libraries = versions.filter((library) => exportOf(library, name));
      expect(libraries).not.toEqual([]);
      for (const library of libraries) {
        const target = exportOf(library, name);
        if (comparatorChain !== undefined) {
          const run = (first) => {
            const made = comparatorChain === 'arguments' ? target(first, sound) : target([first, sound]);
            return name.startsWith('Order') ? items().sort(made) : made(items());
          };
          expect(run(() => 0)).toEqual(sorted());
          expect(run(() => 1)).toEqual(items());
          continue;
        }
        const [, drive] = DRIVERS.find(([pattern]) => pattern.test(`${module} ${name}`));
        const run = (compare) => drive(giver(target, name, comparator, compare), library, name);
        checkReading(reading, run);
        if (goesByLength) {
          const counts = new Set();
          run((value, ...rest) => {
            counts.add(typeof rest[0] === 'object');
            return value.n;
          });
          expect([...counts], 'an accessor gets no second operand').toEqual([false]);
        }
      }
    });
  },
);

it.each(COMPARATOR_METHODS)('%s %s', (module, method, position, reading) => {
  const list = require(module).List(ITEMS);
  checkReading(reading, (compare) => list[method](...[(item) => item].slice(0, position), compare));
});

it("d3 sets aside the values that give NaN, and a bisector's two sides ask for one sign each", async () => {
  const d3 = await load('d3-array');
  const [list, subtract] = [[{ n: 2 }, {}, { n: 1 }], (a, b) => a.n - b.n];
  expect(d3.sort(list, subtract)).toEqual([{ n: 1 }, { n: 2 }, {}]);
  expect(d3.rank(list, subtract)).toEqual(Float64Array.of(1, NaN, 0));
  expect(d3.quickselect([...list], 0, 0, 2, subtract)[0]).toEqual({ n: 1 });
  expect([d3.least(list, subtract), d3.greatest(list, subtract)]).toEqual([{ n: 1 }, { n: 2 }]);
  expect(d3.bisector(onlyNegative).left(sorted(), probe())).toBe(20);
  expect(d3.bisector(onlyPositive).right(sorted(), probe())).toBe(21);
});
