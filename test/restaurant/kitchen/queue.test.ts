import { expect, test } from 'vitest';
import { orderFor, ticketOf } from '../../support/dishes.ts';
import { openKitchen, stateOf } from '../../support/kitchen.ts';

async function openQueue(...tickets) {
  const app = await openKitchen();
  for (const ticket of tickets) await app.request('POST /api/QueueTicketRequest', { ticket });
  return {
    ...app,
    list: async () => (await app.request('GET /api/GetAllTicketsInQueueRequest')).body,
    pull: () => app.request('POST /api/PullTicketRequest'),
  };
}

const ticketIds = (tickets) => tickets.map(({ ticketId }) => ticketId);

test("a till's own number is kept, even twice, and a missing one becomes the host's", async () => {
  const { list, heard } = await openQueue({ ticketId: 7 }, { ticketId: 7 }, { ticketId: 0 }, {});
  expect(ticketIds(await list())).toEqual([7, 7, 3, 4]);
  expect(heard().map(stateOf)).toEqual(['#1 Queued', '#2 Queued', '#3 Queued', '#4 Queued']);
});

test("the queue goes by arrival, whatever the tills' clocks say", async () => {
  const { list } = await openQueue({ timestamp: '2031-01-01' }, { timestamp: '2001-01-01' });
  expect(ticketIds(await list())).toEqual([1, 2]);
});

test('a pull starts the oldest ticket, which stays on the board', async () => {
  const { list, pull, heard, request } = await openQueue(ticketOf('2 Burger (rare)'), {});
  heard();
  expect((await pull()).body).toMatchObject({
    ticketId: 1,
    orders: [{ name: 'Burger', quantity: 2, notes: 'rare' }],
  });
  expect(heard().map(stateOf)).toEqual(['#1 Cooking']);
  expect(ticketIds(await list())).toEqual([2]);
  expect((await request('GET /board')).body.tickets.map(stateOf)).toEqual(['#1 Cooking', '#2 Queued']);
});

test('a pull from an empty queue answers 204 and fires nothing', async () => {
  const { pull, heard } = await openQueue();
  expect([(await pull()).status, heard()]).toEqual([204, []]);
});

test('pulls at once never share a ticket', async () => {
  const { pull } = await openQueue(...Array(10).fill({}));
  const answers = await Promise.all(Array.from({ length: 15 }, pull));
  const pulled = answers.filter(({ status }) => status === 200).map(({ body }) => body.ticketId);
  expect(pulled.sort((a, b) => a - b)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
});

test('a rushed ticket is pulled first, a recalled one returns to its place, and a voided one is skipped', async () => {
  const { list, pull, request } = await openQueue({}, {}, {}, {});
  await pull();
  for (const move of ['4/rush', '1/recall', '2/void']) await request(`POST /tickets/${move}`);
  expect(ticketIds(await list())).toEqual([4, 1, 3]);
  expect((await pull()).body.ticketId).toBe(4);
});

test('a puller is not given what the order no longer wants', async () => {
  const { pull, request } = await openQueue();
  await request('POST /orders', orderFor('3 Burger', 'Fries'));
  await request('PUT /orders/1', orderFor('2 Burger'));
  expect((await pull()).body.orders).toEqual([{ name: 'Burger', quantity: 2 }]);
});

test('no list of lines and an empty one come back as they were sent', async () => {
  const { list } = await openQueue({}, { orders: [] });
  expect((await list()).map(({ orders }) => orders)).toEqual([undefined, []]);
});
