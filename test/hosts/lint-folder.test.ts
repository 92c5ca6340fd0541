import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT, Scratch, run } from '../support/scratch.mjs';

const SORT = '[10, 9].sort();\n';
const IMPORTED = {
  'app/a.ts': "import { ids } from './ids.js';\nids.sort();\n",
  'app/ids.ts': 'export declare const ids: ReturnType<() => number[]>;',
};

/** Runs `npm start` from a folder of the user's, with these files in it. */
async function start(files, ...args) {
  const folder = new Scratch(files);
  onTestFinished(() => folder.remove());
  const npm = ['start', '--silent', '--ignore-scripts', '--prefix', ROOT, '--', ...args];
  const result = await run(folder.folder, 'npm', npm);
  const places = result.stdout.match(/^\S+:\d+(?=:\d+ {2}equality\/)/gm) ?? [];
  return { ...result, places: places.map((place) => place.replaceAll(path.sep, '/')) };
}

describe('npm start -- FOLDER', () => {
  it('lints a folder with no config, with types, and exits 0', async () => {
    const { status, stdout, places } = await start(
      { ...IMPORTED, 'app/b.jsx': `<p />;\n${SORT}`, 'app/c.cjs': SORT },
      'app',
    );
    expect(places).toEqual(['app/a.ts:2', 'app/b.jsx:2', 'app/c.cjs:1']);
    expect(stdout).toMatch(/^ {4}ids\.sort\(\);\n +~+\n/m);
    expect(stdout).toContain('3 findings in 4 files (preset recommended, with types).');
    expect(status).toBe(0);
  });

  it('takes --strict and --no-types', async () => {
    const files = { ...IMPORTED, 'app/b.ts': 'export const has = (links: URL[], link: URL) => links.includes(link);' };
    const { stdout, places } = await start(files, '--strict', 'app', '--no-types');
    expect(places).toEqual(['app/b.ts:1']);
    expect(stdout).toContain('(preset strict, without types)');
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
