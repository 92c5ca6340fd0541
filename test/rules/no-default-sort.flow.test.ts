import { testRule } from '../support/rule-tests.js';

const inFunction = (body) => `export function f(x, y) { ${body} }`;

testRule('no-default-sort', [
  ...[
    "let l = x.split(','); l = l.map(Number); return l.«sort()»;",
    'let l = x; l = l.map((each) => each.length); l = l.filter(Boolean); return l.«sort()»;',
    'let a = x.first, b = x.last; a = y.indexOf(a); b = y.indexOf(b); return [a, b].«sort()»;',
    'return x.map((each) => y.indexOf(each)).«sort()»;',
    'return x.map((each, i) => i).«sort()»;',
    'const l = []; x.forEach((each, index) => { if (each) l.push(index); }); return l.«sort()»;',
    'const s = {}; s.sizes = []; for (const each of x) s.sizes.push(each.length); return s.sizes.«sort()»;',
    'x.sizes.push(y.length); return x.sizes.«sort()»;',
    'const l = []; l.push(x.size); l.push(y.length); return l.«sort()»;',
    'const [low, high] = [x.a, x.b].«sort()»; return high - low;',
    'let sum = 0; for (const each of [...x].«sort()») sum = sum / 2 + each * 2; return sum;',
  ].map(inFunction),
  {
    code: inFunction('const l = []; for (let i = 0; i < x.length; i++) l[i] = x[i] * 2; return l.«sort()»;'),
    types: 'without',
  },
  { code: inFunction('x.«sort()»; return x[1] - x[0];'), level: 'possible', message: 'typed array' },
  { code: inFunction('return x.versions.«sort()».pop().version;'), level: 'possible', message: 'used as objects' },
  `export const layer = {
    steps: null,
    fill(top) { this.steps = []; this.steps.push(top / 2, top / 4); },
    order() { this.steps = this.steps.«sort()».reverse(); },
  };`,
  `export function Log() { this.times = null; }
  Log.prototype.add = function (start) { this.times ??= []; this.times.push(Date.now() - start); };
  Log.prototype.order = function () { return this.times.«sort()»; };`,
  { code: 'export const f = (ids: number[] | string[]) => ids.«sort()»;', message: 'may hold numbers' },
  'export const f = (ids: number[] | string[]) => [...ids].«sort()»;',

  "export const f = (ids: number[] | string[]) => (typeof ids[0] === 'string' ? ids.sort() : ids);",
  'export const f = (ids: (number | string)[]) => ids.sort();',
  ...[
    'let l = x.map(Number); l = l.map(y); return l.sort();',
    'let l = x.map(Number); l = l.map(String); return l.sort();',
    "let l = x.split(','); l.sort(); l = l.map(Number); return l;",
    'let a = x.length; a = x.name; return [a, y].sort();',
    'x.sizes.push(1); return y.sizes.sort();',
    "const l = []; l.push(x.length); l.push('none'); return l.sort();",
    'const l = []; x.forEach((value, key) => l.push(key)); return l.sort();',
    'const copy = (l) => l.slice(); copy([10, 9]); return copy(x).sort();',
    'const l = new Float64Array(x); l[0] = 1; l.sort(); return l[1] - l[0];',
    'return x.sort()[0].length;',
    'return x.sort().map((each) => each.trim());',
  ].map(inFunction),
]);
