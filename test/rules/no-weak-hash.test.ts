import { describe, expect, it } from 'vitest';
import { holds } from '../support/repairs.js';
import { lint, testRule } from '../support/rule-tests.js';

const point = (
  hash: string,
  equals = 'this.x === other.x && this.y === other.y',
  fields = 'readonly x: number, readonly y: number',
) => `
  class Point {
    constructor(${fields}) {}
    ${equals && `equals(other: Point) { return ${equals}; }`}
    hashCode() { ${hash} }
  }`;
const text = (step: string, name = 'hashText', start = '0') => `
  function ${name}(text: string) {
    let h = ${start};
    for (let i = 0; i < text.length; i++) ${step};
    return h;
  }`;
const possible = (code: string, message?: string) => ({ level: 'possible' as const, code, message });
const LISTS = 'this.x.length === other.x.length && this.x.every((item, i) => item === other.x[i])';
const SETS = 'this.x.size === other.x.size && [...this.x].every((item) => other.x.has(item))';

testRule('no-weak-hash', [
  { code: point('return «this.x ^ this.x»;', ''), message: 'is 0 for every input' },
  point('const { x } = this; const first = x; return «(x - first) | 0»;', ''),
  point('let hash = 0; hash *= 31 + this.x; hash &= this.y; return «hash»;', ''),
  `const mix = (a: number, b: number) => a ^ b; ${point('return «mix(this.x, this.x) + 7»;', '')}`,
  `import { hash } from 'immutable'; ${point('return «hash(this.x) ^ hash(this.x)»;', '')}`,
  text('«h *= text.charCodeAt(i)»'),
  { code: text('«h = h * 31 + text.charCodeAt(i)»'), message: "for 'a'.repeat(207) it is Infinity" },
  text('«h = h * 33 + text.charCodeAt(i)»', 'colourOf', '5381'),
  text('{ h *= 31; «h += text.charCodeAt(i)»; }'),
  "export const shard = (name: string) => name.split('').reduce((sum, letter) => «sum * 31 + letter.charCodeAt(0)», 7) % 4;",
  {
    filename: 'file.js',
    code: 'export function hash(s) { let h = 1, i = s.length; while (i--) «h = 37 * h + s.charCodeAt(i)»; return h; }',
  },
  {
    code: point(
      'let hash = 1; for (const item of this.x) «hash = 31 * hash + item.hashCode()»; return hash | 0;',
      '',
      'readonly x: Point[]',
    ),
    message: 'items that each count as 1',
  },

  possible(point('return «this.x ^ this.y»;'), '`this.x` and `this.y` swap'),
  possible(point('return «(this.x + this.y) | 0»;')),
  possible(point('let hash = 17; hash += 31 * this.x; hash += 31 * this.y; return «hash»;')),
  possible(`import { hash } from 'immutable'; ${point('return «hash(this.x) ^ hash(this.y)»;')}`),
  possible(
    'export const cells = { equals: (a: any, b: any) => a.x === b.x && a.y === b.y, hash: ({ x, y }: any) => «x ^ y» };',
  ),
  possible(text('«h += text.charCodeAt(i)»'), "'ab' and 'ba' hash alike"),
  possible(point('return this.x.reduce((hash, item) => «hash ^ item», 0);', LISTS, 'readonly x: number[]')),
  possible(point('return «this.x ^ this.y ^ this.x»;'), '`this.x` is worked into'),
  possible(point('return («this.x» * 31 + this.y) | 0;', '', 'readonly x: string, readonly y: number'), 'not a number'),
  possible(point('return «this.x * 31 + this.y» ? 1 : 0;'), '`this.x * 31` is part of the condition'),
  possible(point('return «31 * this.x + this.y === null» ? 0 : this.y;')),
  possible(text('h = («h << 5 - h + text.charCodeAt(i)») | 0', 'hashText', '7'), 'the shift count'),

  point('return (Math.imul(this.x, 31) + this.y) | 0;'),
  point('return (this.x << 16) ^ this.y;'),
  point('return 0;'),
  point(
    'return this.x.hashCode() ^ this.y.hashCode();',
    'this.x.equals(other.x) && this.y.equals(other.y)',
    'readonly x: any, readonly y: any',
  ),
  point('return this.x ^ (this.x >>> 16);'),
  point('return this.x * 31 + (this.y ? 1 : 0);'),
  point(
    'return this.x ^ this.y;',
    '(this.x === other.x && this.y === other.y) || (this.x === other.y && this.y === other.x)',
  ),
  point('return this.x + this.y;', 'this.x + this.y === other.x + other.y'),
  `import { hash } from 'immutable'; ${point('return hash(this.x) ^ hash(this.y);', undefined, 'readonly x: string, readonly y: number')}`,
  point('let hash = 0; for (const item of this.x) hash ^= item; return hash;', SETS, 'readonly x: Set<number>'),
  `declare const next: () => number; ${point('return next() ^ next() ^ this.x;', '')}`,
  text('h = (h * 31 + text.charCodeAt(i)) | 0'),
  text('h = (h * 31 + text.charCodeAt(i)) % 1000003'),
  text('h = (h << 5) - h + text.charCodeAt(i)'),
  text('{ h = h * 31 + text.charCodeAt(i); h |= 0; }'),
  text('{ h ^= text.charCodeAt(i); h *= 33; }'),
  text('{ h = h * 31 + text.charCodeAt(i); if (h > 1e9) h %= 1e9; }'),
  text('h = h * 26 + text.charCodeAt(i) - 64', 'columnNumber'),
  text('h ^= text.charCodeAt(i)', 'checksum'),
  'export const hashOf = (text: string) => [...text.slice(0, 8)].reduce((h, letter) => h * 31 + letter.charCodeAt(0), 0);',
  'export function hashOf(text: string) { let h = 0n; for (const c of text) h = h * 31n + BigInt(c.charCodeAt(0)); return h; }',
  'export const combineHashes = (a: number, b: number) => a ^ b;',
]);

describe('the values in a message of no-weak-hash', () => {
  it.each([2, 31, 33, 131, 65599])('give the shortest string that overflows a multiplier of %i', (multiplier) => {
    const code = text(`h = h * ${multiplier} + text.charCodeAt(i)`, 'hashText', '7');
    const length = Number(/repeat\((\d+)\)/.exec(lint(code, { rule: 'no-weak-hash' })[0].message)[1]);
    const claim = `hashText('a'.repeat(${length})) === Infinity && hashText('a'.repeat(${length - 1})) < Infinity`;
    expect(holds(`${code} export const holds = () => ${claim};`)).toBe(true);
  });
});
