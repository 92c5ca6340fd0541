// Each contender gives a map with `set`, `get` and `delete`, and sums the values of a range.
import { integers, shuffled, times } from './data.mjs';

const COUNT = 200_000;
const SPACING = 500;
const SCANS = 2000;
const SCAN_LENGTH = 1000;

const libraries = {
  async ours() {
    const { SortedMap } = await import('equality-comparers');
    return {
      create: () => new SortedMap(),
      set: (map, key, value) => map.set(key, value),
      get: (map, key) => map.get(key),
      remove: (map, key) => map.delete(key),
      sum(map, from, to) {
        let total = 0;
        map.range(from, to).forEach((entry) => void (total += entry[1]));
        return total;
      },
      sumByIterator(map, from, to) {
        let total = 0;
        for (const entry of map.range(from, to)) total += entry[1];
        return total;
      },
    };
  },
  async 'sorted-btree'() {
    const { default: exported } = await import('sorted-btree');
    const BTree = exported.default ?? exported;
    return {
      create: () => new BTree(undefined, (a, b) => a - b),
      set: (map, key, value) => map.set(key, value),
      get: (map, key) => map.get(key),
      remove: (map, key) => map.delete(key),
      sum(map, from, to) {
        let total = 0;
        map.forRange(from, to, false, (_, value) => void (total += value));
        return total;
      },
      sumByIterator(map, from, to) {
        let total = 0;
        for (const entry of map.entries(from)) {
          if (entry[0] >= to) break;
          total += entry[1];
        }
        return total;
      },
    };
  },
  async 'js-sdsl'() {
    const { OrderedMap } = await import('js-sdsl');
    return {
      create: () => new OrderedMap([], (a, b) => a - b),
      set: (map, key, value) => map.setElement(key, value),
      get: (map, key) => map.getElementByKey(key),
      remove: (map, key) => map.eraseElementByKey(key),
      sum(map, from, to) {
        let total = 0;
        const end = map.lowerBound(to);
        for (const at = map.lowerBound(from); !at.equals(end); at.next()) total += at.pointer[1];
        return total;
      },
    };
  },
};

const contenders = (makeRun) =>
  Object.fromEntries(Object.entries(libraries).map(([name, load]) => [name, async () => makeRun(await load())]));

/** The keys are multiples of SPACING, and each holds its rank. */
const randomKeys = (count, seed) =>
  shuffled(
    times(count, (rank) => (rank * SPACING) | 0),
    integers(seed),
  );

function filled({ create, set }, keys) {
  const map = create();
  for (let index = 0; index < keys.length; index++) set(map, keys[index], (keys[index] / SPACING) | 0);
  return map;
}

function countFound({ get }, map, keys) {
  let found = 0;
  for (let index = 0; index < keys.length; index++) if (get(map, keys[index]) * SPACING === keys[index]) found++;
  return found;
}

const input = (count = COUNT) => ({ keys: randomKeys(count, 1), lookups: randomKeys(count, 2) });

export const sortedFill = {
  title: 'SortedMap: 200,000 random sets and gets',
  baseline: 'sorted-btree',
  target: 1,
  input,
  answer: (count = COUNT) => count,
  contenders: contenders((library) => ({ keys, lookups }, retained = []) => {
    const map = filled(library, keys);
    retained.push(map);
    return countFound(library, map, lookups);
  }),
};

export const sortedChurn = {
  title: 'The same, and then as many deletes',
  baseline: 'sorted-btree',
  target: 1,
  input,
  answer: () => [COUNT, COUNT, 0],
  contenders: contenders((library) => ({ keys, lookups }) => {
    const map = filled(library, keys);
    const found = countFound(library, map, lookups);
    let removed = 0;
    for (let index = 0; index < lookups.length; index++) if (library.remove(map, lookups[index])) removed++;
    return [found, removed, library.sum(map, 0, COUNT * SPACING)];
  }),
};

function scanStarts() {
  const next = integers(3);
  return times(SCANS, () => next(COUNT - SCAN_LENGTH));
}

const scans = (title, sumOf) => ({
  title,
  baseline: 'sorted-btree',
  target: 1,
  input: scanStarts,
  answer: () => scanStarts().map((start) => SCAN_LENGTH * start + (SCAN_LENGTH * (SCAN_LENGTH - 1)) / 2),
  contenders: contenders((library) => {
    const map = filled(library, randomKeys(COUNT, 1));
    const sum = sumOf(library);
    return (starts) => starts.map((start) => sum(map, start * SPACING, (start + SCAN_LENGTH) * SPACING));
  }),
});

export const sortedRange = scans('SortedMap: 2,000 scans of 1,000 entries, by callback', ({ sum }) => sum);

// js-sdsl has one way to scan, which is by iterator.
export const sortedIterator = scans('The same, by iterator', ({ sum, sumByIterator }) => sumByIterator ?? sum);
