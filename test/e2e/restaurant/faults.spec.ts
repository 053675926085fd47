import { orderFor, ticketOf } from '../../support/dishes.ts';
import { expect, expectLive, staleBanner } from '../support/fixtures.ts';
import { button, card, expectCards, order, test, ticketsOn } from './fixtures.ts';

const queue = (host, dish = 'Burger') => host.request('POST /tickets', ticketOf(dish));

/** Holds the page's requests to `path` back until the function that it gives is called. */
async function hold(page, path) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(path, (route) => released.then(() => route.continue()));
  return release;
}

test('of two cooks who bump one ticket, the second gets 409 and a refreshed card', async ({
  device,
  host,
}) => {
  await queue(host);
  const [first, second] = [await device('kitchen', '/kitchen'), await device('kitchen', '/kitchen')];
  const release = await hold(second, '**/start');
  await button(card(second, 1), 'Start').click();
  await button(card(first, 1), 'Start').click();
  await expect(card(first, 1)).toContainText('Cooking');

  const answer = second.waitForResponse('**/start');
  release();
  expect((await answer).status()).toBe(409);
  await expect(second.getByText('Someone else changed #1 first. It is Cooking now.')).toBeVisible();
  await expect(card(second, 1)).toContainText('Cooking');
  expect(await ticketsOn(host)).toMatchObject([{ state: 'Cooking', version: 2 }]);
});

test("a bump outlives another station's tick, but not a change to the order", async ({ device, host }) => {
  for (let count = 0; count < 2; count++) await host.request('POST /orders', orderFor('2 Burger', 'Fries'));
  const grill = await device('kitchen', '/kitchen?station=Grill');
  const release = await hold(grill, '**/ready');
  for (const number of [1, 2]) await button(card(grill, number), 'Ready').click();
  await host.request('POST /tickets/1/lines/2/tick');
  await host.request('PUT /orders/2', orderFor('Burger', 'Fries'));
  release();
  await expect(grill.getByText('Someone else changed #2 first')).toBeVisible();
  await expectCards(grill, 2);
});

test('a double tap moves one ticket one step', async ({ device, host }) => {
  for (let count = 0; count < 2; count++) await queue(host);
  const grill = await device('kitchen', '/kitchen?station=Grill');
  await button(card(grill, 1), 'Ready').hover();
  for (const clickCount of [1, 2]) {
    await grill.mouse.down({ clickCount });
    await grill.mouse.up({ clickCount });
    await expectCards(grill, 2);
  }
  await button(card(grill, 2), 'Start').click();
  await expect.poll(() => ticketsOn(host)).toMatchObject([{ state: 'Ready' }, { state: 'Cooking' }]);
});

const outages = {
  'a stream that stalls': {
    async during({ wifi, host }) {
      wifi.stall();
      for (let count = 0; count < 3; count++) await queue(host);
    },
    end: ({ wifi }) => wifi.mend(),
  },
  'half an hour of sleep': {
    async during({ wifi, host, page }) {
      wifi.stall();
      for (let count = 0; count < 3; count++) await queue(host);
      await page.clock.fastForward('30:00');
    },
    end: ({ wifi }) => wifi.mend(),
  },
  'a host that crashes and restarts': {
    during: ({ host }) => host.stop('SIGKILL'),
    async end({ wifi, host }) {
      wifi.drop();
      await host.start();
      for (let count = 0; count < 3; count++) await queue(host);
      wifi.mend();
    },
  },
};

for (const [name, outage] of Object.entries(outages)) {
  test(`${name} raises the banner, and afterwards each ticket shows once`, async ({ device, host, wifi }) => {
    const page = await device('kitchen', '/kitchen', { clock: Date.now() });
    for (let count = 0; count < 2; count++) await queue(host);
    await expectCards(page, 1, 2);

    await Promise.all([
      outage.during({ wifi, host, page }),
      expect(staleBanner(page)).toBeVisible({ timeout: 10_000 }),
    ]);
    await expectCards(page, 1, 2);
    await outage.end({ wifi, host });
    await expect(card(page, 5)).toHaveAttribute('data-flashing');
    await expectLive(page);
    await expectCards(page, 1, 2, 3, 4, 5);
  });
}

test('what was served during an outage is gone afterwards', async ({ device, host, wifi }) => {
  const page = await device('kitchen', '/kitchen');
  for (let count = 0; count < 2; count++) await queue(host);
  await expectCards(page, 1, 2);
  wifi.drop();
  for (const move of ['ready', 'serve']) await host.request(`POST /tickets/1/${move}`);
  wifi.mend();
  await expectCards(page, 2);
});

test('an answer that comes after an outage does not bring a served ticket back for good', async ({
  device,
  host,
  wifi,
}) => {
  await queue(host);
  const page = await device('kitchen', '/kitchen');
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/ready', async (route) => {
    const { body } = await host.request('POST /tickets/1/ready');
    await host.request('POST /tickets/1/serve');
    wifi.mend();
    await released;
    await route.fulfill({ json: body });
  });
  wifi.drop();
  await button(card(page, 1), 'Ready').click();
  await expectCards(page);

  release();
  await expect(button(page, 'Undo #1')).toBeEnabled();
  await expectCards(page);
});

test('with clocks ten minutes fast in another zone, an order is taken and its ticket reads 0:00', async ({
  device,
}) => {
  const wrong = { clock: Date.now() + 10 * 60_000, timezoneId: 'Pacific/Auckland' };
  const [pad, expo] = [await device('waiter', '/waiter', wrong), await device('kitchen', '/kitchen', wrong)];
  const firstReading = expo.waitForFunction(() => document.querySelector('[role=timer]')?.textContent);
  await order(pad, 3, 'Burger');
  // A busy machine may take a few seconds to draw it.
  expect(await (await firstReading).jsonValue()).toMatch(/^0:0[0-5]$/);
  await expect(card(expo, 1)).not.toContainText(/Slow|Late/);
});

test('the console warns while a station has tickets and no live screen', async ({
  device,
  host,
  page,
  wifi,
}) => {
  await queue(host);
  await page.goto('/console#/queue');
  const warning = page.getByText('No live screen: Grill');
  await expect(warning).toBeVisible();
  await device('kitchen', '/kitchen?station=Grill');
  await expect(warning).toBeHidden();
  wifi.stall();
  await expect(warning).toBeVisible({ timeout: 30_000 });
});
