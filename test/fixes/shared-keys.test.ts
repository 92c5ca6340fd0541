import { expect, test } from 'vitest';
import { fix, lint } from '../support/rule-tests.js';

const options = { rule: 'no-ambiguous-key' };
const adding = (count: number, key: string) =>
  `const seen = new Set<string>();\nexport function mark(x: number, y: number) {\n${`  seen.add(${key});\n`.repeat(count)}}`;

test('only the first findings of a large container carry its repair, which respells every key', () => {
  const code = adding(100, '`${x}${y}`');
  const hasFix = lint(code, options).map((message) => message.fix !== undefined);
  expect(hasFix).toEqual(Array.from({ length: 100 }, (_, index) => index < 25));
  expect(fix(code, options)).toBe(adding(100, '`${x},${y}`'));
});
