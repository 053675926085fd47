import autocannon from 'autocannon';
import { button, requestRows } from './support/console.ts';
import { expect, open, test } from './support/fixtures.ts';

// A host that kept 200 bytes of each request would run out of heap and die.
test.use({ hostEnv: { NODE_OPTIONS: '--max-old-space-size=44' } });

const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

test('after 200,000 requests behind a hidden window, the newest show and all that was kept can be reached', async ({
  page,
  host,
}) => {
  test.setTimeout(400_000);
  await open(page, '/console#/requests');
  await expect(page.getByText('No requests yet')).toBeVisible();
  await setHidden(page, true);

  const result = await autocannon({
    url: `${host.url}/hello/Ada`,
    amount: 200_000,
    connections: 8,
    timeout: 60,
  });
  await host.request('GET /hello/Last');
  expect(result['2xx']).toBe(200_000);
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
