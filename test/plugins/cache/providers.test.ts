import { randomBytes } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { isUp, open, patient, warm } from './clients.ts';
import { azurite, moto } from './clouds.ts';
import { memcached, redis, startCache, until } from './servers.ts';

const dayMs = 24 * 60 * 60_000;

afterAll(() => Promise.all([moto.stop(), azurite.stop()]));

function newFolder({ onTestFinished }) {
  const parent = scratchFolder();
  onTestFinished(() => removeFolder(parent));
  const folder = join(parent, 'the café', 'cache');
  return { folder, url: pathToFileURL(folder).href };
}

const real = (kind) => ({ ...kind, place: async (context) => (await startCache(kind, context)).url });
const places = [
  { name: 'memory', place: () => undefined, isPrivate: true },
  { name: 'a Keyv store from code', place: () => new Map() },
  { name: 'a folder', place: (context) => newFolder(context).url },
  real(redis),
  real(memcached),
  moto,
  azurite,
];

for (const { name, missing, place, isPrivate } of places) {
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

    test('keeps 250 kB, and then a shorter value in its place', async (context) => {
      const client = await open(await place(context), context);
      const long = randomBytes(125_000).toString('hex');
      for (const value of [long, 'short']) {
        await client.set('key', value);
        expect(await client.get('key')).toBe(value);
      }
    });

    test.for([30 * dayMs - 1000, 30 * dayMs + 1000, 365 * dayMs, Number.MAX_SAFE_INTEGER])(
      'keeps a value whose lifetime is %d ms',
      async (ttl, context) => {
        const client = await open(await place(context), context);
        await client.set('key', 1, ttl);
        expect([await client.get('key'), client.warnings()]).toEqual([1, []]);
      },
    );

    test('ends on the last of the changes that were started together', async (context) => {
      const client = await open(await place(context), context);
      const changes = [];
      for (let value = 1; value <= 20; value++) {
        changes.push(client.delete('key'), client.set('key', value));
        await setImmediate();
      }
      await Promise.all(changes);
      expect(await client.get('key')).toBe(20);
    });

    if (isPrivate) return;

    test('a client that is opened later finds what was set, until it expires or is deleted', async (context) => {
      const where = await place(context);
      const first = await open(where, context);
      await Promise.all([first.set('kept', new Date(5)), first.set('deleted', 1), first.set('short', 1, 50)]);
      await first.delete('deleted');
      first.close();

      const second = await open(where, context);
      await until(async () => (await second.get('short')) === undefined);
      expect([await second.get('kept'), await second.get('deleted')]).toEqual([new Date(5), undefined]);
    });

    test('hosts share values and drops, and a namespace keeps them apart', async (context) => {
      const where = await place(context);
      const [one, two] = [await open(where, context), await open(where, context)];
      const stranger = await open(where, context, { ...patient, namespace: 'bistro' });
      await one.set('key', 1);
      expect([await two.get('key'), await stranger.get('key')]).toEqual([1, undefined]);
      await warm(two, 'old');
      await one.drop('menu');
      expect(await two.remember('menu', 'key', () => 'new')).toBe('new');
    });
  });
}

describe('a folder', () => {
  test('is swept of expired, damaged and abandoned files, and of no others', async (context) => {
    const { folder, url } = newFolder(context);
    const first = await open(url, context);
    for (const key of ['kept', 'damaged']) await first.set(key, key.repeat(key === 'kept' ? 1 : 1000));
    const damaged = readdirSync(folder).find((name) => statSync(join(folder, name)).size > 5000);
    writeFileSync(join(folder, damaged), readFileSync(join(folder, damaged)).subarray(0, 100));
    expect([await first.get('damaged'), isUp(first)]).toEqual([undefined, true]);

    const before = readdirSync(folder);
    await first.set('short', 1, 1);
    const expired = readdirSync(folder).find((name) => !before.includes(name));
    const abandoned = `${damaged}.1.tmp`;
    for (const name of [abandoned, 'notes.cache']) {
      writeFileSync(join(folder, name), '');
      utimesSync(join(folder, name), 0, 0);
    }
    const { expires } = JSON.parse(readFileSync(join(folder, expired), 'utf8'));
    await until(() => Date.now() > expires);

    const second = await open(url, context);
    await until(() => [damaged, expired, abandoned].every((name) => !existsSync(join(folder, name))));
    expect([await second.get('kept'), existsSync(join(folder, 'notes.cache'))]).toEqual(['kept', true]);
  });

  test('that was out of reach has lost only what was changed meanwhile', async (context) => {
    const { folder, url } = newFolder(context);
    const client = await open(url, context);
    await Promise.all([client.set('changed', 'old'), client.set('kept', 1)]);
    renameSync(folder, `${folder}-away`);
    await client.set('changed', 'new');
    expect(isUp(client)).toBe(false);
    renameSync(`${folder}-away`, folder);
    await until(() => isUp(client));
    expect([await client.get('changed'), await client.get('kept')]).toEqual([undefined, 1]);
  });
});

for (const cloud of [moto, azurite]) {
  test.skipIf(cloud.missing)(
    `${cloud.name} is passed by while it hangs, and loses only what was changed`,
    async (context) => {
      const client = await open(await cloud.place(), context, {});
      await until(() => client.set('kept', 1).then(() => client.get('kept')));
      await client.set('changed', 'old');
      cloud.signal('SIGSTOP');
      context.onTestFinished(() => cloud.signal('SIGCONT'));
      expect([await client.get('changed'), isUp(client)]).toEqual([undefined, false]);
      await client.set('changed', 'new');
      cloud.signal('SIGCONT');
      await until(() => client.get('kept'));
      expect(await client.get('changed')).toBeUndefined();
    },
  );
}

test.skipIf(moto.missing)('DynamoDB is told to delete what has expired', async (context) => {
  const url = await moto.place();
  await (await open(url, context)).set('key', 1, 365 * dayMs);
  const { sdk, TableName } = await moto.inspect(url);
  const { AttributeName, TimeToLiveStatus } = (await sdk.describeTimeToLive({ TableName }))
    .TimeToLiveDescription;
  const days = (await sdk.scan({ TableName })).Items.map(
    (item) => (item[AttributeName].N * 1000 - Date.now()) / dayMs,
  );
  expect([TimeToLiveStatus, Math.round(Math.max(...days))]).toEqual(['ENABLED', 365]);
});

test.skipIf(azurite.missing)('Azure Table Storage is swept of what has expired', async (context) => {
  const url = await azurite.place();
  const first = await open(url, context);
  await Promise.all([first.set('kept', 1), first.set('short', 1, 1)]);
  const table = await azurite.inspect(url);
  await table.createEntity({ partitionKey: 'other', rowKey: 'data', expires: 1n });
  const count = async () => (await table.listEntities().byPage().next()).value.length;
  // The fourth is the value with which a client tries the cache.
  expect(await count()).toBe(4);
  const second = await open(url, context);
  await until(async () => (await count()) === 3);
  expect(await second.get('kept')).toBe(1);
});
