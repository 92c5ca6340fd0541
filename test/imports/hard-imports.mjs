// Projects whose imports could make a linter loop, or read without end. Each lints `main.ts`.
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const BARREL_SIZE = 5000;
const LAST = BARREL_SIZE - 1;

const numbers = (name) => `export const ${name} = (): number[] => [10, 9];`;

/**
 * The lines that end in `// reported` have a finding, and no others. Two come last in every project: a fault that
 * needs no import, and one that needs a plain import after the hard ones.
 */
const main = (code) => ({
  'main.ts': `import { plain } from './plain.js';
${code}
[10, 9].sort(); // reported
plain().sort(); // reported`,
  'plain.ts': numbers('plain'),
});

const barrel = (folder, exportLine) => ({
  [`${folder}/index.ts`]: lines(BARREL_SIZE, exportLine),
  ...Object.fromEntries(
    Array.from({ length: BARREL_SIZE }, (_, index) => [`${folder}/m${index}.ts`, numbers(`list${index}`)]),
  ),
});

/** `files` is a function, since some are large. `links` are symbolic, each with its target. */
export const HARD_IMPORTS = {
  'a cycle of values': {
    files: () => ({
      ...main(`import { first, ping, rank, sizes } from './a.js';
first.sort();
ping().sort();
export const order = (rows) => rows.sort((a, b) => rank(a) - rank(b));
sizes().sort(); // reported`),
      'a.ts': `import { second, pong, place, counts } from './b.js';
export const first = second, ping = () => pong(), rank = (row) => place(row), sizes = () => counts();`,
      'b.ts': `import { first, ping, rank } from './a.js';
export const second = first, pong = () => ping(), place = (row) => rank(row);
${numbers('counts')}`,
    }),
  },
  'a cycle of types': {
    files: () => ({
      ...main(`import type { Loop, Nest, Owner } from './a.js';
export const loop = (loops: Loop[], nest: Nest<number>) => [loops.sort(), nest.sort()];
export const ages = (owner: Owner) => owner.pet.owner.pet.ages.sort(); // reported`),
      'a.ts': `import type { Back, Deeper, Pet } from './b.js';
export type Loop = Back;
export type Nest<T> = Deeper<[T, T]>;
export interface Owner extends Pet { pet: Pet }`,
      'b.ts': `import type { Loop, Nest, Owner } from './a.js';
export type Back = Loop;
export type Deeper<T> = Nest<T> | Nest<T[]>;
export interface Pet extends Owner { owner: Owner; ages: number[] }`,
    }),
  },
  'a cycle of `export *`': {
    files: () => ({
      ...main(`import { absent, sizes, self } from './a.js';
absent().sort();
self.self.self.absent().sort();
sizes().sort(); // reported`),
      'a.ts': "export * from './a.js'; export * from './b.js'; export * as self from './a.js';",
      'b.ts': "export * from './a.js'; export * from './main.js'; export * from './c.js';",
      'c.ts': `export * from './b.js'; ${numbers('sizes')}`,
    }),
  },
  'classes that extend each other': {
    files: () => ({
      ...main(`import { Hen } from './a.js';
export class Chick extends Hen { equals(other) { return super.equals(other); } hashCode() { return super.hashCode(); } }
new Chick().absent().sort();
new Hen().sizes().sort(); // reported`),
      'a.ts': `import { Egg } from './b.js';
export class Hen extends Egg { equals(other) { return super.equals(other); } sizes(): number[] { return [10, 9]; } }`,
      'b.ts': `import { Hen } from './a.js';
export class Egg extends Hen { equals(other) { return super.equals(other); } hashCode() { return super.hashCode(); } }`,
    }),
  },
  'a barrel of 5,000 `export *`': {
    files: () => ({
      ...main(`import { absent, list0, list350, list${LAST} } from './all/index.js';
absent().sort();
list${LAST}().sort();
['a', 'b'].sort(list${LAST});
list0().sort(); // reported
list350().sort(); // reported`),
      ...barrel('all', (index) => `export * from './m${index}.js';`),
    }),
  },
  'a barrel of 5,000 names': {
    files: () => ({
      ...main(`import { absent, list0, list${LAST} } from './all/index.js';
absent().sort();
list0().sort(); // reported
list${LAST}().sort(); // reported`),
      ...barrel('all', (index) => `export { list${index} } from './m${index}.js';`),
    }),
  },
  'a module of 10 MB': {
    files: () => ({
      ...main(`import { list0 } from './huge.js';\nlist0().sort();`),
      'huge.ts': lines(200_000, (index) => numbers(`list${index}`)),
    }),
  },
  'a loop of links': {
    files: () => ({
      ...main(`import { knot } from './knot.js';
import { tied } from './one/tied.js';
import { sizes } from './lib/again/again/again/sizes.js';
import { absent } from './lib/index.js';
[knot().sort(), tied().sort(), absent().sort()];
sizes().sort(); // reported`),
      'lib/sizes.ts': numbers('sizes'),
      'lib/index.ts': "export * from './again/index.js';",
    }),
    links: { 'knot.ts': 'knot.ts', one: 'other', other: 'one', 'lib/again': '.', 'lib/up': '..' },
  },
};

export function writeHardImport(project, { files, links = {} }) {
  project.write(files());
  for (const [name, target] of Object.entries(links)) project.symlink(name, target);
}
