import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import { TYPESCRIPT } from '../support/tsserver.mjs';
import { Editor, PLUGIN } from './editor.js';
import { SHUFFLE, SORT, testTsserver } from './tsserver-suite.js';

describe(`tsserver ${ts.version}`, () => testTsserver(ts.version, () => TYPESCRIPT));

describe('tsserver', () => {
  const editors = [];
  const start = (options?) => editors[editors.push(new Editor(options)) - 1];
  afterAll(() => Promise.all(editors.map((editor) => editor.stop())));

  it('says so when its Node cannot load the parser', async () => {
    const editor = start({ nodeArgs: ['--no-experimental-require-module'] });
    const [file] = await editor.project({ 'a.ts': `export const wrong: string = 1;\n${SORT}` });
    const [theirs, notice] = await editor.diagnostics(file);
    expect(theirs.code).toBe(2322);
    expect(notice).toMatchObject({ code: 770000, text: expect.stringContaining('oxc-parser, did not load in Node') });
  });

  it('takes a config that the editor sends', async () => {
    const editor = start();
    const [file] = await editor.project({ 'a.ts': SORT + SHUFFLE });
    expect(await editor.rulesIn(file)).toHaveLength(2);
    const configuration = { rules: { 'equality/no-random-comparator': 0 } };
    await editor.request('configurePlugin', { pluginName: PLUGIN, configuration });
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort']);
  });

  it('leaves installed packages alone', async () => {
    const editor = start();
    const [file, installed] = await editor.project({
      'a.ts': `import './node_modules/sizes/index.js';\n${SORT}`,
      'node_modules/sizes/index.ts': SORT,
    });
    expect(await editor.rulesIn(file)).toEqual(['no-default-sort']);
    expect(await editor.rulesIn(installed)).toEqual([]);
  });
});
