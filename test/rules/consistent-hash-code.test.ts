import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });

/** A case whose autofix turns one piece of the hash into another. */
const repaired = (test, from, to) => ({ ...test, output: test.code.replace(/[«»]/g, '').replace(from, to) });

testRule('consistent-hash-code', [
  js('class Sku { equals(o) { return this.item === o.item; } «hashCode»() { return this.item * 31 + this.batch; } }', {
    message: /reads `batch`, which equals ignores\. For a = \{ item: 1, batch: \d \}/,
  }),
  asSuggestion(
    repaired(
      js(
        `import { hash } from 'immutable';
      class Mail { get key() { return this.text.toLowerCase(); } equals(o) { return this.key === o.key; } «hashCode»() { return hash(this.text); } }`,
        { message: /'[AB]'/ },
      ),
      'hash(this.text)',
      'hash(this.key)',
    ),
  ),
  asSuggestion(
    repaired(
      js(`import { hashAll } from 'equality-comparers';
      class Name { equals(o) { return this.text.trim() === o.text.trim(); } «hashCode»() { return hashAll(this.text); } }`),
      'hashAll(this.text)',
      'hashAll(this.text.trim())',
    ),
  ),
  asSuggestion(
    repaired(
      js(`import { hashAll } from 'equality-comparers';
      class Bag { equals(o) { return [...this.items].sort().join() === [...o.items].sort().join(); } «hashCode»() { return hashAll(this.items); } }`),
      'hashAll(this.items)',
      'hashAll([...this.items].sort().join())',
    ),
  ),
  js(
    'class Id { equals(o) { return this.n === o.n; } «hashCode»() { return (this.cached ??= Math.random() * 1000); } }',
    { message: '`Math.random()`' },
  ),
  js(
    'let next = 0; class Id { equals(o) { return this.n === o.n; } «hashCode»() { if (!this.h) this.h = ++next; return this.h; } }',
  ),
  js(`class Pair {
        constructor(x, y) { this.x = x; this.y = y; this.hash = x * 31 + y; }
        equals(o) { return this.x === o.x; }
        «hashCode»() { return this.hash; }
      }`),
  js(
    'function Id() {} Id.prototype.equals = function (o) { return this.n === o.n; }; Id.prototype.«hashCode» = function () { return this.m | 0; };',
  ),
  js(
    'const sameId = (a, b) => a.id === b.id; export const byId = { equals: sameId, «hash»: ({ id, version }) => id + version };',
  ),
  ...['effect', 'effect/Hash']
    .map(
      (
        module,
      ) => `import { Equal } from 'effect'; import ${module === 'effect' ? '{ Hash }' : '* as Hash'} from '${module}';
      class Code {
        constructor(readonly text: string) {}
        [Equal.symbol](that: unknown) { return that instanceof Code && this.text.toUpperCase() === that.text.toUpperCase(); }
        [«Hash.symbol»]() { return Hash.cached(this, Hash.string(this.text)); }
      }`,
    )
    .map((code) => repaired({ code }, 'Hash.string(this.text)', 'Hash.hash(this.text.toUpperCase())')),
  js(
    `class Code { ['~effect/Equal'](that) { return this.n === that.n; } [«'~effect/Hash'»]() { return this.m | 0; } }`,
  ),

  js(
    'class Sku { equals(o) { return this.item === o.item && this.batch === o.batch; } hashCode() { return this.item | 0; } }',
  ),
  js('class Box { equals(o) { return this.value.equals(o.value); } hashCode() { return this.value.hashCode(); } }'),
  js('class Box { equals(o) { return this.value.id === o.value.id; } hashCode() { return this.value.hashCode(); } }'),
  js(
    "import { Base } from './base.js'; class Box extends Base { equals(o) { return super.equals(o); } hashCode() { return this.n | 0; } }",
  ),
  js(`import { foldedHash } from './text.js';
      class Mail { equals(o) { return this.text.toLowerCase() === o.text.toLowerCase(); } hashCode() { return foldedHash(this.text); } }`),
  js(`class Pair {
        constructor(x, y) { this.x = x; this.y = y; this.hash = x * 31 + y; }
        equals(o) { return this.x === o.x && this.y === o.y; }
        hashCode() { return this.hash; }
      }`),
  js(`import { hash } from 'immutable';
      class Mail {
        constructor(text) { this.text = text.toLowerCase(); }
        equals(o) { return this.text.toLowerCase() === o.text.toLowerCase(); }
        hashCode() { return hash(this.text); }
      }`),
  js(
    'class Id { equals(o) { return this.n === o.n; } hashCode() { if (this.h === undefined) this.h = this.n * 31; return this.h; } }',
  ),
  `import { equals, hashAll } from 'equality-comparers';
    class Cell { constructor(readonly at: number[]) {} equals(o: Cell) { return equals(this.at, o.at); } hashCode() { return hashAll(this.at); } }`,
  js('class Node { equals(o) { return this === o; } hashCode() { return this.serial; } }'),
  js('class Link { equals(o) { return this.path === o.path; } hash() { return this.fragment; } }'),
  {
    filename: 'file.js',
    code: `import { Kind } from './kinds.js';
export class Skip { constructor(n) { this.action = Kind.SKIP; this.n = n; } equals(o) { return this.n === o.n; } hashCode() { return (this.action * 31 + this.n) | 0; } }`,
  },
  `const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
export class Ratio { readonly n: number; readonly d: number;
  constructor(n: number, d: number) { if (n <= 0 || d <= 0) throw new RangeError('not positive'); const g = gcd(n, d); this.n = n / g; this.d = d / g; }
  equals(o: Ratio) { return this.n * o.d === o.n * this.d; } hashCode() { return (this.n * 31 + this.d) | 0; } }`,
]);
