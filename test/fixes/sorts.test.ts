import { testRepairs } from '../support/repairs.js';

testRepairs('no-default-sort', [
  { name: 'numbers', code: "export const holds = () => [10, 9, 1].sort().join(' ').startsWith('1 9');" },
  { name: 'bigints', code: 'export const holds = () => [10n, 9n].sort()[0] === 9n;' },
  {
    name: 'dates',
    code: 'export const holds = () => [new Date(2024, 0, 5), new Date(2024, 0, 1)].sort()[0].getDate() === 1;',
  },
  {
    name: 'a class with compareTo',
    code: `class Size { constructor(readonly n: number) {} compareTo(other: Size) { return this.n - other.n; } }
      export const holds = () => [new Size(2), new Size(1)].toSorted()[0].n === 1;`,
  },
  ...['name', 'done'].map((field) => ({
    name: `records by ${field}`,
    code: `const tasks: { name: string; done: boolean }[] = [{ name: 'b', done: true }, { name: 'a', done: false }];
      export const holds = () => tasks.sort()[0].name === 'a';`,
    suggestion: `a.${field}`,
  })),
  {
    name: 'rows of numbers',
    code: 'const rows: number[][] = [[1, 10], [1, 9]]; export const holds = () => rows.sort()[0][1] === 9;',
    suggestion: '`compare`',
  },
]);

// Each of the six orders of three items must come up about 1,000 times. The draws are seeded.
const fairness = (mix) => `
  ${mix}
  export function holds() {
    const { random } = Math;
    let state = 7;
    Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const counts = new Map<string, number>();
    try {
      for (let round = 0; round < 6000; round++) {
        const order = mixed(['a', 'b', 'c']).join();
        counts.set(order, (counts.get(order) ?? 0) + 1);
      }
    } finally {
      Math.random = random;
    }
    return counts.size === 6 && [...counts.values()].every((count) => Math.abs(count - 1000) < 150);
  }`;

testRepairs('no-random-comparator', [
  {
    name: 'a copy',
    code: fairness('const mixed = (list: readonly string[]) => [...list].sort(() => Math.random() - 0.5);'),
  },
  {
    name: 'in place',
    code: fairness('function mixed(list: string[]) { list.sort(() => Math.random() - 0.5); return list; }'),
  },
  {
    name: 'a random tie-break',
    code: fairness(
      'const mixed = (list: string[]) => list.sort((a, b) => a.length - b.length || Math.random() - 0.5);',
    ),
    suggestion: 'shuffle',
  },
]);

testRepairs('valid-compare-result', [
  {
    name: 'a test against 1',
    suggestion: 0,
    code: 'const compare = (a: number, b: number) => a - b; export const holds = () => compare(9, 4) === 1;',
  },
  {
    name: 'a switch',
    suggestion: 0,
    code: `const compare = (a: number, b: number) => a - b;
      export function holds() { switch (compare(4, 9)) { case -1: return true; default: return false; } }`,
  },
]);
