import json from '@eslint/json';
import markdown from '@eslint/markdown';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { afterEach, describe, expect, it, vi } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('a rule that throws', () => {
  const brokenTypes = {
    parseForESLint(code, options) {
      const getTypeChecker = () => {
        throw new Error('no types');
      };
      const services = { program: { getTypeChecker }, esTreeNodeToTSNodeMap: new Map() };
      return { ...parser.parseForESLint(code, options), services };
    },
  };

  it('is named once on stderr, and the other rules go on', () => {
    vi.stubEnv('EQUALITY_DEBUG', '');
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const rules = { 'equality/no-default-sort': 'error', 'equality/no-random-comparator': 'error' };
    const config = { plugins: { equality: plugin }, languageOptions: { parser: brokenTypes }, rules };
    const code = 'ids.sort(); ids.sort((a, b) => a.n - b.n + Math.random());';
    for (let pass = 0; pass < 2; pass++) {
      const ruleIds = new Linter().verify(code, [config], 'broken.js').map(({ ruleId }) => ruleId);
      expect(ruleIds).toEqual(['equality/no-random-comparator']);
    }
    expect(write.mock.calls.flat().filter((line) => line.includes('no-default-sort'))).toEqual([
      'eslint-plugin-equality: equality/no-default-sort failed on broken.js, so its findings there may be incomplete. Error: no types\n',
    ]);
  });
});

describe('a file in another language', () => {
  it.each([
    ['a.json', '{ "sort": [1, 0.5] }', { plugins: { json }, language: 'json/json' }],
    ['a.md', '# Date\n\n`list.sort()`', { plugins: { markdown }, language: 'markdown/commonmark' }],
  ])('is left alone: %s', (filename, text, language) => {
    const write = vi.spyOn(process.stderr, 'write');
    expect(new Linter().verify(text, [plugin.configs.strict, { files: [filename], ...language }], filename)).toEqual(
      [],
    );
    expect(write).not.toHaveBeenCalled();
  });
});
