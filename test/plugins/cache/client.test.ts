import { describe, expect, test, vi } from 'vitest';
import { CacheRefused, openCache } from '../../../server/plugins/cache/index.ts';
import { freePort } from '../../support/scratch.ts';
import { isUp, open, patient, warm } from './clients.ts';
import { memcached, redis, startCache, until } from './servers.ts';

test('memory is bounded: the oldest values go first', async (context) => {
  const client = await open(undefined, context);
  for (let key = 0; key < 50; key++) await client.set(String(key), 'x'.repeat(100_000));
  expect([await client.get('0'), (await client.get('49')).length]).toEqual([undefined, 100_000]);
});

test.for([0, -1, 1.5, Number.NaN])('refuses %s as a time to live', async (ttl, context) => {
  await expect((await open(undefined, context)).set('key', 1, ttl)).rejects.toThrow(/whole number/);
});

test.each([
  'localhost:6379',
  'http://127.0.0.1',
  'redis://',
  'redis://:hunter2@127.0.0.1/menu',
  'redis://:hunter2%@127.0.0.1',
  'redis://:hunter2@127.0.0.1?namespace=a b',
  'file://hunter2/cache',
  'file://',
  'dynamodb://id:hunter2@ab?region=local&endpoint=http://127.0.0.1:1',
  'dynamodb://id:hunter2@cache?region=&endpoint=http://127.0.0.1:1',
  'dynamodb://id:hunter2@cache?region=local&endpoint=http://127.0.0.1:1&endpont=x',
  'dynamodb://:hunter2@cache?region=local&endpoint=http://127.0.0.1:1',
  'azure-table://account:hunter2@my-cache?endpoint=http://127.0.0.1:1',
  'azure-table://account:hunter2@cache?endpoint=127.0.0.1:1',
])('refuses the address %s without quoting it', async (address) => {
  const error = await openCache(address).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CacheRefused);
  expect(error.message).not.toContain('hunter2');
});

test('a store from code that throws is passed by, and what it missed is deleted for other hosts', async (context) => {
  const data = new Map();
  let broken = false;
  const working =
    (method) =>
    (...args) =>
      broken ? Promise.reject(new Error('down')) : data[method](...args);
  const store = Object.fromEntries(['get', 'set', 'delete', 'clear'].map((name) => [name, working(name)]));
  const [cutOff, other] = [await open(store, context), await open(data, context)];
  await other.set('key', 'old');
  await warm(other, 'old');

  broken = true;
  await cutOff.set('key', 'new');
  await cutOff.drop('menu');
  expect([await cutOff.get('key'), await cutOff.remember('menu', 'key', () => 'new')]).toEqual([
    undefined,
    'new',
  ]);

  broken = false;
  await until(() => isUp(cutOff));
  expect([await other.get('key'), await other.remember('menu', 'key', () => 'new')]).toEqual([
    undefined,
    'new',
  ]);
});

for (const kind of [redis, memcached]) {
  describe.skipIf(kind.missing).concurrent(`${kind.name} among hosts and faults`, () => {
    test('takes its namespace from the address', async (context) => {
      const { url } = await startCache(kind, context);
      await (await open(url, context, { ...patient, namespace: 'bistro' })).set('key', 1);
      const [inside, outside] = [await open(`${url}?namespace=bistro`, context), await open(url, context)];
      expect([await inside.get('key'), await outside.get('key')]).toEqual([1, undefined]);
    });

    test('one that is late at the start still has what was set before', async (context) => {
      const server = await startCache(kind, context);
      await (await open(server.url, context)).set('key', 1);
      server.freeze();
      const client = await openCache(server.url, { timeoutMs: 2000, onOutage: server.thaw });
      context.onTestFinished(() => client.close());
      await until(() => isUp(client));
      expect(await client.get('key')).toBe(1);
    });

    test('one that is down at the start is reported once, and passed by', async (context) => {
      const onOutage = vi.fn();
      const client = await openCache(`${kind.scheme}://127.0.0.1:${await freePort()}`, {
        ...patient,
        onOutage,
      });
      context.onTestFinished(() => client.close());
      await client.set('key', 1);
      expect([await client.get('key'), await client.remember('a', 'key', () => 2)]).toEqual([undefined, 2]);
      expect(client.warnings()[0].problem).toMatch(/served without it/);
      expect(onOutage.mock.calls).toEqual([[expect.objectContaining({ code: 'ECONNREFUSED' })]]);
    });

    test.for([
      ['dies', 'kill', 'start'],
      ['hangs', 'freeze', 'thaw'],
    ])('one that %s gives nothing old, then or afterwards', async ([, breakIt, mendIt], context) => {
      const server = await startCache(kind, context);
      const client = await open(server.url, context, {});
      await client.set('key', 'old');
      await warm(client, 'old');

      await server[breakIt]();
      await Promise.all([client.set('key', 'new'), client.drop('menu')]);
      expect(await client.remember('menu', 'key', () => 'new')).toBe('new');
      expect([await client.get('key'), isUp(client)]).toEqual([undefined, false]);

      await server[mendIt]();
      await until(() => isUp(client));
      expect(await client.get('key')).toBeUndefined();
      await warm(client, 'newer');
    });
  });
}

describe.skipIf(redis.missing).concurrent('Redis', () => {
  test('restarted from an older snapshot while no request came, it is not believed', async (context) => {
    const server = await startCache(redis, context);
    const client = await open(server.url, context);
    await client.set('key', 'old');
    await warm(client, 'old');
    expect(await server.ask('save')).toMatch(/OK/);
    await client.delete('key');
    await client.drop('menu');

    await server.kill();
    await server.start();
    await until(() => isUp(client));
    expect(await server.ask('dbsize')).not.toMatch(/^:0/);
    expect([await client.get('key'), await client.remember('menu', 'key', () => 'new')]).toEqual([
      undefined,
      'new',
    ]);
  });

  test('takes a password and a database number, and reports a wrong password', async (context) => {
    const { url } = await startCache(redis, context, ['--requirepass', 'p@ss']);
    await warm(await open(`${url.replace('//', '//:p%40ss@')}/3`, context), 'value');
    const onOutage = vi.fn();
    (await openCache(url.replace('//', '//:wrong@'), { ...patient, onOutage })).close();
    expect(String(onOutage.mock.calls[0][0])).toMatch(/WRONGPASS/);
  });

  test('full, it is passed by', async (context) => {
    const server = await startCache(redis, context);
    const client = await open(server.url, context);
    await client.set('key', 'old');
    await server.ask('config set maxmemory 1');
    await client.set('key', 'new');
    expect([await client.get('key'), isUp(client)]).toEqual([undefined, false]);
  });
});
