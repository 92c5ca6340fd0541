// Files in which many places share one name, collection or function, so that work done for each can add up fast.
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Each makes a file that repeats its shape `count` times. */
export const SHAPES = {
  'value classes that share field names': (count) =>
    `import { Set } from 'immutable';\n${lines(
      count,
      (index) => `export class Point${index} {
  constructor(public x: number, public y: number) {}
  ${index % 2 === 0 ? 'moveTo(x: number) { this.x = x; }' : ''}
  equals(other: Point${index}) { return this.x === other.x && this.y === other.y; }
  ${index % 4 < 2 ? 'hashCode() { return (Math.imul(this.x, 31) + this.y) | 0; }' : ''}
}
export const points${index} = Set([new Point${index}(1, 2)]);`,
    )}`,
  'glued keys in one Set': (count) =>
    `const seen = new Set<string>();\n${lines(
      count,
      (index) => `export function visit${index}(row: number, column: number) {
  if (seen.has(\`\${row}\${column}\`)) return;
  seen.add(\`\${row}\${column}\`);
}`,
    )}`,
  'one comparator with many uses': (count) =>
    `interface Row { rank: number }
const byRank = (a: Row, b: Row) => (a.rank > b.rank ? 1 : 0);\n${lines(
      count,
      (index) => `export const sort${index} = (rows: Row[]) => rows.sort(byRank);`,
    )}`,
  'default sorts of one list': (count) =>
    `const sizes = [10, 9, 1];\n${lines(
      count,
      (index) => `export function smallest${index}(size: number) {
  sizes.push(size);
  sizes.sort();
  return sizes[0];
}`,
    )}`,
};
