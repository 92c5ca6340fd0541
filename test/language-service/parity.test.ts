import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { append } from '../../src/syntax/source.js';
import { expectSameFindings, inCommand, inLanguageServer, inOrder, rangeOf, writeProject } from '../support/parity.js';
import { PROJECT } from '../support/project.js';
import { applySuggestion, casesOfEveryRule } from '../support/rule-tests.js';
import { ROOT } from '../support/scratch.mjs';
import { offsetOf } from '../support/tsserver.mjs';
import { Editor, PLUGIN } from './editor.js';

const cases = await casesOfEveryRule();

const editor = new Editor();
afterAll(() => editor.stop());

// The inputs import the checkout's packages, so those are linked one folder above them.
fs.mkdirSync(editor.workspace.path('inputs'));
fs.symlinkSync(path.join(PROJECT, '../../../node_modules'), editor.workspace.path('inputs/node_modules'), 'junction');

function eslintFor(configFile, preset, settings) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => expect.unreachable() };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(configFile, undefined, host);
  const programs = [ts.createProgram(fileNames, options, ts.createCompilerHost(options, true))];
  const config = {
    ...plugin.configs[preset],
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'],
    languageOptions: { parser, parserOptions: { programs } },
    linterOptions: { reportUnusedDisableDirectives: 'off' },
    settings,
  };
  const linter = new Linter({ cwd: editor.workspace.folder });
  return (file, text) =>
    linter
      .verify(text, config, file)
      .filter(({ ruleId, fatal }) => fatal || ruleId.startsWith('equality/'))
      .map(({ ruleId, message, fix, suggestions = [], ...place }) => ({
        range: rangeOf(text, place),
        message: `${message} (${ruleId})`,
        autofix: fix && applySuggestion(text, { fix }),
        suggestions: suggestions.map((each) => [each.desc, applySuggestion(text, each)]),
      }));
}

async function inEditor(file, text) {
  const findings = [];
  const diagnostics = await editor.findings(file);
  for (const diagnostic of diagnostics) {
    const fixes = (await editor.fixes(file, diagnostic)).filter(({ fixName }) =>
      diagnostic.text.endsWith(`(${fixName})`),
    );
    const autofix = fixes.find(({ fixId }) => fixId);
    findings.push({
      range: [offsetOf(text, diagnostic.start), offsetOf(text, diagnostic.end)],
      message: diagnostic.text,
      autofix: autofix && editor.preview(autofix),
      suggestions: fixes.filter((fix) => fix !== autofix).map((fix) => [fix.description, editor.preview(fix)]),
    });
  }
  return findings;
}

it('has inputs of every rule', () => {
  expect(new Set(cases.map(({ rule }) => rule))).toEqual(new Set(Object.keys(plugin.rules)));
});

describe('tsserver and typed ESLint give the same findings and fixes', () => {
  const groups = new Map();
  // eslint-disable-next-line equality/no-ambiguous-key -- two spellings of one setting only make one more group
  for (const test of cases) append(groups, JSON.stringify(test.settings ?? {}), test);

  it.each([...groups.keys()])('with the settings %s', { timeout: 600_000 }, async (key) => {
    const settings = { equality: JSON.parse(key) };
    const name = [...groups.keys()].indexOf(key);
    const { inputs, config } = writeProject(editor.workspace, `inputs/${name}`, groups.get(key), {
      preset: 'strict',
      settings,
    });
    const inEslint = eslintFor(config, 'strict', settings);
    await editor.open(Object.fromEntries(inputs.map(({ file, text }) => [file, text])));
    let found = 0;
    for (const { file, text, rule } of inputs) {
      const pending = inEditor(file, text);
      const expected = inEslint(file, text);
      expect.soft(inOrder(await pending), `an input of ${rule}:\n${text}\n`).toEqual(inOrder(expected));
      found += expected.length;
    }
    if (groups.get(key).some(({ underlines, types }) => underlines.length > 0 && types !== 'without')) {
      expect(found).toBeGreaterThan(0);
    }
    expect(editor.log).not.toContain(`[${PLUGIN}]`);
  });
});

/** Of each rule's cases that have a finding and no settings, the first that needs types and the first that does not. */
function sampleOf(cases) {
  const reported = cases.filter(({ settings, underlines }) => !settings && underlines.length > 0);
  return [...new Set(cases.map(({ rule }) => rule))].flatMap((name) =>
    ['with', undefined].flatMap((kind) => reported.find(({ rule, types }) => rule === name && types === kind) ?? []),
  );
}

it('the command and the language server agree with typed ESLint', { timeout: 600_000 }, async () => {
  const command = path.join(ROOT, 'dist/command.js');
  const { inputs, config } = writeProject(editor.workspace, 'inputs/sample', sampleOf(cases), { preset: 'strict' });
  const folder = path.dirname(config);
  const onTypeScript6 = inCommand(command, folder, inputs);
  const inEslint = eslintFor(config, 'strict', {});
  const expected = inputs.map(({ file, text }) => inEslint(file, text));
  expect(expected.flat().length).toBeGreaterThanOrEqual(inputs.length);
  expectSameFindings('The command on TypeScript 6', inputs, await onTypeScript6, expected);

  editor.workspace.link('../inputs/sample/node_modules/typescript', 'node_modules/typescript7');
  const [ofCommand, ofServer] = await Promise.all([
    inCommand(command, folder, inputs),
    inLanguageServer(command, inputs),
  ]);
  expectSameFindings('The command on TypeScript 7', inputs, ofCommand, expected);
  expectSameFindings('The language server on TypeScript 7', inputs, ofServer, expected);
});
