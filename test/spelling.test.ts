// No finding may depend on comments, on layout, or on the letters inside a word of a name.
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import plugin from '../src/hosts/eslint/plugin.js';
import { Input } from './spelling/input.js';
import { addComments, changeWhiteSpace, reformat } from './spelling/layout.js';
import { rename } from './spelling/names.js';
import { Random, seedOf } from './spelling/random.js';
import { messagesWithLevels } from './support/levels.mjs';
import { PROJECT } from './support/project.js';
import { casesOfEveryRule } from './support/rule-tests.js';

const MAX_SHOWN_FAILURES = 30;

const OPTIONAL_PUNCTUATION = new Set(['(', ')', ',', ';', '|']);

/** A token that a formatter adds and removes, as it does the line breaks between JSX elements. */
const isOptional = ({ type, value }) => type === 'JSXText' || OPTIONAL_PUNCTUATION.has(value);

// A case's own text decides its place in line and how it is changed, so a new case cannot make another fail.
const cases = (await casesOfEveryRule())
  .map((test) => ({ ...test, code: test.code.replace(/^\uFEFF/, ''), seed: seedOf(test.code) }))
  .sort((a, b) => a.seed - b.seed);

/** How many inputs each property tries, or `all`. With more runs than inputs, each is changed in several ways. */
const RUNS = process.env.EQUALITY_RUNS === 'all' ? cases.length : Number(process.env.EQUALITY_RUNS ?? 300);

const linter = new Linter({ cwd: PROJECT });

/** Each finding, with its underline counted in tokens, which no change of spelling moves. */
function findingsIn(code, { filename, settings = {} }) {
  const config = {
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'],
    languageOptions: { parser },
    settings: { equality: settings },
  };
  const messages = messagesWithLevels((preset) =>
    linter.verify(code, [plugin.configs[preset], config], { filename, allowInlineConfig: false }),
  );
  const source = linter.getSourceCode();
  const tokensBefore = (line, column) => {
    const offset = source.getIndexFromLoc({ line, column: column - 1 });
    return source.ast.tokens.filter((token) => token.range[0] < offset && !isOptional(token)).length;
  };
  return messages
    .map(({ fatal, message, ruleId, messageId, level, line, column, endLine, endColumn }) => {
      if (fatal) throw new Error(`${message}\n${code}`);
      const underline = `tokens ${tokensBefore(line, column)} to ${tokensBefore(endLine, endColumn)}`;
      return `${ruleId} ${messageId}, ${level}, ${underline}`;
    })
    .sort();
}

const originals = new Map();

function originalOf(test) {
  if (!originals.has(test)) {
    originals.set(test, { input: new Input(test.code, test.filename), findings: findingsIn(test.code, test) });
  }
  return originals.get(test);
}

/** The findings that some changes lose and gain. */
function differencesAfter(changes, test) {
  const { input, findings: before } = originalOf(test);
  const after = findingsIn(input.with(changes), test);
  return [
    ...before.filter((finding) => !after.includes(finding)).map((finding) => `lost: ${finding}`),
    ...after.filter((finding) => !before.includes(finding)).map((finding) => `new: ${finding}`),
  ];
}

/** Drops ever shorter runs of changes, as long as the rest still make a difference. */
function shrink(changes, test) {
  let needed = changes;
  for (let size = changes.length >> 1; size > 0; size >>= 1) {
    for (let start = 0; start < needed.length;) {
      const rest = needed.toSpliced(start, size);
      if (differencesAfter(rest, test).length > 0) needed = rest;
      else start += size;
    }
  }
  return needed;
}

function explain({ changes, test }) {
  const few = shrink(changes, test);
  const descriptions = few.map(({ description }) => description).join('; ');
  return [test.code, `with ${descriptions}`, ...differencesAfter(few, test)].join('\n  ');
}

/** A `precedence` finding is about missing parentheses, which Prettier adds. */
const lacksParentheses = (test) => originalOf(test).findings.some((finding) => finding.includes(' precedence, '));

it.each([
  ['comments are added', addComments],
  ['white space is changed', changeWhiteSpace],
  ['Prettier lays the code out', (input, random, test) => (lacksParentheses(test) ? [] : reformat(input, random))],
  ['names merely contain a known word', rename],
])('no finding changes when %s', { timeout: Math.max(120_000, RUNS * 300) }, async (_, changesFor) => {
  const failures = new Map();
  let changed = 0;
  for (let run = 0; run < RUNS; run++) {
    const test = cases[run % cases.length];
    const round = Math.floor(run / cases.length);
    const random = new Random(seedOf(`${round} ${test.code}`));
    const changes = await changesFor(originalOf(test).input, random, test);
    if (changes.length === 0) continue;
    changed++;
    if (differencesAfter(changes, test).length > 0) failures.set(test, { changes, test });
  }
  const shortest = [...failures.values()].sort((a, b) => a.test.code.length - b.test.code.length);
  const shown = shortest.slice(0, MAX_SHOWN_FAILURES).map(explain);
  expect(failures.size, `${shown.join('\n\n')}\n\nInputs that fail`).toBe(0);
  expect(changed, 'Inputs that were changed').toBeGreaterThan(RUNS / 2);
});
