import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ROOT, Scratch, run } from '../support/scratch.mjs';
import { pack } from '../support/packages.js';

const tarballs = {};

beforeAll(async () => {
  const scratch = new Scratch();
  [tarballs['eslint-plugin-equality'], tarballs['equality-comparers']] = await pack(scratch);
  return () => scratch.remove();
});

it.each([
  ['publint', 'eslint-plugin-equality', ['--strict']],
  ['publint', 'equality-comparers', ['--strict']],
  ['attw', 'eslint-plugin-equality', ['--no-definitely-typed']],
  ['attw', 'equality-comparers', ['--no-definitely-typed']],
])('%s passes on %s', async (tool, name, flags) => {
  const { status, stdout, stderr } = await run(ROOT, path.join(ROOT, 'node_modules/.bin', tool), [
    tarballs[name],
    ...flags,
  ]);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/All good|No problems found/);
});

it("the declarations need no package's types but ESLint's", () => {
  const dist = path.join(ROOT, 'dist');
  const imported = fs
    .readdirSync(dist)
    .filter((name) => /\.d\.c?ts$/.test(name))
    .flatMap((name) => fs.readFileSync(path.join(dist, name), 'utf8').match(/(?<=from ')[^.'][^']*/g) ?? []);
  expect(imported).toEqual(['eslint']);
});
