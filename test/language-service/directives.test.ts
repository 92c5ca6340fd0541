import { afterAll, describe, expect, it } from 'vitest';
import { lint } from '../support/rule-tests.js';
import { OXLINT_COMMENTS } from '../support/oxlint-comments.js';
import { Editor } from './editor.js';

const RULE = 'equality/no-random-comparator';
const FAULT = '[1, 2].sort(() => Math.random() - 0.5)';

const editor = new Editor();
afterAll(() => editor.stop());

const spelt = (lines) => lines.join('\n').replaceAll('FAULT', FAULT).replaceAll('RULE', RULE);
const linesInEslint = (code, filename) =>
  lint(code, { filename }).flatMap(({ ruleId, line }) => (ruleId?.startsWith('equality/') ? line : []));

describe('comments, in the editor and in ESLint', () => {
  it.each([
    [['// eslint-disable-next-line RULE', 'FAULT;', 'FAULT;'], [3]],
    [['// eslint-disable-next-line', 'FAULT;'], []],
    [['// eslint-disable-next-line no-alert', 'FAULT;'], [2]],
    [['// eslint-disable-next-line no-alert, "RULE" -- a reason', 'FAULT;'], []],
    [['// eslint-disable-next-line no-alert -- not RULE', 'FAULT;'], [2]],
    [['/* eslint-disable-next-line', '   RULE */', 'FAULT;'], []],
    [['FAULT; // eslint-disable-line RULE', 'FAULT;'], [2]],
    [['/* eslint-disable-line RULE */ FAULT;'], []],
    [
      ['FAULT;', '/* eslint-disable */', 'FAULT;', '/* eslint-enable */', 'FAULT;'],
      [1, 5],
    ],
    [['/* eslint-disable */', 'FAULT;', '/* eslint-enable RULE */', 'FAULT;'], [4]],
    [['/* eslint-disable RULE */', '/* eslint-enable no-alert */', 'FAULT;'], []],
    [['FAULT; /* eslint-disable RULE */ FAULT;'], [1]],
    [['// eslint-disable', 'FAULT;'], [2]],
    [['"/* eslint-disable */";', 'FAULT;'], [2]],
    [['FAULT;', '/* eslint no-alert: 0, RULE: "off" */'], []],
    [['\uFEFF// eslint-disable-next-line RULE\r', 'FAULT;\r', 'FAULT;'], [3]],
  ])('%j leaves lines %j', async (lines, expected) => {
    const [file] = await editor.project({ 'a.ts': spelt(lines) });
    expect((await editor.findings(file)).map(({ start }) => start.line)).toEqual(expected);
    expect(linesInEslint(spelt(lines), 'a.ts')).toEqual(expected);
  });
});

describe("oxlint's comments", () => {
  it.each(OXLINT_COMMENTS)('$code leaves lines $lines', async ({ code, lines }) => {
    const [file] = await editor.project({ 'a.ts': code });
    expect((await editor.findings(file)).map(({ start }) => start.line)).toEqual(lines);
  });

  it('take one more rule, since a second comment would part them from their line', async () => {
    const [file] = await editor.project({ 'a.ts': spelt(['// oxlint-disable-next-line no-alert', 'FAULT;']) });
    await editor.apply(await editor.fixNamed(file, /^Disable/));
    expect(editor.textOf(file)).toBe(spelt(['// oxlint-disable-next-line no-alert, RULE', 'FAULT;']));
  });
});

describe('disable for this line', () => {
  it.each([
    ['above the line', ['{', '\tFAULT;', '}'], ['{', '\t// eslint-disable-next-line RULE', '\tFAULT;', '}']],
    ['with CRLF, after a BOM', ['\uFEFFFAULT;\r', ''], ['\uFEFF// eslint-disable-next-line RULE\r', 'FAULT;\r', '']],
    [
      'in the directive that is there',
      ['// eslint-disable-next-line no-alert -- why', 'FAULT;'],
      ['// eslint-disable-next-line no-alert, RULE -- why', 'FAULT;'],
    ],
    [
      'in a block directive',
      ['/* eslint-disable-next-line no-alert */', 'FAULT;'],
      ['/* eslint-disable-next-line no-alert, RULE */', 'FAULT;'],
    ],
    [
      'not in the text of a template',
      ['`first', '${FAULT}`;'],
      ['`first', '${[1, 2].sort(/* eslint-disable-line RULE */ () => Math.random() - 0.5)}`;'],
    ],
    [
      'not in the text of JSX',
      ['<p>', '{FAULT}', '</p>;'],
      ['<p>', '{[1, 2].sort(/* eslint-disable-line RULE */ () => Math.random() - 0.5)}', '</p>;'],
    ],
    [
      'not in another comment',
      ['/* first', '*/ FAULT;'],
      ['/* first', '*/ [1, 2].sort(/* eslint-disable-line RULE */ () => Math.random() - 0.5);'],
    ],
  ])('goes %s', async (_, before, after) => {
    const [file] = await editor.project({ 'a.tsx': spelt(before) });
    await editor.apply(await editor.fixNamed(file, /^Disable equality\/no-random-comparator for this line$/));
    expect(editor.textOf(file)).toBe(spelt(after));
    expect(await editor.findings(file)).toEqual([]);
    expect(linesInEslint(spelt(after), 'a.tsx')).toEqual([]);
  });
});
