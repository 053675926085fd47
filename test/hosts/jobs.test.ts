import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { JobQueue, job } from '../../server/plugins/jobs/index.ts';
import { dto, int } from '../../server/schema/field.ts';
import { transact } from '../../server/store/store.ts';
import { count } from '../store/contract/records.ts';
import { startLink } from '../store/postgres/link.ts';
import { openPostgresStore } from '../store/stored.ts';
import { gate } from '../support/host.ts';
import { startPostgres } from '../support/postgres.ts';

let server;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

const deliver = job('Deliver', dto('Deliver', { Number: int() }));

async function openHost(url, options) {
  const store = await openPostgresStore(url);
  const queue = new JobQueue(store, options);
  queue.start();
  onTestFinished(() => queue.stop().then(() => store.close()));
  return { queue, add: (Number, more) => transact(store, (tx) => queue.add(tx, deliver, { Number }, more)) };
}

const untilDone = ({ queue }) => expect.poll(() => queue.refresh().then(() => queue.list())).toEqual([]);

test('of two hosts, one does each job, and a queue keeps its order', async () => {
  const url = await server.createDatabase();
  const hosts = [await openHost(url), await openHost(url)];
  const done = [];
  for (const { queue } of hosts) queue.handle(deliver, ({ Number }) => done.push(Number));
  for (const number of count(40)) await hosts[number % 2].add(number, number > 20 ? { queue: 'one' } : {});
  await untilDone(hosts[0]);
  expect(done.toSorted((a, b) => a - b)).toEqual(count(40));
  expect(done.filter((number) => number > 20)).toEqual(count(40).slice(20));
});

test('a host keeps a long job while it lives, and another takes it over when it falls silent', async () => {
  const url = await server.createDatabase();
  const link = await startLink(url);
  const far = await openHost(link.url, { leaseMs: 200 });
  onTestFinished(() => link.close());
  const [started, attempts] = [gate(), []];
  far.queue.handle(deliver, () => new Promise(() => started.open()));
  await far.add(1);
  await started.opened;

  const near = await openHost(url, { leaseMs: 3000 });
  near.queue.handle(deliver, (_payload, { attempt }) => attempts.push(attempt));
  const leases = new Set();
  near.queue.onChange(() => leases.add(near.queue.list()[0]?.Lease));
  await expect.poll(() => leases.size).toBeGreaterThan(5);
  expect(attempts).toEqual([]);

  link.silence();
  await untilDone(near);
  expect(attempts).toEqual([2]);
});
