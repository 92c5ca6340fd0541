// Runs the installed libraries to check the rows on keys that are compared by reference.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIBRARY_ROWS } from '../../src/knowledge/library-table.js';
import { majorVersionOf } from '../../src/project/manifest.js';
import { moduleNamed } from '../../src/syntax/imports.js';

const require = createRequire(import.meta.url);
const exportOf = (library, name) =>
  name === 'default' ? (library.LRUCache ?? library) : name.split('.').reduce((owner, key) => owner?.[key], library);

/** Each export with a behaviour. A row may name some that only one of its libraries has. */
function exportsThat(behaviour, onlyOf = undefined) {
  return LIBRARY_ROWS.flatMap(([modules, names, facts]) =>
    facts[behaviour] === undefined
      ? []
      : modules
          .split(' ')
          .filter((module) => onlyOf === undefined || module === onlyOf)
          .flatMap((module) => names.split(' ').map((name) => ({ module, name, fact: facts[behaviour] }))),
  ).flatMap((row) => {
    const fn = exportOf(require(row.module), row.name);
    return fn ? { ...row, fn } : [];
  });
}

/** Calls a list function with its list where the table says that it goes. */
function apply({ module, fn }, list, ...others) {
  const place = LIBRARY_ROWS.find(([modules, , facts]) => modules === module && facts.takesList)?.[2].takesList;
  if (place === 'afterwards') return fn(...others)(list);
  if (place === 'last') return fn(...others.toReversed(), list);
  return fn(
    /\/(map|set)$/.test(module) ? (module.endsWith('map') ? new Map(list.entries()) : new Set(list)) : list,
    ...others,
  );
}

/** An equal copy of a key must give another result than the key itself. */
function expectByReference(run) {
  const key = [1];
  expect(run(key, [1])).not.toEqual(run(key, key));
}

describe('list functions', () => {
  it.each(exportsThat('searches'))('$module $name searches by reference', (row) => {
    const takesTwoLists = !/^uniq/.test(row.name);
    expectByReference((a, b) => {
      if (row.fact !== 'key') return apply(row, [a], row.fact === 'list' ? [b] : b);
      const select = (item) => item.key;
      return takesTwoLists
        ? apply(row, [{ key: a }], [{ key: b }], select)
        : apply(row, [{ key: a }, { key: b }], select);
    });
  });
  it.each(exportsThat('dedupes'))('$module $name drops repeats by reference', (row) =>
    expectByReference((a, b) => (row.fact === 'list' ? apply(row, [a, b]) : apply(row, [a], [b]))),
  );
  it.each(exportsThat('groupsByReference'))('$module $name groups by reference', (row) =>
    expectByReference((a, b) => apply(row, [0, 1], (index) => [a, b][index]).size),
  );
  it.each(exportsThat('groupsByText'))('$module $name groups by text', (row) =>
    expect(Object.keys(apply(row, [1, 2], (n) => ({ n })))).toEqual(['[object Object]']),
  );
  it.each(exportsThat('mapsList'))('$module $name maps', (row) => expect(apply(row, [1], (n) => [n])).toEqual([[1]]));
  it.each(exportsThat('keepsItems'))('$module $name keeps the very items', ({ fn, name }) => {
    const item = {};
    expect(fn([item], () => name !== 'reject')[0]).toBe(item);
  });
  it.each(exportsThat('composes'))('$module $name composes', ({ fn }) => {
    const steps = [(n) => n + 1, (n) => n * 2];
    const piped = (() => {
      try {
        return fn(...steps)(1);
      } catch {
        return fn(1, ...steps);
      }
    })();
    expect(piped).toBe(4);
  });
  it.each(exportsThat('continuesChain'))('$module $name continues a chain', ({ module, name }) => {
    const chain = require(module).chain([[1]]);
    expect(chain[name]().value()).toBeInstanceOf(Array);
  });
  it.each(exportsThat('memoizes'))('$module $name memoizes', ({ fn, fact }) => {
    const memoized = fn(() => ({}));
    expect(memoized([1]) === memoized([1])).toBe(fact.by === 'text');
  });
  it.each(['es-toolkit/array', 'es-toolkit/compat/uniq', 'es-toolkit/fp', 'lodash/fp/uniq', 'underscore/cjs/uniq.js'])(
    '%s is an entry point',
    (specifier) => {
      const { module, name } = moduleNamed(specifier);
      expect(require(specifier)).toBeDefined();
      expect(exportOf(require(module), name || 'uniq')).toBeTypeOf('function');
    },
  );
});

describe.each(exportsThat('keyedCache'))('$module $name', ({ module, fn: Cache, fact }) => {
  function create(options = {}) {
    const loaded = [];
    const load = (key) => loaded.push(key);
    const cache =
      module === 'dataloader'
        ? new Cache(async (keys) => keys.map(load), options)
        : new Cache({ max: 9, ttl: 1e6, fetchMethod: async (key) => load(key), memoMethod: load });
    return { cache, loaded };
  }
  async function loadsOf(options, ...steps) {
    const { cache, loaded } = create(options);
    for (const [method, ...given] of steps) await cache[method](...given);
    return loaded.length;
  }
  const key = [1];
  const [load] = fact.loads;

  it.each([...fact.loads, fact.loadsEach ?? []].flat())('%s loads an equal key again', async (method) => {
    const given = (each) => (method === fact.loadsEach ? [each] : each);
    expect(await loadsOf({}, [method, given(key)], [method, given(key)])).toBe(1);
    expect(await loadsOf({}, [method, given(key)], [method, given([1])])).toBe(2);
  });
  it.each(fact.stores)('%s stores by reference', async (method) => {
    expect(await loadsOf({}, [method, key, 1], [load, key])).toBe(0);
    expect(await loadsOf({}, [method, key, 1], [load, [1]])).toBe(1);
  });
  it.each(fact.looksUp)('%s looks up by reference', async (method) => {
    const outcome = async (sought) => {
      const { cache, loaded } = create();
      await cache[load](key);
      const isFound = !!cache[method](sought);
      await cache[load](key);
      return [isFound, loaded.length];
    };
    expect(await outcome([1])).not.toEqual(await outcome(key));
  });
  it.runIf(fact.options)('has options that change this', async () => {
    const entries = new Map();
    const byText = {
      get: (each) => entries.get(String(each)),
      set: (each, value) => entries.set(String(each), value),
      delete: (each) => entries.delete(String(each)),
      clear: () => entries.clear(),
    };
    for (const name of fact.options.rekey)
      expect(await loadsOf({ [name]: name === 'cacheMap' ? byText : String }, [load, [1]], [load, [1]])).toBe(1);
    expect(await loadsOf({ [fact.options.enable]: false }, [load, key], [load, key])).toBe(2);
  });
});

describe('Immutable', () => {
  const { Map } = require('immutable');
  it.each(exportsThat('forwardsToMethod'))('$name takes an array by reference', ({ fn }) =>
    expectByReference((a, b) =>
      JSON.stringify([fn(Map([[a, 1]]), b, () => 2)].map((each) => each?.size ?? typeof each + each)),
    ),
  );
  it.each(exportsThat('convertsPlain'))('$name makes a collection', ({ fn }) =>
    expect(fn({ a: 1 }).set(['a'], 2).size).toBe(2),
  );
});

describe.each([
  [3, 'effect'],
  [4, 'effect4'],
])('Effect %i', (major, installedAs) => {
  it.each(exportsThat('inVersion', 'effect'))('$name', async ({ name, fact }) => {
    const effect = await import(installedAs);
    const fn = exportOf(effect, name);
    const { hashes, findsPlainByReference = false } = fact[major] ?? {};
    if (hashes) return expect(fn([1]) === fn([1])).toBe(hashes === 'contents');
    const collections = effect[name.split('.')[0]];
    const outcome = (stored, sought) => {
      const collection = collections.make(name.includes('Map') ? [stored, 1] : stored);
      const result = fn(collection, sought);
      return name.endsWith('remove') ? collections.size(result) : JSON.stringify(result);
    };
    const key = [1];
    expect(outcome(key, [1]) !== outcome(key, key)).toBe(findsPlainByReference);
  });
});

it.each([
  ['^4.1.0', '3.2.0', 4],
  ['~3.9', undefined, 3],
  ['catalog:', '4.0.0-beta.1', 4],
  ['^3 || ^4', '3.2.0', 3],
  ['>=3', undefined, undefined],
])('takes the range %s with %s installed for version %s', (range, version, major) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'versions-'));
  const installed = path.join(folder, 'node_modules/some-library');
  fs.mkdirSync(installed, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ dependencies: { 'some-library': range } }));
  if (version) fs.writeFileSync(path.join(installed, 'package.json'), JSON.stringify({ version }));
  const found = majorVersionOf({ filename: path.join(folder, 'src/file.ts') }, 'some-library');
  fs.rmSync(folder, { recursive: true });
  expect(found).toBe(major);
});
