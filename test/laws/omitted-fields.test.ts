import { describe, expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';

const TESTS = [
  'a.# === b.#',
  'a.#.toLowerCase() === b.#.toLowerCase()',
  'a.#.getTime() === b.#.getTime()',
  'a.#?.inner === b.#?.inner',
  'a.#.length === b.#.length && a.#.every((item, at) => item === b.#[at])',
];
const PAIRS = TESTS.flatMap((first) =>
  TESTS.map((second) => [first.replaceAll('#', 'x'), second.replaceAll('#', 'y')]),
);

describe('the witness of a field that is left out', () => {
  it.each(PAIRS)('differs in it and is called equal: %s, %s', (first, second) => {
    const same = `(a, b) => ${first} && ${second}`;
    const code = `const same = ${same}; export const keep = (old, next) => { if (!same(old, next)) send(next.z); };`;
    const [{ message }] = lint(code, { rule: 'complete-equals', level: 'possible', filename: 'file.js' });
    const [, a, b] = /between a = (.*) and b = (.*), so /.exec(message);
    const run = new Function(`const a = ${a}, b = ${b}; return [(${same})(a, b), a.z === b.z];`);
    expect(run()).toEqual([true, false]);
  });
});
