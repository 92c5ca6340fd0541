import fc from 'fast-check';
import { HELPERS, item } from './generators.js';

export const ITEMS = fc.sample(item, { seed: 1, numRuns: 45 });

// The tests run the generated functions for real, which the plugin never does.
export const compile = (body) => new Function('a', 'b', `${HELPERS}\n${body}`);

export function isBrokenOrder(compare) {
  const signs = ITEMS.map((a) => ITEMS.map((b) => Math.sign(compare(a, b) || 0)));
  return signs.some((row, i) =>
    row.some((ij, j) => ij + signs[j][i] !== 0 || (ij <= 0 && signs[j].some((jk, k) => jk <= 0 && row[k] > 0))),
  );
}

export function isBrokenEquality(equals) {
  const same = ITEMS.map((a) => ITEMS.map((b) => equals(a, b)));
  return same.some((row, i) =>
    row.some((ij, j) => ij !== same[j][i] || (ij && same[j].some((jk, k) => jk && !row[k]))),
  );
}
