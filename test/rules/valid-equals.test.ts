import { fixed, suggested } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });

testRule('valid-equals', [
  {
    code: `import { uniqWith } from 'lodash';
export const distinct = (items: any[]) => uniqWith(items, «(a, b) =>» (a.show && b.show ? a.show === b.show : a.season === b.season));`,
    level: 'likely',
  },
  {
    code: 'export function «itemsAreEqual»(a: any, b: any) { for (const key in a) if (a[key] !== b[key]) return false; return true; }',
    level: 'possible',
  },
  {
    code: 'export const «sameTags» = (a: string[], b: string[]) => a.every((tag) => b.includes(tag));',
    message: /sameTags\(a, b\) is true but sameTags\(b, a\) is false/,
  },
  suggested(
    'export function «setsEqual»(a: Set<number>, b: Set<number>) { for (const x of a) if (!b.has(x)) return false; return true; }',
    'for (const',
    'if (a.size !== b.size) return false; for (const',
  ),
  'export function «mapsEqual»(a: Map<string, number>, b: Map<string, number>) { return [...a].every(([k, v]) => b.get(k) === v); }',
  js('export function «shallowEqual»(a, b) { for (const key in a) if (a[key] !== b[key]) return false; return true; }'),
  `export function «sameProps»(a: Record<string, unknown>, b: Record<string, unknown>) {
     return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => a[key] === b[key]);
   }`,
  fixed(
    'class Path { parts: string[] = []; «equals»(other: Path) { return this.parts.every((part, i) => part === other.parts[i]); } }',
    'this.parts.every',
    'this.parts.length === other.parts.length && this.parts.every',
  ),
  js('class Point { «equals»(other) { return this.x === other.x && this.y === other.x; } }'),
  js(
    'function User() {} User.prototype.«isEqual» = function ({ mail, phone }) { return this.mail === mail || this.phone === phone; };',
    {
      message: 'a.isEqual(b) and b.isEqual(c) are true but a.isEqual(c) is false',
    },
  ),
  `class Name {
     #text: string;
     constructor(text: string) { this.#text = text; }
     «equals»(other: Name) { return this.#text.toLowerCase() === other.#text; }
   }`,
  `import { Equal } from 'effect';
   class Tag {
     constructor(readonly name: string, readonly scope?: string) {}
     [«Equal.symbol»](that: Tag) { return this.name === that.name && (!this.scope || !that.scope || this.scope === that.scope); }
   }`,
  js('export const comparer = { «equals»: (a, b) => a.from === b.from && a.to <= b.to, hash: (a) => a.from };'),
  js('class Cell { «matches»(other) { return this.row === other.row || this.column === other.column; } }', {
    settings: { equalsNames: ['matches'] },
  }),
  { code: 'class Id { n = 1; «equals»(other: Id) { return this.n !== other.n; } }', message: 'wrong way round' },

  // Values that the signature admits
  fixed(
    {
      code: 'class Id { n = 1; «equals»(other: unknown) { return this.n === (other as Id).n; } }',
      message: 'a.equals(null) throws',
    },
    'return',
    'if (other == null) return false; return',
  ),
  { code: 'class Id { n = 1; «equals»(other: any) { return this.n === other.n; } }', level: 'possible' },
  fixed(
    js(
      `export function «deepEqual»(a, b) {
        if (typeof a !== 'object' || typeof b !== 'object') return a === b;
        const keys = Object.keys(a);
        return keys.length === Object.keys(b).length && keys.every((key) => key in b && deepEqual(a[key], b[key]));
      }`,
      { message: /null.*reads a property of null/ },
    ),
    'const',
    'if (a === null || b === null) return a === b;\n        const',
  ),
  js('class Tag { «equals»(a, b) { return a.name === b.name; } hashCode() { return 1; } }', {
    message: 'takes two values',
  }),

  // Predicates for libraries
  fixed(
    js("import { uniqWith } from 'lodash-es'; uniqWith(rows, «(a, b) =>» a.n - b.n);", {
      message: '`uniqWith` wants true',
    }),
    'b.n)',
    'b.n === 0)',
  ),
  js("const uniqWith = require('lodash/uniqWith'); uniqWith(rows, «(row) =>» row.id);", {
    message: 'takes a single value',
  }),
  js("import * as R from 'ramda'; R.uniqWith(«(a, b) =>» a.x === b.x || a.y === b.y, rows);"),
  suggested(
    js(
      "import { distinctUntilChanged as changed } from 'rxjs/operators'; const differs = (a, b) => a.id !== b.id; changed(«differs»);",
    ),
    '!== b.id',
    '=== b.id',
  ),
  suggested(
    js("import React from 'react'; React.memo(View, «(before, after) =>» { before.id === after.id; });", {
      message: 'returns nothing',
    }),
    'before.id',
    'return before.id',
  ),
  suggested(js("import { signal } from '@angular/core'; signal(0, { «equal»: (a, b) => a !== b });"), '!== b', '=== b'),

  // Hazards
  js('export const «vectorsEqual» = (a, b) => a.every((value, i) => value === b[i]);', { level: 'possible' }),
  {
    code: 'class Tile { width = 0; pixels: number[] = []; «equals»(o: Tile) { return this.width === o.width && this.pixels.every((x, i) => x === o.pixels[i]); } }',
    level: 'possible',
  },
  js('export const «isSameUser» = (a, b) => a.mail === b.mail || a.phone === b.phone;', { level: 'possible' }),
  js('class Point { «equals»(other) { return Math.abs(this.x - other.x) < 0.01; } }', { level: 'possible' }),
  {
    code: 'export const «sameDice» = (a: number[], b: number[]) => a.length === b.length && a.every((x) => b.includes(x));',
    level: 'likely',
  },
  {
    code: `export function «sameTags»(a: string[], b: string[]) {
      const left = a.map((tag) => tag.toLowerCase());
      const right = b.map((tag) => tag.toLowerCase());
      return left.length === right.length && left.every((tag) => right.includes(tag));
    }`,
    level: 'likely',
    message: 'can hold duplicates',
  },
  js(
    `class Point { equals(other) { return other instanceof Point && this.x === other.x; } }
      class Pixel extends Point { «equals»(other) { return other instanceof Pixel && super.equals(other) && this.hue === other.hue; } }`,
    { level: 'possible', message: /a = \{ __proto__: Point.* b = \{ __proto__: Pixel/ },
  ),

  // Lawful look-alikes
  js(
    'export const checkEqual = (actual, expected) => Object.keys(expected).every((key) => actual[key] === expected[key]);',
  ),
  js('export const isSameSizeAndNewer = (a, b) => a.size === b.size && a.time > b.time;'),
  js('class Key { equals(o) { if (this.keyId && this.keyId === o.keyId) return true; return this.data === o.data; } }'),
  js(
    "import { Base } from './base.js'; class Day extends Base { equals(o) { return this.n === o.n && this._month === o.month(); } }",
  ),
  js('export const isPartiallyEqual = (a, b) => Object.keys(a).every((key) => a[key] === b[key]);'),
  js(
    `class Selection { equals(o) {
  if (this.ranges.length !== o.ranges.length || this.ranges[0].start !== o.ranges[0].start) return false;
  return this.ranges.every((mine) => o.ranges.some((theirs) => mine.equals(theirs))); } }`,
    { level: 'certain' },
  ),
  js(
    `function sameSpec(a, b) { for (const p in a) if (a[p] !== b[p]) return false; for (const p in b) if (!(p in a)) return false; return true; }
    class Widget { eq(o) { return (this.spec.key && this.spec.key === o.spec.key) || sameSpec(this.spec, o.spec); } }`,
    { level: 'certain' },
  ),
  js('class Orbit { equals(o) { return this.n === o.n && (this.body === o.body || this.body.equals(o.body)); } }'),
  'class Id { n = 1; equals(other: unknown) { return other instanceof Id && this.n === other.n; } }',
  "import { isId } from './id.js'; class Id { n = 1; equals(other: unknown) { return isId(other) && this.n === (other as Id).n; } }",
  js('class Month { get value() { return this._month; } equals(other) { return this._month === other.value; } }'),
  js('class Row { equals(other) { if (this.id === other.id) return true; return this.name === other.name; } }'),
  js(
    'class Line { constructor() { this.type = 1; } equals(other) { return other.type === 1 && this.n === other.n; } }',
  ),
  js('class Point { equalsEpsilon(other) { return Math.abs(this.x - other.x) < 0.01; } }'),
  js('export const point = (x) => ({ x, equals(other) { return x === other.x && this.y === other.y; } });', {
    givesUp: true,
  }),
  js('class Field { equals(value) { return this.query.where(this.name, value); } }', { givesUp: true }),
  js('export const isSameOwner = (item, user) => item.owner === user.id;', { givesUp: true }),
  js('export const lessThanOrEqual = (a, b) => a <= b;'),
  js('export const sameId = (a, b) => !!a && !!b && a.id === b.id;'),
  js(
    "import { lift } from './range.js'; class Edit { equals(other) { return lift(this.range).equals(lift(other.range)); } }",
  ),
  js('export const sameKeys = (a, b) => a.size === b.size && [...a].every((key) => b.has(key));'),
  js(
    "import { memo } from 'react'; memo(View, (before, after) => !after.visible || before.id === after.id); memo(View, () => false);",
  ),
  js("import _ from 'lodash'; _.differenceWith(users, orders, (user, order) => user.id === order.userId);", {
    givesUp: true,
  }),
  {
    level: 'certain',
    code: `import { count } from './maps.js';
 class Bag { items = new Map<string, number>(); equals(o: Bag) { return count(this.items) === count(o.items) && [...this.items].every(([k, v]) => o.items.get(k) === v); } }`,
  },
  js(
    'export const «isStyleEqual» = (style, oldStyle) => Object.keys(style).every((key) => style[key] === oldStyle[key]);',
    { level: 'possible' },
  ),
  js(
    `import { sameList } from './lists.js';
export function «deepEquals»(a, b) {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (Array.isArray(a) || Array.isArray(b)) return Array.isArray(a) && Array.isArray(b) && sameList(a, b);
  return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => deepEquals(a[key], b[key]));
}`,
    { level: 'possible', message: 'undefined' },
  ),
  js(
    `import { isBlank } from './text.js';
export const «sameCell» = (a, b) => a.row === b.row && (isBlank(a.text.trim()) || a.text === b.text);`,
    { level: 'possible' },
  ),
  js(
    'export const «sameValidity» = (a, b) => Object.keys(a.details).every((key) => a.details[key] === b.details[key]);',
    { level: 'possible' },
  ),
  {
    level: 'certain',
    code: `import { equalsIgnoreCase } from './text.js';
export const sameName = (a: { text: string; isRaw: boolean }, b: { text: string; isRaw: boolean }) =>
  a.isRaw || b.isRaw ? equalsIgnoreCase(a.text, b.text) : a.text.toLowerCase() === b.text.toLowerCase();`,
  },
  js(
    'export class Member { constructor(uuid) { this.uuid = uuid; } equals(other) { return this.uuid != null ? this.uuid.equals(other.uuid) : other.uuid === null; } }',
  ),
  js(
    'export const sizes = { «equals»(a, b) { return a.width === b.width && a.height === b.width; }, hash: (a) => a.width | 0 };',
  ),

  // Built-ins that take a missing value
  `export function sameTags(a: string[] | undefined, b: string[] | undefined) {
  const x = new Set(a), y = new Set(b);
  return x.size === y.size && [...x].every((tag) => y.has(tag));
}`,
  `export function sameKeys(a: Record<string, number> | null, b: Record<string, number> | null) {
  let balance = 0;
  for (const key in a) balance += key.length;
  for (const key in b) balance -= key.length;
  return balance === 0;
}`,
  {
    code: `const «sameScores» = (x: number[], y: number[]) => x.every((score, index) => score === y[index]);
export const areTied = (tests: ((team: string) => number)[], home: string, away: string) =>
  sameScores(tests.map((test) => test(home)), tests.map((test) => test(away)));`,
    level: 'possible',
  },
]);
