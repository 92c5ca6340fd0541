import { expect, it } from 'vitest';
import { holds } from '../support/repairs.js';
import { applySuggestion, lint, testRule } from '../support/rule-tests.js';

const folding = (step, start = '0', result = 'hash') => `export function hashText(text: string): number {
  let hash = ${start};
  for (let i = 0; i < text.length; i++) { ${step} }
  return ${result};
}\n`;
const unmarked = (code) => code.replace(/[«»]/g, '');
const FNV = '0x811c9dc5';

// Products past 2^53
const likely = (test) => ({ ...(typeof test === 'string' ? { code: test } : test), level: 'likely' });

testRule(
  'no-weak-hash',
  [
    {
      code: folding('hash ^= text.charCodeAt(i); hash = («hash * 0x01000193») | 0;', FNV),
      message: 'needs more than the 53 bits',
      suggested: folding('hash ^= text.charCodeAt(i); hash = (Math.imul(hash, 0x01000193)) | 0;', FNV),
    },
    {
      code: folding('hash ^= text.charCodeAt(i); «hash *= 16777619»;', FNV, 'hash >>> 0'),
      suggested: folding('hash ^= text.charCodeAt(i); hash = Math.imul(hash, 16777619);', FNV, 'hash >>> 0'),
    },
    folding('hash = («(hash ^ text.charCodeAt(i)) * 16777619») >>> 0;', FNV),
    folding('hash = («hash * 2654435761» + text.charCodeAt(i)) & 0x7fffffff;'),
    `const PRIME = 16777619;
  export const seedOf = (text: string) => [...text].reduce((total, letter) => («(total ^ letter.charCodeAt(0)) * PRIME») >>> 0, 2166136261);`,
    `export function hashInt(x: number) {
    x = ((x >>> 16) ^ x) * 0x45d9f3b;
    x = «((x >>> 16) ^ x) * 0x45d9f3b»;
    return (x >>> 16) ^ x;
  }`,
    `export class Edge {
    constructor(readonly from: any, readonly to: any) {}
    hashCode() { return («this.from.hashCode() * 0x9e3779b1») ^ this.to.hashCode(); }
  }`,
    folding('hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);', FNV),
    folding('hash = (hash * 33) ^ text.charCodeAt(i);', '5381'),
    folding('hash = (hash * 65599 + text.charCodeAt(i)) | 0;'),
    folding('hash = (hash * 131 + text.charCodeAt(i)) % 1000000007;'),
    'export const hashCell = (x: number, y: number) => (x * 73856093) ^ (y * 19349663);',
  ].map(likely),
);

// A function for a number
const owning = (result) => `class Id { hashCode() { return 1; } }
export class User {
  constructor(readonly id: Id) {}
  hashCode() { return ${result}; }
}`;
const effectful = (result) => `import { Hash } from 'effect';
export class Tag { constructor(readonly name: string) {} [Hash.symbol]() { return ${result}; } }`;

testRule('no-weak-hash', [
  { code: owning('«this.id.hashCode»'), message: 'returns a function', suggested: owning('this.id.hashCode()') },
  owning('«() => this.id.hashCode()»'),
  `const combine = (a: number) => (b: number) => a * 53 ^ b;\n${owning('«combine(this.id.hashCode())»')}`,
  effectful('«Hash.combine(Hash.hash(this.name))»'),
  effectful('«Hash.cached(this)»'),
  effectful('Hash.combine(Hash.hash(this.name))(1)'),
  owning('this.id.hashCode()'),
  'export const hashBy = (key: string) => (row: Record<string, number>) => row[key] * 31;',
]);

// A signed hash as an index
const SIGNED = folding('hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;');
const picking = (body, hash = SIGNED) =>
  `const COLOURS = ['teal', 'plum', 'moss'];\n${hash}export function colourOf(name: string) { ${body} }`;

testRule('no-weak-hash', [
  {
    code: picking('return COLOURS[«hashText(name) % COLOURS.length»];'),
    message: "for 'banana' it is -1396355227",
    suggested: picking('return COLOURS[Math.abs(hashText(name)) % COLOURS.length];'),
  },
  picking('const hash = hashText(name); const index = «hash % 3»; return COLOURS[index];'),
  picking(
    'let n = 0; for (let i = 0; i < name.length; i++) n = name.charCodeAt(i) + ((n << 5) - n); return COLOURS[«n % COLOURS.length»];',
    '',
  ),
  picking(
    "return COLOURS[«name.split('').reduce((n, letter) => (n * 31 + letter.charCodeAt(0)) | 0, 0) % COLOURS.length»];",
    '',
  ),
  `${SIGNED}export class Table {
    readonly #buckets: string[][] = [[], []];
    #indexOf(key: string) { return «hashText(key) % this.#buckets.length»; }
    add(key: string) { this.#buckets[this.#indexOf(key)].push(key); }
  }`,
  {
    code: "import { hash } from 'immutable'; export const shardOf = (key: string, shards: string[]) => shards[«hash(key) % shards.length»];",
    level: 'likely',
  },
  picking('return COLOURS[Math.abs(hashText(name)) % COLOURS.length];'),
  picking('return COLOURS[(hashText(name) >>> 0) % COLOURS.length];'),
  picking('return COLOURS[((hashText(name) % 3) + 3) % 3];'),
  picking('return COLOURS.at(hashText(name) % COLOURS.length);'),
  picking('let index = hashText(name) % 3; if (index < 0) index += 3; return COLOURS[index];'),
  picking('return `hsl(${hashText(name) % 360} 50% 50%)`;'),
  picking('return COLOURS[hashText(name) % COLOURS.length];', SIGNED.replace('return hash', 'return hash >>> 0')),
  picking('return COLOURS[hashText(name) % COLOURS.length];', SIGNED.replace('return hash', 'return Math.abs(hash)')),
  picking(
    'let n = 0; for (let i = 0; i < name.length; i++) n = (n * 31 + name.charCodeAt(i)) | 0; n = Math.abs(n); return COLOURS[n % COLOURS.length];',
    '',
  ),
  `${SIGNED}const buckets: string[][] = [];
  export function add(key: string) { const index = hashText(key) % 16; buckets[index] ??= []; buckets[index].push(key); }`,
]);

it.each([
  [
    folding('hash ^= text.charCodeAt(i); hash = («hash * 0x01000193») | 0;', FNV),
    "hashText('foobar') >>> 0 === 0xbf9cf968",
  ],
  [
    picking('return COLOURS[«hashText(name) % COLOURS.length»];'),
    "['banana', 'december', 'strawberry'].every(colourOf)",
  ],
])('the suggestion mends %s', async (source, check) => {
  const code = `${unmarked(source)}\nexport const holds = () => ${check};`;
  const repaired = applySuggestion(code, lint(code, { rule: 'no-weak-hash', level: 'likely' })[0].suggestions[0]);
  expect([await holds(code), await holds(repaired)]).toEqual([false, true]);
});
