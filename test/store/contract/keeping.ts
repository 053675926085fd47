import { expect, test } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { collections, stored } from '../stored.ts';
import {
  collect,
  count,
  device,
  everything,
  idsOf,
  line,
  nextOf,
  order,
  preferences,
  product,
  put,
  receipt,
  ticket,
} from './records.ts';

const awkwardTexts = [
  '',
  ' ',
  'null',
  'NULL',
  '\0',
  'a\0b',
  '\\u0000',
  '\ud83c',
  '\udf55\ud83c',
  '🍕',
  '\u{100000}\u{10ffff}',
  '\uffff\ufffd',
  `'; drop table tickets; --`,
  '{"a",b}',
  '\\',
  '$1',
  'line\r\nbreak\u2028',
  'Cafe\u0301',
  'שלום',
  'x'.repeat(100_000),
];

export function keepsRecords(subject) {
  test('starts empty and healthy', async () => {
    const { store } = subject;
    expect(await stored(store).products.all()).toEqual([]);
    expect(await stored(store).devices.all()).toEqual([]);
    expect(await stored(store).preferences.get()).toBeUndefined();
    expect(await stored(store).orders.page({}, everything)).toEqual({ records: [], total: 0 });
    expect(await collect(stored(store).tickets.slices({ sort: 'queue' }))).toEqual([]);
    expect(store.health()).toEqual({ kind: subject.kind, available: true, warnings: [] });
  });

  test('gives back every field, and no absent one, after reopening', async () => {
    const times = { changedAt: 1, rushedAt: 2, startedAt: 3, readyAt: 4, closedAt: 5 };
    const lines = [
      line(2, { notes: 'hot', productId: 1, station: 'Grill', done: true }),
      line(1, { removed: true, acknowledged: true }),
    ];
    const items = [
      { id: 9, productId: 2, quantity: 2_147_483_647, notes: 'no salt' },
      { id: 3, productId: 1, quantity: 1 },
    ];
    const records = {
      products: [
        product(1),
        product(2, { category: 'Mains', station: 'Grill', active: false, deleted: true }),
      ],
      orders: [
        order(1, { items: [] }),
        order(2, { number: 7, tableNumber: 0, serverId: -4, takeaway: true, items }),
      ],
      tickets: [
        ticket(1, { lines: [], bare: true, ticketId: -2_147_483_648 }),
        ticket(2, {
          ...times,
          state: 'Served',
          orderId: 2,
          addition: true,
          lines,
          readyStations: ['Grill', 'Bar'],
        }),
      ],
      devices: [device(1), device(2, { kind: 'pairing', lastSeenAt: 0, expiresAt: 9 })],
    };
    await put(subject.store, { ...records, preferences: [preferences], receipts: [receipt('a')] });

    const store = await subject.reopen();
    for (const [table, list] of Object.entries(records)) {
      for (const record of list) expect(await stored(store)[table].get(record.id)).toStrictEqual(record);
    }
    expect(await stored(store).products.all()).toStrictEqual(records.products);
    expect(await stored(store).devices.all()).toStrictEqual(records.devices);
    expect(await stored(store).preferences.get()).toStrictEqual(preferences);
    expect(await transact(store, (tx) => stored(tx).receipts.get('a'))).toStrictEqual(receipt('a'));
  });

  test('keeps any string exactly', async () => {
    const products = awkwardTexts.map((text, at) => product(at + 1, { name: text, category: text }));
    const tickets = awkwardTexts.map((text, at) =>
      ticket(at + 1, { lines: [line(1, { name: text, notes: text, station: text })], readyStations: [text] }),
    );
    const receipts = awkwardTexts.map((text) => receipt(`id${text.slice(0, 50)}`, { answer: text }));
    await put(subject.store, { products, tickets, receipts });

    const store = await subject.reopen();
    expect(await stored(store).products.all()).toEqual(products);
    expect((await stored(store).tickets.page({}, everything)).records).toEqual(tickets);
    for (const kept of receipts)
      expect(await transact(store, (tx) => stored(tx).receipts.get(kept.id))).toEqual(kept);
  });

  test.each(['0001-01-01T00:00:00.000Z', '1969-12-31T23:59:59.999Z', '9999-12-31T23:59:59.999Z'])(
    'keeps the date %s',
    async (date) => {
      const time = Date.parse(date);
      await put(subject.store, {
        orders: [order(1, { createdAt: time })],
        tickets: [ticket(1, { timestamp: time })],
      });
      const store = await subject.reopen();
      expect((await stored(store).orders.get(1)).createdAt).toBe(time);
      expect((await stored(store).tickets.get(1)).timestamp).toBe(time);
    },
  );

  test('finds nothing under an id that it never gave', async () => {
    await put(subject.store, {
      products: [product(1)],
      orders: [order(1)],
      tickets: [ticket(1)],
      devices: [device(1)],
    });
    for (const table of ['products', 'orders', 'tickets', 'devices']) {
      for (const id of [0, -1, 2, 1.5, 2 ** 40, 1e30])
        expect(await stored(subject.store)[table].get(id)).toBeUndefined();
    }
  });

  test('replaces a record whole, dropping the fields and parts that it lost', async () => {
    const { store } = subject;
    await put(store, {
      tickets: [ticket(1, { rushedAt: 5, lines: [line(1, { notes: 'hot' }), line(2), line(3)] })],
      orders: [order(1)],
    });
    const [shorter, emptied] = [ticket(1, { lines: [line(3)] }), order(1, { items: [] })];
    await put(store, { tickets: [shorter], orders: [emptied] });
    expect(await stored(store).tickets.get(1)).toStrictEqual(shorter);
    expect(await stored(store).orders.get(1)).toStrictEqual(emptied);
    expect((await stored(store).tickets.page({ search: 'hot' }, everything)).total).toBe(0);
  });

  test('deletes orders and devices for good, and keeps the tickets of a deleted order', async () => {
    await put(subject.store, {
      orders: [order(1), order(2)],
      devices: [device(1)],
      tickets: [ticket(1, { orderId: 1 })],
    });
    await transact(subject.store, async (tx) => {
      await stored(tx).orders.delete(1);
      await stored(tx).devices.delete(1);
    });
    const store = await subject.reopen();
    expect(idsOf(await collect(stored(store).orders.slices({})))).toEqual([2]);
    expect(await stored(store).devices.all()).toEqual([]);
    expect(idsOf(await transact(store, (tx) => stored(tx).tickets.ofOrder(1)))).toEqual([1]);
  });

  test('lists a catalogue by id, whatever order it was written in', async () => {
    await put(subject.store, { products: [10, 2, 1].map((id) => product(id)) });
    expect(idsOf(await stored(subject.store).products.all())).toEqual([1, 2, 10]);
  });

  test('counts from 1, each counter by itself, and never back', async () => {
    const { store } = subject;
    expect([await nextOf(store, 'order'), await nextOf(store, 'order')]).toEqual([1, 2]);
    expect(await nextOf(store, 'number:2026-03-10')).toBe(1);
    await transact(store, async (tx) => {
      await tx.counters.raise('order', 1);
      await tx.counters.raise('product', 40);
    });
    const reopened = await subject.reopen();
    expect([await nextOf(reopened, 'order'), await nextOf(reopened, 'product')]).toEqual([3, 41]);
  });

  test('drops expired receipts when it tidies, and no others', async () => {
    await put(subject.store, {
      receipts: [receipt('old', { expiresAt: 999 }), receipt('new', { expiresAt: 1001 })],
    });
    await subject.store.expire(collections.receipts, 1000);
    const kept = await transact(subject.store, async (tx) => [
      await stored(tx).receipts.get('old'),
      await stored(tx).receipts.get('new'),
    ]);
    expect(kept.map((found) => found?.id)).toEqual([undefined, 'new']);
  });

  test.each(['oldest', 'newest', 'queue'])(
    'slices a long list, %s, with none twice while it changes',
    async (sort) => {
      const { store } = subject;
      const ids = count(2300);
      await put(store, { tickets: ids.map((id) => ticket(id)) });
      const slices = [];
      for await (const slice of stored(store).tickets.slices({ sort })) {
        slices.push(idsOf(slice));
        if (slices.length === 1) await put(store, { tickets: [ticket(2300, { rushedAt: 1 })] });
      }
      expect(slices.length).toBeGreaterThan(1);
      expect(slices.flat().sort((a, b) => a - b)).toEqual(ids);
      expect(slices[0][0]).toBe(sort === 'newest' ? 2300 : 1);
    },
  );
}
