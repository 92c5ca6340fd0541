import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { messagesWithLevels } from '../support/levels.mjs';
import { ROOT, run } from '../support/scratch.mjs';
import { compare, formatList, parseList } from './list.mjs';
import { PACKAGES } from './packages.mjs';
import { realShare, report } from './report.mjs';

const PLACE = { package: 'shop', file: 'cart.js', line: 9, rule: 'valid-equals', messageId: 'asymmetric' };
const found = (changes = {}) => ({ ...PLACE, level: 'certain', message: '`a || b` is wrong.', ...changes });
const listed = (changes = {}) => ({ ...PLACE, level: 'certain', verdict: 'harm', reason: 'One way only.', ...changes });

describe('the comparison', () => {
  it('gives an unchanged finding its verdict', () => {
    expect(compare([listed()], [found()])).toMatchObject({ rows: [listed()], added: [], lost: [], moved: [] });
  });

  it.each([{ package: 'bank' }, { file: 'till.js' }, { line: 10 }, { rule: 'no-weak-hash' }, { messageId: 'cycle' }])(
    'takes a finding with %o for another one',
    (change) => {
      expect(compare([listed()], [found(change)])).toMatchObject({
        added: [{ ...change, verdict: 'unjudged', reason: '' }],
        lost: [listed()],
        moved: [],
      });
    },
  );

  it('keeps the verdict of a finding that changed level', () => {
    const moved = [{ ...listed({ level: 'likely' }), listedAs: 'certain' }];
    expect(compare([listed()], [found({ level: 'likely' })])).toMatchObject({ moved, added: [], lost: [] });
  });

  it('counts the findings that share a line', () => {
    expect(compare([listed(), listed()], [found()]).lost).toHaveLength(1);
    expect(compare([listed()], [found(), found()]).added).toHaveLength(1);
  });

  it('pairs the findings of a line by their level first', () => {
    const before = [listed({ level: 'possible', verdict: 'noise' })];
    expect(compare(before, [found(), found({ level: 'possible' })])).toMatchObject({
      added: [{ level: 'certain', verdict: 'unjudged' }],
      moved: [],
    });
  });

  it('takes the verdict of a new finding from the other list', () => {
    expect(compare([], [found()], [listed({ level: 'possible' })]).added).toMatchObject([listed()]);
  });
});

describe('the list', () => {
  it('is written in order and without messages, and reads back', () => {
    const text = formatList(compare([listed()], [found({ line: 10 }), found()]).rows);
    expect(text).not.toContain('is wrong');
    expect(parseList(text)).toEqual([listed(), listed({ line: 10, verdict: 'unjudged', reason: '' })]);
    expect(parseList(text.replace(/\t?\n/g, '\r\n'))).toEqual(parseList(text));
  });

  it.each([
    [{ verdict: 'fine' }, 'line 3: the verdict "fine"'],
    [{ level: 'strict' }, 'line 3: the level "strict"'],
    [{ line: 'x' }, 'line 3: "x" is no line number'],
    [{ reason: 'a\tb' }, 'line 3: expected 8 columns, found 9'],
  ])('refuses a row with %o', (change, problem) => {
    expect(() => parseList(formatList([listed(change)]))).toThrow(problem);
  });

  it.each(['findings.tsv', 'typed-findings.tsv'])('%s names pinned packages, and explains its verdicts', (name) => {
    for (const row of parseList(fs.readFileSync(path.join(import.meta.dirname, name), 'utf8'))) {
      expect(PACKAGES.map(({ name }) => name)).toContain(row.package);
      if (row.verdict !== 'unjudged') expect(row.reason).not.toBe('');
    }
  });
});

describe('the report', () => {
  it('counts harms and slips as real, among the judged', () => {
    const rows = ['harm', 'slip', 'noise', 'noise', 'false', 'unjudged'].map((verdict) => listed({ verdict }));
    expect(realShare(rows)).toBe('2 of 5 (40%)');
    expect(realShare(rows.slice(-1))).toBe('–');
  });

  it('has a row for each difference, level and rule', () => {
    const comparison = compare([listed(), listed({ line: 1 })], [found({ level: 'likely' }), found({ line: 2 })]);
    expect(report(comparison).split('\n')).toEqual(
      expect.arrayContaining([
        '| shop/cart.js:2 | valid-equals | asymmetric | certain | unjudged | `a \\|\\| b` is wrong. |',
        '| shop/cart.js:1 | valid-equals | asymmetric | certain | harm | One way only. |',
        '| shop/cart.js:9 | valid-equals | asymmetric | certain → likely | harm | One way only. |',
        '| `likely` | `suspicious` | 1 | 0 | 0 | 0 | 0 | 1 of 1 (100%) |',
        '| `valid-equals` | – | 1 of 1 (100%) | – | 1 of 1 (100%) |',
        'Findings: 2. New: 1. Lost: 1. Changed level: 1.',
      ]),
    );
  });
});

it("a finding's level is that of the first preset that reports it", () => {
  const lines = { recommended: [1], suspicious: [1, 2], strict: [1, 2, 3] };
  const messages = messagesWithLevels((preset) => lines[preset].map((line) => ({ ruleId: 'rule', line })));
  expect(messages.map(({ line, level }) => `${line} ${level}`)).toEqual(['1 certain', '2 likely', '3 possible']);
});

it.each([
  [['--fast'], "Unknown option '--fast'"],
  [['rxjs'], "Unexpected argument 'rxjs'"],
  [['--only'], 'argument missing'],
  [['--only', 'left-pad'], '--only must be one of'],
  [['--typed', '--only', 'three'], 'With --typed, --only must be one of'],
])('the command refuses %j', async (args, cause) => {
  const { status, stderr } = await run(ROOT, process.execPath, ['test/corpus/run.mjs', ...args]);
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
});
