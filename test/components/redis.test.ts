import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openRedis } from '../../server/components/redis/index.ts';
import { dto, int, map, text } from '../../server/schema/field.ts';
import { notEmpty, positive } from '../../server/schema/rules.ts';
import { seeded, valuesOf } from '../formats/values.ts';
import { redis as kind, startCache, until } from '../plugins/cache/servers.ts';
import { Everything } from './everything.ts';
import { expectExample } from './examples.ts';

const Note = dto('Note', { Id: int().check(positive), Text: text().check(notEmpty), Meta: map().optional() });
const [a, b, c] = ['a', 'b', 'c'].map((Text, at) => ({ Id: at + 1, Text }));

async function open(context) {
  const server = await startCache(kind, context);
  const redis = await openRedis(server.url);
  context.onTestFinished(() => redis.close());
  return { server, redis };
}

describe.skipIf(kind.missing)('ticketrail/redis', () => {
  test("keeps records under ServiceStack's keys, and never gives an id twice", async (context) => {
    const { redis } = await open(context);
    const notes = redis.of(Note);
    expect(await notes.store({ Text: 'a' })).toEqual(a);
    await notes.store({ Id: 10, Text: 'chosen' });
    await notes.store({ Id: 2, Text: 'b' });
    expect((await notes.store({ Text: 'next' })).Id).toBe(11);
    expect((await notes.all()).map(({ Id }) => Id)).toEqual([1, 2, 10, 11]);
    expect([await notes.delete(10), await notes.delete(10), await notes.get(10)]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect([await notes.getMany([2, 10, 1]), await notes.getMany([])]).toEqual([[b, a], []]);
    expect([await redis.client.get('urn:note:1'), await redis.client.sCard('ids:Note')]).toEqual([
      '{"Id":1,"Text":"a"}',
      3,
    ]);

    const tags = redis.of(dto('Tag', { Id: text() }));
    await tags.store({ Id: 'a b:🍕' });
    expect(await tags.all()).toEqual([{ Id: 'a b:🍕' }]);
  });

  test("the manual's example does what it says", async (context) => {
    await expectExample('ticketrail/redis', { REDIS_URL: (await startCache(kind, context)).url });
  });

  test('gives back any record', async (context) => {
    const records = (await open(context)).redis.of(Everything);
    const isKept = async (value) => {
      const { Id } = await records.store(value);
      expect(await records.get(Id)).toEqual({ ...value, Id: value.Id || Id });
    };
    await fc.assert(
      fc.asyncProperty(
        valuesOf(Everything.type).map((value) => ({ ...value, Id: value.Id % 1000 })),
        isKept,
      ),
      seeded(100),
    );
  });

  test('has lists, sets, sorted sets and hashes', async (context) => {
    const { redis } = await open(context);
    const list = redis.list('list', Note);
    expect([await list.push(a, b, c), await list.push(), await list.range(1)]).toEqual([3, 3, [b, c]]);
    expect([await list.pop(), await list.shift(), await list.pop(), await list.pop()]).toEqual([
      c,
      a,
      b,
      undefined,
    ]);

    const set = redis.set('set', Note);
    const [one, same] = [
      { ...a, Meta: { x: '1', y: '2' } },
      { Meta: { y: '2', x: '1' }, Text: 'a', Id: 1 },
    ];
    expect([await set.add(one), await set.add(same), await set.has(same), await set.has(b)]).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect([await set.all(), await set.delete(same), await set.size()]).toEqual([[one], true, 0]);

    const ranks = redis.sortedSet('ranks', Note);
    await Promise.all([ranks.add(a, 3), ranks.add(b, 0), ranks.add(c, 1.5)]);
    expect([await ranks.range(), await ranks.rangeByScore(1, Infinity)]).toEqual([
      [b, c, a],
      [c, a],
    ]);
    expect([await ranks.score(b), await ranks.delete(b), await ranks.score(b), await ranks.size()]).toEqual([
      0,
      true,
      undefined,
      2,
    ]);

    const hash = redis.hash('hash', Note);
    await Promise.all([hash.set('constructor', a), hash.set('__proto__', b), hash.set('gone', c)]);
    expect([
      await hash.delete('gone'),
      await hash.get('gone'),
      await hash.get('__proto__'),
      await hash.size(),
    ]).toEqual([true, undefined, b, 2]);
    expect(await hash.all()).toEqual(
      new Map([
        ['constructor', a],
        ['__proto__', b],
      ]),
    );

    await redis.list('words', text()).push('"bare"');
    expect([await redis.client.lIndex('words', 0), await redis.list('words', text()).pop()]).toEqual([
      '"bare"',
      '"bare"',
    ]);
  });

  test('refuses what does not fit the declaration, and stores none of it', async (context) => {
    const { redis } = await open(context);
    await expect(redis.of(Note).store({ Text: '' })).rejects.toMatchObject({ status: 400, code: 'NotEmpty' });
    await expect(redis.list('list', Note).push(a, { Id: 'x' })).rejects.toThrow(/Id must be a number/);
    expect(() => redis.of(dto('Bare', {}))).toThrow(/field named Id/);
    expect(await redis.client.dbSize()).toBe(0);
    await redis.client.set('urn:note:1', '{"Id":"x"}');
    await expect(redis.of(Note).get(1)).rejects.toThrow(/does not fit its type. Id must be/);
  });

  test('fails while the server is away, and then reconnects', async (context) => {
    const { server, redis } = await open(context);
    await server.kill();
    await expect(redis.of(Note).get(1)).rejects.toThrow();
    await expect(openRedis(server.url)).rejects.toThrow(/ECONNREFUSED/);
    await server.start();
    await until(() => redis.client.isReady);
    expect(await redis.of(Note).store(a)).toEqual(a);
  });
});
