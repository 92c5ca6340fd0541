// Writes the list of assumptions in docs/engine.md from the code. With --check, it fails if the list is stale.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import * as prettier from 'prettier';

const PAGE = 'docs/engine.md';
const LIST = /(?<=<!-- begin assumptions -->)[^]*(?=<!-- end assumptions -->)/;

const outfile = './node_modules/.cache/assumptions.cjs';
buildSync({ entryPoints: ['src/evidence/assumptions.ts'], bundle: true, platform: 'node', outfile });
const { ASSUMPTIONS } = createRequire(import.meta.url)(outfile);

const rows = Object.values(ASSUMPTIONS).map(({ condition, neededWhen, levels }) => {
  const grades = Object.entries(levels).map(([support, level]) => `${support}: ${level}`);
  const cells = [condition.replace('{}', 'a field'), neededWhen, grades.join(', ')];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
});
const table = ['| If | Needed when | Support and level |', '| --- | --- | --- |', ...rows].join('\n');

const page = fs.readFileSync(PAGE, 'utf8');
const written = await prettier.format(
  page.replace(LIST, () => `\n\n${table}\n\n`),
  { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE },
);
if (!process.argv.includes('--check')) fs.writeFileSync(PAGE, written);
else if (written !== page) {
  console.error(`The list of assumptions in ${PAGE} is stale. Run "npm run docs".`);
  process.exitCode = 1;
}
