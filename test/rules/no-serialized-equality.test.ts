import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const BY_JSON = 'JSON.stringify(a) === JSON.stringify(b)';
const IMPORT = "import { equals } from 'equality-comparers';\n";
const comparing = (type, test) => `export const f = (a: ${type}, b: ${type}) => ${test};`;
const possible = (type, test) => ({ code: comparing(type, `«${test}»`), level: 'possible' as const });
const fixed = (type, test, repaired = 'equals(a, b)') => ({
  code: IMPORT + comparing(type, `«${test}»`),
  output: IMPORT + comparing(type, repaired),
});

testRule('no-serialized-equality', [
  asSuggestion({
    ...fixed('{ tags: Set<string> }', BY_JSON),
    message: 'JSON turns every Set into `{}`, so values that differ only in what `a.tags`',
  }),
  fixed('Map<string, number>[]', 'JSON.stringify(a) !== JSON.stringify(b)', '!equals(a, b)'),
  asSuggestion({ ...fixed('{ x: number }', 'String(a) === String(b)'), message: '[object Object]' }),
  asSuggestion(fixed('{ x: number }[]', 'a.join() === b.join()')),
  fixed('Set<number>', '`${a}` === `${b}`'),
  { code: comparing('number[]', "«a.join('') === b.join('')»"), message: '[1, 11] and [11, 1]' },
  {
    name: 'equals tells undefined from absent, so it is only suggested',
    code: comparing('{ rule?: RegExp }', `«${BY_JSON}»`),
  },
  {
    code: comparing('Set<string>', '{ const x = JSON.stringify(a), y = JSON.stringify(b); return «x === y»; }'),
    suggestions: [],
  },
  `const text = (value: unknown) => JSON.stringify(value); ${comparing('{ on?: Set<string> }', '«text(a) === text(b)»')}`,
  `class Pin { #code = 0; } ${comparing('Pin', `«${BY_JSON}»`)}`,

  { ...possible('Record<string, number>', BY_JSON), message: '{ a: 1, b: 2 } and { b: 2, a: 1 }' },
  possible('{ x: number; y: number }[]', BY_JSON),
  possible('unknown', BY_JSON),
  { level: 'possible', code: 'export const sameTags = (a: string[], b: string[]) => «a.join() === b.join()»;' },
  possible('number[][]', 'a.toString() === b.toString()'),
  possible('Date', 'String(a) === String(b)'),
  { filename: 'file.js', level: 'possible', code: `export const f = (a, b) => «${BY_JSON}»;` },

  comparing('string[]', BY_JSON),
  comparing('Date', BY_JSON),
  comparing('string[]', 'a.join() === b.join()'),
  comparing('number[]', 'a.join() === b.join()'),
  comparing('string', "[...a].sort().join('') === b.split('').sort().join('')"),
  comparing('Set<string>', 'JSON.stringify([...a].sort()) === JSON.stringify([...b].sort())'),
  comparing('{ x: number; y: number }', 'JSON.stringify({ x: a.x, y: a.y }) === JSON.stringify({ x: b.x, y: b.y })'),
  comparing('{ x: number; y: number }', "JSON.stringify(a, ['x', 'y']) === JSON.stringify(b, ['x', 'y'])"),
  comparing('{ tags: Set<string>; toJSON(): string[] }', BY_JSON),
  comparing('{ id: number; toString(): string }', 'a.toString() === b.toString()'),
  comparing(
    'Record<string, number>',
    '{ const before = JSON.stringify(a); a.n = b.n; return before === JSON.stringify(a); }',
  ),
  comparing('Record<string, number>', "JSON.stringify(a) === '{}' || JSON.stringify(b) === JSON.stringify({})"),
  { filename: 'file.js', code: 'export const f = (a, b) => a.toString() === b.toString();' },
  {
    code: 'export const f = (a: Set<string>, b: Set<string>) => «Object.is(JSON.stringify(a), JSON.stringify(b))»;',
    output:
      "import { equals } from 'equality-comparers';\n\nexport const f = (a: Set<string>, b: Set<string>) => equals(a, b);",
  },
  "let last = ''; export function f(tags: Set<string>) { const now = JSON.stringify(tags); if («now === last») return; last = now; }",
  {
    filename: 'file.js',
    code: 'const f = (a, b) => «JSON.stringify(a) === JSON.stringify(b)»; f({ tags: new Set([1]) }, { tags: new Set([2]) });',
  },
  "export const isEqual = (a: string[], b: string[]) => a.join('\\0') === b.join('\\0');",
  'const Pins = { toString: (pins: { n: number }[]) => pins.map(({ n }) => n).join() }; export const same = (a: { n: number }[], b: { n: number }[]) => Pins.toString(a) === Pins.toString(b);',
]);
