// A worker thread of the command. It answers a job with a message for each file, and ends when it is sent none.
import { parentPort } from 'node:worker_threads';
import type { Job } from './jobs.js';
import { runJob } from './run-job.js';

parentPort?.on('message', (job: Job | undefined) => {
  // In a worker this ends only the thread. Unlike `terminate`, it first hands over what was written to stderr.
  if (!job) process.exit();
  runJob(job, (result) => parentPort?.postMessage(result));
});
