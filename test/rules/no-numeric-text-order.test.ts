import { testRule } from '../support/rule-tests.js';

const BY_NUMBER = '(a, b) => Number(a) - Number(b)';
const keyed = (body, before = '') => `${before}export const f = (r: Record<number, string>) => ${body};`;
const repaired = (body, after, before = '') => ({ code: keyed(body, before), suggested: keyed(after, before) });
const js = (code, more = {}) => ({ code, filename: 'file.js', ...more });
const ASCENDING = 'export function ascending(a, b) { return a > b ? 1 : a < b ? -1 : 0; }';
const LODASH = "import _ from 'lodash';\n";

testRule('no-numeric-text-order', [
  // Keys
  {
    code: keyed('Object.keys(r).«sort()»'),
    message:
      "The keys of `r` are numbers, but they come back as strings, and this orders them as text: '10' comes before '9'.",
    suggestions: [
      keyed(`Object.keys(r).sort(${BY_NUMBER})`),
      keyed('Object.keys(r).sort(natural)', "import { natural } from 'equality-comparers';\n\n"),
    ],
  },
  repaired('Object.entries(r).«toSorted()»', 'Object.entries(r).toSorted((a, b) => Number(a[0]) - Number(b[0]))'),
  repaired(
    'Object.entries(r).sort(([a], [b]) => «b.localeCompare(a)»)',
    'Object.entries(r).sort(([a], [b]) => Number(b) - Number(a))',
  ),
  repaired(
    'Object.keys(r).sort((a, b) => («a < b» ? -1 : b < a ? 1 : 0))',
    'Object.keys(r).sort((a, b) => (Number(a) < Number(b) ? -1 : Number(b) < Number(a) ? 1 : 0))',
  ),
  keyed('Object.entries(r).map(([id, name]) => ({ id, name })).sort((a, b) => («a.id > b.id» ? 1 : -1))'),
  keyed('Object.keys(r).sort(«new Intl.Collator().compare»)'),
  keyed(
    'Object.keys(r).sort((a, b) => «compare(b, a)»)',
    'const compare = (a: string, b: string) => a.localeCompare(b);',
  ),
  'export const f = (r: { [level: number]: string }) => [...Object.keys(r)].«sort()»;',
  'export function f(r: Record<number, string>) { const ids = []; for (const id in r) ids.push(id); return ids.«sort()»; }',
  'export function f(xs: string[]) { for (const i in xs) for (const j in xs) if («i < j») console.log(i, j); }',
  js('/** @param {Object<number, string>} r */\nexport const f = (r) => Object.keys(r).«sort()»;'),
  js(
    'export function f(words) { const r = {}; for (const w of words) r[w.size * 2] = w; return Object.keys(r).«sort()»; }',
  ),
  js('export const f = (r) => Object.keys(r).«sort()».map(Number);'),
  js('export function f(r) { const ks = Object.keys(r); ks.«sort()»; for (const k of ks) use(parseInt(k, 10)); }'),
  js('export const f = () => Object.keys({ 5: "a", 50: "b", 100: "c" }).«sort()»;'),
  `export const f = (xs: { n: number }[]) =>
     Object.keys(xs.reduce((all, x) => { all[x.n] = x; return all; }, {})).«sort()»;`,
  'export const f = (xs: { n: number }[]) => Object.keys(Object.fromEntries(xs.map((x) => [x.n, x]))).«sort()»;',
  `${LODASH}export const f = (xs: { n: number }[]) => _.keys(_.groupBy(xs, 'n')).«sort()»;`,
  repaired(
    'Object.keys(r).sort(«ascending»)',
    'Object.keys(r).sort((a, b) => ascending(Number(a), Number(b)))',
    ASCENDING,
  ),
  keyed('Object.keys(r).filter(Boolean).slice(1).«sort()»'),
  keyed('[...new Set(Object.keys(r).concat(Object.keys(r)))].«sort()»'),
  repaired('«_.sortBy»(Object.keys(r))', '_.sortBy(Object.keys(r), Number)', LODASH),
  repaired('_.sortBy(Object.entries(r), «([id]) => id»)', '_.sortBy(Object.entries(r), ([id]) => Number(id))', LODASH),
  keyed('«_.max»(Object.keys(r))', LODASH),
  { code: 'export const f = (byYear: Record<number, string>) => Object.keys(byYear).«sort()»;', level: 'possible' },
  keyed(`Object.keys(r).sort(${BY_NUMBER})`),
  keyed('Object.keys(r).map(Number).sort()'),
  keyed('Object.values(r).sort()'),
  keyed("Object.keys(r).sort().join(',')"),
  keyed("Object.keys(r).map((k) => k.padStart(4, '0')).sort()"),
  keyed('Object.keys(r).filter((k) => k > 5)'),
  keyed('Object.entries(r).sort((a, b) => a[1].localeCompare(b[1]))'),
  keyed('Object.keys(r).sort((a, b) => a.localeCompare(b, undefined, { numeric: true }))'),
  keyed('Object.keys(r).sort((a, b) => a.length - b.length || a.localeCompare(b))'),
  keyed('Object.keys(r).sort((a, b) => r[a].localeCompare(r[b]))'),
  keyed('_.sortBy(Object.keys(r), Number)', LODASH),
  'export const f = (r: Record<string, number>) => Object.keys(r).sort();',
  'export const f = (r: Record<1 | 2 | 3, string>) => Object.keys(r).sort();',
  js('export const f = (r) => Object.entries(r).sort().map(([k, v]) => Number(v));'),
  js('export const f = (r) => Object.keys(r).sort().filter((k) => isNaN(Number(k)));'),
  js('export function f(n) { const r = {}; r[n * 2] = 1; r.total = 2; return Object.keys(r).sort(); }'),

  js('export const f = (r) => Object.keys(r).sort().map((k) => { const n = parseInt(k); return isNaN(n) ? k : n; });'),
  js('export const f = (r) => Object.keys(r).sort().map(Number).sort((a, b) => a - b);'),

  'export function f(r: Record<number, string>) { const ks = Object.keys(r).«sort()»; for (let i = 0; i < ks.length; i++) draw(r[ks[i]]); }',
  'export function f(r: Record<number, string>, os) { const ks = Object.keys(r).sort(); for (let i = 0; i < ks.length; i++) if (ks[i] !== os[i]) stop(); }',

  // Parts
  {
    code: `export function f(a: string, b: string) {
      const [major, minor] = a.split('.'); const [oldMajor, oldMinor] = b.split('.');
      return major === oldMajor ? «minor < oldMinor» : major < oldMajor; }`,
    suggested: `export function f(a: string, b: string) {
      const [major, minor] = a.split('.'); const [oldMajor, oldMinor] = b.split('.');
      return major === oldMajor ? Number(minor) < Number(oldMinor) : Number(major) < Number(oldMajor); }`,
  },
  js(`export function compareVersions(a, b) {
    const x = a.split('.'), y = b.split('.');
    for (let i = 0; i < 3; i++) { if («x[i] > y[i]») return 1; if (x[i] < y[i]) return -1; }
    return 0; }`),
  js("export const ok = «process.versions.node.split('.')[0] >= '18'»;", {
    message: "'100' comes before '18'",
    suggested: "export const ok = Number(process.versions.node.split('.')[0]) >= 18;",
  }),
  js("export const f = (text) => text.split(',').«sort()».map(Number);", { level: 'likely' }),
  js("export const f = (version) => «version < '10.2.0'»;", {
    level: 'likely',
    message: "'10.2.0' comes before '9.2.0'",
    suggested:
      "import { natural } from 'equality-comparers';\n\nexport const f = (version) => natural(version, '10.2.0') < 0;",
  }),
  js("export const f = (ratio) => ratio < '1.5';"),
  js("export const f = (version) => version.split('.')[0] >= 18;"),
  js("export const f = (version) => version.split('.')[0] > '0';"),
  js("export const f = (version, least) => version.split('.')[0] >= least;"),
  js("export const f = (a, b) => a.split('.')[0] < b.split('.')[0];"),
  js(
    "export function isNewVersion(a, b) { const [x] = a.split('.').map(Number); const [y] = b.split('.').map(Number); return x < y; }",
  ),
  js(`export function compareVersions(a, b) {
    const x = a.split('.'), y = b.split('.');
    for (let i = 0; i < 3; i++) { x[i] = +x[i]; y[i] = +y[i]; }
    return x[0] < y[0] ? -1 : 1; }`),
  js(`export function compareVersions(a, b) {
    const [x] = a.split('.'), [y] = b.split('.');
    return isNaN(x) || isNaN(y) ? x.localeCompare(y) : x - y; }`),
  js(`export function f(a, b) {
    const x = a.split('.'), y = b.split('.');
    return x[x.length - 2].localeCompare(y[y.length - 2]) || Number(x[x.length - 1]) - Number(y[y.length - 1]); }`),

  // toFixed, String and captures
  js('export const f = (a, b) => «a.toFixed(2) > b.toFixed(2)»;', {
    suggested: 'export const f = (a, b) => Number(a.toFixed(2)) > Number(b.toFixed(2));',
  }),
  js('const round = (n) => n.toFixed(1);\nexport const f = (a, b) => «round(a) <= round(b)»;'),
  js('export const f = (xs) => xs.map((x) => x.toFixed(1)).«sort()»;'),
  js(`${LODASH}export const f = (xs) => _.maxBy(xs.map((x) => ({ mean: x.toFixed(1) })), «'mean'»);`),
  js('export const f = (a) => a.toFixed(2) > 5;'),
  js('export function f(a, b) { let left = a.toFixed(2); left -= 1; return left < b.toFixed(2); }'),
  js('export const f = (a, b) => +a.toFixed(2) > b.toFixed(2);'),
  js('export const f = (a, b) => a.toFixed(2) === b.toFixed(2);'),
  {
    code: 'export const f = (a: number, b: number) => «String(a) < `${b}`»;',
    suggested: 'export const f = (a: number, b: number) => a < b;',
    level: 'likely',
  },
  { code: 'export const f = (xs: number[]) => xs.map(String).«sort()»;', level: 'likely' },
  'export const f = (a: unknown, b: unknown) => String(a) < String(b);',
  'export const f = (a: number, b: number) => a.toString(16) < b.toString(16);',
  js('export const f = (xs) => xs.sort((a, b) => «a.match(/p(\\d+)/)[1].localeCompare(b.match(/p(\\d+)/)[1])»);', {
    level: 'likely',
  }),
  js("export const f = (agent) => «/Chrome.(?<major>\\d+)/.exec(agent).groups.major < '80'»;"),
  js('export const f = (a, b) => a.match(/(\\d{4})/)[1] < b.match(/(\\d{4})/)[1];'),
  js('export const f = (a, b) => a.match(/(\\w+)(\\d+)/)[1] < b.match(/(\\w+)(\\d+)/)[1];'),
]);
