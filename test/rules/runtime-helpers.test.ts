import { expect, it } from 'vitest';
import { holds, typeErrors } from '../support/repairs.js';
import { applySuggestion, lint, testRule } from '../support/rule-tests.js';

const TASKS = `interface Task { status: 'todo' | 'done' | 'blocked' }
const RANK: Record<string, number> = { done: 2, todo: 1 };\n`;
const sorting = (body, list = 'tasks') =>
  `${TASKS}export const f = (tasks: Task[]) => ${list}.toSorted((a, b) => ${body});`;

testRule('valid-comparator', [
  { code: sorting('«RANK[a.status] - RANK[b.status]»'), message: '`RANK` has no rank for "blocked"' },
  sorting('«RANK.get(a.status)! - RANK.get(b.status)!»').replace(
    /const RANK.*/,
    "const RANK = new Map([['done', 2], ['todo', 1]]);",
  ),
  sorting('(RANK[a.status] ?? 9) - (RANK[b.status] ?? 9)'),
  {
    code: sorting('RANK[a.status] - RANK[b.status]', "tasks.filter((task) => task.status !== 'blocked')"),
    level: 'certain',
  },
  { code: `${sorting('RANK[a.status] - RANK[b.status]')} RANK.blocked = 3;`, level: 'certain' },
  sorting('RANK[a.status] - RANK[b.status]').replace('todo: 1', 'todo: 1, blocked: 3'),
  "import { SortedSet } from 'equality-comparers'; new SortedSet([{ n: 1 }], «(a, b) =>» (a.n < b.n ? -1 : 0));",
  "import { PriorityMap } from 'equality-comparers'; new PriorityMap([], { «compare»: (a: { n: number }, b: { n: number }) => (a.n < b.n ? -1 : 0) });",
  {
    code: "import { binarySearch } from 'equality-comparers'; export const f = (rows, id) => binarySearch(rows, id, (row, wanted) => row.id - wanted);",
    givesUp: true,
  },
]);

testRule('consistent-order', [
  `import { SortedMap } from 'equality-comparers';
const seats = new SortedMap([], «(a, b) =>» (a.n < b.n ? -1 : 1));
export const has = (seat) => seats.has(seat);`,
]);

const CELL = `import { PriorityMap, by } from 'equality-comparers';
class Cell { constructor(readonly x: number) {} equals(other: Cell) { return this.x === other.x; } }\n`;

it.each([
  ['', 1],
  ['[], { compare: (a: number, b: number) => b - a }', 1],
  ['[], { comparer: by((cell: Cell) => cell.x) }', 0],
])('takes the keys of new PriorityMap(%s) to be hashed unless it has a comparer', (given, count) => {
  const code = `${CELL}new PriorityMap(${given}).set(new Cell(1), 1);`;
  expect(lint(code, { rule: 'require-hash-code' })).toHaveLength(count);
});

it.each([
  [
    'valid-comparator',
    `${sorting('RANK[a.status] - RANK[b.status]')}
export const holds = () => f([{ status: 'done' }, { status: 'blocked' }, { status: 'todo' }]).map((task) => task.status).join() === 'todo,done,blocked';`,
  ],
  [
    'no-ambiguous-key',
    `import memoize from 'lodash/memoize.js';
const fee = memoize((pitch: string, nights: number) => pitch.length * nights);
export const holds = () => fee('tent', 1) === 4 && fee('tent', 2) === 8;`,
  ],
])('repairs a finding of %s with a helper of the runtime', async (rule, code) => {
  const repaired = applySuggestion(code, lint(code, { rule })[0].suggestions[0]);
  expect([await holds(code), await holds(repaired), typeErrors(repaired)]).toEqual([false, true, []]);
});

it('does not turn the first value of a state into a ValueSet, if a native Set replaces it', () => {
  const code = `import { useState } from 'react';
export function useCells(row: number) {
  const initial = new Set<[number, number]>();
  if (!initial.has([row, 0])) initial.add([row, 0]);
  const [cells, setCells] = useState(initial);
  return [cells.size, () => setCells(new Set())];
}`;
  expect(lint(code, { rule: 'no-reference-key' }).map(({ fix, suggestions }) => fix ?? suggestions)).toEqual([
    undefined,
  ]);
});
