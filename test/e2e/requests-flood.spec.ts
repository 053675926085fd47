import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { button, requestRows } from './support/console.ts';
import { expect, open, test } from './support/fixtures.ts';

const probe = JSON.stringify(join(import.meta.dirname, 'support', 'memory-probe.cjs'));
test.use({ hostEnv: { NODE_OPTIONS: `--expose-gc --require ${probe}` } });

async function bytesInUse({ folder }) {
  const answer = join(folder, 'answer');
  rmSync(answer, { force: true });
  writeFileSync(join(folder, 'ask'), '');
  await expect.poll(() => existsSync(answer)).toBe(true);
  return Number(readFileSync(answer, 'utf8'));
}

async function flood(host, amount) {
  const url = `${host.url}/hello/Ada`;
  expect((await autocannon({ url, amount, connections: 8, timeout: 60, bailout: 1 }))['2xx']).toBe(amount);
}

const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

test('after 200,000 requests behind a hidden window, memory is flat and all that was kept can be reached', async ({
  page,
  host,
}) => {
  test.setTimeout(400_000);
  await open(page, '/console#/requests');
  await expect(page.getByText('No requests yet')).toBeVisible();
  await setHidden(page, true);

  await flood(host, 20_000);
  const whenFull = await bytesInUse(host);
  await flood(host, 180_000);
  // Twenty bytes kept of each request would be more.
  expect((await bytesInUse(host)) - whenFull).toBeLessThan(3_000_000);
  await host.request('GET /hello/Last');
  await expect(page.getByText('No requests yet')).toBeVisible();

  await setHidden(page, false);
  const rows = requestRows(page);
  await expect(rows.first()).toContainText('/hello/Last');
  await expect(page.getByText('5,000 requests')).toBeVisible();

  await page.getByRole('grid').focus();
  await expect(async () => {
    await page.keyboard.press('End');
    await expect(rows.last()).toHaveAttribute('data-id', '195002', { timeout: 500 });
  }).toPass();
  expect(await rows.count()).toBeLessThan(60);
  await button(page, 'Follow').click();
  await expect(rows.first()).toContainText('/hello/Last');
  await expect(button(page, 'Pause')).toBeVisible();
});
