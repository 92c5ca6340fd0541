import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type ts from 'typescript';
import plugin from '../eslint/plugin.js';
import { projectsOf } from './projects.js';

export type Preset = keyof typeof plugin.configs;

export type FileResult =
  | { file: string; lines: readonly string[]; messages: readonly Linter.LintMessage[]; isTyped: boolean }
  | { file: string; failure: string };

const isOurs = ({ ruleId }: { ruleId: string | null }): boolean => ruleId?.startsWith('equality/') ?? false;

function lintFile(file: string, preset: Preset, program: ts.Program | undefined): FileResult {
  const isTyped = program?.getSourceFile(file) !== undefined;
  const config: Linter.Config = {
    ...plugin.configs[preset],
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'],
    languageOptions: { parser, parserOptions: isTyped ? { programs: [program] } : {} },
    linterOptions: { reportUnusedDisableDirectives: 'off' },
  };
  const text = fs.readFileSync(file, 'utf8');
  // ESLint lints nothing outside its working folder, and the file's comments may turn on rules that are not ours.
  const options = { filename: file, ruleFilter: isOurs };
  const messages = new Linter({ cwd: path.dirname(file) }).verify(text, config, options);
  const fatal = messages.find(({ fatal, message }) => fatal && message.startsWith('Parsing error'));
  if (fatal) return { file, failure: fatal.line ? `line ${fatal.line}: ${fatal.message}` : fatal.message };
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n|[\r\n\u2028\u2029]/);
  return { file, lines, messages: messages.filter(isOurs), isTyped };
}

/** Lints one project at a time, so that only one program is in memory. */
export function* lintFiles(files: readonly string[], preset: Preset, withTypes: boolean): Generator<FileResult> {
  for (const project of projectsOf(files)) {
    const program = withTypes ? project.createProgram() : undefined;
    for (const file of project.files) {
      try {
        yield lintFile(file, preset, program);
      } catch (error) {
        yield { file, failure: (error as Error).message };
      }
    }
  }
}
