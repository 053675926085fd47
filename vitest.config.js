import { defineConfig } from 'vitest/config';
import { isQuick, testFiles, unrunnable } from './build/test-files.js';

const quick = testFiles('.test.ts').filter(isQuick);

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      // Loading the app again for each file would take a third of their time.
      { extends: true, test: { name: 'quick', include: quick, isolate: false } },
      {
        extends: true,
        test: {
          name: 'slow',
          include: ['test/**/*.test.ts'],
          exclude: [...quick, ...unrunnable('.test.ts')],
        },
      },
    ],
  },
});
