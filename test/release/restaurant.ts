// Two days in a restaurant, for a release to store, and the questions that show whether all of it is still there.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addBrowser, addCode, addKey, afar, bearer, call } from '../support/callers.ts';
import { commandOf } from './command.ts';

/** Within the ten minutes of the last pairing code. */
export const openingTime = '2026-03-02T19:05:00Z';

const [active, inactive] = [{ id: 1 }, { id: 2 }];
const oddText = 'nul \0 tab \t "quoted" \\u0000 \\ \' 🍮 ﷺ \u2028 line\nbreak';
const longNote = 'Allergic to sesame; please check every sauce. '.repeat(1500).trim();

const item = (id, quantity, notes) => ({ product: { id }, quantity, notes });
const order = (tableNumber, ...items) => ({ status: active, tableNumber, serverId: 2, items });

/** The writes that carried an Idempotency-Key, as [device, key, route, body]. */
const keyedWrites = [
  ['Bar till', 'order-1', 'POST /orders', order(12, item(1, 2, oddText))],
  ['Terrace pad', 'addition-1', 'POST /orders/5/items', { items: [item(3, 1, 'to share')] }],
  ['Bar till', 'ticket-1', 'POST /tickets', { ticketId: 77, orders: [{ name: 'Soup', quantity: 1 }] }],
  [
    'Bar till',
    'ticket-2',
    'POST /json/reply/QueueTicketRequest',
    { ticket: { ticketId: 78, tableNumber: 3 } },
  ],
  ['Office', 'product-1', 'POST /products', { name: 'Espresso', status: active }],
];

function senderOf(host) {
  return async (route, body, headers) => {
    const answer = await call(host.url, route, headers, body);
    if (answer.status >= 300) throw new Error(`${route} gave ${answer.status}: ${answer.text}`);
    return answer.body;
  };
}

async function firstDay(host) {
  const send = senderOf(host);
  await send('PUT /settings', { corsOrigins: ['https://till.example.com'], msgpackTimestamps: true });
  await send('PUT /preferences', {
    amberMinutes: 7,
    redMinutes: 14,
    dayStartsAt: '05:00',
    timeZone: 'Europe/Rome',
  });
  for (const product of [
    { name: 'Margherita', category: 'Pizza', station: 'Oven' },
    { name: 'Soup' },
    { name: 'Crème brûlée 🍮', category: 'Dessert', station: 'Pastry' },
    { name: 'Odd \0 "dish" \\', category: 'C\0', station: 'S\0' },
    { name: 'Oysters', status: inactive },
    { name: 'Winter stew' },
    { name: 'Never ordered' },
  ])
    await send('POST /products', { status: active, ...product });

  for (const table of [1, 2, 3, 4])
    await send('POST /orders', order(table, item(6, table, oddText), item(1, 1)));
  for (const id of [1, 2, 3])
    for (const move of ['start', 'ready', 'serve']) await send(`POST /tickets/${id}/${move}`, {});
  await send('DELETE /products/6');
  await send('DELETE /products/7');

  const devices = {};
  for (const [name, role] of [
    ['Office', 'admin'],
    ['Bar till', 'waiter'],
    ['Kitchen program', 'kitchen'],
    ['Sign 🪧', 'display'],
  ])
    devices[name] = bearer((await addKey(host, role, name)).key);
  for (const [name, role] of [
    ['Terrace pad', 'waiter'],
    ['Grill screen', 'kitchen'],
  ])
    devices[name] = (await addBrowser(host, role, name)).headers;
  await send('POST /devices/grants', { name: 'Old till', role: 'waiter', address: '192.0.2.40' });
  return devices;
}

async function secondDay(host, devices) {
  const send = senderOf(host);
  await send('PUT /orders/2', {
    ...order(9, { id: 3, ...item(6, 2, 'changed in the archive') }, { id: 4, ...item(1, 1) }),
  });
  await send('DELETE /orders/3');

  await send('POST /orders', order(5, item(1, 2, 'no basil'), item(2, 1), item(4, 3, oddText)));
  const { id, items } = await send('POST /orders', order(6, item(1, 3), item(3, 2, 'one spoon'), item(5, 6)));
  const [ticket] = (await send(`GET /tickets?orderId=${id}`)).tickets;
  await send(`POST /tickets/${ticket.id}/start`, {});
  await send(`POST /tickets/${ticket.id}/lines/2/tick`, {});
  await send(
    `PUT /orders/${id}`,
    order(6, { id: items[0].id, ...item(1, 1) }, { id: items[1].id, ...item(3, 2) }),
  );
  await send(`POST /orders/${id}/items`, { items: [item(2, 2, 'with the mains')] });
  await send('POST /orders', { ...order(undefined, item(2, 1, longNote)), isTakeAway: true });
  await send('POST /orders', {
    ...order(8, item(1, 1)),
    status: inactive,
    creationDate: '2026-02-14T12:00:00.123Z',
  });

  const lines = [
    { name: 'Margherita', quantity: 1 },
    { name: 'crème brûlée 🍮', quantity: 2 },
    { name: `Off the menu ${oddText}`, quantity: 1, notes: oddText },
  ];
  for (const [move, body] of [
    ['ready', { station: 'Oven' }],
    ['ready', {}],
    ['rush', {}],
    ['void', {}],
  ]) {
    const made = await send('POST /tickets', {
      tableNumber: 7,
      orders: lines,
      timestamp: '2026-03-02T18:00:00Z',
    });
    await send(`POST /tickets/${made.id}/${move}`, body);
  }
  await send('POST /tickets', { orders: [] });
  for (const [device, key, route, body] of keyedWrites)
    await send(route, body, { ...devices[device], 'Idempotency-Key': key });

  // The highest ids belong to records that are gone, so only the stored counters know them.
  await send(`DELETE /orders/${(await send('POST /orders', order(1, item(1, 1)))).id}`);
  const { code } = await addCode(host, 'display', 'Window screen');
  const revoked = await addKey(host, 'admin', 'Lost laptop');
  await send(`DELETE /devices/${revoked.id}`);
  return { code, devices: { ...devices, 'Lost laptop': revoked.headers } };
}

/** Has a release store both days, back them up and die. Gives the keys, cookies and code that it handed out. */
export async function storeRestaurant(checkout, folder, ...flags) {
  const first = await commandOf(checkout, '2026-03-01T19:00:00Z').serve(folder, ...flags);
  const devices = await firstDay(first).finally(() => first.stop());

  const second = await commandOf(checkout, '2026-03-02T19:00:00Z').serve(folder, ...flags);
  try {
    const isArchived = () =>
      readdirSync(folder, { recursive: true }).some((path) => /tickets-.*jsonl$/.test(path));
    while (flags.length === 0 && !isArchived()) await sleep(100);
    await sleep(1000);
    const secrets = await secondDay(second, devices);
    const { backup } = await senderOf(second)('POST /backups', {});
    return { secrets, backup: join(folder, 'backups', `${backup.name}.backup`) };
  } finally {
    await second.stop('SIGKILL');
  }
}

const upTo = (last, pathOf) => Array.from({ length: last }, (_, at) => pathOf(at + 1));

const reads = [
  ...[
    '/devices',
    '/preferences',
    '/products',
    '/orders',
    '/tickets',
    '/stations',
    '/numbers',
    '/board/recent',
  ],
  ...['/board?size=0', '/board?station=Pastry', '/statistics', '/statistics?day=2026-03-01'],
  ...['/orders?day=2026-03-01', '/orders?search=ARCHIVE', '/orders?page=2&size=3', '/orders/6/items'],
  ...['/tickets?state=Served,Voided', '/tickets?search=BR%C3%9BL%C3%89E', '/tickets?search=nul%20%00'],
  ...[
    '/tickets?orderId=6',
    '/tickets?open=true&sort=queue&page=1&size=2',
    '/json/reply/GetAllTicketsInQueueRequest',
  ],
  ...upTo(7, (id) => `/products/${id}`),
  ...upTo(4, (id) => `/orders/${id}`),
  ...upTo(4, (id) => `/tickets/${id}`),
];

/** A record may gain links, and the long note would fill the file of answers. */
function comparable(key, value) {
  if (key === 'links') return Object.fromEntries(value.map((link) => [link.rel, link]));
  return value === longNote ? '(the long note, whole)' : value;
}

const answerOf = ({ status, body }) => ({
  status,
  ...(body && { body: JSON.parse(JSON.stringify(body), comparable) }),
});

/** Asks for all that is stored, and changes nothing. */
export async function readRestaurant(host) {
  const answers = {};
  for (const path of reads) answers[path] = answerOf(await call(host.url, `GET ${path}`));
  return answers;
}

/** Goes on with service: each device calls, each keyed write is sent again, and new records are made. */
export async function resumeService(host, { devices, code }) {
  const send = senderOf(host);
  const callers = {};
  for (const [name, headers] of Object.entries(devices))
    callers[name] = answerOf(await call(host.url, 'GET /me', { ...afar, ...headers }));
  callers.pairing = answerOf(await call(host.url, 'POST /pair', afar, { code }));

  const retries = {};
  for (const [device, key, route, body] of keyedWrites) {
    const answer = await call(host.url, route, { ...devices[device], 'Idempotency-Key': key }, body);
    retries[key] = { replayed: answer.headers['idempotent-replayed'], ...answerOf(answer) };
  }

  const { id, number, items } = await send('POST /orders', order(2, item(1, 1)));
  const ticket = await send('POST /tickets', {});
  const added = await send('POST /orders/6/items', { items: [item(1, 1)] });
  const { tickets } = await send('GET /tickets?orderId=6');
  const next = {
    order: { id, number, itemId: items[0].id },
    ticket: { id: ticket.id, number: ticket.number },
    addition: { version: added.version, tickets: tickets.map(({ number, lines }) => ({ number, lines })) },
    product: (await send('POST /products', { name: 'Tea', status: active })).id,
    device: (await addKey(host, 'waiter')).id,
    pulled: (await send('POST /json/reply/PullTicketRequest', {})).ticketId,
  };
  return { callers, retries, next };
}
