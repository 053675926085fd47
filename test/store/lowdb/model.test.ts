import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { matchesOrder, matchesTicket, queueOrder } from '../queries.ts';
import { openLowdbStore, stored } from '../stored.ts';
import { collect, folderForTest, order, served, ticket } from './samples.ts';

// Few ids, on both sides of the edges of blocks, so that steps often meet the same record.
const id = fc.constantFrom(1, 2, 3, 499, 500, 501, 999, 1000, 2_000_000_000);
const day = fc.constantFrom('2026-03-01', '2026-03-02', '2026-03-03');
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const line = fc.record({
  ...Object.fromEntries(
    Object.entries({ id: 1, quantity: 1, done: false, removed: false, acknowledged: false }).map(
      ([key, value]) => [key, fc.constant(value)],
    ),
  ),
  name: fc.constantFrom('Soup', 'Steak'),
  productId: fc.constant(1),
  station: fc.constantFrom('Grill', 'Bar'),
});
const aTicket = fc
  .tuple(
    id,
    fc.record({
      day,
      orderId: maybe(id),
      rushedAt: maybe(fc.nat(3)),
      lines: fc.array(line, { maxLength: 1 }),
    }),
    fc.constantFrom({}, { state: 'Cooking' }, { state: 'Voided' }, served, served, {
      ...served,
      state: 'Voided',
    }),
  )
  .map(([id, fields, state]) => ticket(id, { ...fields, ...state }));
const write = fc.oneof(
  fc.record({ ticket: aTicket }),
  fc.record({ order: fc.tuple(id, day).map(([id, day]) => order(id, { day })) }),
  fc.record({ deleted: id }),
);
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ together: fc.array(fc.array(write, { maxLength: 4 }), { maxLength: 3 }) }),
  },
  { weight: 2, arbitrary: fc.record({ tidy: day }) },
  fc.constant({ reopen: true }),
);
const search = maybe(fc.constantFrom('soup', '500'));
const ticketQuery = fc.record(
  {
    states: fc.subarray(['Queued', 'Served', 'Voided']),
    open: fc.boolean(),
    station: fc.constant('grill'),
    orderId: id,
    day,
    search,
    sort: fc.constantFrom('newest', 'queue'),
  },
  { requiredKeys: [] },
);
const orderQuery = fc.record({ day, search, sort: fc.constant('newest') }, { requiredKeys: [] });
const range = fc.record({ offset: fc.nat(3), limit: fc.nat(5) });

const SORTS = { oldest: (a, b) => a.id - b.id, newest: (a, b) => b.id - a.id, queue: queueOrder };
const listed = (records, matches, query) =>
  [...records.values()].filter((record) => matches(record, query)).sort(SORTS[query.sort ?? 'oldest']);

async function expectList(history, expected, query, { offset, limit }) {
  expect(await collect(history.slices(query))).toEqual(expected);
  expect(await history.page(query, { offset, limit })).toEqual({
    records: expected.slice(offset, offset + limit),
    total: expected.length,
  });
}

async function writeAndRead(tx, model, writes) {
  for (const { ticket, order, deleted } of writes) {
    if (ticket)
      await stored(tx)
        .tickets.put(ticket)
        .then(() => model.tickets.set(ticket.id, ticket));
    if (order)
      await stored(tx)
        .orders.put(order)
        .then(() => model.orders.set(order.id, order));
    if (deleted)
      await stored(tx)
        .orders.delete(deleted)
        .then(() => model.orders.delete(deleted));
  }
  for (const id of [1, 500, 999]) {
    expect(await stored(tx).orders.get(id)).toEqual(model.orders.get(id));
    expect(await stored(tx).tickets.get(id)).toEqual(model.tickets.get(id));
    expect(await stored(tx).tickets.ofOrder(id)).toEqual(
      listed(model.tickets, matchesTicket, { orderId: id }),
    );
  }
  const [next] = listed(model.tickets, matchesTicket, { states: ['Queued'], sort: 'queue' });
  expect(await stored(tx).tickets.claimNext()).toEqual(next);
}

test('through any writes, archiving and restarts, the store agrees with two plain maps', async () => {
  const steps = fc.array(step, { minLength: 8, maxLength: 20 });
  const queries = fc.array(fc.tuple(ticketQuery, orderQuery, range), { minLength: 5, maxLength: 5 });
  const property = fc.asyncProperty(steps, queries, async (steps, queries) => {
    const folder = folderForTest();
    const model = { orders: new Map(), tickets: new Map() };
    let store = await openLowdbStore(folder);
    try {
      for (const { together = [], tidy, reopen } of steps) {
        await Promise.all(together.map((writes) => transact(store, (tx) => writeAndRead(tx, model, writes))));
        if (tidy) await store.tidy(tidy);
        if (reopen) store = await store.close().then(() => openLowdbStore(folder));
        for (const [ofTickets, ofOrders, range] of [
          ...queries,
          [{ sort: 'queue' }, {}, { offset: 1, limit: 4 }],
        ]) {
          await expectList(
            stored(store).tickets,
            listed(model.tickets, matchesTicket, ofTickets),
            ofTickets,
            range,
          );
          await expectList(
            stored(store).orders,
            listed(model.orders, matchesOrder, ofOrders),
            ofOrders,
            range,
          );
        }
      }
      expect(await collect(store.dump())).toHaveLength(model.orders.size + model.tickets.size);
    } finally {
      await store.close();
    }
  });
  await fc.assert(property, { numRuns: 60 });
});
