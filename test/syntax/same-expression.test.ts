import { expect, test } from 'vitest';
import { parse } from '../../src/project/parse.js';
import { expressionKey, isSameExpression } from '../../src/syntax/same-expression.js';
import { Source } from '../../src/syntax/source.js';

/** Whether the arguments of the two calls of `use` are the same. The test and the key must agree. */
function areSame(code: string): boolean {
  const source = new Source(parse('file.ts', code)!);
  const [first, second] = source.callsNamed('use').map((call) => call.arguments[0]!);
  const answer = isSameExpression(source, first!, second!);
  expect(expressionKey(source, first!) === expressionKey(source, second!)).toBe(answer);
  return answer;
}

test.each([
  ['a.b.c', 'a /* same */\n  .b.c'],
  ['a.b.c', '(a as A)!.b?.c'],
  ['a.b', "a['b']"],
  ["f('x', 16)", 'f<T>(`x`, 0x10,)'],
  ['{ a }', "{ 'a': a }"],
  ['list.map((a) => a.id)', 'list.map((b: B) => b.id)'],
])('%s is %s', (first, second) => {
  expect(areSame(`use(${first}); use(${second});`)).toBe(true);
});

test.each([
  ['a.b', 'a[b]'],
  ['a - b', 'b - a'],
  ['a < b', 'a <= b'],
  ['f(1)', "f('1')"],
  ['f(1)', 'f(1n)'],
  ['/a/', '/a/i'],
  ['a++', '++a'],
  ['this.#a', 'this.#b'],
  ['[[a], b]', '[[a, b]]'],
  ['`x${a}`', '`y${a}`'],
  ['(a, b) => a', '(a, b) => b'],
])('%s is not %s', (first, second) => {
  expect(areSame(`class C { #a; #b; m() { use(${first}); use(${second}); } }`)).toBe(false);
});

test('two variables of one name differ', () => {
  expect(areSame('(a) => use(a.id); (a) => use(a.id);')).toBe(false);
  expect(areSame('(a) => { use(a.id); () => use(a.id); }')).toBe(true);
});
