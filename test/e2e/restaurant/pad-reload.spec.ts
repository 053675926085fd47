import recording from '../../release/fixtures/1.0.0/pad.json' with { type: 'json' };
import { orderFor } from '../../support/dishes.ts';
import { expect, expectLive, open, staleBanner } from '../support/fixtures.ts';
import { button, lane, order, test, ticketsOn } from './fixtures.ts';
import { tap } from './pad-menu.ts';

test('what the pad of 1.0.0 stored opens, and is sent once with the same requests', async ({
  device,
  host,
}) => {
  await host.request('POST /orders', { ...orderFor('Steak'), tableNumber: 1 });
  const pad = await device('waiter', undefined, { clock: recording.recordedAt });
  await pad.goto('/pair');
  // The old pad got its first order through, and never heard the answer.
  await pad.evaluate(async ({ storage, requests: [{ path, key, body }] }) => {
    const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': key };
    await fetch(path, { method: 'POST', headers, body });
    Object.assign(localStorage, storage);
  }, recording);
  expect(await ticketsOn(host)).toHaveLength(2);

  const sent = [];
  await pad.route(/\/orders(\/\d+\/items)?$/, (route) => {
    const request = route.request();
    const [path, key] = [new URL(request.url()).pathname, request.headers()['idempotency-key']];
    sent.push({ path, key, body: request.postData() });
    return route.continue();
  });
  await open(pad, '/waiter');
  await expect(lane(pad, 'Unsent orders').locator('strong')).toHaveText(['Refused: Table 2']);
  expect(sent).toEqual(recording.requests);

  await expect(pad.getByLabel('Server')).toHaveValue('7');
  await expect(pad.getByLabel('Table', { exact: true })).toHaveValue('9');
  await tap(pad, 'Send 1', 'Edit', 'Review');
  await tap(lane(pad, 'This order'), 'One less Soup');
  await order(pad);
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([
      { tableNumber: 1 },
      { tableNumber: 6, serverId: 7 },
      { isTakeAway: true },
      { tableNumber: 1, isAddition: true },
      { tableNumber: 9, serverId: 7, lines: [{ name: 'Steak', notes: 'Rare' }] },
      { tableNumber: 2, lines: [{ name: 'Cola' }] },
    ]);
});

test('over plain HTTP the browser asks before a reload, but not for a change of language', async ({
  device,
}) => {
  const pad = await device('waiter', '/waiter');
  await tap(pad, 'Burger');
  const asked = pad.waitForEvent('dialog');
  await pad.evaluate(() => void setTimeout(() => location.reload()));
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();

  pad.on('dialog', (dialog) => dialog.dismiss());
  await pad.getByLabel('Language').selectOption('zh');
  await expect(button(pad, '下单 1')).toBeVisible();
});

test('with a service worker the pad installs, opens without the host, and takes an order', async ({
  page,
  host,
}) => {
  await host.request('POST /orders', { ...orderFor('Steak'), tableNumber: 1 });
  await open(page, '/waiter');
  await expect(button(page, 'Burger')).toBeVisible();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const manifest = await page.request.get(await page.locator('link[rel=manifest]').getAttribute('href'));
  expect(await manifest.json()).toMatchObject({ start_url: '/waiter', display: 'standalone' });

  await host.stop('SIGKILL');
  // A question would cancel the reload.
  page.on('dialog', (dialog) => dialog.dismiss());
  await tap(page, 'Takeaway');
  await page.reload();
  await expect(staleBanner(page)).toBeVisible();
  await order(page, 2, 'Burger');
  await tap(page, 'Orders', /^#1,/, 'Add dishes', 'Fries', 'Send 1');

  await host.start();
  await expectLive(page);
  await expect.poll(() => ticketsOn(host)).toMatchObject([{}, { tableNumber: 2 }, { isAddition: true }]);
});

test("a fault in the page while it sends is not called the host's, and the order is kept", async ({
  device,
  host,
}) => {
  const pad = await device('waiter', '/waiter');
  await pad.evaluate(() => {
    const real = window.Headers;
    window.mend = () => (window.Headers = real);
    window.Headers = undefined;
  });
  await order(pad, 2, 'Burger');
  await expect(lane(pad, 'Unsent orders')).toContainText('fault of its own');
  await pad.evaluate(() => void window.mend());
  await expect.poll(() => ticketsOn(host)).toMatchObject([{ tableNumber: 2 }]);
});
