import { expect, it } from 'vitest';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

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
  const project = temporaryProject({ 'a.js': importer, 'b.js': module });
  const messages = lintIn(project, 'a.js');
  expect(messages.map(({ messageId }) => messageId)).toEqual(isMissing ? ['notExported'] : []);
});
