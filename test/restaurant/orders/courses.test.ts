import { describe, expect, test } from 'vitest';
import { inactive } from '../../support/restaurant.ts';
import { item, openOrders, order } from './support.ts';

const held = (course) => ({ course, isHeld: true });
const meal = [item(1, 'Fries', { course: 1 }), item(2, 'Steak', held(2)), item(1, 'Cola', held(3))];

describe('a held course', () => {
  test('waits: it is not counted, pulled or started', async () => {
    const { take, send, request, pull, kitchen } = await openOrders();
    expect((await take(meal)).items.map(({ state }) => state)).toEqual(['Queued', 'Held', 'Held']);
    expect(await kitchen()).toEqual(['#1 Queued: 1 Fries', '#1 Held: 2 Steak', '#1 Held: 1 Cola']);
    expect(await send('GET /board')).toMatchObject({ queued: 1, held: 2, allDay: [{ name: 'Fries' }] });
    expect((await send('GET /statistics')).tickets).toBe(1);
    expect(await send('GET /api/GetAllTicketsInQueueRequest')).toHaveLength(1);
    await pull();
    expect((await request('POST /api/PullTicketRequest')).status).toBe(204);
    for (const move of ['start', 'ready', 'rush'])
      expect((await request(`POST /tickets/2/${move}`)).status).toBe(409);
    await send('POST /tickets/1/ready');
    expect(await send('GET /numbers')).toEqual({ preparing: [], ready: [1] });
  });

  test('is fired once by pads and expo together, and starts its timer at the back of the queue', async () => {
    let now = Date.UTC(2030, 0, 2, 12);
    const { take, send, heard, pull } = await openOrders({ clock: () => now });
    await take(meal);
    await take([item(1, 'Burger')]);
    heard();
    now += 600_000;
    const fire = () =>
      Promise.all(
        [1, 2, 3].flatMap(() => [send('POST /orders/1/fire', { course: 2 }), send('POST /tickets/2/fire')]),
      );
    await fire();
    const firedAt = now;
    now += 60_000;
    await fire();
    expect(heard().map(({ id, receivedAt }) => [id, Date.parse(receivedAt)])).toEqual([[2, firedAt]]);
    expect(await send('GET /orders/1')).toMatchObject({
      version: 2,
      items: [{}, { state: 'Queued' }, { state: 'Held' }],
    });

    await take([item(1, 'Cola')]);
    const queue = await send('GET /api/GetAllTicketsInQueueRequest');
    expect(queue.map(({ orders }) => orders[0].name)).toEqual(['Fries', 'Burger', 'Steak', 'Cola']);
    for (const ticket of queue) expect(await pull()).toEqual(ticket);
  });

  test('is not held again by a till that did not hear of the firing', async () => {
    const { take, put, send, kitchen } = await openOrders();
    await take(meal);
    await send('POST /orders/1/fire', {});
    await put(meal);
    expect(await kitchen()).toEqual(['#1 Queued: 1 Fries', '#1 Queued: 2 Steak', '#1 Queued: 1 Cola']);
  });

  test('changes without troubling a cook, and one dish of it can go ahead', async () => {
    const { take, send, kitchen } = await openOrders();
    await take(meal);
    await send('POST /orders/1/items', { items: [item(1, 'Burger', held(2))] });
    await send('PUT /orders/1/items/2', { quantity: 1, notes: 'rare' });
    await send('PUT /orders/1/items/3', { course: 2 });
    await send('PUT /orders/1/items/4', { isHeld: false });
    expect((await kitchen()).slice(1)).toEqual([
      '#1 Held: 1 Steak (rare), 1 Cola',
      '#1 Voided: 1 Cola struck',
      '#1 Queued: 1 Burger',
    ]);
    expect(await send('GET /board')).toMatchObject({ queued: 2, held: 1, struck: 0 });
  });

  test('can take back a dish that nobody has started', async () => {
    const { take, send, request, kitchen } = await openOrders();
    await take([item(1, 'Fries'), item(1, 'Steak')]);
    await send('PUT /orders/1/items/2', { isHeld: true });
    await send('POST /tickets/1/start');
    expect((await request('PUT /orders/1/items/1', { isHeld: true })).status).toBe(409);
    expect(await kitchen()).toEqual(['#1 Cooking: 1 Fries, 1 Steak struck', '#1 Held: 1 Steak']);
  });

  test("can be on a till's ticket", async () => {
    const { send, kitchen } = await openOrders();
    await send('POST /tickets', {
      lines: [
        { name: 'Steak', quantity: 1, ...held(2) },
        { name: 'Fries', quantity: 1 },
      ],
    });
    expect(await kitchen()).toEqual(['#1 Queued: 1 Fries', '#1 Held: 1 Steak']);
    await send('POST /tickets/2/fire');
    expect(await kitchen()).toEqual(['#1 Queued: 1 Fries', '#1 Queued: 1 Steak']);
  });
});

describe('food that changes orders is not cooked again', () => {
  test('part of an item takes its state, timer, rush and allergies along', async () => {
    const { take, send, kitchen } = await openOrders();
    await take([item(3, 'Burger'), item(1, 'Fries')], { table: '4', allergies: ['Nuts'] });
    await take([item(1, 'Cola')], { table: '9' });
    await send('POST /tickets/1/start');
    const { rushedAt, receivedAt } = await send('POST /tickets/1/rush');
    const into = await send('POST /orders/1/items/1/move', { intoOrderId: 2, quantity: 1 });
    expect(into).toMatchObject({
      id: 2,
      allergies: ['Nuts'],
      items: [{ id: 3 }, { id: 4, state: 'Cooking' }],
    });
    expect(await kitchen()).toEqual([
      '#1 Cooking: 2 Burger, 1 Fries',
      '#2 Queued: 1 Cola',
      '#2 Cooking: 1 Burger',
    ]);
    const moved = await send('GET /tickets/3');
    expect(moved).toMatchObject({ orderId: 2, movedFromId: 1, rushedAt, receivedAt, lines: [{ itemId: 4 }] });
    expect(moved.changes).toEqual([
      { field: 'Table', from: '4', to: '9' },
      { field: 'Number', from: '1', to: '2' },
    ]);
    expect((await send('GET /statistics')).tickets).toBe(2);
  });

  test('a till that still lists a moved item is told so', async () => {
    const { take, put, send, request } = await openOrders();
    const items = [item(1, 'Burger', { id: 71 }), item(1, 'Fries', { id: 72 })];
    await take(items);
    await take([item(1, 'Cola')]);
    await send('POST /orders/1/items/71/move', { intoOrderId: 2 });
    expect((await request('PUT /orders/1', order(items))).statusText).toBe('ItemMoved');
    await put(items.slice(1));
  });

  test('a merge keeps every state, and what comes late follows it', async () => {
    const { take, send, serve, request, kitchen } = await openOrders();
    await take(meal, { notes: 'Birthday' });
    await take([item(1, 'Burger')], { notes: 'In a hurry' });
    await serve(1);
    const merged = await send('POST /orders/1/merge', { intoOrderId: 2 });
    expect(merged.notes).toBe('In a hurry; Birthday');
    expect(merged.items.map(({ state }) => state)).toEqual(['Queued', 'Served', 'Held', 'Held']);
    expect(await send('POST /orders/1/merge', { intoOrderId: 2 })).toEqual(merged);
    expect(await send('GET /orders/1')).toMatchObject({ status: inactive, items: [], mergedIntoId: 2 });
    expect((await request('PUT /orders/1', order(meal))).statusText).toBe('OrderMerged');

    await send('POST /orders/1/items', { items: [item(1, 'Cola')] });
    await send('POST /orders/1/fire', { course: 2 });
    await send('POST /tickets/1/recall');
    expect(await kitchen()).toEqual([
      '#2 Ready: 1 Fries',
      '#2 Queued: 2 Steak',
      '#2 Held: 1 Cola',
      '#2 Queued: 1 Burger',
      '#2 Queued: 1 Cola',
    ]);
  });

  test.each([
    ['merge', { intoOrderId: 1 }, 'NotEqual'],
    ['merge', { intoOrderId: 2 }, 'OrderInactive'],
    ['merge', { intoOrderId: 3 }, 'MaximumLength'],
    ['merge', { intoOrderId: 3, version: 9 }, 'OptimisticConcurrencyException'],
    ['items/1/move', { intoOrderId: 3, quantity: 3 }, 'LessThanOrEqual'],
  ])('%s with %o is refused whole', async (path, body, code) => {
    const { take, request, heard } = await openOrders();
    await take([item(2, 'Cola')]);
    await take([item(1, 'Cola')], { status: inactive });
    await take(Array(500).fill(item(1, 'Cola')));
    heard();
    expect([(await request(`POST /orders/1/${path}`, body)).statusText, heard()]).toEqual([code, []]);
  });
});

describe('food that the kitchen has', () => {
  test('can be held until it is started, and is then made once', async () => {
    const { take, send, request, kitchen } = await openOrders();
    await take([item(2, 'Steak'), item(1, 'Fries')]);
    await send('PUT /orders/1/items/1', { isHeld: true });
    expect(await kitchen()).toEqual(['#1 Queued: 2 Steak struck, 1 Fries', '#1 Held: 2 Steak']);
    await send('POST /tickets/1/start');
    expect((await request('PUT /orders/1/items/2', { isHeld: true })).status).toBe(409);
    await send('POST /orders/1/fire');
    expect(await kitchen()).toEqual(['#1 Cooking: 2 Steak struck, 1 Fries', '#1 Queued: 2 Steak']);
  });

  test('is no addition after its firing was taken back, unlike a dish that is ordered later', async () => {
    const { take, send } = await openOrders();
    await take([item(1, 'Fries'), item(2, 'Steak', held(2))]);
    await send('POST /tickets/2/fire');
    await send('POST /tickets/2/hold');
    await send('POST /orders/1/items', { items: [item(1, 'Burger', held(3))] });
    const { tickets } = await send('GET /tickets');
    expect(tickets.map(({ isAddition }) => isAddition)).toEqual([false, false, false, true]);
  });

  test.each([
    ['an order', 'POST /orders', order([item(2, 'Steak', held(2))], { allergies: ['Nuts'] })],
    ['a till', 'POST /tickets', { lines: [{ name: 'Steak', quantity: 2, ...held(2) }], allergies: ['Nuts'] }],
  ])('waits again when the firing of %s is taken back', async (_, route, body) => {
    const { send, request, kitchen } = await openOrders();
    await send(route, body);
    await send('POST /tickets/1/fire');
    await send('POST /tickets/1/hold');
    expect((await request('POST /tickets/1/hold')).status).toBe(409);
    expect(await kitchen()).toEqual([expect.stringMatching(/^#1 Voided/), '#1 Held: 2 Steak']);
    expect(await send('POST /tickets/2/fire')).toMatchObject({ allergies: ['Nuts'] });
    expect((await send('GET /board')).allDay).toEqual([{ name: 'Steak', quantity: 2 }]);
    await send('POST /tickets/2/start');
    expect((await request('POST /tickets/2/hold')).status).toBe(409);
  });

  test('can be changed or held in part, and a till that lists it on one row cooks nothing again', async () => {
    const { take, put, send, request, kitchen } = await openOrders();
    await take([item(3, 'Burger', { id: 101 })]);
    const { items } = await send('PUT /orders/1/items/101', { splitOff: 1, notes: 'no onion' });
    expect(items).toMatchObject([
      { id: 1, quantity: 2 },
      { id: 2, quantity: 1, notes: 'no onion' },
    ]);
    await put([item(3, 'Burger', { id: 101 })]);
    expect(await kitchen()).toEqual(['#1 Queued: 2 Burger, 1 Burger (no onion) was ()']);
    expect((await request('PUT /orders/1/items/101', { splitOff: 3, notes: 'rare' })).status).toBe(400);
    await send('PUT /orders/1/items/101', { splitOff: 1, isHeld: true });
    expect(await kitchen()).toEqual([
      '#1 Queued: 1 Burger, 1 Burger struck, 1 Burger (no onion) was ()',
      '#1 Held: 1 Burger',
    ]);
  });
});

test('the board flags changes and allergies behind the tickets that it lists', async () => {
  const { take, send } = await openOrders();
  for (const allergies of [['Egg'], [], [], ['Nuts']]) await take([item(2, 'Steak')], { allergies });
  await send('PUT /orders/3/items/3', { quantity: 1 });
  expect((await send('GET /board?size=1')).flagged.map(({ id }) => id)).toEqual([3, 4]);
  expect((await send('GET /board')).flagged).toBeUndefined();
});
