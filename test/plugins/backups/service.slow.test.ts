import { randomBytes } from 'node:crypto';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BackupFile } from '../../../server/store/backup/file.ts';
import { headerLine, toLine } from '../../../server/store/files/lines.ts';
import { collect, contentsOf, put, receipt } from '../../store/contract/records.ts';
import { openRestaurant } from '../../support/restaurant.ts';
import { restaurant } from '../../support/seed.ts';
import { backUp, download, kindsOf, orderIds, placeOrder, restoreFile, upload } from './support.ts';

const recordsIn = async (app, name, table) =>
  (await collect(new BackupFile(join(app.folder, 'backups', `${name}.backup`)).entries()))
    .filter((entry) => entry.table === table)
    .map(({ record }) => record);

/** Keeps four tills ordering until `work` has ended. Gives its result and the ids that they were given. */
async function whileOrdering(app, work) {
  const given = [await placeOrder(app)];
  let isOver = false;
  const till = async () => {
    do given.push(await placeOrder(app));
    while (!isOver);
  };
  const [result] = await Promise.all([work().finally(() => (isOver = true)), till(), till(), till(), till()]);
  return { result, given };
}

test('a restore goes back, keeps what it replaces, and can be undone', async () => {
  const app = await openRestaurant(['Soup']);
  await placeOrder(app);
  const { body: taken } = await app.request('POST /backups');
  expect(taken.contents).toMatchObject({ products: 1, orders: 1, tickets: 1, devices: 0 });
  await placeOrder(app);

  const { body } = await app.request(`POST /backups/${taken.backup.name}/restore`);
  expect(body.contents).toEqual(taken.contents);
  expect(await orderIds(app)).toEqual([1]);
  expect((await app.request('GET /board')).body.queued).toBe(1);
  expect(await placeOrder(app)).toBe(3);

  await app.request(`POST /backups/${body.replaced.name}/restore`);
  expect(await orderIds(app)).toEqual([1, 2]);
  expect(await kindsOf(app)).toEqual(['replaced', 'replaced', 'manual']);
});

test('a backup taken while orders come in shows one instant', async () => {
  const app = await openRestaurant();
  await app.store.replace(restaurant({ orders: 3000 }));
  const { result: name } = await whileOrdering(app, () => backUp(app));
  const ids = (await recordsIn(app, name, 'orders')).map(({ id }) => id);
  expect((await recordsIn(app, name, 'tickets')).map(({ orderId }) => orderId)).toEqual(ids);
  expect(await recordsIn(app, name, 'counters')).toContainEqual({ id: 'order', value: ids.length });
  expect(ids.length).toBeGreaterThan(3000);
  expect(ids.length).toBeLessThan((await orderIds(app)).length);
});

test('an order taken during a restore is either in the store or in what was replaced', async () => {
  const app = await openRestaurant(['Soup']);
  const name = await backUp(app);
  const { result, given } = await whileOrdering(app, () => app.request(`POST /backups/${name}/restore`));
  const replaced = (await recordsIn(app, result.body.replaced.name, 'orders')).map(({ id }) => id);
  expect([...replaced, ...(await orderIds(app))]).toEqual(given.sort((a, b) => a - b));
});

test('a file of several MiB carries a restaurant, archive and all, to another host', async () => {
  const [from, to] = [await openRestaurant(), await openRestaurant()];
  await from.store.replace(restaurant({ orders: 1200, days: 3, open: 5 }));
  await from.store.tidy('9999');
  const bulky = {
    ...receipt('bulky'),
    answer: randomBytes(3_000_000).toString('base64'),
    expiresAt: 2 ** 50,
  };
  await put(from.store, { receipts: [bulky] });
  const bytes = await download(from, await backUp(from));
  expect(bytes.length).toBeGreaterThan(2 ** 21);
  expect((await restoreFile(to, bytes)).status).toBe(200);
  expect(await contentsOf(to.store)).toEqual(await contentsOf(from.store));
});

const reworded = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));
const sealed = (header, slice) => gzipSync(headerLine(header) + toLine(slice) + toLine('{"slices":1}'));

test.each([
  ['nothing', () => Buffer.alloc(0), 'empty or cut short'],
  ['text', () => Buffer.from('Name,Station\nSoup,Grill\n'), 'not a Ticketrail backup'],
  ['another gzipped file', () => gzipSync('{"orders":[]}'), 'not a Ticketrail backup'],
  ['one endless line', () => gzipSync(Buffer.alloc(80 * 2 ** 20), { level: 1 }), 'not a Ticketrail backup'],
  ["a store's snapshot", () => sealed({ journal: 1 }, '[]'), 'not a Ticketrail backup'],
  ['half a backup', (bytes) => bytes.subarray(0, bytes.length >> 1), 'cut short'],
  ['a wrong byte', (bytes) => bytes.fill(~bytes[200] & 255, 200, 201), /damaged|cut short/],
  ['an edited backup', reworded((text) => text.replace('Soup', 'Stew')), 'line 2 of the file is unreadable'],
  ['a backup without its last line', reworded((text) => text.replace(/.*\n$/, '')), 'is incomplete'],
  [
    'a table that no collection can have',
    () => sealed({ backup: 'ticketrail', createdAt: 1 }, '[{"table":"orderShelves","record":{}}]'),
    'no record',
  ],
  ['a newer format', reworded((text) => text.replace('"format":2', '"format":3')), 'a newer Ticketrail'],
])('an upload of %s is refused with the reason, and not kept', async (_name, spoil, reason) => {
  const app = await openRestaurant(['Soup']);
  await placeOrder(app);
  const name = await backUp(app);
  const { status, body } = await upload(app, spoil(await download(app, name)));
  expect([status, body.responseStatus.errorCode]).toEqual([400, 'BadBackup']);
  expect(body.responseStatus.message).toMatch(reason);
  expect(readdirSync(join(app.folder, 'backups'))).toEqual([`${name}.backup`]);
});

test('a kept backup that has been damaged since restores nothing', async () => {
  const app = await openRestaurant(['Soup']);
  const name = await backUp(app);
  await placeOrder(app);
  truncateSync(join(app.folder, 'backups', `${name}.backup`), 100);
  expect((await app.request(`GET /backups/${name}`)).status).toBe(400);
  expect((await app.request(`POST /backups/${name}/restore`)).status).toBe(400);
  expect(await orderIds(app)).toEqual([1]);
});

const routesFor = (name) => [
  `GET /backups/${name}`,
  `GET /backups/${name}/file`,
  `POST /backups/${name}/restore`,
  `DELETE /backups/${name}`,
];

test('a deleted backup is gone, and no name leads out of the folder', async () => {
  const app = await openRestaurant();
  const name = await backUp(app);
  expect((await app.request(`DELETE /backups/${name}`)).status).toBe(204);
  for (const route of [name, '..%2Fstore%2Fsnapshot.jsonl'].flatMap(routesFor))
    expect((await app.request(route)).status, route).toBe(404);
});

test('only an admin may have anything to do with backups', async () => {
  const app = await openRestaurant();
  const { key } = (await app.request('POST /devices', { name: 'Till', role: 'waiter' })).body;
  for (const route of [
    'GET /backups',
    'POST /backups',
    'POST /backups/upload',
    ...routesFor(await backUp(app)),
  ])
    expect((await app.request(route, undefined, { Authorization: `Bearer ${key}` })).status, route).toBe(403);
});
