import { describe, expect, it } from 'vitest';
import { holds } from '../support/repairs.js';
import { lint, testRule } from '../support/rule-tests.js';

const pixel = (equals: string, hash = '(Math.imul(this.x, 31) + this.y) | 0') => `
  class Pixel {
    constructor(readonly x: number, readonly y: number) {}
    hashCode() { return ${hash}; }
    equals(other: Pixel) { ${equals} }
  }`;
const hashText = (step = '(Math.imul(h, 31) + text.charCodeAt(i)) | 0') => `
  function hashText(text: string) {
    let h = 0;
    for (let i = 0; i < text.length; i++) h = ${step};
    return h;
  }`;
const BY_HASH = 'return this.hashCode() === other.hashCode();';
const fold = (operator: string) =>
  `const fold = (list: number[]) => list.reduce((total, item) => total ${operator} item, 0);`;
const possible = (code: string) => ({ level: 'possible' as const, code });

testRule('no-hash-as-identity', [
  {
    code: pixel('return «this.hashCode() === other.hashCode()»;'),
    message: 'such as { x: 1, y: 0 } and { x: 0, y: 31 }',
    suggested: pixel('return this.x === other.x && this.y === other.y;'),
  },
  {
    code: pixel('if («other.hashCode() !== this.hashCode()») return false; return true;'),
    suggested: pixel('if (other.x !== this.x || other.y !== this.y) return false; return true;'),
  },
  pixel('const mine = this.hashCode(); const theirs = other.hashCode(); return this === other || «mine === theirs»;'),
  { code: pixel('return «this.hashCode() === other.hashCode()»;', 'this.x + this.y'), message: 'Only a sum' },
  pixel('return «(this.x ^ this.y) === (other.x ^ other.y)»;'),
  `import { hash } from 'immutable'; export const sameName = (a: string, b: string) => «hash(a) === hash(b)»;`,
  `import { Equal, Hash } from 'effect';
   class Tag { [Hash.symbol]() { return 1; } [Equal.symbol](that: Tag) { return «Hash.hash(this) === Hash.hash(that)»; } }`,
  { filename: 'file.js', code: 'export function isSame(a, b) { return «a.hashCode() === b.hashCode()»; }' },
  {
    code: `${hashText()} const sameText = (a: string, b: string) => «hashText(a) === hashText(b)»;`,
    message: /such as '\w\w' and '\w\w'/,
  },
  `${hashText()} class Note { title = ''; body = '';
     equals(other: Note) { return this.title === other.title && «hashText(this.body) === hashText(other.body)»; } }`,
  `${hashText()} class Word { readonly hash: number; constructor(text: string) { this.hash = hashText(text); }
     equals(other: Word) { return «this.hash === other.hash»; } }`,
  `${fold('^')} const sameItems = (a: number[], b: number[]) => «fold(a) === fold(b)»;`,
  `${fold('+')} const sameItems = (a: number[], b: number[]) => a.length === b.length && «fold(a) === fold(b)»;`,
  `function sameLetters(a: string, b: string) {
     let left = 0, right = 0;
     for (const letter of a) left += letter.charCodeAt(0);
     for (const letter of b) right += letter.charCodeAt(0);
     return «left === right»;
   }`,

  possible(
    `${hashText()} const hasChanged = (before: string, after: string) => «hashText(before) !== hashText(after)»;`,
  ),
  possible(
    `${hashText()} const seen = new Set<number>(); export const visit = (url: string) => seen.add(«hashText(url)»);`,
  ),
  possible(`${hashText()} const pages: Record<string, string> = {};
    const keyOf = (url: string) => \`page-\${«hashText(url)».toString(36)}\`; export const read = (url: string) => pages[keyOf(url)];`),
  {
    ...possible(
      'export class Bag { map = new Map(); has(item) { const key = item.hashCode ? «item.hashCode()» : item; return this.map.has(key); } }',
    ),
    filename: 'file.js',
  },

  pixel('return this.hashCode() === other.hashCode() && this.x === other.x && this.y === other.y;'),
  pixel('return this.hashCode() === other.hashCode() && this.x === other.x;'),
  pixel('if (this.hashCode() !== other.hashCode()) return false; return String(this) === String(other);'),
  pixel(BY_HASH, 'this.x'),
  pixel(BY_HASH, '(this.x << 16) | this.y'),
  pixel(BY_HASH, 'this.x * 8 + this.y'),
  pixel(BY_HASH, '`${this.x},${this.y}`'),
  pixel('return this.x + this.y === other.x + other.y;'),
  `${fold('+')} const sameTotal = (a: number[], b: number[]) => a.length === b.length && fold(a) === fold(b);`,
  `${fold('+')} class Purse { coins: number[] = []; equals(other: Purse) { return fold(this.coins) === fold(other.coins); } }`,
  `${hashText()} const sameHash = (a: string, b: string) => hashText(a) === hashText(b);`,
  `import { createHash } from 'node:crypto'; const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');
   const sameText = (a: string, b: string) => hashOf(a) === hashOf(b); new Set().add(hashOf('a'));`,
  'const samePlace = (a: URL, b: URL) => a.hash === b.hash;',
  `${hashText()} const colours = ['red', 'blue']; export const colourOf = (name: string) => colours[hashText(name) % 2];`,
  `${hashText()} const table = new Map<number, string[]>(); export const near = (name: string) => table.get(hashText(name));`,
  {
    filename: 'file.js',
    code: 'const map = new Map(); export function find(item) { const found = map.get(item.hashCode()); return found?.equals(item) ? found : null; }',
  },
  {
    code: 'function fingerprint(text: string) { let h = 0; for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) | 0; return h; } export const f = (seen: Set<number>, line: string) => seen.has(«fingerprint(line)»);',
    level: 'possible',
  },
  {
    filename: 'file.js',
    code: `function digest(text) { let h = 0; for (const c of text) h = (Math.imul(31, h) + c.charCodeAt(0)) | 0; return h; }
export class Code { constructor(text) { this.text = text; } equals(other) { return «digest(this.text) === digest(other.text)»; } }`,
  },
]);

describe('the values in a message of no-hash-as-identity', () => {
  const witnessIn = (code: string) =>
    /such as (.*) and (.*)\. Those/.exec(lint(code, { rule: 'no-hash-as-identity' })[0].message).slice(1);

  it.each([
    '(h * 31 + text.charCodeAt(i)) | 0',
    '((h << 5) + h) ^ text.charCodeAt(i)',
    'h + text.charCodeAt(i)',
    'h ^ text.charCodeAt(i)',
  ])('are strings that %s confuses', (step) => {
    const code = `${hashText(step)} const sameText = (a: string, b: string) => hashText(a) === hashText(b);`;
    const [a, b] = witnessIn(code);
    expect(a).not.toBe(b);
    expect(holds(`${code} export const holds = () => sameText(${a}, ${b});`)).toBe(true);
  });

  it.each(['this.x ^ this.y', '(this.x * 397) ^ this.y', '37 * (37 * 17 + this.y) + this.x'])(
    'are fields that %s confuses',
    (hash) => {
      const code = pixel(BY_HASH, hash);
      const [a, b] = witnessIn(code);
      expect(a).not.toBe(b);
      expect(
        holds(
          `${code} const at = ({ x, y }) => new Pixel(x, y); export const holds = () => at(${a}).equals(at(${b}));`,
        ),
      ).toBe(true);
    },
  );
});
