import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { replaceFile } from '../../src/hosts/command/replace-file.js';
import { lintFile } from '../../src/hosts/command/lint-file.js';
import { readConfig } from '../../src/driver/config.js';
import { ROOT, run } from '../support/scratch.mjs';
import { temporaryProject } from '../support/temporary-project.js';

const SORT = '[10, 9].sort();\n';
const IMPORTED = {
  'app/a.ts': "import { ids } from './ids.js';\nids.sort();\n",
  'app/ids.ts': 'export declare const ids: ReturnType<() => number[]>;',
};

const FIXABLE = 'export const sizes = [10, 9].sort();\n';
const FIXED = 'export const sizes = [10, 9].sort((a, b) => a - b);\n';
const shuffle = (name: string) => `export const ${name} = ['a', 'b'].sort(() => Math.random() - 0.5);\n`;
const HAZARD = 'export const has = (links: URL[], link: URL) => links.includes(link);';
/** Enough to start two workers. */
const BULK = Object.fromEntries(
  Array.from({ length: 8 }, (_, index) => [`bulk/${index}.js`, `${SORT}/* ${'x'.repeat(300_000)} */`]),
);

function withPlaces(result) {
  const places = result.stdout.match(/^\S+:\d+(?=:\d+ {2}equality\/)/gm) ?? [];
  return { ...result, places: places.map((place) => place.replaceAll(path.sep, '/')) };
}

async function commandIn(folder: string, ...args: string[]) {
  return withPlaces(await run(folder, process.execPath, [path.join(ROOT, 'dist/command.js'), ...args]));
}

const command = (files, ...args: string[]) => commandIn(temporaryProject(files).folder, ...args);

/** Runs `npm start` from a folder of the user's, with these files in it. */
async function start(files, ...args) {
  const npm = ['start', '--silent', '--ignore-scripts', '--prefix', ROOT, '--', ...args];
  return withPlaces(await run(temporaryProject(files).folder, 'npm', npm));
}

const withEntry = (entry) => ({ compilerOptions: { plugins: [{ name: 'eslint-plugin-equality', ...entry }] } });

describe('the command', () => {
  it('lints the current folder, and exits with 1 on findings and 0 when clean', async () => {
    const { folder } = temporaryProject({ 'a.js': SORT, 'b.js': FIXED });
    expect(await commandIn(folder)).toMatchObject({ status: 1, places: ['a.js:1'], stderr: '' });
    expect(await commandIn(folder, 'b.js')).toMatchObject({ status: 0, places: [] });
  });

  it('shows its help and its version', async () => {
    expect(await command({}, '-h')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: eslint-/) });
    expect(await command({}, '--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  });

  it.each([
    [['--strict'], 'There is no option --strict. Write --preset strict.'],
    [['--preset', 'loose'], 'There is no preset "loose". The presets are recommended, suspicious, strict.'],
    [['--format=xml'], 'There is no format "xml".'],
    [['--preset', '--fix'], 'The option --preset needs a value.'],
    [['--fix=yes'], 'The option --fix takes no value.'],
    [['--fix', '--diff'], 'Give --fix or --diff, not both.'],
    [['--diff', '--format', 'json'], '--diff prints a diff'],
    [['lsp'], 'The language server needs --stdio.'],
    [['--fix', 'a.js', 'missing\u001b[2J'], 'There is no folder or file'],
    [['--fix', '.'], 'tsconfig.json is wrong. "preset" must be'],
  ])('refuses %j, and changes nothing', async (args, message) => {
    const project = temporaryProject({
      'a.js': FIXABLE,
      'z/b.js': '',
      'z/tsconfig.json': withEntry({ preset: 'all' }),
    });
    const { status, stdout, stderr } = await commandIn(project.folder, ...args);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain('\u001b');
    expect([status, stdout, project.read('a.js')]).toEqual([2, '', FIXABLE]);
  });

  it("follows each project's entry in tsconfig.json, but for a preset that is given", async () => {
    const { folder } = temporaryProject({
      'one/a.ts': `${HAZARD}\n${SORT}`,
      'one/tsconfig.json': withEntry({ preset: 'strict', rules: { 'equality/no-default-sort': 'off' } }),
      'two/a.ts': `${HAZARD}\n${SORT}`,
    });
    expect((await commandIn(folder)).places).toEqual(['one/a.ts:1', 'two/a.ts:2']);
    expect((await commandIn(folder, '--preset', 'recommended')).places).toEqual(['two/a.ts:2']);
  });

  it("honours .gitignore up to the repository's root, unless an ignored folder is named", async () => {
    const project = temporaryProject({
      '.gitignore': 'a.js\n',
      'repo/.git/HEAD': '',
      'repo/.gitignore': '/app/src/made/\n*.gen.js\n',
      'repo/app/.gitignore': '!kept.gen.js\n',
      ...Object.fromEntries(
        ['a.js', 'b.gen.js', 'kept.gen.js', 'made/c.js'].map((name) => [`repo/app/src/${name}`, SORT]),
      ),
    });
    const folder = project.path('repo/app/src');
    expect((await commandIn(folder)).places).toEqual(['a.js:1', 'kept.gen.js:1']);
    expect((await commandIn(folder, 'made')).places).toEqual(['made/c.js:1']);
  });

  it('names a wrong comment', async () => {
    const { status, stderr } = await command({ 'a.js': '/* eslint equality/nothing: 2 */' });
    expect(stderr).toMatch(/^a\.js: An "eslint" comment is wrong\. "equality\/nothing" is not a rule/);
    expect(status).toBe(1);
  });

  it('keeps the other findings of a file on which a rule fails', () => {
    const config = readConfig({});
    const fail = () => {
      throw new Error('Out of order.');
    };
    const rules = config.rules.map((rule) =>
      rule.id === 'equality/valid-equals' ? { ...rule, module: { ...rule.module, findings: fail } } : rule,
    );
    expect(lintFile(temporaryProject({ 'a.js': SORT }).path('a.js'), { ...config, rules }, 'report')).toMatchObject({
      findings: [{ ruleId: 'equality/no-default-sort' }],
      complaints: [expect.stringMatching(/equality\/valid-equals.*Out of order/)],
    });
  });

  it('shares a large run among workers, and keeps the order of the paths', async () => {
    const project = temporaryProject({ ...BULK, 'a.js': FIXABLE, 'bulk/4/tsconfig.json': {}, 'bulk/4/a.js': SORT });
    const { status, stdout } = await commandIn(project.folder, '--format', 'json');
    const expected = [...Object.keys(BULK), 'a.js', 'bulk/4/a.js'].sort();
    expect(JSON.parse(stdout).findings.map(({ file }) => file)).toEqual(expected);
    expect(status).toBe(1);
    expect((await commandIn(project.folder, '--fix')).stdout).toContain('Fixed 10 files.');
  });
});

describe.each(['typescript', 'typescript7'])('with %s in the project', (name) => {
  function project(files = {}) {
    const folder = temporaryProject({ ...IMPORTED, 'tsconfig.json': { compilerOptions: { strict: true } }, ...files });
    folder.link('typescript', `node_modules/${name}`);
    return folder;
  }

  it('reports a fault that only a compiler can see, unless types are off', async () => {
    const { folder } = project();
    expect(await commandIn(folder)).toMatchObject({ places: ['app/a.ts:2'], stderr: '' });
    expect((await commandIn(folder, '--no-types')).places).toEqual([]);
    const settings = { equality: { types: false } };
    expect((await commandIn(project({ 'tsconfig.json': withEntry({ settings }) }).folder)).places).toEqual([]);
  });

  it('has types in every pass of --fix, in a worker, and beside a file that is too deep', async () => {
    const code = `\uFEFFimport { ids } from './ids.js';\n${shuffle('a')}ids.sort();\n${shuffle('b')}ids.sort();\n`;
    const folder = project({ ...BULK, 'app/a.ts': code, 'app/deep.ts': `${'['.repeat(20_000)}${']'.repeat(20_000)}` });
    const { places, stderr } = await commandIn(folder.folder, '--fix');
    expect(stderr).toMatch(/^Skipped app.deep\.ts: It is nested too deeply to parse\.\n$/);
    expect(folder.read('app/a.ts').match(/ids\.sort\(\(a, b\) => a - b\)/g)).toHaveLength(2);
    expect(places).toEqual((await commandIn(folder.folder)).places);
  });
});

describe('a worker that dies', () => {
  /** Ends the worker that reads `fatal.js`, as a lack of memory would. */
  const PRELOAD = `const fs = require('node:fs');
    const read = fs.readFileSync;
    if (!require('node:worker_threads').isMainThread)
      fs.readFileSync = (file, ...rest) => (String(file).endsWith('fatal.js') ? process.exit(1) : read(file, ...rest));`;

  it.each([
    ['without types', false, /^Skipped bulk.3fatal\.js: Its worker ended\.\n$/],
    ['with types', true, /goes without types.*\n(.*\n)?Skipped bulk.3fatal\.js: Its worker ended\.\n$/],
  ])('costs only the file that it was on, %s', async (_, isTyped, complaint) => {
    const project = temporaryProject({ ...BULK, 'bulk/3a.js': SORT, 'bulk/3fatal.js': SORT, 'preload.cjs': PRELOAD });
    if (isTyped) {
      project.write({ 'tsconfig.json': { compilerOptions: { allowJs: true } } });
      project.link('typescript', 'node_modules/typescript');
    }
    const args = ['--require', './preload.cjs', path.join(ROOT, 'dist/command.js'), 'bulk'];
    const { status, places, stderr } = withPlaces(await run(project.folder, process.execPath, args));
    expect(places).toEqual([...Object.keys(BULK), 'bulk/3a.js'].sort().map((file) => `${file}:1`));
    expect(stderr).toMatch(complaint);
    expect(status).toBe(1);
  });
});

describe('components', () => {
  const VUE = `<template>
  <!-- <script> -->
  <p title="👩‍💻">{{ [2, 10].sort() }}</p>
</template>
<script lang="ts">
export default { name: <string>'List' };
</script>
<script setup lang="ts" generic="T extends Array<number>">
const sizes: number[] = [10, 9].sort();
</script>
`;
  const SVELTE = `<svelte:head><script type="application/ld+json">{ "a": 1 }</script><script src="a.js" /></svelte:head>
<script>
  // eslint-disable-next-line equality/no-default-sort
  const kept = [10, 9].sort( );
  $: sizes = [10, 9].sort();
</script>
`;

  it('reads their scripts, and fixes them in place', async () => {
    const project = temporaryProject({ 'A.vue': VUE, 'B.svelte': SVELTE, 'C.vue': '<template><p /></template>' });
    expect(await commandIn(project.folder)).toMatchObject({ places: ['A.vue:9', 'B.svelte:5'], stderr: '' });
    expect((await commandIn(project.folder, '--fix')).status).toBe(0);
    const fixed = (text) => text.replace('9].sort()', '9].sort((a, b) => a - b)');
    expect([project.read('A.vue'), project.read('B.svelte')]).toEqual([fixed(VUE), fixed(SVELTE)]);
  });

  it('offers the repairs that must be checked', async () => {
    const script = 'export const f = (rows: { n: number }[]) => rows.sort((a, b) => Number(a.n > b.n));';
    const { stdout } = await command(
      { 'A.vue': `<script lang="ts">${script}</script>`, 'a.ts': script },
      '--format=json',
    );
    const [component, plain] = JSON.parse(stdout).findings.map(({ repairs }) =>
      repairs.map((each) => each.description),
    );
    expect(plain).not.toEqual([]);
    expect(component).toEqual(plain);
  });
});

describe('--fix', () => {
  it('keeps the mode, the line ends and the byte-order mark, and writes through a link', async () => {
    const dressed = (text) => `\uFEFF// é\n${text}`.replaceAll('\n', '\r\n');
    const project = temporaryProject({ 'real/a.js': dressed(FIXABLE) });
    fs.chmodSync(project.path('real/a.js'), 0o764);
    fs.symlinkSync(project.path('real/a.js'), project.path('link.js'));
    expect((await commandIn(project.folder, '--fix', 'link.js')).status).toBe(0);
    expect(project.read('real/a.js')).toBe(dressed(FIXED));
    expect(fs.statSync(project.path('real/a.js')).mode & 0o777).toBe(0o764);
    expect(fs.lstatSync(project.path('link.js')).isSymbolicLink()).toBe(true);
    expect(fs.readdirSync(project.path('real'))).toEqual(['a.js']);
  });

  it('takes further passes for fixes that collide', async () => {
    const project = temporaryProject({
      'package.json': { type: 'module', dependencies: { 'equality-comparers': '*' } },
      'a.js': (shuffle('a') + shuffle('b')).replaceAll('\n', '\r\n'),
    });
    project.link('equality-comparers', 'src/runtime');
    expect((await commandIn(project.folder, '--fix')).status).toBe(0);
    expect(project.read('a.js').match(/^import /gm)).toHaveLength(1);
    expect(project.read('a.js')).not.toMatch(/Math\.random|[^\r]\n/);
  });

  it('leaves a file that has a syntax error or is not UTF-8', async () => {
    const files = { 'a.js': `${FIXABLE}const b;`, 'b.js': `${FIXABLE}const = ;` };
    const project = temporaryProject(files);
    const latin1 = Buffer.from(`${FIXABLE}// é`, 'latin1');
    fs.writeFileSync(project.path('c.js'), latin1);
    const { status, stderr } = await commandIn(project.folder, '--fix');
    expect(stderr).toMatch(/^a\.js: Not fixed\. line 2: .*\nSkipped b\.js: line 2: .*\nc\.js: Not fixed\. .*UTF-8/);
    expect([status, project.read('a.js'), project.read('b.js')]).toEqual([1, ...Object.values(files)]);
    expect(fs.readFileSync(project.path('c.js'))).toEqual(latin1);
  });

  it('leaves a read-only file, also for root, and fixes the others', async () => {
    const project = temporaryProject({ 'a.js': FIXABLE, 'b.js': FIXABLE });
    fs.chmodSync(project.path('a.js'), 0o444);
    const result = await commandIn(project.folder, '--fix');
    expect(result).toMatchObject({ status: 1, places: ['a.js:1'], stderr: 'a.js: Not fixed. It is read-only.\n' });
    expect([project.read('a.js'), project.read('b.js')]).toEqual([FIXABLE, FIXED]);
    expect(fs.readdirSync(project.folder)).toEqual(['a.js', 'b.js']);
  });

  it('leaves a file that has changed since it was read', () => {
    const project = temporaryProject({ 'a.js': 'newer' });
    expect(() => replaceFile(project.path('a.js'), Buffer.from('older'), 'fixed')).toThrow('changed since');
    expect([project.read('a.js'), fs.readdirSync(project.folder)]).toEqual(['newer', ['a.js']]);
  });

  it('is only shown by --diff', async () => {
    const project = temporaryProject({ 'a.js': FIXABLE });
    const { status, stdout } = await commandIn(project.folder, '--diff');
    expect(stdout).toContain(`-${FIXABLE}+${FIXED}`);
    expect([status, project.read('a.js')]).toEqual([1, FIXABLE]);
  });
});

describe('deep nesting', () => {
  /** The extension, what comes first, what is repeated before the core, the core, and what is repeated after it. */
  const SHAPES = [
    ['js', '', '[', '', ']'],
    ['js', '', '(', '0', ')'],
    ['js', 'x = ', '{a:', '0', '}'],
    ['js', '', '[/]/,', '', ']'],
    ['js', '', '[/[/]]/,', '', ']'],
    ['js', '', '/;/ + ', '0', ''],
    ['js', '/[/*]/;', '[', '', ']'],
    ['js', 'if (a) /[/*]/;', '[', '', ']'],
    ['js', '{} /[/*]/;', '[', '', ']'],
    ['js', 'a++ / ', '[', '', ']'],
    ['js', 'as < b + ', '[', '', ']'],
    ['ts', 'type A = ', 'keyof ', 'B', ''],
    ['js', 'a.return / ', '[', '', ']'],
    ['js', 'x = {} / ', '[', '', ']'],
    ['js', 'x = {} < ', '[', '', ']'],
    ['js', 'x = {} < a + ', '[', '', ']'],
    ['js', '`/*`;', '[', '', ']'],
    ['js', '', '[`]`,', '', ']'],
    ['js', '', '`}${', '0', '}`'],
    ['js', '', 'if (a)\nb: ', ';', ''],
    ['js', '', 'if (a) b = function () {}; else ', ';', ''],
    ['jsx', '<a>/*</a>;', '[', '', ']'],
    ['jsx', '<a b="\\">`</a>;', '[', '', ']'],
    ['jsx', '', '<a>;) // \n', '', '</a>'],
    ['jsx', '', '<a b=', '""', '/>'],
    ['tsx', '<T,>(a: T) => ', '[', '', ']'],
    ['tsx', 'let a: <T>(a: T) => T = ', '[', '', ']'],
    ['ts', 'a! / ', '[', '', ']'],
    ['ts', '<T>', '[', '', ']'],
    ['ts', 'type A = ', 'B<1, ', '1', '>'],
  ] as const;

  const filesOfDepth = (depth: number) =>
    Object.fromEntries(
      SHAPES.map(([extension, first, before, core, after], index) => [
        `${depth}/${index}.${extension}`,
        first + before.repeat(depth) + core + after.repeat(depth),
      ]),
    );

  it('is named, whatever hides it, and the run goes on', async () => {
    const { status, stderr, places } = await command({ ...filesOfDepth(30_000), 'z.js': SORT });
    expect(stderr.match(/^Skipped .*nested too deeply/gm), stderr).toHaveLength(SHAPES.length);
    expect([status, places]).toEqual([1, ['z.js:1']]);
  });

  it.each([
    ['the main thread', {}],
    ['a worker', BULK],
  ])('fits the stack of %s up to the limit', async (_, bulk) => {
    const { status, places } = await command({ ...filesOfDepth(995), ...filesOfDepth(1990), ...bulk, 'z.js': SORT });
    expect([status, places.at(-1)]).toEqual([1, 'z.js:1']);
  });

  it('is not seen in long literals and lists', async () => {
    const many = (text: string) => text.repeat(3000);
    const code = `\`${many('(${a}')}\`; /${many('\\(')}/; <p>${many('(<b>a</b><br />')}</p>; [${many('1 << 2, ')}];`;
    expect(await command({ 'a.jsx': code })).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('npm start -- FOLDER', () => {
  it('lints a folder with no config, with types, and exits 0', async () => {
    const { status, stdout, places } = await start(
      { ...IMPORTED, 'app/b.jsx': `<p />;\n${SORT}`, 'app/c.cjs': SORT },
      'app',
    );
    expect(places).toEqual(['app/a.ts:2', 'app/b.jsx:2', 'app/c.cjs:1']);
    expect(stdout).toMatch(/ ids\.sort\(\);\n[ |]+~+\n/);
    expect(stdout).toContain('3 findings in 4 files (preset recommended, with types).');
    expect(status).toBe(0);
  });

  it('takes --strict and --no-types', async () => {
    const files = { ...IMPORTED, 'app/b.ts': 'export const has = (links: URL[], link: URL) => links.includes(link);' };
    const { stdout, places } = await start(files, '--strict', 'app', '--no-types');
    expect(places).toEqual(['app/b.ts:1']);
    expect(stdout).toContain('(preset strict, without types)');
  });

  it('lints the example if it is given no path, and takes -h', async () => {
    expect((await start({})).stdout).toMatch(/docs.example.playlist\.js:\d+/);
    expect((await start({}, '-h')).stdout).toMatch(/^Usage: npm start/);
  });

  it('takes --suspicious', async () => {
    const files = { 'a.js': 'rows.sort((a, b) => a.meta?.n - b.meta?.n);\nrows.sort((a, b) => (a.n > b.n ? 1 : -1));' };
    const { stdout, places } = await start(files, '--suspicious', '.');
    expect(places).toEqual(['a.js:1']);
    expect(stdout).toContain('preset suspicious');
  });

  it('resolves imports as the tsconfig.json that a file belongs to says', async () => {
    const { places } = await start(
      {
        ...IMPORTED,
        'app/a.ts': "import { ids } from '@/ids';\nids.sort();\n",
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': {
          compilerOptions: { module: 'preserve', paths: { '@/*': ['./app/*'] } },
          include: ['app'],
        },
      },
      'app/a.ts',
    );
    expect(places).toEqual(['app/a.ts:2']);
  });

  it("skips what is not source or does not parse, honours comments, and runs none of the user's config", async () => {
    const skipped = ['node_modules/a/a.js', 'dist/a.js', '.cache/a.js', 'a.min.js', 'src/generated/a.js'];
    const { status, stderr, places } = await start(
      {
        ...Object.fromEntries(skipped.map((name) => [name, SORT])),
        '.gitignore': 'generated/\n',
        'eslint.config.js': 'process.exit(3);',
        'tsconfig.json': '{ "compilerOptions": ',
        'src/broken.js': '\nconst = ;',
        'src/a.js': `/* eslint no-var: 2 */ var a; // eslint-disable-line react/no-danger\n${SORT}// eslint-disable-next-line\n${SORT}`,
      },
      '.',
    );
    expect(places).toEqual(['src/a.js:2']);
    expect(stderr).toMatch(/^Skipped src.broken\.js: line 2: Parsing error/);
    expect(status).toBe(0);
  });

  it.each([
    [['missing'], /^There is no folder or file .*missing\./],
    [['notes'], /^Found no JavaScript or TypeScript in .*notes\./],
    [['--fast'], /^There is no option --fast\..*--strict/s],
  ])('refuses %j', async (args, message) => {
    const { status, stderr } = await start({ 'notes/a.txt': '' }, ...args);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
