import { expect, test } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { stored } from '../stored.ts';
import {
  contentsOf,
  count,
  device,
  idsOf,
  listen,
  nextOf,
  order,
  preferences,
  product,
  pull,
  put,
  receipt,
  ticket,
} from './records.ts';

const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

export function runsTransactions(subject) {
  test('reads its own writes', async () => {
    await put(subject.store, {
      products: [product(2)],
      orders: [order(1)],
      devices: [device(1)],
      tickets: [ticket(2, { orderId: 5 })],
    });
    await transact(subject.store, async (tx) => {
      await stored(tx).products.put(product(1));
      await stored(tx).tickets.put(ticket(1, { orderId: 5 }));
      await stored(tx).orders.put(order(2));
      await stored(tx).orders.delete(2);
      await stored(tx).orders.delete(1);
      await stored(tx).orders.put(order(1, { version: 9 }));
      await stored(tx).devices.delete(1);
      await stored(tx).receipts.put(receipt('a'));
      await stored(tx).preferences.put(preferences);

      expect(idsOf(await stored(tx).products.all())).toEqual([1, 2]);
      expect(idsOf(await stored(tx).tickets.ofOrder(5))).toEqual([1, 2]);
      expect((await stored(tx).tickets.claimNext()).id).toBe(1);
      expect([await stored(tx).orders.get(1), await stored(tx).orders.get(2)]).toEqual([
        order(1, { version: 9 }),
        undefined,
      ]);
      expect(await stored(tx).devices.all()).toEqual([]);
      expect(await stored(tx).receipts.get('a')).toEqual(receipt('a'));
      expect(await stored(tx).preferences.get()).toEqual(preferences);
      expect(await Promise.all(count(3).map(() => tx.counters.next('item')))).toEqual([1, 2, 3]);
    });
  });

  test('shows and announces nothing before the commit, and everything by the time it resolves', async () => {
    const { store } = subject;
    await put(store, { devices: [device(1)] });
    const heard = listen(store);
    const tx = await store.begin();
    await stored(tx).orders.put(order(1));
    await stored(tx).tickets.put(ticket(1));
    await stored(tx).devices.delete(1);
    await stored(tx).preferences.put(preferences);
    await stored(tx).receipts.put(receipt('a'));
    await stored(tx).tickets.get(1);
    expect([await stored(store).tickets.get(1), await stored(store).devices.all(), heard]).toEqual([
      undefined,
      [device(1)],
      [],
    ]);

    await tx.commit();
    expect(heard).toHaveLength(4);
    expect(heard).toEqual(
      expect.arrayContaining([
        { table: 'orders', id: 1, record: order(1) },
        { table: 'tickets', id: 1, record: ticket(1) },
        { table: 'devices', id: 1 },
        { table: 'preferences', id: 0, record: preferences },
      ]),
    );
    await tx.rollback();
    expect(await stored(store).tickets.get(1)).toEqual(ticket(1));
  });

  test('leaves no trace of a rollback, not even a gap in the numbers', async () => {
    const { store } = subject;
    await put(store, { orders: [order(1)], tickets: [ticket(1)] });
    const [before, heard] = [await contentsOf(store), listen(store)];
    const tx = await store.begin();
    await stored(tx).tickets.put({ ...(await stored(tx).tickets.claimNext()), state: 'Cooking' });
    await stored(tx).products.put(product(await tx.counters.next('product')));
    await stored(tx).orders.delete(1);
    await tx.rollback();
    await tx.rollback();

    expect([await contentsOf(store), heard]).toEqual([before, []]);
    expect([await nextOf(store, 'product'), await pull(store)]).toEqual([1, 1]);
  });

  test('stops telling a listener that has left', async () => {
    const heard = [];
    const stop = subject.store.subscribe((changes) => heard.push(...idsOf(changes)));
    await put(subject.store, { products: [product(1)] });
    stop();
    await put(subject.store, { products: [product(2)] });
    expect(heard).toEqual([1]);
  });

  test('loses no update, gives no number twice and announces in order, under concurrent writers', async () => {
    await put(subject.store, { products: [product(1, { version: 0 })] });
    const hosts = await subject.hosts();
    const heard = listen(hosts[0]);
    const numbers = await Promise.all(
      count(60).map((turn) =>
        transact(hosts[turn % hosts.length], async (tx) => {
          const { version } = await stored(tx).products.get(1);
          await stored(tx).products.put(product(1, { version: version + 1 }));
          return tx.counters.next('ticket');
        }),
      ),
    );
    await put(hosts[0], {
      products: [product(1, { version: (await stored(hosts[0]).products.get(1)).version + 1 })],
    });
    expect(ascending(numbers)).toEqual(count(60));
    expect(heard.map(({ record }) => record.version)).toEqual(count(61));
  });

  test('lets only one of many that ask for a receipt find it missing', async () => {
    const hosts = await subject.hosts();
    const firsts = await Promise.all(
      count(20).map((turn) =>
        transact(hosts[turn % hosts.length], async (tx) => {
          if (await stored(tx).receipts.get('key')) return false;
          await stored(tx).receipts.put(receipt('key'));
          return true;
        }),
      ),
    );
    expect(firsts.filter(Boolean)).toHaveLength(1);
  });

  test('pulls the latest rush first, then by arrival, and only what is queued', async () => {
    const tickets = [
      ticket(1, { state: 'Ready' }),
      ticket(2),
      ticket(3, { rushedAt: 5 }),
      ticket(4),
      ticket(5, { rushedAt: 6 }),
    ];
    await put(subject.store, { tickets });
    const pulled = [];
    for (const _ of tickets) pulled.push(await pull(subject.store));
    expect(pulled).toEqual([5, 3, 2, 4, undefined]);
  });

  test('gives each ticket to one puller, while others edit the same tickets', async () => {
    await put(subject.store, { tickets: count(120).map((id) => ticket(id)) });
    const hosts = await subject.hosts();
    const edit = (store, id) =>
      transact(store, async (tx) => {
        const found = await stored(tx).tickets.get(id);
        await stored(tx).tickets.put({ ...found, version: found.version + 1 });
      });
    const pullAndMore = (store) =>
      transact(store, async (tx) => {
        const claimed = await stored(tx).tickets.claimNext();
        await tx.counters.next('item');
        await stored(tx).tickets.put({ ...claimed, state: 'Cooking', version: claimed.version + 1 });
        return claimed.id;
      });
    const pulled = await Promise.all(
      count(120).map(async (id) => {
        const store = hosts[id % hosts.length];
        const [taken] = await Promise.all([id % 3 ? pull(store) : pullAndMore(store), edit(store, id)]);
        return taken;
      }),
    );
    expect(ascending(pulled)).toEqual(count(120));
    expect(await nextOf(subject.store, 'item')).toBe(41);
    for (const id of count(120))
      expect(await stored(subject.store).tickets.get(id)).toMatchObject({ state: 'Cooking', version: 3 });
  });

  test('answers reads from outside while many transactions wait', async () => {
    const { store } = subject;
    const sizes = await Promise.all(
      count(30).map(() =>
        transact(store, async (tx) => {
          await tx.counters.next('item');
          return (await stored(store).products.all()).length;
        }),
      ),
    );
    expect(sizes).toEqual(Array(30).fill(0));
  });

  test('finishes a commit that is under way when it is closed', async () => {
    const tx = await subject.store.begin();
    await stored(tx).products.put(product(1));
    const [, store] = await Promise.all([tx.commit(), subject.reopen()]);
    expect(await stored(store).products.get(1)).toEqual(product(1));
  });
}
