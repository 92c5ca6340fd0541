import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';
import { HELPERS, ITEM, comparatorBody, comparer, equalsBody } from './generators.js';
import { ITEMS, compile, isBrokenEquality, isBrokenOrder } from './oracles.js';

const RUNS = { seed: 20261221, numRuns: Number(process.env.EQUALITY_RUNS ?? 150) };
const LAW_RULE = /valid-comparator|consistent-ties|valid-equals|consistent-hash-code/;

function findings(code) {
  const all = lint(`${ITEM}\n${HELPERS}\n${code}`, { level: 'possible' });
  return {
    laws: all.filter(({ ruleId }) => LAW_RULE.test(ruleId)),
    isDead: all.some(({ ruleId }) => ruleId.endsWith('no-dead-comparison')),
  };
}

/** The operands that a message prints. */
function operandsIn(message) {
  const [values] = /\ba = .*?(?=, (?:compare|sameItem)\(|, the two are equal)/.exec(message);
  return new Function(`let a, b, c; ${values.replace(/ and (?=[bc] = )/, ', ')}; return { a, b, c };`)();
}

/** Checks every finding, and returns the share of the really broken functions that were reported. */
function shareFound(bodies, toCode, isBroken, reproduce) {
  let [broken, found] = [0, 0];
  fc.assert(
    fc.property(bodies, (body) => {
      const { laws, isDead } = findings(toCode(body));
      for (const { message } of laws) reproduce(body, message);
      if (isDead || !isBroken(body)) return;
      broken++;
      found += Math.sign(laws.length);
    }),
    RUNS,
  );
  expect(broken).toBeGreaterThan(RUNS.numRuns / 4);

  return found / broken;
}

const neverReported = (bodies, toCode) =>
  fc.assert(
    fc.property(bodies, (body) => void expect(findings(toCode(body)).laws).toEqual([])),
    RUNS,
  );

describe('generated comparators', () => {
  const toCode = (body) => `export const run = (items: Item[]) => items.sort((a, b) => {\n${body}\n});`;

  it('reports no lawful one', () => neverReported(comparatorBody.lawful, toCode));

  it('prints counterexamples that reproduce', () => {
    const share = shareFound(
      comparatorBody.any,
      toCode,
      (body) => isBrokenOrder(compile(body)),
      (body, message) => {
        const operands = operandsIn(message);
        const claims = [...message.matchAll(/compare\((\w), (\w)\) is (-?[\d.]*\d|NaN)/g)];
        const results = claims.map(([, x, y]) => compile(body)(operands[x], operands[y]));
        expect(results.map(String)).toEqual(claims.map((claim) => claim[3]));
        const [first, second, third] = results.map((result) => Math.sign(result) || 0);
        if (third === undefined) expect(first + second).not.toBe(0);
        else expect(first === second && third !== first).toBe(true);
      },
    );
    expect(share).toBeGreaterThan(0.9);
  });
});

describe('generated equals functions', () => {
  const toCode = (body) => `export function sameItem(a: Item, b: Item): boolean {\n${body}\n}`;

  it('reports no lawful one', () => neverReported(equalsBody.lawful, toCode));

  it('prints counterexamples that reproduce', () => {
    const share = shareFound(
      equalsBody.any,
      toCode,
      (body) => isBrokenEquality(compile(body)),
      (body, message) => {
        const equals = compile(body);
        const [, short, long] =
          /For \w\.list = (\[.*?\]) and \w\.list = (\[.*?\]) it finds no difference/.exec(message) ?? [];
        if (short) {
          const [x, y] = [short, long].map((list) => ({ ...ITEMS[0], list: JSON.parse(list) }));
          return void expect([equals(x, y), equals(y, x)]).toContain(equals(x, x));
        }
        const { a, b, c } = operandsIn(message);
        if (c) expect([equals(a, b), equals(b, c), equals(a, c)]).toEqual([true, true, false]);
        else expect([equals(a, b), equals(b, a)]).toEqual([true, false]);
      },
    );
    expect(share).toBeGreaterThan(0.9);
  });
});

describe('generated equals and hash pairs', () => {
  const toCode = ({ equals, hash }) =>
    `export const comparer = { equals(a: Item, b: Item) { ${equals} }, hash(a: Item) { ${hash} } };`;
  const disagree = ({ equals, hash }) => {
    const [same, hashOf] = [compile(equals), compile(hash)];
    return ITEMS.some((a) => ITEMS.some((b) => same(a, b) && hashOf(a) !== hashOf(b)));
  };

  it('reports no pair that agrees', () => neverReported(comparer.lawful, toCode));

  it('prints counterexamples that reproduce', () => {
    const share = shareFound(comparer.any, toCode, disagree, ({ equals, hash }, message) => {
      const { a, b } = operandsIn(message);
      expect(compile(equals)(a, b)).toBe(true);
      expect(compile(hash)(a)).not.toBe(compile(hash)(b));
    });
    expect(share).toBeGreaterThan(0.9);
  });
});
