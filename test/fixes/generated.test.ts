import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fix } from '../support/rule-tests.js';

const RUNS = { seed: 20261224, numRuns: Number(process.env.EQUALITY_RUNS ?? 300) };

/** A draft has no author and a failed entry no result, so the guards on those flags protect what follows them. */
const ENTRY = `interface Entry {
  draft: boolean; failed: boolean; pinned: boolean; n: number; name: string; due?: number; author?: string; result?: { score: number };
}`;

const ENTRIES = fc
  .sample(
    fc.record({
      draft: fc.boolean(),
      failed: fc.boolean(),
      pinned: fc.boolean(),
      n: fc.integer({ min: 0, max: 2 }),
      name: fc.constantFrom('a', 'b', 'B'),
      due: fc.constantFrom(undefined, 1, 2),
      author: fc.constantFrom('x', 'y'),
      result: fc.record({ score: fc.integer({ min: 1, max: 2 }) }),
    }),
    { seed: 1, numRuns: 40 },
  )
  .map((entry) => ({
    ...entry,
    author: entry.draft ? undefined : entry.author,
    result: entry.failed ? undefined : entry.result,
  }));

const from = (keys, ...forms) =>
  fc
    .tuple(fc.constantFrom(...keys), fc.constantFrom(...forms))
    .map(([key, form]) => form(key.replaceAll('$', 'a'), key.replaceAll('$', 'b')));

const guard = from(
  ['$.draft', '$.failed', '$.pinned', '$.due === undefined', '!$.result', '$.author == null'],
  (x, y) => `if (${x}) return 1; if (${y}) return -1;`,
  (x, y) => `if (${x}) return -1; if (${y}) return 1;`,
  (x) => `if (${x}) return -1;`,
  (x, y) => `if ((${x}) !== (${y})) return ${x} ? 1 : -1;`,
);
const ending = fc.oneof(
  from(
    ['$.n', '$.name.length', '($.due ?? 0)', '$.due!', '$.result!.score'],
    (x, y) => `return ${x} - ${y};`,
    (x, y) => `return ${x} > ${y} ? 1 : 0;`,
    (x, y) => `if (${x} < ${y}) return -1; return 0;`,
    (x, y) => `return ${x} - ${y} || a.n - b.n;`,
  ),
  from(['$.name', '$.author!'], (x, y) => `return ${x}.localeCompare(${y});`),
);
const body = fc.tuple(fc.array(guard, { maxLength: 2 }), ending).map(([guards, last]) => [...guards, last].join('\n'));

/** The sign for each pair of entries, or undefined where the comparator throws. The code is really run. */
function signsOf(code) {
  const compare = new Function('a', 'b', /\(a, b\) => \{([^]*)\}\);$/.exec(code)[1].replaceAll(/(?<=\w)!(?!=)/g, ''));
  const sign = (a, b) => {
    try {
      return Math.sign(compare(a, b)) || 0;
    } catch {
      return undefined;
    }
  };
  return ENTRIES.map((a) => ENTRIES.map((b) => sign(a, b)));
}

function expectSafeRepair(before, after) {
  const broken = [];
  before.forEach((row, i) =>
    row.forEach((was, j) => {
      const is = after[i][j];
      if (was !== undefined && is === undefined) broken.push(`throws on ${i} and ${j}`);
      if (was && before[j][i] === -was && is !== was) broken.push(`reorders ${i} and ${j}`);
      if (is !== undefined && after[j][i] !== undefined && is + after[j][i] !== 0)
        broken.push(`orders ${i} and ${j} both ways`);
      if (is <= 0 && after[j].some((next, k) => next <= 0 && after[i][k] > 0))
        broken.push(`is not transitive from ${i} and ${j}`);
    }),
  );
  expect(broken.slice(0, 3)).toEqual([]);
}

describe('the autofix of a generated comparator', () => {
  it.each([
    [
      'file.ts',
      (text) => `${ENTRY}\nexport const sorted = (entries: Entry[]) => entries.toSorted((a, b) => {\n${text}\n});`,
    ],
    [
      'file.js',
      (text) =>
        `export const sorted = (entries) => entries.toSorted((a, b) => {\n${text.replaceAll(/(?<=\w)!(?!=)/g, '')}\n});`,
    ],
  ])('is lawful, throws no more, and keeps each order that was right, in %s', (filename, toCode) => {
    let fixedCount = 0;
    fc.assert(
      fc.property(body, (text) => {
        // Without types nothing shows that an unguarded `due` can be missing, so no repair can allow for it.
        fc.pre(filename.endsWith('.ts') || !text.includes('due!'));
        const code = toCode(text);
        const fixed = fix(code, { filename, level: 'possible' });
        if (fixed === code) return;
        fixedCount++;
        expectSafeRepair(signsOf(code), signsOf(fixed));
      }),
      RUNS,
    );
    expect(fixedCount).toBeGreaterThan(RUNS.numRuns / 15);
  });
});
