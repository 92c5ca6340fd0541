import { describe, expect, it } from 'vitest';
import { testRepairs, typeErrors } from '../support/repairs.js';
import { applySuggestion, fix, lint } from '../support/rule-tests.js';

const RULE = 'require-hash-code';

/** A class without a hash whose instances `a` and `b` are equal, so that Immutable should find one by the other. */
const program = (
  fields: string,
  body: string,
  a: string,
  b = a,
  before = '',
) => `import { Set as Keys } from 'immutable';
${before}
class Key {
  constructor(${fields}) {}

  equals(other: unknown): boolean {
    ${body}
  }
}
const filler = Array.from({ length: 20 }, (_, index) => index);
export const holds = () => Keys<Key | number>([...filler, new Key(${a})]).has(new Key(${b}));
`;
const guarded = (test: string) => `return other instanceof Key && ${test};`;
const XY = 'readonly x: number, readonly y: number';
const WORDS = 'readonly words: readonly string[]';
const PART = `class Part {
  constructor(readonly id: number) {}
  equals(other: Part) { return this.id === other.id; }
  hashCode() { return this.id; }
}`;

testRepairs(RULE, [
  {
    name: 'fields, normalised as equals normalises them',
    code: program(
      'readonly row: string, readonly seat: number, readonly note = 0',
      guarded('this.row.trim().toUpperCase() === other.row.trim().toUpperCase() && other.seat === this.seat'),
      "'a', 1, 5",
      "' A', 1",
    ),
    contains: '  }\n\n  hashCode(): number {\n    return hashAll(this.row.trim().toUpperCase(), this.seat);\n  }\n}',
  },
  {
    name: 'early returns, a cast and destructuring',
    code: program(
      XY,
      'if (this === other) return true;\nif (!(other instanceof Key)) return false;\nconst { x } = other as Key;\nconst mine = this.y;\nif (x !== this.x) return false;\nreturn Object.is(mine, (other as Key).y);',
      '1, 2',
    ),
    contains: 'hashAll(this.x, this.y)',
  },
  {
    name: 'a helper that takes both operands',
    code: program(
      XY,
      guarded('sameColumn(this, other)'),
      '1, 2',
      '1, 3',
      'const sameColumn = (a: Key, b: Key) => Math.round(a.x) === Math.round(b.x);',
    ),
    contains: 'hashAll(Math.round(this.x))',
  },
  {
    name: 'an object that is compared by reference',
    code: program('readonly owner: number[]', guarded('this.owner === other.owner'), 'filler'),
    contains: 'return identity.hash(this.owner);',
  },
  {
    name: 'a date and a field with its own equals',
    code: program(
      'readonly day: Date, readonly part: Part',
      guarded('this.day.getTime() === other.day.getTime() && this.part.equals(other.part)'),
      'new Date(5), new Part(1)',
      undefined,
      PART,
    ),
    contains: 'hashAll(this.day.getTime(), this.part.hashCode())',
  },
  {
    name: 'a list, by every',
    code: program(
      WORDS,
      guarded('this.words.length === other.words.length && this.words.every((word, i) => word === other.words[i])'),
      "['a']",
    ),
    contains: 'hashAll(this.words)',
  },
  {
    name: 'a list of normalised items, by a loop',
    code: program(
      WORDS,
      'if (!(other instanceof Key) || this.words.length !== other.words.length) return false;\nfor (let i = 0; i < this.words.length; i++) {\nif (this.words[i].toLowerCase() !== other.words[i].toLowerCase()) return false;\n}\nreturn true;',
      "['a']",
      "['A']",
    ),
    contains: 'hashAll(this.words.map((item) => item.toLowerCase()))',
  },
  {
    name: 'a list that is sorted first',
    code: program(
      WORDS,
      'if (!(other instanceof Key)) return false;\nconst mine = this.words.toSorted();\nconst theirs = other.words.toSorted();\nreturn mine.length === theirs.length && mine.every((word, i) => word === theirs[i]);',
      "['a', 'b']",
      "['b', 'a']",
    ),
    contains: 'hashAll(this.words.toSorted())',
  },
  {
    name: 'a set',
    code: program(
      'readonly ids: Set<number>',
      guarded('this.ids.size === other.ids.size && [...this.ids].every((id) => other.ids.has(id))'),
      'new Set([1, 2])',
      'new Set([2, 1])',
    ),
  },
  {
    name: 'two ends that match either way round',
    code: program(
      XY,
      guarded('((this.x === other.x && this.y === other.y) || (this.x === other.y && this.y === other.x))'),
      '1, 2',
      '2, 1',
    ),
  },
  {
    name: 'a number that may be NaN',
    code: program(
      'readonly x: number',
      guarded('(this.x === other.x || (Number.isNaN(this.x) && Number.isNaN(other.x)))'),
      'NaN',
    ),
    contains: 'hashAll(this.x)',
  },
  {
    name: "the runtime's equals and comparers",
    code: program(
      'readonly at: number[], readonly name: string',
      guarded('equals(this.at, other.at) && ignoreCase.equals(this.name, other.name)'),
      "[1], 'a'",
      "[1], 'A'",
      "import { equals, ignoreCase } from 'equality-comparers';",
    ),
    contains: 'hashAll(this.at, ignoreCase.hash(this.name))',
  },
  {
    name: "Immutable's hash, where the file uses it",
    code: program(
      `${XY}, readonly z = 0`,
      guarded('this.x === other.x && this.y === other.y && this.z === other.z'),
      '1, 2',
      undefined,
      "import { hash } from 'immutable';\nhash(1);",
    ),
    contains: '[this.x, this.y, this.z].map((part) => hash(part))',
  },
  {
    name: "Effect's protocol",
    code: `import { Equal } from 'effect';
class Tag {
  constructor(readonly name: string, readonly rank: number) {}
  [Equal.symbol](that: unknown): boolean {
    return that instanceof Tag && this.name.toLowerCase() === that.name.toLowerCase() && Equal.equals(this.rank, that.rank);
  }
}
export const holds = () => Equal.equals(new Tag('a', 1), new Tag('A', 1));`,
    contains: [
      "import { Equal, Hash } from 'effect';",
      '[Hash.symbol](): number {\n    return Hash.array([this.name.toLowerCase(), this.rank]);',
    ],
  },
  {
    name: 'a hash that a subclass inherits',
    code: `class Place {
  constructor(readonly wing: number, readonly floor: number) {}
  hashCode(): number { return this.wing * 31 + this.floor; }
}
class Lift extends Place {
  equals(other: unknown): boolean { return other instanceof Lift && this.wing === other.wing; }
}
export const holds = () => new Lift(1, 2).hashCode() === new Lift(1, 3).hashCode();`,
    contains: 'override hashCode(): number {',
  },
  {
    name: 'a comparer',
    code: `import { ValueSet } from 'equality-comparers';
const byName = {
  equals: (a: { name: string }, b: { name: string }) => a.name.trim() === b.name.trim(), // spaces are noise
};
export function holds() {
  try {
    return new ValueSet([{ name: 'a' }], byName).has({ name: 'a ' });
  } catch {
    return false;
  }
}`,
    contains: '// spaces are noise\n  hash: (value: { name: string }): number => hashAll(value.name.trim()),\n};',
  },
  {
    name: 'a prototype, in CommonJS with tabs and no semicolons',
    filename: 'file.cjs',
    suggestion: 'Add a hash',
    types: 'without',
    code: 'const { is } = require("immutable")\nfunction Tag(name) {\n\tthis.name = name\n}\nTag.prototype.equals = function (other) {\n\treturn this.name === other.name\n}\nexports.holds = () => is(new Tag("a"), new Tag("a"))\n',
    contains: [
      'const { hashAll } = require("equality-comparers")\n',
      '\n\nTag.prototype.hashCode = function () {\n\treturn hashAll(this.name)\n}\n',
    ],
  },
  {
    name: 'a misspelt hash, renamed',
    suggestion: 'Rename',
    code: program(XY, `${guarded('this.x === other.x')}\n}\nhashcode() {\nreturn this.x;`, '1, 2'),
    contains: 'hashCode() {',
  },
  {
    name: 'an equals under another name',
    suggestion: 'Add an `equals`',
    code: program(XY, `${guarded('this.x === other.x')}\n}\nhashCode() {\nreturn this.x;`, '1, 2').replace(
      'equals',
      'isEqual',
    ),
    contains: 'equals(other: unknown): boolean {\n    return this.isEqual(other);',
  },
]);

const sku = (hash: string) => `class Sku {
  constructor(readonly item: number, readonly batch: number) {}
  equals(other: Sku): boolean { return this.item === other.item; }
  hashCode(): number { ${hash} }
}
export const holds = () => new Sku(1, 2).hashCode() === new Sku(1, 3).hashCode();`;

testRepairs('consistent-hash-code', [
  {
    name: 'an extra field',
    code: sku('let h = this.item; h = h * 31 + this.batch; return h;'),
    contains: 'return hashAll(this.item);',
  },
  { name: 'a random hash', code: sku('return Math.random();') },
  {
    name: "a comparer's hash",
    code: `export const byId = {
      equals: (a: { id: number }, b: { id: number }) => a.id === b.id,
      hash: (row: { id: number; version: number }) => row.version,
    };
    export const holds = () => byId.hash({ id: 1, version: 1 }) === byId.hash({ id: 1, version: 2 });`,
    contains: '=> hashAll(row.id) >>> 0,',
  },
]);

describe('a hash made from equals', () => {
  const repairsOf = (code: string) =>
    lint(code, { rule: RULE }).map((message) => [message.fix, ...(message.suggestions ?? [])].filter(Boolean));

  it.each([
    ['a tolerance', XY, guarded('Math.abs(this.x - other.x) < 0.1')],
    ['either field', XY, guarded('(this.x === other.x || this.y === other.y)')],
    ['two different fields', XY, guarded('this.x === other.y')],
    ['a wildcard', XY, `if (this.x === 0) return true; ${guarded('this.x === other.x')}`],
    [
      'an id that cuts the rest short',
      XY,
      'if (!(other instanceof Key)) return false; if (this.x === other.x) return true; return this.y === other.y;',
    ],
    ['a collation', 'readonly x: string', guarded('this.x.localeCompare(other.x) === 0')],
    ['a loose comparison of mixed types', 'readonly x: string | number', guarded('this.x == other.x')],
    [
      'a field that a test keeps from being null',
      'readonly x: Date | null',
      guarded('this.x !== null && other.x !== null && +this.x === +other.x'),
    ],
    ['a list whose length is not tested', WORDS, guarded('this.words.every((word, i) => word === other.words[i])')],
    [
      'a list that is searched',
      WORDS,
      guarded('this.words.length === other.words.length && this.words.every((word) => other.words.includes(word))'),
    ],
    [
      'a list that is sorted in place',
      'readonly x: string[]',
      guarded('this.x.sort().join() === other.x.sort().join()'),
    ],
    [
      'a field whose class has no hash',
      'readonly x: { equals(other: unknown): boolean }',
      guarded('this.x.equals(other.x)'),
    ],
    ['a variable that changes', XY, `let mine = this.x; mine++; ${guarded('mine === other.x')}`],
  ])('is not offered for %s', (_, fields, body) => {
    expect(repairsOf(program(fields, body, ''))).toEqual([[]]);
  });

  it.each([
    ['the type of a field is not known', program('readonly x: any', guarded('this.x === other.x'), '1')],
    [
      'a compared field changes',
      program('public x: number', `${guarded('this.x === other.x')} } move() { this.x++;`, '1'),
    ],
    [
      'the finding is only possible',
      program(XY, guarded('this.x === other.x'), '1, 2').replace(/export const holds.*/, ''),
    ],
  ])('is only suggested where %s', (_, code) => {
    const [message] = lint(code, { rule: RULE, level: 'possible' });
    expect(message.fix).toBeUndefined();
    expect(typeErrors(applySuggestion(code, message.suggestions[0]))).toEqual([]);
  });

  it('settles for several classes with one import, and keeps the line ends', () => {
    const classes = ['A', 'B', 'C'].map(
      (name) =>
        `class ${name} {\r\n  readonly id = 1;\r\n  equals(other: ${name}) {\r\n    return this.id === other.id;\r\n  }\r\n}\r\nSet<${name}>();\r\n`,
    );
    const fixed = fix(`import { Set } from 'immutable';\r\n${classes.join('')}`, { rule: RULE });
    expect(fixed.match(/hashAll/g)).toHaveLength(4);
    expect(fixed).not.toMatch(/[^\r]\n/);
  });
});
