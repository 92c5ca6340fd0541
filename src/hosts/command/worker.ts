// A worker thread of the command. It answers a job with a message for each file, and ends when it is sent none.
import { parentPort } from 'node:worker_threads';
import { limitCachedLength } from '../../project/module-cache.js';
import type { Job } from './jobs.js';
import { runJob } from './run-job.js';

/** Each worker has a cache of its own. */
const MAX_CACHED_LENGTH = 1_000_000;

limitCachedLength(MAX_CACHED_LENGTH);
parentPort?.on('message', (job: Job | undefined) => {
  // Unlike `terminate`, closing the port lets the thread hand over what it wrote to stderr.
  if (!job) parentPort?.close();
  else runJob(job, (result) => parentPort?.postMessage(result));
});
