import { expect, it } from 'vitest';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

const BOUNDS = `export function lowerBound(list, value, compare) {
  let low = 0, high = list.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (compare(list[middle], value) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}`;

it.each([
  ['(a, b) => b - a', ['equality/consistent-order']],
  ['(a, b) => a - b', []],
])('reads an imported binary search of a list that is sorted by %s', (order, rules) => {
  const code = `import { lowerBound } from './bounds.js';
    export const at = (ns: number[]) => lowerBound(ns.toSorted(${order}), 1, (a, b) => a - b);`;
  const project = temporaryProject({ 'main.ts': code, 'bounds.ts': BOUNDS });
  const messages = lintIn(project);
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
