import { expect, onTestFinished, test, vi } from 'vitest';
import { ticketOf } from '../../support/dishes.ts';
import { stateOf } from '../../support/kitchen.ts';
import { active } from '../../support/restaurant.ts';
import { item, openOrders } from '../orders/support.ts';

const ids = (tickets = []) => tickets.map(({ id }) => id);

async function openWithBar() {
  const app = await openOrders();
  await app.send('POST /products', { name: 'Latte', station: 'Bar', status: active });
  return app;
}

test.each([
  ['a cook ticks it', ['lines/2/tick']],
  ['every station has bumped', ['ready?station=Grill', 'ready?station=Fryer']],
  ['expo says ready', ['ready']],
])('a dish that is not on the menu holds its ticket up until %s', async (_name, moves) => {
  const { send } = await openWithBar();
  await send('POST /tickets', ticketOf('Latte', 'Special'));
  await send('POST /tickets/1/ready?station=Bar');
  for (const move of moves) {
    expect(ids((await send('GET /board?station=Fryer')).tickets)).toEqual([1]);
    expect(await send('GET /numbers')).toEqual({ preparing: [1], ready: [] });
    await send(`POST /tickets/1/${move}`);
  }
  expect(await send('GET /numbers')).toEqual({ preparing: [], ready: [1] });
});

test('a screen of several stations shows, bumps and recalls them together', async () => {
  const { send } = await openWithBar();
  const stations = 'stations=Grill,Fryer';
  for (const dishes of [['Burger', 'Fries', 'Latte'], ['Latte'], ['Fries']])
    await send('POST /tickets', ticketOf(...dishes));
  expect(ids((await send(`GET /board?${stations}`)).tickets)).toEqual([1, 3]);
  expect(stateOf(await send(`POST /tickets/1/ready?${stations}`))).toBe('#1 Cooking, ready at Grill+Fryer');
  expect(ids(await send(`GET /board/recent?${stations}`))).toEqual([1]);
  expect(stateOf(await send(`POST /tickets/1/recall?${stations}`))).toBe('#1 Cooking');
});

test("a station's board counts by modifier, and brings the order's tickets at other stations", async () => {
  const { take, send } = await openOrders();
  await take([item(1, 'Fries')]);
  const burgers = [['Rare', 'No onion'], ['no onion', 'rare'], []].map((modifiers) =>
    item(2, 'Burger', { modifiers }),
  );
  await send('POST /orders/1/items', { items: burgers });
  expect(await send('GET /board?station=Grill')).toMatchObject({
    tickets: [{ id: 2, originalId: 1 }],
    related: [{ id: 1 }],
    allDay: [
      {
        quantity: 6,
        variants: [
          { modifiers: ['Rare', 'No onion'], quantity: 4 },
          { modifiers: [], quantity: 2 },
        ],
      },
    ],
  });
});

test('a screen on all stations watches each of them, whatever the clock does', async () => {
  const wallClock = vi.spyOn(Date, 'now');
  onTestFinished(() => wallClock.mockRestore());
  const { take, send } = await openOrders();
  await take([item(1, 'Burger'), item(1, 'Fries')]);
  const watched = async () => (await send('GET /stations')).map(({ hasScreen }) => hasScreen);
  expect(await watched()).toEqual([false, false]);
  await send('POST /stations/check-in', { allStations: true });
  wallClock.mockReturnValue(Date.now() + 3_600_000);
  expect(await watched()).toEqual([true, true]);
  expect(JSON.stringify(await send('GET /health'))).not.toContain('screen');
});

test('check-ins for made-up stations are refused at a limit, and push no real screen out', async () => {
  const { send, request } = await openOrders({ clock: () => Date.UTC(2030, 0, 1) });
  await send('POST /stations/check-in', { station: 'Grill' });
  const flood = Array.from({ length: 140 }, (_, entry) => ({
    stations: Array.from({ length: 100 }, (_, at) => `${entry}-${at}`),
  }));
  const { status, text } = await request('POST /api/CheckInScreen[]', flood);
  expect([status, text]).toEqual([400, expect.stringContaining('at most 1000 stations')]);
  await send('POST /stations/check-in', { station: 'Grill' });
  expect(await send('GET /stations')).toContainEqual({ name: 'Grill', tickets: 0, hasScreen: true });
});
