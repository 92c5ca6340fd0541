import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const sorted = (type, call) => `export const f = (list: ${type}) => list.${call};`;
const fixed = (type, comparator) => ({ code: sorted(type, '«sort()»'), output: sorted(type, `sort(${comparator})`) });

testRule('no-default-sort', [
  { ...fixed('number[]', '(a, b) => a - b'), message: '10 comes before 9' },
  fixed('bigint[]', '(a, b) => (a < b ? -1 : a > b ? 1 : 0)'),
  { ...fixed('Date[]', '(a, b) => a.getTime() - b.getTime()'), message: 'weekday' },
  fixed('{ n: number; compareTo(other: unknown): number }[]', '(a, b) => a.compareTo(b)'),
  {
    code: sorted('readonly number[]', '«toSorted(undefined)»'),
    output: sorted('readonly number[]', 'toSorted((a, b) => a - b)'),
  },
  {
    code: sorted('{ age: number; name: string }[]', '«sort()»'),
    message: '[object Object]',
    suggestions: [
      sorted('{ age: number; name: string }[]', 'sort((a, b) => a.age - b.age)'),
      sorted('{ age: number; name: string }[]', 'sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0))'),
    ],
  },
  { code: 'export const f = (byYear: Map<number, string>) => [...byYear.entries()].«sort()»;', message: '[10, …]' },
  asSuggestion({
    ...fixed('{ toString(): string; compareTo(other: unknown): number }[]', '(a, b) => a.compareTo(b)'),
    message: 'never calls',
  }),
  sorted('(number | undefined)[]', '«sort()»'),
  {
    filename: 'file.js',
    code: "export const f = (text) => text.split(',').map(Number).«sort()».join(', ');",
    suggested: "export const f = (text) => text.split(',').map(Number).sort((a, b) => a - b).join(', ');",
  },
  {
    code: 'export class Log { #times: number[] = []; get first() { this.#times.«sort()»; return this.#times[0]; } }',
    output:
      'export class Log { #times: number[] = []; get first() { this.#times.sort((a, b) => a - b); return this.#times[0]; } }',
  },
  {
    types: 'with',
    files: { 'data.ts': 'export const sizes = [8, 10];' },
    code: "import { sizes } from './data'; sizes.«sort()»;",
    output: "import { sizes } from './data'; sizes.sort((a, b) => a - b);",
  },

  sorted('string[]', 'sort()'),
  sorted('Float64Array', 'sort()'),
  sorted('(1 | 2 | 3)[]', 'sort()'),
  sorted('[string, number][]', 'sort()'),
  sorted('{ n: number; toString(): string }[]', 'sort()'),
  sorted('Error[]', 'sort()'),
  sorted('{ sort(): void }', 'sort()'),
  { filename: 'file.js', code: 'export const f = (list) => list.sort();' },
  'export const f = (flag: boolean) => { const kinds = [2]; if (flag) kinds.push(0); return kinds.sort(); };',
  "import { List } from 'immutable'; List([12, 9]).sort();",

  // Any fixed order will do
  sorted('number[]', "sort().join(',')"),
  'export function group(given: number[]) { const ids = [...given].sort(); return { ids, key: ids.join() }; }',
  'export function add(groups: Map<string, number[]>, ids: number[]) { ids.sort(); groups.set(ids.join(), ids); }',
  ...['{ ids, text: ids.join() }', '{ least: ids[0], key: ids.join() }'].map((result) => ({
    code: `export function group(ids: number[]) { ids.«sort()»; return ${result}; }`,
    output: `export function group(ids: number[]) { ids.sort((a, b) => a - b); return ${result}; }`,
  })),
  'export const f = (ids: number[]) => JSON.stringify({ ids: [...ids].sort() });',
  'export const f = (a: number[], b: number[]) => { const x = [...a].sort(), y = [...b].sort(); return x.length === y.length && x.every((v, i) => v === y[i]); };',
  'export const f = (seen: Set<string>, a: number, b: number) => { const [low, high] = [a, b].sort(); seen.add(`${low}-${high}`); };',
  'export const f = (seen: Set<string>, ids: number[]) => { const [low, high] = ids.sort(); seen.add(String(low) + String(high)); };',
  'export const f = (a: number[], b: number[]) => String(a.sort()) === String(b.sort());',
  ...['String(least)', 'least.toString()', 'JSON.stringify(least)'].map((text) => ({
    code: `export function show(ids: number[]) { const [least] = ids.«sort()»; return ${text}; }`,
    output: `export function show(ids: number[]) { const [least] = ids.sort((a, b) => a - b); return ${text}; }`,
  })),
  'declare const expect: any; export const f = (ids: number[]) => expect(ids.sort()).toEqual([1, 2]);',
  {
    filename: 'file.js',
    code: 'export const f = (times) => [...times].«sort()»[0]; f([9, 10]);',
    suggestions: ['export const f = (times) => [...times].sort((a, b) => a - b)[0]; f([9, 10]);'],
  },
  {
    filename: 'file.js',
    code: 'export const f = (albums) => albums.map((album) => album.tracks).«sort()»; f([{ tracks: 9 }]);',
  },
  {
    filename: 'file.js',
    code: 'export function f(texts) { const pages = new Set(); for (const text of texts) pages.add(Number(text)); return [...pages].«sort()»; }',
  },
  {
    filename: 'file.js',
    code: 'function f(times) { const sorted = times.slice().sort(); return sorted[1] - sorted[0]; } f(new Float64Array(2));',
  },
  'export const others = (axis: number) => [(axis + 1) % 3, (axis + 2) % 3].sort();',
  'export function kinds(given?: number) { const all: number[] = []; if (given) all.push(given); else all.push(0, 1, 2); return all.sort(); }',
  'export const print = (groups: number[][]) => JSON.stringify(groups.map((group) => group.toSorted()));',
  'export const query = (ids?: number[]) => ({ queryKey: ["rows", { filter: { ids: ids && [...ids].sort() } }] });',
  'export const isPicked = (picks: { has(atoms: number[]): boolean }, atoms: number[]) => picks.has(atoms.slice().sort());',
  'export function has(marks: number[], at: number) { const sorted = marks.toSorted(); return sorted.includes(at); }',
  ...[
    'export const f = (weekdays: number[]) => weekdays.«sort()»;',

    'export const f = (years: Set<number>) => Array.from(years).«sort()».reverse();',
    'export const f = (dates: Date[]) => dates.map((date) => date.getTime()).«sort()»;',
    'export function f(visits: number[]) { const old = visits.«sort()».slice(5); return old.map((time) => new Date(time)); }',
  ].map((code) => ({ code, level: 'possible', output: code.replace('«sort()»', 'sort((a, b) => a - b)') })),
  {
    code: "export function label(picked: string[]) { const days = picked.map(Number).«sort()»; return days[0] === 0 ? 'Weekends' : days; }",
    level: 'possible',
  },
  {
    code: 'export const f = (days: number[]) => days.«sort()»;',
    output: 'export const f = (days: number[]) => days.sort((a, b) => a - b);',
  },
  {
    code: 'export function f(days: number[]) { /* weekday */ return days.«sort()»[0]; }',
    output: 'export function f(days: number[]) { /* weekday */ return days.sort((a, b) => a - b)[0]; }',
  },
  {
    code: 'export const monkey = (sizes: number[]) => sizes.«sort()»;',
    output: 'export const monkey = (sizes: number[]) => sizes.sort((a, b) => a - b);',
  },
]);
