// Lints pinned published packages, and compares the findings with the committed list. See test/corpus/README.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { lintPackages } from './lint.mjs';
import { compare, formatList, parseList } from './list.mjs';
import { PACKAGES } from './packages.mjs';
import { report } from './report.mjs';

const EXIT = { same: 0, different: 1, failed: 2 };

const OPTIONS = {
  only: { type: 'string' },
  typed: { type: 'boolean', default: false },
  update: { type: 'boolean', default: false },
};

const listFile = (typed) => path.join(import.meta.dirname, typed ? 'typed-findings.tsv' : 'findings.tsv');

function readList(typed) {
  try {
    return parseList(fs.readFileSync(listFile(typed), 'utf8'));
  } catch (cause) {
    throw new Error(`${listFile(typed)}: ${cause.message}`, { cause });
  }
}

function chosenPackages({ only, typed }) {
  const available = PACKAGES.filter(({ isTyped }) => isTyped || !typed);
  if (only === undefined) return available;
  const chosen = available.filter(({ name }) => name === only);
  if (chosen.length > 0) return chosen;
  const names = available.map(({ name }) => name).join(', ');
  throw new Error(`${typed ? 'With --typed, ' : ''}--only must be one of ${names}. It is "${only}".`);
}

async function main() {
  const { only, typed, update } = parseArgs({ options: OPTIONS }).values;
  const packages = chosenPackages({ only, typed });
  const listed = readList(typed);
  const otherList = readList(!typed);
  const isChosen = (row) => only === undefined || row.package === only;

  const comparison = compare(listed.filter(isChosen), await lintPackages(packages, typed), otherList);
  console.log(report(comparison));

  if (update) {
    fs.writeFileSync(listFile(typed), formatList([...listed.filter((row) => !isChosen(row)), ...comparison.rows]));
    console.log(`Wrote ${path.relative(process.cwd(), listFile(typed))}.`);
    return EXIT.same;
  }
  const { added, lost, moved } = comparison;
  return added.length + lost.length + moved.length > 0 ? EXIT.different : EXIT.same;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(`corpus: ${error.message}`);
  process.exitCode = EXIT.failed;
}
