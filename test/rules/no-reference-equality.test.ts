import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';
import type { RuleCase } from '../support/rule-tests.js';

const possible = (code: string, more: Partial<RuleCase> = {}): RuleCase => ({ code, level: 'possible', ...more });

/** A case whose autofix replaces what is underlined, and imports `name` if one is given. */
function fixed(code: string, replacement: string, name?: string, more: Partial<RuleCase> = {}): RuleCase {
  const head = name ? `import { ${name} } from 'equality-comparers';\n\n` : '';
  return { code, output: head + code.replace(/«.*»/, replacement), ...more };
}

const MONEY =
  'class Money { constructor(readonly cents: number) {} equals(o: Money) { return this.cents === o.cents; } }';

testRule('no-reference-equality', [
  fixed('export const f = (a: number[]) => «a === [1, 2]»;', 'equals(a, [1, 2])', 'equals', {
    message: 'always false',
  }),
  fixed('export const f = (a: number[]) => «a !== []»;', 'a.length !== 0', undefined, { message: 'always true' }),
  fixed('export const f = (a?: number[]) => «[] === a»;', 'a?.length === 0'),
  fixed('export const f = (a: { x: number }) => «Object.is(a, { x: 1 })»;', 'equals(a, { x: 1 })', 'equals'),
  fixed('export const f = (a) => «a !== { x: 1 }»;', '!equals(a, { x: 1 })', 'equals', { filename: 'file.js' }),
  fixed(
    'export const f = (a: Uint8Array, b: Uint8Array) => «a.subarray(1) === b»;',
    'bytes.equals(a.subarray(1), b)',
    'bytes',
  ),
  fixed("export const f = (a: Buffer) => «a === Buffer.from('x')»;", "a.equals(Buffer.from('x'))"),
  fixed('export const f = (a: URL, b: string) => «a == new URL(b)»;', 'a.href === new URL(b).href'),
  fixed(`${MONEY} export const f = (a: Money) => «a !== new Money(0)»;`, '!a.equals(new Money(0))'),
  fixed('const ORIGIN = [0, 0]; export const f = (p: number[]) => «p === ORIGIN»;', 'equals(p, ORIGIN)', 'equals'),
  fixed(
    'const pair = (x: number) => [x, x]; export function f(all: number[][]) { const p = pair(1); return all.some((q) => «q === p»); }',
    'equals(q, p)',
    'equals',
  ),
  asSuggestion(
    fixed('export const f = (a: Date, b: Date) => «a === b»;', 'a.getTime() === b.getTime()', undefined, {
      message: 'two Dates',
    }),
  ),
  asSuggestion(fixed('export const f = (a: Date | null, b: Date) => «a != b»;', 'a?.getTime() !== b.getTime()')),
  asSuggestion(fixed('export const f = (a: Date | null, b?: Date) => «a === b»;', 'equals(a, b)', 'equals')),
  asSuggestion(fixed('export const f = (a: Date, b: Date) => !«Object.is(a, b)»;', '(a.getTime() === b.getTime())')),
  asSuggestion(
    fixed('export const f = ({ at }: { at: Date }, b: Date) => «at === b» || at < b;', 'at.getTime() === b.getTime()'),
  ),
  asSuggestion(
    fixed(
      'export const f = (all: Date[]) => all.every((day) => «day === all[0]»);',
      'day.getTime() === all[0]?.getTime()',
    ),
  ),
  asSuggestion(
    fixed(
      'export const f = (a: { at: Date; n: number }, b: typeof a) => («a.at !== b.at» ? +a.at - +b.at : a.n - b.n);',
      'a.at.getTime() !== b.at.getTime()',
    ),
  ),
  asSuggestion(
    fixed(
      '/** @param {Date} a\n @param {Date} b */ export function f(a, b) { return «a === b»; }',
      'a.getTime() === b.getTime()',
      undefined,
      { filename: 'file.js' },
    ),
  ),
  asSuggestion(
    fixed(
      "import type { Row } from './row.js'; export const f = (a: Row, b: Row) => «a.at === b.at»;",
      'a.at.getTime() === b.at.getTime()',
      undefined,
      {
        types: 'with',
        files: { 'row.ts': 'export interface Row { at: Date }' },
      },
    ),
  ),

  // Wrong for certain, with no one evident repair.
  { filename: 'file.js', code: 'export function f(pick) { const other = { id: 1 }; return «pick() === other»; }' },
  'export function f(a: number[]) { switch (a) { case «[1]»: return 1; case [2]: return 2; } }',
  'export const f = (a: Date, b: Date) => «a /* start */ === b»;',
  'export const f = (a: unknown) => «a === new Date(0)»;',
  'class P { x = 1; } export const f = (a: P) => «a === new P()»;',

  possible('export const f = (a: Uint8Array, b: Uint8Array) => «a === b»;'),
  possible('export const f = (a: URL, b: URL) => «a === b»;', {
    suggestions: ['export const f = (a: URL, b: URL) => a.href === b.href;'],
  }),
  possible(`${MONEY} export const f = (a: Money, b: Money) => «a === b»;`, { message: 'one Money with another' }),
  possible('export class A { tags: string[] = []; equals(o: A) { return «this.tags === o.tags»; } }', {
    message: 'the array `this.tags`',
  }),
  possible('export const sameRows = (a: number[][], b: number[][]) => a.every((row, i) => «row === b[i]»);'),
  possible('export class A { constructor() { this.tags = []; } equals(o) { return «this.tags === o.tags»; } }', {
    filename: 'file.js',
  }),
  possible('export class A { at = new Date(); set(at: Date) { if («this.at !== at») this.at = at; } }'),

  // A fast path, or the branch for missing values.
  `${MONEY} export const f = (a: Money, b: Money) => a === b || a.equals(b);`,
  'export const f = (a: Date, b: Date) => a !== b && a.getTime() !== b.getTime();',
  'export const f = (a?: Date, b?: Date) => (a && b ? +a === +b : a === b);',
  'export function f(a: Date, b: Date) { if (a === b) return 0; const x = a.getTime(), y = b.getTime(); return x - y; }',
  'export function sameList(a: number[], b: number[]) { if (a === b) return true; return check(a, b); } declare const check: any;',
  `${MONEY} declare const gap: any; export const near = (a: Money, b: Money) => a === b || Math.abs(gap(a, b)) <= 1;`,
  // Identity is meant.
  'const missing = { n: 0 }; export const f = (store: any) => store.get("a", missing) === missing;',
  'const pending = { then() {} }; export const f = (value: unknown) => value === pending;',
  'const NEVER = new Date(0); export class A { due = NEVER; f() { return this.due === NEVER; } }',
  'export function f(a: Date, b: Date) { const later = a > b ? a : b; return later === a; }',
  'export function f(all: Date[]) { const last = all.reduce((a, b) => (a > b ? a : b)); return all.filter((day) => day !== last); }',
  'export const f = (prevProps: { day: Date }, props: { day: Date }) => prevProps.day !== props.day;',
  'export function f(read: (fallback: object) => object) { const missing = {}; return read(missing) === missing; }',
  'export const f = (a: number[], b: number[]) => a === b;',
  'export const f = (a: { x: 1 }, b: { x: 1 }) => a === b;',
  `${MONEY} export class A { m = new Money(0); set(m: Money) { if (this.m !== m) this.m = m; } }`,
  'declare const assert: any; export const f = (a: number[]) => assert(a.slice() !== a);',
  // Not objects, or converted.
  'export const f = (a: string, b: string) => a.slice(1) === b;',
  { filename: 'file.js', code: 'export const f = (a, b) => a.slice(1) === b || a.filter(Boolean) === a;' },
  { filename: 'file.js', code: "export const f = (text) => Buffer.from('a') == text;" },
  'export const f = (a: Date | string, b: Date | string) => typeof a === "string" && a === b;',
  {
    filename: 'file.js',
    code: 'export const clash = (a, b) => «a.start === b.start»; clash({ start: new Date(5) }, { start: new Date(5) });',
  },
  'export function pick(isStatic: boolean) { const statics: string[] = []; const others: string[] = []; const list = isStatic ? statics : others; return list === others; }',
  possible(
    'export function render(memo, props) { const { id, ...rest } = props; if (memo[0] !== id || «memo[1] !== rest») memo[1] = rest; }',
    { message: 'update that it guards' },
  ),
  possible(
    'export function hover(shown, show, end: number) { const ranges = [{ end }]; «ranges !== shown» && show(ranges); }',
  ),
  `import { computed } from 'mobx';
export class Layer { alpha = 1; @computed get parts() { return { alpha: this.alpha }; } isFirst(items: object[]) { return items[0] === this.parts; } }`,
  `const ON = { css: 'on' }; const OFF = { css: 'off' };
function describe(state: { css: string }) { switch (state) { case ON: return 'connected'; default: return 'offline'; } }
export const status = (isUp: boolean) => (isUp ? describe(ON) : describe(OFF));`,
  `class Chunk { next?: Chunk; render(): Chunk { return this.next ?? this; } }
export function isDone() { const body = new Chunk(); return body === body.render(); }`,
  `const later = (a: Date, b: Date) => (a < b ? b : a);
export function isDelayed(planned: Date, ready: Date) { const actual = later(planned, ready); return actual !== planned; }`,
]);
