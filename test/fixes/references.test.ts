import { testRepairs } from '../support/repairs.js';

const holds = (setup: string, result: string) => `${setup}\nexport function holds() { return ${result}; }\n`;
const LODASH = "import _ from 'lodash';";
const MONEY =
  'class Money { constructor(readonly cents: number) {} equals(o: Money) { return this.cents === o.cents; } hashCode() { return this.cents; } }';

testRepairs('no-reference-key', [
  {
    name: 'a Map keeps its type arguments and entries',
    code: holds("const m = new Map<[number, number], string>([[[1, 2], 'a']]);", "m.get([1, 2]) === 'a'"),
    contains: 'new ValueMap<[number, number], string>([[',
  },
  {
    name: 'objects in a tuple key that look alike stay apart',
    code: holds(
      'const a = { n: 1 }, b = { n: 1 };\nconst s = new Set<object[]>([[a, a]],);',
      's.has([a, a]) && !s.has([a, b])',
    ),
    contains: 'sequenceOf(identity)',
  },
  {
    name: 'a collection that is passed as a Map',
    suggestion: 0,
    code: holds(
      'const read = (m: ReadonlyMap<Date, number>) => m.get(new Date(5));',
      'read(new Map([[new Date(5), 1]])) === 1',
    ),
  },
  {
    name: 'plain JavaScript with require',
    filename: 'file.cjs',
    code: "'use strict';\nconst s = new Set();\nconst visit = (x, y) => s.has([x, y]) || !s.add([x, y]);\nexports.holds = () => !visit(1, 2) && visit(1, 2);\n",
    contains: "const { ValueSet } = require('equality-comparers');",
  },
  {
    name: 'a Set that deduplicates',
    suggestion: 0,
    code: holds('', '[...new Set([1, 1].map((x) => ({ x })))].length === 1'),
  },
  {
    name: 'instances without equals, by their fields',
    code: holds(
      'class P { constructor(readonly x: number, readonly y: string) {} }',
      "new Set([1, 1, 2].map((x) => new P(x, ''))).size === 2",
    ),
    suggestion: 'by `x`, `y`',
  },
  {
    name: 'keys of a value class',
    level: 'possible',
    code: holds(
      `${MONEY}\nconst count = (all: Money[]) => new Set(all).size;`,
      'count([new Money(1), new Money(1)]) === 1',
    ),
    suggestion: 0,
  },
  { name: 'uniq', code: holds(LODASH, '_.uniq([1, 1].map((x) => [x])).length === 1') },
  { name: 'union', code: holds(LODASH, '_.union([[1]], [[1]]).length === 1') },
  {
    name: 'memoize',
    code: holds(
      `${LODASH}\nlet runs = 0;\nconst sum = _.memoize((xs: number[]) => (runs++, xs[0] + xs[1]));`,
      'sum([1, 2]) + sum([1, 2]) === 6 && runs === 1',
    ),
  },
]);

testRepairs('no-reference-search', [
  { name: 'includes', code: holds('const rows = () => [[1, 2]];', 'rows().includes([1, 2])') },
  { name: 'indexOf', code: holds('const rows = () => [{ x: 1 }, { x: 2 }];', 'rows().indexOf({ x: 2 }) === 1') },
  {
    name: 'a fresh operand is evaluated once',
    code: holds(
      'let made = 0;\nconst day = () => { made++; return new Date(2); };\nconst days = [new Date(1), new Date(2)];',
      'days.includes(day()) && made === 1',
    ),
  },
  {
    name: "the class's own equals",
    level: 'possible',
    code: holds(
      `${MONEY}\nexport const has = (all: Money[], o: { one: Money }) => { const { one } = o; return all.includes(one); };`,
      'has([new Money(1)], { one: new Money(1) })',
    ),
    suggestion: '`equals`',
  },
  { name: 'uniqBy with a fresh key', code: holds(LODASH, '_.uniqBy([{ x: 1 }, { x: 1 }], (p) => [p.x]).length === 1') },
  {
    name: 'uniqBy with a property',
    level: 'possible',
    code: holds(LODASH, "_.uniqBy([{ at: { x: 1 } }, { at: { x: 1 } }], 'at').length === 1"),
    suggestion: 0,
  },
  {
    name: 'difference',
    code: holds(LODASH, '_.difference([[1], [2]], [[1]]).length === 1'),
    suggestion: 'differenceWith',
  },
]);

testRepairs('no-reference-equality', [
  {
    name: 'dates',
    suggestion: 0,
    code: holds('const same = (a: Date, b?: Date) => a === b;', 'same(new Date(1), new Date(1)) && !same(new Date(1))'),
  },
  {
    name: 'null stays apart from undefined',
    suggestion: 0,
    code: holds('const same = (a: Date | null, b?: Date) => a === b;', 'same(new Date(1), new Date(1)) && !same(null)'),
  },
  {
    name: 'an index out of range does not throw',
    suggestion: 0,
    code: holds(
      'const days = [new Date(1), new Date(1)];',
      'days.filter((day, i) => day !== days[i - 1]).length === 1',
    ),
  },
  {
    name: 'a variable with no value yet does not throw',
    suggestion: 0,
    code: holds(
      'let seen: Date;\nconst isSeen = (day: Date) => day === seen;\nconst see = (time: number) => (seen = new Date(time));',
      '!isSeen(new Date(1)) && !!see(1) && isSeen(new Date(1))',
    ),
  },
  { name: 'bytes', code: holds('const data = Uint8Array.of(1, 2);', 'data.slice(0, 1) === Uint8Array.of(1)') },
  { name: "the class's own equals", code: holds(MONEY, '!(new Money(1) !== new Money(1))') },
  {
    name: 'an array',
    code: holds(
      "const isRoot = (path: string, root: string[]) => path.split('/') === root;",
      "isRoot('a/b', ['a', 'b'])",
    ),
  },
  {
    name: 'an array inside equals',
    level: 'possible',
    code: holds(
      'const sameTags = (a: { tags: string[] }, b: { tags: string[] }) => a.tags === b.tags;',
      "sameTags({ tags: ['a'] }, { tags: ['a'] })",
    ),
    suggestion: 0,
  },
]);
