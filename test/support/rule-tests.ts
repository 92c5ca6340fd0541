import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { Linter } from 'eslint';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { LEVELS, PRESET_OF_LEVEL } from './levels.mjs';
import { PROJECT, createProgram } from './project.js';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

export interface RuleCase {
  /** The input. Each range that must be underlined is written «so»; with none, the rule must be silent. */
  code: string;
  name?: string;
  /** The default is `file.ts`. */
  filename?: string;
  /** Other modules of the project, by file name. */
  files?: Record<string, string>;
  /** The level of the findings. A silent case with a level may have less sure findings. */
  level?: 'certain' | 'likely' | 'possible';
  /** Marks a silent case that the engine cannot see through. */
  givesUp?: true;
  /** Marks a finding that is lost when a declaration moves to another file, by a limit in docs/imports.md. */
  needsOneFile?: true;
  /** The default is to run both with and without type information. */
  types?: 'with' | 'without';
  settings?: object;
  /** A part of each finding's message, or of the first one's. */
  message?: string | RegExp | (string | RegExp)[];
  /** The code after `--fix`. Leave it out where there must be no autofix. */
  output?: string;
  /** The code after the first suggestion of the first finding, where there must be no autofix. */
  suggested?: string;
  /** The code after each suggestion of the first finding. */
  suggestions?: string[];
}

/** The tables of cases by rule, for tests that run every input through another host. */
export type RuleCases = (RuleCase | string)[];

export function parseCase(given: RuleCase | string) {
  const test = typeof given === 'string' ? { code: given } : given;
  const underlines = [];
  const opened = [];
  let code = '';
  for (const part of test.code.split(/([«»])/)) {
    if (part === '«') opened.push(code.length);
    else if (part === '»') underlines.push([opened.pop() ?? 0, code.length]);
    else code += part;
  }
  underlines.sort((a, b) => a[0] - b[0]);
  return { ...test, code, underlines, filename: path.join(PROJECT, test.filename ?? 'file.ts') };
}

// A parser that builds its program from the text at hand, so that each pass of a fix has fresh types.
function parserFor(files, typed) {
  return {
    meta: { name: typed ? 'typed' : 'untyped' },
    parseForESLint: (code, options) =>
      parser.parseForESLint(
        code,
        typed ? { ...options, programs: [createProgram({ ...files, [options.filePath]: code })] } : options,
      ),
  };
}

interface LintOptions extends Pick<RuleCase, 'filename' | 'files' | 'level' | 'settings'> {
  /** The default is every rule. */
  rule?: string;
  typed?: boolean;
}

function configFor({ rule, level = 'certain', typed = false, files, settings }: LintOptions) {
  const { rules } = plugin.configs[PRESET_OF_LEVEL[level]];
  return {
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'],
    plugins: { equality: plugin },
    languageOptions: { parser: parserFor(files, typed) },
    settings: settings ? { equality: settings } : {},
    rules: rule ? { [`equality/${rule}`]: rules[`equality/${rule}`] } : rules,
  };
}

const linter = new Linter({ cwd: PROJECT });

export function lint(code: string, options: LintOptions = {}) {
  const messages = linter.verify(code, configFor(options), path.resolve(PROJECT, options.filename ?? 'file.ts'));
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages;
}

/** The code as `eslint --fix` leaves it. */
export function fix(code: string, options: LintOptions = {}) {
  const filename = path.resolve(PROJECT, options.filename ?? 'file.ts');
  const { output, messages } = linter.verifyAndFix(code, configFor(options), { filename });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return output;
}

export function applySuggestion(code: string, { fix: { range, text } }) {
  const mark = code.startsWith('\uFEFF') ? 1 : 0;
  return code.slice(0, range[0] + mark) + text + code.slice(range[1] + mark);
}

function underlined(code, messages) {
  const mark = code.startsWith('\uFEFF') ? 1 : 0;
  const starts = [mark, ...[...code.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((end) => end.index + end[0].length)];
  return messages.map(({ line, column, endLine, endColumn }) => [
    starts[line - 1] + column - 1,
    starts[endLine - 1] + endColumn - 1,
  ]);
}

function checkFindings(rule, test, typed) {
  const { code, underlines, level = 'certain' } = test;
  const options = { ...test, rule, typed, level };
  const messages = lint(code, options);
  const shown = (ranges) => ranges.map(([start, end]) => `${start}: ${code.slice(start, end)}`);
  expect(shown(underlined(code, messages))).toEqual(shown(underlines));
  for (const [index, part] of [test.message ?? []].flat().entries()) expect(messages[index].message).toMatch(part);
  for (const { message } of messages) expect(message).not.toMatch(/\{\{ ?\w+ ?\}\}/);
  if (level !== 'certain') {
    for (const { message } of messages) expect(message).toMatch(/\bmay\b/);
    expect(lint(code, { ...options, level: LEVELS[LEVELS.indexOf(level) - 1] })).toEqual([]);
  }
  expect(messages.some((message) => message.fix) ? fix(code, options) : code).toBe(test.output ?? code);
  if (test.suggested) expect(applySuggestion(code, messages[0].suggestions[0])).toBe(test.suggested);
  if (test.suggestions)
    expect((messages[0].suggestions ?? []).map((each) => applySuggestion(code, each))).toEqual(test.suggestions);
}

let collected;

let allCases;

async function collectCases() {
  const cases = (collected = []);
  try {
    for (const name of fs.readdirSync(path.join(import.meta.dirname, '../rules'))) {
      // The query makes it another module than the one that runs as a test.
      if (name.endsWith('.test.ts')) await import(/* @vite-ignore */ `../rules/${name}?cases`);
    }
  } finally {
    collected = undefined;
  }
  return cases;
}

/** The cases that test/rules hands to `testRule`, without running them. A module loads once, so they are kept. */
export const casesOfEveryRule = () => (allCases ??= collectCases());

/** Runs a rule's cases with and without type information. */
export function testRule(rule: string, cases: RuleCases) {
  const tests = cases.map(parseCase);
  if (collected) return void collected.push(...tests.map((test) => ({ ...test, rule })));
  for (const typed of [false, true]) {
    const selected = tests.filter(({ types }) => types !== (typed ? 'without' : 'with'));
    const title = `${rule} ${typed ? 'with' : 'without'} types`;
    const silent = selected.filter(({ underlines }) => underlines.length === 0);
    const canBeUnsure = plugin.rules[rule].meta.defaultOptions !== undefined;
    const reported = selected.filter(({ underlines }) => underlines.length > 0);
    // Vitest fails a suite that holds no test.
    if (reported.length > 0) {
      describe(title, () => {
        for (const test of reported) it(test.name ?? test.code, () => checkFindings(rule, test, typed));
      });
    }
    if (silent.length === 0) continue;
    new RuleTester().run(title, plugin.rules[rule], {
      valid: silent.map(({ code, name, filename, files, level, settings }) => ({
        code,
        name: name ?? code,
        filename,
        options: canBeUnsure ? [{ report: level ?? 'possible' }] : [],
        settings: settings ? { equality: settings } : {},
        languageOptions: { parser: parserFor(files, typed) },
      })),
      invalid: [],
    });
  }
}
