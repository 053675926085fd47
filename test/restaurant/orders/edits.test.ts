import { expect, test } from 'vitest';
import { orderFor } from '../../support/dishes.ts';
import { openKitchen, summaryOf } from '../../support/kitchen.ts';
import { inactive } from '../../support/restaurant.ts';

const take = (...dishes) => ['POST /orders', orderFor(...dishes)];
const change = (...dishes) => ['PUT /orders/1', orderFor(...dishes)];
const withFields = ([route, order], fields) => [route, { ...order, ...fields }];
const cook = (move) => [`POST /tickets/${move}`];

/** Each step is a request, and then the ticket events that it fires. */
const scenarios = {
  'adding a burger sends the burger alone, under the same number': [
    [take('Burger', 'Fries'), '#1 Queued: 1 Burger, 1 Fries'],
    [take('Cola'), '#2 Queued: 1 Cola'],
    [change('2 Burger', 'Fries'), '#1 Queued, addition: 1 Burger'],
  ],
  'reordering, splitting and saving again send nothing': [
    [take('2 Burger', 'Fries'), '#1 Queued: 2 Burger, 1 Fries'],
    [change('2 Burger', 'Fries')],
    [change('Fries', 'Burger', 'Burger')],
  ],
  'a removed line stays until it is acknowledged': [
    [take('Burger', 'Fries'), '#1 Queued: 1 Burger, 1 Fries'],
    [change('Burger'), '#1 Queued: 1 Burger, 1 Fries removed'],
    [cook('1/lines/2/tick')],
    [cook('1/acknowledge?station=Grill')],
    [cook('1/acknowledge?station=Fryer'), '#1 Queued: 1 Burger, 1 Fries removed seen'],
  ],
  'serving does not hide a removed line that nobody has seen': [
    [take('Burger', 'Fries'), '#1 Queued: 1 Burger, 1 Fries'],
    [change('Burger'), '#1 Queued: 1 Burger, 1 Fries removed'],
    [cook('1/ready'), '#1 Ready: 1 Burger, 1 Fries removed'],
    [cook('1/serve'), '#1 Served: 1 Burger, 1 Fries removed'],
    [cook('1/acknowledge'), '#1 Served, closed: 1 Burger, 1 Fries removed seen'],
  ],
  'a smaller quantity strikes the difference': [
    [take('3 Burger'), '#1 Queued: 3 Burger'],
    [change('2 Burger'), '#1 Queued: 2 Burger, 1 Burger removed'],
  ],
  'a new note changes the line where it is': [
    [take('Steak (rare)', 'Fries'), '#1 Queued: 1 Steak (rare), 1 Fries'],
    [change('Steak (well done)', 'Fries'), '#1 Queued: 1 Steak (well done), 1 Fries'],
  ],
  'a removal comes off the newest ticket, which is voided if nothing is left': [
    [take('Burger'), '#1 Queued: 1 Burger'],
    [change('2 Burger'), '#1 Queued, addition: 1 Burger'],
    [change('Burger'), '#1 Voided, addition: 1 Burger removed'],
  ],
  'removing what the last station was making leaves the ticket ready': [
    [take('Burger', 'Fries'), '#1 Queued: 1 Burger, 1 Fries'],
    [cook('1/ready?station=Grill'), '#1 Cooking, ready at Grill: 1 Burger, 1 Fries'],
    [change('Burger'), '#1 Ready, ready at Grill: 1 Burger, 1 Fries removed'],
  ],
  'deleting an order voids what is open and leaves what was served': [
    [take('Burger'), '#1 Queued: 1 Burger'],
    [cook('1/ready'), '#1 Ready: 1 Burger'],
    [cook('1/serve'), '#1 Served, closed: 1 Burger'],
    [change('Burger', 'Cola'), '#1 Queued, addition: 1 Cola'],
    [['DELETE /orders/1'], '#1 Voided, addition: 1 Cola'],
  ],
  'an Inactive order reaches the kitchen, and gets its number, once it is Active': [
    [withFields(take('Burger'), { status: inactive })],
    [take('Cola'), '#1 Queued: 1 Cola'],
    [change('Burger'), '#2 Queued: 1 Burger'],
    [withFields(change('Burger'), { status: inactive }), '#2 Voided: 1 Burger'],
    [change('Burger'), '#2 Queued: 1 Burger'],
  ],
  'an order that comes back is not cooked again where it was served': [
    [take('Burger'), '#1 Queued: 1 Burger'],
    [cook('1/ready'), '#1 Ready: 1 Burger'],
    [cook('1/serve'), '#1 Served, closed: 1 Burger'],
    [withFields(change('Burger'), { status: inactive })],
    [change('Burger', 'Fries'), '#1 Queued, addition: 1 Fries'],
  ],
  'dropping a dish that a cook voided spares the one that replaced it': [
    [take('Burger', 'Cola'), '#1 Queued: 1 Burger, 1 Cola'],
    [cook('1/void'), '#1 Voided: 1 Burger, 1 Cola'],
    [change('2 Burger', 'Cola'), '#1 Queued: 1 Burger'],
    [change('Burger', 'Cola')],
    [change('Cola'), '#1 Voided: 1 Burger removed'],
  ],
  'a dish that was served and taken off can be ordered again': [
    [take('Burger', 'Cola'), '#1 Queued: 1 Burger, 1 Cola'],
    [cook('1/ready'), '#1 Ready: 1 Burger, 1 Cola'],
    [cook('1/serve'), '#1 Served, closed: 1 Burger, 1 Cola'],
    [change('Cola')],
    [change('Burger', 'Cola'), '#1 Queued, addition: 1 Burger'],
    [change('Cola', 'Burger')],
  ],
  'a sold-out product is still taken': [
    [['PUT /products/1', { name: 'Burger', status: inactive }]],
    [take('Burger'), '#1 Queued: 1 Burger'],
  ],
  'a batch that fails sends nothing': [
    [['POST /api/Order[]', [orderFor('Burger'), orderFor('Nothing on the menu')]]],
    [take('Fries'), '#1 Queued: 1 Fries'],
  ],
};

test.each(Object.entries(scenarios))('%s', async (_name, steps) => {
  const { request, heard } = await openKitchen();
  for (const [[route, body], ...events] of steps) {
    await request(route, body);
    expect([route, ...heard().map(summaryOf)]).toEqual([route, ...events]);
  }
});

test('a party that moves takes its ticket along, marked as changed', async () => {
  const { request, heard } = await openKitchen();
  await request(...withFields(take('Burger'), { tableNumber: 4 }));
  await request(...withFields(change('Burger'), { tableNumber: 9 }));
  expect(heard().map(({ tableNumber, changedAt }) => [tableNumber, Boolean(changedAt)])).toEqual([
    [4, false],
    [9, true],
  ]);
});

test('tills and pads that order at once get a number each, the same as on its ticket', async () => {
  const { request, heard } = await openKitchen();
  const answers = await Promise.all(Array.from({ length: 20 }, () => request(...take('Burger'))));
  const told = new Map(answers.map(({ body }) => [body.id, body.number]));
  expect(new Map(heard().map(({ orderId, number }) => [orderId, number]))).toEqual(told);
  expect(new Set(told.values()).size).toBe(20);
});
