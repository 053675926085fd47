import { button, order, test } from '../restaurant/fixtures.ts';
import { expect, expectLive, open, pairTablet, staleBanner } from '../support/fixtures.ts';
import { makeOld } from './old-browser.ts';

const hostAtFault = /host (did not answer|is not answering)/;

test('without the newer APIs a tablet pairs, orders, cooks and calls a number', async ({ page, host }) => {
  await makeOld(page);
  const { code } = (await host.request('POST /devices/pairings', { name: 'Old', role: 'admin' })).body;
  await page.goto(`${host.tabletUrl}/pair?next=/waiter#${code}`);
  expect(await page.evaluate(() => [typeof structuredClone, typeof HTMLDialogElement])).toEqual([
    'undefined',
    'undefined',
  ]);
  await button(page, 'Pair').click();
  await expectLive(page);
  await order(page, 4, 'Burger');

  const [kitchen, ready] = [await page.context().newPage(), await page.context().newPage()];
  await open(kitchen, `${host.tabletUrl}/kitchen`);
  await open(ready, `${host.tabletUrl}/ready`);
  await expect(kitchen.getByRole('article')).toContainText('Burger');
  await host.request('POST /tickets/1/ready');
  await expect(ready.getByRole('region', { name: 'Ready' })).toContainText('1');
  await expect(page.getByText(/^Ready: /)).toBeVisible();
});

test('without the newer APIs every view of the console shows, and a dialog opens and closes', async ({
  page,
}) => {
  await makeOld(page);
  await open(page, '/console');
  for (const link of await page
    .getByRole('navigation', { name: 'Views' })
    .locator('a[title*="Alt+"]')
    .all()) {
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(await link.innerText());
    await expect(page.locator('.state[aria-busy]')).toHaveCount(0);
    await expect(page.getByText('This could not be shown')).toHaveCount(0);
  }
  await page.getByRole('link', { name: 'Devices' }).first().click();
  for (const close of [() => page.keyboard.press('Escape'), () => button(page, 'Close').click()]) {
    await button(page, 'Pair a tablet').first().click();
    await expect(page.getByRole('dialog')).toBeInViewport({ ratio: 1 });
    await close();
    await expect(page.locator('dialog, .backdrop')).toHaveCount(0);
  }
});

for (const [browser, lacks] of [
  ['Safari 14', 'delete window.BigInt64Array'],
  ['Chrome 86', 'CSS.supports = () => false'],
]) {
  test(`${browser} gets a plain message`, async ({ page }) => {
    await page.addInitScript(lacks);
    await page.goto('/kitchen');
    await expect(page.getByRole('alert')).toContainText('too old');
    await expect(page.locator('.live')).toHaveCount(0);
  });
}

const faults = {
  'before a request': 'Headers.prototype.set = () => missing()',
  'in reading an answer': 'Headers.prototype.get = (name) => (name === "Content-Type" ? missing() : null)',
  'in hearing an event': 'JSON.parse = (text) => (text.includes("now") ? missing() : parse(text))',
  'in drawing': 'Math.sqrt = () => missing()',
};

for (const [where, fault] of Object.entries(faults)) {
  test(`a fault ${where} is the page's own`, async ({ page }) => {
    await page.addInitScript(`const { parse } = JSON, missing = undefined; ${fault}`);
    await page.goto('/ready');
    await expect(page.getByText(/fault of its own.*missing is not a function/).first()).toBeVisible();
    await expect(page.getByText(hostAtFault)).toHaveCount(0);
  });
}

test("a silent host is the host's fault, in an old browser too", async ({ page, host }) => {
  await makeOld(page);
  await pairTablet(page, host, 'display');
  await page.route('**/numbers*', (route) => route.abort());
  await open(page, `${host.tabletUrl}/ready`);
  await expect(page.getByText('The host did not answer.')).toBeVisible();
  await host.stop('SIGKILL');
  await expect(staleBanner(page)).toContainText(hostAtFault);
});
