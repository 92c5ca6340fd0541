import { createRequire } from 'node:module';
import { afterEach, expect, it, vi } from 'vitest';

const oxc = createRequire(import.meta.url)('oxc-parser');

const TEXT = '#!/bin/node\r\n/* 👩‍💻 é */ const { a, b = /x/u } = f<T>(1n, `é${a}`, "\\ud800"); // end\r\nexport { a };';

afterEach(() => vi.doUnmock('node:module'));

/** Parses with a parser that has some of its functions replaced. */
async function parsedWith(replacements) {
  vi.resetModules();
  vi.doMock('node:module', () => ({ createRequire: () => () => ({ ...oxc, ...replacements }) }));
  const { parse } = await import('../../src/project/parse.js');
  const code = parse('file.ts', TEXT);
  // No rule reads the hashbang, so it is given no range.
  delete code.ast.hashbang;
  return { ast: code.ast, comments: code.getAllComments() };
}

it('gives the same tree without raw transfer, as in Electron', async () => {
  const parseSync = vi.fn(oxc.parseSync);
  expect(await parsedWith({ parseSync, rawTransferSupported: () => false })).toEqual(await parsedWith({}));
  expect(parseSync.mock.calls.map(([, , options]) => options.rawTransfer)).toEqual([undefined]);
});

it('gives the same tree when the memory for raw transfer is refused', async () => {
  const parseSync = (name, text, options) => {
    if (options.rawTransfer) throw new RangeError('Array buffer allocation failed');
    return oxc.parseSync(name, text, options);
  };
  expect(await parsedWith({ parseSync })).toEqual(await parsedWith({}));
});
