import { defineConfig } from '@playwright/test';
import { unrunnable } from './build/test-files.js';
import { launchOptions } from './test/e2e/support/browser.ts';
import { lacks } from './test/support/needs.ts';

export default defineConfig({
  testDir: 'test/e2e',
  // The desktop app brings its own Chromium.
  testMatch: lacks('chromium') ? 'desktop/*.spec.ts' : '**/*.spec.ts',
  testIgnore: unrunnable('.spec.ts'),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: await launchOptions(),
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    screenshot: 'only-on-failure',
  },
});
