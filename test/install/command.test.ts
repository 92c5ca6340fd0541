import { expect, it, onTestFinished } from 'vitest';
import { projectWith } from '../support/packages.js';

const INSTALLS = { timeout: 600_000 };

it.each(['7.1.2', '5.0.2'])('the command takes types from TypeScript %s, with no ESLint', INSTALLS, async (version) => {
  const project = await projectWith(`typescript@${version}`);
  onTestFinished(() => project.remove());
  project.write({
    'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext' } },
    'src/ids.ts': 'export declare const ids: ReturnType<() => number[]>;\n',
    'src/a.ts': "import { ids } from './ids.js';\nids.sort();\n",
  });
  const command = (...args: string[]) => project.exec('eslint-plugin-equality', ...args);
  expect(project.has('node_modules/eslint')).toBe(false);

  expect((await command('--no-types')).status).toBe(0);
  const stdout = expect.stringMatching(/^src.a\.ts:2:\d+ {2}equality\/no-default-sort/);
  expect(await command()).toEqual({ status: 1, stdout, stderr: '' });
  expect((await command('--fix')).status).toBe(0);
  expect(project.read('src/a.ts')).toContain('ids.sort((a, b) => a - b);');
});
