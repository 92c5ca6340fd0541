import { expect, it } from 'vitest';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

const SHOP = `export const prices = new Map<string, number>();
export const notes = new Map();
export const note = (key: string) => { notes[key] = 1; };
export const SIZES = ['s', 'm'];
export interface Shop { stock: Map<string, number> }
export class Atlas { pages = 1 }
export const priceOf = (item: string, currency: string) => item + currency;`;

it.each([
  ['prices[key]', ['asObject']],
  ['Object.values(shop.stock)', ['asObject']],
  ['key in SIZES', ['valueInArray']],
  ['notes[key]', []],
  ['Object.keys(new Map())', []],
])('reads the imports of %s', (use, messageIds) => {
  const code = `import { prices, notes, priceOf, SIZES, Atlas as Map, type Shop } from './shop.js';
    import { memoize } from 'lodash';
    export const f = (shop: Shop, key: string) => ${use};`;
  const project = temporaryProject({ 'main.ts': code, 'shop.ts': SHOP });
  const messages = lintIn(project, 'main.ts', 'suspicious');
  expect(messages.map(({ messageId }) => messageId)).toEqual(messageIds);
});
