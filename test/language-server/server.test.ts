import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { PLUGIN, tsconfig } from '../language-service/editor.js';
import { LanguageClient } from '../support/language-client.js';
import { Scratch } from '../support/scratch.mjs';

const SORT = '[10, 9].sort();';
const SORTED = '[10, 9].sort((a, b) => a - b);';
const SHUFFLE = "console.log(['a', 'b'].sort(() => Math.random() - 0.5));";
/** Only a compiler knows that these are numbers. */
const SIZES = `type Size<Unit> = Unit extends 'px' ? number : string;
export const sizes = (): Size<'px'>[] => JSON.parse('[10, 9]');
`;
const SORT_OF_SIZES = "import { sizes } from './sizes.js';\nexport const sorted = sizes().sort();\n";
const BROKEN_TEXTS = [
  ['half-typed', 'const = ([{'],
  ['too deeply nested', `${'['.repeat(100_000)}${']'.repeat(100_000)};`],
];

const workspace = new Scratch({ 'package.json': { type: 'module', dependencies: { 'equality-comparers': '*' } } });
const client = new LanguageClient();
let projects = 0;

beforeAll(() => client.start({ workspace: { workspaceEdit: { documentChanges: true } } }));
afterEach(() => {
  client.closeAll();
  expect(client.log).toBe('');
});
afterAll(async () => {
  await client.stop();
  workspace.remove();
});

/** Writes a project, opens its source files and gives their paths, then that of its config. */
function project(files: Record<string, string>, { entry = {}, hasTypeScript7 = false } = {}) {
  const folder = `project ${++projects}`;
  const all = { ...files, 'tsconfig.json': tsconfig({ name: PLUGIN, ...entry }) };
  workspace.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text])));
  if (hasTypeScript7) workspace.link(`../${folder}/node_modules/typescript`, 'node_modules/typescript7');
  for (const [name, text] of Object.entries(files)) client.open(workspace.path(folder, name), text);
  return Object.keys(all).map((name) => workspace.path(folder, name));
}

async function actionsIn(file: string, only?: string[]) {
  return client.actions(file, (await client.diagnostics(file))[0], only);
}

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

describe('diagnostics', () => {
  it('have a code, a source, a severity and the name of the rule', async () => {
    const entry = { rules: { 'equality/no-random-comparator': 'error' } };
    const [file] = project({ 'a.ts': `${SORT}\n${SHUFFLE}` }, { entry });
    expect(await client.diagnostics(file)).toMatchObject([
      { code: 770016, source: 'equality', severity: 2, message: expect.stringMatching(/no-default-sort\)$/) },
      { code: 770015, source: 'equality', severity: 1, range: { start: { line: 1 } } },
    ]);
  });

  it('need no config, and no file on the disk', async () => {
    client.open(workspace.path('new/a.js'), SORT);
    expect(await client.rulesIn(workspace.path('new/a.js'))).toEqual(['no-default-sort']);
  });

  it('are cleared when the file closes', async () => {
    const [file] = project({ 'a.ts': SORT });
    await client.diagnostics(file);
    client.close(file);
    expect(await client.diagnostics(file)).toEqual([]);
  });

  it('name a wrong option, and follow a change to the config', async () => {
    const [file, config] = project({ 'a.ts': SORT }, { entry: { preset: 'loose' } });
    expect(await client.diagnostics(file)).toMatchObject([
      { code: 770000, severity: 2, message: expect.stringMatching(/The entry in "plugins" is wrong.*"loose"/) },
      { code: 770016 },
    ]);
    fs.writeFileSync(config, JSON.stringify(tsconfig({ name: PLUGIN, rules: { 'equality/no-default-sort': 'off' } })));
    await eventually(async () => expect(await client.diagnostics(file)).toEqual([]));
  });

  it.each(['a.d.ts', 'node_modules/a/index.js', 'a.md'])('leave out %s', async (name) => {
    const [file] = project({ [name]: SORT });
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
    expect(await client.actions(file, { range })).toEqual([]);
  });

  it('leave out a buffer that is no file', async () => {
    const textDocument = { uri: 'untitled:one', languageId: 'typescript', version: 1, text: SORT };
    client.notify('textDocument/didOpen', { textDocument });
    expect(await client.rulesIn(project({ 'a.ts': SORT })[0])).toEqual(['no-default-sort']);
  });

  it.each(BROKEN_TEXTS)('come back after %s text', async (_, text) => {
    const [file] = project({ 'a.ts': `${SORT}\n// here` });
    client.edit(file, '// here', text);
    expect(await client.diagnostics(file)).toEqual([]);
    client.edit(file, text, '');
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it('follow the unsaved text of an imported file, until it closes', async () => {
    const [file, imported] = project({
      'a.ts': "import { sizes } from './sizes.js';\nexport const sorted = sizes().sort();",
      'sizes.ts': 'export function sizes(): string[] { return []; }',
    });
    expect(await client.rulesIn(file)).toEqual([]);
    client.edit(imported, 'string', 'number');
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
    client.close(imported);
    expect(await client.rulesIn(file)).toEqual([]);
  });
});

describe('code actions', () => {
  it.each([
    ['a.ts', '\uFEFF/* 👩‍💻 */ CODE\r\n'],
    ['a.ts', '// 👩‍💻\r\n"\u2028";\r\n/* é */ CODE\r\n'],
    ['a.vue', '<template>👩‍💻</template>\n<script setup lang="ts">\nlet a: number;\nCODE\n</script>\n'],
    ['a.svelte', '<script>CODE</script>\r\n<p>{[10, 9].sort()}</p>\r\n'],
  ])('fix and disable a finding in %s: %j', async (name, text) => {
    const [file] = project({ [name]: text.replace('CODE', SORT) });
    const diagnostics = await client.diagnostics(file);
    expect(diagnostics.map((each) => client.underlined(file, each))).toEqual(['sort()']);
    const actions = await actionsIn(file);
    expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics });
    expect(client.preview(file, actions[0])).toBe(text.replace('CODE', SORTED));
    expect(actions.at(-1).title).toBe('Disable equality/no-default-sort for this line');
    client.apply(file, actions.at(-1));
    expect(await client.diagnostics(file)).toEqual([]);
  });

  it('put an import in the script of a component', async () => {
    const [file] = project({ 'a.vue': `<template><p /></template>\n<script setup>\n${SHUFFLE}\n</script>\n` });
    expect(client.preview(file, (await actionsIn(file))[0])).toMatch(/^<template>.*\n<script setup>\nimport /);
  });

  it('fix all problems, or those of one rule', async () => {
    const [file] = project({ 'a.ts': [SORT, SORT, SHUFFLE, SHUFFLE].join('\n') });
    const [ofRule, ofAll] = (await actionsIn(file)).filter(({ title }) => title.startsWith('Fix all'));
    expect(ofRule.title).toBe('Fix all auto-fixable equality/no-default-sort problems');
    expect(client.preview(file, ofRule)).toBe([SORTED, SORTED, SHUFFLE, SHUFFLE].join('\n'));
    expect(ofAll.title).toBe('Fix all auto-fixable equality problems in this file');
    client.apply(file, ofAll);
    expect(await client.diagnostics(file)).toEqual([]);
  });

  it.each(['source', 'source.fixAll', 'source.fixAll.equality'])('answer a request for %s', async (kind) => {
    const [file] = project({ 'a.ts': SORT });
    const actions = await actionsIn(file, [kind]);
    expect(actions.map((action) => [action.kind, client.preview(file, action)])).toEqual([
      ['source.fixAll.equality', SORTED],
    ]);
  });

  it('are none of another kind', async () => {
    const [file] = project({ 'a.ts': SORT });
    expect(await actionsIn(file, ['refactor', 'source.fixAll.eslint'])).toEqual([]);
  });
});

describe('types from TypeScript 7', () => {
  const files = { 'a.ts': SORT_OF_SIZES, 'sizes.ts': SIZES };
  const asText = (text: string) => text.replace("<'px'>", "<'name'>");

  it.each([{}, { hasTypeScript7: true, entry: { settings: { equality: { types: false } } } }])(
    'are absent with %j',
    async (options) => expect(await client.rulesIn(project(files, options)[0])).toEqual([]),
  );

  it('follow the unsaved text of the file', async () => {
    const [file] = project(files, { hasTypeScript7: true });
    client.edit(file, 'export', '// 👩‍💻\nexport');
    client.apply(file, (await actionsIn(file))[0]);
    expect(client.textOf(file)).toContain('sizes().sort((a, b) => a - b)');
    expect(await client.rulesIn(file)).toEqual([]);
  });

  it('follow the unsaved text of an imported file, until it closes', async () => {
    const [file, imported] = project(files, { hasTypeScript7: true });
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
    client.edit(imported, SIZES, asText(SIZES));
    expect(await client.rulesIn(file)).toEqual([]);
    client.close(imported);
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it.each(BROKEN_TEXTS)('outlast %s text in another file', async (_, text) => {
    const [file, other] = project(
      { 'a.ts': SORT_OF_SIZES, 'b.ts': '// here', 'sizes.ts': SIZES },
      { hasTypeScript7: true },
    );
    client.edit(other, '// here', text);
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it('follow a change on the disk', async () => {
    const [file, imported] = project(files, { hasTypeScript7: true });
    client.close(imported);
    expect(await client.rulesIn(file)).toEqual(['no-default-sort']);
    fs.writeFileSync(imported, asText(SIZES));
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: pathToFileURL(imported).href, type: 2 }] });
    expect(await client.rulesIn(file)).toEqual([]);
  });
});

describe('the server ends', () => {
  it('with 0 when it is asked to', async () => {
    const other = new LanguageClient();
    await other.start({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
    expect(await other.stop()).toBe(0);
  });

  it('when its input closes', async () => {
    const other = new LanguageClient();
    await other.start();
    other.child.stdin.end();
    expect(await other.exited).toBe(1);
  });

  it("when the editor's process is gone", async () => {
    const other = new LanguageClient();
    await other.start({}, spawnSync(process.execPath, ['--version']).pid);
    expect(await other.exited).toBe(1);
  });
});
