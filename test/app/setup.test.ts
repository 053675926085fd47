import { expect, test } from 'vitest';
import { active, openRestaurant, orderOf } from '../support/restaurant.ts';

const read = async (app, path) => (await app.request(`GET ${path}`)).body;
const idsOf = (records) => records.map(({ id }) => id);

test('only an empty restaurant that has not chosen is new', async () => {
  expect(await read(await openRestaurant(['Soup']), '/setup')).toEqual({ stage: 'Skipped' });
  const app = await openRestaurant();
  expect(await read(app, '/setup')).toEqual({ stage: 'New' });
  await app.request('PUT /setup', { source: 'Pad' });
  await app.request('PUT /setup', { stage: 'Skipped' });
  expect(await read(app, '/setup')).toEqual({ stage: 'Skipped', source: 'Pad' });
});

test('the test ticket replaces the last, arrives when it is started, and goes with the set-up', async () => {
  const app = await openRestaurant();
  await app.request('POST /setup/test-ticket');
  await app.request('POST /tickets', { orders: [{ name: 'Soup', quantity: 1 }] });
  expect((await app.request('POST /setup/test-ticket')).body).toMatchObject({
    testTicket: 'Sent',
    testNumber: 3,
  });
  expect(idsOf((await read(app, '/board')).tickets)).toEqual([2, 3]);
  await app.request('POST /tickets/3/start');
  expect((await app.request('PUT /setup', { stage: 'Finished' })).body.testTicket).toBe('Arrived');
  expect(idsOf((await read(app, '/board')).tickets)).toEqual([2]);
});

test('the samples are marked, leave nothing behind even once archived, and can be loaded again', async () => {
  let now = Date.now();
  const app = await openRestaurant([], { clock: () => now, uptime: () => now });
  await app.request('POST /demo');
  const { products } = await read(app, '/products');
  expect(products.filter(({ name }) => !name.endsWith('(sample)'))).toEqual([]);
  for (const field of ['optionGroups', 'allergens', 'station'])
    expect(
      products.some((product) => product[field]),
      field,
    ).toBe(true);
  expect(new Set((await read(app, '/tickets')).tickets.map(({ notes }) => notes))).toEqual(
    new Set(['Sample order']),
  );

  now += 3 * 24 * 60 * 60_000;
  await app.restaurant.tidy();
  expect((await app.request('DELETE /demo')).status).toBe(204);
  for (const kind of ['products', 'orders', 'tickets'])
    expect((await read(app, `/${kind}`))[kind]).toEqual([]);
  expect(await read(app, '/board')).toMatchObject({ tickets: [], queued: 0, cooking: 0 });
  expect((await app.request('POST /demo', { menuOnly: true })).status).toBe(204);
  expect(await read(app, '/demo')).toEqual({ products: products.length, orders: 0, tickets: 0 });
});

test('removing the samples keeps all that is real, also where it touches them', async () => {
  const app = await openRestaurant();
  await app.request('POST /demo');
  const own = (await app.request('POST /products', { name: 'Fries (sample)', status: active })).body;
  await app.request('PUT /products/2', { name: 'Burrata', status: active });
  const order = (await app.request('POST /orders', orderOf(1, own.id))).body;
  const added = await app.request('POST /orders/5/items', { items: orderOf(own.id).items });
  expect(added.status).toBeLessThan(300);
  const ofKept = ({ orderId }) => orderId === 5 || orderId === order.id;
  const tickets = (await read(app, '/tickets')).tickets.filter(ofKept);

  await app.request('DELETE /demo');
  expect(idsOf((await read(app, '/products')).products)).toEqual([2, own.id]);
  expect(idsOf((await read(app, '/orders')).orders)).toEqual([5, order.id]);
  expect((await read(app, `/orders/${order.id}`)).items[0].product.name).toBe('Caesar salad (sample)');
  expect((await read(app, '/tickets')).tickets).toEqual(tickets);
  expect(idsOf((await read(app, '/board')).tickets)).toEqual(idsOf(tickets));
});
