import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { StoreUnavailable } from '../../../server/store/errors.ts';
import { transact } from '../../../server/store/store.ts';
import { query, startPostgres } from '../../support/postgres.ts';
import { count, everything, idsOf, listen, nextOf, product, pull, put, ticket } from '../contract/records.ts';
import { openPostgresStore, stored } from '../stored.ts';
import { startLink } from './link.ts';

let server;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

async function open(url, { onTestFinished }) {
  const store = await openPostgresStore(url);
  onTestFinished(() => store.close());
  return store;
}

/** Two hosts of one restaurant. `far` reaches the database through `link`. */
async function twoHosts(context) {
  const url = await server.createDatabase();
  const link = await startLink(url);
  context.onTestFinished(() => link.close());
  return { url, link, near: await open(url, context), far: await open(link.url, context) };
}

describe('between hosts', () => {
  test('a change of any size arrives whole, and once', async (context) => {
    const { near, far } = await twoHosts(context);
    const [heardNear, heardFar] = [listen(near), listen(far)];
    const products = count(50).map((id) => product(id, { name: '🍕é\0\ud83c"\\'.repeat(700) }));
    await put(near, { products });
    await put(far, { tickets: [ticket(1)] });
    await until(() => heardNear.length > 50);
    const changes = products.map((record) => ({ table: 'products', id: record.id, record }));
    expect(heardFar).toEqual([...changes, { table: 'tickets', id: 1, record: ticket(1) }]);
    expect(heardNear).toEqual(heardFar);
  });

  test('a host that has caught up has heard every commit acknowledged before', async (context) => {
    const { near, far, link } = await twoHosts(context);
    const heard = listen(far);
    link.delay(30);
    for (const id of count(5)) {
      const earlier = far.catchUp();
      await put(near, { products: [product(id)] });
      await Promise.all([earlier, far.catchUp()]);
      expect(idsOf(heard)).toEqual(count(id));
    }
  });

  test('what a host reads ahead, because it read it last time, has the changes of the other host', async (context) => {
    const { near, far } = await twoHosts(context);
    const look = () =>
      transact(near, async (tx) => {
        const { products, tickets } = stored(tx);
        return [await tickets.get(1), await tickets.get(2), await products.all()];
      });
    const odd = product(10, { name: '\0\ud83c' });
    await put(far, { tickets: [ticket(1)] });
    expect(await look()).toEqual([ticket(1), undefined, []]);
    await put(far, { tickets: [ticket(1, { version: 2 }), ticket(2)], products: [odd, product(9)] });
    expect(await look()).toEqual([ticket(1, { version: 2 }), ticket(2), [product(9), odd]]);
    await transact(far, (tx) => Promise.all([stored(tx).tickets.delete(1), stored(tx).products.delete(9)]));
    expect(await look()).toEqual([undefined, ticket(2), [odd]]);
  });

  test('a message reaches the other host as it was published, and is no change', async (context) => {
    const { near, far } = await twoHosts(context);
    const [heard, notes] = [listen(far), []];
    far.pubSub.subscribe((note) => notes.push(note));
    near.pubSub.publish('Grill 🔥\0\ud83c');
    await until(() => notes.length > 0);
    expect([notes, heard]).toEqual([['Grill 🔥\0\ud83c'], []]);
  });

  test('a bare NOTIFY makes every host read everything again', async (context) => {
    const { url, near } = await twoHosts(context);
    const heard = listen(near);
    await query(url, 'notify ticketrail');
    await until(() => heard.length > 0);
    expect(heard).toEqual([{ table: 'all' }]);
  });

  test('a pull that is rolled back leaves its ticket to the one that waited', async (context) => {
    const { near, far } = await twoHosts(context);
    await put(near, { tickets: [ticket(1), ticket(2)] });
    const holder = await far.begin();
    expect((await stored(holder).tickets.claimNext()).id).toBe(1);
    const pulls = Promise.all([pull(near), pull(near), pull(near)]);
    await holder.rollback();
    expect(await pulls).toEqual([1, 2, undefined]);
  });

  test('a listener that throws harms neither the commit nor other listeners', async (context) => {
    const { near } = await twoHosts(context);
    const warned = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    context.onTestFinished(() => warned.mockRestore());
    near.subscribe(() => {
      throw new Error('broken listener');
    });
    const heard = listen(near);
    await put(near, { products: [product(1)] });
    expect(idsOf(heard)).toEqual([1]);
    expect(warned).toHaveBeenCalledOnce();
  });
});

describe('transactions that wait together', () => {
  const addProduct = async (tx) => {
    const id = await tx.counters.next('product');
    await stored(tx).products.put(product(id));
    return id;
  };

  test('share one commit, and one that fails leaves no trace among them', async (context) => {
    const url = await server.createDatabase();
    const store = await open(url, context);
    const outcomes = await Promise.all(
      [true, false, true].map((succeeds) =>
        transact(store, async (tx) => {
          const id = await addProduct(tx);
          if (!succeeds) throw new Error('Refused');
          return id;
        }).catch(({ message }) => message),
      ),
    );
    expect(outcomes).toEqual([1, 'Refused', 2]);
    expect(await stored(store).products.all()).toEqual([product(1), product(2)]);
    expect(await query(url, 'select from ticketrail.commits')).toHaveLength(1);
  });

  test('do not wait for a slow one behind them, which keeps the store to itself', async (context) => {
    const { near, far } = await twoHosts(context);
    const [first, slow] = [await near.begin(), await near.begin()];
    const [quick] = await Promise.all([
      addProduct(first).then((id) => first.commit().then(() => id)),
      addProduct(slow),
    ]);
    expect([quick, await stored(far).products.all()]).toEqual([1, [product(1)]]);
    const rival = transact(far, addProduct);
    await slow.commit();
    expect(await rival).toBe(3);
  });

  test('all fail when their commit does, also one that only read what the others wrote', async (context) => {
    const { far, link } = await twoHosts(context);
    link.interceptCommit(({ cut }) => cut());
    const outcomes = await Promise.allSettled([
      transact(far, addProduct),
      transact(far, (tx) => stored(tx).products.get(1)),
    ]);
    expect(outcomes.map(({ reason }) => reason?.status)).toEqual([503, 503]);
    expect(await transact(far, addProduct)).toBe(1);
  });
});

describe.concurrent('faults', () => {
  test('a host that freezes in a transaction loses it, and the others go on', async (context) => {
    const { near, far } = await twoHosts(context);
    const frozen = await far.begin();
    await stored(frozen).products.put(product(await frozen.counters.next('product')));
    expect(await nextOf(near, 'product')).toBe(1);
    await expect(frozen.commit()).rejects.toThrow(StoreUnavailable);
    expect([await stored(near).products.all(), await nextOf(far, 'product')]).toEqual([[], 2]);
  });

  test('a host that falls silent knows it, fails what was waiting, and catches up', async (context) => {
    const { near, far, link } = await twoHosts(context);
    await stored(far).products.all();
    const heard = listen(far);
    link.silence();
    const waiting = stored(far)
      .products.all()
      .catch((error) => error);
    await put(near, { products: [product(1)] });
    await until(() => !far.health().available);
    expect(far.health().warnings).toEqual([
      expect.objectContaining({ problem: expect.stringMatching(/cannot be reached/) }),
    ]);
    expect(await waiting).toBeInstanceOf(StoreUnavailable);
    await expect(nextOf(far, 'order')).rejects.toThrow(StoreUnavailable);
    await expect(far.catchUp()).rejects.toThrow(StoreUnavailable);

    link.mend();
    await until(() => far.health().available);
    expect(heard).toEqual([{ table: 'all' }]);
    expect([await stored(far).products.all(), await nextOf(far, 'order')]).toEqual([[product(1)], 1]);
  });

  test('a commit whose answer is lost succeeds, and is announced once', async (context) => {
    const { far, link } = await twoHosts(context);
    const heard = listen(far);
    link.interceptCommit(({ deliver, dropHost }) => {
      dropHost();
      setTimeout(() => deliver(), 200);
    });
    await put(far, { tickets: [ticket(1)] });
    expect(heard).toEqual([{ table: 'tickets', id: 1, record: ticket(1) }]);
    expect(await stored(far).tickets.get(1)).toEqual(ticket(1));
  });

  test('a commit that never arrives fails, and leaves nothing', async (context) => {
    const { far, link } = await twoHosts(context);
    const heard = listen(far);
    link.interceptCommit(({ cut }) => cut());
    await expect(put(far, { tickets: [ticket(1)] })).rejects.toThrow(/not available just now/);
    expect([heard, await stored(far).tickets.get(1)]).toEqual([[], undefined]);
  });

  test('a commit whose fate cannot be learned says so', async (context) => {
    const { near, far, link } = await twoHosts(context);
    link.interceptCommit(({ deliver }) => {
      deliver();
      link.silence();
    });
    await expect(put(far, { tickets: [ticket(1)] })).rejects.toThrow(/may or may not be stored/);
    expect(await stored(near).tickets.get(1)).toEqual(ticket(1));
  });

  test('a database that turns read-only gives 503 and a warning until it takes writes again', async (context) => {
    const url = await server.createDatabase();
    const store = await open(url, context);
    const [name, admin] = [new URL(url).pathname.slice(1), new URL('/postgres', url).href];
    await query(admin, `alter database ${name} set default_transaction_read_only = on`);
    await expect(put(store, { products: [product(1)] })).rejects.toMatchObject({ status: 503 });
    expect(store.health().warnings[0].problem).toMatch(/did not take the last write/);

    await query(admin, `alter database ${name} reset default_transaction_read_only`);
    await put(store, { products: [product(1)] });
    expect(store.health().warnings).toEqual([]);
  });

  test('nothing of a transaction is stored if the database refuses a part', async (context) => {
    const { url, near } = await twoHosts(context);
    await query(url, `alter table ticketrail.records add check (data->>'state' <> 'Burnt')`);
    const refused = transact(near, async (tx) => {
      await stored(tx).products.put(product(1));
      await stored(tx).tickets.put(ticket(1, { state: 'Burnt' }));
    });
    await expect(refused).rejects.toThrow(/check constraint/);
    expect(await stored(near).products.all()).toEqual([]);
  });
});

test('a crash of the database loses nothing acknowledged, and stores nothing refused', async (context) => {
  const url = await server.createDatabase();
  await query(url, `alter database ${new URL(url).pathname.slice(1)} set synchronous_commit = off`);
  const store = await open(url, context);
  const heard = listen(store);
  const [acknowledged, inDoubt] = [[], []];
  let [lastId, writing] = [0, true];
  const writers = count(4).map(async () => {
    while (writing) {
      const id = ++lastId;
      try {
        await put(store, { tickets: [ticket(id)] });
        acknowledged.push(id);
      } catch (error) {
        expect(error).toBeInstanceOf(StoreUnavailable);
        if (error.message.includes('may or may not')) inDoubt.push(id);
        await until(() => store.health().available);
      }
    }
  });
  await until(() => acknowledged.length > 30);
  await server.stop('immediate');
  await server.start();
  const before = acknowledged.length;
  await until(() => acknowledged.length > before + 30);
  writing = false;
  await Promise.all(writers);

  const kept = idsOf((await stored(store).tickets.page({}, everything)).records);
  expect(kept.filter((id) => !inDoubt.includes(id))).toEqual(acknowledged.sort((a, b) => a - b));
  expect(heard).toContainEqual({ table: 'all' });
});
