import { createRequire } from 'node:module';
import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { ORDERING_HELPERS } from '../../src/knowledge/ordering-helpers.js';

const require = createRequire(import.meta.url);
const load = async (module: string) => (module === 'd3-array' ? import(module) : require(module));

/** Calls a helper in its library's style, on two keys. */
function call(module: string, name: string, source: string, helper, keys: unknown[]) {
  const key = (index: number) => keys[index];
  const selector = source === 'criteria' ? [key] : key;
  if (source === 'arguments') return helper(...keys);
  if (source === 'elements') return helper(keys);
  if (module === 'ramda') return name === 'sortBy' ? helper(key, [0, 1]) : helper(key)(0, 1);
  if (module === 'lodash/fp') return name === 'orderBy' ? helper(selector, 'asc', [0, 1]) : helper(selector, [0, 1]);
  return name === 'orderBy' ? helper([0, 1], selector, ['asc']) : helper([0, 1], selector);
}

describe.each(ORDERING_HELPERS)('%s: %s', (module, names, source) => {
  test.each(names.split(' '))('%s orders Decimals by their text', async (name) => {
    const helper = (await load(module))[name];
    const outcome = (keys: unknown[]) => String(call(module, name, source, helper, keys));
    const decimals = outcome([new Decimal(100), new Decimal(20)]);
    expect(decimals).toBe(outcome(['100', '20']));
    expect(decimals).not.toBe(outcome([100, 20]));
  });
});
