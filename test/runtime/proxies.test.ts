import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { computed, isReactive, reactive, readonly, shallowReactive, shallowRef, toRaw, triggerRef } from 'vue';
import { identity, ignoreCase, ValueMap, ValueSet } from '../../src/runtime/index.js';

type Wrap = <T extends object>(target: T) => T;

const setMethods = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
] as const;
const contents = (result: boolean | Set<unknown>) => (typeof result === 'boolean' ? result : [...result]);

describe.each([
  ['reactive', reactive as Wrap],
  ['shallowReactive', shallowReactive as Wrap],
])('behind %s', (_, wrap) => {
  test.each([
    [ValueMap, ['get', 'has', 'set', 'getOrInsert', 'getOrInsertComputed', 'delete', 'clear']],
    [ValueSet, ['has', 'add', 'delete', 'clear', ...setMethods]],
  ])('no method of class %# throws', (Collection, known) => {
    const names = Object.getOwnPropertyNames(Collection.prototype).filter((name) => name !== 'constructor');
    expect(names).toEqual(known);
    const proxy = wrap(new Collection()) as unknown as Record<string, (...values: unknown[]) => unknown>;
    for (const name of [...names, 'keys', 'values', 'entries']) proxy[name](new Set([1]), () => 1);
  });

  test('getOrInsert finds an equal key, and its write is seen', () => {
    const map = wrap(new ValueMap<number[], string | undefined>([[[0], undefined]]));
    const size = computed(() => map.size);
    expect([size.value, map.getOrInsert([1], 'a'), map.getOrInsert([1], 'b'), size.value]).toEqual([1, 'a', 'a', 2]);
    expect([map.getOrInsertComputed([2], String), size.value]).toEqual(['2', 3]);
    expect(map.getOrInsertComputed([0], () => expect.unreachable())).toBeUndefined();
  });

  test('the set methods keep the comparer, and track both sets', () => {
    const [a, b] = [wrap(new ValueSet(['a'], ignoreCase)), wrap(new ValueSet(['A'], ignoreCase))];
    const results = setMethods.map((name) => computed(() => contents(a[name](b))));
    for (const write of [() => a.add('b'), () => b.add('B'), () => b.add('c'), () => a.delete('A'), () => b.clear()]) {
      write();
      const expected = setMethods.map((name) => contents(toRaw(a)[name](toRaw(b))));
      expect(results.map((result) => result.value)).toEqual(expected);
    }
  });
});

test('the set methods answer alike with a proxy on either side, even for members that go by reference', () => {
  const members = fc.shuffledSubarray([{}, {}, {}, {}]);
  const wraps = fc.constantFrom(...([toRaw, reactive, readonly, (set: object) => readonly(reactive(set))] as Wrap[]));
  fc.assert(
    fc.property(members, members, wraps, wraps, (first, second, wrapFirst, wrapSecond) => {
      const [a, b] = [new ValueSet(first, identity), new ValueSet(second, identity)];
      const places = (result: boolean | Set<object>) =>
        typeof result === 'boolean' ? result : [...result].map((member) => [...first, ...second].indexOf(member));
      for (const name of setMethods) expect(places(wrapFirst(a)[name](wrapSecond(b)))).toEqual(places(a[name](b)));
    }),
    { seed: 15 },
  );
});

test('the value that getOrInsert gives is reactive', () => {
  const groups = reactive(new ValueMap<number[], string[]>()) as ValueMap<number[], string[]>;
  const group = groups.getOrInsert([1], []);
  const all = computed(() => [...groups.values()].flat());
  expect([isReactive(group), all.value]).toEqual([true, []]);
  group.push('a');
  expect(all.value).toEqual(['a']);
});

test('getOrInsert does not write through a read-only proxy', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const map = (readonly as Wrap)(new ValueMap());
  expect([map.getOrInsert([1], 'a'), map.size]).toEqual(['a', 0]);
  warn.mockRestore();
});

test('a computed stays fresh when it reads the size, or under triggerRef', () => {
  const map = reactive(new ValueMap<number[], string>());
  const box = shallowRef(toRaw(map));
  const readers = [computed(() => (map.size > 0 ? map.get([1]) : undefined)), computed(() => box.value.get([1]))];
  for (const value of ['a', 'b', undefined, 'c']) {
    if (value) map.set([1], value);
    else map.delete([1]);
    triggerRef(box);
    expect(readers.map((reader) => reader.value)).toEqual([value, value]);
  }
});
