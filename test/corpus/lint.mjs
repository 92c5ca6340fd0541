import { once } from 'node:events';
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { sourceFilesOf, unpack } from '../support/published.mjs';

const FILES_PER_BATCH = 100;

/** Each thread loads its own TypeScript, so more of them cost more memory than they save time. */
const MAX_THREADS = 4;

function batchesOf(published, typed) {
  const files = sourceFilesOf(published);
  // With types, a package's files make one program.
  const size = typed ? files.length : FILES_PER_BATCH;
  return Array.from({ length: Math.ceil(files.length / size) }, (_, index) => ({
    name: published.name,
    root: unpack(published),
    files: files.slice(index * size, (index + 1) * size),
    typed,
  }));
}

/** The findings in some packages, in no set order. */
export async function lintPackages(packages, typed) {
  const batches = packages.flatMap((published) => batchesOf(published, typed));
  // A rule that throws must stop the run, or its findings would seem lost.
  const options = { env: { ...process.env, EQUALITY_DEBUG: '1' } };
  const workers = Array.from(
    { length: Math.min(os.availableParallelism(), MAX_THREADS, batches.length) },
    () => new Worker(new URL('worker.mjs', import.meta.url), options),
  );
  const findings = [];
  async function keepBusy(worker) {
    while (batches.length > 0) {
      worker.postMessage(batches.shift());
      const [found] = await once(worker, 'message');
      findings.push(...found);
    }
  }
  try {
    await Promise.all(workers.map(keepBusy));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return findings;
}
