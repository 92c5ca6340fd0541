import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';

const RUNS = { seed: 20261225, numRuns: Number(process.env.EQUALITY_RUNS ?? 150) };

const START = fc.constantFrom(
  "if (a === b) return true; if (typeof a !== 'object' || typeof b !== 'object') return false;",
  "if (typeof a !== 'object' && typeof b !== 'object') return a == b; if (a == null || b == null) return a === b;",
  'if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);',
  'if (!(a instanceof Object)) return a === b;',
  "if (!a || !b || typeof a != 'object') return a === b || (a !== a && b !== b);",
);

const CASES = fc.shuffledSubarray(
  [
    'if (a.constructor !== b.constructor) return false;',
    'if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;',
    'if (Object.prototype.toString.call(a) !== {}.toString.apply(b)) return false;',
    'if (a instanceof Date && b instanceof Date) return a.toISOString() === b.toISOString();',
    'if (a instanceof Date) return +a === +b;',
    'if (a instanceof Date || a instanceof RegExp) return String(a) === String(b);',
    'if (a instanceof RegExp) return a.source === b.source;',
    'if (a instanceof Set) return b instanceof Set && [...a].every((each) => b.has(each));',
    'if (a instanceof Map && b instanceof Map) return deepEqual([...a.keys()], [...b.keys()]);',
    'if (a.size !== b.size) return false;',
    'if (Array.isArray(a)) return a.length === b.length && a.every((each, i) => deepEqual(each, b[i]));',
    'if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length;',
    'if (a.valueOf !== Object.prototype.valueOf) return a.valueOf() === b.valueOf();',
    'if (a.toString !== Object.prototype.toString) return a.toString() === b.toString();',
    'if (Symbol.iterator in a && Symbol.iterator in b && !Array.isArray(a)) return a[Symbol.iterator]().next().value === b[Symbol.iterator]().next().value;',
    'try { if (a.href !== b.href) return false; } catch { return false; }',
    "if (a.constructor.name === 'Error') return a.message === b.message;",
  ],
  { maxLength: 4 },
);

const WALK = fc.constantFrom(
  'return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => deepEqual(a[key], b[key]));',
  'for (const key in a) if (!b.hasOwnProperty(key) || !deepEqual(a[key], b[key])) return false; for (const key in b) if (!(key in a)) return false; return true;',
  'const keys = Reflect.ownKeys(a); return keys.length === Reflect.ownKeys(b).length && keys.every((key) => key in b && deepEqual(a[key], b[key]));',
  'return Object.entries(a).every(([key, value]) => Object.hasOwn(b, key) && deepEqual(value, b[key]));',
);

function outcomeOf(run: () => unknown): string {
  try {
    return run() ? 'finds no difference' : 'finds a difference';
  } catch {
    return 'throws';
  }
}

it('prints real values on which a deep equality does what the message says', () => {
  let count = 0;
  fc.assert(
    fc.property(START, CASES, WALK, (start, cases, walk) => {
      const code = `function deepEqual(a, b) { ${start} ${cases.join(' ')} ${walk} }`;
      for (const { message } of lint(`export ${code}`, { level: 'possible', filename: 'file.js' })) {
        expect(message).not.toContain('instanceof');
        const [, a, b, claim] =
          /For a = (.*) and b = (.*?), (?:it (.*?), so|deepEqual\(a, b\) is true but)/.exec(message) ?? [];
        if (!a) continue;
        count++;
        const [deepEqual, first, second] = new Function(
          `${code}; const a = ${a}, b = ${b}; return [deepEqual, a, b];`,
        )();
        expect(
          outcomeOf(() => deepEqual(first, second)),
          message,
        ).toBe(claim ?? 'finds no difference');
        if (!claim)
          expect(
            outcomeOf(() => deepEqual(second, first)),
            message,
          ).toBe('finds a difference');
      }
    }),
    RUNS,
  );
  expect(count).toBeGreaterThan(RUNS.numRuns / 2);
});

it.each([
  ['return Object.keys(a).every((key) => deepEqual(a[key], b[key]));', true],
  ['for (const key in a) if (!deepEqual(a[key], b[key])) return false; return true;', false],
])('knows whether %s is blind to the accessors of a URL', (walk, isBlind) => {
  const code = `export function deepEqual(a, b) {
    if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);
    if (Object.keys(a).length !== Object.keys(b).length) return false;
    ${walk}
  }`;
  const [{ message }] = lint(code, { rule: 'complete-equals', level: 'possible', filename: 'file.js' });
  expect(message.includes('URLs')).toBe(isBlind);
});

it.each([
  ['Set<{ x: number }>', '[...a].every((each) => b.has(each))', 'new Set([[...a][0], {}])'],
  ['Map<string, { x: number }>', '[...a].every(([key, value]) => b.get(key) === value)', "['x', a.get('x')]"],
])('names the object that two of %s share by an expression that gives it', (type, test, shared) => {
  const code = `export const isEqual = (a: ${type}, b: ${type}) => (a.size > 0 ? ${test} : b.size === 0);`;
  const [{ message }] = lint(code, { rule: 'valid-equals', level: 'possible' });
  expect(message).toContain(shared);
});
