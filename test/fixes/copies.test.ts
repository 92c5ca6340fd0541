import { testRepairs } from '../support/repairs.js';

const comparing = (body) => `
  function sameItems(a: string[], b: string[]) { ${body} }
  const left = ['y', 'x'];
  const right = ['x', 'y'];
  export const holds = () => sameItems(left, right) && left[0] === 'y' && right.length === 2;`;

testRepairs('no-mutating-comparison', [
  {
    name: 'a sort whose result is used',
    code: comparing('const x = a.sort(), y = b.sort(); return x[0] === y[0] && x[1] === y[1];'),
    suggestion: 0,
  },
  {
    name: 'a sort that later code relies on',
    code: comparing('a.sort(); b.sort(); return a[0] === b[0] && a[1] === b[1];'),
    suggestion: 0,
  },
  {
    name: 'a list that is used up',
    code: comparing(`
      for (const item of a) { const at = b.indexOf(item); if (at < 0) return false; b.splice(at, 1); }
      return b.length === 0;`),
    suggestion: 0,
  },
  {
    name: 'a date',
    code: `const isSameDay = (a: Date, b: Date) => a.setHours(0, 0, 0, 0) === +b;
      const noon = new Date(2024, 0, 1, 12);
      export const holds = () => isSameDay(noon, new Date(2024, 0, 1)) && noon.getHours() === 12;`,
    suggestion: 0,
  },
]);
