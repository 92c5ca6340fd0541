import os from 'node:os';
import { append } from '../../syntax/source.js';
import type { OutputOptions } from './results.js';
import type { Setup } from './setups.js';
import type { SourceFile } from './source-files.js';

/** Files that one thread lints in a row. */
export interface Job {
  readonly setup: Setup;
  readonly mode: OutputOptions['mode'];
  readonly files: readonly string[];
}

/** A worker must load the rules and warm up, which less source does not repay. */
const MIN_BYTES_PER_WORKER = 1_000_000;
/** Each takes about 200 MB, and with types a compiler. So past two, there is one for each half a million lines. */
const USUAL_WORKERS = 2;
const BYTES_PER_FURTHER_WORKER = 20_000_000;
/** Long enough that neighbours share their imports, and short enough that the workers end together. */
const BYTES_PER_RUN = 400_000;

function runsOf(files: readonly SourceFile[]): SourceFile[][] {
  const runs: SourceFile[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (bytes >= BYTES_PER_RUN) {
      runs.push([]);
      bytes = 0;
    }
    runs.at(-1)?.push(file);
    bytes += file.bytes;
  }
  return runs;
}

/** A project with types is one job, so that only one compiler reads it. */
export function planJobs(files: readonly SourceFile[], setupOf: (file: string) => Setup, mode: Job['mode']): Job[] {
  const projects = new Map<Setup, SourceFile[]>();
  for (const each of files) append(projects, setupOf(each.file), each);
  return [...projects].flatMap(([setup, members]) =>
    (setup.typescript ? [members] : runsOf(members)).map((run) => ({
      setup,
      mode,
      files: run.map(({ file }) => file),
    })),
  );
}

export function workerCountFor(files: readonly SourceFile[], jobs: readonly Job[]): number {
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  const affordable = Math.max(USUAL_WORKERS, total / BYTES_PER_FURTHER_WORKER);
  return Math.floor(Math.min(total / MIN_BYTES_PER_WORKER, affordable, jobs.length, os.availableParallelism()));
}
