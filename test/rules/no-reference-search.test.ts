import { testRule } from '../support/rule-tests.js';
import type { RuleCase } from '../support/rule-tests.js';

const importing = (names: string, code: string) => `import { ${names} } from 'equality-comparers';\n\n${code}`;
const possible = (code: string, more: Partial<RuleCase> = {}): RuleCase => ({ code, level: 'possible', ...more });

const MONEY =
  'class Money { constructor(readonly cents: number) {} isEqual(o: Money) { return this.cents === o.cents; } }';

testRule('no-reference-search', [
  {
    code: 'export const f = (rows: number[][]) => rows.includes(«[1, 2]»);',
    message: '`[1, 2]` makes a new array, and `includes` matches only',
    output: importing('includes', 'export const f = (rows: number[][]) => includes(rows, [1, 2]);'),
  },
  {
    code: 'export function f(all: { x: number }[], x: number) { const p = { x }; return all.indexOf(«p»); }',
    output: importing(
      'indexOf',
      'export function f(all: { x: number }[], x: number) { const p = { x }; return indexOf(all, p); }',
    ),
  },
  {
    code: 'export function f(days: Date[], t: number) { const day = new Date(t); return days.includes(«day»); }',
    output:
      'export function f(days: Date[], t: number) { const day = new Date(t); return days.some((item) => item.getTime() === day.getTime()); }',
  },
  {
    code: `${MONEY} export function f(all: Money[]) { const one = new Money(1); return all.indexOf(«one»); }`,
    output: `${MONEY} export function f(all: Money[]) { const one = new Money(1); return all.findIndex((item) => item.isEqual(one)); }`,
  },
  {
    filename: 'file.js',
    code: 'export class A { seen = []; f() { return this.seen.includes(«[1, 2]»); } }',
    output: importing('includes', 'export class A { seen = []; f() { return includes(this.seen, [1, 2]); } }'),
  },
  {
    code: 'const CLOSED = [new Date(0)]; export const f = (day: Date) => CLOSED.includes(«day»);',
    message: 'Each element is a new one',
    output:
      'const CLOSED = [new Date(0)]; export const f = (day: Date) => CLOSED.some((item) => item.getTime() === day.getTime());',
  },
  {
    code: 'export const f = (xs: number[]) => xs.map((x) => [x]).filter((p, i, all) => all.indexOf(«p») === i);',
    output: importing(
      'indexOf',
      'export const f = (xs: number[]) => xs.map((x) => [x]).filter((p, i, all) => indexOf(all, p) === i);',
    ),
  },
  {
    code: "import _ from 'lodash';\nexport const f = (all: { x: number }[]) => _.uniqBy(all, «(p) => [p.x, 1]»);",
    message: 'No two items match',
    output:
      "import _ from 'lodash';\nimport { distinct, by } from 'equality-comparers';\nexport const f = (all: { x: number }[]) => distinct(all, by((p) => [p.x, 1]));",
  },

  // Wrong for certain, with no one evident repair.
  'export const f = (rows: number[][]) => rows.indexOf(«[1]», 2);',
  'export const f = (rows?: number[][]) => rows?.includes(«[1]»);',
  'export const f = (rows: number[][]) => rows /* all */.includes(«[1]»);',
  'export class A { all: (() => void)[] = []; run() {} stop() { return this.all.indexOf(«this.run.bind(this)»); } }',
  "import { without } from 'lodash'; export const f = (rows: number[][]) => without(rows, «[1]»);",
  "import _ from 'lodash'; export const f = (rows: number[][]) => _.difference(rows, «[[1], [2]]»);",
  { filename: 'file.cjs', code: "const _ = require('lodash'); exports.f = (rows) => _.includes(rows, «{ a: 1 }»);" },

  'export const f = (days: Date[], day: Date) => days.includes(«day»);',
  possible('export const f = (days: Date[], day: Date) => days.indexOf(«day»);'),
  possible(`${MONEY} export const f = (all: Money[], one: Money) => all.lastIndexOf(«one»);`),
  possible("import _ from 'lodash'; export const f = (all: { at: { x: number } }[]) => _.uniqBy(all, «'at'»);"),
  "import _ from 'lodash'; export const f = (all: { at: Date }[]) => _.uniqBy(all, «(item) => item.at»);",
  possible('export const f = (rows) => rows.includes(«[1, 2]»);', { filename: 'file.js' }),

  "export const f = (data: Buffer) => data.indexOf(Buffer.from('a'));",
  "import { List } from 'immutable'; export const f = (days: List<Date>) => days.includes(new Date(0));",
  'class Range { includes(day: Date) { return !!day; } } new Range().includes(new Date());',
  { filename: 'file.js', code: 'export const f = (period) => period.includes(new Date());' },
  'const all: object[] = []; export function f() { const item = {}; all.push(item); return all.includes(item); }',
  {
    filename: 'file.js',
    code: "import * as util from './util.js'; export const f = (item) => util.indexOf([1, 2], item);",
  },
  'export const f = (names: string[], name: string) => names.includes(name.slice(1));',
  'export function f(all: object[]) { const item = {}; all.push(item); return all.indexOf(item); }',
  'export function f(all: object[]) { const item = {}; const remove = () => all.indexOf(item); all.push(item); return remove; }',
  "import { Child } from './child.js'; export function f(parent: { all: object[] }) { const child = new Child(parent); return parent.all.indexOf(child); }",
  'export function f(days: Date[]) { for (const day of days) console.log(days.indexOf(day)); }',
  'const STEPS = [{ n: 1 }]; export const first = STEPS[0]; export const f = (step: { n: number }) => STEPS.indexOf(step);',
  "import _ from 'lodash'; export const f = (all: { id: string }[]) => _.uniqBy(all, 'id');",
  "import * as R from 'ramda'; export const f = (rows: number[][]) => R.includes([1], rows);",
  {
    code: "import { differenceBy } from 'lodash'; export const f = (a: { x: number }[], b: { x: number }[]) => differenceBy(a, b, «({ x }) => [x]»);",
    suggestions: [],
  },
  {
    filename: 'file.js',
    code: 'export const f = (boxes) => boxes.map((box) => [box.x, box.y]).filter((at, index, all) => all.indexOf(«at») === index);',
  },
]);
