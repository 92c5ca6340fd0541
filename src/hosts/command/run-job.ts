import { createRequire } from 'node:module';
import type * as TypeScript from 'typescript';
import type { CompilerSource } from '../../driver/text-document.js';
import { isComponent } from '../../project/components.js';
import { notifyOnce } from '../../project/notices.js';
import { nativeCompilerFor } from '../../types/native/index.js';
import type { Job } from './jobs.js';
import { lintFile } from './lint-file.js';
import { projectsOf } from './projects.js';
import type { FileResult } from './results.js';
import { configOf } from './setups.js';

function load(folder: string): typeof TypeScript | undefined {
  try {
    // With require, Node does not scan the compiler's 9 MB for named exports.
    return createRequire(import.meta.url)(folder) as typeof TypeScript;
  } catch (error) {
    notifyOnce("The project's TypeScript did not load, so its files go without types.", String(error));
    return undefined;
  }
}

/** Lints a job's files in this thread. Without types the results come in the job's order. */
export function runJob({ setup, mode, files }: Job, report: (result: FileResult) => void): void {
  const config = configOf(setup);
  const lintAll = (group: readonly string[], compilerOf?: CompilerSource): void => {
    for (const file of group) report(lintFile(file, config, mode, compilerOf));
  };
  const { typescript, configFile } = setup;
  if (!typescript) return lintAll(files);

  // No compiler reads a component.
  lintAll(files.filter(isComponent));
  const scripts = files.filter((file) => !isComponent(file));
  if (typescript.isNative)
    return lintAll(scripts, ({ fileName, text }) => nativeCompilerFor(fileName, text, config.settings));
  const ts = scripts.length > 0 && load(typescript.folder);
  if (!ts) return lintAll(scripts);
  for (const project of projectsOf(ts, configFile, scripts)) {
    lintAll(project.files, ({ fileName, text }) => project.compilerFor(fileName, text));
  }
}
