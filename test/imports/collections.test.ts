import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { afterEach, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { Scratch } from '../support/scratch.mjs';

let project;
afterEach(() => project?.remove());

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
  project = new Scratch({ 'main.ts': code, 'shop.ts': SHOP });
  const configs = [plugin.configs.suspicious, { files: ['**/*.ts'], languageOptions: { parser } }];
  const messages = new Linter({ cwd: project.folder }).verify(code, configs, project.path('main.ts'));
  expect(messages.map(({ messageId }) => messageId)).toEqual(messageIds);
});
