// The command behind `npm start`: ESLint with one of the presets, on a folder that needs no config of its own.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { lintFiles } from './lint-files.js';
import { formatFinding, formatSummary } from './report.js';
import { sourceFilesIn } from './source-files.js';

const USAGE = `Usage: npm start -- [--suspicious | --strict] [--no-types] [FOLDER or FILE ...]

Lints JavaScript and TypeScript. With no folder, it lints docs/example.
  --suspicious  also report code that is probably wrong
  --strict      also report hazards (the preset "strict" in place of "recommended")
  --no-types    do not run the TypeScript checker: quicker, and finds less`;

const OPTIONS = {
  suspicious: { type: 'boolean' },
  strict: { type: 'boolean' },
  'no-types': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const EXAMPLE = path.join(import.meta.dirname, '../docs/example');

// npm runs a script in the package's folder, and keeps the user's in this variable.
const userFolder = process.env.INIT_CWD ?? process.cwd();

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  const { tokens } = parseArgs({ options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) refuse(`There is no option ${token.rawName}.`);
    if (token.value !== undefined) refuse(`The option ${token.rawName} takes no value.`);
  }
  return parseArgs({ options: OPTIONS, allowPositionals: true });
}

function shown(file: string): string {
  const relative = path.relative(userFolder, file);
  return relative.startsWith('..') ? file : relative || '.';
}

function skip(file: string, reason: string): void {
  console.error(`Skipped ${shown(file)}: ${reason}`);
}

function filesOf(target: string): string[] {
  if (!fs.existsSync(target)) refuse(`There is no folder or file ${target}.`);
  const files = sourceFilesIn(target, skip);
  if (files.length > 0) return files;
  return refuse(
    `Found no JavaScript or TypeScript in ${target}. Declarations, minified files, hidden folders, node_modules, ` +
      'dist, coverage and what .gitignore lists are left out; to lint such a folder, name it.',
  );
}

function main(): void {
  const { values, positionals } = readArguments();
  if (values.help) return console.log(USAGE);
  const targets = positionals.length > 0 ? positionals.map((target) => path.resolve(userFolder, target)) : [EXAMPLE];
  const files = [...new Set(targets.flatMap(filesOf))];
  const preset = values.strict ? 'strict' : values.suspicious ? 'suspicious' : 'recommended';
  const totals = { findings: 0, files: 0, typed: 0, skipped: 0 };
  for (const result of lintFiles(files, preset, !values['no-types'])) {
    if ('failure' in result) {
      skip(result.file, result.failure);
      totals.skipped++;
      continue;
    }
    for (const message of result.messages) console.log(formatFinding(shown(result.file), result.lines, message));
    totals.findings += result.messages.length;
    totals.files++;
    if (result.isTyped) totals.typed++;
  }
  console.log(formatSummary(totals, preset));
}

main();
