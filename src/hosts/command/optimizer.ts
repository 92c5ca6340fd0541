import os from 'node:os';
import v8 from 'node:v8';

/** About fifteen times V8's own. */
const BYTECODES_BEFORE_OPTIMIZING = 1_000_000;

/**
 * Node 20 optimizes each warm function on another thread, which takes a third of a run's CPU time. Where no core is
 * spare for that, only hot functions repay it. Later versions have a cheaper tier, and lack the flag.
 */
export function delayOptimizer(threadCount: number): void {
  if (process.versions.v8.startsWith('11.3.') && os.availableParallelism() < 2 * threadCount)
    v8.setFlagsFromString(`--interrupt-budget=${BYTECODES_BEFORE_OPTIMIZING}`);
}
