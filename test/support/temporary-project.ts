// A project on disk for one test, since imports are followed through the file system.
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { onTestFinished } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { Scratch } from './scratch.mjs';

/** It is removed when the test ends. */
export function temporaryProject(files: Record<string, string | object>) {
  const project = new Scratch(files);
  onTestFinished(() => project.remove());
  return project;
}

/** ESLint's messages for one file, without types. */
export function lintIn(project: Scratch, name = 'main.ts', preset = 'recommended') {
  const configs = [plugin.configs[preset], { files: ['**/*.{js,cjs,ts}'], languageOptions: { parser } }];
  return new Linter({ cwd: project.folder }).verify(project.read(name), configs, project.path(name));
}

/** The text that each message underlines, on its first line. */
export function underlinesIn(project: Scratch, name = 'main.ts') {
  const lines = project.read(name).split('\n');
  return lintIn(project, name).map(({ line, column, endColumn }) => lines[line - 1].slice(column - 1, endColumn - 1));
}
