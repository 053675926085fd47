import { expect, onTestFinished, test } from 'vitest';
import { query, startPostgres } from '../../support/postgres.ts';
import { expectExampleToKeepItsData } from './storage.ts';
import { example, openApp } from './support.ts';

test('the example keeps its data in PostgreSQL when the host does, and two hosts share it', async () => {
  const server = await startPostgres();
  onTestFinished(() => server.remove());
  const Store = await server.createDatabase();
  await expectExampleToKeepItsData({ Store });
  const rows = await query(Store, "select data from ticketrail.records where collection = 'reservations'");
  expect(rows).toMatchObject([{ data: { name: 'Ada', guests: 20 } }]);

  const open = () => openApp({ settings: { Store }, services: [example] });
  const hosts = [await open(), await open()];
  const bookOn = (apps, guests, headers) =>
    Promise.all(apps.map((app) => app.request('POST /reservations', { name: 'Bo', guests }, headers)));
  const [first, retry] = await bookOn(hosts, 2, { 'Idempotency-Key': 'booking-2' });
  expect([first.status, retry.body]).toEqual([201, first.body]);
  const race = await bookOn([...hosts, ...hosts], 10);
  expect(race.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([201, 409, 409, 409]);
  for (const app of hosts)
    expect((await app.request('GET /reservations')).body.map(({ guests }) => guests)).toEqual([20, 2, 10]);
});
