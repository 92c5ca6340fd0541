// What the rules cost: beside parsing, in a typed run, at load, as files grow, on hard input, and in the command.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareWithEslint } from './command.mjs';
import { PACKAGES } from './packages.mjs';
import { SHAPES } from './shapes.mjs';

const PRESETS = ['recommended', 'suspicious', 'strict'];
/** How many times as long four times the input may take. */
const MAX_GROWTH = 5;
/** The command's share of ESLint's wall time, and its memory. */
const COMMAND_TARGETS = { untyped: '12.5% and 500 MB', typed: '25%' };

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    preset: { type: 'string', default: 'recommended' },
    package: { type: 'string' },
  },
});

function measure(name, { argument = values.preset, heapMegabytes = 8192, seconds = 1800 } = {}) {
  const command = [
    `--max-old-space-size=${heapMegabytes}`,
    path.join(import.meta.dirname, 'measure.mjs'),
    name,
    argument,
    values.package ?? '',
  ];
  const env = { ...process.env, EQUALITY_DEBUG: '1' };
  return JSON.parse(
    execFileSync(process.execPath, command, { env, timeout: seconds * 1000, stdio: ['ignore', 'pipe', 'inherit'] }),
  );
}

const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;
const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;

function growthOfShape(name) {
  const { small, large } = measure('shape', { argument: name });
  const growth = (phase) =>
    `${(large[phase] / small[phase]).toFixed(1)} times as long (${small[phase].toFixed(0)} to ${large[phase].toFixed(0)} ms)`;
  return `${name}, from 100 to 400: ${growth('whole')}, target ${MAX_GROWTH}. Without repairs ${growth('finding')}.`;
}

function slowestFirst(measurement) {
  return Object.entries(measure(measurement, { heapMegabytes: 512, seconds: 60 }))
    .sort((a, b) => b[1] - a[1])
    .map(([name, time]) => `${name} ${time.toFixed(0)} ms`);
}

function costOf({ milliseconds, megabytes, files, findings }) {
  const memory = megabytes > 0 ? ` and ${megabytes.toFixed(0)} MB` : '';
  return `${seconds(milliseconds)}${memory} (${findings} findings in ${files} files)`;
}

async function commandBesideEslint(packages, isTyped) {
  const { lines, eslint, command } = await compareWithEslint(packages, values.preset, isTyped);
  const share = percent(command.milliseconds, eslint.milliseconds);
  return `${isTyped ? 'With' : 'Without'} types, ${lines} lines. ESLint ${costOf(eslint)}; the command ${costOf(command)}: ${share}, target ${COMMAND_TARGETS[isTyped ? 'typed' : 'untyped']}.`;
}

const REPORTS = {
  untyped() {
    const { lines, parse, equality, sonarjs } = measure('untyped');
    return `${lines} lines. Parsing ${seconds(parse)}; our rules ${seconds(equality)} (${percent(equality, parse)} of parsing); sonarjs's ${seconds(sonarjs)} (${percent(sonarjs, parse)}).`;
  },
  typed() {
    const { lines, whole, equality, sonarjs } = measure('typed');
    const rest = whole - equality - sonarjs;
    return `${lines} lines. typescript-eslint's recommended-type-checked ${seconds(rest)}; our rules add ${seconds(equality)} (${percent(equality, rest)}); sonarjs's ${seconds(sonarjs)} (${percent(sonarjs, rest)}).`;
  },
  'typed-alone'() {
    const { whole, equality } = measure('typedAlone');
    return `With no other rules, ours pay for all type checking: the run takes ${seconds(whole - equality)}, and they add ${seconds(equality)} (${percent(equality, whole - equality)}).`;
  },
  load() {
    const times = Array.from({ length: 7 }, () => measure('load')).sort((a, b) => a - b);
    return `${times[3].toFixed(0)} ms after ESLint's own modules, the median of 7.`;
  },
  growth() {
    const { lines, small, large } = measure('growth');
    const copies = `${lines} lines take ${small.whole.toFixed(1)} ms; ten times as many take ${(large.whole / small.whole).toFixed(1)} times as long.`;
    return [copies, ...Object.keys(SHAPES).map(growthOfShape)].join('\n  ');
  },
  hard() {
    const inputs = slowestFirst('hard');
    const imports = slowestFirst('hardImports');
    return `${inputs.length} inputs in a 512 MB heap. The slowest: ${inputs.slice(0, 4).join('; ')}.\n  Imports, in the same heap: ${imports.join('; ')}.`;
  },
  async command() {
    const chosen = PACKAGES.filter(({ name }) => !values.package || name === values.package);
    const typed = chosen.filter(({ isTyped }) => isTyped);
    const reports = [await commandBesideEslint(chosen, false)];
    if (typed.length > 0) reports.push(await commandBesideEslint(typed, true));
    return reports.join('\n  ');
  },
};

if (values.only && !Object.hasOwn(REPORTS, values.only))
  throw new Error(`--only must be one of ${Object.keys(REPORTS).join(', ')}.`);
if (!PRESETS.includes(values.preset)) throw new Error(`--preset must be one of ${PRESETS.join(', ')}.`);
const takesUntyped = ['untyped', 'command'].includes(values.only);
const names = PACKAGES.filter(({ isTyped }) => isTyped || takesUntyped).map(({ name }) => name);
if (values.package && !names.includes(values.package)) throw new Error(`--package must be one of ${names.join(', ')}.`);

console.log(`Node ${process.version}, ${os.cpus().length} × ${os.cpus()[0].model}, preset ${values.preset}`);
for (const [name, report] of Object.entries(REPORTS)) {
  if (!values.only || values.only === name) console.log(`${name}: ${await report()}`);
}
