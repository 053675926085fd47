import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, test } from '@playwright/test';
import jsQR from 'jsqr';
import { buildRestaurant, lackingNamespaces } from '../support/network.ts';
import { launchOptions } from './support/browser.ts';
import { expect, expectAccessible, expectLive, open } from './support/fixtures.ts';

/** A browser that runs on one of the restaurant's computers. */
async function launchOn({ name }, folder) {
  const { executablePath, args } = await launchOptions();
  const wrapper = join(folder, name);
  writeFileSync(wrapper, `#!/bin/sh\nexec ip netns exec ${name} '${executablePath}' "$@"\n`, { mode: 0o755 });
  return chromium.launch({ executablePath: wrapper, args });
}

/** Reads a QR code from the pixels on the screen, as a camera would. */
async function scan(image, camera) {
  const { data, width, height } = await camera.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      canvas.drawImage(bitmap, 0, 0);
      const pixels = canvas.getImageData(0, 0, bitmap.width, bitmap.height);
      return { data: pixels.data.join(), width: pixels.width, height: pixels.height };
    },
    [...(await image.screenshot())],
  );
  return jsQR(Uint8ClampedArray.from(data.split(',')), width, height, { inversionAttempts: 'dontInvert' })
    ?.data;
}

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
