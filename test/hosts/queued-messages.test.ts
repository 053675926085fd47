import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { startHost, startHosts, until, withPostgres } from './fleet.ts';

const database = withPostgres();

/** A service that stores each number that is published, after `before`. */
function serviceFile(before = '') {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const file = join(folder, 'numbers.js');
  writeFileSync(
    file,
    `export default ({ message, handle, collection, dto, int, list }) => (host) => {
      const numbers = collection('numbers', dto('Kept', { Value: int() }));
      host.add(({ store }) => [
        handle(message('Keep', { queued: true, request: { Value: int() } }), async (request, call) => {
          ${before};
          await (await call.transaction(store)).of(numbers).add(request);
        }),
        handle(message('GetKept', { readOnly: true, response: list(int()) }), async () =>
          (await store.of(numbers).all()).map(({ Value }) => Value).sort((a, b) => a - b)),
      ]);
    };`,
  );
  return ['--service', file];
}

const publish = async (host, value) =>
  expect((await host.request('POST /json/oneway/Keep', { value })).status).toBe(202);

async function keptOnceIdle(host) {
  await until(async () => (await host.request('GET /jobs')).body.jobs.length === 0);
  return (await host.request('GET /api/GetKept')).body;
}

test('a host that is killed between the answer and the handling handles the message at its next start', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const first = await startHost('--data', folder, ...serviceFile('await new Promise(() => {})'));
  for (const value of [1, 2, 3]) await publish(first, value);
  await first.stop('SIGKILL');
  expect(await keptOnceIdle(await startHost('--data', folder, ...serviceFile()))).toEqual([1, 2, 3]);
});

test('two hosts handle each message once between them', async () => {
  const url = await database.createDatabase();
  const hosts = await startHosts([url, url], ...serviceFile());
  const values = Array.from({ length: 30 }, (_, at) => at);
  await Promise.all(values.map((value) => publish(hosts[value % 2], value)));
  expect(await keptOnceIdle(hosts[0])).toEqual(values);
});
