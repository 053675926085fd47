import { expect, test } from 'vitest';
import { Kitchen } from '../../../server/restaurant/kitchen/services/board.ts';
import { orderFor, ticketOf } from '../../support/dishes.ts';
import { openKitchen, overhear, stateOf } from '../../support/kitchen.ts';
import { openRestaurant } from '../../support/restaurant.ts';
import { restaurant } from '../../support/seed.ts';

const ids = (tickets) => tickets.map(({ id }) => id);

/** Each step is a request, and then which of expo, Grill and Fryer show ticket 1, and as what. */
const scenarios = {
  'a ticket leaves each station as it finishes, and expo when it is served': [
    [['POST /orders', orderFor('Burger', 'Fries')], 'queued', 'queued', 'queued'],
    [['POST /tickets/1/ready?station=Grill'], 'cooking', undefined, 'cooking'],
    [['POST /tickets/1/ready?station=Fryer'], 'ready', undefined, undefined],
    [['POST /tickets/1/serve'], undefined, undefined, undefined],
    [['POST /tickets/1/recall?station=Fryer'], 'cooking', undefined, 'cooking'],
  ],
  'drinks show at expo alone': [[['POST /orders', orderFor('Cola')], 'queued', undefined, undefined]],
  'an unmatched line shows everywhere': [[['POST /tickets', ticketOf('Soup')], 'queued', 'queued', 'queued']],
  'a ticket without lines shows everywhere': [
    [['POST /tickets', {}], 'queued', 'queued', 'queued'],
    [['POST /tickets/1/void'], 'struck', 'struck', 'struck'],
  ],
  'a void returns to a station that had finished, and leaves each as it acknowledges': [
    [['POST /orders', orderFor('Burger', 'Fries')], 'queued', 'queued', 'queued'],
    [['POST /tickets/1/ready?station=Grill'], 'cooking', undefined, 'cooking'],
    [['DELETE /orders/1'], 'struck', 'struck', 'struck'],
    [['POST /tickets/1/acknowledge?station=Grill'], 'struck', undefined, 'struck'],
    [['POST /tickets/1/acknowledge?station=Fryer'], undefined, undefined, undefined],
  ],
  "a station's only line stays there when it is removed": [
    [['POST /orders', orderFor('Burger', 'Fries')], 'queued', 'queued', 'queued'],
    [['PUT /orders/1', orderFor('Burger')], 'queued', 'queued', 'struck'],
    [['POST /tickets/1/acknowledge?station=Fryer'], 'queued', 'queued', undefined],
  ],
};

test.each(Object.entries(scenarios))('%s', async (_name, steps) => {
  const { request } = await openKitchen();
  async function stageAt(station) {
    const { body } = await request(`GET /board?station=${station}`);
    const stage = ['queued', 'cooking', 'ready', 'struck'].find((name) => body[name] === 1);
    expect(ids(body.tickets)).toEqual(stage ? [1] : []);
    return stage;
  }
  for (const [[route, body], ...stages] of steps) {
    await request(route, body);
    expect([route, ...(await Promise.all(['', 'Grill', 'fryer'].map(stageAt)))]).toEqual([route, ...stages]);
  }
});

test('all-day counts hold what is still to be made', async () => {
  const { request } = await openKitchen();
  const allDay = async (station = '') =>
    (await request(`GET /board?station=${station}`)).body.allDay.map(
      (dish) => `${dish.quantity} ${dish.name}`,
    );
  await request('POST /orders', orderFor('2 Burger', '2 Burger (rare)', '3 Fries'));
  await request('POST /tickets', ticketOf('burger', '2 Soup'));
  expect(await allDay()).toEqual(['5 Burger', '3 Fries', '2 Soup']);
  expect(await allDay('Fryer')).toEqual(['3 Fries', '2 Soup']);

  await request('POST /tickets/1/lines/1/tick');
  await request('POST /tickets/1/ready?station=Fryer');
  await request('POST /tickets/2/void');
  expect(await allDay()).toEqual(['2 Burger']);
});

test('recent tickets are those that a screen can recall, latest first', async () => {
  let now = Date.now();
  const { request } = await openKitchen({ clock: () => (now += 1000) });
  for (let count = 0; count < 4; count++) await request('POST /orders', orderFor('Burger', 'Fries'));
  for (const move of ['2/ready', '1/ready', '2/serve', '1/serve', '3/ready?station=Grill', '4/void'])
    await request(`POST /tickets/${move}`);
  const recent = async (station) => ids((await request(`GET /board/recent?station=${station}`)).body);
  expect([await recent(''), await recent('Grill'), await recent('Fryer')]).toEqual([
    [1, 2],
    [3, 1, 2],
    [1, 2],
  ]);
});

test('a number is ready when all of its order is, and its event says nothing else', async () => {
  const app = await openKitchen();
  const { request } = app;
  const nudges = overhear(app, 'numbers');
  const numbers = async (query = '') => (await request(`GET /numbers${query}`)).body;
  await request('POST /orders', orderFor('Burger'));
  await request('POST /orders', { ...orderFor('Fries'), isTakeAway: true });
  await request('PUT /orders/1', orderFor('Burger', 'Cola'));
  await request('POST /tickets/1/ready');
  expect(await numbers()).toEqual({ preparing: [2, 1], ready: [] });
  expect(await numbers('?isTakeAway=true')).toEqual({ preparing: [2], ready: [] });

  for (const move of ['3/ready', '2/void']) await request(`POST /tickets/${move}`);
  expect(await numbers()).toEqual({ preparing: [], ready: [1] });
  await expect.poll(nudges).toContainEqual({});
});

test('the operator is warned of a station with tickets and no live screen', async () => {
  let now = Date.now();
  const app = await openKitchen({ clock: () => now });
  const { request } = app;
  const statuses = overhear(app, 'host');
  const problemsIn = ({ warnings }) =>
    warnings.map(({ problem }) => problem).filter((text) => /screen/.test(text));
  const problems = async () => problemsIn((await request('GET /host')).body);
  const announced = () => expect.poll(() => statuses().map(problemsIn).at(-1), { timeout: 20_000 });

  await request('POST /orders', orderFor('Burger', 'Cola'));
  await announced().toEqual(['Grill has tickets but no live screen.']);
  await request('POST /stations/check-in', { station: 'grill' });
  await announced().toEqual([]);
  expect((await request('GET /stations')).body).toEqual([
    { name: 'Fryer', tickets: 0, hasScreen: false },
    { name: 'Grill', tickets: 1, hasScreen: true },
  ]);

  now += 10_000;
  expect(await problems()).toEqual(['Grill has tickets but no live screen.']);
  await request('POST /tickets/1/ready?station=Grill');
  expect(await problems()).toEqual([]);
  await request('POST /orders', orderFor('Burger', 'Fries'));
  expect(await problems()).toEqual(['Fryer and Grill have tickets but no live screen.']);
});

test('a sweep closes what was left for a week, but nothing Queued, and none of it can be recalled', async () => {
  const dayMs = 24 * 60 * 60_000;
  let now = Date.UTC(2030, 0, 1, 12);
  const clock = () => now;
  const { request, store, heard } = await openKitchen({ clock });
  const kitchen = new Kitchen({ store, clock }, () => {});
  for (let count = 0; count < 6; count++) await request('POST /tickets', ticketOf('Burger'));
  for (const move of ['1/start', '2/ready', '3/void', '4/start']) await request(`POST /tickets/${move}`);
  now += 7 * dayMs - 1;
  for (const move of ['4/rush', '6/ready', '6/serve']) await request(`POST /tickets/${move}`);
  heard();
  await kitchen.sweep();
  expect(heard()).toEqual([]);

  now += 1;
  await Promise.all([kitchen.sweep(), kitchen.sweep()]);
  const swept = heard();
  expect(swept.map(stateOf)).toEqual(['#1 Served, closed', '#2 Served, closed', '#3 Voided, closed']);
  expect([swept[0].readyAt, swept[0].closedAt]).toEqual([undefined, swept[0].startedAt]);
  expect(ids((await request('GET /board')).body.tickets)).toEqual([4, 5]);
  expect(ids((await request('GET /board/recent')).body)).toEqual([6]);
});

test('a long queue is counted whole and listed from the front, also while it is restored and changed', async () => {
  const { request, store } = await openRestaurant();
  expect((await request('GET /board')).body.queued).toBe(0);
  await store.replace(restaurant({ orders: 20_000, open: 20_000 }));
  const moves = ['1/ready', '2/start', '20000/rush', '3/void'].map((move) => `POST /tickets/${move}`);
  await Promise.all(['GET /board', ...moves].map((route) => request(route)));

  const { body } = await request('GET /board');
  expect(body).toMatchObject({ queued: 19_997, cooking: 1, ready: 1, struck: 1 });
  expect(body.tickets).toHaveLength(303);
  expect(body.tickets.slice(0, 5).map(stateOf)).toEqual([
    '#20000 Queued, rushed',
    '#1 Ready',
    '#2 Cooking',
    '#3 Voided',
    '#4 Queued',
  ]);
  expect(body.allDay.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(19_998 * 4);
  expect((await request('GET /board?size=0')).body).toEqual({ ...body, tickets: [] });
});
