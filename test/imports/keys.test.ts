import { expect, it } from 'vitest';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

const HALL = `import { ValueMap } from 'equality-comparers';
export class Seat {
  constructor(readonly row: number) {}
  equals(other: Seat) { return this.row === other.row; }
}
export class HashedSeat extends Seat { hashCode() { return this.row; } }
export const byReference = new Map<number[], string>();
export const byValue: Map<number[], string> = new ValueMap();`;

it.each([
  ['Immutable.Set([new Seat(row), new Seat(row)])', ['equality/require-hash-code']],
  ['Immutable.Set([new HashedSeat(row), new HashedSeat(row)])', []],
  ['byReference.get([row, row])', ['equality/no-reference-key']],
  ['byValue.get([row, row])', []],
])('judges the keys of %s by what another file declares', (use, ruleIds) => {
  const code = `import * as Immutable from 'immutable';
    import { Seat, HashedSeat, byReference, byValue } from './hall.js';
    export const f = (row: number) => ${use};`;
  const messages = lintIn(temporaryProject({ 'main.ts': code, 'hall.ts': HALL }));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(ruleIds);
});
