import { expect, onTestFinished, test } from 'vitest';
import { openRestaurant } from '../../support/restaurant.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { item, openOrders } from './support.ts';

const at = Date.now();
const shared = { version: 1, day: '2026-01-01', number: 1, takeaway: false };

const ticket = (id, state, ...lines) => ({
  ...shared,
  id,
  state,
  ticketId: 1,
  tableNumber: 0,
  serverId: 0,
  orderId: 1,
  addition: id > 1,
  bare: false,
  readyStations: [],
  timestamp: at,
  receivedAt: at,
  closedAt: state === 'Served' ? at : undefined,
  lines: lines.map((line, index) => ({
    id: index + 1,
    name: 'Fries',
    productId: 3,
    station: 'Fryer',
    done: false,
    removed: false,
    acknowledged: false,
    ...line,
  })),
});

/** Puts one order of Fries into the store as the release left it, the way a restore does. */
async function restore({ store }, items, tickets) {
  const order = {
    ...shared,
    id: 1,
    active: true,
    createdAt: at,
    items: items.map((each, index) => ({ id: index + 1, productId: 3, ...each })),
  };
  const counters = Object.entries({ order: 1, item: items.length, ticket: tickets.length }).map(
    ([id, value]) => ({ id, value }),
  );
  const entries = Object.entries({ orders: [order], tickets, counters }).flatMap(([table, records]) =>
    records.map((record) => ({ table, record: JSON.parse(JSON.stringify(record)) })),
  );
  for await (const slice of store.dump()) entries.push(...slice.filter(({ table }) => table === 'products'));
  await store.replace([entries]);
}

const servedAndQueued = [
  [{ quantity: 2 }, { quantity: 2 }],
  [ticket(1, 'Served', { quantity: 2 }), ticket(2, 'Queued', { quantity: 2 })],
];

test('an order of format 1 knows its states, and an edit acts on the item that it names', async () => {
  const app = await openOrders();
  await restore(app, ...servedAndQueued);
  for (const read of [await app.send('GET /orders/1'), (await app.send('GET /orders')).orders[0]])
    expect(read.items.map(({ state }) => state)).toEqual(['Served', 'Queued']);
  await app.put([item(2, 'Fries', { id: 2 })]);
  expect(await app.kitchen()).toEqual(['#1 Served: 2 Fries', '#1 Queued: 2 Fries']);
});

test('an item that was served, taken off and ordered again is the one that is still queued', async () => {
  const app = await openOrders();
  await restore(app, [{ quantity: 2 }], servedAndQueued[1]);
  expect((await app.put([item(2, 'Fries')])).items[0].state).toBe('Queued');
  expect(await app.kitchen()).toEqual(['#1 Served: 2 Fries', '#1 Queued: 2 Fries']);
});

test('an order whose ticket is lost is not cooked again by its next edit', async () => {
  const app = await openOrders();
  await restore(app, [{ quantity: 2 }], []);
  await app.put([item(3, 'Fries')]);
  expect(await app.kitchen()).toEqual(['#1 Queued: 1 Fries']);
});

test('open tickets are tied to their items after a restore, and before a host answers', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const tied = { version: 1, lines: [{ itemId: 2 }] };
  const first = await openOrders({ folder });
  await restore(first, ...servedAndQueued);
  await expect.poll(() => first.send('GET /tickets/2'), { timeout: 20_000 }).toMatchObject(tied);

  await restore(first, ...servedAndQueued);
  await first.close();
  const second = await openRestaurant([], { folder });
  expect((await second.request('GET /tickets/2')).body).toMatchObject(tied);
});

test('values over the limits open, and can be sent back but not made longer', async () => {
  const app = await openOrders();
  const long = { quantity: 500_000, notes: 'x'.repeat(300_000) };
  await restore(app, [long], [ticket(1, 'Queued', long)]);
  const read = await app.send('GET /orders/1');
  expect((await app.send('PUT /orders/1', read)).items).toMatchObject([long]);
  await app.send('POST /orders/1/items', { items: [item(1, 'Cola')] });
  expect((await app.send('GET /tickets/1')).changedAt).toBeUndefined();

  const [stored] = read.items;
  for (const items of [
    [{ ...stored, notes: `${long.notes}y` }],
    [{ ...stored, quantity: 500_001 }],
    [stored, { ...stored, id: 0 }],
  ])
    expect((await app.request('PUT /orders/1', { ...read, version: 0, items })).status).toBe(400);
});
