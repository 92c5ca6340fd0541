// One measurement, in a process of its own. It prints its result as JSON.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ESLint } from 'eslint';
import { HARD_IMPORTS, writeHardImport } from '../../imports/hard-imports.mjs';
import { HARD_INPUTS } from '../../laws/hard-inputs.mjs';
import { Scratch } from '../../support/scratch.mjs';
import { CACHE, PACKAGES, sourceFilesOf } from './packages.mjs';
import { SHAPES } from './shapes.mjs';

const require = createRequire(import.meta.url);
const requireFromRoot = createRequire(path.join(import.meta.dirname, '../../../package.json'));
const loadPlugin = () => requireFromRoot('./dist/plugin.cjs');

/** The rules of eslint-plugin-sonarjs that look for faults of the same kinds. Three of them need types. */
const PEER_RULES = [
  'no-alphabetical-sort',
  'no-identical-expressions',
  'no-identical-conditions',
  'no-floating-point-equality',
  'different-types-comparison',
  'strings-comparison',
];

const MAX_RUNS = 8;
const MAX_MILLISECONDS = 5000;

function createProgram(files) {
  const ts = requireFromRoot('typescript');
  const { JsxEmit, ModuleKind, ScriptTarget } = ts;
  return ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    jsx: JsxEmit.Preserve,
    module: ModuleKind.Preserve,
    target: ScriptTarget.ES2023,
  });
}

function createLinter(configs, program, cwd = CACHE) {
  const { parser } = requireFromRoot('typescript-eslint');
  const languageOptions = { parser, parserOptions: program ? { programs: [program] } : {} };
  const overrideConfig = [...configs, { files: ['**/*.{js,jsx,ts,tsx}'], languageOptions }];
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig, allowInlineConfig: false, stats: true });
}

/** ESLint's own timings, added up by plugin. */
function timesOf(results) {
  const times = { parse: 0, equality: 0, sonarjs: 0 };
  for (const { parse, rules = {} } of results.flatMap(({ stats }) => stats.times.passes)) {
    times.parse += parse.total;
    for (const [rule, { total }] of Object.entries(rules)) {
      const [plugin] = rule.split('/');
      if (plugin in times) times[plugin] += total;
    }
  }
  return times;
}

async function lintPackages(packages, configs, isTyped) {
  const lists = packages.map(sourceFilesOf);
  const lines = lists.flat().reduce((count, file) => count + fs.readFileSync(file, 'utf8').split('\n').length, 0);
  const start = performance.now();
  const results = [];
  for (const files of lists) {
    const linter = createLinter(configs, isTyped ? createProgram(files) : undefined);
    for (const file of files) results.push(...(await linter.lintFiles([file])).map(({ stats }) => ({ stats })));
  }
  return { ...timesOf(results), whole: performance.now() - start, lines };
}

function peerConfig() {
  return {
    plugins: { sonarjs: require('eslint-plugin-sonarjs') },
    rules: Object.fromEntries(PEER_RULES.map((rule) => [`sonarjs/${rule}`, 'error'])),
  };
}

async function lintCode(linter, code) {
  const results = await linter.lintText(code, { filePath: path.join(CACHE, 'file.ts') });
  if (results[0].fatalErrorCount > 0) throw new Error(results[0].messages[0].message);
  return results;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, each]) => [key, change(each, key)]));

/**
 * Lints under `strict` and counts the CPU time inside the rules, which other work on the machine hardly changes.
 * A rule finds its faults in `create`, and works out their repairs in its listeners.
 */
function createCpuTimer() {
  const { plugins, rules } = loadPlugin().configs.strict;
  let times;
  const timed = (run, phase) => (argument) => {
    const start = process.cpuUsage();
    const result = run(argument);
    const { user, system } = process.cpuUsage(start);
    times[phase] += (user + system) / 1000;
    return result;
  };
  const timedRules = mapValues(plugins.equality.rules, ({ meta, create }) => ({
    meta,
    create: (context) => mapValues(timed(create, 'finding')(context), (listener) => timed(listener, 'repairing')),
  }));
  const linter = createLinter([{ plugins: { equality: { rules: timedRules } }, rules }]);
  return async (code) => {
    times = { finding: 0, repairing: 0 };
    await lintCode(linter, code);
    return { finding: times.finding, whole: times.finding + times.repairing };
  };
}

/** The best times for a small and a large input, which take turns. The first runs warm up, and slow inputs get fewer. */
async function bestTimes(smallCode, largeCode) {
  const time = createCpuTimer();
  const runs = { small: [], large: [] };
  let spent = 0;
  while (runs.large.length < 2 || (runs.large.length < MAX_RUNS && spent < MAX_MILLISECONDS)) {
    runs.small.push(await time(smallCode));
    runs.large.push(await time(largeCode));
    spent += runs.large.at(-1).whole;
  }
  return mapValues(runs, (times) => mapValues(times[0], (_, phase) => Math.min(...times.map((each) => each[phase]))));
}

const [measurement, argument, onlyPackage] = process.argv.slice(2);
const CHOSEN = PACKAGES.filter(({ name }) => !onlyPackage || name === onlyPackage);
const TYPED = CHOSEN.filter(({ isTyped }) => isTyped);

const MEASUREMENTS = {
  untyped: (preset) => lintPackages(CHOSEN, [loadPlugin().configs[preset], peerConfig()], false),
  typed: (preset) =>
    lintPackages(
      TYPED,
      [
        ...requireFromRoot('typescript-eslint').configs.recommendedTypeChecked,
        loadPlugin().configs[preset],
        peerConfig(),
      ],
      true,
    ),
  typedAlone: (preset) => lintPackages(TYPED, [loadPlugin().configs[preset]], true),
  load() {
    const start = performance.now();
    loadPlugin();
    return performance.now() - start;
  },
  /** A few copies of a real file in one file, and ten times as many. */
  async growth() {
    const file = sourceFilesOf(PACKAGES.find(({ name }) => name === 'three')).find((each) =>
      each.endsWith('Vector3.js'),
    );
    const copy = `{\n${fs.readFileSync(file, 'utf8').replace(/^(import|export) .*$/gm, '')}\n}\n`;
    const few = copy.repeat(3);
    return { lines: few.split('\n').length, ...(await bestTimes(few, few.repeat(10))) };
  },
  shape: (name) => bestTimes(SHAPES[name](100), SHAPES[name](400)),
  async hard() {
    const linter = createLinter([loadPlugin().configs.strict]);
    const bundle = fs.readFileSync(requireFromRoot.resolve('lodash/lodash.min.js'), 'utf8');
    const inputs = {
      ...HARD_INPUTS,
      'a minified bundle as a comparator': `rows.sort(function (a, b) { ${bundle}\nreturn a - b; });`,
    };
    const times = {};
    for (const [name, code] of Object.entries(inputs)) times[name] = timesOf(await lintCode(linter, code)).equality;
    return times;
  },
  async hardImports() {
    const times = {};
    for (const [name, hardImport] of Object.entries(HARD_IMPORTS)) {
      const project = new Scratch();
      try {
        writeHardImport(project, hardImport);
        const linter = createLinter([loadPlugin().configs.strict], undefined, project.folder);
        times[name] = timesOf(await linter.lintFiles(['main.ts'])).equality;
      } finally {
        project.remove();
      }
    }
    return times;
  },
};

fs.mkdirSync(CACHE, { recursive: true });
console.log(JSON.stringify(await MEASUREMENTS[measurement](argument)));
