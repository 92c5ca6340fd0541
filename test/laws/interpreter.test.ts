import { isDeepStrictEqual } from 'node:util';
import { Linter } from 'eslint';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LintedFile } from '../../src/types/linted-file.js';
import { readSettings } from '../../src/project/settings.js';
import { call } from '../../src/engine/interpreter/calls.js';
import { decide } from '../../src/engine/interpreter/conversions.js';
import { Machine } from '../../src/engine/interpreter/machine.js';
import { Closure, Native, isPrimitive } from '../../src/engine/interpreter/values.js';
import { Round } from '../../src/engine/samples/round.js';
import { Learnt } from '../../src/engine/samples/shape.js';
import { NULL_ACCESS, UNDECIDED } from '../../src/engine/signals.js';

const linter = new Linter();
const THROWS = Symbol('throws');
const NO_RESULT = Symbol('no result');

function interpret(body) {
  linter.verify(`function f(madeUp) { ${body} }`, {});
  const file = new LintedFile(linter.getSourceCode(), 'file.js', readSettings(undefined), undefined);
  const m = new Machine(file, new Learnt('equality', () => undefined), { identityTests: new Set() });
  m.enter(new Round(1, { focus: new Set(), size: 2, isPlain: true }));
  m.startCall('pair', 1);
  const plain = (value) => {
    const decided = decide(m, value);
    if (Array.isArray(decided)) return decided.map(plain);
    if (!isPrimitive(decided)) throw UNDECIDED;
    return decided;
  };
  try {
    const [fn] = file.ast.body;
    const madeUp = new Native(([value]) => (isPrimitive(value) ? m.incidental(value) : value));
    return plain(call(m, new Closure(fn, undefined), undefined, [madeUp], fn));
  } catch (signal) {
    if (signal !== NULL_ACCESS && signal !== UNDECIDED) throw signal;
    return signal === NULL_ACCESS ? THROWS : NO_RESULT;
  }
}

// The tests run the generated code for real, which the plugin never does.
function run(body) {
  try {
    return new Function('madeUp', body)((value) => value);
  } catch {
    return THROWS;
  }
}

// Dates are left out: the engine takes their text to be their time, and their other methods to be unknown functions.
const VALUES = [
  ...'undefined null true false 0 -0 1 2 -1 1.5 NaN'.split(' '),
  ...["''", "'a'", "'B'", "'ab'", "'1'", "'10'", "' a'", "'n'", "'0x1f'"],
  ...['[]', '[1]', '[2, 10]', "['b', 'a']", "['z', undefined, null]", '[NaN]', '[[1], [2]]'],
  ...['({})', '({ n: 1 })', '({ n: undefined })', '({ b: 1, 1: 2 })', 'new Set([1])', 'new Map([[1, 2]])'],
];

const words = (text) => text.split(' ');
const OF_ONE = [
  ...words('! - + ~ typeof').map((operator) => `return ${operator} x;`),
  ...words('length size n').flatMap((key) => [`return x.${key};`, `return x?.${key};`]),
  ...words(
    'Number String Boolean parseInt parseFloat isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Math.abs Math.sign ' +
      'Math.round Array.isArray Array.from Object.keys Object.values Object.entries JSON.stringify',
  ).map((name) => `return ${name}(x);`),
  ...words('join toString sort toSorted reverse flat pop shift trim toLowerCase valueOf split toFixed').map(
    (name) => `return x.${name}();`,
  ),
  ...words('every some filter find findIndex map flatMap').map((name) => `return x.${name}((each) => each);`),
  ...words('Array Object Set Date').map((name) => `return x instanceof ${name};`),
  ...words('in of').map((word) => `const seen = []; for (const each ${word} x) seen.push(each); return seen;`),
  'return new Set(x).size;',
  'return new Map(x).size;',
  'return [...x];',
  'return Object.keys({ ...x });',
  'return `${x}`;',
  'const [first = 7] = x; return first;',
  'const { n = 7 } = x; return n;',
  'return x.toSorted((a, b) => (a < b ? 1 : a > b ? -1 : 0));',
  'return x.missing?.();',
];
const OF_TWO = [
  ...words('+ - * / % ** & | ^ << < <= == === && || ?? in').map((operator) => `return x ${operator} y;`),
  ...words('Object.is Object.hasOwn Math.max parseInt').map((name) => `return ${name}(x, y);`),
  ...words(
    'includes indexOf lastIndexOf startsWith localeCompare concat slice substring at charAt charCodeAt split join has get hasOwnProperty',
  ).map((name) => `return x.${name}(y);`),
  'return x[y];',
  'switch (x) { case y: return 1; default: return 2; }',
];

/** Code that throws for real is no input, so the engine may say anything of it. */
function disagrees(body) {
  const [result, real] = [interpret(body), run(body)];
  return result !== NO_RESULT && real !== THROWS && !isDeepStrictEqual(result, real);
}

describe('the interpreter', () => {
  it.each([
    'let turns = 0; for (const key in madeUp(null)) turns++; return turns;',
    'return new Set(madeUp(undefined)).size + new Map(null).size;',
    "return ['a', madeUp(undefined), null].join(madeUp(undefined));",
    "return [undefined, 'z', null].sort();",
    'return [undefined, { n: 2 }, { n: 1 }].sort((a, b) => a.n - b.n).map((each) => each?.n);',
    'return JSON.stringify(madeUp(undefined));',
    'return Object.keys({ b: 1, 1: 2 });',
    'return [Object.is(NaN, NaN), Object.is(0, -0), [NaN].includes(NaN), [NaN].indexOf(NaN)];',
    "return ['abc'.slice(1, madeUp(undefined)), [1, 2].at(1.5), parseInt('0x1f')];",
    'return [1].map(function () { return this.n; }, { n: 2 });',
    'return madeUp(null).length;',
  ])('agrees with JavaScript on %s', (body) => expect(interpret(body)).toEqual(run(body)));

  it('gives the result that JavaScript gives, or none', () => {
    const value = fc.constantFrom(...VALUES, ...VALUES.map((each) => `madeUp(${each})`));
    const bodies = fc
      .tuple(value, value, fc.constantFrom(...OF_ONE, ...OF_TWO))
      .map(([x, y, step]) => `const x = ${x}, y = ${y}; ${step}`);
    const samples = fc.sample(bodies, { seed: 3, numRuns: Number(process.env.EQUALITY_RUNS ?? 1000) });
    expect(samples.filter(disagrees)).toEqual([]);
    expect(samples.slice(0, 200).filter((body) => interpret(body) !== NO_RESULT).length).toBeGreaterThan(60);
  });
});
