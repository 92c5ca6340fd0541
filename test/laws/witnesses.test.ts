import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';
import { reproduces, witnessIn } from './printed.js';
import { brokenComparator, brokenComparer, brokenEquals } from './witness-forms.js';

const RUNS = { seed: 20261224, numRuns: Number(process.env.EQUALITY_RUNS ?? 150) };
const RULES = /valid-comparator|consistent-ties|valid-equals|consistent-hash-code/;

const messagesFor = (code, filename = 'file.js') =>
  lint(code, { level: 'possible', filename })
    .filter(({ ruleId, message }) => RULES.test(ruleId) && witnessIn(message))
    .map(({ message }) => message);

/** Pastes a witness before some functions. */
function paste(message, bodies) {
  const functions = bodies.map((body) => `(a, b) => { ${body} }`);
  return new Function(`let a, b, c, field, column; ${witnessIn(message)}; return [{ a, b, c }, ${functions}];`)();
}

function pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return [];
  return Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])]);
}

const at = (value, path) => path.reduce((owner, key) => owner?.[key], value);

/** Collects the names that are read from the operands, or from objects inside them, and that these lack. */
function watchMissingFields(operands) {
  const missing = new Set();
  const watcher = new Proxy(
    {},
    {
      get(inherited, name) {
        if (!(name in inherited)) missing.add(name);
        return inherited[name];
      },
    },
  );
  for (const value of pathsIn(operands).map((path) => at(operands, path)))
    if (value?.constructor === Object) Object.setPrototypeOf(value, watcher);
  return missing;
}

/** Whether a witness holds once all operands agree in a field. If not, it is their difference that it shows. */
function holdsIfAlike([operands, ...functions], path, holds) {
  const owners = Object.values(operands).flatMap((operand) => at(operand, path.slice(0, -1)) ?? []);
  const field = path.at(-1);
  const value = owners.find((owner) => field in owner)[field];
  for (const owner of owners) owner[field] = value;
  return holds(operands, ...functions);
}

/**
 * The fields without which a witness still holds. A field that alone keeps an object from being empty is needed, and
 * so is one that keeps the function from reading a field that the witness leaves out.
 */
function needlessFields(message, bodies, holds) {
  const whole = paste(message, bodies);
  const missingAnyway = watchMissingFields(whole[0]);
  holds(...whole);
  const printed = Object.values(paste(message, bodies)[0]).filter(Boolean);
  const paths = new Map(printed.flatMap((operand) => pathsIn(operand)).map((path) => [path.join('.'), path]));
  return [...paths].flatMap(([name, path]) => {
    if (!holdsIfAlike(paste(message, bodies), path, holds)) return [];
    const [operands, ...functions] = paste(message, bodies);
    const owners = Object.values(operands).flatMap((operand) => at(operand, path.slice(0, -1)) ?? []);
    for (const owner of owners) delete owner[path.at(-1)];
    const missing = watchMissingFields(operands);
    const stillHolds = owners.some((owner) => Object.keys(owner).length > 0) && holds(operands, ...functions);
    return stillHolds && [...missing].every((field) => field === path.at(-1) || missingAnyway.has(field)) ? name : [];
  });
}

function checkWitnesses(generated, toCode, toBodies, holdsFor) {
  let count = 0;
  fc.assert(
    fc.property(generated, (parts) => {
      for (const message of messagesFor(toCode(parts))) {
        count++;
        const [bodies, holds] = [toBodies(parts), holdsFor(message)];
        expect(holds(...paste(message, bodies)), message).toBe(true);
        expect(witnessIn(message)).not.toMatch(/…|\w_\d|: -\d|''/);
        const { a, b, c } = paste(message, bodies)[0];
        for (const { start, end, from, to } of [a, b, c].filter(Boolean))
          expect(start > end || from > to, message).toBe(false);
        // A tie shows the last field that it is a tie in, and one before a tie-break shows that tie-break.
        const allowed = /not return 0 for a tie|before its tie-break/.test(message) ? 1 : 0;
        const needless = new Set(needlessFields(message, bodies, holds).map((name) => name.split('.')[0]));
        expect(needless.size, `${[...needless]} in ${message}`).toBeLessThanOrEqual(allowed);
      }
    }),
    RUNS,
  );
  expect(count).toBeGreaterThan(RUNS.numRuns / 4);
}

describe('a printed witness runs, gives the stated results, and has no needless field', () => {
  const statedResults = (message) => (operands, fn) => reproduces(message, operands, fn);

  it('for comparators', () =>
    checkWitnesses(
      brokenComparator,
      (body) => `export const run = (items, field, column) => items.sort((a, b) => {\n${body}\n});`,
      (body) => [body],
      statedResults,
    ));

  it('for equalities', () =>
    checkWitnesses(
      brokenEquals,
      (body) => `export const make = (field, column) => function equals(a, b) {\n${body}\n};`,
      (body) => [body],
      statedResults,
    ));

  it('for hashes', () =>
    checkWitnesses(
      brokenComparer,
      ({ equals, hash }) =>
        `export const make = (field, column) => ({ equals(a, b) { ${equals} }, hash(a) { ${hash} } });`,
      ({ equals, hash }) => [equals, hash],
      () =>
        ({ a, b }, equals, hash) => {
          try {
            return equals(a, b) && !Object.is(hash(a), hash(b));
          } catch {
            return false;
          }
        },
    ));
});

it.each([
  ["'pin' in a ? -1 : a.n - b.n", 'a = { pin: 1, n: 1 }, b = { n: 1 }'],
  ['Date.parse(a.at) > Date.parse(b.at) ? 1 : -1', "a = { at: '2020-01-02' }, b = { at: '2020-01-02' }"],
  ['new Date(a.at) > new Date(b.at) ? 1 : -1', "a = { at: '2020-01-01' }, b = { at: '2020-01-01' }"],
  ['a.getX() > b.getX() ? 1 : -1', 'a = { getX: () => 1 }, b = { getX: () => 1 }'],
  ['a[field] > b[field] ? 1 : -1', "a = { x: 1 }, b = { x: 1 }, field = 'x'"],
  ['a[this.sort.key] > b[this.sort.key] ? 1 : -1', "a = { x: 1 }, b = { x: 1 }, this.sort = { key: 'x' }"],
  ['a[1] > b[1] ? 1 : -1', 'a = [, 1], b = [, 1]'],
  ['a.group - b.group || (a.n > b.n ? 1 : -1)', 'a = { n: 1 }, b = { n: 1 }'],
  ['score(a) > score(b) ? 1 : -1', 'score(a) = 1, score(b) = 1'],
])('writes the witness of %s', (result, witness) => {
  const [message] = messagesFor(`export function run(items, field) { items.sort((a, b) => ${result}); }`);
  expect(witnessIn(message)).toBe(witness);
});
