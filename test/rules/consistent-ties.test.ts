import { fixed, suggested } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });

testRule('consistent-ties', [
  {
    code: `export function «compareParts»(a: number | null, b: number | null): number {
  return a === null ? -1 : b === null ? 1 : a - b;
}
export const differs = (a: number | null, b: number) => compareParts(a, b) !== 0;`,
    level: 'possible',
  },
  {
    code: `import { parse } from './parse.js';
export function «compareVersions»(a: string, b: string): number {
  const [left, right] = [parse(a), parse(b)];
  if (!left && !right) return 1;
  return (left ? left.major : 0) - (right ? right.major : 0);
}
export const isSame = (a: string, b: string) => compareVersions(a, b) === 0;`,
    level: 'possible',
  },
  suggested(
    js(
      'const «compareJobs» = (a, b) => (a.due < b.due ? -1 : 1); export const isTie = (a, b) => compareJobs(a, b) === 0;',
      {
        message: '`compareJobs(a, b) === 0` never sees them as tied',
      },
    ),
    ': 1)',
    ': a.due > b.due ? 1 : 0)',
  ),
  suggested(
    js(
      'function «compareDue»(a, b) { return a.due < b.due ? -1 : 1; } jobs.sort((a, b) => compareDue(a, b) || a.n - b.n);',
    ),
    '-1 : 1',
    '-1 : a.due > b.due ? 1 : 0',
  ),
  suggested(
    `class Job {
     constructor(readonly due: number) {}
     «compareTo»(other: Job) { return this.due > other.due ? 1 : -1; }
     isTiedWith(other: Job) { const order = this.compareTo(other); return !order; }
   }`,
    ': -1',
    ': this.due < other.due ? -1 : 0',
  ),
  suggested(
    js(
      'rows.sort(«(a, b) =>» { if (a.pinned) return -1; if (b.pinned) return 1; return a.name.localeCompare(b.name); });',
      {
        message: /before its tie-break.*pinned: true, name: '\w'/,
      },
    ),
    'a.pinned) return -1; if (b.pinned',
    'a.pinned && !b.pinned) return -1; if (b.pinned && !a.pinned',
  ),
  fixed(
    `interface Entry { type: 'folder' | 'file'; name: string }
   declare const entries: Entry[];
   entries.sort(«(a, b) =>» (a.type === 'folder' ? -1 : b.type === 'folder' ? 1 : a.name.localeCompare(b.name)));`,
    '? -1 : b.type ===',
    "&& b.type !== 'folder' ? -1 : b.type === 'folder' && a.type !==",
  ),

  js('rows.sort(«(a, b) =>» (a.n > b.n ? 1 : -1));', {
    level: 'possible',
    message: 'compare(a, b) is -1 and compare(b, a) is -1',
  }),
  js('rows.sort(«(a, b) =>» (a.id === current ? -1 : b.id === current ? 1 : a.n - b.n));', { level: 'possible' }),
  js('rows.sort(«(a, b) =>» (a.isDefault ? -1 : b.isDefault ? 1 : a.n - b.n));', { level: 'possible' }),
  js('rows.sort(«(a, b) =>» (!a.due ? 1 : !b.due ? -1 : a.due - b.due));', { level: 'possible' }),

  {
    code: "declare const rows: ({ k: 'x' } | { k: 'y'; n: number })[]; rows.sort(«(a, b) =>» (a.k === 'x' ? -1 : b.k === 'x' ? 1 : a.n - b.n));",
    level: 'possible',
  },

  js('rows.sort((a, b) => (a.n > b.n ? 1 : a.n < b.n ? -1 : 0));'),
  js('Object.keys(table).sort((a, b) => (a > b ? 1 : -1));'),
  js('Object.entries(table).filter(Boolean).sort(([a], [b]) => (a > b ? 1 : -1));'),
  js('Object.entries(table).sort((a, b) => b[1] - a[1] || (a[0] > b[0] ? 1 : -1));'),
  js('const seen = new Set(list); Array.from(seen).sort((a, b) => (a > b ? 1 : -1));'),
  js('rows.sort((a, b) => (a.n < b.n ? -1 : 0));'),
  js(
    'Object.entries(counts).map(([reason, n]) => ({ reason, n })).sort((a, b) => b.n - a.n || (a.reason < b.reason ? -1 : 1));',
  ),
  js(
    `function compareVersions(a, b) { if (a.raw === b.raw) return 0; return a.major > b.major ? -1 : 1; }
export const newest = (list) => list.sort((a, b) => compareVersions(a.version, b.version) || a.name.localeCompare(b.name));`,
    { level: 'certain' },
  ),
  js(
    `trips.sort((a, b) => {
  if (!Array.isArray(b.stops)) return -1;
  if (!Array.isArray(a.stops)) return 1;
  return a.stops[0].time - b.stops[0].time;
});`,
    { level: 'certain' },
  ),
  js('nodes.sort((a, b) => (a.isPlaceholder ? 1 : b.isPlaceholder ? -1 : a.n - b.n));', { level: 'certain' }),
  js(
    `const compareHeads = (a, b) => (b.length < 1 ? -1 : a.length < 1 ? 1 : a[0] - b[0]);
export const startAlike = (a, b) => compareHeads(a, b) === 0;`,
    { level: 'certain' },
  ),
]);
