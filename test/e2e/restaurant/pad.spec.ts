import { orderFor } from '../../support/dishes.ts';
import {
  expect,
  expectAccessible,
  expectLive,
  expectMarkupAsText,
  markup,
  open,
  staleBanner,
} from '../support/fixtures.ts';
import { button, lane, order, reopen, test, ticketsOn } from './fixtures.ts';

const unsent = (pad) => lane(pad, 'Unsent orders');
const soldOut = { id: 2 };

const expectTickets = (host, ...tickets) =>
  expect
    .poll(async () =>
      (await ticketsOn(host)).map(({ tableNumber, lines }) =>
        [tableNumber, ...lines.map(({ quantity, name }) => `${quantity} ${name}`)].join(', '),
      ),
    )
    .toEqual(tickets);

test('the menu goes by category, is searched without accents, and shows markup as text', async ({
  device,
  host,
}) => {
  for (const name of ['Crème brûlée', markup])
    await host.request('POST /products', { name, category: 'Desserts', status: { id: 1 } });
  const pad = await device('waiter', '/waiter', { colorScheme: 'dark' });
  const dishes = lane(pad, 'Menu').getByRole('listitem');
  await button(pad, 'Other').click();
  await expect(dishes).toHaveText(['Burger', 'Steak', 'Fries', 'Cola']);
  await pad.getByLabel('Search the menu').fill('BRULEE cre');
  await expect(dishes).toHaveText(['Crème brûlée']);
  await button(pad, 'Desserts').click();
  await expectMarkupAsText(pad);
  await expectAccessible(pad);
});

test('a sold-out dish shows on every pad at once, and stops an order that holds it', async ({
  device,
  host,
}) => {
  const pads = [await device('waiter', '/waiter'), await device('waiter', '/waiter')];
  await button(pads[0], 'Steak').click();
  await host.request('PUT /products/2', { name: 'Steak', status: soldOut });
  for (const pad of pads) await expect(button(pad, 'Steak Sold out')).toBeDisabled();

  await order(pads[0], 5, 'Fries');
  await expect(pads[0].getByText('Steak is sold out')).toBeVisible();
  await button(pads[0], 'One less Steak').click();
  await order(pads[0]);
  await expectTickets(host, '5, 1 Fries');
});

test('a half-taken order survives a reload, asks for its table, and goes once for two taps', async ({
  device,
  host,
}) => {
  const pad = await device('waiter', '/waiter');
  await order(pad, undefined, 'Burger', 'Burger');
  await expect(pad.getByLabel('Table', { exact: true })).toBeFocused();
  await pad.keyboard.type('8');
  await open(pad, '/waiter');
  await button(pad, 'Send 2').dblclick();
  await expect(pad.getByText('Sent: #1, Table 8')).toBeVisible();
  await expect(unsent(pad)).toHaveCount(0);
  await expectTickets(host, '8, 2 Burger');
});

test('orders and additions sent without Wi-Fi show as unsent, and arrive once and in turn', async ({
  device,
  host,
  wifi,
}) => {
  await host.request('POST /orders', { ...orderFor('Steak'), tableNumber: 1 });
  const pad = await device('waiter', '/waiter');
  wifi.drop();
  await expect(staleBanner(pad)).toBeVisible();
  await order(pad, 2, 'Burger');
  await reopen(pad, 1);
  await button(pad, 'Add dishes').click();
  await order(pad, undefined, 'Fries');
  await expect(unsent(pad).getByText(/^Unsent/)).toHaveText(['Unsent: Table 2', 'Unsent: #1, Table 1']);
  await expectAccessible(pad);
  await host.request('PUT /orders/1', orderFor('Steak', 'Cola'));

  wifi.mend();
  await expect(unsent(pad)).toHaveCount(0);
  await expectTickets(host, '1, 1 Steak', '1, 1 Cola', '2, 1 Burger', '1, 1 Fries');
});

test('an order whose answer is lost arrives once, across a reload, a second tab and a restart', async ({
  device,
  host,
  wifi,
}) => {
  const pad = await device('waiter', '/waiter');
  wifi.loseAnswers('POST /orders');
  await order(pad, 6, 'Burger');
  await expectTickets(host, '6, 1 Burger');
  await pad.reload();
  const tab = await pad.context().newPage();
  await tab.goto('/waiter');
  for (const page of [pad, tab]) await expect(unsent(page)).toContainText('Unsent: Table 6');

  await host.stop('SIGKILL');
  await host.start();
  wifi.mend();
  for (const page of [pad, tab]) await expect(unsent(page)).toHaveCount(0);
  await expectTickets(host, '6, 1 Burger');
});

test('a refused order says why, holds no other up, and goes back to the pad', async ({
  device,
  host,
  wifi,
}) => {
  const pad = await device('waiter', '/waiter');
  wifi.drop();
  await order(pad, 2, 'Burger', 'Steak');
  await order(pad, 3, 'Cola');
  await host.request('DELETE /products/2');
  wifi.mend();
  await expect(unsent(pad)).toContainText('Steak is no longer on the menu.');
  await expectTickets(host, '3, 1 Cola');

  await button(pad, 'Edit').click();
  await button(pad, 'Review').click();
  await button(lane(pad, 'This order'), 'One less Steak').click();
  await order(pad);
  await expectTickets(host, '3, 1 Cola', '2, 1 Burger');
});

test('an order that waited for hours goes only if the waiter says so', async ({ device, host, wifi }) => {
  const pad = await device('waiter', '/waiter', { clock: Date.now() });
  wifi.drop();
  for (const table of [2, 3]) await order(pad, table, 'Burger');
  await pad.clock.fastForward('03:00:00');
  await expect(button(pad, 'Send now')).toHaveCount(2);
  wifi.mend();
  await expectLive(pad);

  await button(pad, 'Discard').first().click();
  await button(pad, 'Discard order').click();
  await button(pad, 'Send now').click();
  await expect(unsent(pad)).toHaveCount(0);
  await expectTickets(host, '3, 1 Burger');
});

test('a pad whose storage is full still keeps an order, and says for how long', async ({
  device,
  host,
  wifi,
}) => {
  const pad = await device('waiter', '/waiter');
  await pad.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`ballast ${size}`, 'x'.repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  wifi.drop();
  await order(pad, 2, 'Burger');
  await expect(unsent(pad)).toContainText('Keep this page open');
  wifi.mend();
  await expect(unsent(pad)).toHaveCount(0);
  await expectTickets(host, '2, 1 Burger');
});
