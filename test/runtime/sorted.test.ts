import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { type Comparator, compare, compareBy, equals, hash, SortedMap, SortedSet } from '../../src/runtime/index.js';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Ways to make keys that are in the order of their ids. The model is an array indexed by id. */
const keyKinds: [string, (id: number) => unknown, Comparator<never>?][] = [
  ['numbers', (id) => id / 2 - 50],
  ['strings', (id) => String(id).padStart(5, '0')],
  ['numbers and bigints', (id) => (id % 50 === 49 ? BigInt(id) : id)],
  ['tuples', (id) => [id >> 4, id & 15]],
  ['a comparator', (id) => IDS - id, (a: number, b: number) => b - a],
];

const IDS = 6000;
const id = fc.nat(IDS - 1);
const steps = fc.array(
  fc.record({
    action: fc.constantFrom('set', 'set', 'set', 'delete', 'delete', 'find', 'range', 'next', 'next'),
    at: id,
    // Long runs make the tree three levels deep, and empty it again.
    length: fc.oneof(fc.nat(3), fc.nat(200), id),
    inclusive: fc.boolean(),
    descending: fc.boolean(),
  }),
  { minLength: 20, maxLength: 40 },
);

test.each(keyKinds)('a SortedMap of %s agrees with a plain model', (_, keyOf, comparator) => {
  const property = fc.property(steps, fc.boolean(), (actions, backwards) => {
    const map = new SortedMap<unknown, number>(null, comparator as Comparator<unknown>);
    const model: (number | undefined)[] = [];
    const ids = () => upTo(IDS).filter((each) => model[each] !== undefined);
    const entry = (each?: number) => (each === undefined ? undefined : [keyOf(each), model[each]]);
    let iterator = map.range(undefined, undefined, { descending: backwards });
    let reached = backwards ? IDS : -1;
    for (const [turn, { action, at, length, inclusive, descending }] of actions.entries()) {
      const run = upTo(length).map((offset) => (at + offset * (descending ? 7 : 1)) % IDS);
      if (action === 'set') {
        for (const each of run) map.set(keyOf(each), (model[each] = turn * IDS + each));
      } else if (action === 'delete') {
        expect(run.filter((each) => map.delete(keyOf(each)) !== (model[each] !== undefined))).toEqual([]);
        for (const each of run) model[each] = undefined;
      } else if (action === 'find') {
        expect(run.filter((each) => map.get(keyOf(each)) !== model[each])).toEqual([]);
        expect(map.has(keyOf(at))).toBe(model[at] !== undefined);
        expect(map.floor(keyOf(at))).toEqual(entry(ids().findLast((each) => each <= at)));
        expect(map.ceiling(keyOf(at))).toEqual(entry(ids().find((each) => each >= at)));
      } else if (action === 'range') {
        const to = (at + length) % IDS;
        const inside = ids().filter((each) => each >= at && (inclusive ? each <= to : each < to));
        const found = [...map.range(keyOf(at), keyOf(to), { inclusive, descending })];
        const visited: unknown[] = [];
        map.range(keyOf(at), keyOf(to), { inclusive, descending }).forEach((item, index) => (visited[index] = item));
        expect(equals(visited, found)).toBe(true);
        expect(equals(found, (descending ? inside.reverse() : inside).map(entry))).toBe(true);
      } else {
        const next = backwards ? ids().findLast((each) => each < reached) : ids().find((each) => each > reached);
        expect(iterator.next().value).toEqual(entry(next));
        if (next === undefined) iterator = map.range(undefined, undefined, { descending: backwards });
        reached = next ?? (backwards ? IDS : -1);
      }
    }
    const left = ids();
    expect([map.size, map.first(), map.last()]).toEqual([left.length, entry(left[0]), entry(left.at(-1))]);
    expect(equals([...map], left.map(entry))).toBe(true);
  });
  fc.assert(property, { seed: 15, numRuns: 12, endOnFailure: true });
});

test('the set methods agree with a plain model, whatever the other set is', () => {
  const members = fc.uniqueArray(fc.nat(12));
  const property = fc.property(members, members, fc.boolean(), (ours, theirs, sorted) => {
    const set = new SortedSet(ours.map((each) => [each]));
    const other = new (sorted ? SortedSet : Set)(theirs.map((each) => [each]));
    const where = (keep: (a: boolean, b: boolean) => boolean) =>
      upTo(13).flatMap((each) => (keep(ours.includes(each), theirs.includes(each)) ? [[each]] : []));
    expect([...set.union(other)]).toEqual(where((a, b) => a || b));
    expect([...set.intersection(other)]).toEqual(where((a, b) => a && b));
    expect([...set.difference(other)]).toEqual(where((a, b) => a && !b));
    expect([...set.symmetricDifference(other)]).toEqual(where((a, b) => a !== b));
    expect(set.isSubsetOf(other)).toBe(where((a, b) => a && !b).length === 0);
    expect(set.isSupersetOf(other)).toBe(where((a, b) => !a && b).length === 0);
    expect(set.isDisjointFrom(other)).toBe(where((a, b) => a && b).length === 0);
  });
  fc.assert(property, { seed: 15 });
});

test('a loop can delete every member, and add ahead of itself', () => {
  const set = new SortedSet(upTo(5000));
  const seen: number[] = [];
  set.forEach((member) => {
    seen.push(member);
    set.delete(member);
    if (member < 100) set.add(member + 5000);
  });
  expect([seen, set.size, set.first()]).toEqual([upTo(5100), 0, undefined]);
});

test.each([false, true])('a range keeps its bounds while it is emptied, descending: %s', (descending) => {
  const set = new SortedSet(upTo(300));
  const seen: number[] = [];
  set.range(50, 250, { descending }).forEach((member) => set.delete(member) && seen.push(member));
  expect([descending ? seen.reverse() : seen, set.size]).toEqual([upTo(250).slice(50), 100]);
});

test('a range is right for every pair of bounds, at the edges of leaves too', () => {
  const members = upTo(70).map((each) => each * 2 + 1);
  const set = new SortedSet(members);
  const wrong = upTo(142).flatMap((from) =>
    upTo(142).filter((to) => {
      const inside = members.filter((each) => each >= from && each < to);
      const down = [...set.range(from, to, { descending: true })];
      return !equals([[...set.range(from, to)], down.reverse()], [inside, inside]);
    }),
  );
  expect(wrong).toEqual([]);
});

test('an iterator outlives clear, and stays done once it is done', () => {
  const set = new SortedSet([1, 2]);
  const iterator = set.entries();
  expect(iterator.next().value).toEqual([1, 1]);
  set.clear();
  set.add(0).add(3);
  expect([...iterator]).toEqual([[3, 3]]);
  set.add(4);
  expect(iterator.next().done).toBe(true);
});

test('special keys take the places that compare gives them', () => {
  const keys = [undefined, 2, NaN, null, -0, Infinity, 1n];
  expect([...new SortedSet(keys)]).toEqual([0, 1n, 2, Infinity, NaN, null, undefined]);
  expect([new SortedSet([1, 2]).has(NaN), new SortedSet([1, 2]).floor(NaN)]).toEqual([false, 2]);
  expect(new SortedSet([Infinity, 1, Infinity], (a, b) => a - b).size).toBe(2);
});

test('getOrInsert and groupBy keep what is there', () => {
  const map = new SortedMap<string, number | undefined>([['a', undefined]]);
  expect([map.getOrInsert('a', 1), map.getOrInsertComputed('bc', (key) => key.length)]).toEqual([undefined, 2]);
  expect([...SortedMap.groupBy([3, 2, 1], (n) => n % 2).values()]).toEqual([[2], [3, 1]]);
});

describe('bad input', () => {
  test.each<[() => unknown, string]>([
    [() => new SortedSet([1], (() => true) as never), 'must be a number, but got true for 1 and 1.'],
    [() => new SortedSet(['a'], (a, b) => +a - +b), 'must be a number, but got NaN for "a" and "a".'],
    [() => new SortedSet([1, '1']), 'no common order'],
    [() => new SortedSet([{}, {}]), 'no common order'],
    [() => new SortedMap([], {} as never), 'The comparator of a SortedMap must be a function'],
    [() => new SortedMap([1] as never), 'must be a [key, value] pair'],
    [() => new SortedSet(1 as never), 'must be iterable'],
    [() => new SortedSet().range(1, 2, { reverse: true } as never), 'inclusive or descending, but got "reverse"'],
    [() => new SortedSet().range(1, 2, { inclusive: 1 } as never), 'must be a boolean'],
    [() => new SortedSet().union([1] as never), 'size, has and keys'],
  ])('%s', (act, message) => {
    expect(act).toThrow(TypeError);
    expect(act).toThrow(message);
  });

  test('a refused key leaves the collection as it was', () => {
    const set = new SortedSet<unknown>(upTo(500));
    for (const method of ['add', 'delete', 'has', 'floor'] as const) expect(() => set[method]('1')).toThrow(TypeError);
    expect([set.size, [...set]]).toEqual([500, upTo(500)]);
  });

  test('a comparator may not change the collection', () => {
    const set: SortedSet<number> = new SortedSet([1, 2], (a, b) => (a === 3 && set.clear(), compare(a, b)));
    expect(() => set.add(3)).toThrow('must not change the collection');
    expect([set.size, [...set]]).toEqual([0, []]);
  });

  test('a key that changed while stored is still counted, visited and cleared', () => {
    const keys = upTo(500).map((each) => [each]);
    const set = new SortedSet(keys);
    for (const key of keys) key[0] = (key[0] * 37) % 500;
    for (const key of keys) set.delete(key);
    expect([...set]).toHaveLength(set.size);
    set.clear();
    expect(keys.some((key) => set.has(key))).toBe(false);
  });

  test('a key may change once it is deleted', () => {
    const rows = upTo(3000).map((rank) => ({ rank }));
    const byRank = compareBy((row: { rank: number }) => row.rank);
    const set = new SortedSet(rows, byRank);
    for (const row of rows) {
      set.delete(row);
      row.rank = -1 - row.rank;
      set.add(row);
    }
    expect([set.size, rows.every((row) => set.has(row))]).toEqual([3000, true]);
  });
});

test('console.log shows the contents', () => {
  const map = new SortedMap<number, unknown>().set(2, 'b').set(1, new SortedSet(['y', 'x']));
  expect(inspect(map)).toBe("SortedMap(2) { 1 => SortedSet(2) { 'x', 'y' }, 2 => 'b' }");
  expect(inspect(map.set(1, map), { depth: null })).toBe("SortedMap(2) { 1 => [Circular], 2 => 'b' }");
});

test('equals and hash see a Map or a Set, and structuredClone refuses', () => {
  const map = new SortedMap([[1, 'a']]);
  expect([equals(map, new Map(map)), hash(map)]).toEqual([true, hash(new Map(map))]);
  expect([equals(new Map([['1', 'a']]), map), equals(map, new Map([['1', 'a']]))]).toEqual([false, false]);
  expect([equals(new Set(['1']), new SortedSet([1])), equals(new SortedSet([1]), new Set(['1']))]).toEqual([
    false,
    false,
  ]);
  expect(() => structuredClone(map)).toThrow();
});

test("every method works behind Vue's reactive, and a computed follows", () => {
  const map = reactive(new SortedMap<number, string>());
  const set = reactive(new SortedSet([2]));
  const ends = computed(() => [map.first(), map.floor(5), [...map.range(2)]]);
  const joined = computed(() => [...set.union(new Set([3]))]);
  expect([ends.value, joined.value]).toEqual([
    [undefined, undefined, []],
    [2, 3],
  ]);
  map.getOrInsert(1, 'a');
  set.add(1);
  expect([ends.value, joined.value]).toEqual([
    [[1, 'a'], [1, 'a'], []],
    [1, 2, 3],
  ]);
  map.set(1, 'b');
  expect(ends.value[0]).toEqual([1, 'b']);
  expect([set.isSubsetOf(set), set.difference(set).size, set.last()]).toEqual([true, 0, 2]);
});
