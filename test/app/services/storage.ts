import { expect } from 'vitest';
import { example, openApp, workspace } from './support.ts';

/** Takes the example through retries, a race, a run without it, and a restore made in that run. */
export async function expectExampleToKeepItsData(settings) {
  const { folder } = workspace();
  const open = (...services) => openApp({ folder, settings, services });
  const guestsIn = async (app) => (await app.request('GET /reservations')).body.map(({ guests }) => guests);

  const first = await open(example);
  const book = (guests, headers) => first.request('POST /reservations', { name: 'Ada', guests }, headers);
  const retries = await Promise.all([1, 2, 3].map(() => book(2, { 'Idempotency-Key': 'booking-1' })));
  expect(retries.map(({ body }) => body.id)).toEqual([1, 1, 1]);
  const race = await Promise.all([1, 2, 3].map(() => book(20)));
  expect(race.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([201, 409, 409]);
  await first.close();

  const without = await open();
  expect((await without.request('GET /reservations')).status).toBe(404);
  const { backup, contents } = (await without.request('POST /backups')).body;
  expect(contents.collections).toContainEqual({ name: 'reservations', count: 2 });
  expect((await without.request(`POST /backups/${backup.name}/restore`)).status).toBe(200);
  await without.close();

  const again = await open(example);
  expect(await guestsIn(again)).toEqual([2, 20]);
  expect((await again.request('POST /reservations/1/seat', { tableNumber: 7 })).status).toBe(204);
  expect(await guestsIn(again)).toEqual([20]);
  expect((await again.request('GET /tickets')).body.tickets).toMatchObject([
    { tableNumber: 7, lines: [{ name: 'Bread', quantity: 2 }] },
  ]);
  await again.close();
}
