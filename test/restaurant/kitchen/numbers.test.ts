import { expect, test } from 'vitest';
import { orderFor, ticketOf } from '../../support/dishes.ts';
import { openKitchen } from '../../support/kitchen.ts';

async function openInRome() {
  let now = 0;
  const { request } = await openKitchen({ clock: () => now });
  await request('PUT /preferences', { timeZone: 'Europe/Rome' });
  return {
    request,
    /** `time` is a day and a time of August 2030. */
    numberAt: async (time, route = 'POST /orders', body = orderFor('Burger')) => {
      now = Date.parse(`2030-08-${time}+02:00`);
      return (await request(route, body)).body.number;
    },
    serve: async (id) => {
      for (const move of ['ready', 'serve']) await request(`POST /tickets/${id}/${move}`);
    },
  };
}

test('numbers run on through midnight, and start again with the business day', async () => {
  const { numberAt, serve } = await openInRome();
  const numbers = [];
  for (const time of ['07T23:59', '08T00:01', '08T03:59', '08T04:00', '08T23:00'])
    await serve(numbers.push(await numberAt(time, 'POST /tickets', ticketOf('Burger'))));
  expect(numbers).toEqual([1, 2, 3, 1, 2]);
});

test('a new day passes over the numbers that are still open', async () => {
  const { numberAt, serve, request } = await openInRome();
  for (const time of ['08T03:56', '08T03:57', '08T03:58']) await numberAt(time);
  await serve(2);
  expect([await numberAt('08T04:01'), await numberAt('08T04:02')]).toEqual([2, 4]);
  await request('POST /tickets/3/ready');
  expect((await request('GET /numbers')).body).toEqual({ preparing: [1, 2, 4], ready: [3] });
});

test.each([
  [{ dayStartsAt: '13:00' }, { dayStartsAt: '04:00' }],
  [{ timeZone: 'Pacific/Pago_Pago' }, { timeZone: 'Europe/Rome' }],
])('no number is shared when the day is moved there and back: %o', async (there, back) => {
  const { numberAt, request } = await openInRome();
  const numbers = [];
  for (const preferences of [there, back, there, back]) {
    numbers.push(await numberAt('08T12:00'), await numberAt('08T12:00'));
    await request('PUT /preferences', preferences);
  }
  expect(numbers).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test('guests who were served before the day began keep their number, unless it is taken or days have passed', async () => {
  const { numberAt, serve } = await openInRome();
  for (const id of [1, 2, 3]) await numberAt('08T03:50').then(() => serve(id));
  expect(await numberAt('08T04:05')).toBe(1);
  expect(await numberAt('08T04:10', 'POST /orders/2/items')).toBe(2);
  expect(await numberAt('08T04:11', 'POST /orders/1/items')).toBe(3);
  expect(await numberAt('08T04:12', 'POST /tickets/3/recall', {})).toBe(4);
  for (const id of [4, 5, 6, 3]) await serve(id);
  expect(await numberAt('10T19:00', 'POST /orders/2/items')).toBe(1);
});

test("a till's ticket that is recalled gets a new number if its own is taken, and says so", async () => {
  const { numberAt, serve, request } = await openInRome();
  await numberAt('08T03:50', 'POST /tickets', ticketOf('Burger'));
  await serve(1);
  await numberAt('08T04:05');
  expect((await request('POST /tickets/1/recall')).body).toMatchObject({
    number: 2,
    changes: [{ field: 'Number', from: '1', to: '2' }],
  });
});

test('a kitchen that only pulls starts each day at 1', async () => {
  const { numberAt, request } = await openInRome();
  await numberAt('07T20:00');
  await request('POST /api/PullTicketRequest');
  expect(await numberAt('08T12:00')).toBe(1);
});
