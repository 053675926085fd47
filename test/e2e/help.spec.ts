import { readFileSync } from 'node:fs';
import { test as base } from '@playwright/test';
import { call } from '../support/callers.ts';
import { buildRestaurant, lackingNamespaces } from '../support/network.ts';
import { launchOn } from './support/computers.ts';
import { expect, expectAccessible, open, test } from './support/fixtures.ts';

base('the guided check leads from a host that is not shared to a tablet that arrives', async () => {
  const reason = lackingNamespaces();
  base.skip(reason !== undefined, reason);
  const restaurant = buildRestaurant();
  const { office, floor, folder } = restaurant;
  let browser;
  try {
    await office.serve();
    browser = await launchOn(office, folder);
    const page = await (await browser.newContext()).newPage();
    const problems = page.locator('[data-outcome=problem] h2');
    const checks = page.getByRole('list', { name: 'Checks' });

    await open(page, 'http://127.0.0.1:1337/console#/help');
    await expect(problems).toHaveText(['Sharing is off']);
    await page.getByRole('button', { name: 'Share on the local network' }).click();
    await expect(problems).toHaveText(['Nothing has arrived from the network']);
    await expect(checks).toContainText(
      /http:\/\/10\.9\.0\.1:1337\/.*ticketrail-\w+\.local.*ufw allow 1337.*with 10\.9\.0\./,
    );
    await expectAccessible(page);

    // The host's own browser proves nothing. A tablet counts even when it is refused.
    await call(await office.reach('10.9.0.1', '10.9.0.1'), 'GET /health');
    expect((await call(await floor.reach('10.9.0.1', '10.9.0.2'), 'GET /tickets')).status).toBe(401);
    await expect(checks.getByRole('list').getByRole('listitem')).toHaveText([/^10\.9\.0\.2 .* ago New$/]);
    await expect(problems).toHaveCount(0);

    office.ip('address del 10.9.0.1/24 dev wlan0');
    await expect(problems).toHaveText(["The host's computer is on no local network"]);
    office.ip('address add 10.9.0.7/24 dev wlan0');
    await expect(problems).toHaveText(['The address has changed']);

    // Windows' answers, which only the desktop app can get.
    await page.addInitScript(() => {
      const verdicts = ['public', 'blocked'];
      window.desktop = {
        checkFirewall: async () => verdicts.shift() ?? window.verdict,
        allowThroughFirewall: async () => void (window.verdict = 'open'),
      };
    });
    await page.route('**/diagnostics/connection*', (route) =>
      route.fulfill({ json: { system: 'windows', visits: [] } }),
    );
    await page.reload();
    await expect(checks).toContainText('Windows blocks Ticketrail on this public network');
    await page.getByRole('button', { name: 'Check again' }).click();
    await page.getByRole('button', { name: 'Allow on private networks' }).click();
    await expect(checks).toContainText('Windows Firewall lets devices in');
  } finally {
    await browser?.close();
    await restaurant.remove();
  }
});

test('Help holds the manual with its links and pictures, and saves diagnostics', async ({ page, host }) => {
  const elsewhere = [];
  page.on('request', (request) => request.url().startsWith(host.url) || elsewhere.push(request.url()));
  await open(page, '/console#/help');
  await page.getByRole('link', { name: 'Troubleshooting' }).click();
  const article = page.getByRole('article');
  await expect(article.getByRole('table').first()).toContainText('Guest Wi-Fi');
  await expectAccessible(page);
  await article.getByRole('link', { name: 'Start at login' }).click();
  await expect(article.getByRole('heading', { name: 'Start at login' })).toBeInViewport();

  const contents = page.getByRole('navigation', { name: 'Pages of the manual' });
  let pictures = 0;
  for (const link of await contents.getByRole('link').all()) {
    await link.click();
    await expect(article).toHaveAccessibleName(await link.innerText());
    const widths = await article
      .locator('img')
      .evaluateAll((images) =>
        Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
      );
    pictures += widths.length;
  }
  expect(pictures).toBeGreaterThan(0);
  await contents.getByRole('searchbox').fill('dhcp static LEASE router Troubleshooting');
  await expect(contents.getByRole('link')).toHaveText(['Troubleshooting']);

  await page.getByRole('tab', { name: 'Diagnostics' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save diagnostics file' }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).Settings.Port).toBe(host.port);
  expect(elsewhere).toEqual([]);
});
