import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'offline', include: ['test/**/*.test.ts', '!test/install/**'] } },
      // These install packages, so they need the network.
      { extends: true, test: { name: 'install', include: ['test/install/**/*.test.ts'] } },
    ],
    // Loading TypeScript and its library files once a worker, not once a file, saves most of the run.
    isolate: false,
    maxWorkers: 2,
    env: { EQUALITY_DEBUG: '1' },
    // A longer run of the property tests takes as long as it is asked to.
    testTimeout: process.env.EQUALITY_RUNS ? 0 : 120_000,
    hookTimeout: 600_000,
  },
});
