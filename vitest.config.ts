import { defineConfig } from 'vitest/config';

// Node parses these certificates at every start, which can double its cost. No test leaves this machine.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start real processes on a machine that may be busy; none of them asserts on speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
