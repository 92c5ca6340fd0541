import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ProjectLinter } from '../../src/hosts/tsserver/project-linter.js';
import { PROJECT, createProgram } from '../support/project.js';

it('keeps the results of the latest few files, for as long as their program lasts', () => {
  const names = Array.from({ length: 20 }, (_, index) => path.join(PROJECT, `${index}.ts`));
  const files = Object.fromEntries(names.map((name) => [name, '[10, 9].sort();']));
  let program = createProgram(files);
  const linter = new ProjectLinter(ts, {
    config: {},
    project: program,
    languageService: { getProgram: () => program },
    languageServiceHost: {},
  });
  const results = names.map((name) => linter.resultOf(name));

  expect(linter.resultOf(names.at(-1))).toBe(results.at(-1));
  expect(linter.resultOf(names[0])).not.toBe(results[0]);
  program = createProgram(files);
  expect(linter.resultOf(names.at(-1))).not.toBe(results.at(-1));
});
