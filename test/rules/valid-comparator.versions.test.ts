import { testRule } from '../support/rule-tests.js';

const js = (code, more = {}) => ({ code, filename: 'file.js', ...more });
const split = (body) =>
  `export function f(version, x, y) { const [a, b, c] = version.split('.').map(Number); ${body} }`;
const returning = (test) => split(`return ${test};`);

testRule('valid-comparator', [
  js(returning('«a >= 10 && b >= 14»'), { message: 'It is true for 10.14, but false for the newer 11.0.' }),
  js(returning('«a < x || b < y»'), {
    message: /against 5\.5, but true for the newer 6\.0/,
    suggested: returning('a < x || (a <= x && b < y)'),
  }),
  js(returning('«10 <= a && 14 <= b»')),
  js(returning('on && «a >= x && b >= y && c > 2»')),
  js(returning('a === 1 && «b >= 2 && c >= 3»'), { message: 'x.2.3' }),
  js('const [, major, minor] = /(\\d+)\\.(\\d+)/.exec(text); export const ok = on && «major >= 2 && minor >= 4»;', {
    suggested:
      'const [, major, minor] = /(\\d+)\\.(\\d+)/.exec(text); export const ok = on && (major > 2 || (major >= 2 && minor >= 4));',
  }),
  js(`const have = process.version.split('.').map(parse), need = least.split('.').map(parse);
    if («have[0] < need[0] || have[1] < need[1]») stop();`),
  js("const parts = version.split('.'); export const ok = «parseInt(parts[0]) >= 3 && +parts[1] >= 2»;"),
  js("import { coerce } from 'semver'; const v = coerce(text); export const ok = «v.major >= 3 && v.minor >= 2»;"),
  js(
    "import semver from 'semver'; const { major, minor } = semver.parse(text); export const ok = «major >= 3 && minor >= 2»;",
  ),
  js('export const isNewer = (a, b) => «a.major > b.major || a.minor > b.minor»;', { level: 'likely' }),
  js('export const ok = «nodeMajor >= 18 && nodeMinor >= 3»;', { level: 'likely' }),
  js('export const ok = «osVersion[0] >= 10 && osVersion[1] >= 14»;', { level: 'likely' }),

  js(returning('a > 10 || (a === 10 && b >= 14)')),
  js(returning('a > 10 || (a >= 10 && b >= 14)')),
  js(split('if (a < x) return false; return a > x || b >= y;')),
  js(returning('a > 0 || b >= 4')),
  js(returning('a >= 3 && b >= 0')),
  js(returning('a >= 3 && b < 5')),
  js(returning('a >= 3 && a < 5')),
  js("const [a, b] = address.split('.').map(Number); export const ok = a >= 224 && b >= 3; export const version = 1;"),
  js('export const ok = node.major >= 18 && npm.minor >= 3;'),
  js('export const ok = nodeMajor >= 18 && npmMinor >= 3;'),
]);
