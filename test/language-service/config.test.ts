import fs from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { RULE_CODES } from '../../src/driver/codes.js';
import plugin from '../../src/hosts/eslint/plugin.js';
import { Editor } from './editor.js';

const SHUFFLE = 'export const mixed = (names: string[]) => names.sort(() => Math.random() - 0.5);\n';
const HAZARD = 'export const has = (links: URL[], link: URL) => links.includes(link);\n';

const editor = new Editor();
afterAll(() => editor.stop());

async function findingsWith(entry, code = SHUFFLE + HAZARD) {
  const [file] = await editor.project({ 'a.ts': code }, entry);
  return editor.findings(file);
}

describe('the entry in plugins', () => {
  const search = 'equality/no-reference-search';
  const random = 'equality/no-random-comparator';

  it.each([
    [{}, ['warning 770015']],
    [{ preset: 'recommended' }, ['warning 770015']],
    [{ preset: 'suspicious' }, ['warning 770015']],
    [{ preset: 'strict' }, ['warning 770015', 'warning 770002']],
    [{ rules: { [random]: 'off' } }, []],
    [{ rules: { [random]: [2] } }, ['error 770015']],
    [{ rules: { [search]: ['warn', { report: 'possible' }] } }, ['warning 770015', 'warning 770002']],
    [{ preset: 'strict', rules: { [search]: 'error' } }, ['warning 770015', 'error 770002']],
    [{ preset: 'strict', rules: { [search]: [1, { report: 'certain' }] } }, ['warning 770015']],
  ])('%j', async (entry, expected) => {
    expect((await findingsWith(entry)).map(({ category, code }) => `${category} ${code}`)).toEqual(expected);
  });

  it('passes its settings to the fixes', async () => {
    const [file] = await editor.project({ 'a.ts': SHUFFLE }, { settings: { equality: { runtime: '#equality' } } });
    expect(editor.preview(await editor.fixNamed(file, /shuffle/))).toContain("from '#equality'");
  });

  it.each([
    [{ preset: 'all' }, '"preset" must be "recommended", "suspicious" or "strict", but it is "all".'],
    [{ presets: 'strict' }, '"presets" is not an option. The options are preset, rules, settings.'],
    [{ rules: ['valid-equals'] }, '"rules" must be an object'],
    [{ rules: { 'no-default-sort': 'off' } }, '"no-default-sort" is not a rule. Write "equality/no-default-sort".'],
    [
      { rules: { 'equality/sorts': 'off' } },
      /"equality\/sorts" is not a rule\. The rules are .*equality\/no-default-sort/,
    ],
    [
      { rules: { [search]: 'on' } },
      `The severity of ${search} must be "off", "warn", "error", 0, 1 or 2, but it is "on".`,
    ],
    [
      { rules: { [search]: [1, { report: 'all' }] } },
      `"report" of ${search} must be "certain", "likely" or "possible"`,
    ],
    [
      { rules: { [search]: [1, { level: 'possible' }] } },
      /"level" is not an option .* "report": "certain", "likely" or "possible"/,
    ],
    [{ rules: { [random]: [1, { report: 'possible' }] } }, `${random} has no options`],
    [{ settings: { runtime: 'mine' } }, '"settings" must be an object with the one key "equality"'],
    [
      { settings: { equality: { runtim: 'mine' } } },
      'settings.equality.runtim is not a setting. The settings are runtime,',
    ],
    [{ settings: { equality: { hashNames: 'key' } } }, 'settings.equality.hashNames must be an array of names'],
  ])('shows what is wrong with %j, and still lints', async (entry, message) => {
    const [notice, ...findings] = await findingsWith(entry);
    expect(notice).toMatchObject({ code: 770000, start: { line: 1, offset: 1 } });
    expect(notice.text).toMatch(message);
    expect(findings.map(({ code }) => code)).toEqual([770015]);
  });

  it('shows what is wrong with a configuration comment', async () => {
    const [notice] = await findingsWith({}, `/* eslint ${search}: [1, { report: "all" }] */\n${HAZARD}`);
    expect(notice.text).toMatch(/"eslint" comment .* must be "certain", "likely" or "possible"/);
  });
});

it('gives each rule a code of its own', () => {
  expect(Object.keys(RULE_CODES).sort()).toEqual(Object.keys(plugin.rules).sort());
  expect(new Set(Object.values(RULE_CODES)).size).toBe(Object.keys(RULE_CODES).length);
});

it('keeps the codes that the manual lists', () => {
  const page = fs.readFileSync(new URL('../../docs/editors.md', import.meta.url), 'utf8');
  const listed = [...page.matchAll(/^\| (\d+) \| \[([\w-]+)\]/gm)].map(([, code, rule]) => [rule, Number(code)]);
  expect(RULE_CODES).toEqual(Object.fromEntries(listed));
});
