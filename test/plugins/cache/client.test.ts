import { describe, expect, test, vi } from 'vitest';
import { CacheRefused, openCache } from '../../../server/plugins/cache/index.ts';
import { freePort } from '../../support/scratch.ts';
import { memcached, redis, startCache, until } from './servers.ts';

// A busy machine must not pass for a cache that hangs.
const patient = { timeoutMs: 20_000 };

const isUp = (client) => client.warnings().length === 0;

async function open(where, { onTestFinished }, options = patient) {
  const client = await openCache(where, options);
  onTestFinished(() => client.close());
  await until(() => isUp(client));
  return client;
}

/** Tries until the value is served from the cache: on a busy machine a command may be given up on. */
const warm = (client, value) =>
  until(async () => {
    await client.remember('menu', 'key', () => value);
    return (await client.remember('menu', 'key', () => undefined)) === value;
  });

const real = (kind) => ({ ...kind, place: async (context) => (await startCache(kind, context)).url });
const places = [
  { name: 'memory', place: () => undefined },
  { name: 'a Keyv store from code', place: () => new Map() },
  real(redis),
  real(memcached),
];

for (const { name, missing, place } of places) {
  describe.skipIf(missing)(`in ${name}`, () => {
    test('keeps values under any key, as they were, until they are deleted', async (context) => {
      const client = await open(await place(context), context);
      const values = [0, '', false, null, '🍕\0', { at: new Date(5), lines: [{ name: 'Soup' }] }];
      const keyOf = (index) => `a key with\r\nspaces ${'🍕'.repeat(300)} ${index}`;
      for (const [index, value] of values.entries()) await client.set(keyOf(index), value);
      expect(await Promise.all(values.map((_, index) => client.get(keyOf(index))))).toEqual(values);
      await client.delete(keyOf(0));
      expect([await client.get(keyOf(0)), await client.get('never set')]).toEqual([undefined, undefined]);
    });

    test('lets a value expire', async (context) => {
      const client = await open(await place(context), context);
      await client.set('short', 1, 50);
      await client.set('long', 2);
      await until(async () => (await client.get('short')) === undefined);
      expect(await client.get('long')).toBe(2);
    });

    test('remembers until the group is dropped, and leaves other groups', async (context) => {
      const client = await open(await place(context), context);
      let computed = 0;
      const ask = (group) => client.remember(group, 'key', () => ++computed);
      expect([await ask('a'), await ask('b'), await ask('a')]).toEqual([1, 2, 1]);
      await client.drop('a');
      expect([await ask('a'), await ask('b')]).toEqual([3, 2]);
    });

    test('never serves a value that a write overtook while it was computed', async (context) => {
      const client = await open(await place(context), context);
      await client.remember('menu', 'key', () => client.drop('menu').then(() => 'old'));
      expect(await client.remember('menu', 'key', () => 'new')).toBe('new');
    });

    test('a value too large to keep does not leave the old one', async (context) => {
      const client = await open(await place(context), context);
      await client.set('key', 'small');
      await client.set('key', 'x'.repeat(5_000_000));
      expect([await client.get('key'), client.warnings()]).toEqual([undefined, []]);
    });
  });
}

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
    test('hosts share values and drops, and a namespace keeps them apart', async (context) => {
      const { url } = await startCache(kind, context);
      const [one, two] = [await open(url, context), await open(url, context)];
      const stranger = await open(`${url}?namespace=bistro`, context);
      await until(() => one.set('key', 1).then(() => two.get('key')));
      expect(await stranger.get('key')).toBeUndefined();
      await warm(two, 'old');
      await one.drop('menu');
      expect(await two.remember('menu', 'key', () => 'new')).toBe('new');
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
