import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';
import type { RuleCase } from '../support/rule-tests.js';

/** A case whose autofix swaps the native collection for the runtime's and changes nothing else. */
function swapped(code: string, more: Partial<RuleCase> = {}): RuleCase {
  const name = /new «?Set/.test(code) ? 'Set' : 'Map';
  const body = code.replace(/[«»]/g, '').replaceAll(`new ${name}`, `new Value${name}`);
  return { code, output: `import { Value${name} } from 'equality-comparers';\n\n${body}`, ...more };
}

/** A case whose suggestion also writes out the type that the collection had. */
function retyped(code: string, before: string, after: string, more: Partial<RuleCase> = {}): RuleCase {
  const { suggested, ...test } = asSuggestion(swapped(code, more));
  return { ...test, suggested: suggested.replace(before, after) };
}

const possible = (code: string, more: Partial<RuleCase> = {}): RuleCase => ({ code, level: 'possible', ...more });

const MONEY =
  'class Money { constructor(readonly cents: number) {} equals(o: Money) { return this.cents === o.cents; } }';

testRule('no-reference-key', [
  swapped('const seen = new Set<[number, number]>(); export const f = (x: number) => seen.has(«[x, 1]»);', {
    message: '`[x, 1]` makes a new array, and a Set matches only',
  }),
  swapped('const m = new Map<Date, string>(); export const f = (t: number) => m.get(«new Date(t)»);'),
  swapped('const m = new Map(); export const f = (x: number) => m.delete(«{ x }»);'),
  swapped('const s = new Set<Buffer>(); export const f = (t: string) => s.has(«Buffer.from(t)»);'),
  swapped("const s = new Set<string[]>(); export const f = (t: string) => s.has(«t.split('/')»);"),
  swapped('const s = new Set<number[]>(); export const f = (a: number[]) => s.has(«[...a].sort()»);'),
  swapped(`export {}; ${MONEY} const m = new Map<Money, string>(); m.get(«new Money(1)»);`),
  swapped(
    `const m = new Map<number[], number>();
     export function f(x: number) { const key = [x, x]; if (!m.has(«key»)) m.set(key, 1); }`,
  ),
  swapped(
    `const m = new Map<number[], number>(); const keyOf = (x: number) => [x, x];
     export function f(x: number) { if (m.has(«keyOf(x)»)) return m.get(keyOf(x)); }`,
  ),
  swapped(
    `const s = new Set<number[]>(); const inside = (p: number[]) => p[0] > 0;
     export function f(x: number) { const p = [x, x]; return inside(p) && s.has(«p»); }`,
  ),
  {
    code: 'export class Grid { #cells = new Map<number[], string>(); x = 0; get key() { return [this.x, 0]; } read() { return this.#cells.get(«this.key»); } }',
    output:
      "import { ValueMap } from 'equality-comparers';\n\n" +
      'export class Grid { #cells: Map<number[], string> = new ValueMap(); x = 0; get key() { return [this.x, 0]; } read() { return this.#cells.get(this.key); } }',
  },
  asSuggestion(
    swapped(
      `const s = new Set<number[]>(); const around = (x: number) => [[x - 1], [x + 1]];
     export function f(x: number) { for (const next of around(x)) if (!s.has(«next»)) s.add(next); }`,
    ),
  ),
  asSuggestion(
    swapped('function f(m: Map<number[], string>) { return m.get(«[1, 2]»); } export const v = f(new Map());'),
  ),
  retyped(
    'const state = { seen: new Set<number[]>() }; const { seen } = state; export const v = seen.has(«[1]»);',
    '() }',
    '() as Set<number[]> }',
  ),
  retyped(
    'export const s = new Set<number[]>(); function f(p: number[]) { return s.has(«p»); } f([1]); f([2]);',
    ' = new ValueSet<number[]>',
    ': Set<number[]> = new ValueSet',
  ),
  asSuggestion(
    swapped(
      'export class A { constructor() { this.m = new Map(); } clear() { this.m = new Map(); } f() { return this.m.get(«[1, 2]»); } }',
      { filename: 'file.js' },
    ),
  ),
  swapped('const walls = new Set([[0, 1], [1, 1]]); export const f = (cell: number[]) => walls.has(«cell»);', {
    message: 'Each key of the Set is a new array that nothing else holds',
  }),
  asSuggestion(
    swapped('export const f = (times: number[]) => [...new «Set»(times.map((time) => new Date(time)))];', {
      message: 'No duplicates are merged',
    }),
  ),
  asSuggestion(
    swapped(
      'export function f(xs: number[]) { const s = new «Set»(); for (const x of xs) s.add([x, 0]); return s.size; }',
    ),
  ),
  asSuggestion(swapped('export const f = (xs: number[]) => [...new «Map»(xs.map((x) => [[x, 1], x])).values()];')),
  {
    name: 'a tuple of objects keeps their identity',
    code: 'const m = new Map<object[], number>(); export const f = (a: { id: 1 }) => m.get(«[a, a]»);',
    output:
      "import { ValueMap, sequenceOf, identity } from 'equality-comparers';\n\n" +
      'const m = new ValueMap<object[], number>(undefined, sequenceOf(identity)); export const f = (a: { id: 1 }) => m.get([a, a]);',
  },
  {
    code: "import { uniq } from 'lodash';\nexport const f = (xs: number[]) => «uniq»(xs.map((x) => [x]));",
    output:
      "import { uniq } from 'lodash';\nimport { distinct } from 'equality-comparers';\nexport const f = (xs: number[]) => distinct(xs.map((x) => [x]));",
  },

  // Wrong for certain, with no one evident repair.
  'const m = new WeakMap<object, number>(); export const f = (x: number) => m.get(«[x]»);',
  'export const f = (m: WeakSet<object>) => m.has(«{ x: 1 }»);',
  'const s = new Set<unknown>(); export const f = (node: object) => s.add(node).has(«[1]»);',
  'const s = new Set<number[]>(); export function f(p: number[]) { s.add(p); p[0]++; return s.has(«[1]»); }',
  'const s = new Set<() => void>(); function run() {} export const f = () => s.delete(«run.bind(null)»);',
  'class P { constructor(readonly x: number) {} } const s = new Set<P>(); export const f = () => s.has(«new P(1)»);',
  "import _ from 'lodash'; const g = _.memoize((p: number[], n: number) => p[n]); export const f = () => g(«[1]», 0);",
  "import memoize from 'lodash/memoize'; export const g = memoize((a: number, b: number) => a + b, (a, b) => «[a, b]»);",

  possible('export const m = new «Map»<[number, number], string>();'),
  possible('export const m: Map<Date, string> = new «Map»(); m.size;'),
  possible('export const f = (days: Date[]) => new «Set»(days);'),
  possible(`${MONEY} export const m = new «Map»<Money, string>();`, { message: 'each Money by reference' }),
  possible('export const f = (m: ReadonlyMap<number[], string>) => m.get(«[1, 2]»);', { message: 'a ValueMap' }),
  possible("import _ from 'lodash'; export const g = «_.memoize»((day: Date) => day.getDay());"),
  possible("import { Money } from './money.js'; export const m = new «Set»<Money>();", {
    types: 'with',
    files: { 'money.ts': `export ${MONEY}` },
  }),

  // The receiver compares by value, or is not known.
  "import { ValueMap } from 'equality-comparers'; export const m: Map<number[], string> = new ValueMap(); m.get([1]);",
  "import { ValueSet } from 'equality-comparers'; const f = (s: Set<number[]>) => s.has([1]); f(new ValueSet());",
  'class Keyed extends Map<number[], string> {} const m: Map<number[], string> = new Keyed(); m.get([1]);',
  "import { List, Map } from 'immutable'; export const f = () => Map().has(List([1]));",
  'class Map { get(key: number[]) { return key; } } new Map().get([1]);',
  'export const f = (cache: any) => cache.get([1, 2]);',
  // The very object may be there.
  'const m = new Map<object, number>(); export function f() { const k = {}; m.set(k, 1); return m.get(k); }',
  'const s = new Set<object>(); export function f() { const k = {}; for (;;) { if (s.has(k)) return; s.add(k); } }',
  'const s = new Set<object>(); export function f() { const k = {}; const stop = () => s.delete(k); s.add(k); return stop; }',
  'const s = new Set<object>(); const put = (k: object) => s.add(k); export function f() { const k = {}; put(k); return s.has(k); }',
  'const s = new Set<object>(); class N { constructor() { s.add(this); } } export const f = () => s.has(new N());',
  'const ONE = {}; const one = () => ONE; export const s = new Set<object>([one()]); s.has(one());',
  'const s = new Set<object>(); function visit(n: any) { if (s.has(n)) return; s.add(n); visit(n.next); } visit({});',
  'const s = new Set([{ a: 1 }]); export function f() { for (const item of s) s.delete(item); }',
  'const all = [{ a: 1 }, { a: 2 }]; const s = new Set(all); export const f = (i: number) => s.has(all[i]);',
  'export const s = new Set<string>(); export const f = (t: string) => s.has(t.slice(1));',
  // A Set as a plain container, and identity that is meant.
  'export const f = (ids: number[]) => new Set(ids.map((id) => ({ id })));',
  'const shared = { a: 1 }; export const f = (ids: number[]) => [...new Set(ids.map(() => shared))];',
  'export function f(ids: number[]) { const todo = new Set(); for (const id of ids) todo.add({ id }); if (todo.size) for (const job of todo) console.log(job); }',
  { filename: 'file.js', code: 'export function f() { let all = [1]; all = new Set(all); return new Set(all); }' },
  'export const cache = new WeakMap<number[], string>();',
  'class Unit { static readonly M = new Unit(); n = 1; equals(o: Unit) { return this.n === o.n; } } export const m = new Map<Unit, string>();',
  "import _ from 'lodash'; const g = _.memoize((p: number[]) => p[0], (p) => p.join()); export const f = () => g([1]);",
  'declare const expect: any; const s = new Set(); expect(s.has({})).toBe(false);',
  "import { distinct, of } from 'rxjs'; of({ x: 1, y: 2 }).pipe(«distinct»(({ x, y }) => [x, y]));",
  "import { distinctUntilChanged, map, of } from 'rxjs'; of(1).pipe(map((n) => ({ n })), «distinctUntilChanged»());",
  "import { distinctUntilChanged, map, of } from 'rxjs'; of(1).pipe(map((n) => ({ n })), distinctUntilChanged((a, b) => a.n === b.n));",
  "import { Map } from 'immutable'; export const f = (board: Map<number[], string>, row: number) => board.get(«[row, 0]»);",
  "import { Set } from 'immutable'; export const f = (rows: number[]) => «Set»(rows.map((row) => [row, 0])).size;",
  "import { Map } from 'immutable'; export const f = (rota: Map<Date, string>) => rota.get(new Date(0));",
  {
    code: "import { List } from 'immutable'; export const seen = new Set(); export const f = (row: number) => seen.has(«List([row, 0])»);",
    suggested:
      "import { List } from 'immutable';\nimport { ValueSet } from 'equality-comparers'; export const seen: Set<unknown> = new ValueSet(); export const f = (row: number) => seen.has(List([row, 0]));",
    types: 'with',
  },
  {
    code: 'export const cache = new Map(); export const f = (...parts: string[]) => cache.get(«parts»);',
    suggested:
      "import { ValueMap } from 'equality-comparers';\n\nexport const cache: Map<any, any> = new ValueMap(); export const f = (...parts: string[]) => cache.get(parts);",
  },
  {
    code: 'export const cache = new Map(); export const f = (text: string) => cache.get(«new TextEncoder().encode(text)»);',
    suggested:
      "import { ValueMap } from 'equality-comparers';\n\nexport const cache: Map<any, any> = new ValueMap(); export const f = (text: string) => cache.get(new TextEncoder().encode(text));",
    types: 'with',
  },
  {
    code: 'export const f = (times: number[]) => times.reduce((days, time) => { const day = new Date(time); return days.set(day, (days.get(«day») ?? 0) + 1); }, new Map());',
    suggested:
      "import { ValueMap } from 'equality-comparers';\n\nexport const f = (times: number[]) => times.reduce((days, time) => { const day = new Date(time); return days.set(day, (days.get(day) ?? 0) + 1); }, new ValueMap());",
  },
  {
    code: 'export function pages(paths: string[]) { const files = new «Set»(); for (const path of paths) files.add({ path }); return [...files]; }',
    level: 'possible',
    message: 'If it only gathers them',
  },
  retyped(
    'export function pages(paths: string[]) { const unique = new «Set»(); for (const path of paths) unique.add({ path }); return [...unique]; }',
    'unique =',
    'unique: Set<unknown> =',
  ),
  asSuggestion(
    swapped(
      'export function count(paths: string[]) { const files = new «Set»(); for (const path of paths) files.add({ path }); return files.size; }',
    ),
  ),
]);

// Constants that differ from each other are no duplicates, so the Set has nothing to merge.
testRule('no-reference-key', [
  'export const patterns = [...new Set([/^a/, /^b/])];',
  'const steps = new Set([[0, 1]]); steps.add([1, 0]); export const all = [...steps];',
  'export const patterns = [...new «Set»([/^a/, /^a/])];',
  'export const steps = [...new «Set»([[0, 1], [0, 1]])];',
  'const steps = new «Set»(); for (let i = 0; i < 3; i++) steps.add([1, 0]); export const all = [...steps];',
]);
