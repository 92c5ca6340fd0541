// These tests use the build in src/runtime/dist, as a user gets it.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as source from '../../src/runtime/index.js';

const root = path.resolve(import.meta.dirname, '../..');
let project: string;

const shell = (command: string, cwd: string) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
const node = (code: string, type = 'commonjs') =>
  JSON.parse(execFileSync(process.execPath, [`--input-type=${type}`, '-e', code], { cwd: project, encoding: 'utf8' }));

/** Packs a copy without its scripts, which would rebuild under the other tests, and unpacks it as an install does. */
function install(folder: string, files: string[]) {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'));
  const copy = path.join(project, 'copies', manifest.name);
  for (const file of files) fs.cpSync(path.join(root, folder, file), path.join(copy, file), { recursive: true });
  fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = shell('npm pack --silent', copy).trim();
  shell(`tar -xzf ${tarball}`, copy);
  fs.renameSync(path.join(copy, tarball), path.join(project, `${manifest.name}.tgz`));
  fs.renameSync(path.join(copy, 'package'), path.join(project, 'node_modules', manifest.name));
}

beforeAll(() => {
  project = fs.mkdtempSync(path.join(os.tmpdir(), 'equality-comparers-'));
  fs.mkdirSync(path.join(project, 'node_modules'));
  install('src/runtime', ['dist', 'README.md', 'LICENSE']);
  // Nothing of the linter is copied, so an import of it would fail.
  install('.', ['.gitignore', 'src/runtime/package.json', 'src/runtime/dist']);
});

afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

test.each(['equality-comparers', 'eslint-plugin-equality/runtime'])('%s loads with import and require', (name) => {
  const report = `console.log(JSON.stringify([
    Object.keys(runtime).sort(),
    [runtime.ValueMap.name, runtime.ValueSet.name, new runtime.ValueMap([[[1], 'a']]).get([1])],
    [runtime.hash({ a: [1.5, 'b', 2n, Symbol('c'), new Set([null])] }), runtime.hashAll(new Date(1), true)],
  ]));`;
  // The hashes come from three processes, each with its own secret seed.
  const expected = [
    Object.keys(source).sort(),
    ['ValueMap', 'ValueSet', 'a'],
    [source.hash({ a: [1.5, 'b', 2n, Symbol('c'), new Set([null])] }), source.hashAll(new Date(1), true)],
  ];
  expect(node(`import * as runtime from '${name}'; ${report}`, 'module')).toEqual(expected);
  expect(node(`const runtime = require('${name}'); ${report}`)).toEqual(expected);
});

test.each(['publint run --strict', 'attw --no-definitely-typed'])('%s accepts the package', (command) => {
  const tarball = JSON.stringify(path.join(project, 'equality-comparers.tgz'));
  expect(() => shell(`npm exec --no -- ${command} ${tarball}`, root)).not.toThrow();
});

test.each([
  ['es2022', 'signatures.mts', 'equality-comparers'],
  ['es2022', 'usage.cts', 'equality-comparers'],
  ['esnext', 'usage.mts', 'eslint-plugin-equality/runtime'],
])('the types hold with lib %s in %s, from %s', (lib, file, name) => {
  const usage = fs.readFileSync(path.join(import.meta.dirname, 'fixtures', file.replace(/\.[cm]ts$/, '.ts')), 'utf8');
  fs.writeFileSync(path.join(project, file), usage.replace('equality-comparers', name));
  const program = ts.createProgram([path.join(project, file)], {
    lib: [`lib.${lib}.d.ts`],
    module: ts.ModuleKind.Node16,
    strict: true,
    types: [],
    skipDefaultLibCheck: true,
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

function bundle(contents: string) {
  const options = { bundle: true, globalName: 'runtime', write: false } as const;
  return buildSync({ ...options, stdin: { contents, resolveDir: project } }).outputFiles[0].text;
}

test('a bundle of equals holds no collection code', () => {
  const collectionCode = /\b(ValueMap|ValueSet|Table|Tally|Int32Array|multisetOf)\b/;
  expect(bundle(`export { ValueMap } from 'equality-comparers';`)).toMatch(collectionCode);
  expect(bundle(`export { equals } from 'equality-comparers';`)).not.toMatch(collectionCode);
});

test('a bundle of equals holds no sorted collection, queue, order or value type', () => {
  const others = /\b(SortedMap|SortedSet|PriorityMap|memoize|libraryOrder|TypeStandIns)\b/;
  const code = bundle(`export { equals } from 'equality-comparers';`);
  expect(bundle(`export * from 'equality-comparers';`)).toMatch(others);
  expect(code).not.toMatch(others);
  // A class of any other name would be a collection's inner structure.
  expect(code.match(/\w+(?= = class\b)/g)).toEqual(['Partition']);
});

test('a bundle runs with no Buffer, process or URL', () => {
  const program = `
    const large = (last) => Object.assign(new Uint8Array(1024), { 1023: last });
    const set = new runtime.ValueSet([{ data: large(1), at: new Date(0) }]);
    JSON.stringify([
      typeof Buffer, typeof process, typeof URL,
      runtime.equals(large(1), large(1)), runtime.equals(large(1), large(2)),
      set.has({ at: new Date(0), data: large(1) }), runtime.equals(new Error(), new Error()),
    ]);`;
  const results = runInNewContext(bundle(`export { equals, ValueSet } from 'equality-comparers';`) + program);
  expect(JSON.parse(results)).toEqual(['undefined', 'undefined', 'undefined', true, false, true, false]);
});
