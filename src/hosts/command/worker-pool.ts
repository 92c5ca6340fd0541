import v8 from 'node:v8';
import { Worker } from 'node:worker_threads';
import { notifyOnce } from '../../project/notices.js';
import type { Job } from './jobs.js';
import type { FileResult } from './results.js';

type Report = (result: FileResult) => void;

/** The stack is as large as the main thread's, for the native parser. Most trees die in a young generation of this size. */
const RESOURCE_LIMITS = { stackSizeMb: 8, maxYoungGenerationSizeMb: 48 };
/** By default a heap grows to four times what is alive before it is collected. A hard limit would fail on a large file. */
const HEAP_GROWTH = '--heap-growing-percent=50';

/** What is left to do of a job whose worker died, as one does that runs out of memory. */
function remainderOf(job: Job, files: readonly string[], cause: string, report: Report): Job {
  if (job.setup.typescript) {
    notifyOnce('A worker failed, so the rest of its project goes without types.', cause);
    return { ...job, files, setup: { ...job.setup, typescript: undefined } };
  }
  const [file, ...rest] = files;
  if (file !== undefined) report({ file, failure: cause });
  return { ...job, files: rest };
}

/** Runs one worker until the queue is empty or the worker dies. */
function drain(queue: Job[], report: Report): Promise<void> {
  const worker = new Worker(new URL('command-worker.js', import.meta.url), { resourceLimits: RESOURCE_LIMITS });
  let job: Job | undefined;
  let awaited = new Set<string>();
  let cause = 'Its worker ended.';
  const takeJob = (): void => {
    job = queue.shift();
    awaited = new Set(job?.files);
    worker.postMessage(job);
  };
  worker.on('message', (result: FileResult) => {
    awaited.delete(result.file);
    if (awaited.size === 0) takeJob();
    report(result);
  });
  worker.on('error', (error: Error) => (cause = error.message));
  takeJob();
  return new Promise((resolve) => {
    worker.on('exit', () => {
      const remainder = job && remainderOf(job, [...awaited], cause, report);
      if (remainder && remainder.files.length > 0) queue.unshift(remainder);
      resolve();
    });
  });
}

export async function runInWorkers(jobs: readonly Job[], workerCount: number, report: Report): Promise<void> {
  v8.setFlagsFromString(HEAP_GROWTH);
  const queue = [...jobs];
  await Promise.all(
    Array.from({ length: workerCount }, async () => {
      while (queue.length > 0) await drain(queue, report);
    }),
  );
}
