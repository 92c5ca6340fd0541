import { suggested } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const POINT = 'interface Point { x: number; y: number; z: number }';
const points = (body) => `${POINT} export function «samePoint»(a: Point, b: Point) { ${body} }`;
const lists = (body, element = 'number') =>
  `export function «listsEqual»(a: ${element}[], b: ${element}[]) { if (a.length !== b.length) return false; ${body} }`;
const js = (code, rest = {}) => ({ filename: 'file.js', code, ...rest });
const silent = (code) => code.replace(/[«»]/g, '');
const saying = (code, message) => ({ code, message });

const badge = (
  first,
  other,
) => `class Star { constructor(readonly tips: number) {} equals(o: Star) { return this.tips === o.tips; } }
class Ring { constructor(readonly size: number) {} equals(o: Ring) { return this.size === o.size; } }
export class Badge {
  constructor(readonly mark: Star | Ring) {}
  equals(other: Badge) {
    if (this.mark instanceof Star && ${other} instanceof Star) return ${first};
    return this.mark instanceof Ring && ${other} instanceof Ring && this.mark.equals(${other});
  }
}`;
const STEP = (equals, rest = 'hashCode() { return this.by | 0; }') =>
  `export class Step { constructor(readonly by: number) {} ${equals} ${rest} }`;

testRule('complete-equals', [
  // Tests that are joined in the wrong way
  suggested(
    saying(
      points('if (a.x !== b.x && a.y !== b.y) return false; return true;'),
      /compares `x`, but a difference there counts only if/,
    ),
    '&&',
    '||',
  ),
  suggested(points('return !(a.x !== b.x && a.y !== b.y && a.z !== b.z);'), '&& a.y !== b.y &&', '|| a.y !== b.y ||'),
  suggested({ code: points('return a.x === b.x || a.y === b.y;'), level: 'likely' }, '||', '&&'),
  js(
    'export function «sameSize»(a, b) { if (a.getWidth() !== b.getWidth() && a.getHeight() !== b.getHeight()) return false; return true; }',
  ),
  suggested(
    js('export const «listsEqual» = (a, b) => a.length === b.length || a.every((x, i) => x === b[i]);'),
    '||',
    '&&',
  ),

  // A loop that ends early, or whose result is lost
  suggested(
    saying(
      lists('for (let i = 0; i < a.length; i++) { return a[i] === b[i]; } return true;'),
      /stops after the first element. For a = \[1, 2\] and b = \[1, 1\]/,
    ),
    'return a[i] === b[i];',
    'if (a[i] !== b[i]) return false;',
  ),
  lists('for (let i = 0; i < a.length; i++) { if (a[i] !== b[i]) return false; return true; }'),
  lists('for (const [i, x] of a.entries()) { if (x !== b[i]) return false; else return true; } return true;'),
  lists('for (let i = 0; i < a.length; i++) { return a[i].isEqual(b[i]); } return true;', 'any'),
  lists('for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) break; return true;'),
  suggested(
    lists('a.forEach((x, i) => { if (x !== b[i]) return false; }); return true;'),
    'a.forEach((x, i) => { if (x !== b[i]) return false; });',
    'if (a.some((x, i) => x !== b[i])) return false;',
  ),
  'export function «setsEqual»(a: Set<number>, b: Set<number>) { if (a.size !== b.size) return false; a.forEach((x) => { if (!b.has(x)) return false; }); return true; }',
  suggested(
    saying(
      lists('let same = true; for (let i = 0; i < a.length; i++) same = a[i] === b[i]; return same;'),
      /all but the last/,
    ),
    'same = a[i]',
    'same = same && a[i]',
  ),
  suggested(points('let same = a.x === b.x; same = a.y === b.y; return same;'), 'same = a.y', 'same = same && a.y'),
  saying(points('let same = true; if (a.x !== b.x) same = false; return true;'), /same answer whatever/),
  suggested(saying(lists('return a.some((x, i) => x === b[i]);'), /content when one element matches/), 'some', 'every'),
  saying(
    lists('return a.some((x, i) => x.toLowerCase() === b[i].toLowerCase());', 'string'),
    /content when one element/,
  ),

  // Bounds
  suggested(
    lists('for (let i = 1; i < a.length; i++) if (a[i] !== b[i]) return false; return true;'),
    'i = 1',
    'i = 0',
  ),
  suggested(lists('for (let i = 0; i < a.length - 1; i++) if (a[i] !== b[i]) return false; return true;'), ' - 1', ''),
  suggested(
    lists('for (let i = a.length - 1; i > 0; i--) if (a[i] !== b[i]) return false; return true;'),
    'i > 0',
    'i >= 0',
  ),
  suggested(
    'export function «listsEqual»(a: number[], b: number[]) { for (let i = 0; i < Math.min(a.length, b.length); i++) if (a[i] !== b[i]) return false; return true; }',
    'for (',
    'if (a.length !== b.length) return false; for (',
  ),
  js(
    'export function «sameProps»(a, b) { for (const k in b) if (!(k in a)) return false; for (const k in b) if (a[k] !== b[k]) return false; return true; }',
    { message: /keys of one value twice/ },
  ),

  // A copy is never equal
  suggested(saying(points('return a.x === b.x && a.y !== b.y;'), /test of `y` the wrong way round/), '!==', '==='),
  suggested(
    js(`export function «deepEqual»(a, b) {
      if (a === b) return true;
      if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) if (deepEqual(a[i], b[i])) return false;
      return true;
    }`),
    'if (deepEqual',
    'if (!deepEqual',
  ),
  suggested(lists('return a.every((x, i) => { x === b[i]; });'), 'x === b', 'return x === b'),
  points('if (a === b) return true; if (a.x !== b.x) return false; if (a.y !== b.y) return false;'),
  suggested(
    STEP('«equals»(other: Step) { return this === other; }'),
    'this === other',
    'other instanceof Step && this.by === other.by',
  ),
  STEP('«equals»(other: Step) { return true; }'),
  { code: STEP('«equals»(other: Step) { return Object.is(this, other); }', ''), level: 'possible' },
  { code: STEP('«equals»(other: Step) { return false; }', ''), level: 'possible' },
  suggested(
    STEP('equals(other: unknown) { return other instanceof Step && «Object.is(this.by, other)»; }'),
    'by, other)',
    'by, other.by)',
  ),
  STEP('equals(other: unknown) { if (!(other instanceof Step)) return false; return «this.by === other»; }'),
  {
    code: badge('«this.mark.equals(other)»', 'other'),
    suggestions: [badge('this.mark.equals(other.mark)', 'other.mark')],
  },

  // A helper answers for its own fault.
  `${lists('return a.some((x, i) => x === b[i]);')}
   export class Path { steps: number[] = []; name = ''; equals(o: Path) { return this.name === o.name && listsEqual(this.steps, o.steps); } }`,

  // Other rules tell of these.
  'export class Size { w = 0; h = 0; equals(o: Size) { return this.w === o.w || this.h === o.h; } }',
  'export const listsEqual = (a: number[], b: number[]) => a.every((x, i) => x === b[i]);',

  // Meant as they are
  ...[
    'export const sameUser = (a, b) => a.id === b.id || a.email === b.email;',
    'export const sameUser = (a, b) => a.org === b.org && (a.name === b.name || a.email === b.email);',
    'export function sameUser(a, b) { if (a.id !== b.id && a.email !== b.email) return false; return true; }',
    'export function sameUser(a, b) { if (a.id && b.id) return a.id === b.id; return a.name === b.name; }',
    'export const samePerson = (a, b) => a.phones.some((phone) => b.phones.includes(phone));',
    'export const isSameSlot = (a, b) => a.id !== b.id && a.day === b.day;',
    'export const sameSpot = (a, b) => a.x === b.x && (a.y === b.y || Math.abs(a.y - b.y) < 1e-9);',
    "export const sameHost = (a: string, b: string) => a === b || a.split('/')[2] === b.split('/')[2];",
    'export const sameLevel = (a, b) => a.level === b.level || (a.level > 100 && b.level > 100);',
    'export const sameMoney = (a, b) => a.amount === b.amount && (a.amount === 0 || a.currency === b.currency);',
    'export const sameEdge = (a, b) => (a.x === b.x && a.y === b.y) || (a.x === b.y && a.y === b.x);',
    'export const sameEnds = (a: number[], b: number[]) => a[0] === b[0] && a[a.length - 1] === b[b.length - 1];',
    'export const sameTags = (a: string[], b: string[]) => a.every((x) => b.includes(x)) && b.every((x) => a.includes(x));',
    'export const sameReading = (a, b) => a.valid && b.valid && a.n === b.n;',
    'export function sameLength(a, b) { if (a.unit !== b.unit) return toMetres(a) === toMetres(b); return a.value === b.value; }',
    "export function sameState(a, b) { if (a.debug !== b.debug) console.log('debug'); return a.n === b.n; }",
    'export function sameLayout(a, b) { if (a.stamp === b.stamp) return true; return a.w === b.w && a.h === b.h; }',
    `export function sameShape(a, b) {
      if (a.kind !== b.kind) return false;
      return a.kind === 'circle' ? a.r === b.r : a.w === b.w && a.h === b.h;
    }`,
    lists('for (let i = 0; i < a.length - 1; i++) if (a[i] !== b[i]) return false; return true;').replace(
      'listsEqual',
      'sameParent',
    ),
    lists(
      'if (a[0] !== b[0]) return false; for (let i = 1; i < a.length; i++) if (a[i] !== b[i]) return false; return true;',
    ),
    lists('for (let i = 0; i < a.length; i += 4) if (a[i] !== b[i]) return false; return true;'),
    lists('for (let i = 0; i < 2; i++) if (a[i] !== b[i]) return false; return true;'),
    lists('return a.slice(1).every((x, i) => x === b[i + 1]);'),
    lists('return a.every((row, i) => row[0] === b[i][0]);', 'number[]'),
    lists('let bits = 0; for (let i = 0; i < a.length; i++) bits |= a[i] ^ b[i]; return bits === 0;'),
    STEP('equals(other: Step | number) { return other instanceof Step ? this.by === other.by : this.by === other; }'),
    'let next = 0; export class Job { readonly id = next++; equals(o: Job) { return this === o; } hashCode() { return this.id; } }',
    'export class None { equals(other: None) { return true; } }',
  ].map(silent),
]);
