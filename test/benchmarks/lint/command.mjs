// The command beside ESLint's own, each run as a user runs it, with the same rules on the same files.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { sourceFilesOf, unpack } from './packages.mjs';
import { timeProcess } from './timed-process.mjs';

const ROOT = path.join(import.meta.dirname, '../../..');
/** The command's time is the median of these. ESLint takes minutes, and runs once. */
const COMMAND_RUNS = 3;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowJs: true,
    jsx: 'preserve',
    module: 'preserve',
    target: 'es2023',
  },
};

function eslintConfig(preset, isTyped) {
  return `import plugin from '${pathToFileURL(path.join(ROOT, 'dist/plugin.js'))}';
import tseslint from '${import.meta.resolve('typescript-eslint')}';

export default [
  plugin.configs.${preset},
  {
    files: ['**/*.{js,jsx,ts,tsx}'],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: ${isTyped} } },
    linterOptions: { reportUnusedDisableDirectives: 'off' },
  },
];
`;
}

/** Copies a package's source, so that it is all there is to lint, and counts its lines. */
function copyProject(published, target, isTyped) {
  const root = unpack(published);
  let lines = 0;
  for (const file of sourceFilesOf(published)) {
    fs.cpSync(file, path.join(target, path.relative(root, file)));
    lines += fs.readFileSync(file, 'utf8').split('\n').length;
  }
  fs.cpSync(path.join(root, 'package.json'), path.join(target, 'package.json'));
  if (isTyped) fs.writeFileSync(path.join(target, 'tsconfig.json'), JSON.stringify(TSCONFIG));
  return lines;
}

async function runEslint(folder, names, preset, isTyped) {
  fs.writeFileSync(path.join(folder, 'eslint.config.mjs'), eslintConfig(preset, isTyped));
  const eslint = ['--max-old-space-size=8192', path.join(ROOT, 'node_modules/eslint/bin/eslint.js')];
  const { stdout, ...cost } = await timeProcess([...eslint, '--format', 'json', ...names], folder);
  const results = JSON.parse(stdout);
  const findings = results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId?.startsWith('equality/'));
  return { ...cost, files: results.filter((each) => each.fatalErrorCount === 0).length, findings: findings.length };
}

async function runCommand(folder, names, preset, isTyped) {
  const options = ['--format', 'json', '--preset', preset, ...(isTyped ? [] : ['--no-types'])];
  const runs = [];
  while (runs.length < COMMAND_RUNS) {
    runs.push(await timeProcess([path.join(ROOT, 'dist/command.js'), ...options, ...names], folder));
  }
  const { stdout, milliseconds } = runs.toSorted((a, b) => a.milliseconds - b.milliseconds)[COMMAND_RUNS >> 1];
  const { findings, fileCount, typedFileCount } = JSON.parse(stdout);
  if (isTyped && typedFileCount < fileCount) throw new Error(`Only ${typedFileCount} of ${fileCount} files had types.`);
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return { milliseconds, megabytes, files: fileCount, findings: findings.length };
}

/** With types, ESLint has TypeScript 6 through typescript-eslint, and the command has TypeScript 7. */
export async function compareWithEslint(packages, preset, isTyped) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'equality-bench-')));
  try {
    const names = packages.map(({ name }) => name);
    const lines = packages.reduce((sum, each) => sum + copyProject(each, path.join(folder, each.name), isTyped), 0);
    const eslint = await runEslint(folder, names, preset, isTyped);
    // Only now, or the rules would ask it from within ESLint too.
    if (isTyped) {
      fs.mkdirSync(path.join(folder, 'node_modules'));
      fs.symlinkSync(
        path.join(ROOT, 'node_modules/typescript7'),
        path.join(folder, 'node_modules/typescript'),
        'junction',
      );
    }
    return { lines, eslint, command: await runCommand(folder, names, preset, isTyped) };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
