import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { Editor, PLUGIN, tsconfig } from './editor.js';

export const SORT = 'export const sorted = (sizes: number[]) => sizes.sort();\n';
export const SHUFFLE = 'export const mixed = (names: string[]) => names.sort(() => Math.random() - 0.5);\n';

/** Installs a plugin that comes before ours, and so decides what our plugin takes for the language service. */
function installNeighbour(editor, name, overrides) {
  const plugin = `module.exports = () => ({ create: ({ languageService: service }) => ({ ...service, ${overrides} }) });`;
  editor.workspace.write({ [`node_modules/${name}/index.js`]: plugin });
  return tsconfig({ name }, { name: PLUGIN });
}

/** The tests that must pass in every version of tsserver. `locate` gives the folder of its package. */
export function testTsserver(version: string, locate: () => string) {
  let editor: Editor;

  beforeAll(async () => {
    editor = new Editor({ typescript: locate() });
    expect(await editor.request('status')).toEqual({ version });
    return () => editor.stop();
  });

  it('warns of unsaved text, and its fix clears the warning', async () => {
    const [file] = await editor.project({ 'a.ts': 'export const sorted = (sizes: number[]) => sizes;\n' });
    expect(await editor.diagnostics(file)).toEqual([]);

    await editor.edit(file, 'sizes;', 'sizes.sort();');
    const [warning, ...others] = await editor.diagnostics(file);
    expect(others).toEqual([]);
    expect(warning).toMatchObject({ category: 'warning', source: 'equality', code: 770016 });
    expect(warning.text).toMatch(/ \(equality\/no-default-sort\)$/);
    expect(editor.underlined(file, warning)).toContain('sort');

    const [fix] = await editor.fixes(file, warning);
    await editor.apply(fix);
    expect(editor.textOf(file)).toContain('sizes.sort((a, b) => a - b)');
    expect(await editor.diagnostics(file)).toEqual([]);
  });

  it("keeps TypeScript's own diagnostics and fixes", async () => {
    const [file] = await editor.project({ 'a.ts': `export const size = 'abc'.lenght;\n${SORT}` });
    const [misspelt, ours] = await editor.diagnostics(file);
    expect([misspelt.code, ours.code]).toEqual([2551, 770016]);
    expect((await editor.fixes(file, misspelt)).map(({ fixName }) => fixName)).toEqual(['spelling']);
    const scope = { type: 'file', args: { file } };
    expect(editor.preview(await editor.request('getCombinedCodeFix', { scope, fixId: 'fixSpelling' }))).toContain(
      '.length',
    );
  });

  it('follows a change of type in another file', async () => {
    const [file, other] = await editor.project({
      'a.ts': "import { ids } from './ids.js';\nids.sort();\n",
      'ids.ts': 'export declare const ids: string[];\n',
    });
    expect(await editor.rulesIn(file)).toEqual([]);
    await editor.edit(other, 'string', 'number');
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort']);
    await editor.edit(other, 'number', 'string');
    expect(await editor.rulesIn(file)).toEqual([]);
  });

  it('follows an unsaved change of a helper in another file', async () => {
    const [file, other] = await editor.project({
      'a.ts': "import { gap } from './gap.js';\n[{ n: 1 }].sort((a, b) => gap(a.n, b.n));\n",
      'gap.ts': 'export const gap = (x: number, y: number) => x - y;\n',
    });
    expect(await editor.rulesIn(file)).toEqual([]);
    await editor.edit(other, 'x - y', 'x - 2 * y');
    expect(await editor.rulesIn(file)).toEqual(['valid-comparator']);
    await editor.edit(other, '2 * ', '');
    expect(await editor.rulesIn(file)).toEqual([]);
  });

  it('lints JavaScript under a jsconfig.json, with inferred types and without checkJs', async () => {
    const [file] = await editor.project({
      'jsconfig.json': { compilerOptions: { plugins: [{ name: PLUGIN }] } },
      'a.js': "const { sizes } = require('./sizes');\nsizes.sort();\n",
      'sizes.js': 'exports.sizes = [10, 9];\n',
    });
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it('lists its codes among those that have fixes, with and without a file', async () => {
    const [file] = await editor.project({ 'a.ts': SORT });
    for (const args of [null, { file }]) {
      expect(await editor.request('getSupportedCodeFixes', args)).toEqual(expect.arrayContaining(['770016', '2551']));
    }
  });

  it('leaves TypeScript working at every keystroke of a half-typed file', async () => {
    const [file] = await editor.project({ 'a.ts': `export const wrong: string = 1;\n${SORT}/**/` });
    for (const key of 'const f = (l: Date[]) => `${l.sort((a, b) => +(a > b))}`;') {
      await editor.edit(file, '/**/', `${key}/**/`);
      expect((await editor.diagnostics(file)).map(({ code }) => code)).toContain(2322);
    }
    expect(await editor.rulesIn(file)).toContain('no-default-sort');
    expect(editor.log.split('\n').filter((line) => line.includes('Failed while') && line.includes(file))).toEqual([]);
  });

  it('survives an expression that is deep enough to overflow the native parser', async () => {
    // TypeScript parses such a sum at once, but takes minutes to check it.
    const [file, shallow] = await editor.project({
      'tsconfig.json': installNeighbour(editor, 'no-checks', 'getSemanticDiagnostics: () => []'),
      'a.ts': `[10, 9].sort();\nexport const sum = 1${' + 1'.repeat(100_000)};`,
      'b.ts': `[10, 9].sort();\nexport const sum = 1${' + 1'.repeat(900)};`,
    });
    expect(await editor.diagnostics(file)).toEqual([]);
    expect(await editor.rulesIn(shallow)).toEqual(['no-default-sort']);
  });

  it("logs a rule's exception, and keeps every other diagnostic", async () => {
    const broken = `getProgram: () => ({
      ...service.getProgram(),
      getTypeChecker() {
        const checker = service.getProgram().getTypeChecker();
        const fail = () => { throw new Error('no types'); };
        return { ...checker, getTypeAtLocation: (node) => (node.text === 'ids' ? fail() : checker.getTypeAtLocation(node)) };
      },
    })`;
    const [file] = await editor.project({
      'tsconfig.json': installNeighbour(editor, 'broken-checker', broken),
      'a.ts': `import { ids } from './ids.js';\nids.sort();\nexport const wrong: string = 1;\n[1].indexOf(NaN);`,
      'ids.ts': 'export declare const ids: number[];\n',
    });
    expect((await editor.diagnostics(file)).map(({ code }) => code)).toEqual([2322, 770005]);
    expect(editor.log).toContain(`Failed while running equality/no-default-sort on ${file}: Error: no types`);
  });

  it('stops when the request is cancelled, and caches nothing of it', async () => {
    const cancelled = editor.workspace.path('cancelled');
    onTestFinished(() => fs.rmSync(cancelled, { force: true }));
    // The server looks for the cancellation file at most every 20 ms.
    const cancelOnce = `getSemanticDiagnostics(file) {
      if (globalThis.hasCancelled) return [];
      globalThis.hasCancelled = true;
      require('fs').writeFileSync(${JSON.stringify(cancelled)}, '');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);
      return [];
    }`;
    const config = installNeighbour(editor, 'canceller', cancelOnce);
    const [file] = await editor.project({ 'tsconfig.json': config, 'a.ts': SORT });
    expect(await editor.diagnostics(file)).toEqual({ canceled: true });
    fs.rmSync(cancelled);
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it('follows edits of tsconfig.json, and reports nothing twice', async () => {
    const [file] = await editor.project({ 'a.ts': SORT + SHUFFLE });
    const rulesAfter = (config, expected) => {
      fs.writeFileSync(path.join(file, '../tsconfig.json'), JSON.stringify(config));
      return vi.waitFor(async () => expect(await editor.rulesIn(file)).toEqual(expected), { timeout: 60_000 });
    };
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort', 'no-random-comparator']);
    await rulesAfter(tsconfig({ name: PLUGIN, rules: { 'equality/no-default-sort': 'off' } }), [
      'no-random-comparator',
    ]);
    await rulesAfter(tsconfig(), []);
    await rulesAfter(tsconfig({ name: PLUGIN }), ['no-default-sort', 'no-random-comparator']);
  });
}
