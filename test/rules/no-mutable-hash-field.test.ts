import { testRule } from '../support/rule-tests.js';

const account = (hash: string, more: string, fields = 'private id: number') => `
  class Account {
    constructor(${fields}) {}
    equals(other: Account) { return this.id === other.id; }
    hashCode() { ${hash} }
    ${more}
  }`;
const READ = 'return «this.id» | 0;';
const PLAIN = 'return this.id | 0;';
const SAVE = 'save(id: number) { this.id = id; }';
const LIST = 'private readonly id: number[]';
const stored = (body: string) =>
  `import { ValueMap, ValueSet, identity } from 'equality-comparers'; export function run(more: boolean) { ${body} }`;

testRule('no-mutable-hash-field', [
  { code: account(READ, SAVE), message: 'reads `id`, which `this.id = id` changes' },
  account('return «this.id» + this.rank;', 'rank = 0; set(id: number) { this.id = this.rank = id; }'),
  // However often other code reads a field of the same name.
  `export const ids = (row: { id: number }) => [${'row.id, '.repeat(500)}]; ${account(READ, SAVE)}`,
  account('let hash = this.id; return («hash» ^= 1);', SAVE),
  account(READ, 'next = () => { this.id++; };'),
  account(READ, 'set number(id: number) { this.id = id; }'),
  account(READ, 'swap(ids: number[]) { [this.id] = ids; }'),
  account('const { id } = this; return «id»;', SAVE),
  account('return this.number;', `get number() { return «this.id»; } ${SAVE}`),
  `const hashOf = (account: Account) => «account.id»; ${account('return hashOf(this);', SAVE, 'public id: number')}`,
  `${account(READ, '', 'public id: number')} export const renumber = (account: Account) => { account.id += 1; };`,
  `${account(READ, '', 'protected id: number')} class Draft extends Account { ${SAVE} }`,
  account('return «this.id».reduce((hash, part) => (hash * 31 + part) | 0, 0);', 'add() { this.id.push(1); }', LIST),
  account('return «this.id.major»;', 'bump() { this.id.major++; }', 'private readonly id: { major: number }'),
  `import { Set } from 'immutable'; ${account(READ, '', 'public id: number')}
   const account = new Account(1); const open = Set([account]); account.id = 2;`,
  {
    filename: 'file.js',
    code: `function Tag(name) { this.name = name; }
      Tag.prototype.rename = function (name) { this.name = name; };
      Tag.prototype.equals = function (other) { return this.name === other.name; };
      Tag.prototype.hashCode = function () { return «this.name.length»; };`,
  },
  `import { Equal, Hash } from 'effect';
   const tag = { id: 1, bump() { this.id++; }, [Equal.symbol](that: any) { return this.id === that.id; }, [Hash.symbol]() { return «this.id»; } };`,
  {
    types: 'with',
    files: { 'base.ts': 'export class Value { equals(other: unknown) { return String(this) === String(other); } }' },
    code: `import { Value } from './base'; class Tag extends Value { private id = 0; ${SAVE} hashCode() { ${READ} } }`,
  },
  {
    code: account('return (this.cached ??= «this.id» | 0);', `private cached?: number; ${SAVE}`),
    message: 'kept in `cached`',
  },
  {
    code: `class Word {
        private readonly hash: number;
        constructor(private text: string) { this.hash = text.length; }
        append(text: string) { this.text += text; }
        equals(other: Word) { return this.text === other.text; }
        hashCode() { return «this.hash»; }
      }`,
    message: 'changes `text` afterwards',
  },

  {
    code: stored('const seen = new ValueSet(); const at = [0, 0]; seen.add(at); «at[0] = 1»;'),
    message: 'key of `seen`',
  },
  stored('const seen = new ValueMap(); const at = { x: 0 }; while (more) { «at.x++»; seen.set(at, 1); }'),
  stored(`const seen = new ValueSet([], { equals: (a: any, b: any) => a.x === b.x, hash: (at: any) => at.x });
    const at = { x: 0, y: 0 }; seen.add(at); at.y = 1; «at.x = 1»;`),

  {
    level: 'possible',
    code: account(PLAIN, '', 'public «id: number»'),
    suggestions: [account(PLAIN, '', 'public readonly id: number')],
  },

  account(PLAIN, '', 'readonly id: number'),
  account(PLAIN, ''),
  account('return this.id.length;', 'detach() { this.id = this.id.slice(); }', 'private id: number[]'),
  account(PLAIN, "private note = ''; annotate(note: string) { this.note = note; }"),
  account(PLAIN, 'withId(id: number) { const copy = new Account(0); copy.id = id; return copy; }'),
  `${account(PLAIN, '')} class Other { id = 0; ${SAVE} } export const reset = (row: { id: number }) => { row.id = 0; };`,
  account('return (this.cached ??= this.id | 0);', 'private cached?: number;'),
  account(
    'return (this.cached ??= this.id | 0);',
    'private cached?: number; save(id: number) { this.id = id; this.cached = undefined; }',
  ),
  account(
    'return this.id.major;',
    'touch() { this.id.seen++; }',
    'private readonly id: { major: number; seen: number }',
  ),
  `import { List } from 'immutable'; ${account('return this.id.hashCode();', 'add() { return new Account(this.id.push(1)); }', 'private readonly id: List<number>')}`,
  `import { hash } from 'immutable'; ${account('return hash(this.id);', 'add() { this.id.push(1); }', LIST)}`,
  `class Code {
     private id = 0;
     constructor(text: string) { this.parse(text); }
     private parse(text: string) { this.id = Number(text); }
     equals(other: Code) { return this.id === other.id; }
     hashCode() { return this.id; }
   }`,
  `class Canvas { private id = 0; ${SAVE} hashCode() { return this.id; } }`,
  stored('const seen = new ValueSet(); const at = [0]; at[0] = 1; seen.add(at);'),
  stored('const seen = new ValueSet(); while (more) { const at = [0]; at.push(1); seen.add(at); }'),
  stored('const seen = new ValueSet(); const at = [0]; seen.add([...at]); at[0] = 1;'),
  stored('const seen = new ValueSet(); const at = [0]; seen.add(at); seen.delete(at); at[0] = 1; seen.add(at);'),
  stored('const seen = new ValueSet(); const at = [0]; if (more) { seen.add(at); return; } at[0] = 1;'),
  stored('const seen = new ValueSet([], identity); const at = [0]; seen.add(at); at[0] = 1;'),
  'export class Trail { private constructor(private readonly steps: string[]) {} static of(steps: string[]) { return new Trail([...steps]); } then(step: string) { const next = Trail.of(this.steps); next.steps.push(step); return next; } equals(other: Trail) { return this.steps.length === other.steps.length; } hashCode() { return this.steps.length; } }',
  {
    level: 'possible',
    code: 'class Size { width = 0; grow() { this.width++; } equals(o: Size) { return this.width === o.width; } getHashCode() { return «this.width» | 0; } }',
  },
  {
    level: 'possible',
    code: 'class Tally { n = 0; add() { this.n++; } clear() { this.n = 0; } equals(o: Tally) { return this.n === o.n; } hashCode() { return «this.n» | 0; } }',
  },
  `import { Set } from 'immutable';
class Tally { n = 0; add() { this.n++; } clear() { this.n = 0; } equals(o: Tally) { return this.n === o.n; } hashCode() { return «this.n» | 0; } }
export const tallies = Set([new Tally()]);`,
  {
    filename: 'file.js',
    code: `export class Cube {
  constructor() { this.turn = 0; }
  twist() { this.turn = (this.turn + 1) % 4; }
  isEqual(other) { return this.turn === other.turn; }
  hashCode() { return «this.turn» * 31; }
}`,
    level: 'possible',
  },
  {
    filename: 'file.js',
    code: `function Box() {}
extend(Box.prototype, {
  grow: function (by) { this.width += by; },
  equals: function (other) { return this.width === other.width; },
  hashCode: function () { return 37 * «this.width»; },
});`,
    level: 'possible',
  },
]);
