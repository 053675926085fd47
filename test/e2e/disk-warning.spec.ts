import { execFileSync, spawnSync } from 'node:child_process';
import { serve } from '../support/cli.ts';
import { lacking } from '../support/needs.ts';
import { expect, open, staleBanner, test } from './support/fixtures.ts';

const noLimits = lacking('prlimit', spawnSync('prlimit', ['--version']).status === 0);

test('the console warns while nothing can be saved, and stops by itself', async ({ page }) => {
  test.skip(noLimits !== undefined, noLimits);
  const host = await serve();
  // To the host, a limit on the size of its files is as good as a full disk.
  const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${host.child.pid}`, `--fsize=${bytes}:`]);
  const advice = page.getByText('Free some space').first();
  try {
    await open(page, `${host.url}/console`);
    limitFiles(100);
    expect((await host.request('POST /tickets', {})).status).toBe(503);
    await expect(staleBanner(page)).toContainText('the disk is full');
    await expect(advice).toBeVisible();

    limitFiles('unlimited');
    await expect(staleBanner(page)).toBeHidden();
    await expect(advice).toBeHidden();
    expect((await host.request('POST /tickets', {})).status).toBe(201);
  } finally {
    await host.stop('SIGKILL');
  }
});
