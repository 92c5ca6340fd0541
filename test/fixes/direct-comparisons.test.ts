import { testRepairs } from '../support/repairs.js';

const HASH = 'const hashText = (text: string) => [...text].reduce((h, c) => (h * 31 + c.charCodeAt(0)) | 0, 0);';
const COINS = `const fold = (coins: number[]) => coins.reduce((total, coin) => total ^ coin, 0);
const sameCoins = (a: number[], b: number[]) => fold(a) === fold(b);`;

testRepairs('no-hash-as-identity', [
  {
    name: 'fields in place of their hash',
    suggestion: 0,
    code: `class Pixel {
      constructor(readonly x: number, readonly y: number) {}
      hashCode(): number { return (Math.imul(this.x, 31) + this.y) | 0; }
      equals(other: unknown): boolean { return other instanceof Pixel && this.hashCode() === other.hashCode(); }
    }
    export const holds = () => !new Pixel(1, 0).equals(new Pixel(0, 31)) && new Pixel(1, 2).equals(new Pixel(1, 2));`,
    contains: 'other instanceof Pixel && this.x === other.x && this.y === other.y;',
  },
  {
    name: 'strings in place of their hash',
    suggestion: 'themselves',
    code: `${HASH} const sameText = (a: string, b: string) => hashText(a) === hashText(b);
      export const holds = () => !sameText('Aa', 'BB') && sameText('a', 'a');`,
  },
  {
    name: 'items in any order',
    suggestion: 'any order',
    code: `${COINS} export const holds = () => sameCoins([1, 2], [2, 1]) && !sameCoins([5, 5], [20, 20]);`,
    contains: 'multisetOf().equals(a, b)',
  },
  {
    name: 'items in order',
    suggestion: 'in order',
    code: `${COINS} export const holds = () => sameCoins([1, 2], [1, 2]) && !sameCoins([1, 2], [2, 1]);`,
  },
  {
    name: 'a string in place of its hash, as a key',
    level: 'possible',
    suggestion: 'as the key',
    code: `${HASH} const seen = new Set<string>(); const keyOf = (url: string) => \`page-\${hashText(url)}\`;
      export const holds = () => !seen.add(keyOf('Aa')).has(keyOf('BB'));`,
  },
]);
