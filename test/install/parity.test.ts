import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import plugin from '../../dist/plugin.js';
import { LanguageClient } from '../support/language-client.js';
import { OXLINT_COMMENTS } from '../support/oxlint-comments.js';
import { projectWith } from '../support/packages.js';
import { expectSameFindings, inCommand, inLanguageServer, writeProject } from '../support/parity.js';
import { ROOT, outputOf } from '../support/scratch.mjs';

/** The first faulty example on each rule's page. */
const EXAMPLES = Object.keys(plugin.rules).map((rule) => {
  const page = fs.readFileSync(path.join(ROOT, `docs/rules/${rule}.md`), 'utf8');
  const [, extension, code] = /^```(\w+) (?:incorrect|possible)\n(.*?)^```/ms.exec(page);
  return { rule, filename: `example/file.${extension}`, code };
});

describe('from the tarball, in a fresh project with TypeScript 7', () => {
  let project;
  let command;

  async function oxlint(folder: string) {
    return JSON.parse((await project.exec('oxlint', '--format', 'json', folder)).stdout).diagnostics;
  }

  beforeAll(async () => {
    project = await projectWith('oxlint@1.98.0', 'typescript@7.1.2');
    command = project.path('node_modules/.bin/eslint-plugin-equality');
    const { rules } = plugin.configs.strict;
    project.write({ '.oxlintrc.json': { jsPlugins: [plugin.meta.name], categories: { correctness: 'off' }, rules } });
    return () => project.remove();
  });

  it('the language server reports a fault that only a compiler can see, and its fix works', async () => {
    const text = "import { sizes } from './sizes.js';\nexport const sorted = sizes().sort();\n";
    project.write({
      'app/tsconfig.json': { compilerOptions: { module: 'nodenext', outDir: 'out' } },
      'app/sizes.ts': `type Size<Unit> = Unit extends 'px' ? number : string;
export const sizes = (): Size<'px'>[] => JSON.parse('[10, 9]');
`,
      'app/main.ts': text,
      'app/print.ts': "import { sorted } from './main.js';\nconsole.log(sorted.join());\n",
    });
    const file = project.path('app/main.ts');
    const client = new LanguageClient(command);
    await client.start();
    client.open(file, text);
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
    const [fix] = await client.actions(file, (await client.diagnostics(file))[0]);
    client.apply(file, fix);
    expect(await client.rulesIn(file)).toEqual([]);
    expect(await client.stop()).toBe(0);

    project.write({ 'app/main.ts': client.textOf(file) });
    expect(await project.exec('tsc', '-p', 'app')).toMatchObject({ status: 0, stdout: '' });
    expect(await outputOf(project.folder, process.execPath, ['app/out/print.js'])).toBe('9,10\n');
  });

  it('oxlint, the command and the language server give the same findings', async () => {
    const { inputs } = writeProject(project, 'sample', EXAMPLES, { preset: 'strict' });
    const [ofCommand, ofServer, diagnostics] = await Promise.all([
      inCommand(command, project.path('sample'), inputs),
      inLanguageServer(command, inputs),
      oxlint('sample'),
    ]);
    expect(ofCommand.flat().length).toBeGreaterThan(inputs.length / 2);
    expectSameFindings('The language server', inputs, ofServer, ofCommand);

    // oxlint counts bytes, and prints no fixes.
    const ofOxlint = inputs.map(({ file, text }) =>
      diagnostics
        .filter(({ filename }) => path.resolve(project.folder, filename) === file)
        .map(({ code, message, labels: [{ span }] }) => ({
          range: [span.offset, span.offset + span.length].map(
            (end) => Buffer.from(text).toString('utf8', 0, end).length,
          ),
          message: `${message} (${code.replace('(', '/')}`,
        })),
    );
    const withoutFixes = ofCommand.map((findings) => findings.map(({ range, message }) => ({ range, message })));
    expectSameFindings('oxlint', inputs, ofOxlint, withoutFixes);
  });

  it('oxlint reads its comments as the other hosts do', async () => {
    project.write(Object.fromEntries(OXLINT_COMMENTS.map(({ code }, index) => [`comments/${index}.ts`, code])));
    const diagnostics = await oxlint('comments');
    const linesIn = (name) =>
      diagnostics.filter(({ filename }) => path.basename(filename) === name).map(({ labels }) => labels[0].span.line);
    expect(OXLINT_COMMENTS.map(({ code }, index) => ({ code, lines: linesIn(`${index}.ts`) }))).toEqual(
      OXLINT_COMMENTS,
    );
  });
});
