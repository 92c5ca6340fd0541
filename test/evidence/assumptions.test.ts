import { describe, expect, it } from 'vitest';
import { ASSUMPTIONS, gradeOf } from '../../src/evidence/assumptions.js';
import { LEVELS } from '../support/levels.mjs';
import { lint } from '../support/rule-tests.js';

const LODASH = "import _ from 'lodash';";
const SORTED = "import { SortedSet } from 'equality-comparers';";

const alike = (test) => `export function alike(a, b) {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  ${test}
  return Object.keys({ ...a, ...b }).every((key) => alike(a[key], b[key]));
}`;
const SAME_CLASS = 'if (a.constructor !== b.constructor) return false;';

/** For each assumption: the level of a finding that needs it, and the code. */
const NEEDED_BY = {
  declaredGap: ['likely', 'declare const rows: { n?: number }[]; rows.sort((a, b) => Number(a.n) - Number(b.n));'],
  falsyValue: ['likely', 'rows.sort((a, b) => (a.alias || a.id).localeCompare(b.alias || a.id));'],
  optionalChain: ['likely', 'rows.sort((a, b) => a.meta?.order - b.meta?.order);'],
  absentKey: ['likely', "rows.sort((a, b) => (Object.hasOwn(a, 'n') && Object.hasOwn(b, 'n') ? a.n - b.n : 0));"],
  lookupMiss: [
    'likely',
    `export const order = (ids: string[], seqs: Map<string, { n: number }>) =>
      ids.sort((a, b) => { const [x, y] = [seqs.get(a), seqs.get(b)]; return x && y ? x.n - y.n : 0; });`,
  ],
  sparseTable: [
    'possible',
    `export function arrange(tabs, saved) {
      const places = new Map(saved.map((name, at) => [name, at]));
      return tabs.sort((a, b) => places.get(a) - places.get(b));
    }`,
  ],
  duplicates: [
    'likely',
    'export const sameDice = (a: number[], b: number[]) => a.length === b.length && a.every((x) => b.includes(x));',
  ],
  differentLengths: [
    'possible',
    `class Tile {
      width = 0;
      pixels: number[] = [];
      equals(o: Tile) { return this.width === o.width && this.pixels.every((x, i) => x === o.pixels[i]); }
    }`,
  ],
  extraMembers: [
    'likely',
    'export function save(a: string[], b: string[]) { const same = a.every((x) => b.includes(x)); return same; }',
  ],
  differentKeys: [
    'likely',
    'export function put(box, next) { if (Object.keys(next).some((k) => next[k] !== box.value[k])) box.value = next; }',
  ],
  unguardedOptional: ['possible', 'declare const rows: { n?: number }[]; rows.sort((a, b) => a.n! - b.n!);'],
  otherGap: [
    'likely',
    `export const blank = { name: undefined };
    rows.sort((a, b) => {
      if (a.name === b.name) return 0;
      if (a.name === null) return 1;
      if (b.name === null) return -1;
      return a.name < b.name ? -1 : a.name > b.name ? 1 : 0;
    });`,
  ],
  fractions: ['possible', 'rows.sort((a, b) => (a.n - b.n) | 0);'],
  negativeNumber: ['possible', 'rows.sort((a, b) => (!a.n && b.n ? -1 : a.n - b.n));'],

  missingElement: ['possible', 'rows.sort((a, b) => (a && b ? a.n - b.n : 0));'],
  undefinedEntry: [
    'possible',
    `import { sameList } from './lists.js';
    export function deepEquals(a, b) {
      if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
      if (Array.isArray(a) || Array.isArray(b)) return Array.isArray(a) && Array.isArray(b) && sameList(a, b);
      return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => deepEquals(a[key], b[key]));
    }`,
  ],
  pastTheEnd: [
    'possible',
    "const WAYS = ['up', 'down']; rows.sort((a, b) => (a.way !== b.way ? WAYS.indexOf(a.way) - WAYS.indexOf(b.way) : a.n - b.n));",
  ],
  passesFilter: ['possible', 'rows.filter(isReady).sort((a, b) => (a.n == null || b.n == null ? 0 : a.n - b.n));'],
  explicitNaN: [
    'possible',
    'export function compareBuilds(a, b) { if (!a.isValid || !b.isValid) return NaN; return a.n - b.n; }',
  ],
  mixedKinds: [
    'possible',
    'declare const sizes: (number | string)[]; sizes.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));',
  ],
  keyByKind: ['possible', 'notes.sort((a, b) => (a.isFretted ? a.fret - b.fret : a.pitch - b.pitch));'],
  kindTests: ['possible', "ops.sort((a, b) => a.at - b.at || ('insert' in a && 'remove' in b ? 1 : -1));"],
  tagAndKind: [
    'possible',
    `interface Token { kind: number; value: string | number }
    export function compareTokens(a: Token, b: Token): number {
      if (a.kind === 1 && b.kind === 1) return Number(a.value) - Number(b.value);
      if (typeof a.value === 'string' && typeof b.value === 'string') return a.value.localeCompare(b.value);
      return a.kind === 1 ? 1 : b.kind === 1 ? -1 : 0;
    }`,
  ],
  unnamedTag: [
    'possible',
    "Object.keys(diff).sort((a, b) => (a[0] === b[0] ? a.localeCompare(b) : a[0] === '-' ? -1 : 1));",
  ],
  mixedConstants: [
    'possible',
    `import { HOME } from './regions.js';
    regions.sort((a, b) => (a.area === b.area ? 0 : a.area === 'Europe' ? -1 : b.area === HOME ? 1 : a.area < b.area ? -1 : 1));`,
  ],
  overlappingRanges: ['possible', 'spans.sort((a, b) => (a.end <= b.start ? -1 : b.end <= a.start ? 1 : 0));'],
  opposedDirections: [
    'possible',
    'export const around = (points, hub) => points.sort((a, b) => (a.x - hub.x) * (b.y - hub.y) - (a.y - hub.y) * (b.x - hub.x));',
  ],
  fieldsApart: [
    'possible',
    'rows.sort((a, b) => (a.group === b.group ? a.order - b.order : a.groupOrder - b.groupOrder));',
  ],
  sharedName: ['possible', 'points.sort((a, b) => (Math.abs(a.x - b.x) > 0.001 ? a.x - b.x : a.index - b.index));'],
  differentParents: ['possible', 'nodes.sort((a, b) => (a.parent.isOpen ? a.n - b.n : 0));'],
  withinTolerance: ['possible', 'rows.sort((a, b) => (Math.abs(a.x - b.x) < 1e-9 ? 0 : a.x - b.x));'],
  unseenCode: [
    'possible',
    "import { one, two } from './scratch.js'; keys.sort((a, b) => one.measure(a.id) - two.measure(b.id));",
  ],
  shortList: [
    'possible',
    `export const order = (entries, layers) => entries.sort((a, b) => {
      const [x, y] = [layers.find((layer) => layer.id === a.layer), layers.find((layer) => layer.id === b.layer)];
      return x && y ? a.n - b.n : 0;
    });`,
  ],
  foreignValue: ['possible', 'class Id { n: number = 1; equals(other: any) { return this.n === other.n; } }'],
  oneType: ['possible', "import { uniqWith } from 'lodash'; uniqWith(rows, (a, b) => a.n === b.n && a.isLive);"],
  mixedClasses: [
    'possible',
    `class Point { x = 0; equals(o: unknown) { return o instanceof Point && o.x === this.x; } }
    class Dot extends Point { hue = 0; equals(o: unknown) { return o instanceof Dot && super.equals(o) && o.hue === this.hue; } }`,
  ],
  equalToItself: [
    'possible',
    'class Row { id?: number; equals(o: Row) { return this.id !== undefined && this.id === o.id; } }',
  ],
  meantAsEquality: ['possible', 'export const isSameUser = (a, b) => a.mail === b.mail || a.phone === b.phone;'],
  meantAsOrder: [
    'possible',
    `enum Outcome { Neutral, Good, Bad }
    export function targetComparator(actual: number, expected: number): Outcome {
      return actual >= expected ? Outcome.Good : Outcome.Neutral;
    }`,
  ],
  tiesMatter: ['possible', 'rows.sort((a, b) => (a.n > b.n ? 1 : -1));'],
  keysApart: ['likely', `${LODASH} _.sortedIndexBy(_.sortBy(rows, 'age'), row, 'height');`],
  inThatPart: ['possible', `${LODASH} _.sortedIndexBy(_.sortBy(rows, 'age').filter(isTall), row, 'height');`],
  keysRepeat: ['likely', `${SORTED} new SortedSet<{ id: number; cost: number }>([], (a, b) => a.cost - b.cost);`],
  meantToKeepTies: ['possible', `${SORTED} new SortedSet<{ id: number; seq: number }>([], (a, b) => a.seq - b.seq);`],
  copiesDiffer: [
    'possible',
    `${SORTED} class Job {
      constructor(readonly id: number, readonly cost: number) {}
      equals(o: Job) { return this.id === o.id; }
      compareTo(o: Job) { return this.cost - o.cost || this.id - o.id; }
    }
    new SortedSet<Job>();`,
  ],
  stillStored: [
    'likely',
    `${SORTED} const jobs = new SortedSet([], (a, b) => a.cost - b.cost), all = [];
    export function add(job) { all.push(job); jobs.add(job); }
    export function hurry(at) { all[at].cost = 0; }`,
  ],
  everydayValues: ['likely', alike(SAME_CLASS).replace(' || !a || !b', '')],
  reachedByKind: ['possible', alike(SAME_CLASS)],
  unseenTests: ['possible', alike(`${SAME_CLASS} if (isDocument(a) && isDocument(b)) return a.id === b.id;`)],
  changesAlone: [
    'likely',
    "import { createElement as h, memo, useState } from 'react'; const Card = memo(({ title, price }) => title + price, (a, b) => a.title === b.title); export const Shop = () => { const [price] = useState(0); return h(Card, { price }); };",
  ],
  partOfValue: [
    'likely',
    `class Hue { constructor(h) { this.h = h; } eq(o) { return this.constructor === o.constructor && this.h === o.h; } }
    export class Glaze extends Hue { constructor(h, opacity) { super(h); this.opacity = opacity; } }`,
  ],
};

/** Code without a type annotation is linted as JavaScript. */
function surestFindingIn(code) {
  const filename = /: (number|string|unknown)|declare /.test(code) ? 'file.ts' : 'file.js';
  for (const level of LEVELS) {
    const finding = lint(code, { filename, level }).find(
      ({ ruleId }) => !/require-hash-code|no-misplaced-sort/.test(ruleId),
    );
    if (finding) return { level, message: finding.message };
  }
  return undefined;
}

describe('an assumption', () => {
  it('has a case here', () => {
    expect(['missingValue', ...Object.keys(NEEDED_BY)]).toEqual(Object.keys(ASSUMPTIONS));
  });

  it.each(Object.entries(NEEDED_BY))('%s lowers a finding, and its message says so', (name, [level, code]) => {
    const message = expect.stringMatching(`, if ${ASSUMPTIONS[name].condition.replace('{}', '.+')}\\.`);
    expect(surestFindingIn(code)).toEqual({ level, message });
  });

  it('leaves the level of the weakest', () => {
    const likely = { name: 'optionalChain', support: 'guarded', subject: '`meta`' };
    expect(gradeOf([])).toEqual({ level: 'certain', assuming: '' });
    expect(gradeOf([likely])).toEqual({ level: 'likely', assuming: ', if `meta` can be missing' });
    expect(gradeOf([likely, { name: 'tiesMatter', support: 'invented' }]).level).toBe('possible');
    expect(gradeOf([likely, { name: 'missingValue', support: 'refuted' }])).toBeUndefined();
  });
});

describe('the code before a sort', () => {
  const sorted = (list) =>
    `${list}.sort((a, b) => (a.name == null || b.name == null ? 0 : a.name.localeCompare(b.name)));`;

  it.each([
    'rows.filter((row) => row.name != null)',
    'rows.filter((row) => row.name).slice(1)',
    'rows.map((row) => ({ name: `${row}` }))',
    "[{ name: 'a' }, { name: 'b' }]",
  ])('refutes a missing value: %s', (list) => {
    expect(surestFindingIn(sorted(list))).toBeUndefined();
  });

  it.each(['rows', 'rows.map((row) => ({ name: row.name }))', "(isLive ? rows : [{ name: 'a' }])"])(
    'leaves it: %s',
    (list) => {
      expect(surestFindingIn(sorted(list)).level).toBe('certain');
    },
  );

  it('shows that a value behind `?.` is missing', () => {
    const code = 'load().map(() => ({ id: 1 })).sort((a, b) => a.meta?.order - b.meta?.order);';
    expect(surestFindingIn(code).level).toBe('certain');
  });
});
