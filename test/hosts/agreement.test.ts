import { expect, onTestFinished, test } from 'vitest';
import { count } from '../store/contract/records.ts';
import { startLink } from '../store/postgres/link.ts';
import { active, inactive } from '../support/restaurant.ts';
import { startHosts, ticketFor, until, watch, withPostgres } from './fleet.ts';

const database = withPostgres();

/** `far` reaches the database through `link`. */
async function twoHosts(...args) {
  const url = await database.createDatabase();
  const link = await startLink(url);
  onTestFinished(() => link.close());
  const [near, far] = await startHosts([url, link.url], ...args);
  return { near, far, link, hosts: [near, far] };
}

const menuOf = async (host) => (await host.request('GET /products')).body.products.map(({ name }) => name);

test('screens on both hosts hear every ticket once and in order, each with a number of its own', async () => {
  const { hosts } = await twoHosts();
  const screens = await Promise.all(hosts.map((host) => watch(host)));
  await Promise.all(count(30).map((id) => hosts[id % 2].request('POST /tickets', ticketFor(id))));
  for (const screen of screens) {
    await until(() => screen.named('ticket').length >= 30);
    expect(screen.named('ticket').map(({ number }) => number)).toEqual(count(30));
  }
});

test('a retry or a second bump through the other host changes nothing', async () => {
  const { hosts, far } = await twoHosts();
  const key = { 'Idempotency-Key': 'tap' };
  const taps = await Promise.all(
    count(6).map((tap) => hosts[tap % 2].request('POST /tickets', ticketFor(7), key)),
  );
  expect(new Set(taps.map(({ status, text }) => `${status} ${text}`)).size).toBe(1);
  expect((await far.request('POST /tickets', ticketFor(8), key)).status).toBe(422);
  expect((await far.request('GET /tickets')).body.tickets).toHaveLength(1);

  const bumps = await Promise.all(hosts.map((host) => host.request('POST /tickets/1/start', { version: 1 })));
  expect(bumps.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 409]);
});

test('a host that loses the database says so, serves nothing stale, and catches up on all it missed', async () => {
  const { near, far, link } = await twoHosts();
  const screen = await watch(far);
  const { id, key } = (await far.request('POST /devices', { name: 'Grill', role: 'kitchen' })).body;
  const asRevoked = ['GET /tickets', undefined, { Authorization: `Bearer ${key}` }];
  const revokedScreen = await watch(far, asRevoked[2]);
  expect(await menuOf(far)).toEqual([]);

  link.silence();
  await near.request(`DELETE /devices/${id}`);
  await near.request('POST /products', { name: 'Soup', status: active });
  await near.request('POST /tickets', ticketFor(1));
  expect((await far.request('GET /products')).status).toBe(503);
  await until(() => screen.named('heartbeat').some(({ problem }) => /cannot be reached/.test(problem)));
  expect((await far.request('GET /health')).status).toBe(503);
  expect([401, 503]).toContain((await far.request(...asRevoked)).status);

  link.mend();
  await until(() => screen.named('sync').length > 1);
  expect(screen.named('sync').at(-1).problem).toBeUndefined();
  expect(await menuOf(far)).toEqual(['Soup']);
  expect((await far.request(...asRevoked)).status).toBe(401);
  await until(() => !revokedScreen.isOpen);
  expect((await far.request('GET /tickets')).body.tickets).toHaveLength(1);
});

test("a change to the menu is in the other host's very next answer, however late its news comes", async () => {
  const { near, far, link } = await twoHosts();
  await near.request('POST /products', { name: 'Soup', status: active });
  link.delay(40);
  for (const round of count(4)) {
    const tag = (await far.request('GET /products')).headers.get('etag');
    const ask = (host) => host.request('GET /products', undefined, { 'If-None-Match': tag });
    expect([(await ask(near)).status, (await ask(far)).status]).toEqual([304, 304]);
    await near.request('PUT /products/1', { name: `Soup ${round}`, status: inactive });
    expect((await ask(far)).body.products[0].name).toBe(`Soup ${round}`);
  }
});

test('a key made on one host works on the other at once, and its revocation does too', async () => {
  const { near, far, link } = await twoHosts();
  link.delay(40);
  const { id, key } = (await near.request('POST /devices', { name: 'Grill', role: 'kitchen' })).body;
  const keyed = { Authorization: `Bearer ${key}` };
  expect((await far.request('GET /tickets', undefined, keyed)).status).toBe(200);
  const screen = await watch(far, keyed);

  await near.request(`DELETE /devices/${id}`);
  expect((await far.request('GET /tickets', undefined, keyed)).status).toBe(401);
  await until(() => !screen.isOpen);
});
