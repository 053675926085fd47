import { AppSelfHost, handle, message, metadata, pages, requestLog, text } from '../../dist/node/index.js';
import { takePort } from '../support/scratch.ts';
import { button, openRequest, requestRows, ticket } from './support/console.ts';
import {
  expect,
  expectAccessible,
  expectLive,
  expectMarkupAsText,
  markup,
  open,
  test,
} from './support/fixtures.ts';

const views = (page) => page.getByRole('navigation', { name: 'Views' }).getByRole('link');
const card = (page, name) => page.getByRole('region', { name, exact: true });

async function show(page, title) {
  await views(page)
    .filter({ has: page.getByText(title, { exact: true }) })
    .click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

test('the overview offers sample data, and then follows the host', async ({ page, host }) => {
  await open(page, '/');
  await expect(card(page, 'Host')).toContainText(`Ticketrail is running${host.url}/`);
  await expect(card(page, 'Storage')).toContainText('Saving orders');
  await button(page, 'Load sample data').click();
  await expect(page.getByRole('link', { name: 'Queued 3' })).toBeVisible();
  await expect(button(page, 'Load sample data')).toBeHidden();

  await expect(page.getByRole('link', { name: /^Oldest ticket \d/ })).toBeVisible();
  await expect(card(page, 'Requests and errors')).toContainText(/\d\d requests, 2 errors/);
  await expect(card(page, 'Response time')).toContainText(/95% within [\d.]+ m?s/);
  await expect(page.locator('.notice').filter({ hasText: /Grill.*no live screen/ })).toContainText(
    '/kitchen',
  );

  const { key } = (await host.request('POST /devices', { name: 'Bar till', role: 'waiter' })).body;
  await expect(card(page, 'Screens and tills')).toContainText('0 of 1 connected');
  await host.request('POST /tickets', ticket(), { 'X-Api-Key': key });
  await expect(page.getByRole('link', { name: 'Queued 4' })).toBeVisible();
  await expect(card(page, 'Screens and tills')).toContainText('1 of 1 connected');
  await page.getByRole('link', { name: 'See the errors' }).click();
  await expect(requestRows(page)).toHaveCount(2);
});

test('Overview and Queue count alike, with a voided and a held ticket', async ({ page, host }) => {
  const held = { lines: [{ name: 'Tart', quantity: 1, isHeld: true }] };
  for (const sent of [ticket(), ticket(), ticket(), ticket(), held])
    await host.request('POST /tickets', sent);
  for (const move of ['1/start', '2/start', '2/void']) await host.request(`POST /tickets/${move}`, {});
  await open(page, '/console#/overview');
  await expect(page.getByRole('link', { name: 'Queued 2 + 1 to acknowledge + 1 waiting' })).toBeVisible();
  await page.getByRole('link', { name: 'Cooking 1' }).click();
  await expect(card(page, 'Queued')).toContainText(/^Queued 2\+ 1 to acknowledge\+ 1 waiting/);
  await expect(card(page, 'Cooking').getByRole('heading', { level: 2 })).toHaveText('Cooking 1');
});

test('a taken port is explained, another is offered, and the page goes along', async ({ page }) => {
  const taken = await takePort();
  await open(page, '/console#/settings');
  const port = page.getByLabel('Port', { exact: true });
  for (const [typed, why] of [
    ['abc', 'whole number'],
    ['', 'from 1 to 65535'],
    [String(taken.port), 'Nothing was changed'],
  ]) {
    await port.fill(typed);
    await port.press('Enter');
    await expect(page.getByRole('alert')).toContainText(why);
  }

  const offer = page.getByRole('button', { name: /^Use port/ });
  const free = /\d+/.exec(await offer.innerText())[0];
  await offer.click();
  await expect(page).toHaveURL(`http://127.0.0.1:${free}/console#/settings`);
  await expectLive(page);
  await expect(port).toHaveValue(free);
  await taken.release();
});

test('settings apply at once, or say why not, or when', async ({ page, host }) => {
  const settings = async () => (await host.request('GET /host')).body.settings;
  await open(page, '/console#/settings');
  await page.getByLabel('Certificate file').fill('/no/such/cert.pem');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('needs both a certificate and its key');

  await page.getByRole('tab', { name: 'Storage' }).click();
  await page.getByLabel('Cache URL').fill('redis://me:hunter2@127.0.0.1:1');
  await page.keyboard.press('Enter');
  await expect(page.getByText('The new cache will be used from the next start')).toBeVisible();
  await expect(page.getByLabel('Cache URL')).not.toHaveValue(/hunter2/);

  await page.getByRole('tab', { name: 'Integration' }).click();
  await page.getByLabel('Allowed origins').fill('https://a.example\nhttps://b.example\n');
  await button(page, 'Apply').click();
  await page.getByRole('switch', { name: 'Keep the latest requests' }).click();
  await expect
    .poll(settings)
    .toMatchObject({ corsOrigins: ['https://a.example', 'https://b.example'], requestLog: false });
  await page.getByRole('switch', { name: 'JSON keys in PascalCase' }).click();
  await expect.poll(async () => (await host.request('GET /health')).text).toContain('"Status"');
  await show(page, 'Requests');
  await expect(page.getByText('The request log is off')).toBeVisible();
});

test('markup in a path, header, name or note is text in every view', async ({ page, host }) => {
  const { key } = (await host.request('POST /devices', { name: markup, role: 'admin' })).body;
  const headers = { 'X-Api-Key': key, 'X-Note': markup };
  await host.request('POST /products', { name: markup, station: markup, status: { id: 1 } }, headers);
  await host.request(
    'POST /orders',
    { status: { id: 1 }, items: [{ product: { id: 1 }, quantity: 1, notes: markup }] },
    headers,
  );
  await host.request(`GET /products/${encodeURIComponent(markup)}`, undefined, headers);

  await open(page, '/console');
  for (const title of ['Overview', 'Queue', 'Orders', 'Menu', 'Devices', 'Requests']) {
    await show(page, title);
    await expectMarkupAsText(page);
  }
  const pane = await openRequest(page, 'GetProduct');
  await expect(pane.getByRole('listitem')).toContainText(markup.slice(0, 30));
  await openRequest(page, '/orders');
  await expect(pane.getByRole('region', { name: 'Response body' })).toContainText(markup);
  await pane.getByRole('tab', { name: 'Headers' }).click();
  await expect(pane.getByRole('region', { name: 'Request headers' })).toContainText(markup);
  await button(page, 'Error file').click();
  await expect(page.getByRole('dialog')).toContainText(markup);
  await expectMarkupAsText(page);

  await page.goto('/console#/routes?op=GetProduct');
  await button(page, 'Send').click();
  await expectMarkupAsText(page);
});

for (const [colorScheme, hostArgs] of Object.entries({ light: [], dark: ['--demo'] })) {
  test.describe(`${colorScheme}, ${hostArgs.length > 0 ? 'busy' : 'empty'}`, () => {
    test.use({ colorScheme, hostArgs });
    test('every view is accessible', async ({ page }) => {
      test.slow();
      await open(page, '/console');
      await expect(views(page).last()).toBeVisible();
      const [red] = (await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).match(/\d+/);
      expect(Number(red) < 128).toBe(colorScheme === 'dark');
      for (const title of await views(page).allInnerTexts()) {
        await show(page, title);
        await expectAccessible(page);
      }
    });
  });
}

test('every view says when it is loading and when it has failed, and recovers', async ({ page, host }) => {
  await host.request('PUT /setup', { stage: 'Skipped' });
  await open(page, '/console#/settings');
  for (const [title, path] of [
    ['Requests', /\/requestlogs\?/],
    ['Routes', /\/metadata\/operations/],
    ['Overview', /\/requestlogs\/traffic/],
  ]) {
    let fail;
    const failing = new Promise((resolve) => (fail = resolve));
    await page.route(path, (route) => failing.then(() => route.abort()));
    await views(page).filter({ hasText: title }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
    await expect(page.getByText('Loading…').first()).toBeVisible();
    fail();
    await expect(page.getByText('The host did not answer.').first()).toBeVisible();
    await page.unroute(path);
    await expect(page.getByText('The host did not answer.')).toHaveCount(0);
  }
});

test('a host built on the library gets Requests and Routes, live without an event stream', async ({
  page,
}) => {
  const Echo = message('Echo', { route: 'GET /echo/{Word}', request: { Word: text() }, response: text() });
  const own = new AppSelfHost('Echoes').use(metadata(), requestLog(), pages());
  const url = await own.add(() => [handle(Echo, ({ Word }) => Word)]).start('http://127.0.0.1:0/');
  try {
    await open(page, url);
    await expect(views(page)).toHaveText(['Requests', 'Routes']);
    await fetch(`${url}echo/hello`);
    await expect(requestRows(page)).toHaveText([/\/echo\/hello.*Echo.*200/]);
    await page.goto(`${url}console#/routes?op=Echo`);
    await page.getByLabel('Word').fill('a b/c');
    await button(page, 'Send').click();
    await expect(card(page, 'Response body').locator('pre')).toHaveText('a b/c');
  } finally {
    await page.close();
    await own.stop();
  }
});
