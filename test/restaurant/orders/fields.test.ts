import { describe, expect, test } from 'vitest';
import { active, faultsOf } from '../../support/restaurant.ts';
import { item, openOrders, order } from './support.ts';

const party = { table: 'Patio 2', guest: 'Ada', server: 'Sam', notes: 'Birthday', allergies: ['Nuts'] };
const burger = item(1, 'Burger', { modifiers: ['Medium rare', 'No onion'], seat: 2, course: 1 });

test('every ticket says all about the party, and a client without the fields wipes none', async () => {
  const { take, put, send } = await openOrders();
  await take([burger, item(1, 'Fries', { isHeld: true })], party);
  expect(await put([item(1, 'Burger'), item(1, 'Fries'), item(1, 'Cola')])).toMatchObject({
    ...party,
    items: [burger, { isHeld: true }, {}],
  });
  expect((await send('GET /tickets')).tickets).toMatchObject([party, party, { ...party, originalId: 1 }]);
  for (const search of ['PATIO', 'ada', 'nuts', 'birthday', 'onion'])
    for (const list of ['orders', 'tickets'])
      expect((await send(`GET /${list}?search=${search}`))[list], search).not.toEqual([]);

  await send('POST /orders/1/items', { items: [item(1, 'Cola')], allergies: ['nuts ', 'Egg', ' '] });
  expect((await send('GET /tickets/1')).changes).toEqual([
    { field: 'Allergies', from: 'Nuts', to: 'Nuts, Egg' },
  ]);

  const cleared = await put([item(1, 'Burger', { modifiers: [], seat: 0 })], { guest: '', allergies: [] });
  expect([cleared.guest, cleared.allergies, cleared.items[0].modifiers, cleared.items[0].seat]).toEqual(
    Array(4).fill(undefined),
  );
});

test.each([
  [{ table: '3.1' }, {}, ['3.1', 0]],
  [{ table: '7B' }, {}, ['7B', 0]],
  [{ table: '12' }, {}, ['12', 12]],
  [{ table: '4' }, { table: 'P7', tableNumber: 4 }, ['P7', 0]],
  [{ table: '4' }, { table: '4', tableNumber: 9 }, [undefined, 9]],
  [{ table: 'P7' }, { tableNumber: 0 }, ['P7', 0]],
  [{ table: 'P7' }, { tableNumber: 9 }, [undefined, 9]],
  [{ table: 'Patio', tableNumber: 30 }, { table: 'Porch', tableNumber: 30 }, ['Porch', 30]],
  [{ tableNumber: 4 }, { table: '' }, [undefined, 4]],
])('the table %o and then %o is %o', async (first, second, expected) => {
  const { take, put, send } = await openOrders();
  await take([burger], first);
  await put([burger], second);
  const { table, tableNumber } = await send('GET /tickets/1');
  expect([table, tableNumber]).toEqual(expected);
});

describe('a five-field client', () => {
  test('finds in the notes what it has no field for', async () => {
    const { take, pull } = await openOrders();
    await take([burger, item(1, 'Fries', { notes: 'no salt' })], party);
    const pulled = await pull();
    expect(Object.keys(pulled)).toEqual(['ticketId', 'tableNumber', 'serverId', 'orders', 'timestamp']);
    expect(pulled.orders.map(({ notes }) => notes)).toEqual([
      'ALLERGY: Nuts; Medium rare, No onion; Seat 2; Table: Patio 2; Guest: Ada; Birthday',
      'ALLERGY: Nuts; no salt',
    ]);
  });

  test('gets a changed note or a new allergy on what it pulled as a ticket, and nothing else', async () => {
    const { take, put, pull, send, serve, kitchen } = await openOrders();
    const items = [item(1, 'Steak'), item(1, 'Fries')];
    await take(items);
    await take([item(1, 'Cola')]);
    await pull();
    await put(items, { table: '9' });
    await send('PUT /orders/1/items/1', { notes: 'rare' });
    expect((await pull()).orders).toEqual([{ name: 'Steak', quantity: 1, notes: 'rare' }]);

    await serve(3);
    await put(items, { allergies: ['Egg'] });
    expect((await pull()).orders).toEqual([
      { name: 'Fries', quantity: 1, notes: 'ALLERGY: Egg; Replaces the one sent before' },
    ]);
    await put(items, { allergies: [] });
    expect(await kitchen()).toEqual([
      '#1 Voided: 1 Steak struck, 1 Fries struck',
      '#2 Queued: 1 Cola',
      '#1 Served: 1 Steak (rare)',
      '#1 Cooking: 1 Fries',
    ]);
  });
});

test.each([
  ['POST /tickets', (ticket) => ticket],
  ['POST /api/QueueTicketRequest', (ticket) => ({ ticket })],
])('%s reads a ticket as the host gave it', async (route, wrap) => {
  const { take, put, send, kitchen } = await openOrders();
  await take([burger, item(3, 'Fries')], party);
  await put([burger, item(2, 'Fries')], { isTakeAway: true });
  await send(route, wrap(await send('GET /tickets/1')));
  expect((await kitchen())[1]).toBe('#2 Queued: 1 Burger (Medium rare, No onion), 2 Fries');
  expect(await send('GET /tickets/2')).toMatchObject({
    ...party,
    isTakeAway: true,
    lines: [{ seat: 2 }, {}],
  });
});

test("a till's spelling finds its product and station, and an exact name wins", async () => {
  const { send } = await openOrders();
  const spellings = {
    'Crème brûlée': 'CREME BRULEE',
    Weißwurst: 'WEISSWURST',
    Kısır: 'KISIR',
    Μουσακάς: 'ΜΟΥΣΑΚΑΣ',
    'Chef’s salad': "Chef's salad",
    'Fish and chips': ' Fish\u00a0and  chips',
    ラーメン: 'ﾗｰﾒﾝ',
    Pâté: 'Pâté',
    Pate: 'Pate',
  };
  for (const name of Object.keys(spellings))
    await send('POST /products', { name, station: name, status: active });
  const { lines } = await send('POST /tickets', {
    orders: Object.values(spellings).map((name) => ({ name, quantity: 1 })),
  });
  expect(lines.map(({ station }) => station)).toEqual(Object.keys(spellings));

  await send('POST /orders', order([{ product: { id: 5 }, quantity: 1, notes: 'with bœuf and smørrebrød' }]));
  for (const search of ['creme', 'boeuf', 'smorrebrod'])
    expect((await send(`GET /orders?search=${search}`)).orders).toHaveLength(1);
});

describe('limits', () => {
  const long = (length) => 'x'.repeat(length);
  const line = (fields) => ({ name: 'Soup', quantity: 1, ...fields });
  const cola = (fields) => [item(1, 'Cola', fields)];

  test.each([
    ['POST /orders', order(cola({ notes: long(300_000) })), 'Items[0].Notes Length', 2000],
    ['PUT /orders/1', order(cola({ quantity: 100_001 })), 'Items[0].Quantity InclusiveBetween', 100_000],
    ['PUT /orders/1', order(cola(), { table: long(201) }), 'Table Length', 200],
    ['POST /orders', order(cola(), { allergies: [long(201)] }), 'Allergies[0] Length', 200],
    ['POST /orders', order(Array(51).fill(cola({ notes: long(2000) })[0])), 'Items Length', 100_000],
    [
      'POST /orders/1/items',
      { items: Array(50).fill(cola({ notes: long(2000) })[0]) },
      'Items Length',
      100_000,
    ],
    ['PUT /orders/1/items/1', { modifiers: Array(101).fill('Ice') }, 'Modifiers MaximumLength', 100],
    ['POST /tickets', { lines: [line({ modifiers: [long(501)] })] }, 'Lines[0].Modifiers[0] Length', 500],
    ['POST /tickets', { orders: Array(51).fill(line({ notes: long(2000) })) }, 'Orders Length', 100_000],
    [
      'POST /api/QueueTicketRequest',
      { ticket: { orders: [line({ name: long(300_000) })] } },
      'Ticket.Orders[0].Name Length',
      500,
    ],
  ])('%s names the limit (%#)', async (route, body, fault, limit) => {
    const { take, request, heard } = await openOrders();
    await take(cola({ notes: long(2000) }));
    heard();
    const answer = await request(route, body);
    expect([answer.status, faultsOf(answer), heard()]).toEqual([400, [fault], []]);
    expect(answer.body.responseStatus.message).toMatch(new RegExp(`\\b${limit}\\b`));
  });
});
