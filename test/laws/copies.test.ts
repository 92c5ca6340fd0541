import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';
import { ITEM, HELPERS, equalsBody } from './generators.js';
import { reproduces, witnessIn } from './printed.js';

const RUNS = { seed: 20261224, numRuns: Number(process.env.EQUALITY_RUNS ?? 150) };

const messagesFor = (code, filename) =>
  lint(code, { rule: 'complete-equals', level: 'possible', filename }).map(({ message }) => message);

const SAME_LENGTH = 'if (a.list.length !== b.list.length) return false;';
const element = fc.constantFrom('', '.n', '.at.x', '.s.toLowerCase()', '.getX()');

const loopSlip = element.chain((part) => {
  const [x, y] = [`a.list[i]${part}`, `b.list[i]${part}`];
  const rejects = `if (${x} !== ${y}) return false;`;
  return fc.constantFrom(
    `${SAME_LENGTH} for (let i = 1; i < a.list.length; i++) ${rejects}`,
    `${SAME_LENGTH} for (let i = 0; i < a.list.length - 1; i++) ${rejects}`,
    `${SAME_LENGTH} for (let i = 0; i < a.list.length; i++) { ${rejects} break; }`,
    `${SAME_LENGTH} a.list.forEach((_, i) => { ${rejects} });`,
    `${SAME_LENGTH} if (a.list.length > 0 && !a.list.some((_, i) => ${x} === ${y})) return false;`,
    `${SAME_LENGTH} for (let i = 0; i < a.list.length; i++) if (${x} === ${y}) return false;`,
    `for (let i = 0; i < Math.min(a.list.length, b.list.length); i++) ${rejects}`,
  );
});
const fieldSlip = fc.constantFrom('if (a.w !== b.w && a.h !== b.h) return false;', 'if (a.w === b.w) return false;');
const soundStep = fc
  .constantFrom('n', 'at.x', 's.trim()', 'flag')
  .map((key) => `if (a.${key} !== b.${key}) return false;`);
const slippedBody = fc
  .tuple(fc.uniqueArray(soundStep, { maxLength: 3 }), fc.oneof(loopSlip, loopSlip, fieldSlip), fc.nat(3))
  .map(([steps, slip, place]) => `${steps.toSpliced(place, 0, slip).join('\n')}\nreturn true;`);

const textOf = (value) => JSON.stringify(value, (_, part) => (typeof part === 'function' ? part() : part));

it('a witness runs, and is two values that differ and are called equal, or a copy that is called different', () => {
  let count = 0;
  fc.assert(
    fc.property(slippedBody, (body) => {
      for (const message of messagesFor(`export function sameItem(a, b) {\n${body}\n}`, 'file.js')) {
        count++;
        const [operands, fn] = new Function(
          `let a, b; ${witnessIn(message)}; return [{ a, b }, (a, b) => { ${body} }];`,
        )();
        expect(reproduces(message, operands, fn), message).toBe(true);
        expect(textOf(operands.a) === textOf(operands.b), message).toBe(!fn(operands.a, operands.b));
      }
    }),
    RUNS,
  );
  expect(count).toBeGreaterThan(RUNS.numRuns * 0.7);
});

it('an equality that compares each key in turn gets no finding', () => {
  fc.assert(
    fc.property(equalsBody.lawful, (body) => {
      expect(
        messagesFor(`${ITEM} ${HELPERS} export function sameItem(a: Item, b: Item) {\n${body}\n}`, 'file.ts'),
      ).toEqual([]);
    }),
    RUNS,
  );
});
