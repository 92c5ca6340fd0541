import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { Scratch } from '../support/scratch.mjs';

const REQUIRED = "const { byAge } = require('./b'); exports.f = (list) => list.sort(byAge);";
const IMPORTED = "import * as b from './b'; export const f = (list) => list.sort(b.byAge);";

it.each([
  [true, REQUIRED, 'const byAge = (a, b) => a - b; module.exports = { other: 1 };'],
  [true, REQUIRED, 'exports.other = 1;'],
  [true, IMPORTED, 'const byAge = (a, b) => a - b; export const other = 1;'],
  [false, REQUIRED, "module.exports = { other: 1, ...require('sorts') };"],
  [false, REQUIRED, "exports.other = 1; Object.assign(exports, require('sorts'));"],
  [false, REQUIRED, 'exports.other = 1; if (exports.other) exports.byAge = make();'],
  [false, REQUIRED, 'const api = make(); module.exports = api;'],
  [false, IMPORTED, "export * from 'sorts'; export const other = 1;"],
  [false, IMPORTED, "export { byAge } from 'sorts';"],
  [false, IMPORTED, 'export const { byAge } = make(); export const other = 1;'],
  [false, IMPORTED, ''],
])('a comparator is missing (%s) for %s from %s', (isMissing, importer, module) => {
  const project = new Scratch({ 'a.js': importer, 'b.js': module });
  const config = [plugin.configs.recommended, { languageOptions: { parser } }];
  const messages = new Linter({ cwd: project.folder }).verify(importer, config, project.path('a.js'));
  project.remove();
  expect(messages.map(({ messageId }) => messageId)).toEqual(isMissing ? ['notExported'] : []);
});
