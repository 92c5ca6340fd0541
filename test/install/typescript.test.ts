// Older versions of TypeScript. test/language-service runs the same tests with the checkout's own.
import { beforeAll, describe } from 'vitest';
import { testChecker } from '../language-service/checker-suite.js';
import { testTsserver } from '../language-service/tsserver-suite.js';
import { Scratch } from '../support/scratch.mjs';

/** Installs a version for the enclosing `describe`, and gives a function that locates it. */
function installTypeScript(version: string) {
  let project: Scratch;
  beforeAll(async () => {
    project = new Scratch();
    await project.install(`typescript@${version}`);
    return () => project.remove();
  });
  return () => project.path('node_modules/typescript');
}

describe('TypeScript 5.0.2', () => {
  const locate = installTypeScript('5.0.2');
  describe('tsserver', () => testTsserver('5.0.2', locate));
  describe('the checker', () => testChecker(locate));
});

describe('TypeScript 5.5.4', () => {
  const locate = installTypeScript('5.5.4');
  describe('the checker', () => testChecker(locate));
});
