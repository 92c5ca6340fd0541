// Silence on correct code means something only if the engine saw the code through.
import { expect, it } from 'vitest';
import { judgeEquality } from '../../src/checks/equality/equality-verdicts.js';
import { judgeComparator } from '../../src/checks/ordering/comparator-verdicts.js';
import { comparatorsIn } from '../../src/flow/roles/comparators.js';
import { equalityFunctionsIn } from '../../src/flow/roles/equality-functions.js';
import { parse } from '../../src/project/parse.js';
import { readSettings } from '../../src/project/settings.js';
import { LintedFile } from '../../src/types/linted-file.js';
import { casesOfEveryRule } from '../support/rule-tests.js';

function endingsIn({ code, filename = 'file.js', settings }) {
  const file = new LintedFile(parse(filename, code), filename, readSettings(settings), undefined);
  return [
    ...comparatorsIn(file).map((comparator) => judgeComparator(file, comparator)),
    ...equalityFunctionsIn(file).map((equality) => judgeEquality(file, equality, 'possible')),
  ].flatMap(({ ending }) => ending ?? []);
}

it.each([
  ['proved', 'rows.sort((a, b) => a.n - b.n);'],
  ['searched', 'rows.sort((a, b) => { let d = 0; for (const k of ["x", "y"]) d ||= a[k] - b[k]; return d; });'],
  ['gave up: steps', 'rows.sort((a, b) => { for (;;) if (a.n === "never" + b.n) return 1; });'],
  ['gave up: no result', 'rows.sort((a, b) => { const d = blend(a, b, a); return d ? -d : 0; });'],
])('ends as %s', (ending, code) => {
  expect(endingsIn({ code })).toEqual([ending]);
});

const LAW_RULES = ['valid-comparator', 'consistent-ties', 'valid-equals'];
const silent = (await casesOfEveryRule()).filter(
  ({ rule, underlines, types }) => LAW_RULES.includes(rule) && underlines.length === 0 && types !== 'with',
);

it('gives up on no silent case of a rule, but for those marked `givesUp`', () => {
  const givesUp = (test) => endingsIn(test).some((ending) => ending.startsWith('gave up'));
  expect(silent.filter((test) => givesUp(test) !== Boolean(test.givesUp)).map((test) => test.code)).toEqual([]);
}, 120_000);
