import { testRule } from '../support/rule-tests.js';

const same = (type, body) => `export function same(a: ${type}, b: ${type}) { ${body} }`;
const suggested = (type, body, repaired) => ({ code: same(type, body), suggested: same(type, repaired) });

testRule('no-mutating-comparison', [
  {
    ...suggested(
      'string[]',
      'return «a.sort()».join() === «b.sort()».join();',
      'return [...a].sort().join() === [...b].sort().join();',
    ),
    message: 'an equality check reorders `a`',
  },
  suggested(
    'string[]',
    '«a.sort()»; «b.sort()»; return a.every((x, i) => x === b[i]);',
    'a = [...a].sort(); b = [...b].sort(); return a.every((x, i) => x === b[i]);',
  ),
  suggested(
    '{ tags: string[] }',
    'const tags = a.tags; «tags.sort()»; return tags[0] === b.tags[0];',
    'const tags = [...a.tags]; tags.sort(); return tags[0] === b.tags[0];',
  ),
  suggested(
    '{ tags?: string[] }',
    'return «a.tags?.sort()»[0] === b.tags?.[0];',
    'return a.tags?.slice().sort()[0] === b.tags?.[0];',
  ),
  suggested(
    '{ tags?: string[] }',
    'return «(a.tags ?? []).sort()»[0] === b.tags?.[0];',
    'return ([...a.tags ?? []]).sort()[0] === b.tags?.[0];',
  ),
  suggested('Date', 'return «a.setHours(0, 0, 0, 0)» === +b;', 'return new Date(a).setHours(0, 0, 0, 0) === +b;'),
  {
    code: same(
      'number[]',
      'for (const x of a) { const i = b.indexOf(x); if (i < 0) return false; «b.splice(i, 1)»; } return true;',
    ),
    suggestions: [
      same(
        'number[]',
        'b = [...b]; for (const x of a) { const i = b.indexOf(x); if (i < 0) return false; b.splice(i, 1); } return true;',
      ),
    ],
  },
  same('Set<string>', 'for (const x of a) «b.delete(x)»; return b.size === 0;'),
  same('{ id?: number }', '«delete a.id»; return Object.keys(a).length === Object.keys(b).length;'),
  same('{ name: string }', '«a.name = a.name.trim()»; return a.name === b.name;'),
  `const sorted = (list: string[]) => «list.sort()»; ${same('string[]', 'return sorted(a)[0] === sorted(b)[0];')}`,
  {
    code: 'export class T { tags: string[] = []; equals(o: T) { «this.tags.sort()»; return this.tags[0] === o.tags[0]; } }',
    suggestions: [
      'export class T { tags: string[] = []; equals(o: T) { const thisTags = [...this.tags].sort(); return thisTags[0] === o.tags[0]; } }',
    ],
  },
  {
    filename: 'file.js',
    code: 'export const f = (rows) => rows.sort(({ marks }, b) => «marks.sort()»[0] - b.best);',
    message: 'a comparator reorders `marks`',
    suggestions: ['export const f = (rows) => rows.sort(({ marks }, b) => marks.slice().sort()[0] - b.best);'],
  },
  'export const f = (paths: string[][]) => paths.sort((a, b) => «a.pop()»!.length - b.length);',

  same('string[]', 'return [...a].sort()[0] === b.slice().sort()[0] && a.toSorted()[0] === b.map(String).sort()[0];'),
  same('string[]', 'a = [...a]; a.sort(); return a[0] === b[0];'),
  same('string[]', 'const [first, ...rest] = a; const pending = [b]; pending.pop(); return rest.sort()[0] === first;'),
  same('{ key?: string; name: string }', 'a.key ??= a.name.trim(); return a.key === b.key;'),
  same('{ seen?: object }', 'a.seen = b; const result = a.seen === b; delete a.seen; return result;'),
  'export class T { #tags: string[] = []; get tags() { return [...this.#tags]; } equals(o: T) { return this.tags.sort()[0] === o.tags.sort()[0]; } }',
  `import type { List } from 'immutable'; ${same('List<number>', 'return a.sort().equals(b.sort());')}`,
  'function same(a: string[], b: string[]) { return a.sort()[0] === b.sort()[0]; } export const f = (x: object) => same(Object.keys(x), []);',
  {
    filename: 'file.js',
    code: 'export const sameLine = (a, b) => a.equals(b) || a.reverse().equals(b) || a.add(1).equals(b);',
  },
  { filename: 'file.js', code: 'export function equals(a, b, stack) { stack.push(a); stack.pop(); return a === b; }' },
  {
    filename: 'file.js',
    code: 'export function mergeEq(value, matchers) { delete matchers.$gt; matchers.$eq = value; }',
  },
  {
    filename: 'file.js',
    code: 'export const sortByWeight = (boxes, sign) => boxes.sort((a, b) => (a.weight - b.weight) * sign);',
  },
  {
    filename: 'file.js',
    code: 'export function sortByAngle(points, sign) { points.sort((a, b) => (a.angle - b.angle) * sign); }',
  },
  {
    filename: 'file.js',
    code: 'export function compareFields(found, known) { for (const name in known) delete found[name]; return found; }',
  },
  {
    filename: 'file.js',
    code: 'rows.sort((a, b) => { a.price = parseFloat(a.price); b.price = parseFloat(b.price); return a.price - b.price; });',
  },
]);
