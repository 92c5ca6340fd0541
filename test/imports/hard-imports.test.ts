import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { ROOT, run } from '../support/scratch.mjs';
import { lintIn, temporaryProject } from '../support/temporary-project.js';
import { HARD_IMPORTS, writeHardImport } from './hard-imports.mjs';

/** The limits of docs/imports.md. */
const MAX_MODULES = 500;
const MAX_CHARACTERS = 2_000_000;

afterEach(() => vi.restoreAllMocks());

function projectOf(hardImport) {
  const project = temporaryProject({});
  writeHardImport(project, hardImport);
  const lines = project.read('main.ts').split('\n');
  return { project, expected: lines.flatMap((line, index) => (line.endsWith('// reported') ? index + 1 : [])) };
}

const command = ({ folder }, ...args) => run(folder, process.execPath, [path.join(ROOT, 'dist/command.js'), ...args]);

async function linesFromCommand(project, ...args) {
  const { status, stdout, stderr } = await command(project, '--format', 'json', ...args);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  return JSON.parse(stdout).findings.map(({ line }) => line);
}

it.each(Object.entries(HARD_IMPORTS))('%s costs bounded work and hides no other fault', async (_, hardImport) => {
  const { project, expected } = projectOf(hardImport);
  const { mock } = vi.spyOn(fs, 'readFileSync');
  expect(lintIn(project, 'main.ts', 'strict').map(({ line }) => line)).toEqual(expected);
  const texts = mock.calls.flatMap(([file], index) =>
    String(file).startsWith(project.folder) ? (mock.results[index].value ?? []) : [],
  );
  expect(texts.length).toBeLessThanOrEqual(MAX_MODULES);
  expect(texts.join('').length).toBeLessThanOrEqual(MAX_CHARACTERS);

  expect(await linesFromCommand(project, '--preset', 'strict', 'main.ts')).toEqual(expected);
});

it('lints each file once in a folder with a loop of links, and names a loop that it is given', async () => {
  const { project, expected } = projectOf(HARD_IMPORTS['a loop of links']);
  expect(await linesFromCommand(project)).toEqual(expected);
  expect(await command(project, 'one', 'plain.ts')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Skipped one: .*too many symbolic links/),
  });
});
