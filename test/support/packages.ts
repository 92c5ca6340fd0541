import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { ROOT, Scratch, outputOf } from './scratch.mjs';

/** A fault that needs no types, and whose fix imports the runtime. */
export const SHUFFLE = `export const mixed = ['a', 'b', 'c'].sort(() => Math.random() - 0.5);
console.log([...mixed].sort().join());
`;

/** Packs both packages into a project, and gives the tarballs' paths. It does not build them. */
export function pack(project: Scratch) {
  const flags = ['--ignore-scripts', '--silent', '--pack-destination', project.folder];
  const tarballOf = async (folder) =>
    project.path((await outputOf(path.join(ROOT, folder), 'npm', ['pack', ...flags])).trim());
  return Promise.all(['.', 'src/runtime'].map(tarballOf));
}

/** A fresh project with both packages installed from their tarballs, beside some others. */
export async function projectWith(...packages: string[]) {
  const project = new Scratch();
  await project.install(...(await pack(project)), ...packages);
  return project;
}

/** The checkout as a clone has it: nothing installed and nothing built. */
export function freshCopy() {
  const copy = new Scratch();
  const filter = (file) => !/^(\.git|node_modules|dist)$/.test(path.basename(file));
  for (const name of fs.readdirSync(ROOT))
    fs.cpSync(path.join(ROOT, name), copy.path(name), { recursive: true, filter });
  return copy;
}

/** What the project's own ESLint reports, as `file:line rule`. */
export async function eslint(project: Scratch, ...args: string[]) {
  const { status, stdout, stderr } = await project.exec('eslint', '--format', 'json', ...args);
  expect(status, stderr).toBeLessThan(2);
  const findings = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => `${path.basename(filePath)}:${line} ${ruleId ?? message}`),
  );
  expect(status).toBe(findings.length > 0 ? 1 : 0);
  return findings;
}
