import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });
const PARSE = `import _ from 'lodash';
function parse(line: string) { if (!line) return null; return { name: line }; }`;

testRule('no-reference-key', [
  {
    code: `${PARSE}\nexport const all = (lines: string[]) => «_.uniq»(_.compact(lines.map(parse)));`,
    types: 'without',
  },
  {
    code: `${PARSE}\nexport const all = (a: string[], b: string[]) => «_.uniq»(_.compact(a.map(parse).concat(b.map(parse))));`,
    types: 'without',
  },
  `${PARSE}\nexport const all = (lines: string[]) => [...new «Set»(lines.map((line) => parse(line)).filter(Boolean))];`,
  {
    code: `${PARSE}\nexport const all = (lines: string[]) => «_.uniq»(_.sortBy(lines.map((name) => ({ name })), 'name'));`,
    types: 'without',
  },
  'export const all = (lines: string[]) => [...new «Set»(lines.map((line) => JSON.parse(line) as { id: number }))];',
  'export const all = (lines: string[]) => [...new Set(lines.map((line) => JSON.parse(line)))];',
  `${PARSE}\nexport const all = (lines: string[]) => _.uniq(lines.map(parse));`,
  `import _ from 'lodash';
const known = new Map<string, { name: string }>();
const find = (line: string) => (line ? known.get(line) : null);
export const all = (lines: string[]) => _.uniq(_.compact(lines.map(find)));`,
  js(`export const seen = new Set();
export function visit(x, y, flip) { let cell = [x, y]; if (flip) cell = [y, x]; return seen.has(«cell»); }`),
  js(`export const seen = new Set();
export function visit(x, y, known) { let cell = [x, y]; if (known) cell = known; return seen.has(cell); }`),
]);

testRule('no-reference-equality', [
  js('export function f(a, old) { let day; if (a) day = new Date(a); else day = new Date(); return «day === old»; }'),
  js('export function f(day, old) { day = new Date(day); return «day !== old»; }'),
  js(
    'export function f(list) { let at = {}; for (const each of list) { if (at === each.parent) return true; at = each; } }',
  ),
  js('export function f(box) { let list = box.list; list = box.list = []; return list === box.list; }'),
  js('export function f(box) { let list = []; list = []; box.list = list; return list === box.list; }'),
  js(
    'let last = []; export const reset = () => { last = []; }; export const get = () => last; export const is = (x) => x === last;',
  ),
  js(
    `export function set(row, key, value) {
  if (typeof value === 'string') value = new Date(value);
  if («value !== row[key]») row.dirty = true;
}`,
    { level: 'likely', message: 'may be the new Date' },
  ),
  js('export function f(given) { let day = given; if (!day) day = new Date(); return day === given; }'),
  js('export function f(day, old, isText) { if (isText) day = new Date(day); else return day === old; }'),
  {
    code: `type Route = { url: string | RegExp };
export const without = (routes: Route[], url: string | RegExp) => routes.filter((route) => «route.url !== url»);`,
    level: 'possible',
    message: 'one RegExp with another',
  },
  'export const is = (url: string | RegExp, text: string) => url === text;',
]);

testRule('no-reference-search', [
  `declare function isSameDay(a: Date, b: Date): boolean;
export function has(day: Date, closed: Date | Date[]) {
  if (closed instanceof Date) return isSameDay(closed, day);
  return Array.isArray(closed) && closed.includes(«day»);
}`,
  `const isDays = (value: unknown): value is Date[] => Array.isArray(value);
export const has = (day: Date, closed: boolean | Date[]) => isDays(closed) && closed.includes(«day»);`,
  `export function has(day: Date, closed: string | Date[]) { if (Array.isArray(closed)) return closed.includes(«day»); }`,
]);

const MD5 =
  "import { createHash } from 'node:crypto';\nconst md5 = (text: string) => createHash('md5').update(text).digest('hex');";

testRule('no-serialized-equality', [
  {
    code: 'export const same = (old: string[][], a: string[], b: string[]) => «JSON.stringify(old) === JSON.stringify(a, b)»;',
    suggested:
      'export const same = (old: string[][], a: string[], b: string[]) => JSON.stringify(old) === JSON.stringify([a, b]);',
  },
  js('export const same = (old, a, b) => «JSON.stringify([old.a, old.b]) === JSON.stringify(a, b)»;'),
  'export const same = (a: { x: 1 }, b: { x: 1 }, keys: string[]) => JSON.stringify(a, keys) === JSON.stringify(b, keys);',
  js('export const same = (a, b, replacer) => JSON.stringify([a, a], replacer) === JSON.stringify(b, replacer);'),
  js('export const same = (a, b) => «JSON.stringify(a, null, 2) === JSON.stringify(b)»;', { message: 'indented' }),
  "export const same = (a: number[], b: number[]) => JSON.stringify(a, null, 2) === JSON.stringify(b, null, '  ');",
  js(
    `export function changed(column, next, old) {
  if (column.isJson) { next = JSON.stringify(next); if (old) old = JSON.stringify(old); }
  return «next !== old»;
}`,
    { level: 'possible' },
  ),
  `${MD5}\nexport const same = (a: Set<string>, b: Set<string>) => «md5(JSON.stringify(a)) === md5(JSON.stringify(b))»;`,
  `${MD5}
function print(value: unknown) { const text = JSON.stringify(value); return md5(text); }
export const same = (a: Set<string>, b: Set<string>) => «print(a) === print(b)»;`,
  {
    code: `${MD5}\nexport const isStale = (data: Record<string, string>, saved: { hash: string }) => «md5(JSON.stringify(data)) !== saved.hash»;`,
    level: 'possible',
  },
  `${MD5}\nexport const isStale = (data: string[], saved: { hash: string }) => md5(JSON.stringify(data)) !== saved.hash;`,
  `const snapshot = (value: unknown) => JSON.stringify(value);
export class Form {
  private saved = '';
  tags = new Set<string>();
  save() { this.saved = snapshot(this.tags); }
  get isDirty() { return «snapshot(this.tags) !== this.saved»; }
}`,
  'export const has = (all: Set<string>[], one: Set<string>) => «all.map((each) => JSON.stringify(each)).includes(JSON.stringify(one))»;',
  'export const has = (all: number[][], one: number[]) => all.map((each) => JSON.stringify(each)).includes(JSON.stringify(one));',
  js('export const has = (text, one) => text.includes(JSON.stringify(one));'),
]);

const OWNER = 'class Owner { constructor(readonly login: string) {} }';

testRule('no-ambiguous-key', [
  `${OWNER}
export class Repository {
  readonly hash: string;
  constructor(readonly name: string, readonly owner: Owner) { this.hash = [this.name, «this.owner»].join('+'); }
}`,
  `${OWNER}\nexport const cacheKey = (owner: Owner, page: number) => \`\${«owner»}:\${page}\`;`,
  `${OWNER}\nexport const cacheKey = (owner: Owner, page: number) => \`\${owner.login}:\${page}\`;`,
  {
    code: `const counts = new Map<string, number>();
export const count = (labels: Record<string, string>) => counts.get(«Object.entries(labels).map(([k, v]) => \`\${k}=\${v}\`).join(',')»);`,
    level: 'possible',
  },
  `const counts = new Map<string, number>();
export const count = (sizes: Record<string, number>) => counts.get(Object.entries(sizes).map(([k, v]) => \`\${k}=\${v}\`).join(','));`,
]);

testRule('no-hash-as-identity', [
  js(
    `function hashOf(text) { let h = 0; for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) | 0; return h; }
const atlas = new Map();
const find = (hash) => atlas.get(hash);
export function sprite(name) { let hash = 0; if (name) hash = «hashOf(name)»; return find(hash); }`,
    { level: 'possible' },
  ),
]);
