import { button, ticket } from './support/console.ts';
import { expect, expectLive, open, pairTablet, staleBanner, test } from './support/fixtures.ts';

const queued = (page, count) => page.getByRole('link', { name: `Queued ${count}` });

test('one stream serves all views; a restart shows as stale, and what was missed is read', async ({
  page,
  host,
}) => {
  let streams = 0;
  page.on('request', (request) => (streams += request.url().includes('/events') ? 1 : 0));
  await open(page, '/console#/requests');
  for (const name of ['Queue', 'Routes', 'Overview'])
    await page.getByRole('link', { name, exact: true }).click();
  await expect(queued(page, 0)).toBeVisible();
  expect(streams).toBe(1);

  await page.route('**/events?*', (route) => route.abort());
  await host.stop('SIGKILL');
  await expect(staleBanner(page)).toBeVisible();
  await expect(page.getByText('Ticketrail is running')).toBeHidden();
  await host.start();
  await host.request('POST /tickets', ticket());
  await page.unroute('**/events?*');
  await expectLive(page);
  expect(await queued(page, 1).isVisible()).toBe(true);
});

test('a host that falls silent is stale within ten seconds', async ({ page, host }) => {
  test.skip(process.platform === 'win32', 'needs SIGSTOP');
  await page.clock.install();
  await open(page, '/console');
  host.signal('SIGSTOP');
  await page.clock.runFor(10_000);
  await expect(staleBanner(page)).toBeVisible({ timeout: 4000 });
  host.signal('SIGCONT');
  await expectLive(page);
});

test('a computer that wakes does not trust its old stream', async ({ page }) => {
  await page.clock.install();
  await open(page, '/console');
  await page.route('**/events?*', (route) => route.abort());
  await page.clock.fastForward('30:00');
  await expect(staleBanner(page)).toBeVisible();
  await page.unroute('**/events?*');
  await expectLive(page);
});

const fates = { lost: (route) => route.abort(), throttled: (route) => route.fulfill({ status: 429 }) };

for (const [fate, answer] of Object.entries(fates)) {
  test(`a read that is ${fate} is stale too, though the stream is well`, async ({ page, host }) => {
    await open(page, '/console');
    await expect(queued(page, 0)).toBeVisible();
    await page.route('**/board?*', answer);
    await host.request('POST /tickets', ticket());
    await expect(staleBanner(page)).toBeVisible();
    await page.unroute('**/board?*');
    await expect(queued(page, 1)).toBeVisible();
    await expectLive(page);
  });
}

test("ages go by the host's clock", async ({ page, host }) => {
  await page.clock.install({ time: Date.now() + 5 * 3_600_000 });
  await host.request('POST /tickets', ticket());
  await open(page, '/console');
  await expect(page.getByRole('link', { name: /^Oldest ticket \d+ (s|min)$/ })).toBeVisible();
});

test('on plain HTTP a paired admin can copy and write; a stranger or a cook is led away', async ({
  page,
  host,
}) => {
  await page.goto(`${host.tabletUrl}/console`);
  await expect(page).toHaveURL(/\/pair\?next=%2Fconsole/);

  await pairTablet(page, host, 'admin');
  await open(page, `${host.tabletUrl}/console`);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await button(page, 'Copy address').click();
  await expect(page.getByText('Copied')).toBeVisible();
  await button(page, 'Load sample data').click();
  await expect(queued(page, 3)).toBeVisible();

  await host.request('DELETE /devices/1');
  await expect(page).toHaveURL(/\/pair/);
  await pairTablet(page, host, 'kitchen');
  await page.goto(`${host.tabletUrl}/console`);
  await expect(page).toHaveURL(/\/kitchen/);
});
