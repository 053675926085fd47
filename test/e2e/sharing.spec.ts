import { test } from '@playwright/test';
import { buildRestaurant, lackingNamespaces } from '../support/network.ts';
import { launchOn, scan } from './support/computers.ts';
import { expect, expectAccessible, expectLive, open } from './support/fixtures.ts';

test('the operator shares the host, a tablet on the Wi-Fi scans its way in, and the address changes', async () => {
  const reason = lackingNamespaces();
  test.skip(reason !== undefined, reason);
  const restaurant = buildRestaurant();
  const { office, floor, folder } = restaurant;
  const browsers = [];
  try {
    await office.serve();
    for (const computer of [office, floor]) browsers.push(await launchOn(computer, folder));
    const [page, tablet] = await Promise.all(
      browsers.map(async (browser) => (await browser.newContext({ colorScheme: 'dark' })).newPage()),
    );
    const button = (name) => page.getByRole('button', { name, exact: true });
    const sharing = page.getByRole('switch', { name: 'Share on the local network' });
    const addresses = page.getByRole('list', { name: 'Addresses' });

    await open(page, 'http://127.0.0.1:1337/console#/devices');
    await sharing.click();
    await expect(addresses).toContainText('http://10.9.0.1:1337/Wi-Fi (wlan0)');
    await expect(page.getByText('keys and orders can be read')).toBeVisible();

    await button('Pair a tablet').click();
    await page.getByLabel('Name').fill('Grill screen');
    await button('Show code').click();
    const link = await scan(page.getByRole('img', { name: 'QR code' }), tablet);
    expect(link).toMatch(/^http:\/\/10\.9\.0\.1:1337\/pair#\w{4}-\w{4}$/);
    await tablet.goto(link);
    await tablet.getByRole('button', { name: 'Pair' }).click();
    await expect(tablet).toHaveURL('http://10.9.0.1:1337/kitchen');
    await expectLive(tablet);
    await button('Done').click();
    await expect(page.getByRole('row', { name: 'Grill screen' })).toContainText('10.9.0.2Connected');

    office.ip('address del 10.9.0.1/24 dev wlan0', 'address add 10.9.0.7/24 dev wlan0');
    await expect(addresses).toContainText('http://10.9.0.7:1337/');
    await expect(page.getByText('no longer has 10.9.0.1')).toBeVisible();
    await expectAccessible(page);

    await sharing.click();
    await button('Stop sharing').click();
    await expect(sharing).not.toBeChecked();
    await expect(tablet.goto('http://10.9.0.7:1337/pair')).rejects.toThrow('ERR_CONNECTION_REFUSED');
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
    await restaurant.remove();
  }
});
