import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { SORT_ROWS } from '../../src/knowledge/sort-rows.js';

const require = createRequire(import.meta.url);
const load = async (module: string) => (module === 'd3-array' ? import(module) : require(module));

const rows = SORT_ROWS.flatMap(([modules, names, behaviours]) =>
  modules.split(' ').flatMap((module) => names.split(' ').map((name) => ({ module, name, ...behaviours }))),
).filter(({ module }) => !module.startsWith('preact'));

function sorted(module: string, name: string, sort, list: number[]) {
  const key = (value: number) => value;
  const compare = (a: number, b: number) => a - b;
  if (module === 'ramda') return sort({ sort: compare, sortBy: key, sortWith: [compare] }[name], list);
  if (module === 'lodash/fp') return name === 'orderBy' ? sort(key, 'asc', list) : sort(key, list);
  return module === 'es-toolkit' ? sort(list, [key], ['asc']) : sort(list, key);
}

describe.each(rows)('$module: $name', ({ module, name, sortsCopy, listsProperties, parsesVersion }) => {
  test('does what its row says', async () => {
    const exported = (await load(module))[name];
    expect(exported).toBeTypeOf('function');
    if (sortsCopy) expect(sorted(module, name, exported, Object.freeze([2, 1]) as number[])).toEqual([1, 2]);
    if (listsProperties) expect(exported({ 7: 'a' })).toEqual(Object[listsProperties]({ 7: 'a' }));
    if (parsesVersion)
      expect(name === 'SemVer' ? new exported('1.2.3') : exported('1.2.3')).toMatchObject({
        major: 1,
        minor: 2,
        patch: 3,
      });
  });
});
