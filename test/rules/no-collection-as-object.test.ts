import { testRule } from '../support/rule-tests.js';

const ts = (body) =>
  `export function f(map: Map<string, number>, set: Set<string>, names: string[], key: string, n: number) { ${body} }`;
const mended = (before, after) => ({ code: ts(before), suggestions: [ts(after)] });
const js = (code, more = {}) => ({ filename: 'file.js', code, ...more });
const likely = { level: 'likely' as const };
const possible = { level: 'possible' as const };

testRule('no-collection-as-object', [
  {
    ...mended('return «map[key]» + 1;', 'return map.get(key)! + 1;'),
    message: '`map` is a Map, so this reads a property',
  },
  { code: 'export const f = (table: Map<string, number> & Record<string, number>, key: string) => table[key];' },
  js('export function keep(list, seen = new Set()) { seen.add(1); if (seen.replace) seen.replace(list); }'),
  js('export const set = new Set(); for (const name of names) if (!set[name]) set[name] = function () {};'),
  mended('return «map?.[key]» ?? 0;', 'return map?.get(key) ?? 0;'),
  mended('«map[key]» = n;', 'map.set(key, n);'),
  mended('«map[key]» += n - 1;', 'map.set(key, map.get(key)! + (n - 1));'),
  mended('«map[key]»++;', 'map.set(key, map.get(key)! + 1);'),
  mended('delete «map[key]»;', 'map.delete(key);'),
  mended('names.forEach((name) => («set[name]» = true));', 'names.forEach((name) => (set.add(name)));'),
  mended('if (!«set[key]») return;', 'if (!set.has(key)) return;'),
  mended('return «set[0]»;', 'return [...set][0];'),
  mended('return «Object.keys(map)».length;', 'return [...map.keys()].length;'),
  mended('return «Object.values(set)»;', 'return [...set.values()];'),
  mended('return «Object.entries(map)»;', 'return [...map.entries()];'),
  mended('return { ...«map», n };', 'return { ...Object.fromEntries(map), n };'),
  mended('return Object.assign({}, «map»);', 'return Object.assign({}, Object.fromEntries(map));'),
  mended('for (const k in «map») n += map[k];', 'for (const k of map.keys()) n += map.get(k)!;'),
  mended('for (const k in «set») names.push(k);', 'for (const k of set) names.push(k);'),
  mended('return «set.length» > 0;', 'return set.size > 0;'),
  mended('«set.length» = 0;', 'set.clear();'),
  mended('return !(«key in set»);', 'return !(set.has(key));'),
  mended('return «map.hasOwnProperty(key)»;', 'return map.has(key);'),
  mended('return «Object.hasOwn(map, key)»;', 'return map.has(key);'),
  mended('return «Object.prototype.hasOwnProperty.call(map, key)»;', 'return map.has(key);'),
  { code: ts('return «map[/* the name */ key]»;'), suggestions: [] },
  { code: ts('Object.assign(«map», { a: 1 });'), ...likely, suggestions: [] },
  { code: ts('return «map[key]»();'), ...possible },
  { code: 'export const f = (seen: WeakMap<object, number>) => «Object.keys(seen)»;', suggestions: [] },
  {
    code: 'export const f = (map?: ReadonlyMap<string, number>) => ({ ...«map» });',
    suggested: 'export const f = (map?: ReadonlyMap<string, number>) => ({ ...Object.fromEntries(map ?? []) });',
  },
  'export class Lobby { private players = new Map<string, number>(); names() { return «Object.keys(this.players)»; } }',
  'interface State { open: Set<string> } export const f = ({ open }: State, id: string) => «id in open»;',
  js('class A { constructor() { this.jobs = new Map(); } count() { return «this.jobs.length»; } }'),
  js('export const count = (list) => «new Set(list).length»;'),
  js('const count = (table) => «Object.keys(table)».length; count(new Map([[1, 2]]));'),
  js('/** @param {Map<string, number>} table */ export const f = (table, k) => «table[k]»;', likely),
  js('class A { t = new Set(); load(rows) { this.t = rows.map(String); } get(i) { return this.t[i]; } }'),
  {
    code: 'export class Form { labels = «new Map<string, string>()»; name(k: string) { this.labels[k] = k; } }',
    ...likely,
    suggestions: [],
  },
  "export const f = (items: object[]) => ['then' in items, 'total' in items];",
  js("const prices = new Map([['tea', 1]]); export const tea = «prices.tea»;", likely),
  js("const prices = new Map([['tea', 1]]); export const «{ tea }» = prices;", likely),

  // However far a name stands from its class
  `export const f = (table:${' '.repeat(200)}Map<string, number>, k: string) => «table[k]»;`,
  {
    needsOneFile: true,
    code: `type Table = Map<string, number>;${' '.repeat(200)}export const f = (table: Table, k: string) => «table[k]»;`,
  },
  'export class A { #jobs = new Map<string, number>(); get(k: string) { return «this.#jobs[k]»; } }',
  js(`/** @returns {Set<string>} ${'and so on '.repeat(20)} */ function load() { return read(); } «load().length»;`, {
    needsOneFile: true,
  }),

  // Other collections
  js("export function f(t) { const h = new Headers(); «h.Authorization» = t; return fetch('/', { headers: h }); }", {
    suggested:
      "export function f(t) { const h = new Headers(); h.set('Authorization', t); return fetch('/', { headers: h }); }",
  }),
  js("export async function f(url) { const response = await fetch(url); return «response.headers['etag']»; }"),
  js("export const f = (text) => «new URL(text).searchParams['page']»;"),
  js('export const f = (form) => ({ ...«new FormData(form)» });'),
  "import { ValueMap } from 'equality-comparers'; const m = new ValueMap<number[], number>(); «Object.keys(m)»;",
  "import type { SortedSet } from 'equality-comparers'; export const f = (s: SortedSet<string>, k: string) => «k in s»;",
  {
    code: "import { users } from './users'; export const f = (id: string) => «users[id]»;",
    types: 'with',
    files: { 'users.ts': 'export const users = new Map<string, number>();' },
  },
  {
    code: "import type { Shop } from './shop'; export const f = (shop: Shop) => «Object.values(shop.stock)»;",
    types: 'with',
    files: { 'shop.ts': 'export interface Shop { stock: Map<string, number> }' },
  },

  // Uses that depend on each other
  js('const m = new Map(); export const add = (k) => { «m[k]» = («m[k]» ?? 0) + 1; return m.size; };', {
    suggestions: ['const m = new Map(); export const add = (k) => { m.set(k, (m.get(k) ?? 0) + 1); return m.size; };'],
  }),
  js('const m = new Map(); export const add = (k) => [(«m[k]» ??= []), «m[k]», m.size];', { suggestions: [] }),
  js('const m = «new Map()»; export const put = (k) => { m[k] = 1; }; export const has = (k) => k in m;', {
    ...likely,
    suggestions: [
      'const m = new Map(); export const put = (k) => { m.set(k, 1); }; export const has = (k) => m.has(k);',
      'const m = Object.create(null); export const put = (k) => { m[k] = 1; }; export const has = (k) => k in m;',
    ],
  }),
  js('export const m = «new Map()»; export const put = (k) => { m[k] = m[k] + 1; };', { ...likely, suggestions: [] }),

  ts("return [map[Symbol.iterator], map['size'], 'size' in map, Symbol.iterator in set, map.constructor];"),
  ts("set[n > 0 ? 'add' : 'delete'](key);"),
  ts(
    'return [{ ...Object.fromEntries(map) }, [...set].length, Object.keys(names), Object.assign(map, { total() {} })];',
  ),
  ts('const { size } = map; return size;'),
  "export const f = (set: Set<number>, method: 'add' | 'delete') => set[method](1);",
  "const OWNER = Symbol('owner'); export const f = (map: Map<string, number>) => map[OWNER];",
  'class Map { a = 1 } export const names = Object.keys(new Map());',
  'class Tagged extends Map { tag = 1 } export const names = Object.keys(new Tagged());',
  "import { Map } from 'ol'; export const f = (k: string) => new Map()[k];",
  'export const f = (table: Map<string, number> | Record<string, number>) => Object.keys(table);',
  js('export const f = (table = new Map()) => (table instanceof Map ? [...table.keys()] : Object.keys(table));'),
  js('export const f = (items = new Set()) => items.size ?? items.length;'),
  js('let t = new Map(); t = Object.fromEntries(t); export const names = Object.keys(t);'),
  js('class A { t = new Map(); reset() { this.t = {}; } get(k) { return this.t[k]; } }'),
  js('const m = new Map(); m.version = 1; export const f = (k) => [m.get(k), m.version];'),

  js('export const f = () => { const s = new Set(); s.toJSON = () => [...s]; return s; };'),
  ts('return [new Proxy(map, { get: (_, p) => map[p] }), new Proxy(names, { has: (_, p) => p in names })];'),
  js(
    "import { useState } from 'react'; export function A({ id }) { const [picked] = useState(new Set()); return «picked[id]»; }",
  ),
  js('export const f = (rows) => «Object.entries(Map.groupBy(rows, (row) => row.kind))»;'),

  // Arrays
  { ...mended('return «key in names»;', 'return names.includes(key);'), message: 'one of its indexes' },
  mended("return «'admin' in names»;", "return names.includes('admin');"),
  mended('return «names.hasOwnProperty(key)»;', 'return names.includes(key);'),
  {
    code: "const ROLES = ['a', 'b'] as const; export const f = (role: string) => «role in ROLES»;",
    suggested:
      "const ROLES = ['a', 'b'] as const; export const f = (role: string) => (ROLES as readonly unknown[]).includes(role);",
  },
  js('export const f = (code) => «code in [401, 403]»;'),
  js("const ROLES = ['a', 'b']; export const f = (role) => «role in ROLES»;"),
  js('const seen = []; export function f(x) { if (!(«x in seen»)) seen.push(x); }'),
  js("export const f = (word, text) => «word in String(text).split(' ')»;", likely),
  { code: 'const RETRY = [502, 503]; export const f = (code: number) => «code in RETRY»;', ...likely },
  { code: 'export const f = (ids: number[], id: number) => «id in ids»;', ...possible },
  ts("return [n in names, 0 in names, '0' in names, 'length' in names, 'raw' in names, Symbol.iterator in names];"),
  ts('return key in names ? names[key] : 0;'),
  ts('for (const k in key.split("")) if (k in names) n++;'),
  js('const seen = []; export const put = (a) => { seen[a] = true; }; export const has = (b) => String(b) in seen;'),
  js('export const f = (key, options = []) => key in options;'),
]);
