import path from 'node:path';
import { parserFailure } from '../../project/parse.js';
import type { LintCall } from './arguments.js';
import { planJobs, workerCountFor } from './jobs.js';
import { delayOptimizer } from './optimizer.js';
import { createOutput } from './output/index.js';
import type { FileResult, Output } from './results.js';
import { runJob } from './run-job.js';
import { setupFinder } from './setups.js';
import { sourceFilesIn } from './source-files.js';
import { runInWorkers } from './worker-pool.js';
import { WrongCall } from './wrong-call.js';

const EXAMPLE = path.join(import.meta.dirname, '../docs/example');

function isClean(result: FileResult, { mode }: LintCall): boolean {
  if ('failure' in result) return false;
  return result.findings.length === 0 && !result.complaints?.length && !(mode === 'diff' && result.change);
}

/** Holds a result back until those of all earlier files are out. */
function inOrderOf(files: readonly string[], output: Output): (result: FileResult) => void {
  const early = new Map<string | undefined, FileResult>();
  let next = 0;
  return (result) => {
    output.advance();
    early.set(result.file, result);
    for (let due; (due = early.get(files[next])); next++) {
      early.delete(due.file);
      output.add(due);
    }
  };
}

export async function run(call: LintCall): Promise<void> {
  const { format, mode, isNpmStart } = call;
  // npm runs a script in the package's folder, and keeps the user's in this variable.
  const folder = (isNpmStart && process.env.INIT_CWD) || process.cwd();
  const paths = call.paths.length > 0 ? call.paths : [isNpmStart ? EXAMPLE : '.'];
  const found = sourceFilesIn(
    paths.map((each) => path.resolve(folder, each)),
    folder,
  );
  const readable = found.filter(({ failure }) => failure === undefined);
  const jobs = planJobs(readable, setupFinder(call), mode);
  const noParser = parserFailure();
  if (noParser) throw new WrongCall(`The command cannot run. ${noParser}`);

  const presets = new Set(jobs.map(({ setup }) => setup.preset));
  const preset = presets.size === 1 ? [...presets][0] : call.preset;
  const output = createOutput({ format, preset, mode, folder, fileCount: found.length });
  const print = inOrderOf(
    found.map(({ file }) => file),
    output,
  );
  if (isNpmStart) process.exitCode = 0;
  const report = (result: FileResult): void => {
    if (!isClean(result, call)) process.exitCode ??= 1;
    print(result);
  };

  for (const { file, failure } of found) if (failure !== undefined) report({ file, failure });
  const workerCount = workerCountFor(readable, jobs);
  delayOptimizer(Math.max(1, workerCount));
  if (workerCount > 0) await runInWorkers(jobs, workerCount, report);
  else for (const job of jobs) runJob(job, report);
  output.finish();
}
