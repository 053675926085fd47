import { JsonServiceClient } from '@servicestack/client';
import { freePort } from '../../support/scratch.ts';
import { expect, test } from './fixtures.ts';

/** A request as ServiceStack's generated classes make one. */
const dto = (name, method, fields) =>
  Object.assign(
    Object.create({ getTypeName: () => name, getMethod: () => method, createResponse() {} }),
    fields,
  );

const active = { id: 1 };

test('a stock client orders, the window shows it live, and all of it outlasts a new port and a restart', async ({
  desktop,
}) => {
  const first = await desktop.launch();
  let page = await first.console();
  const go = (view) => page.locator(`nav a[href="#/${view}"]`).click();
  const column = (state) => page.getByRole('region', { name: state });
  await page.evaluate(() => (window.isSamePage = true));

  await go('requests');
  const till = new JsonServiceClient(desktop.url);
  const product = await till.post(dto('CreateProduct', 'POST', { name: 'Margherita', status: active }));
  await expect(page.getByText('/api/CreateProduct')).toBeVisible();

  await go('queue');
  const items = [{ product: { id: product.id }, quantity: 2 }];
  const order = await till.post(dto('Order', 'POST', { status: active, tableNumber: 7, items }));
  await expect(column('Queued')).toContainText('Margherita');

  const pulled = await till.post(dto('PullTicketRequest', 'POST'));
  expect(pulled).toMatchObject({ tableNumber: 7, orders: [{ name: 'Margherita', quantity: 2 }] });
  await expect(column('Cooking')).toContainText('Margherita');
  await expect(column('Queued')).not.toContainText('Margherita');
  const cooking = { ...order, items: [{ ...order.items[0], state: 'Cooking' }] };
  await go('requests');
  await expect(page.getByText('/api/Order')).toBeVisible();

  const port = await freePort();
  const moved = new JsonServiceClient(`http://127.0.0.1:${port}`);
  await go('settings');
  await page.getByLabel('Port', { exact: true }).fill(String(port));
  await page.keyboard.press('Enter');
  await expect(page.locator('.host-light')).toContainText(`127.0.0.1:${port}`);
  await expect(desktop.request('GET /health')).rejects.toThrow();

  await page.getByRole('button', { name: 'Stop the host' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByText('The host is stopped.')).toBeVisible();
  await expect(fetch(`${moved.baseUrl}/health`)).rejects.toThrow();
  await page.getByRole('button', { name: 'Start the host' }).click();
  await expect(page.locator('.host-light')).toContainText(`127.0.0.1:${port}`);
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);

  await first.clickMenu('Quit Ticketrail');
  await expect.poll(() => first.spied('dialogs')).toHaveLength(1);
  await first.answer('Quit');
  expect(await first.exited).toBe(0);

  page = await (await desktop.launch()).console();
  await go('queue');
  await expect(column('Cooking')).toContainText('Margherita');
  expect(await moved.get(dto('GetProduct', 'GET', { id: product.id }))).toEqual(product);
  expect(await moved.get(dto('GetOrder', 'GET', { id: order.id }))).toEqual(cooking);
});

// Electron may carry an older Node than the one that the other tests run on, and most of this loads on first use.
test("every format, description and view works on Electron's own Node and Chromium", async ({ desktop }) => {
  const page = await (await desktop.launch('--demo')).console();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  const formats = ['json', 'xml', 'jsv', 'csv', 'html', 'x-protobuf', 'x-msgpack'];
  const routes = [
    ...formats.map((format) => `GET /orders?format=${format}`),
    ...['typescript', 'csharp', 'proto'].map((language) => `GET /types/${language}`),
    ...['/metadata', '/openapi.json', '/soap11?wsdl', '/soap12?wsdl', '/requestlogs', '/products/export'].map(
      (path) => `GET ${path}`,
    ),
    'POST /backups',
  ];
  for (const route of routes) expect((await desktop.request(route)).status, route).toBeLessThan(300);
  const device = await desktop.request('POST /devices', { name: 'Till', role: 'waiter' });
  const headers = { Authorization: `Bearer ${device.body.key}`, 'Idempotency-Key': 'once' };
  expect((await desktop.request('POST /tickets', { tableNumber: 1 }, headers)).status).toBe(201);

  for (const link of await page.locator('nav a[href^="#/"]').all()) {
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    await expect(page.getByText('Loading…')).toHaveCount(0);
    await expect(page.getByText('This could not be shown')).toHaveCount(0);
  }
  expect(faults).toEqual([]);
});
