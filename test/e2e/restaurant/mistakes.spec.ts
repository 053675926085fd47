import { orderFor, ticketOf } from '../../support/dishes.ts';
import { expect, expectAccessible, expectLive, staleBanner } from '../support/fixtures.ts';
import { button, card, expectCards, lane, order, reopen, test, ticketsOn } from './fixtures.ts';

test('a waiter moves an order to another table, and then makes it a takeaway', async ({ device, host }) => {
  const pad = await device('waiter', '/waiter');
  await pad.getByLabel('Search the menu').fill('bur');
  await order(pad, 4, 'Burger');
  await expect(pad.getByLabel('Search the menu')).toHaveValue('');
  await reopen(pad, 1);
  const dialog = pad.getByRole('dialog');
  await dialog.getByLabel('Table').fill('');
  await expect(button(pad, 'Send changes')).toBeDisabled();
  await dialog.getByLabel('Table').fill('14');
  await expectAccessible(pad);
  await button(pad, 'Send changes').click();
  await button(pad, /^#1, Table 14/).click();
  await button(dialog, 'Takeaway').click();
  await button(pad, 'Send changes').click();
  await expect.poll(() => ticketsOn(host)).toMatchObject([{ isTakeAway: true, tableNumber: 0, version: 3 }]);
});

test('a dish is taken off once, though the answer is lost', async ({ device, host }) => {
  await host.request('POST /orders', { ...orderFor('3 Burger'), tableNumber: 1 });
  const pad = await device('waiter', '/waiter');
  await pad.route('**/orders/1', async (route) => {
    await host.request('PUT /orders/1', route.request().postDataJSON());
    await route.abort();
  });
  await reopen(pad, 1);
  await button(pad.getByRole('dialog'), 'One less Burger').click();
  await button(pad, 'Send changes').click();
  await expect(button(pad, 'Add dishes')).toBeVisible();
  expect((await host.request('GET /orders/1')).body.items).toMatchObject([{ quantity: 2 }]);
});

test("a long order's dialog shows why a change failed, clear of its buttons", async ({
  device,
  host,
  wifi,
}) => {
  await host.request('POST /orders', orderFor(...Array.from({ length: 20 }, () => 'Burger')));
  const pad = await device('waiter', '/waiter');
  await reopen(pad, 1);
  const dialog = pad.getByRole('dialog');
  await button(dialog, 'One less Burger').first().click();
  wifi.drop();
  await button(pad, 'Send changes').click();
  const failure = dialog.getByText('The host did not answer.');
  await expect(failure).toBeInViewport({ ratio: 1 });
  const [text, footer] = [await failure.boundingBox(), await dialog.locator('footer').boundingBox()];
  expect(text.y + text.height).toBeLessThanOrEqual(footer.y);
});

test('a discarded order is not tried again', async ({ device, host }) => {
  const pad = await device('waiter', '/waiter');
  const caught = new Promise((resolve) => void pad.route('**/orders', resolve, { times: 1 }));
  await order(pad, 2, 'Burger');
  await button(pad, 'Discard').click();
  await button(pad, 'Discard order').click();
  await (await caught).abort();
  await order(pad, 3, 'Cola');
  await expect(pad.getByText('Sent: #1, Table 3')).toBeVisible();
  expect(await ticketsOn(host)).toHaveLength(1);
});

test('after a new pairing, an order that may have arrived waits for the waiter', async ({
  device,
  host,
  wifi,
}) => {
  const pad = await device('waiter', '/waiter');
  wifi.loseAnswers('POST /orders');
  await order(pad, 6, 'Burger');
  await expect.poll(() => ticketsOn(host)).toHaveLength(1);
  await pad.goto('/pair');
  wifi.mend();
  const { code } = (await host.request('POST /devices/pairings', { name: 'Pad', role: 'waiter' })).body;
  await pad.getByLabel('Pairing code').fill(code);
  await button(pad, 'Pair').click();
  await expect(lane(pad, 'Unsent orders')).toContainText('Ask whether the kitchen has it');
  await order(pad, 7, 'Cola');
  await expect(pad.getByText('Sent: #2, Table 7')).toBeVisible();
  await button(pad, 'Send now').click();
  await expect(pad.getByText('Sent: #3, Table 6')).toBeVisible();
});

for (const station of ['Grill', '']) {
  test(`undo at ${station || 'expo'} leaves another station's work, and goes on to earlier moves`, async ({
    device,
    host,
  }) => {
    for (let count = 0; count < 2; count++) await host.request('POST /orders', orderFor('Burger', 'Fries'));
    const page = await device('kitchen', `/kitchen?station=${station}`);
    for (const number of [1, 2]) {
      await button(card(page, number), 'Start').click();
      await expect(button(page, `Undo #${number}`)).toBeVisible();
    }
    await host.request('POST /tickets/2/ready?station=Fryer');
    for (const number of [2, 1]) await button(page, `Undo #${number}`).click();
    await expect
      .poll(() => ticketsOn(host))
      .toMatchObject([{ state: 'Queued' }, { state: 'Cooking', readyStations: ['Fryer'] }]);
  });
}

test('undo does not bring back what has been served since', async ({ device, host }) => {
  await host.request('POST /orders', orderFor('Burger'));
  const grill = await device('kitchen', '/kitchen?station=Grill');
  await button(card(grill, 1), 'Ready').click();
  await expectCards(grill);
  await host.request('POST /tickets/1/serve');
  await button(grill, 'Undo #1').click();
  await expect(grill.getByText('It is Served now.')).toBeVisible();
});

test('whatever slides under a finger ignores it for a moment, on the board and the pad', async ({
  device,
  host,
}) => {
  for (const id of [1, 2, 3]) {
    await host.request('POST /tickets', ticketOf('Burger'));
    await host.request(`POST /tickets/${id}/ready`);
  }
  const pages = [await device('kitchen', '/kitchen'), await device('waiter', '/waiter')];
  await button(pages[1], /^Ready/).click();
  for (const page of pages) {
    await button(page, 'Serve')
      .nth(2)
      .evaluate((last) => {
        const tap = () => {
          last.click();
          window.isTapped = true;
        };
        new MutationObserver(() => window.isTapped || tap()).observe(last, {
          attributeFilter: ['aria-disabled'],
        });
      });
  }
  await host.request('POST /tickets/1/serve');
  for (const page of pages) await page.waitForFunction(() => window.isTapped);
  await button(pages[1], 'Serve').first().click();
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([{ state: 'Served' }, { state: 'Served' }, { state: 'Ready' }]);
});

test('a card is redrawn when a restore has given its version out again', async ({ device, host, wifi }) => {
  await host.request('POST /tickets', ticketOf('Burger'));
  const { name } = (await host.request('POST /backups')).body;
  await host.request('POST /tickets/1/start');
  const page = await device('kitchen', '/kitchen');
  wifi.drop();
  await expect(staleBanner(page)).toBeVisible();
  await host.request(`POST /backups/${name}/restore`);
  await host.request('POST /tickets/1/void');
  wifi.mend();
  await expectLive(page);
  await expect(card(page, 1)).toContainText('Voided');
});
