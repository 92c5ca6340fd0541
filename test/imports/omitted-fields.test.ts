import { expect, it } from 'vitest';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

const SHOP = `export interface Offer { title: string; price: number }
export const Card = ({ title, price }: Offer) => title + price;
export const sameOffer = (a: Offer, b: Offer) => a.title === b.title;
export class Size {
  constructor(readonly width: number) {}
  equals(other: Size) { return this.constructor === other.constructor && this.width === other.width; }
}`;

it.each([
  ['memo(Card, (a, b) => a.title === b.title);', ['skipsUpdate']],
  ['memo(Card, sameOffer);', ['skipsUpdate']],
  ['memo(({ title }) => title, sameOffer);', []],
  ['export const keep = (old: Offer, next: Offer) => { if (!sameOffer(old, next)) send(next); };', ['skipsUpdate']],
  ['class Box extends Size { constructor(width, readonly depth) { super(width); } }', ['inheritsEquals']],
])('reads the imports of %s', (use, messageIds) => {
  const code = `import { memo } from 'react'; import { Card, Size, sameOffer, type Offer } from './shop.js'; ${use}`;
  const project = temporaryProject({ 'main.ts': code, 'shop.ts': SHOP });
  const messages = lintIn(project, 'main.ts', 'strict');
  expect(messages.map(({ messageId }) => messageId)).toEqual(messageIds);
});
