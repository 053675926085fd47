import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DRIVER } from '../../../server/store/driver.ts';
import { realDisk } from '../../../server/store/files/disk.ts';
import { Archive } from '../../../server/store/lowdb/archive.ts';
import { load } from '../../../server/store/lowdb/load.ts';
import { openRestaurant, orderOf } from '../../support/restaurant.ts';
import { seed } from '../../support/seed.ts';
import { collections, stored } from '../stored.ts';
import { filesIn } from './files.ts';
import { folderForTest, placeOrder, served, storeForTest } from './samples.ts';

async function seeded(days, more) {
  const folder = folderForTest();
  await seed(folder, { orders: days * 1000, days, ...more });
  return folder;
}

function spyOnReads() {
  const read = vi.spyOn(realDisk, 'read');
  onTestFinished(() => read.mockRestore());
  return () => read.mock.calls.filter(([path]) => path.includes('archive')).length;
}

test('a start loads today alone, however many days came before', async () => {
  const [short, long] = [await seeded(2), await seeded(20)];
  const archiveReads = spyOnReads();
  for (const folder of [short, long]) {
    const { data } = await load(realDisk, join(folder, 'store'));
    expect([data.table('orders').all().length, data.table('tickets').all().length]).toEqual([1000, 1000]);
  }
  expect(archiveReads()).toBe(0);
  const size = (folder) => statSync(join(folder, 'store', 'snapshot.jsonl')).size;
  // Much of this is today's ids having a digit more. A day's records would take a megabyte.
  expect((size(long) - size(short)) / 18, 'bytes a day').toBeLessThan(2000);
});

test('archived days are reached by id, page and search, and a page opens only its own files', async () => {
  const app = await openRestaurant([], { folder: await seeded(6) });
  const archiveReads = spyOnReads();
  const get = async (path) => (await app.request(`GET ${path}`)).body;
  const ids = (records) => records.map(({ id }) => id);

  const page = await get('/orders?page=1001&size=2');
  // One of orders, and one of the tickets that give their items' states.
  expect([ids(page.orders), page.total, archiveReads()]).toEqual([[2001, 2002], 6000, 2]);
  expect((await get('/orders/7')).items[0].notes).toBe('Note 7.');
  expect(await get('/tickets/7')).toMatchObject({ state: 'Served', orderId: 7 });
  expect(ids((await get('/orders?search=note+1234.')).orders)).toEqual([1234]);
  expect(ids((await get('/tickets?search=note+1234.')).tickets)).toEqual([1234]);
  expect(ids((await get('/tickets?orderId=99')).tickets)).toEqual([99]);
});

test.each(['orders', 'tickets'])(
  'a search of %s reads whole only the archive files that may hold a match',
  async (table) => {
    const app = await openRestaurant([], { folder: await seeded(6) });
    const items = [{ product: { id: 1 }, quantity: 50, notes: 'Anniversaire de Zoé' }];
    await app.request('PUT /orders/1234', { ...orderOf(), items });
    for (const { id } of (await app.request('GET /tickets?orderId=1234')).body.tickets)
      for (const move of ['ready', 'serve']) await app.request(`POST /tickets/${id}/${move}`);
    await app.store.tidy('9999');
    const readWhole = vi.spyOn(Archive.prototype, 'read');
    onTestFinished(() => readWhole.mockRestore());
    const found = (await app.request(`GET /${table}?search=ANNIVERSAIRE+de+zoe`)).body[table];
    expect(new Set(found.map(({ id, orderId }) => orderId ?? id))).toEqual(new Set([1234]));
    const files = readWhole.mock.calls.map(([{ file }]) => file).filter((file) => file.startsWith(table));
    expect(new Set(files).size).toBe(1);
  },
);

test('an archived order can still be changed or deleted', async () => {
  const folder = await seeded(2);
  const first = await openRestaurant([], { folder });
  expect((await first.request('PUT /orders/7', { ...orderOf(1), tableNumber: 77 })).status).toBe(200);
  await first.request('DELETE /orders/8');
  await first.store.tidy('9999');
  await first.close();

  const app = await openRestaurant([], { folder });
  expect((await app.request('GET /orders/7')).body.tableNumber).toBe(77);
  expect((await app.request('GET /orders/8')).status).toBe(404);
  expect((await app.request('GET /orders?page=1&size=1')).body.total).toBe(1999);
});

test('an unpaged list comes whole, and a ticket is taken while it is gathered', async () => {
  const app = await openRestaurant([], { folder: await seeded(6) });
  const driver = app.store[DRIVER];
  const slices = driver.slices.bind(driver);
  let queued;
  driver.slices = async function* (...query) {
    for await (const slice of slices(...query)) {
      yield slice;
      queued ??= await app.request('POST /tickets', {});
    }
  };
  const { orders } = (await app.request('GET /orders')).body;
  expect(orders.map(({ id }) => id)).toEqual(Array.from({ length: 6000 }, (_, at) => at + 1));
  expect(queued.status).toBe(201);
});

test('a list of what is in memory gives the event loop a turn between slices', async () => {
  const store = await storeForTest(await seeded(2, { open: 2000 }));
  const turned = [];
  let hasTurned = true;
  for await (const _slice of stored(store).tickets.slices({ states: ['Queued'], sort: 'queue' })) {
    turned.push(hasTurned);
    hasTurned = false;
    setImmediate(() => (hasTurned = true));
  }
  expect(turned).toEqual([true, true, true, true, true]);
});

test('a ticket left open stays in the working set with its order, and a rewritten file takes the old one away', async () => {
  const folder = folderForTest();
  const store = await storeForTest(folder);
  for (const fields of [served, {}, { state: 'Cooking' }]) await placeOrder(store, 'soup', fields);
  await store.tidy('2026-03-02');
  await placeOrder(store, 'late', served);
  await store.tidy('2026-03-02');
  const { data } = await load(realDisk, join(folder, 'store'));
  expect([...data.table('orders').all(), ...data.table('tickets').all()].map(({ id }) => id)).toEqual([
    2, 3, 2, 3,
  ]);
  expect(readdirSync(join(folder, 'store', 'archive'))).toHaveLength(2);

  const files = filesIn(join(folder, 'store'));
  await store.tidy('2026-03-02');
  expect(filesIn(join(folder, 'store'))).toEqual(files);
});

test('idempotency keys leave the store after 48 hours', async () => {
  const app = await openRestaurant();
  const before = Date.now();
  await app.request('POST /tickets', {}, { 'Idempotency-Key': 'once' });
  const receiptsAt = async (now) => {
    await app.store.expire(collections.receipts, now);
    return (await load(realDisk, join(app.folder, 'store'))).data.table('receipts').all().length;
  };
  expect(await receiptsAt(before + 48 * 60 * 60_000)).toBe(1);
  expect(await receiptsAt(Date.now() + 48 * 60 * 60_000 + 1)).toBe(0);
});
