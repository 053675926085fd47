import { describe, expect, test } from 'vitest';
import { inactive } from '../../support/restaurant.ts';
import { item, openOrders, order } from './support.ts';

const ids = ({ items }) => items.map(({ id }) => id);

describe('an edit acts on the item that it names', () => {
  test.each([
    ['PUT /orders/1', order([item(2, 'Fries', { id: 2 })])],
    ['DELETE /orders/1/items/1', undefined],
  ])('taking off a served item spares its twin: %s', async (route, body) => {
    const { take, serve, send, kitchen } = await openOrders();
    await take([item(2, 'Fries')]);
    await serve(1);
    await send('POST /orders/1/items', { items: [item(2, 'Fries')] });
    expect((await send(route, body)).items).toMatchObject([{ id: 2, state: 'Queued' }]);
    expect(await kitchen()).toEqual(['#1 Served: 2 Fries', '#1 Queued: 2 Fries']);
  });

  test.each([
    ['PUT /orders/1', order([item(1, 'Burger', { id: 1 }), item(2, 'Burger', { id: 2 })])],
    ['PUT /orders/1', order([item(1, 'Burger'), item(2, 'Burger')])],
    ['PUT /orders/1/items/1', { quantity: 1 }],
  ])('lowering one item leaves the other cooking (%#)', async (route, body) => {
    const { take, send, kitchen } = await openOrders();
    await take([item(4, 'Burger')]);
    await send('POST /orders/1/items', { items: [item(2, 'Burger')] });
    await send('POST /tickets/2/start');
    expect(ids(await send(route, body))).toEqual([1, 2]);
    expect(await kitchen()).toEqual(['#1 Queued: 1 Burger, 3 Burger struck', '#1 Cooking: 2 Burger']);
  });

  test.each([101, 1, 202, 0])(
    "a till's item keeps its note and modifiers when it comes back as %i",
    async (id) => {
      const { take, put, send, kitchen } = await openOrders();
      await take([item(1, 'Steak', { id: 101, notes: 'peanut allergy', modifiers: ['Rare'] })]);
      const { items } = await put([item(1, 'Steak', { id })]);
      expect(items).toMatchObject([{ id: id || 1, notes: 'peanut allergy', modifiers: ['Rare'] }]);
      expect(await kitchen()).toEqual(['#1 Queued: 1 Steak (Rare, peanut allergy)']);
      const ticket = await send('GET /tickets/1');
      expect([ticket.lines[0].itemId, ticket.changedAt]).toEqual([id || 1, undefined]);
    },
  );

  test("a till's own ids count where they overlap the host's", async () => {
    const { take, send, kitchen } = await openOrders();
    await take([item(1, 'Cola')]);
    const steaks = [item(1, 'Steak', { id: 1, notes: 'rare' }), item(1, 'Steak', { id: 2, notes: 'blue' })];
    expect(ids(await take(steaks))).toEqual([2, 3]);
    expect((await send('GET /orders/2/items/1')).notes).toBe('rare');
    await send('PUT /orders/2', order([item(1, 'Steak', { id: 1 }), item(2, 'Steak', { id: 2 })]));
    expect((await kitchen()).slice(1)).toEqual([
      '#2 Queued: 1 Steak (rare), 1 Steak (blue)',
      '#2 Queued: 1 Steak (blue)',
    ]);
  });

  test('an id that now has another product is another dish', async () => {
    const { take, put, kitchen } = await openOrders();
    await take([item(1, 'Steak', { notes: 'rare' }), item(1, 'Fries', { notes: 'no salt' })]);
    await put([item(1, 'Fries', { id: 1 }), item(1, 'Cola', { id: 2 })]);
    expect(await kitchen()).toEqual([
      '#1 Queued: 1 Steak (rare) struck, 1 Fries (no salt)',
      '#1 Queued: 1 Cola',
    ]);
  });

  test.each([999_999_999, 1_000_000_000, 2 ** 31 - 1])(
    'the id %i leaves later orders editable',
    async (id) => {
      const { take, put, send } = await openOrders();
      await take([item(1, 'Cola')]);
      expect(ids(await put([item(1, 'Cola', { id }), item(1, 'Fries')]))[0]).toBe(id);
      const later = await take([item(1, 'Cola'), item(1, 'Cola')]);
      expect(ids(await send('PUT /orders/2', later))).toEqual(ids(later));
    },
  );
});

describe('a till without ids', () => {
  test('adds up rows whose notes it does not know, and none is lost', async () => {
    const { take, put, kitchen } = await openOrders();
    await take([item(2, 'Burger'), item(1, 'Burger', { notes: 'no sesame' })]);
    for (const id of [0, 7, 7])
      expect((await put([item(3, 'Burger', { id })])).items).toMatchObject([
        { quantity: 2 },
        { notes: 'no sesame' },
      ]);
    expect(await kitchen()).toEqual(['#1 Queued: 2 Burger, 1 Burger (no sesame)']);
  });

  test('gives one of three a note, which splits the line', async () => {
    const { take, put, kitchen } = await openOrders();
    await take([item(3, 'Burger')]);
    await put([item(1, 'Burger', { notes: 'rare' }), item(2, 'Burger')]);
    expect(await kitchen()).toEqual(['#1 Queued: 2 Burger, 1 Burger (rare) was ()']);
  });
});

describe('served food is not made again', () => {
  test('for a new note', async () => {
    const { take, put, serve, kitchen } = await openOrders();
    await take([item(2, 'Steak')]);
    await serve(1);
    expect((await put([item(2, 'Steak', { notes: 'on the house' })])).items[0].state).toBe('Served');
    expect(await kitchen()).toEqual(['#1 Served: 2 Steak']);
  });

  test('when one more is ordered in another spelling', async () => {
    const { take, put, serve, kitchen } = await openOrders();
    await take([item(4, 'Fries', { notes: 'no salt' })]);
    await serve(1);
    await put([item(5, 'Fries', { notes: 'No salt' })]);
    expect(await kitchen()).toEqual(['#1 Served: 4 Fries (no salt)', '#1 Queued: 1 Fries (No salt)']);
  });

  test('when two rows become one', async () => {
    const { take, put, serve, kitchen } = await openOrders();
    await take([item(2, 'Fries'), item(1, 'Fries')]);
    await serve(1);
    await put([item(3, 'Fries', { id: 1 })]);
    expect(await kitchen()).toEqual(['#1 Served: 2 Fries, 1 Fries']);
  });
});

describe('a served ticket that is recalled', () => {
  test('catches up with its order', async () => {
    const { take, put, serve, send, kitchen } = await openOrders();
    await take([item(5, 'Fries')]);
    await serve(1);
    await put([item(2, 'Fries')], { isTakeAway: true });
    expect(await send('POST /tickets/1/recall?station=Fryer')).toMatchObject({
      isTakeAway: true,
      version: 4,
    });
    expect(await kitchen()).toEqual(['#1 Cooking: 2 Fries, 3 Fries struck']);
  });

  test.each([
    ['DELETE /orders/1', undefined],
    ['PUT /orders/1', order([item(5, 'Fries')], { status: inactive })],
  ])('has nothing to make after %s', async (route, body) => {
    const { take, serve, send } = await openOrders();
    await take([item(5, 'Fries')]);
    await serve(1);
    await send(route, body);
    expect((await send('POST /tickets/1/recall?station=Fryer')).state).toBe('Voided');
    expect((await send('GET /board')).allDay).toEqual([]);
  });
});

test('a changed note shows old and new until its station has seen it, and the ticket keeps its place', async () => {
  let now = Date.now();
  const { take, send, request, kitchen } = await openOrders({ clock: () => (now += 1000) });
  await take([item(1, 'Steak', { notes: 'rare' }), item(1, 'Fries')]);
  await send('POST /tickets/1/start');
  const { rushedAt, receivedAt, startedAt } = await send('POST /tickets/1/rush');
  for (const notes of ['medium', 'well done']) await send('PUT /orders/1/items/1', { notes });
  expect(await kitchen()).toEqual(['#1 Cooking: 1 Steak (well done) was (rare), 1 Fries']);

  expect((await request('POST /tickets/1/acknowledge?station=Fryer')).status).toBe(409);
  expect(await send('POST /tickets/1/acknowledge?station=Grill')).toMatchObject({
    rushedAt,
    receivedAt,
    startedAt,
  });
  expect(await kitchen()).toEqual(['#1 Cooking: 1 Steak (well done), 1 Fries']);
});

test('an item has the state of its least advanced portion, in every way of reading it', async () => {
  const { take, put, send, serve } = await openOrders();
  const states = async () => {
    const [listed] = (await send('GET /orders')).orders;
    expect(listed).toEqual(await send('GET /orders/1'));
    const isOpen = (await send('GET /orders?open=true')).orders.length === 1;
    expect((await send('GET /orders?open=false')).orders).toHaveLength(isOpen ? 0 : 1);
    return [listed.items[0].state, isOpen];
  };
  await take([item(1, 'Cola')], { status: inactive });
  expect(await states()).toEqual([undefined, false]);
  await put([item(1, 'Cola')]);
  await send('POST /tickets/1/start');
  expect(await states()).toEqual(['Cooking', true]);
  await put([item(2, 'Cola')]);
  await serve(1);
  expect(await states()).toEqual(['Queued', true]);
  await send('POST /tickets/2/void');
  expect(await states()).toEqual(['Served', false]);
});

test('lowering an item takes first from the portion that is least advanced', async () => {
  const { take, send, serve, kitchen } = await openOrders();
  await take([item(1, 'Burger')]);
  for (const quantity of [2, 3]) await send('PUT /orders/1/items/1', { quantity });
  await serve(1);
  await send('POST /tickets/3/start');
  await send('PUT /orders/1/items/1', { quantity: 2 });
  expect(await kitchen()).toEqual([
    '#1 Served: 1 Burger',
    '#1 Voided: 1 Burger struck',
    '#1 Cooking: 1 Burger',
  ]);
});
