import { expect, test } from 'vitest';
import { ticketOf } from '../../support/dishes.ts';
import { openKitchen, stateOf, summaryOf } from '../../support/kitchen.ts';
import { faultsOf } from '../../support/restaurant.ts';

/** Each step is a move on a new ticket of Burger, Fries and Cola, and the one event that it fires or its refusal. */
const scenarios = {
  'is started, made ready and served': [
    ['start', '#1 Cooking'],
    ['ready', '#1 Ready'],
    ['serve', '#1 Served, closed'],
  ],
  'may go straight to Ready': [['ready', '#1 Ready']],
  'makes no move twice, and skips no state': [
    ['serve', 409],
    ['start', '#1 Cooking'],
    ['start', 409],
    ['serve', 409],
    ['ready', '#1 Ready'],
    ['ready', 409],
    ['start', 409],
  ],
  'is recalled one step at a time': [
    ['ready', '#1 Ready'],
    ['serve', '#1 Served, closed'],
    ['recall', '#1 Ready'],
    ['recall', '#1 Cooking'],
    ['recall', '#1 Queued'],
    ['recall', 409],
  ],
  'is ready when every station is, whatever their spelling': [
    ['ready?station=grill', '#1 Cooking, ready at grill'],
    ['ready?station=GRILL%20', 409],
    ['ready?station=Fryer', '#1 Ready, ready at grill+Fryer'],
  ],
  'is not moved by a station that has no part in it': [
    ['ready?station=Bar', 409],
    ['ready', '#1 Ready'],
    ['recall?station=Bar', 409],
  ],
  'goes back to one station and leaves the other ready': [
    ['ready?station=Grill', '#1 Cooking, ready at Grill'],
    ['ready?station=Fryer', '#1 Ready, ready at Grill+Fryer'],
    ['serve', '#1 Served, ready at Grill+Fryer, closed'],
    ['recall?station=Grill', '#1 Cooking, ready at Fryer'],
    ['recall?station=Grill', 409],
    ['ready?station=Grill', '#1 Ready, ready at Fryer+Grill'],
  ],
  'goes back to one station alone after expo declared it ready': [
    ['ready', '#1 Ready'],
    ['recall?station=Fryer', '#1 Cooking, ready at Grill'],
  ],
  'keeps what a station finished when expo takes back its own bump': [
    ['ready?station=Grill', '#1 Cooking, ready at Grill'],
    ['ready', '#1 Ready, ready at Grill'],
    ['recall', '#1 Cooking, ready at Grill'],
    ['recall', '#1 Queued'],
  ],
  'goes back to every station when expo recalls what they all finished': [
    ['ready?station=Grill', '#1 Cooking, ready at Grill'],
    ['ready?station=Fryer', '#1 Ready, ready at Grill+Fryer'],
    ['recall', '#1 Cooking'],
  ],
  'stays when voided, until it is acknowledged': [
    ['acknowledge', 409],
    ['void', '#1 Voided'],
    ['start', 409],
    ['recall', 409],
    ['rush', 409],
    ['lines/1/tick', 409],
    ['acknowledge', '#1 Voided, closed'],
    ['acknowledge', 409],
  ],
  'stays when voided, until every screen that shows it has acknowledged': [
    ['void', '#1 Voided'],
    ['acknowledge?station=Grill', '#1 Voided'],
    ['acknowledge?station=Grill', 409],
    ['acknowledge?station=Fryer', '#1 Voided'],
    ['acknowledge', '#1 Voided, closed'],
  ],
  'cannot be voided once served': [
    ['ready', '#1 Ready'],
    ['serve', '#1 Served, closed'],
    ['void', 409],
  ],
  'is rushed and put back': [
    ['rush', '#1 Queued, rushed'],
    ['rush?rush=false', '#1 Queued'],
  ],
  'refuses a stale version, and takes 0 for none': [
    ['start?version=1', '#1 Cooking'],
    ['ready?version=1', 409],
    ['ready?version=0', '#1 Ready'],
  ],
  'has no line 9': [['lines/9/tick', 404]],
};

test.each(Object.entries(scenarios))('a ticket %s', async (_name, steps) => {
  const { request, heard } = await openKitchen();
  let { body: stored } = await request('POST /tickets', ticketOf('Burger', 'Fries', 'Cola'));
  expect(heard()).toEqual([stored]);

  for (const [move, outcome] of steps) {
    const { status, body } = await request(`POST /tickets/1/${move}`);
    const isRefused = typeof outcome === 'number';
    expect([move, status === 200 ? stateOf(body) : status]).toEqual([move, outcome]);
    expect(heard()).toEqual(isRefused ? [] : [body]);
    if (!isRefused) expect(body.version).toBe(stored.version + 1);
    if (!isRefused) stored = body;
    expect((await request('GET /tickets/1')).body).toEqual(stored);
  }
});

test.each(['start', 'ready', 'void'])('of five cooks who %s a ticket at once, four get 409', async (move) => {
  const { request, heard } = await openKitchen();
  await request('POST /tickets', ticketOf('Burger'));
  const answers = await Promise.all(Array.from({ length: 5 }, () => request(`POST /tickets/1/${move}`)));
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 409, 409, 409, 409]);
  expect(heard().map(({ version }) => version)).toEqual([1, 2]);
});

test('lines are ticked off one by one', async () => {
  const { request, heard } = await openKitchen();
  await request('POST /tickets', ticketOf('Burger', '2 Fries'));
  for (const path of ['2/tick', '1/tick', '2/tick?done=false'])
    await request(`POST /tickets/1/lines/${path}`);
  expect(heard().map(summaryOf).slice(1)).toEqual([
    '#1 Queued: 1 Burger, 2 Fries done',
    '#1 Queued: 1 Burger done, 2 Fries done',
    '#1 Queued: 1 Burger done, 2 Fries',
  ]);
});

test("a till's lines find their stations by name, and unmatched ones go everywhere", async () => {
  const { request } = await openKitchen();
  const { status, headers, body } = await request('POST /tickets', ticketOf(' bURGER ', 'Cola', 'Soup'));
  expect([status, headers.get('location')]).toEqual([201, expect.stringMatching(/\/tickets\/1$/)]);
  expect(body.lines.map(({ station, isUnmatched }) => [station, isUnmatched])).toEqual([
    ['Grill', false],
    [undefined, false],
    [undefined, true],
  ]);

  await request('POST /tickets', ticketOf('Burger', 'Cola'));
  const idsAt = async (station) =>
    (await request(`GET /tickets?station=${station}`)).body.tickets.map(({ id }) => id);
  expect([await idsAt('grill'), await idsAt('Fryer')]).toEqual([[1, 2], [1]]);
});

test('a voided ticket without lines can still be acknowledged', async () => {
  const { request } = await openKitchen();
  await request('POST /tickets', {});
  await request('POST /tickets/1/void');
  expect(stateOf((await request('POST /tickets/1/acknowledge?station=Grill')).body)).toBe(
    '#1 Voided, closed',
  );
});

test("timers go by the host's clock, and the till's time is kept as sent", async () => {
  const { request } = await openKitchen({ clock: () => Date.UTC(2030, 0, 2, 12) });
  const { body } = await request('POST /tickets', { timestamp: '2030-01-02T21:10:00+09:00' });
  expect([body.timestamp, body.receivedAt].map(Date.parse)).toEqual([
    Date.UTC(2030, 0, 2, 12, 10),
    Date.UTC(2030, 0, 2, 12),
  ]);
});

test('tickets are listed by state and by page, and the links keep the filter', async () => {
  const { request } = await openKitchen();
  for (let count = 0; count < 4; count++) await request('POST /tickets', ticketOf('Burger'));
  await request('POST /tickets/2/start');
  const first = (await request('GET /tickets?state=queued&page=1&size=2')).body;
  const second = (await request(`GET /${first.links.find(({ rel }) => rel === 'next').href}`)).body;
  expect([first, second].map(({ tickets }) => tickets.map(({ id }) => id))).toEqual([[1, 3], [4]]);
});

test.each([
  [ticketOf('0 Burger'), ['Orders[0].Quantity GreaterThan']],
  [{ orders: [{ name: ' ', quantity: 1 }] }, ['Orders[0].Name NotEmpty']],
  [ticketOf(...Array(501).fill('Burger')), ['Orders MaximumLength']],
])('a bad ticket is refused and uses up no number (%#)', async (ticket, faults) => {
  const { request, heard } = await openKitchen();
  expect(faultsOf(await request('POST /tickets', ticket))).toEqual(faults);
  expect(heard()).toEqual([]);
  expect((await request('POST /tickets', ticketOf('Burger'))).body.number).toBe(1);
});
