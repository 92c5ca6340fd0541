import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { Scratch, outputOf } from '../support/scratch.mjs';
import { SHUFFLE, eslint, freshCopy } from '../support/packages.js';

const INSTALLS = { timeout: 600_000 };

function removedAfterwards(scratch) {
  onTestFinished(() => scratch.remove());
  return scratch;
}

it('npm start installs, builds and lints the example', INSTALLS, async () => {
  const clone = removedAfterwards(freshCopy());
  const output = await outputOf(clone.folder, 'npm', ['start']);
  expect(output).toMatch(/^docs\/example\/\S+:\d+:\d+ {2}equality\//m);
  expect(output).toMatch(/^[1-9]\d* findings? in \d+ files? \(preset recommended, with types\)\./m);
});

it('installs from a git URL, and fixes import the runtime from the plugin', INSTALLS, async () => {
  const clone = removedAfterwards(freshCopy());
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']]) {
    await outputOf(clone.folder, 'git', args);
  }
  const project = removedAfterwards(
    new Scratch({
      'a.js': SHUFFLE,
      'eslint.config.js': `import equality from 'eslint-plugin-equality';
        export default [
          equality.configs.recommended,
          { settings: { equality: { runtime: 'eslint-plugin-equality/runtime' } } },
        ];`,
    }),
  );
  await project.install('eslint@10.17.0', `git+${pathToFileURL(clone.folder)}`);
  expect(project.has('node_modules/equality-comparers')).toBe(false);

  expect(await eslint(project, 'a.js')).toEqual(['a.js:1 equality/no-random-comparator']);
  expect(await eslint(project, '--fix', 'a.js')).toEqual([]);
  expect(project.read('a.js')).toContain("from 'eslint-plugin-equality/runtime'");
  expect(await outputOf(project.folder, process.execPath, ['a.js'])).toBe('a,b,c\n');
});
