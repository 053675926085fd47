import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { orderOf } from '../support/restaurant.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { startHost, startHosts, ticketFor, until, watch, withPostgres } from './fleet.ts';

const database = withPostgres();

const contentsOf = (host) =>
  Promise.all(
    ['products', 'orders', 'tickets', 'preferences'].map(
      async (list) => (await host.request(`GET /${list}`)).body,
    ),
  );

async function run(...args) {
  const { code, stderr } = await runCli(args);
  expect(code, stderr).toBe(0);
}

test('a restaurant moves from its data folder to PostgreSQL and back, by backups', async () => {
  const files = scratchFolder();
  onTestFinished(() => removeFolder(files));
  const alone = await startHost('--demo');
  await alone.request('PUT /preferences', { timeZone: 'Asia/Kolkata', amberMinutes: 7 });
  const { key } = (await alone.request('POST /devices', { name: 'Till', role: 'waiter' })).body;
  const tap = (host) =>
    host.request('POST /tickets', ticketFor(77), {
      Authorization: `Bearer ${key}`,
      'Idempotency-Key': 'tap',
    });
  const first = await tap(alone);
  const before = await contentsOf(alone);
  expect(before[1].orders.length).toBeGreaterThan(3);

  const url = await database.createDatabase();
  const [one, two] = await startHosts([url, url]);
  const screen = await watch(two);
  expect((await two.request('GET /products')).body.products).toEqual([]);
  await run('backup', join(files, 'there'), '--data', alone.folder);
  await run('restore', join(files, 'there'), '--data', one.folder);

  expect(await contentsOf(two)).toEqual(before);
  await until(() => screen.named('sync').length > 1);
  expect((await tap(two)).body).toEqual(first.body);
  expect((await two.request('POST /orders', orderOf(1))).body.id).toBe(before[1].orders.length + 1);

  // With no host behind it, as when the last one has been switched off.
  await run('backup', join(files, 'back'), '--data', join(files, 'nobody'), '--store', url);
  await run('restore', join(files, 'back'), '--data', alone.folder);
  expect(await contentsOf(alone)).toEqual(await contentsOf(one));
  expect((await alone.request('POST /tickets', ticketFor(78))).body.id).toBe(first.body.id + 2);
});
