import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { active, openRestaurant, orderOf } from '../support/restaurant.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

const key = { 'Idempotency-Key': 'table-4-first-round' };
const ticket = { tableNumber: 4, orders: [{ name: 'Soup', quantity: 2 }] };
const ticketCount = async ({ request }) => (await request('GET /tickets')).body.tickets.length;
const gist = ({ status, text }) => ({ status, text });

test('five sends at once, and one more after a restart, make one ticket and get one answer', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const before = await startApp({ folder });
  const answers = await Promise.all([1, 2, 3, 4, 5].map(() => before.request('POST /tickets', ticket, key)));
  await before.request('POST /tickets/1/start');
  await before.close();

  const after = await openRestaurant([], { folder });
  answers.push(await after.request('POST /tickets', ticket, key));
  expect(answers[0]).toMatchObject({ status: 201, body: { id: 1, state: 'Queued' } });
  expect(answers.map(gist)).toEqual(Array(6).fill(gist(answers[0])));
  expect(answers.filter(({ headers }) => headers.has('Idempotent-Replayed'))).toHaveLength(5);
  expect(await ticketCount(after)).toBe(1);
});

test('the same key with another body or operation gets 422', async () => {
  const app = await openRestaurant(['Soup']);
  await app.request('POST /tickets', ticket, key);
  expect((await app.request('POST /tickets', { ...ticket, tableNumber: 5 }, key)).status).toBe(422);
  expect((await app.request('POST /orders', orderOf(1), key)).status).toBe(422);
  expect(await ticketCount(app)).toBe(1);
});

test('a retry may be spelled differently', async () => {
  const { request } = await openRestaurant();
  await request('POST /products', { name: 'Soup', status: active }, key);
  const retry = await request('POST /api/CreateProduct', { STATUS: { Id: '1' }, Name: 'Soup' }, key);
  expect(retry).toMatchObject({ status: 201, body: { id: 1 } });
});

test('a refused request does not use up its key', async () => {
  const { request } = await openRestaurant();
  expect((await request('POST /orders', orderOf(1), key)).status).toBe(400);
  await request('POST /products', { name: 'Soup', status: active });
  expect((await request('POST /orders', orderOf(1), key)).status).toBe(201);
});

test('a retried pull gets the ticket whose answer was lost, and takes no other', async () => {
  const { request } = await openRestaurant();
  for (const ticketId of [11, 12]) await request('POST /api/QueueTicketRequest', { ticket: { ticketId } });
  const pull = async (headers) => (await request('GET /api/PullTicketRequest', undefined, headers)).body;
  expect([await pull(key), await pull(key), await pull()].map(({ ticketId }) => ticketId)).toEqual([
    11, 11, 12,
  ]);
});

test('writes that answer nothing are repeated as such, alone and in a batch', async () => {
  const app = await openRestaurant();
  const bodies = { QueueTicketRequest: { ticket }, 'QueueTicketRequest[]': [{ ticket }, { ticket }] };
  for (const [name, body] of Object.entries(bodies)) {
    const send = () => app.request(`POST /api/${name}`, body, { 'Idempotency-Key': name });
    const first = gist(await send());
    expect(gist(await send())).toEqual(first);
  }
  expect(await ticketCount(app)).toBe(3);
});

test('an overlong key is refused', async () => {
  const { request } = await openRestaurant();
  const response = await request('POST /tickets', ticket, { 'Idempotency-Key': 'k'.repeat(256) });
  expect(response).toMatchObject({ status: 400, statusText: 'IdempotencyKeyTooLong' });
});
