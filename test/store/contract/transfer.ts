import { expect, test } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { stored } from '../stored.ts';
import {
  collect,
  contentsOf,
  count,
  device,
  idsOf,
  listen,
  nextOf,
  order,
  preferences,
  product,
  put,
  receipt,
  ticket,
} from './records.ts';

const backup = [
  { table: 'counters', record: { id: 'order', value: 5 } },
  { table: 'counters', record: { id: 'ticket', value: 5 } },
  { table: 'devices', record: device(5) },
  { table: 'orders', record: order(5) },
  { table: 'preferences', record: preferences },
  { table: 'products', record: product(5, { name: 'nul \0 and half \ud83c' }) },
  { table: 'receipts', record: receipt('5') },
  { table: 'tickets', record: ticket(5) },
];

async function* oneByOne(entries) {
  for (const entry of entries) yield [entry];
}

const fill = (store) =>
  put(store, {
    products: [product(1)],
    orders: [order(1)],
    tickets: [ticket(1)],
    devices: [device(1)],
    receipts: [receipt('1')],
  });

export function transfersEverything(subject) {
  test('replaces everything, says so, and dumps what it was given', async () => {
    await fill(subject.store);
    const heard = listen(subject.store);
    await subject.store.replace(oneByOne(backup));
    expect(heard).toEqual([{ table: 'all' }]);
    expect(await contentsOf(subject.store)).toEqual(backup);
    expect(await contentsOf(await subject.reopen())).toEqual(backup);
  });

  test('lowers no counter', async () => {
    const { store } = subject;
    await transact(store, async (tx) => {
      await tx.counters.raise('order', 90);
      await tx.counters.raise('device', 7);
    });
    await store.replace(oneByOne(backup));
    expect([
      await nextOf(store, 'order'),
      await nextOf(store, 'device'),
      await nextOf(store, 'ticket'),
    ]).toEqual([91, 8, 6]);
  });

  test('replaces nothing when the entries break off', async () => {
    await fill(subject.store);
    const before = await contentsOf(subject.store);
    async function* cutShort() {
      yield backup;
      throw new Error('The file ends early.');
    }
    await expect(subject.store.replace(cutShort())).rejects.toThrow('The file ends early.');
    expect(await contentsOf(subject.store)).toEqual(before);
    expect(await nextOf(subject.store, 'order')).toBe(1);
  });

  test('shuts out writers before it asks for entries, and still dumps what it is about to replace', async () => {
    const hosts = await subject.hosts();
    await fill(subject.store);
    const before = await contentsOf(subject.store);
    let [kept, late] = [];
    async function* keepingTheOld() {
      late = put(hosts.at(-1), { products: [product(9)] });
      kept = await contentsOf(subject.store);
      yield backup;
    }
    await subject.store.replace(keepingTheOld());
    await Promise.resolve(late);
    expect(kept).toEqual(before);
    expect(idsOf(await stored(subject.store).products.all())).toEqual([5, 9]);
  });

  test('dumps one instant while writes go on', async () => {
    const { store } = subject;
    const ids = count(1200);
    await put(store, { orders: ids.map((id) => order(id)), tickets: ids.map((id) => ticket(id)) });
    const dumped = [];
    let version = 1;
    for await (const slice of store.dump()) {
      dumped.push(...slice);
      version++;
      await put(store, {
        orders: [order(1200, { version })],
        tickets: [ticket(1200, { version }), ticket(1200 + version, { version })],
      });
    }
    expect(dumped).toHaveLength(2400);
    expect(dumped.filter(({ record }) => record.version !== 1)).toEqual([]);
  });

  test('goes on working after dumps that were abandoned', async () => {
    await fill(subject.store);
    for (const _ of count(10)) for await (const _slice of subject.store.dump()) break;
    await subject.store.replace(oneByOne(backup));
    expect(await collect(subject.store.dump())).toHaveLength(backup.length);
  });
}
