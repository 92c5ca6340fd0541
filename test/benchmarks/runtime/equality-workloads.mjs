// A workload builds its input and knows the right answer. A contender loads its library and returns the code to time.
import { integers, nestedRecord, reparsed, shuffled, times } from './data.mjs';

const ours = () => import('equality-comparers');
const lodash = async () => (await import('lodash')).default;

/** Contenders that are asked whether each pair is equal. Every workload has equal and unequal pairs. */
function pairwise(loaders) {
  const contender = (load) => async () => {
    const equal = await load();
    return (pairs) => pairs.map(([a, b]) => equal(a, b));
  };
  return Object.fromEntries(Object.entries(loaders).map(([name, load]) => [name, contender(load)]));
}

const deepEquals = {
  'fast-equals': async () => (await import('fast-equals')).deepEqual,
  dequal: async () => (await import('dequal')).dequal,
  lodash: async () => (await lodash()).isEqual,
  'node:util': async () => (await import('node:util')).isDeepStrictEqual,
};

const differs = (index) => index % 10 === 9;

export const records = {
  title: '10,000 pairs of nested records',
  baseline: 'fast-equals',
  target: 1.2,
  input() {
    const next = integers(4);
    return times(10_000, (index) => {
      const record = nestedRecord(index, next);
      const pair = [reparsed(record), reparsed(record)];
      if (differs(index)) pair[1].orders[1].quantity++;
      return pair;
    });
  },
  answer: () => times(10_000, (index) => !differs(index)),
  contenders: pairwise({
    ours: async () => (await ours()).equals,
    ...deepEquals,
    'fast-equals, circular': async () => (await import('fast-equals')).circularDeepEqual,
    'Effect 4': async () => (await import('effect4/Equal')).equals,
  }),
};

/** Engines specialise code on the few shapes that it has met, and in a large program it has met many. */
export const manyShapes = {
  ...records,
  title: 'The same, among objects of 50 other shapes',
  input: () => [...times(50, (index) => times(2, () => ({ [`key${index}`]: [index + 0.5, {}] }))), ...records.input()],
  answer: () => [...times(50, () => true), ...records.answer()],
  contenders: pairwise({ ours: async () => (await ours()).equals, ...deepEquals }),
};

function plainLoop(a, b) {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

const byteArrays = {
  baseline: 'a plain loop',
  input() {
    const a = new Uint8Array(10_000_000);
    for (let index = 0; index < a.length; index++) a[index] = index * 31;
    const changed = a.slice();
    changed[changed.length / 2]++;
    return [
      [a, a.slice()],
      [a, changed],
    ];
  },
  answer: () => [true, false],
};

export const bytes = {
  ...byteArrays,
  title: 'Two 10 MB byte arrays',
  target: 0.12,
  contenders: pairwise({
    ours: async () => (await ours()).bytes.equals,
    'a plain loop': () => plainLoop,
    ...deepEquals,
  }),
};

export const portableBytes = {
  ...byteArrays,
  title: 'The same, without `Buffer`',
  target: 0.4,
  contenders: pairwise({
    async ours() {
      const { bytes } = await ours();
      delete globalThis.Buffer;
      return bytes.equals;
    },
    'a plain loop': () => plainLoop,
  }),
};

/** The list beside a shuffled copy, and beside one in which an item is replaced. */
function shuffledPairs(items, stranger, next) {
  const copy = (list) => reparsed(shuffled(list, next));
  return [
    [copy(items), copy(items)],
    [copy(items), copy([stranger, ...items.slice(1)])],
  ];
}

/** Only right for lists without repeats, which these are. */
const onSets = (load) => async () => {
  const equal = await load();
  return (a, b) => equal(new Set(a), new Set(b));
};

const unordered = {
  ours: async () => (await ours()).multisetOf().equals,
  'node:util on Sets': onSets(deepEquals['node:util']),
  'Effect 4 on Sets': onSets(async () => (await import('effect4/Equal')).equals),
};

export const unorderedNumbers = {
  title: 'Unordered equality, 100,000 numbers',
  baseline: 'sort and compare',
  target: 0.3,
  input() {
    const next = integers(5);
    const numbers = times(100_000, (index) => index * 1000 + next(1000));
    return shuffledPairs(numbers, -1, next);
  },
  answer: () => [true, false],
  contenders: pairwise({
    ...unordered,
    'sort and compare': () => {
      const sorted = (list) => list.toSorted((a, b) => a - b);
      return (a, b) => plainLoop(sorted(a), sorted(b));
    },
    'dequal on Sets': onSets(deepEquals.dequal),
    async Immutable() {
      const { Set } = await import('immutable');
      return (a, b) => Set(a).equals(Set(b));
    },
  }),
};

export const unorderedRecords = {
  title: 'Unordered equality, 5,000 records',
  baseline: 'stringify and sort',
  target: 0.6,
  input() {
    const next = integers(6);
    const record = (id) => ({ id, name: `user${next(1e6)}`, tags: [`tag${next(50)}`, `tag${next(50)}`] });
    return shuffledPairs(times(5000, record), record(-1), next);
  },
  answer: () => [true, false],
  contenders: pairwise({
    ours: unordered.ours,
    'stringify and sort': () => {
      const sorted = (list) => list.map((item) => JSON.stringify(item)).sort();
      return (a, b) => plainLoop(sorted(a), sorted(b));
    },
    'Effect 4 on Sets': unordered['Effect 4 on Sets'],
    async Immutable() {
      const { fromJS } = await import('immutable');
      return (a, b) => fromJS(a).toSet().equals(fromJS(b).toSet());
    },
  }),
};
