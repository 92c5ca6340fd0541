import { call } from '../interpreter/calls.js';
import {
  decide,
  identityOf,
  isNothing,
  iterate,
  memberShape,
  noteTest,
  useForIteration,
} from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { absent, getElement, learnKeys, noteLookup } from '../interpreter/members.js';
import type { Value } from '../interpreter/values.js';
import { Collection, ownersOf } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Method, Methods } from './methods.js';

function on(run: (collection: Collection, list: readonly Value[], m: Machine, receiver: Value) => Value): Method {
  return (m, receiver, list) => run(decide(m, receiver) as Collection, list, m, receiver);
}

function entryFor(
  m: Machine,
  receiver: Value,
  { entries }: Collection,
  key: Value,
): readonly [Value, Value] | undefined {
  if (!ownersOf(receiver) && key instanceof Input) {
    learnKeys(key, entries.keys());
    if (typeof entries.keys().next().value === 'string') decide(m, key, 'text');
  }
  noteTest(m, ownersOf(receiver) | ownersOf(key));
  noteLookup(receiver, key);
  if (receiver instanceof Input && typeof key === 'string') {
    const shape = receiver.option.kind === 'set' ? memberShape(receiver, 0) : receiver.shape;
    if (shape.isOpen && receiver.option.kind === 'set') shape.infer('text', shape.options !== undefined);
    shape.learn(shape.constants, key);
  }
  const entry = entries.get(identityOf(m, key));
  if (
    receiver instanceof Input &&
    receiver.option.kind === 'set' &&
    key instanceof Input &&
    key.owners &&
    key.owners !== receiver.owners
  )
    m.round.meetings?.push({
      shape: key.shape,
      kind: key.option.value === undefined ? 'identity' : 'equality',
      isTie: entry !== undefined,
      isDerived: false,
    });
  return entry;
}

function store(m: Machine, collection: Collection, key: Value, value: Value): Collection {
  m.willChange(collection.entries);
  m.sized({ length: collection.entries.set(identityOf(m, key), [key, value]).size });
  return collection;
}

export function collectionOf(m: Machine, kind: Collection['kind'], source: Value): Collection {
  const collection = new Collection(kind);
  if (isNothing(m, source, useForIteration(source))) return collection;
  for (const item of iterate(m, source)) {
    const [key, value] = kind === 'set' ? [item, item] : [getElement(m, item, 0, true), getElement(m, item, 1, true)];
    collection.entries.set(identityOf(m, key), [key, value]);
  }
  return collection;
}

export const COLLECTION_METHODS: Methods = new Map<string, Method>([
  ['has', on((collection, [key], m, receiver) => entryFor(m, receiver, collection, key) !== undefined)],
  [
    'get',
    on((collection, [key], m, receiver) => {
      const entry = entryFor(m, receiver, collection, key);
      return entry ? entry[1] : ownersOf(receiver) ? undefined : absent(key);
    }),
  ],
  ['add', on((collection, [key], m) => store(m, collection, key, key))],
  ['set', on((collection, [key, value], m) => store(m, collection, key, value))],
  [
    'delete',
    on(({ entries }, [key], m) => {
      m.willChange(entries);
      return entries.delete(identityOf(m, key));
    }),
  ],
  ['keys', on(({ entries }) => [...entries.values()].map(([key]) => key))],
  ['values', on(({ entries }) => [...entries.values()].map(([, value]) => value))],
  ['entries', on(({ entries }) => [...entries.values()].map((entry) => [...entry]))],
  [
    'isSubsetOf',
    on(({ entries }, [other], m) => [...entries.keys()].every((key) => collectionOf(m, 'set', other).entries.has(key))),
  ],
  [
    'forEach',
    (m, receiver, [callback, self], node) => {
      for (const [key, value] of [...(decide(m, receiver) as Collection).entries.values()])
        call(m, callback, self, [value, key], node);
      return undefined;
    },
  ],
]);
