import { expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';

const size = (equals) => `export class Size {
  constructor(readonly width: number, readonly height: number) {}
  equals(other: Size): boolean { ${equals} }
  hashCode(): number { return (this.width * 31 + this.height) | 0; }
}`;

it.each([
  ['complete-equals', 'let same = this.width === other.width; same = this.height === other.height; return same;'],
  ['valid-equals', 'if (this.width !== other.width && this.height !== other.height) return false; return true;'],
  ['no-dead-comparison', 'return this.width === other.width && this.height === this.height;'],
  ['valid-equals', 'return this.width === other.width && this.height <= other.height;'],
  ['consistent-hash-code', 'return this.width === other.width;'],
])('only %s reports an equals that disagrees with its hash: %s', (rule, equals) => {
  for (const typed of [false, true])
    expect(lint(size(equals), { typed }).map(({ ruleId }) => ruleId)).toEqual([`equality/${rule}`]);
});
