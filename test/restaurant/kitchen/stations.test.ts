import { expect, onTestFinished, test } from 'vitest';
import { orderFor } from '../../support/dishes.ts';
import { openKitchen, stateOf } from '../../support/kitchen.ts';
import { startPostgres } from '../../support/postgres.ts';
import { openRestaurant } from '../../support/restaurant.ts';

test('hosts that share a database show one board, and know of screens on each other', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const settings = { Store: await postgres.createDatabase() };
  const [first, second] = [await openKitchen({ settings }), await openRestaurant([], { settings })];
  const boardOfSecond = async () => (await second.request('GET /board')).body.tickets.map(stateOf);

  await first.request('POST /orders', orderFor('Burger', 'Fries'));
  expect(await boardOfSecond()).toEqual(['#1 Queued']);
  await first.request('POST /tickets/1/ready?station=Fryer');
  expect(await boardOfSecond()).toEqual(['#1 Cooking, ready at Fryer']);

  await first.request('POST /stations/check-in', { station: 'Grill' });
  await expect
    .poll(async () => (await second.request('GET /stations')).body, { timeout: 8000 })
    .toEqual([
      { name: 'Fryer', tickets: 0, hasScreen: false },
      { name: 'Grill', tickets: 1, hasScreen: true },
    ]);

  await first.request('PUT /preferences', { timeZone: 'Asia/Tokyo' });
  expect((await second.request('GET /preferences')).body.timeZone).toBe('Asia/Tokyo');
});
