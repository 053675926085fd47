import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyOf, emptyFolder, fixtures, open, restore } from './fixtures.ts';

// Unlike the larger fixture, this folder was closed cleanly.
/** Of a device that exists only in the fixture. */
const tillKey = 'tr_J8kjNk69ZYd53R368jJn2Fpccnq3i3BhvB3p5AHff_E';

async function expectTheRestaurant(app) {
  const get = async (path) => (await app.request(`GET ${path}`)).body;
  const dessert = 'Crème brûlée 🍮';
  expect((await get('/products')).products).toMatchObject([{ id: 1, name: dessert, station: 'Pastry' }]);
  expect(await get('/preferences')).toMatchObject({
    amberMinutes: 7,
    dayStartsAt: '05:00',
    timeZone: 'Europe/Rome',
  });
  expect((await get('/orders')).orders).toMatchObject([
    { id: 1, tableNumber: 4, items: [{ product: { name: 'Soup' }, quantity: 2, notes: 'archived' }] },
    { id: 3, tableNumber: 9, version: 2, items: [{ notes: 'changed in the archive' }] },
    { id: 4, items: [{ notes: 'in the snapshot' }] },
    { id: 5, items: [{ notes: 'in the journal' }] },
  ]);
  expect((await get('/tickets')).tickets).toMatchObject([
    ...[1, 2, 3].map((id) => ({ id, number: id, state: 'Served', businessDay: '2026-03-01' })),
    { id: 4, number: 1, state: 'Cooking', businessDay: '2026-03-02', lines: [{ name: dessert }] },
    { id: 5, number: 2, state: 'Queued', orderId: 5 },
  ]);

  const order = {
    status: { id: 1 },
    tableNumber: 4,
    items: [{ product: { id: 1 }, quantity: 2, notes: 'in the journal' }],
  };
  const send = (key) =>
    app.request('POST /orders', order, { 'Idempotency-Key': key, Authorization: `Bearer ${tillKey}` });
  expect((await send('format-1')).body).toMatchObject({ id: 5, number: 2 });
  expect((await send('another')).body).toMatchObject({ id: 6, number: 3 });
}

test('a data folder of format 1 that was closed opens, with its snapshot, journal and archive', async () => {
  await expectTheRestaurant(await open(copyOf('small')));
});

test('its backup restores', async () => {
  const folder = emptyFolder();
  await restore(join(fixtures, 'small/restaurant.backup'), folder);
  await expectTheRestaurant(await open(folder));
});
