import { defineConfig } from 'vitest/config';

// These install things and take minutes, so .ci/run runs them and `npm test` does not.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
