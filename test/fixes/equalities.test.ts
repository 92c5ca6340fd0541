import { testRepairs } from '../support/repairs.js';

const repair = (name, code, test, rest = {}) => ({
  name,
  code: `${code}\nexport function holds() { try { return ${test}; } catch { return false; } }`,
  level: 'possible',
  ...rest,
});

const SUBSET = 'const sameItems = (a: number[], b: number[]) => a.every((item) => b.includes(item));';
const USERS = "import { uniqWith } from 'lodash';\nconst users = [{ id: 1 }, { id: 1 }, { id: 2 }];";
const keeps = (predicate) => `uniqWith(users, ${predicate}).map(({ id }) => id).join() === '1,2'`;
const HASH = 'hashCode() { return this.n; }';

testRepairs('valid-equals', [
  repair('as sets', SUBSET, '!sameItems([1], [1, 2]) && sameItems([1, 1, 2], [2, 1])', { suggestion: '`setOf' }),
  repair('as multisets', SUBSET, '!sameItems([1, 1, 2], [2, 1]) && sameItems([1, 2], [2, 1])', {
    suggestion: 'multisetOf',
  }),
  repair('as sequences', SUBSET, '!sameItems([1, 2], [2, 1]) && sameItems([1], [1])', { suggestion: 'sequenceOf' }),
  repair(
    'objects keep their identity',
    `const item = {};
     function sameItems(a: object[], b: object[]) { for (const each of a) if (!b.includes(each)) return false; return true; }`,
    '!sameItems([], [item]) && sameItems([item], [item]) && !sameItems([item], [{}])',
    { suggestion: '`setOf', contains: 'setOf(identity)' },
  ),
  repair(
    'both directions',
    'const sameCounts = (a: Record<string, number>, b: Record<string, number>) => Object.keys(a).every((key) => a[key] === b[key]);',
    '!sameCounts({}, { x: 1 }) && sameCounts({ x: 1 }, { x: 1 })',
    { suggestion: 'other direction' },
  ),
  repair(
    'lengths',
    'function sameList(a: number[], b: number[]) { for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false; return true; }',
    '!sameList([1], [1, 2]) && sameList([1], [1])',
    { suggestion: 'same size' },
  ),
  repair(
    'sizes',
    'const sameSet = (a: Set<number>, b: Set<number>) => [...a].every((item) => b.has(item));',
    '!sameSet(new Set([1]), new Set([1, 2])) && sameSet(new Set([1]), new Set([1]))',
    { suggestion: 'same size' },
  ),
  repair('a comparator', USERS, keeps('(a, b) => a.id - b.id')),
  repair(
    'a shared comparator',
    `${USERS}\nexport const byId = (a: { id: number }, b: { id: number }) => a.id - b.id;`,
    keeps('byId'),
    {
      contains: 'byId(a, b) === 0',
    },
  ),
  repair('a selector', USERS, keeps('(user: { id: number }) => user.id')),
  repair('an inverted test', USERS, keeps('(a, b) => a.id !== b.id'), { suggestion: 'opposite' }),
  repair('a forgotten return', USERS, keeps('(a, b) => { a.id === b.id; }')),
  repair(
    'a cast',
    `class Id { constructor(readonly n: number) {} equals(other: unknown) { return this.n === (other as Id).n; } ${HASH} }`,
    '!new Id(1).equals(null) && new Id(1).equals(new Id(1))',
  ),
  repair(
    'a nullable argument',
    `class Id { constructor(readonly n: number) {} equals(other: Id | null) { return this.n === other.n; } ${HASH} }`,
    '!new Id(1).equals(null) && new Id(1).equals(new Id(1))',
  ),
  repair(
    'two nullable arguments',
    'const sameId = (a: { n: number } | null, b: { n: number } | null) => a.n === b.n;',
    'sameId(null, null) && !sameId({ n: 1 }, null)',
  ),
  repair(
    'two parameters',
    `class Id { constructor(n) { this.n = n; } equals(a, b) { return a?.n === b?.n; } ${HASH} }`,
    'new Id(1).equals(new Id(1))',
    { filename: 'file.js', suggestion: 'this' },
  ),
  repair(
    'a subclass',
    `class Dot { constructor(readonly n: number) {} equals(other: unknown): boolean { return other instanceof Dot && this.n === other.n; } ${HASH} }
     class Pin extends Dot {
       readonly label: string = '';
       override equals(other: unknown): boolean { return other instanceof Pin && super.equals(other) && this.label === other.label; }
     }`,
    '!new Dot(1).equals(new Pin(1)) && new Pin(1).equals(new Pin(1))',
    { suggestion: 'same class' },
  ),
  repair(
    'a wildcard',
    'function sameTag(a: { tag?: string }, b: { tag?: string }) { if (!a.tag || !b.tag) return true; return a.tag === b.tag; }',
    "!sameTag({}, { tag: 'x' }) && sameTag({}, {})",
    { suggestion: 'missing value' },
  ),
  repair(
    'either field',
    'interface User { card: string; phone: string }\nconst sameUser = (a: User, b: User) => a.card === b.card || a.phone === b.phone;',
    "!sameUser({ card: '1', phone: 'x' }, { card: '1', phone: 'y' })",
    { suggestion: 'all of these' },
  ),
  repair(
    'a tolerance',
    'const sameSize = (a: number, b: number) => Math.abs(a - b) < 10;',
    'sameSize(9, 11) && !(sameSize(4, 10) && sameSize(10, 16))',
    { suggestion: 'Round' },
  ),
  repair(
    'a mode of the receiver',
    `class Name {
       constructor(readonly text: string, readonly exact: boolean) {}
       equals(other: Name) { return this.exact ? this.text === other.text : this.text.toLowerCase() === other.text.toLowerCase(); }
       hashCode() { return this.text.length; }
     }`,
    "!new Name('a', false).equals(new Name('A', true))",
    { suggestion: 'this.exact !== other.exact' },
  ),
]);
