import { testRepairs } from '../support/repairs.js';

/** A program that stores one value and must find that one, but not the other. */
const telling = (parameters, key, stored, other) => `
  const seen = new Set<string>();
  const add = (${parameters}) => seen.add(${key}).size;
  const has = (${parameters}) => seen.has(${key});
  export const holds = () => add(${stored}) === 1 && has(${stored}) && !has(${other});`;

testRepairs('no-ambiguous-key', [
  { name: 'numbers in a template', code: telling('x: number, y: number', '`${x}${y}`', '1, 11', '11, 1') },
  { name: 'numbers in a sum', code: telling('x: number, y: number', "'$`' + x + y", '1, 11', '11, 1') },
  { name: 'a list of numbers', code: telling('ids: number[]', "ids.join('')", '[1, 11]', '[11, 1]') },
  {
    name: 'text',
    level: 'possible',
    code: telling('a: string, b: string', 'a + b', "'a', 'bc'", "'ab', 'c'"),
    suggestion: 0,
  },
  {
    name: 'glued entries',
    level: 'possible',
    code: telling(
      'pairs: [string, string][]',
      "pairs.map(([k, v]) => k + v).join('')",
      "[['a', 'bc']]",
      "[['ab', 'c']]",
    ),
    suggestion: 0,
  },
  { name: 'an object', code: telling('at: { x: number }', '`${at}`', '{ x: 1 }', '{ x: 2 }'), suggestion: 0 },
  {
    name: 'a Set in JSON',
    code: telling('tags: Set<string>', 'JSON.stringify([1, tags])', "new Set(['a'])", "new Set(['b'])"),
    suggestion: 0,
  },
  {
    name: 'an order that ties different strings',
    level: 'possible',
    code: `const key = (tags: string[]) => tags.toSorted((a, b) => a.localeCompare(b)).join('|');
      export const holds = () => new Set([key(['\\u00e9', 'e\\u0301'])]).has(key(['e\\u0301', '\\u00e9']));`,
    suggestion: 0,
  },
]);

testRepairs('no-float-lookup', [
  { name: 'NaN', code: 'export const holds = () => [1, NaN].indexOf(NaN) === 1;' },
  { name: 'the last NaN', code: 'export const holds = () => [NaN, NaN].lastIndexOf(NaN) === 1;', suggestion: 0 },
  {
    name: 'a sum',
    level: 'possible',
    code: 'const next = (x: number) => new Set([0.3]).has(x + 0.1); export const holds = () => next(0.2);',
    suggestion: 0,
  },
  {
    name: 'a running total',
    level: 'possible',
    code: 'export function holds() { let x = 0.2; x += 0.1; return new Set([0.3]).has(x); }',
    suggestion: 0,
  },
]);

testRepairs('no-serialized-equality', [
  {
    name: 'JSON that drops a Set',
    suggestion: 0,
    code: `const differ = (a: { tags: Set<string> }, b: { tags: Set<string> }) => JSON.stringify(a) !== JSON.stringify(b);
      export const holds = () => differ({ tags: new Set(['a']) }, { tags: new Set(['b']) });`,
  },
  {
    name: 'key order',
    level: 'possible',
    code: `const match = (a: object, b: object) => JSON.stringify(a) === JSON.stringify(b);
      export const holds = () => match({ x: 1, y: 2 }, { y: 2, x: 1 });`,
    suggestion: 'equals',
  },
]);
