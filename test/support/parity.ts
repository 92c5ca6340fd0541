// Inputs of the rules as a project, and what the command and the language server say of it, in one shape.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { PLUGIN } from '../language-service/editor.js';
import { LanguageClient } from './language-client.js';
import { PROJECT } from './project.js';
import { run } from './scratch.mjs';
import type { Scratch } from './scratch.mjs';
import { offsetOf } from './tsserver.mjs';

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

/** Writes inputs that share their settings as one project, each in its own folder. */
export function writeProject(workspace: Scratch, folder: string, tests, entry: object) {
  const compilerOptions = { ...COMPILER_OPTIONS, plugins: [{ name: PLUGIN, ...entry }] };
  workspace.write({ [`${folder}/tsconfig.json`]: { compilerOptions } });
  const inputs = tests.flatMap(({ rule, code, filename, files = {} }, index) => {
    // A file name may lead into a fixture with a package.json of its own.
    const own = `${folder}/${index}`;
    const manifest = path.join(path.dirname(filename), 'package.json');
    if (fs.existsSync(manifest)) workspace.write({ [`${own}/package.json`]: fs.readFileSync(manifest, 'utf8') });
    const relative = filename.startsWith(PROJECT) ? path.relative(PROJECT, filename) : path.basename(filename);
    const variants = { [relative]: code, [relative.replace(/[^/]*$/, 'disguised-$&')]: disguised(code) };
    for (const [file, text] of Object.entries({ ...files, ...variants })) {
      workspace.write({ [`${own}/${file}`]: text });
    }
    return Object.entries(variants).map(([file, text]) => ({ rule, text, file: workspace.path(own, file) }));
  });
  return { inputs, config: workspace.path(folder, 'tsconfig.json') };
}

export const inOrder = (findings) =>
  findings.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1] || a.message.localeCompare(b.message));

const markLengthOf = (text: string) => (text.startsWith('\uFEFF') ? 1 : 0);

/** The offsets of a place whose columns leave out the byte-order mark. */
export function rangeOf(text: string, { line, column, endLine, endColumn }) {
  const mark = markLengthOf(text);
  const offset = (line, column) => mark + offsetOf(text.slice(mark), { line, offset: column });
  return [offset(line, column), offset(endLine, endColumn)];
}

/** The findings in each input, from one run of the command. */
export async function inCommand(command: string, folder: string, inputs) {
  const { stdout, stderr } = await run(folder, process.execPath, [command, '--format', 'json']);
  expect(stderr).toBe('');
  const { findings } = JSON.parse(stdout);
  return inputs.map(({ file, text }) => {
    const mark = markLengthOf(text);
    const preview = ({ edits }) =>
      edits.reduceRight(
        (edited, { range, text }) => edited.slice(0, range[0] + mark) + text + edited.slice(range[1] + mark),
        text,
      );
    const own = findings.filter((finding) => path.resolve(folder, finding.file) === file);
    return own.map(({ message, ruleId, repairs, ...place }) => {
      const autofix = repairs.find(({ isAutomatic }) => isAutomatic);
      return {
        range: rangeOf(text, place),
        message: `${message} (${ruleId})`,
        autofix: autofix && preview(autofix),
        suggestions: repairs.filter((each) => each !== autofix).map((each) => [each.description, preview(each)]),
      };
    });
  });
}

/** The findings in each input, from a language server that has them all open. */
export async function inLanguageServer(command: string, inputs) {
  const client = new LanguageClient(command);
  async function findingIn(file, diagnostic) {
    const actions = (await client.actions(file, diagnostic)).filter(
      ({ title, diagnostics }) => diagnostics[0].message === diagnostic.message && !/^(Fix all|Disable) /.test(title),
    );
    const autofix = actions.find(({ isPreferred }) => isPreferred);
    return {
      range: client.offsetsOf(file, diagnostic),
      message: diagnostic.message,
      autofix: autofix && client.preview(file, autofix),
      suggestions: actions.filter((each) => each !== autofix).map((each) => [each.title, client.preview(file, each)]),
    };
  }
  try {
    await client.start();
    for (const { file, text } of inputs) client.open(file, text);
    const findingsIn = async ({ file }) =>
      Promise.all((await client.diagnostics(file)).map((diagnostic) => findingIn(file, diagnostic)));
    const findings = await Promise.all(inputs.map(findingsIn));
    expect(client.log).toBe('');
    return findings;
  } finally {
    client.child.kill();
  }
}

export function expectSameFindings(host: string, inputs, actual, expected) {
  for (const [index, { rule, text }] of inputs.entries()) {
    expect
      .soft(inOrder(actual[index]), `${host}, on an input of ${rule}:\n${text}\n`)
      .toEqual(inOrder(expected[index]));
  }
}
