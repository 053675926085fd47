import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

const status = { id: 1 };
const item = (id, notes) => ({ product: { id }, quantity: 2, notes });

/** Orders 1 to 29 of soup, each at the table 100 higher, and order 30 of `markup` to take away. */
async function takeOrders(host) {
  for (const name of ['Soup', markup]) await host.request('POST /products', { name, status });
  const orders = Array.from({ length: 29 }, (_, index) => ({
    status,
    tableNumber: 101 + index,
    items: [item(1)],
  }));
  await host.request('POST /json/reply/Order[]', [
    ...orders,
    { status, isTakeAway: true, items: [item(2, 'No nuts')] },
  ]);
}

const rowsOf = (page, name) => page.getByRole('table', { name, exact: true }).locator('tbody tr');

test('orders are paged and searched, and the address keeps the place', async ({ page, host }) => {
  await open(page, '/console#/orders');
  await expect(page.getByText('No orders yet')).toBeVisible();
  await expect(page.getByText('No ticket has arrived.')).toBeVisible();
  await takeOrders(host);
  const rows = rowsOf(page, 'Orders');
  await expect(rows).toHaveCount(25);
  await expect(rows.first()).toContainText('Takeaway');
  await expectMarkupAsText(page);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Next page' }).click();
  await page.reload();
  await expect(page.getByText('26–30 of 30')).toBeVisible();
  await expect(rows.last()).toContainText('Table 101');

  for (const [search, found] of [
    ['NUTS', [/Order 30/]],
    ['107', [/Order 7#7/]],
    ['caviar', []],
  ]) {
    await page.getByRole('searchbox').fill(search);
    await expect(rows).toHaveText(found);
  }
  await expect(page.getByText('Nothing matches')).toBeVisible();

  await page.goto('/console#/orders?page=999&day=2026-99-99');
  await expect(page.getByText('26–30 of 30')).toBeVisible();
  await page.getByLabel('Business day').fill('2020-01-01');
  await expect(page.getByText(/Wednesday.*January.*2020/)).toBeVisible();
  await expect(rows).toHaveCount(0);
});

test('an order opens with its tickets, and both follow what happens to them', async ({ page, host }) => {
  await takeOrders(host);
  await open(page, '/console#/orders?id=30');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem')).toHaveText([/No nuts/]);
  await host.request('POST /orders/30/items', { items: [item(1)] });
  await expect(rowsOf(page, 'Its tickets')).toHaveText([/Ticket #30/, /Addition/]);
  await expectAccessible(page);

  await dialog.getByRole('link', { name: 'Ticket #30' }).click();
  await expect(dialog.getByRole('heading')).toHaveText('Ticket #30');
  await host.request('POST /tickets/30/start');
  await expect(dialog).toContainText('Cooking');
  await page.keyboard.press('Escape');
  await expect(dialog.getByRole('heading')).toHaveText('Order 30');

  await host.request('DELETE /orders/30');
  await expect(dialog).toContainText('There is no such order');
  await expect(rowsOf(page, 'Its tickets')).toHaveText([/Voided/, /Voided/]);
  await page.goto('/console#/orders?ticket=soup');
  await expect(dialog).toContainText('There is no such ticket');
});

test("past tickets are found by state, and today's charts follow the kitchen", async ({ page, host }) => {
  await takeOrders(host);
  await open(page, '/console#/orders');
  await page.getByRole('tab', { name: 'Tickets' }).click();
  await expect(page.getByRole('region', { name: 'Tickets per hour' })).toContainText('In all30');
  await expect(page.getByRole('list', { name: 'Tickets per hour' }).getByRole('listitem')).toContainText([
    /30 tickets/,
  ]);
  await expect(page.getByText('No ticket has become ready.')).toBeVisible();

  for (const move of ['ready', 'serve']) await host.request(`POST /tickets/4/${move}`);
  await page.getByLabel('State').selectOption('Served');
  await expect(rowsOf(page, 'Tickets')).toHaveText([/Ticket #4.*Table 104.*\d+ sServed/]);
  const speed = page.getByRole('region', { name: 'Preparation time' });
  await expect(speed.getByRole('listitem')).toHaveText([/median \d+ s, slowest \d+ s/]);
  await expectAccessible(page);
  await speed.getByRole('link').click();
  await expect(page.getByRole('dialog').getByRole('heading')).toHaveText('Ticket #4');
});

test('an order shows all that the guest asked for, and says when it was voided or merged', async ({
  page,
  host,
}) => {
  await takeOrders(host);
  const items = [
    { ...item(1, 'No cream'), modifiers: ['Large', 'Extra bread'], course: 1, seat: 2 },
    { ...item(2), course: 2, isHeld: true },
  ];
  const party = { table: 'P7', guest: 'Ada', server: 'Sam', notes: 'Birthday', allergies: ['Nuts', 'Egg'] };
  await host.request('POST /orders', { status, items, ...party });
  await host.request('PUT /orders/30', { status: { id: 2 }, items: [item(2)] });
  await host.request('POST /tickets/29/void');
  await host.request('POST /orders/28/merge', { intoOrderId: 27 });
  await open(page, '/console#/orders');
  await expect(rowsOf(page, 'Orders')).toContainText([/Table P7 · AdaAllergy/, /Voided/, /Voided/, /Merged/]);

  await page.getByRole('link', { name: 'Order 31' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/Table P7.*Ada.*Sam.*Nuts, Egg.*Birthday/);
  const dishes = dialog.getByRole('listitem');
  await expect(dishes).toHaveText([/Course 1 · Seat 2Large, Extra bread\sNo creamQueued/, /Course 2Held/]);
  await expectAccessible(page);
  await host.request('POST /tickets/31/start');
  await expect(dishes.first()).toContainText('Cooking');

  await host.request('PUT /orders/31', { status, items: [{ ...items[0], notes: 'No salt' }], table: '9' });
  await dialog.getByRole('link', { name: 'Ticket #31' }).first().click();
  await expect(dialog).toContainText('Table: P7 → 9');
  await expect(dishes.locator('del')).toContainText('No cream');
});
