import { once } from 'node:events';
import { createServer } from 'node:http';
import { tabletHostname } from './support/browser.ts';
import {
  expect,
  expectAccessible,
  expectLive,
  expectMarkupAsText,
  markup,
  open,
  pairTablet,
  test,
} from './support/fixtures.ts';

const ticket = { orders: [{ name: 'Soup', quantity: 1 }] };
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function enterCode(tablet, code) {
  await tablet.getByLabel('Pairing code').fill(code);
  await button(tablet, 'Pair').click();
}

test('a tablet on a non-secure origin pairs by code, outlives a restart, and is revoked', async ({
  page,
  context,
  host,
}) => {
  const tablet = await context.newPage();
  await tablet.goto(`${host.tabletUrl}/kitchen?station=Grill`);
  await expect(tablet.getByRole('heading', { name: 'Pair this device' })).toBeVisible();
  expect(
    await tablet.evaluate(() => [isSecureContext, 'randomUUID' in crypto, 'clipboard' in navigator]),
  ).toEqual([false, false, false]);
  await enterCode(tablet, 'AAAA-AAAA');
  await expect(tablet.getByRole('alert')).toContainText('wrong, used or expired');
  await expectAccessible(tablet);

  await open(page, '/console#/devices');
  await expect(page.getByText('No devices yet')).toBeVisible();
  await button(page, 'Pair a tablet').click();
  await page.getByLabel('Name').fill(markup);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Ticketrail is not shared')).toBeVisible();
  await expectAccessible(page);
  await enterCode(tablet, (await page.getByRole('dialog').locator('code').innerText()).toLowerCase());
  await expect(tablet).toHaveURL(`${host.tabletUrl}/kitchen?station=Grill`);
  await expectLive(tablet);

  await button(page, 'Done').click();
  await expect(page.getByRole('row', { name: 'Paired browser' })).toContainText('Connected');
  await expectMarkupAsText(page);
  await expectAccessible(page);

  await host.stop();
  await host.start();
  await open(tablet, host.tabletUrl);
  await expect(tablet).toHaveURL(/\/kitchen/);

  await page.getByRole('button', { name: /^Revoke / }).click();
  await button(page, 'Revoke').click();
  await expect(tablet.getByRole('heading', { name: 'Pair this device' })).toBeVisible();
  await expect(page.getByText('No devices yet')).toBeVisible();
});

for (const [role, next, home] of [
  ['waiter', '/console', '/waiter'],
  ['display', '/kitchen', '/ready'],
  ['admin', '//ticketrail.lan:1/console', '/console'],
]) {
  test(`a new ${role} that came from ${next} is led to ${home}`, async ({ page, host }) => {
    const { code } = (await host.request('POST /devices/pairings', { name: 'Tablet', role })).body;
    await page.goto(`${host.tabletUrl}/pair?next=${encodeURIComponent(next)}#${code}`);
    await button(page, 'Pair').click();
    await expect(page).toHaveURL(({ origin, pathname }) => origin + pathname === host.tabletUrl + home);
    await page.goto(`${host.tabletUrl}/pair`);
    await expect(page.getByText('Already paired as Tablet')).toBeVisible();
  });
}

test('an admin on a non-secure origin copies a new key, and grants an address after a warning', async ({
  page,
  host,
}) => {
  await pairTablet(page, host, 'admin');
  await open(page, `${host.tabletUrl}/console#/devices`);
  await expect(page.getByText('This browser')).toBeVisible();
  await button(page, 'Create a key').click();
  await button(page, 'Create key').click();
  await expect(page.getByRole('alert')).toContainText('Name must not be empty');
  await page.getByLabel('Name').fill('Bar till');
  await button(page, 'Create key').click();
  await button(page, 'Copy key').click();
  await button(page, 'Done').click();
  await expect(page.locator('body')).not.toContainText('tr_');

  await button(page, 'Grant an address').click();
  await expect(page.getByRole('dialog')).toContainText('Anyone on the network who takes this address');
  const address = page.getByLabel('IP address');
  await address.press('ControlOrMeta+V');
  const key = await address.inputValue();
  expect((await host.request('GET /me', undefined, { 'X-Api-Key': key })).body.name).toBe('Bar till');

  await page.getByLabel('Name').fill('Old till');
  await button(page, 'Grant role').click();
  await expect(page.getByRole('alert')).toContainText('must be the IP address of one device');
  await address.fill('192.168.1.40');
  await button(page, 'Grant role').click();
  await expect(page.getByRole('row', { name: 'Old till' })).toContainText('192.168.1.40');
});

test("another site can neither pull a ticket nor frame a page, in the operator's browser or a tablet's", async ({
  browser,
  host,
}) => {
  // Not the usual page, which takes a blocked frame for a fault.
  const page = await browser.newPage();
  const site = createServer((_req, res) => res.setHeader('Content-Type', 'text/html').end('<p>A shop</p>'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  await host.request('POST /tickets', ticket);
  await pairTablet(page, host, 'kitchen');

  try {
    // The same name on another port, which is the most that a cookie's SameSite lets through.
    for (const [name, target] of [
      ['127.0.0.1', host.url],
      [tabletHostname, host.tabletUrl],
    ]) {
      await page.goto(`http://${name}:${site.address().port}/`);
      await page.evaluate(async (base) => {
        const pull = `${base}/json/reply/PullTicketRequest`;
        const load = (tag, src) =>
          new Promise((done) => {
            const attributes = { referrerPolicy: 'no-referrer', onload: done, onerror: done, src };
            document.body.append(Object.assign(document.createElement(tag), attributes));
          });
        for (const method of ['GET', 'POST'])
          await fetch(pull, {
            method,
            mode: 'no-cors',
            credentials: 'include',
            referrerPolicy: 'no-referrer',
          }).catch(() => {});
        await load('img', pull);
        await load('iframe', `${base}/pair`);
      }, target);
      expect(page.frames()[1].url()).toMatch(/^chrome-error:/);
    }
  } finally {
    await page.close();
    site.close().closeAllConnections();
  }
  expect((await host.request('GET /tickets/1')).body.state).toBe('Queued');
  const { entries } = (await host.request('GET /requestlogs?search=op:PullTicketRequest')).body;
  // Over plain HTTP, the tablet's two GETs carry its cookie and nothing that names their page.
  expect(entries.map(({ status }) => status).reverse()).toEqual([401, 401, 401, 403, 401, 403]);
});
