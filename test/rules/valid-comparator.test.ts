import { fixed, suggested } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const ITEM = `interface Item { id: string; name: string; rank: number; size: number; pinned: boolean; due?: number; tags: string[] }
declare const items: Item[];\n`;
const typed = (code) => ITEM + code;
const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });

testRule('valid-comparator', [
  `class Pile { sort(less: (a: number, b: number) => boolean) { return less(1, 2); } }
new Pile().sort((a, b) => a < b);`,

  // How it is written
  suggested({ code: typed('items.sort(«async (a, b) =>» a.rank - b.rank);'), message: 'is async' }, 'async ', ''),
  fixed(
    { code: typed('items.sort(«(a, b) =>» { a.rank - b.rank; });'), message: 'returns nothing' },
    'a.rank',
    'return a.rank',
  ),
  suggested(
    js('list.sort((a, b) => {\n  «return»\n    a.rank - b.rank;\n});', { message: 'line break' }),
    'return\n   ',
    'return',
  ),
  fixed(
    {
      code: typed('items.sort(«(a, b) =>» a.rank > b.rank);'),
      message: /boolean.*compare\(a, b\) is true but compare\(b, a\) is false/,
    },
    '> b.rank',
    '- b.rank',
  ),
  js('const isOlder = (a, b) => a.age > b.age; people.sort(«isOlder»);', { message: 'boolean' }),
  suggested(
    { code: typed('items.sort(«(item) =>» item.rank);'), message: 'does not look at both' },
    'item) => item.rank',
    'a, b) => a.rank - b.rank',
  ),
  { code: typed('items.sort(«(a, b) =>» (a.pinned ? -1 : 1));'), message: 'does not look at both' },
  js('query.sort(«(row) =>» row.name);', { level: 'possible' }),
  fixed(
    { code: 'declare const ids: bigint[]; ids.sort(«(a, b) =>» a - b);', message: 'bigint' },
    'a - b',
    'Number(a - b)',
  ),
  fixed(
    { code: typed('items.sort((a, b) => «a.name.toLowerCase() - b.name.toLowerCase()»);'), message: 'subtracts text' },
    'a.name.toLowerCase() - b.name.toLowerCase()',
    '{\n  const left = a.name.toLowerCase();\n  const right = b.name.toLowerCase();\n  return left < right ? -1 : left > right ? 1 : 0;\n}',
  ),
  fixed(
    js("[{ name: 'ash' }, { name: 'elm' }].sort((a, b) => «a.name - b.name»);"),
    '- b.name',
    '< b.name ? -1 : a.name > b.name ? 1 : 0',
  ),
  { code: typed('items.sort((a, b) => «a.name - b.name»);'), level: 'possible' },
  {
    code: 'class Day { n = 1 } declare const days: Day[]; days.sort((a, b) => «a - b»);',
    message: 'subtracts objects',
  },

  // The laws
  fixed(
    {
      code: typed('items.sort(«(a, b) =>» (a.rank < b.rank ? -1 : 0));'),
      message: /one direction only. For a = \{ rank: \d \} and b/,
    },
    ': 0))',
    ': a.rank > b.rank ? 1 : 0))',
  ),
  suggested(js('values.sort(«(a, b) =>» (a < b ? -1 : b > a ? 1 : 0));'), '> a ?', '< a ?'),
  fixed(
    { code: typed('items.sort(«(a, b) =>» (a.pinned ? -1 : a.name < b.name ? -1 : 1));'), message: 'both ways' },
    '? -1 : a.name < b.name ? -1 : 1',
    '&& !b.pinned ? -1 : b.pinned && !a.pinned ? 1 : a.name < b.name ? -1 : a.name > b.name ? 1 : 0',
  ),
  {
    code: typed('items.sort(«(a, b) =>» (a.due && b.due ? a.due - b.due : 0));'),
    message: 'ties one value with two others',
  },
  {
    code: typed('items.sort(«(a, b) =>» (Math.abs(a.rank - b.rank) < 50 ? 0 : a.rank - b.rank));'),
    message: /rank: 52/,
  },
  typed('items.sort(«(a, b) =>» Math.round((a.rank - b.rank) / 1000));'),
  typed('items.sort(«(a, b) =>» a.rank - b.size);'),
  js('rows.sort(«(a, b) =>» a.meta?.order - b.meta?.order);', { message: 'NaN', level: 'likely' }),
  js('rows.sort(«(a, b) =>» (sizes[a.url] || {}).bytes - (sizes[b.url] || {}).bytes);'),
  js('rows.sort(«(a, b) =>» (a.group === b.group ? a.order - b.order : 0));'),
  js(
    'rows.sort(«(a, b) =>» { const x = order.indexOf(a), y = order.indexOf(b); return x === -1 || y === -1 ? 0 : x - y; });',
  ),
  js('paths.sort(«(a, b) =>» (a.startsWith(b) ? 1 : b.startsWith(a) ? -1 : 0));'),
  suggested(
    js('names.sort(«(a, b) =>» (/\\.md$/.test(a) ? -1 : a.localeCompare(b)));'),
    '/\\.md$/.test(a) ? -1 :',
    'Number(/\\.md$/.test(b)) - Number(/\\.md$/.test(a)) ||',
  ),
  suggested(
    js('days.sort(«(a, b) =>» (new Date(a.at) > new Date(b.at) ? 1 : 0));'),
    '(new Date(a.at) > new Date(b.at) ? 1 : 0)',
    '{\n  const left = new Date(a.at);\n  const right = new Date(b.at);\n  return left > right ? 1 : left < right ? -1 : 0;\n}',
  ),
  {
    code: `type Hand = 'rock' | 'paper' | 'scissors';
      const BEATS: Record<Hand, Hand> = { rock: 'scissors', paper: 'rock', scissors: 'paper' };
      export function «compareHands»(a: Hand, b: Hand): number { return a === b ? 0 : BEATS[a] === b ? -1 : 1; }`,
    message: 'circle',
  },
  typed(`export function «byTags»({ tags: mine }: Item, { tags: theirs }: Item): number {
      for (let i = 0; i < mine.length && i < theirs.length; i++) if (mine[i] !== theirs[i]) return mine[i] < theirs[i] ? -1 : 1;
      return 0;
    }`),
  `class Task {
     #weight = 0;
     constructor(weight: number) { this.#weight = weight; }
     get weight() { return this.#weight; }
     «compareTo»(other: Task): number { return this.#weight > other.weight ? 1 : 0; }
   }`,
  suggested(
    js(
      'function Task(n) { this.n = n; } Task.prototype.«compareTo» = function (other) { return this.n < other.n ? -1 : 0; };',
    ),
    '-1 : 0',
    '-1 : this.n > other.n ? 1 : 0',
  ),
  suggested(
    js('const by = (key) => «(a, b) =>» (a[key] > b[key] ? 1 : 0); rows.sort(by("name"));', {
      message: "b = { x: 1 } and key = 'x'",
    }),
    ': 0)',
    ': a[key] < b[key] ? -1 : 0)',
  ),
  suggested(
    js(
      'const «order» = (a, b) => (a.n < b.n ? -1 : 0); rows.sort((a, b) => order(a, b)); rows.sort((a, b) => -order(a, b) || 0);',
    ),
    ': 0)',
    ': a.n > b.n ? 1 : 0)',
  ),
  suggested(
    js('export const columns = [{ «sorter»: (a, b) => (a.age > b.age ? 1 : 0) }];'),
    '0) }]',
    'a.age < b.age ? -1 : 0) }]',
  ),
  suggested(
    js("import * as R from 'ramda'; R.sort(«(a, b) =>» (a.age > b.age ? 1 : 0), people);"),
    '0), people',
    'a.age < b.age ? -1 : 0), people',
  ),
  suggested(
    js('export function «rankAgainst»(a, b) { return a.n < b.n ? -1 : 0; }', {
      settings: { comparatorNames: ['rankAgainst'] },
    }),
    '-1 : 0',
    '-1 : a.n > b.n ? 1 : 0',
  ),

  typed(
    'items.sort(«(a, b) =>» (a.rank === b.rank ? a.size - b.size : Math.abs(a.rank - 10) - Math.abs(b.rank - 10)));',
  ),

  // Values that may never occur
  {
    code: 'declare const sizes: (number | string)[]; sizes.sort(«(a, b) =>» (a < b ? -1 : a > b ? 1 : 0));',
    level: 'possible',
  },
  { code: typed('items.sort(«(a, b) =>» a.due! - b.due!);'), level: 'possible' },
  js('spans.sort(«(a, b) =>» (a.end <= b.start ? -1 : b.end <= a.start ? 1 : 0));', { level: 'possible' }),
  js('rows.sort(«(a, b) =>» (a.group === b.group ? a.order - b.order : a.groupOrder - b.groupOrder));', {
    level: 'possible',
  }),
  js('rows.sort(«(a, b) =>» (Math.abs(a.x - b.x) < 1e-9 ? 0 : a.x - b.x));', { level: 'possible' }),
  {
    code: `class Price {
      constructor(readonly cents: number, readonly currency: string) {}
      equals(other: Price) { return this.cents === other.cents && this.currency === other.currency; }
      «compareTo»(other: Price) { return this.cents - other.cents; }
    }`,
    level: 'possible',
    message: 'disagrees with equals',
  },

  js(
    '/** @type {{ n?: number }[]} */ const rows = load(); rows.sort(«(a, b) =>» /** @type {number} */ (a.n) - /** @type {number} */ (b.n));',
    { level: 'possible' },
  ),
  {
    code: "declare const marks: { type: string; at: number }[]; marks.sort(«(a, b) =>» (a.type === b.type ? a.at - b.at : a.type === 'measure' ? -1 : 1));",
    level: 'possible',
  },

  js(
    "const ORDER = ['up', 'down']; rows.sort(«(a, b) =>» (a.way !== b.way ? ORDER.indexOf(a.way) - ORDER.indexOf(b.way) : a.n - b.n));",
    { level: 'possible' },
  ),

  // Lawful look-alikes
  js(
    'class Group { compare(other, { ranks }) { return ranks.get(this.name) - ranks.get(other.name) || this.n - other.n; } }',
  ),
  js('sounds.sort((a, b) => (a.loop === b.loop ? a.n - b.n : a.loop ? 1 : -1));'),
  js(
    "import { tree, PLACE } from './tree.js'; nodes.sort((a, b) => { const mask = tree.compare(a, b); return mask & PLACE.BEFORE ? 1 : mask & PLACE.AFTER ? -1 : 0; });",
    { givesUp: true },
  ),
  js(
    "import { compare, LESS, MORE } from './order.js'; rows.sort((a, b) => (compare(a, b) === LESS ? -1 : compare(a, b) === MORE ? 1 : 0));",
    { givesUp: true },
  ),
  js("import moment from 'moment'; rows.sort((a, b) => moment(a.time).diff(b.time));"),
  js(
    "import { next } from './tree.js'; rows.sort((a, b) => { if (a === b) return 0; for (let n = next(a); n; n = next(n)) if (n === b) return -1; return 1; });",
  ),
  js('class Place { init(n) { this.n = n; } compareTo(o) { return this.n < o.n ? -1 : this.n > o.n ? 1 : 0; } }'),
  typed('items.sort((a, b) => a.rank - b.rank || a.name.localeCompare(b.name));'),
  typed('items.sort((a, b) => (a.due ?? Infinity) - (b.due ?? Infinity) || Number(b.pinned) - Number(a.pinned));'),
  typed('items.filter((item) => item.due !== undefined).sort((a, b) => a.due! - b.due!);'),
  typed('items.sort((a, b) => (a.rank > b.rank ? 1 : -1));'),
  typed('items.sort((a, b) => { if (!a || !b) return 0; return a.rank - b.rank; });'),
  typed('items.sort((a, b) => { if (a.id === b.id) return 0; return a.rank - b.rank || (a.id < b.id ? -1 : 1); });'),
  typed('items.sort(() => 0);'),
  js('rows.sort((a, b) => (a > b) - (a < b));'),
  js('rows.sort((a, b) => { if (a.n < b.n) return -1; if (a.n > b.n) return 1; });'),
  js("rows.sort((a, b) => (a.type === b.type ? a.n - b.n : a.type === 'folder' ? -1 : 1));"),
  js('const RANK = { low: 1, high: 2 }; rows.sort((a, b) => RANK[a.level] - RANK[b.level]);'),
  js(
    "function rank(x) { switch (x.level) { case 'low': return 1; case 'high': return 2; } } rows.sort((a, b) => rank(a) - rank(b));",
  ),
  js(
    "versions.sort((a, b) => { const [x, y] = [a, b].map((v) => v.split('.').map(Number)); return x[0] - y[0] || x[1] - y[1]; });",
  ),
  js("import { collator } from './text.js'; rows.sort((a, b) => collator.compare(a.id ?? '', b.id ?? ''));"),
  js("import { LESS, MORE, SAME } from './order.js'; rows.sort((a, b) => (a < b ? LESS : a > b ? MORE : SAME));", {
    givesUp: true,
  }),
  js(
    'export const by = (up) => { const low = up ? -1 : 1, high = -low; return rows.sort((a, b) => (a < b ? low : a > b ? high : 0)); };',
  ),
  js(
    "import { rank } from './rank.js'; rows.sort((a, b) => (a.kind === b.kind ? a.n - b.n : rank(a.kind) - rank(b.kind)));",
  ),
  js(
    "import { compare } from './place.js'; rows.sort((a, b) => (a.line === b.line ? a.column - b.column : compare(a, b)));",
  ),
  js('nodes.sort((a, b) => (a.compareDocumentPosition(b) & 2 ? 1 : -1));', { givesUp: true }),
  js("rows.sort((a, b) => { if (a.kind !== b.kind) throw new Error('mixed'); return a.n - b.n; });"),
  js('let calls = 0; rows.sort((a, b) => { calls++; console.log(a, b); return a.n - b.n; });'),
  js('export function compareToKey(entry, key) { return entry.key < key ? -1 : entry.key > key ? 1 : 0; }', {
    givesUp: true,
  }),
  js('class Cursor { cmp(key) { return this.at < key ? -1 : this.at > key ? 1 : 0; } }', { givesUp: true }),
  js('export const comparePasswords = (given, stored) => given === stored;'),
  js('export function compareCounts(a, b) { return a === b ? 0 : 1; }', { givesUp: true }),
  js('Object.keys(years).sort((a, b) => a - b);'),
  'class Query { sort(field: (row: { n: number }) => number) { return field; } } new Query().sort((row) => row.n);',
  js(
    `import { EMPTY } from './cell.js';
 cells.sort((a, b) => { if (typeof a === typeof b) return a === EMPTY ? 0 : a < b ? -1 : a > b ? 1 : 0; return a === EMPTY ? -1 : b === EMPTY ? 1 : 0; });`,
    { level: 'certain' },
  ),
  js(
    `import { pathTo } from './tree.js';
 nodes.sort((a, b) => { const [p, q] = [pathTo(a), pathTo(b)]; for (let i = 0; i < p.length && i < q.length; i++) if (p[i] !== q[i]) return p[i] - q[i]; return 0; });`,
    { level: 'certain' },
  ),

  // Guards that are written out of habit, and lists of one kind
  js('rows.sort(«(a, b) =>» a.title && a.title.localeCompare(b.title));', { level: 'likely' }),
  {
    code: 'export const f = (rows: { meta?: { order: number } }[]) => rows.sort(«(a, b) =>» a.meta?.order - b.meta?.order);',
    level: 'likely',
  },
  js('notes.sort(«(a, b) =>» (a.isFretted ? a.fret - b.fret : a.pitch - b.pitch));', { level: 'possible' }),
  js(
    `function «compareClaims»(a, b) { return a.owner === b.owner ? a.rank - b.rank : 0; }
export const winner = (held, offered) => (compareClaims(held, offered) > 0 ? held : offered);`,
    { level: 'possible' },
  ),
  js(
    `const starts = (text) => Boolean(text) && text.startsWith('_');
rows.sort(«(a, b) =>» { for (let i = 0; i < a.cells.length; i++) if (starts(a.cells[i]) !== starts(b.cells[i])) return starts(a.cells[i]) ? -1 : 1; return 0; });`,
    { level: 'possible' },
  ),
  js(`import { Cell } from './cell.js';
export class NumberCell extends Cell { constructor(n) { super(); this.n = n; } compareTo(other) { return other.isNumber() ? this.n - other.n : 0; } }`),
  js(`import { matched } from './search.js';
topics.sort((a, b) => { const x = matched.has(a.name); const y = matched.has(b.name); return x === y ? a.name.localeCompare(b.name) : x ? -1 : 1; });`),
  {
    level: 'certain',
    code: `import type { Commit } from './commit.js';
export const order = (ids: string[], commits: Map<string, Commit>) =>
  ids.sort((a, b) => { const x = commits.get(a)?.seq; const y = commits.get(b)?.seq; return x !== undefined && y !== undefined ? x - y : 0; });`,
  },
  js('export const delegate = { sorter(a, b) {} };'),
  js('apps.sort(«(a, b) =>» (a.cluster && b.cluster ? a.cluster.localeCompare(b.cluster) : 0));', {
    level: 'likely',
  }),
  'export const f = (apps: { cluster?: string }[]) => apps.sort(«(a, b) =>» { if (!a.cluster || !b.cluster) return 0; return a.cluster.localeCompare(b.cluster); });',
  suggested(
    'export class Note { constructor(readonly pinned: boolean, readonly n: number) {} «compareTo»(other: Note) { return other.pinned ? 1 : this.n - other.n; } }',
    'other.pinned ? 1',
    'other.pinned && !this.pinned ? 1 : this.pinned && !other.pinned ? -1',
  ),
  js(`export class Small { isSmall = true; }
export class Big { isSmall = false; constructor(n) { this.n = n; } compare(other) { return other.isSmall ? 1 : this.n - other.n; } }`),
  js(
    `export const make = ({ types }) => (list) => list.sort((a, b) => {
  if (a.level === b.level) return 0;
  return a.level === types.Error ? 1 : a.level === types.Warning ? -1 : 0;
});`,
    { level: 'certain' },
  ),
  js(
    `export function make() { var none; return (list) => list.sort((a, b) => (a.n === b.n ? 0 : a.n === none ? 1 : b.n === none ? -1 : a.n - b.n)); }`,
  ),
  js("ops.sort((a, b) => a.at - b.at || ('insert' in a && 'remove' in b ? 1 : -1));", { level: 'certain' }),
  {
    code: `declare const rules: { target: 'none' | 'group' | 'user'; order: number }[];
rules.filter((rule) => rule.target !== 'none').sort((a, b) => {
  if (a.target !== b.target) return a.target === 'group' ? -1 : 1;
  return a.order - b.order;
});`,
  },
  `declare const rules: { target: 'none' | 'group' | 'user'; order: number }[];
rules.filter((rule) => rule.order !== 0).sort(«(a, b) =>» {
  if (a.target !== b.target) return a.target === 'group' ? -1 : 1;
  return a.order - b.order;
});`,
  {
    code: `interface Token { kind: number; value: string | number }
export function «compareTokens»(a: Token, b: Token): number {
  if (a.kind === 1 && b.kind === 1) return Number(a.value) - Number(b.value);
  if (typeof a.value === 'string' && typeof b.value === 'string') return a.value.localeCompare(b.value);
  return a.kind === 1 ? 1 : b.kind === 1 ? -1 : 0;
}`,
    level: 'possible',
  },
  { code: typed('items.sort(«(a, b) =>» (a.due < b.due ? -1 : a.due > b.due ? 1 : 0));'), level: 'possible' },
  { code: typed('items.sort(«(a, b) =>» Number(a.due) - Number(b.due));'), level: 'likely' },
  js(`export const sortBy = (rows, field) => rows.sort((a, b) => {
  const first = a.get(field);
  const scale = field === 'size' ? -1 : 1;
  return scale * (first - b.get(field));
});`),
  js("filters.sort(«(a, b) =>» (a.type === 'numeric' ? a.value - b.value : 0));"),
  js('export function «compareBuilds»(a, b) { if (!a.isValid || !b.isValid) return NaN; return a.n - b.n; }', {
    level: 'possible',
  }),
  js(
    'labels.sort(«(a, b) =>» (/^\\d+$/.test(a) && /^\\d+$/.test(b) ? Number(a) - Number(b) : a < b ? -1 : a > b ? 1 : 0));',
  ),
  `enum Tier { Gold, Silver, Bronze, None }
export function «compareTiers»(a: { tier: Tier; n: number }, b: { tier: Tier; n: number }) {
  if (a.tier === b.tier) return a.n - b.n;
  if (a.tier === Tier.None) return 1;
  return a.tier !== Tier.Gold && b.tier === Tier.Gold ? 1 : -1;
}`,

  `interface Row { isPinned: boolean; due?: number; log: { made: number } }
export const f = (rows: Row[]) =>
  rows.sort(«(a, b) =>» (a.isPinned !== b.isPinned ? -1 : (a.due ?? a.log.made) - (b.due ?? b.log.made)));`,

  js('rows.sort((a, b) => (a.closed - b.closed === 1 ? -1 : b.closed - a.closed === 1 ? 1 : 0));', {
    level: 'certain',
  }),

  // Guards that the compiler demands
  ...['a.name === undefined || b.name === undefined', 'a.name == null || b.name == null'].map((guard) => ({
    code: `import type { Group } from './group.js';
export const f = (groups: Group[]) => groups.sort(«(a, b) =>» (${guard} ? 0 : a.name.localeCompare(b.name)));`,
    files: { 'group.ts': 'export interface Group { name?: string }' },
  })),
  js('groups.sort(«(a, b) =>» (a.name === undefined || b.name === undefined ? 0 : a.name.localeCompare(b.name)));'),
  {
    code: `type Entry = [id: string, page: { order: number } | undefined];
export function «compareEntries»([, a]: Entry, [, b]: Entry): number { return a && b ? a.order - b.order : 0; }`,
    level: 'possible',
  },
  {
    code: `import type { Part } from './part.js';
export function f(parts: Part[], acts: string[]) {
  const ranks = new Map<string, number>();
  acts.forEach((act, index) => ranks.set(act, index));
  return parts.sort(«(a, b) =>» {
    if (a.actId === b.actId) return a.n - b.n;
    return (ranks.get(a.actId) ?? Number.POSITIVE_INFINITY) - (ranks.get(b.actId) ?? Number.POSITIVE_INFINITY);
  });
}`,
    level: 'likely',
    message: /^(?!.*= Infinity)/,
  },
  {
    code: `export const rank = (cards: string[], score: (card: string) => number | undefined) =>
  cards.map((card) => { const raw = score(card); return { card, n: raw === undefined ? 0 : raw }; }).sort((a, b) => b.n - a.n);`,
    level: 'certain',
  },
  js(
    `lines.sort(«(a, b) =>» {
  const byOwner = a.owner && a.owner.name && b.owner && b.owner.name ? a.owner.name.localeCompare(b.owner.name) : 0;
  return byOwner || a.n - b.n;
});`,
    { level: 'likely' },
  ),

  // Values that the code does not show to occur
  js('taxa.sort((a, b) => (!(a.isLeaf ^ b.isLeaf) ? a.n - b.n : a.isLeaf ? -1 : 1));', { level: 'certain' }),
  js(
    `import { HOME } from './regions.js';
regions.sort((a, b) => (a.area === b.area ? 0 : a.area === 'Europe' ? -1 : b.area === HOME ? 1 : a.area < b.area ? -1 : 1));`,
    { level: 'certain' },
  ),
  js(
    `maps.sort((a, b) => {
  if (a.slug === 'world' && b.slug !== 'routes') return 1;
  if (b.slug === 'world' && a.slug !== 'routes') return -1;
  if (a.slug === 'routes' && b.slug !== 'world') return 1;
  if (b.slug === 'routes' && a.slug !== 'world') return -1;
  return a.title.localeCompare(b.title);
});`,
    { level: 'certain' },
  ),
  js('let isSkipped = 1; [0, 0].sort(function () { return (isSkipped = 0); });'),
  js(
    `Object.keys(table).sort(«(a, b) =>» {
  if (a !== '' && !isNaN(a)) return parseInt(a) - parseInt(b);
  const x = a.substr(0, a.lastIndexOf('_')), y = b.substr(0, b.lastIndexOf('_'));
  return x < y ? -1 : x > y ? 1 : 0;
});`,
    { level: 'possible' },
  ),
  js(
    'export const by = (rows, key) => rows.sort(«(a, b) =>» (a[key] != null && b[key] != null ? a[key] - b[key] : 0));',
    { level: 'likely' },
  ),
  js(
    `export const order = (entries, layers) => entries.sort((a, b) => {
  const [x, y] = [layers.find((layer) => layer.id === a.layer), layers.find((layer) => layer.id === b.layer)];
  return x && y ? a.n - b.n : 0;
});`,
    { level: 'certain' },
  ),
  js('rows.sort(«(a, b) =>» (a.alias || a.id).localeCompare(b.alias || a.id));', { level: 'likely' }),
  js(
    "parts.sort(«(a, b) =>» (Object.hasOwn(a, 'name') && Object.hasOwn(b, 'name') ? a.name.localeCompare(b.name) : 0));",
    { level: 'likely' },
  ),
  js('points.sort(«(a, b) =>» (Math.abs(a.x - b.x) > 0.001 ? a.x - b.x : a.index - b.index));', { level: 'possible' }),
  js('nodes.sort(«(a, b) =>» (a.parent.isOpen ? a.n - b.n : 0));', { level: 'possible' }),
  js(
    `export const f = (cues, now) => cues.sort((a, b) => {
  const x = a.start === 'now' ? now * 1 : a.start, y = b.start === 'now' ? now * 1 : b.start;
  return x < y ? -1 : x > y ? 1 : a.id - b.id;
});`,
    { level: 'certain' },
  ),
  js("Object.keys(diff).sort(«(a, b) =>» (a[0] === b[0] ? a.localeCompare(b) : a[0] === '-' ? -1 : 1));", {
    level: 'possible',
  }),
  js("import { one, two } from './scratch.js'; keys.sort((a, b) => one.measure(a.id) - two.measure(b.id));", {
    level: 'certain',
  }),
  {
    code: `enum Outcome { Neutral, Good, Bad }
export function «targetComparator»(actual: number, expected: number): Outcome { return actual >= expected ? Outcome.Good : Outcome.Neutral; }`,
    level: 'possible',
  },
  js(`export function print(node, options) {
  const order = options.order && ((node) => (a, b) => options.order(node[a], node[b]));
  return Object.keys(node).sort(order && order(node));
}`),
  js('const order = (node) => (a, b) => node[a] - node[b]; Object.keys(sizes).sort(order && order(sizes));'),

  // Text that is cut
  js('widths.sort((a, b) => (parseFloat(a.slice(0, -2)) < parseFloat(b.slice(0, -2)) ? -1 : 1));'),
  js(
    'cells.sort((a, b) => { const x = parseInt(a.slice(1, -1)), y = parseInt(b.slice(1, -1)); return x < y ? -1 : 1; });',
  ),
  ...['id.slice(2)', 'id.substring(5)'].map((key) =>
    suggested(
      js(`rows.sort(«(a, b) =>» { const x = a.${key}, y = b.${key}; return x > y ? 1 : 0; });`, { message: "{ id: '" }),
      '1 : 0',
      '1 : x < y ? -1 : 0',
    ),
  ),

  // A grid passes two cells and then their two rows
  js('export const columns = [{ sortComparator: (v1, v2, cell1, cell2) => cell1.id - cell2.id }];'),
  js('export const columns = [{ sortComparator: (_, __, a, b) => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0) }];'),
]);
