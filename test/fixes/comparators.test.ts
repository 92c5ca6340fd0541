import { describe, expect, it } from 'vitest';
import { testRepairs } from '../support/repairs.js';
import { fix, lint } from '../support/rule-tests.js';

const ROWS = `interface Row { id: string; n: number; name: string; pinned: boolean; due?: number; big: bigint }
const rows: Row[] = [
  { id: 'p', n: 2, name: 'Elm', pinned: false, due: 9, big: 2n },
  { id: 'q', n: 1, name: 'oak', pinned: true, big: 1n },
  { id: 'r', n: 3, name: 'ash', pinned: true, due: 4, big: 3n },
  { id: 's', n: 2, name: 'Box', pinned: false, due: 6, big: 2n },
];
`;

/** The comparator must give this order, and opposite answers for every exchanged pair. */
function sorting(name, comparator, order, rest = {}) {
  const code = `${ROWS}const compareRows = ${comparator};
export function holds() {
  // The comparator is caught on its way into a sort, since a direct call would keep it from being fixed.
  let caught = (a: Row, b: Row): unknown => a === b;
  const watched: Row[] = [];
  Object.assign(watched, { ['sort']: (given: typeof caught) => (caught = given) });
  watched.sort(compareRows);
  const sign = (a: Row, b: Row) => Math.sign(Number(caught(a, b)));
  const isMirrored = rows.every((a) => rows.every((b) => sign(a, b) + sign(b, a) === 0));
  return isMirrored && rows.toSorted(compareRows).map((row) => row.id).join('') === '${order}';
}`;
  return { name, code, level: 'possible', types: 'with', ...rest };
}

function inline(name, comparator, order, rest = {}) {
  const code = `${ROWS}export const holds = () => {
  try { return rows.toSorted(${comparator}).map((row) => row.id).join('') === '${order}'; } catch { return false; }
};`;
  return { name, code, level: 'possible', ...rest };
}

const AB = '(a: Row, b: Row): number =>';

testRepairs('valid-comparator', [
  inline('a boolean', '(a, b) => a.n > b.n', 'qpsr', { contains: 'a.n - b.n' }),
  inline('a boolean on computed keys', '(a, b) => a.name.toLowerCase() < b.name.toLowerCase()', 'qpsr'),
  inline('a boolean with a tie-break', '(a, b) => a.n > b.n || (a.n === b.n && a.name > b.name)', 'qspr'),
  inline('true and false', '(a, b): boolean => { if (a.n > b.n) return true; return false; }', 'qpsr'),
  inline('a key', 'row => row.name', 'sprq'),
  inline('a number, which may be a sign', 'row => row.n', 'qpsr', { suggestion: 'ascending' }),
  inline('a key, descending', '(row) => row.n', 'rpsq', { suggestion: 'descending' }),
  inline('a computed key', '(row) => row.name.toLowerCase()', 'rspq', { suggestion: 0, contains: 'compareBy(' }),
  inline('a bigint', '(a, b) => a.big - b.big', 'qpsr'),
  inline('subtracted words', '(a, b) => a.name.toLowerCase() - b.name.toLowerCase()', 'rspq'),
  inline('subtracted text', '(a, b) => a.name - b.name', 'sprq'),
  inline('a forgotten return', '(a, b) => { a.n - b.n; }', 'qpsr'),
  inline('a line break', '(a, b) => {\n return // by size\n a.n - b.n;\n}', 'qpsr', { contains: '// by size' }),
  inline('async', 'async (a, b) => a.n - b.n', 'qpsr', { suggestion: 'async' }),
  sorting('half the range', `${AB} (a.n < b.n ? -1 : 0)`, 'qpsr'),
  sorting('a repeated test', `${AB} (a.n < b.n ? -1 : b.n > a.n ? 1 : 0)`, 'qpsr'),
  sorting('0 or -1', `${AB} (a.n > b.n ? 0 : -1)`, 'qpsr', { suggestion: 0 }),
  sorting(
    'two keys',
    `${AB} {\n if (a.n < b.n) return -1; // small\n if (a.name < b.name) return -1;\n return 0;\n}`,
    'qspr',
    {
      contains: 'return -1; // small\n',
    },
  ),
  sorting('a tie-break', `${AB} a.n - b.n || (a.name.trim() > b.name.trim() ? 1 : 0)`, 'qspr', { suggestion: 0 }),
  sorting(
    'one sign for both cases',
    `${AB} { if (a.pinned || b.pinned) { if (!b.pinned) return -1; if (!a.pinned) return -1; } return a.n - b.n; }`,
    'qrps',
    { suggestion: 0 },
  ),
  {
    name: 'a method whose argument is cast',
    code: `class Note {
        constructor(readonly pinned: boolean, readonly n: number) {}
        compareTo(value: object) { const other = value as Note; if (this.pinned) return -1; return this.n - other.n; }
      }
      export const holds = () => new Note(false, 1).compareTo(new Note(true, 2)) > 0;`,
    level: 'possible',
    suggestion: 0,
  },
  sorting('a special case', `${AB} { if (a.pinned) return -1; return a.n - b.n; }`, 'qrps'),
  sorting('a computed special case', `${AB} { if (a.name.includes('o')) return -1; return a.n - b.n; }`, 'qspr'),
  sorting('destructured', '({ pinned: x, n }: Row, { pinned: y, n: m }: Row) => (x ? -1 : n - m)', 'qrps'),
  ...[
    ['last', 'rspq'],
    ['first', 'qrsp'],
  ].flatMap(([suggestion, order]) => [
    sorting(
      `a guard, missing ${suggestion}`,
      `${AB} { if (!a.due || !b.due) return 0; return a.due - b.due; }`,
      order,
      { suggestion },
    ),
    sorting(`a condition, missing ${suggestion}`, `${AB} (a.due && b.due ? a.due - b.due : 0)`, order, { suggestion }),
    sorting(`NaN, missing ${suggestion}`, `${AB} a.due! - b.due! || 0`, order, { suggestion }),
  ]),
  ...['exactly', 'Round'].map((suggestion) => ({
    name: `a tolerance: ${suggestion}`,
    code: `export const holds = () => [16, 10, 4].sort((a, b) => (Math.abs(a - b) < 10 ? 0 : a - b)).join() === '4,10,16';`,
    level: 'possible',
    suggestion,
  })),
  {
    name: 'a predicate that has other callers',
    code: `export const isBefore = (a: number, b: number) => a < b;
      export const holds = () => [2, 1, 3].sort(isBefore).join() === '1,2,3' && isBefore(1, 2) === true;`,
    suggestion: 'before b',
  },
  {
    name: 'a list and its beginning',
    code: `function comparePaths(a: number[], b: number[]) {
        for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
        return 0;
      }
      export const holds = () => [[2, 2], [2], [2, 1]].sort(comparePaths).join(' ') === '2 2,1 2,2';`,
    level: 'possible',
    suggestion: 'shorter',
  },
  {
    name: 'a derived key that ties',
    code: `interface Slot { hour: number; cost: number }
      const slots: Slot[] = [{ hour: 9, cost: 4 }, { hour: 11, cost: 2 }, { hour: 9, cost: 1 }];
      const nearest = (noon: number) => slots.toSorted((a, b) => (a.hour === b.hour ? a.cost - b.cost : Math.abs(a.hour - noon) - Math.abs(b.hour - noon)));
      export const holds = () => nearest(10).map(({ cost }) => cost).join() === '1,4,2';`,
    level: 'possible',
    suggestion: 'When this key ties',
  },
  {
    name: 'text among numbers',
    code: `interface Shoe { size: number | string }
      function compareShoes(a: Shoe, b: Shoe) { if (a.size < b.size) return -1; if (a.size > b.size) return 1; return 0; }
      export const holds = () => [44, 'medium', 38].map((size) => ({ size })).sort(compareShoes)[0].size === 38;`,
    level: 'possible',
    suggestion: 'text last',
  },
]);

testRepairs('consistent-ties', [
  sorting('never zero', `${AB} (a.n >= b.n ? 1 : -1)`, 'qpsr', { suggestion: 0 }),
  sorting('never zero, with else', `${AB} { if (a.n < b.n) { return -1; } else { return 1; } }`, 'qpsr', {
    suggestion: 0,
  }),
  sorting('a last constant', `${AB} { if (a.n !== b.n) return a.n - b.n; return -1; }`, 'qpsr', { suggestion: 0 }),
  sorting('both preferred', `${AB} (a.pinned ? -1 : b.pinned ? 1 : a.n - b.n)`, 'qrps'),
  sorting(
    'guards in a loop',
    `${AB} {
      for (const letter of ['a', 'B']) {
        if (a.name.includes(letter)) return -1;
        if (b.name.includes(letter)) return 1;
      }
      return a.n - b.n;
    }`,
    'qrsp',
  ),
  sorting(
    'a guard that narrows',
    `${AB} { if (a.due === undefined) return 1; if (b.due === undefined) return -1; return a.due - b.due || a.n - b.n; }`,
    'rspq',
  ),
]);

describe('comparator repairs', () => {
  const options = { filename: 'file.js', level: 'possible' } as const;

  it.each([
    'list.sort((a, b) => (a.n > b.n ? 1 : -1));',
    'list.sort((a, b) => (a.n > b.n ? 0 : -1));',
    'list.sort((a, b) => (a.pinned ? -1 : b.pinned ? 1 : 0));',
  ])('leave to the author a change in the order of ties: %s', (code) => {
    expect(lint(code, options)[0].suggestions).toHaveLength(1);
    expect(fix(code, options)).toBe(code);
  });

  it.each([
    'list.sort((a, b) => (a.x > b.x || a.y > b.y ? 1 : -1));',
    'list.sort((a, b) => { if (a.n !== b.n) return 1; return a.s < b.s ? -1 : 0; });',
    'list.sort(async (a, b) => (await a.size()) - (await b.size()));',
    'list.sort((a, b) => a.n === b.n);',
  ])('are not offered where the function would stay broken: %s', (code) => {
    const [{ fix, suggestions }] = lint(code, options);
    expect([fix, suggestions]).toEqual([undefined, undefined]);
  });

  it('compute each key once, in the style of the file', () => {
    expect(fix('if (left) {\r\n\tlist.toSorted((a, b) => key(a) < key(b) ? -1 : 0)\r\n}', options)).toBe(
      'if (left) {\r\n\tlist.toSorted((a, b) => {\r\n\t\tconst left = key(a)\r\n\t\tconst right = key(b)\r\n' +
        '\t\treturn left < right ? -1 : left > right ? 1 : 0\r\n\t})\r\n}',
    );
  });
});
