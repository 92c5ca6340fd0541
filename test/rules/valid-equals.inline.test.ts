import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });
const LISTS = 'export function f(a: string[], b: string[]) {';
const PREFIX = 'a.every((x, i) => x === b[i])';
const repaired = (code, before, after, rest = {}) => ({
  code,
  suggested: code.replace(/[«»]/g, '').replace(before, after),
  ...rest,
});

testRule('valid-equals', [
  repaired(
    `${LISTS} let changed = false; a.forEach((x, i) => { if (x !== «b[i]») changed = true; }); return changed; }`,
    'a.forEach',
    'if (a.length !== b.length) changed = true; $&',
  ),
  `${LISTS} const changed = «a.findIndex((x, i) => x !== b[i]) !== -1»; return changed; }`,
  `${LISTS} const same = «a.filter((x, i) => x !== b[i]).length === 0»; return same; }`,
  `${LISTS} const same = b.length > 0 && «a.every((x, i) => { const y = b[i]; return y && x === y; })»; return same; }`,
  'export function differ(a: string[], b: string[]) { for (let i = a.length - 1; i >= 0; i--) if (a[i] !== «b[i]») return true; return false; }',
  repaired(
    'export function f(a: Set<string>, b: Set<string>) { const same = «[...a].every((x) => b.has(x))»; return same; }',
    '[...a]',
    'a.size === b.size && $&',
    { level: 'likely', message: "a = new Set([]) and b = new Set(['a'])" },
  ),
  {
    code: `${LISTS} const changed = «a.some((x) => !b.includes(x))»; return changed; }`,
    level: 'likely',
    suggestions: [],
  },
  `${LISTS} const changed = a.some((x) => !b.includes(x)) || b.some((x) => !a.includes(x)); return changed; }`,
  `${LISTS} const allowed = a.every((x) => b.includes(x)); return allowed; }`,
  `${LISTS} const { length } = b; const same = length === a.length && ${PREFIX}; return same; }`,
  `${LISTS} const same = sameLength(a, b) && ${PREFIX}; return same; }`,
  `export const f = (a: string[], b: string[], sameSize: boolean) => { const same = sameSize && ${PREFIX}; return same; };`,
  {
    code: `export function f(b: string[]) { const a: string[] = []; for (const x of b) a.push(x.trim()); const same = «${PREFIX}»; return same; }`,
    level: 'possible',
  },
  repaired(
    `${LISTS} const unchanged = «${PREFIX}»; return unchanged; }`,
    'a.every',
    'a.length === b.length && a.every',
    {
      message: "For a = [] and b = ['a'] it finds no difference",
    },
  ),
  repaired(
    `${LISTS} const same = !«a.some((x, i) => b[i] !== x)»; return same; }`,
    /a\.some.*x\)/,
    '(a.length !== b.length || $&)',
  ),
  'export const hasChanged = (a: { id: string }[], b: { id: string }[]) => «a.some((x, i) => x.id !== b[i]?.id)»;',
  `import { isEqual } from 'lodash';\n${LISTS} const isDirty = «a.some((x, i) => !isEqual(x, b[i]))»; return isDirty; }`,
  'export const listsEqual = (a: string[], b: string[], isEqual: (x: string, y: string) => boolean) => a === b || «a.every((x, i) => isEqual(x, b[i]))»;',
  repaired(
    'export function differ(a: string[], b: string[]) { for (let i = 0; i < a.length; i++) if (a[i] !== «b[i]») return true; return false; }',
    'for',
    'if (a.length !== b.length) return true; for',
  ),
  `${LISTS} let changed = false; for (const [i, x] of a.entries()) { if (x !== «b[i]») { changed = true; break; } } return changed; }`,
  js(`export class List {
  ids = [];
  save(next) { if («this.ids.every((id, i) => id === next[i])») return; this.ids = [...next]; }
}`),
  js(`export function sync(config, wanted) {
  const current = (config.references || []).map((each) => each.path);
  if («current.some((path, i) => wanted[i] !== path)») config.references = wanted.map((path) => ({ path }));
}`),
  `import { useState } from 'react';
export function useIds() {
  const [ids, setIds] = useState<string[]>([]);
  return (next: string[]) => { if («next.some((id, i) => id !== ids[i])») setIds(next); };
}`,
  js(`export function f(a, b) { const same = «${PREFIX}»; return same; }`, { level: 'possible' }),
  { code: `${LISTS} if («${PREFIX}») console.log('!'); }`, level: 'possible' },
  repaired(
    'export function put(box, next) { if («Object.keys(next).every((k) => next[k] === box.value[k])») return; box.value = next; }',
    'Object.keys(next)',
    'Object.keys(next).length === Object.keys(box.value).length && $&',
    { filename: 'file.js', level: 'likely' },
  ),
  js('export const hasChanged = (a, b) => «Object.entries(a).some(([k, v]) => b[k] !== v)»;', { level: 'possible' }),

  `${LISTS} const same = a.length === b.length && ${PREFIX}; return same; }`,
  `${LISTS} if (b.length > a.length) return; const same = ${PREFIX}; return same; }`,
  `${LISTS} const same = ${PREFIX} && b.every((x, i) => x === a[i]); return same; }`,
  `${LISTS} const isPrefix = ${PREFIX}; return isPrefix; }`,
  'export const under = (path: string[], prefix: string[]) => prefix.every((x, i) => x === path[i]);',
  `export const moved = (a: [number, number], b: [number, number]) => { const same = ${PREFIX}; return same; };`,
  `export function f(b: string[]) { const a = b.toSorted(); const unchanged = ${PREFIX}; return unchanged; }`,
  `export function f(keys: string[]) { const a = keys.map((k) => k + 1), b = keys.map((k) => k + 2); const same = ${PREFIX}; return same; }`,
  `export function f(b: string[]) { const a = ['P', 'K']; const same = ${PREFIX}; return same; }`,
  `export function f(a: Uint8Array, b: Uint8Array) { const same = ${PREFIX}; return same; }`,
  `const differ = (a: string[], b: string[]) => !${PREFIX};\nexport const f = (x: string[], y: string[]) => x.length !== y.length || differ(x, y);`,
  js('export const isDirty = (patch, row) => Object.keys(patch).some((k) => patch[k] !== row[k]);'),
  js(
    'export const find = (rows, where) => rows.filter((row) => Object.keys(where).every((k) => where[k] === row[k]));',
  ),
  js("export const hasChanged = (a, b) => ['x', 'y'].some((k) => a[k] !== b[k]);"),
  `type Size = { w: number; h: number };
export const hasChanged = (a: Size, b: Size) => (Object.keys(a) as (keyof Size)[]).some((k) => a[k] !== b[k]);`,

  repaired(
    js('export function add(list, item) { if («list.some((x) => x.id !== item.id)») list.push(item); }').code,
    'some',
    'every',
    {
      filename: 'file.js',
    },
  ),
  js('export const add = (ids, id) => («ids.some((x) => x !== id)» ? [...ids, id] : ids);'),
  js('export const add = (ids, id) => (ids.some((x) => x === id) ? ids : [...ids, id]);'),
  js('export function f(list, item) { if (list.some((x) => x.kind !== item.kind)) warn(item); list.push(item); }'),
]);
