import { expect, test } from 'vitest';
import { Client } from '../../../server/client/client.ts';
import { formatNames } from '../../../server/client/formats.ts';
import { GetAllTicketsInQueueRequest } from '../../../server/restaurant/kitchen/contracts/queue.ts';
import { GetTickets } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetOrders } from '../../../server/restaurant/orders/contracts.ts';
import { active, faultsOf, inactive, openRestaurant, orderOf } from '../../support/restaurant.ts';

const menu = ['Soup', 'Crème brûlée'];
const itemIds = ({ body }) => body.items.map(({ id }) => id);
const queue = async ({ request }) => (await request('GET /api/GetAllTicketsInQueueRequest')).body;

test('an order comes back with its products filled in, and its ticket is queued', async () => {
  const app = await openRestaurant(menu, { clock: () => Date.UTC(2030, 0, 2, 12) });
  const { status, body } = await app.request('POST /orders', { ...orderOf(2), tableNumber: 4 });
  expect(status).toBe(201);
  expect(body).toMatchObject({
    id: 1,
    number: 1,
    creationDate: expect.stringMatching(/^2030-01-02T12:00:00(\.000)?\+00:00$/),
    items: [{ id: 1, product: { name: 'Crème brûlée' }, links: [{ href: 'orders/1/items/1' }] }],
  });
  expect((await app.request('GET /orders/1')).body).toEqual(body);
  expect(await queue(app)).toMatchObject([{ tableNumber: 4, orders: [{ name: 'Crème brûlée' }] }]);
});

test('an order shows later changes to a product, and goes on showing a deleted one', async () => {
  const { request } = await openRestaurant(menu);
  await request('POST /orders', orderOf(1));
  await request('PUT /products/1', { name: 'Broth', status: active });
  await request('DELETE /products/1');
  const { body } = await request('GET /orders/1');
  expect(body.items[0].product.name).toBe('Broth');
  expect((await request('PUT /orders/1', body)).status).toBe(200);
  expect(faultsOf(await request('POST /orders', orderOf(1)))).toEqual(['Items[0].Product UnknownProduct']);
});

test('items without an id get one, above every id that was ever used', async () => {
  const { request } = await openRestaurant(menu);
  expect(itemIds(await request('POST /orders', orderOf(1, 2)))).toEqual([1, 2]);
  const order = orderOf(1, 2, 2);
  [order.items[0].id, order.items[2].id] = [1, 40];
  expect(itemIds(await request('PUT /orders/1', order))).toEqual([1, 41, 40]);

  await request('DELETE /orders/1');
  const next = await request('POST /orders', order);
  expect([next.body.id, ...itemIds(next)]).toEqual([2, 42, 43, 44]);
});

test('items are read on their own, with a link to their order', async () => {
  const { request } = await openRestaurant(menu);
  await request('POST /orders', orderOf(1, 2));
  const { items } = (await request('GET /orders/1/items')).body;
  expect(items[1].links.map(({ rel, href }) => `${rel} ${href}`)).toEqual([
    'self orders/1/items/2',
    'parent orders/1',
  ]);
  expect((await request('GET /orders/1/items/2')).body).toEqual(items[1]);
  for (const path of ['/orders/1/items/3', '/orders/2/items'])
    expect((await request(`GET ${path}`)).status).toBe(404);
});

test('a stale version gets 409, and the kitchen hears nothing of it', async () => {
  const app = await openRestaurant(menu);
  await app.request('POST /orders', orderOf(1));
  const { body: order } = await app.request('GET /orders/1');
  expect((await app.request('PUT /orders/1', order)).body.version).toBe(2);
  const before = await queue(app);

  expect((await app.request('PUT /orders/1', { ...orderOf(2), version: 1 })).status).toBe(409);
  expect((await app.request('DELETE /orders/1?version=1')).status).toBe(409);
  expect(await queue(app)).toEqual(before);
});

test('two waiters who add to an order at once both succeed, and the kitchen gets each addition alone', async () => {
  const app = await openRestaurant(menu);
  await app.request('POST /orders', orderOf(1));
  await Promise.all([1, 2].map(() => app.request('POST /orders/1/items', orderOf(2))));
  expect(itemIds(await app.request('GET /orders/1'))).toEqual([1, 2, 3]);
  const dishes = (await queue(app)).map(({ orders }) =>
    orders.map(({ name, quantity }) => `${quantity} ${name}`),
  );
  expect(dishes).toEqual([['1 Soup'], ['1 Crème brûlée'], ['1 Crème brûlée']]);
});

test('nothing is added to an order that is full or Inactive', async () => {
  const { request } = await openRestaurant(menu);
  await request('POST /api/Order[]', [orderOf(...Array(500).fill(1)), { ...orderOf(1), status: inactive }]);
  expect((await request('POST /orders/1/items', orderOf(2))).statusText).toBe('MaximumLength');
  expect((await request('POST /orders/2/items', orderOf(2))).statusText).toBe('OrderInactive');
});

const withQuantity = (quantity) => ({ status: active, items: [{ product: { id: 1 }, quantity }] });

test.each([
  ['no items', orderOf(), 'Items NotEmpty'],
  ['501 items', orderOf(...Array(501).fill(1)), 'Items MaximumLength'],
  ['a quantity of 0', withQuantity(0), 'Items[0].Quantity GreaterThan'],
  ['half a quantity', withQuantity(1.5), 'Items[0].Quantity SerializationException'],
  ['an unknown product', orderOf(1, 9), 'Items[1].Product UnknownProduct'],
  ['a date to come', { ...orderOf(1), creationDate: '2999-01-01' }, 'CreationDate LessThan'],
])('an order with %s is refused, and leaves no trace', async (_what, order, fault) => {
  const app = await openRestaurant(menu);
  expect(faultsOf(await app.request('POST /api/Order[]', [orderOf(1), order]))[0]).toContain(fault);
  expect(await queue(app)).toEqual([]);
  expect((await app.request('POST /orders', orderOf(1))).body).toMatchObject({ id: 1, number: 1 });
});

test('following the next links of a search gives each match once', async () => {
  const { request } = await openRestaurant(menu);
  await request(
    'POST /api/Order[]',
    [2, 1, 2, 2, 1, 2, 2].map((id) => orderOf(id)),
  );
  const pages = [];
  for (let path = 'orders?page=1&size=2&sort=newest&search=BRÛLÉE'; path; ) {
    const { body } = await request(`GET /${path}`);
    pages.push(body.orders.map(({ id }) => id));
    path = body.links.find(({ rel }) => rel === 'next')?.href;
  }
  expect(pages).toEqual([[7, 6], [4, 3], [1]]);
});

test('a list without paging comes whole', async () => {
  const { request } = await openRestaurant(menu);
  for (let batch = 0; batch < 3; batch++) await request('POST /api/Order[]', Array(900).fill(orderOf(1)));
  const { body } = await request('GET /orders');
  expect(body.orders.map(({ id }) => id)).toEqual(Array.from({ length: 2700 }, (_, index) => index + 1));
});

test('a list longer than any page holds what its pages hold, in every format', async () => {
  const { request, client, url } = await openRestaurant(menu);
  for (const dish of [1, 2]) await request('POST /api/Order[]', Array(501).fill(orderOf(dish)));
  const inPages = async (message, list) => [
    ...(await client.get(message, { Page: 1, Size: 1000 }))[list],
    ...(await client.get(message, { Page: 2, Size: 1000 }))[list],
  ];
  const [orders, tickets] = [await inPages(GetOrders, 'Orders'), await inPages(GetTickets, 'Tickets')];
  expect(orders).toHaveLength(1002);

  for (const format of formatNames) {
    const other = new Client(url, { format });
    const queued = await other.send(GetAllTicketsInQueueRequest);
    expect(
      queued.map(({ Orders }) => Orders[0].Name),
      format,
    ).toEqual(tickets.map(({ Lines }) => Lines[0].Name));
    if (format.startsWith('soap')) continue;
    expect((await other.get(GetOrders)).Orders, format).toEqual(orders);
    expect((await other.get(GetTickets)).Tickets, format).toEqual(tickets);
  }
  expect((await request('GET /orders?format=html')).text).toContain('href="/orders/1002/items/');
});

test.each(['products', 'orders', 'tickets'])('page 0 of the %s is the first', async (list) => {
  const { request } = await openRestaurant(menu);
  await request('POST /api/Order[]', [orderOf(1), orderOf(2)]);
  const read = async (query) => (await request(`GET /${list}?${query}`)).body;
  expect(await read('page=0&size=1')).toEqual(await read('page=1&size=1'));
  expect(faultsOf(await request(`GET /${list}?page=-1&size=1`))).toEqual(['Page GreaterThan']);
});
