import { testRule } from '../support/rule-tests.js';

const using = (parameters, body) => `export const f = (seen: Set<string>, ${parameters}) => ${body};`;
const numbers = (body) => using('x: number, y: number', body);
const names = (body) => using('first: string, last: string', body);
const possible = (code) => ({ code, level: 'possible' as const });
const closed = (add, has) =>
  `const seen = new Set<string>(); export const add = (x: number, y: number) => seen.add(${add}).size;` +
  `export const has = (x: number, y: number) => { const key = ${has}; return seen.has(key); };`;

testRule('no-ambiguous-key', [
  // An assignment's own right side reads the earlier value.
  `const links = (id: string) => [{ html: id }].join(', ');
export function label(names: Record<string, string>, text: string) { text = names[text] ?? links(text); return text; }`,
  // Glued parts
  {
    code: numbers('seen.has(«`${x}${y}`»)'),
    message: '`${x}${y}` is the same key for (1, 11) and (11, 1)',
    suggestions: [numbers('seen.has(`${x},${y}`)')],
  },
  { code: numbers("seen.has(«'cell:' + x + y»)"), suggestions: [numbers('seen.has(`cell:${x},${y}`)')] },
  { code: numbers("seen.has(«[x, y].join('')»)"), suggestions: [numbers("seen.has([x, y].join(','))")] },
  numbers('seen.has(«String(x) + y.toString()»)'),
  {
    code: names('seen.add(«first + last»)'),
    level: 'possible',
    message: '("a", "bc") and ("ab", "c")',
    suggestions: [names('seen.add(JSON.stringify([first, last]))')],
  },
  { code: using('ids: number[]', "seen.has(«ids.join('')»)"), message: '[1, 11] and [11, 1]' },
  possible(using('tags: string[]', "seen.has(«[...tags].sort().join('')»)")),
  'const id = (x: number, y: number) => «`${x}${y}`»; export const f = (seen: Set<string>) => seen.has(id(1, 2));',
  'export class P { x = 0; y = 0; get id() { return «`${this.x}${this.y}`»; } } export const f = (all: P[]) => new Map(all.map((p) => [p.id, p]));',
  'export const cellKey = ({ row, column }: { row: number; column: number }) => «`${row}${column}`»;',
  {
    types: 'with',
    level: 'possible',
    code: "import _ from 'lodash'; export const f = (all: { a: string; b: string }[]) => _.uniqBy(all, (p) => «p.a + p.b»);",
  },
  { filename: 'file.js', code: 'const cache = {}; export const f = (x, y) => cache[«`${x}${y}`»];' },
  {
    name: 'all the keys of a private container change together',
    code: closed('«`${x}${y}`»', '«`${x}${y}`»'),
    output: closed('`${x},${y}`', '`${x},${y}`'),
  },
  { name: 'a key that is spelt elsewhere is left to a person', code: closed('«`${x}${y}`»', "'11'") },
  possible(
    'export const f = (all: { sku: string; n: number }[]) => all.reduce((acc: any, { sku, n }) => { acc[«`${sku}${n}`»] = 1; return acc; }, {});',
  ),
  {
    code: using('ids: number[]', "{ let key = ''; for (const id of ids) «key += id»; return seen.has(key); }"),
    suggestions: [
      using('ids: number[]', "{ let key = ''; for (const id of ids) key += `${id},`; return seen.has(key); }"),
    ],
  },
  possible(names('seen.has(«`${first} ${last}`»)')),
  possible(using('kind: string, describe: () => string', 'seen.has(«kind + describe()»)')),

  numbers('seen.has(`${x},${y}`) || seen.has(`${x} ${y}`) || seen.has(x + y + "")'),
  numbers("seen.has(`${x}${String(y).padStart(2, '0')}`)"),
  numbers('seen.has(x.toString(36) + y.toString(36))'),
  { level: 'certain', code: `const AXES = { up: 1, east: 2 }; ${names('AXES[first] && seen.has(first + last)')}` },
  {
    level: 'certain',
    code: using('id: string, to: { token: string; host: string }', 'seen.has(id + to.token + to.host)'),
  },
  using('ids: number[]', "{ let key = ''; for (const id of ids) { key += id; key += '|'; } return seen.has(key); }"),
  numbers('console.log(`${x}${y}`)'),
  using('x: 0 | 1 | 2, y: number, flag: boolean', 'seen.has(`${x}${y}${flag}`)'),
  using('prefix: string, name: string', 'seen.has(prefix + name)'),
  using('word: string', "seen.has([...word].sort().join('')) || seen.has(word.split('').sort().join(''))"),
  using('name: string', '{ let i = 0; while (seen.has(name + i)) i++; return name + i; }'),
  using('list: number[], i: number, j: number', 'list[i + j]'),
  {
    filename: 'file.js',
    code: 'export const f = (http, host, route, style, side) => http.get(`${host}${route}`) && style[`${side}${route}`];',
  },
  { filename: 'file.js', code: 'export const f = (cache, isOpen, isNew) => cache.get(`${isOpen}${isNew}`);' },

  // Objects as text
  {
    filename: 'file.js',
    code: 'const counts = {}; export const f = (x, y) => { const at = { x, y }; return counts[«at»]; };',
    message: '[object Object]',
  },
  {
    name: 'a computed property that has a setter',
    filename: 'file.js',
    code: `const counts = {};
export default {
  computed: {
    group: { get() { return this.value; }, set(value) { this.$emit('input', value); } },
    count() { return counts[this.group]; },
  },
};`,
  },
  {
    filename: 'file.js',
    code: 'const counts = {}; export default { group: { get(key) { return key; } }, count() { return counts[«this.group»]; } };',
  },
  using('point: { x: number }, table: Record<string, number>', 'table[«point as never»]'),
  using('point: { x: number }', 'seen.has(`at:${«point»}`) || seen.has(String(«point»))'),
  using('id: { toString(): string }', 'seen.has(`${id}`)'),
  { filename: 'file.js', code: 'const counts = {}; export const f = (x, y) => counts[[x, y]];' },

  // JSON
  {
    code: using('tags: Set<string>', 'seen.has(«JSON.stringify({ tags })»)'),
    message: 'JSON turns every Set into `{}`',
    suggestions: [using('tags: Set<string>', 'seen.has(JSON.stringify({ tags: [...tags].sort() }))')],
  },
  { code: using('query: { match: RegExp }', 'seen.has(«JSON.stringify(query)»)'), message: '`query.match`' },
  possible(using('query: Record<string, string>', 'seen.has(«JSON.stringify(query)»)')),
  possible(using('tags: string[]', "seen.has(tags.toSorted((a, b) => «a.localeCompare(b)»).join('|'))")),
  names('seen.has(JSON.stringify({ first, last }))'),
  using('tags: Set<string>', 'seen.has(JSON.stringify([...tags].sort()))'),
  using('query: Record<string, string>', 'seen.has(JSON.stringify(Object.fromEntries(Object.entries(query).sort())))'),
  using('tags: string[]', "console.log(tags.toSorted((a, b) => a.localeCompare(b)).join('|'))"),
  {
    level: 'certain',
    code: 'const cache = new Map<string, number>(); export const get = (text: string, fontKey: string) => cache.get(text + fontKey);',
  },
  {
    code: 'export const f = (seats: Set<string>, row: number, seat: number) => seats.has(«String(row).concat(String(seat))»);',
    suggestions: [
      'export const f = (seats: Set<string>, row: number, seat: number) => seats.has(`${String(row)},${String(seat)}`);',
    ],
  },
  "export const f = (seats: Set<string>, row: number, seat: number) => seats.has(String(row).concat(':').concat(String(seat)));",
  {
    filename: 'file.js',
    level: 'possible',
    code: 'export const f = (seen, p) => seen.has(«p.firstName + p.lastName»);',
  },
  {
    filename: 'file.js',
    level: 'possible',
    code: "const f = (seen, p) => seen.has(«p.maker + p.model»); f(new Set(), { maker: 'a', model: 'b' });",
  },
  {
    filename: 'file.js',
    code: 'const f = (seen, p) => seen.has(p.start + p.offset); f(new Set(), { start: 1, offset: 2 });',
  },
  {
    code: "export const f = (seen: Set<string>, piles: number[]) => seen.has(«piles.reduce((key, pile) => key + pile, '')»);",
    suggestions: ["export const f = (seen: Set<string>, piles: number[]) => seen.has(piles.join(','));"],
  },
  possible(
    using(
      'digits: number[]',
      "{ let key = ''; for (const digit of digits) «key += digit * 2»; return seen.has(key); }",
    ),
  ),
  {
    code: 'export const f = (seen: Set<string>, r: number, g: number) => seen.has(«r.toString(16) + g.toString(16)»);',
    level: 'possible',
  },
  {
    code: "export const f = (seen: Set<string>, items: { sku: string }[]) => seen.has(«items».join('|'));",
    suggestions: [],
  },
  "export const f = (seen: Set<string>, kind: string, item: { sku: string }) => seen.has(kind + ':' + «item»);",
  "import { groupBy } from 'lodash'; export const f = (books: { author: { id: number } }[]) => groupBy(books, «'author'»);",
  "import { groupBy } from 'lodash'; export const f = (books: { author: { id: number } }[]) => groupBy(books, 'author.id');",
  { filename: 'file.js', code: 'const hits = {}; function see(user) { hits[«user»] = true; } see({ id: 1 });' },
  {
    filename: 'file.js',
    code: "const hits = {}; export function see(user) { if (typeof user === 'string') hits[user] = true; } see({ id: 1 });",
  },
  "import { memoize } from 'lodash'; const fee = «memoize»((kind: string, nights: number) => kind.length * nights); fee('tent', 1); fee('tent', 2);",
  "import { memoize } from 'lodash'; export const fee = memoize((kind: string, _index: number) => kind.length);",
  "const idChars = ['a', 'b']; const taken = new Set<string>(); export const isTaken = (at: number[]) => taken.has(at.map((i) => idChars[i]).join(''));",
  {
    filename: 'file.tsx',
    level: 'possible',
    code: 'export const row = (cards: string[], group: number) => cards.map((_, i) => <li key={«`${group}${i}`»} />);',
  },
  {
    filename: 'file.js',
    level: 'possible',
    code: 'const seen = new Set(); export const f = (acid, strand) => seen.has(«`${acid}${strand}`»);',
  },

  // Tokens hold no space, and a path ends in its own separator
  using('property: string, keyword: string', 'seen.has(`${property} ${keyword}`)'),
  using('tagName: string, name: string', 'seen.has(`${tagName} ${name}`)'),
  using('pair: string', "seen.has(pair.split(' ').reverse().join(' '))"),
  using('path: string, field: string', 'seen.has(path + field)'),
  using('map: { root?: string }, file: string', "seen.has((map.root || '') + file)"),
  {
    name: 'text that is stored after the variable was a key',
    filename: 'file.js',
    code: `const link = (id) => ({ id });
export function label(table, text, isList) { const known = table[text]; if (isList) text = [link(1), link(2)].map((each) => each).join(); else table[text] = 1; return known ?? text; }`,
  },
  {
    filename: 'file.js',
    level: 'possible',
    code: 'const seen = new Set(); export const f = (link) => seen.has(«link.typeId.toString() + link.nodeId.toString()»);',
  },
  {
    filename: 'file.tsx',
    code: 'export const rows = (cells: { n: number }[]) => cells.map((cell, i) => <li key={`${cell}-${i}`} />);',
  },
  'const toString = (value: { text: string }) => value.text; export const f = (seen: Set<string>, value: { text: string }) => seen.has(toString(value));',
  numbers('seen.add(`${Math.floor(Math.random() * 1e9)}${x}${y}`)'),
  'const Pins = { toString: (pins: { n: number }[]) => pins.map(({ n }) => n).join() }; export const f = (seen: Set<string>, pins: { n: number }[]) => seen.has(Pins.toString(pins));',
  {
    filename: 'file.tsx',
    code: 'export const rows = (names: string[]) => names.map((name, i) => <li key={name + i} />);',
  },
  {
    filename: 'file.js',
    code: 'const cache = {}; export const paint = (color) => (cache[«`${color.r}${color.g}${color.b}`»] ??= 1);',
    level: 'possible',
  },
  { filename: 'file.tsx', code: "export const Arrow = (props: { x: number }) => <line key={props + ''} />;" },
  {
    filename: 'file.tsx',
    code: "export const arrows = (all: { x: number }[]) => all.map((each) => <line key={«each» + ''} />);",
  },
  `const made = new Set<string>();
export function mark(size: string) {
  let w = 3, h = 3;
  if (size === 'wide') w = 5; else h = 2;
  made.add(\`\${w}\${h}\`);
}`,
  "export function blank(n: number) { const marks = []; while (marks.length < n) marks.push(0); const seen = new Set<string>(); seen.add(marks.join('')); return seen; }",
  "import { countBy } from 'es-toolkit/set'; export const f = (posts: Set<{ by: { id: number } }>) => countBy(posts, (post): { id: number } => post.by);",
  // Names count by their whole words, and comments not at all.
  {
    filename: 'file.js',
    code: 'const seen = new Set(); export const mark = (row, column) => seen.add(«`${row}${column}`»);',
  },
  numbers('seen.add(«`${Math.floor(/* not random */ x)}${y}`»)'),
  possible(using('firstName: string, lastName: string', 'seen.has(«`${firstName} ${lastName}`»)')),
  using('board: number[]', "seen.has(board.join(''))"),
]);
