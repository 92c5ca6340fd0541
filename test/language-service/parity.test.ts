import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { append } from '../../src/syntax/source.js';
import { PROJECT } from '../support/project.js';
import { applySuggestion, casesOfEveryRule } from '../support/rule-tests.js';
import { offsetOf } from '../support/tsserver.mjs';
import { Editor, PLUGIN } from './editor.js';

const COMPILER_OPTIONS = {
  allowJs: true,
  jsx: 'preserve',
  module: 'preserve',
  moduleDetection: 'force',
  noEmit: true,
  skipLibCheck: true,
  strict: true,
  target: 'es2023',
  lib: ['es2023'],
  types: ['node'],
};

/** The same input with a byte-order mark, CRLF, and characters of two UTF-16 units before everything on its first line. */
function disguised(code) {
  const emoji = code.startsWith('#!') ? '' : '\uFEFF/* 👩‍💻 é */ ';
  return emoji + code.replace(/^\uFEFF/, '').replace(/\r?\n/g, '\r\n');
}

const cases = await casesOfEveryRule();

const editor = new Editor();
afterAll(() => editor.stop());

// The inputs import the checkout's packages, so those are linked one folder above them.
fs.mkdirSync(editor.workspace.path('inputs'));
fs.symlinkSync(path.join(PROJECT, '../../../node_modules'), editor.workspace.path('inputs/node_modules'), 'junction');

/** Writes inputs that share their settings as one project, each in its own folder. */
function writeProject(name, tests, entry) {
  const folder = `inputs/${name}`;
  const compilerOptions = { ...COMPILER_OPTIONS, plugins: [{ name: PLUGIN, ...entry }] };
  editor.workspace.write({ [`${folder}/tsconfig.json`]: { compilerOptions } });
  const inputs = tests.flatMap(({ rule, code, filename, files = {} }, index) => {
    // A file name may lead into a fixture with a package.json of its own.
    const own = `${folder}/${index}`;
    const manifest = path.join(path.dirname(filename), 'package.json');
    if (fs.existsSync(manifest)) editor.workspace.write({ [`${own}/package.json`]: fs.readFileSync(manifest, 'utf8') });
    const relative = filename.startsWith(PROJECT) ? path.relative(PROJECT, filename) : path.basename(filename);
    const variants = { [relative]: code, [relative.replace(/[^/]*$/, 'disguised-$&')]: disguised(code) };
    for (const [file, text] of Object.entries({ ...files, ...variants })) {
      editor.workspace.write({ [`${own}/${file}`]: text });
    }
    return Object.entries(variants).map(([file, text]) => ({ rule, text, file: editor.workspace.path(own, file) }));
  });
  return { inputs, config: editor.workspace.path(folder, 'tsconfig.json') };
}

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
      .map(({ ruleId, message, line, column, endLine, endColumn, fix, suggestions = [] }) => {
        const mark = text.startsWith('\uFEFF') ? 1 : 0;
        const offset = (line, column) => mark + offsetOf(text.slice(mark), { line, offset: column });
        return {
          range: [offset(line, column), offset(endLine, endColumn)],
          message: `${message} (${ruleId})`,
          autofix: fix && applySuggestion(text, { fix }),
          suggestions: suggestions.map((each) => [each.desc, applySuggestion(text, each)]),
        };
      });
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

const inOrder = (findings) =>
  findings.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1] || a.message.localeCompare(b.message));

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
    const { inputs, config } = writeProject(name, groups.get(key), { preset: 'strict', settings });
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
