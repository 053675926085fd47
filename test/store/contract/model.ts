import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { matchesOrder, matchesTicket, queueOrder } from '../queries.ts';
import { stored } from '../stored.ts';
import { collect, line, order, pull, ticket } from './records.ts';

// Random writes go to the store and to plain maps, and random queries must get the same answer from both.

const days = ['2026-01-05', '2026-01-06', '2026-02-20', '2026-03-09', '2026-03-10'];
const states = ['Queued', 'Cooking', 'Ready', 'Served', 'Voided'];
const texts = [
  'Soup',
  'SOUP of the day',
  ' café ',
  'CAFE\u0301',
  '100%',
  'a_b',
  'axb',
  'back\\slash',
  "it's",
  'İstanbul',
  'ΟΔΟΣ',
  'a\0b',
  '🍕',
  '12',
  '',
];
const searches = [
  ...texts,
  'oup',
  '%',
  '_',
  '\\',
  'é',
  'σ',
  '\0',
  '0',
  '#3',
  '3',
  ' 7 ',
  '999999999',
  'nothing',
];

const oneOf = (values) => fc.constantFrom(...values);
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const upTo = (max) => fc.integer({ min: 1, max });
const anyId = upTo(40);
const station = oneOf(['Grill', ' grill', 'Bar', 'CAFÉ', 'cafe\u0301', '%']);

const anyLine = some({ name: oneOf(texts), notes: oneOf(texts), productId: upTo(4), station });
const anyTicket = fc
  .tuple(
    anyId,
    oneOf(days),
    oneOf([...states, 'Served', 'Served']),
    fc.array(anyLine, { maxLength: 3 }),
    upTo(4),
    some({
      number: upTo(12),
      tableNumber: upTo(12),
      orderId: anyId,
      rushedAt: upTo(3),
      queuePosition: anyId,
    }),
  )
  .map(([id, day, state, lines, chance, fields]) => {
    const closing = ['Served', 'Voided'].includes(state) && chance > 1 ? { closedAt: 9 } : {};
    return ticket(id, {
      day,
      state,
      lines: lines.map((each, at) => line(at + 1, each)),
      ...closing,
      ...fields,
      // Two tickets are never rushed in the same instant, so a place in the queue decides no tie.
      ...(fields.rushedAt && { queuePosition: undefined }),
    });
  });

const anyItem = fc.record(
  { id: anyId, productId: upTo(6), quantity: upTo(3), notes: oneOf(texts) },
  { requiredKeys: ['id', 'productId', 'quantity'], noNullPrototype: true },
);
const anyOrder = fc
  .tuple(
    anyId,
    oneOf(days),
    fc.array(anyItem, { maxLength: 3 }),
    some({ number: upTo(12), tableNumber: upTo(12), active: fc.boolean() }),
  )
  .map(([id, day, items, fields]) => order(id, { day, items, ...fields }));

const anyWrite = fc.oneof(
  { weight: 4, arbitrary: anyTicket.map((record) => ({ table: 'tickets', id: record.id, record })) },
  { weight: 4, arbitrary: anyOrder.map((record) => ({ table: 'orders', id: record.id, record })) },
  { weight: 1, arbitrary: anyId.map((id) => ({ table: 'orders', id })) },
);

/** At most three conditions, since a query with all of them seldom matches anything. */
const anyQuery = (fields, sorts) =>
  fc
    .tuple(
      fc.record(fields),
      fc.subarray(Object.keys(fields), { maxLength: 3 }),
      oneOf([undefined, ...sorts]),
    )
    .map(([values, chosen, sort]) => ({
      ...Object.fromEntries(chosen.map((key) => [key, values[key]])),
      sort,
    }));

const common = { day: oneOf([...days, 'never', '%']), search: oneOf(searches) };
const queries = {
  orders: anyQuery({ ...common, searchProductIds: fc.subarray([1, 2, 3]) }, ['oldest', 'newest']),
  tickets: anyQuery({ ...common, states: fc.subarray(states), open: fc.boolean(), station, orderId: anyId }, [
    'oldest',
    'newest',
    'queue',
  ]),
};
const anyRange = fc.record({ offset: oneOf([0, 0, 1, 3, 10, 2 ** 40]), limit: oneOf([0, 1, 4, 100]) });

const matchers = { orders: matchesOrder, tickets: matchesTicket };
const sorters = { oldest: (a, b) => a.id - b.id, newest: (a, b) => b.id - a.id, queue: queueOrder };

const listed = (model, table, query) =>
  [...model[table].values()]
    .filter((record) => matchers[table](record, query))
    .sort(sorters[query.sort ?? 'oldest']);

async function write(store, model, writes) {
  await transact(store, async (tx) => {
    for (const { table, id, record: drawn } of writes) {
      // A record stays with the day on which it arrived, and a ticket with its order.
      const { day, orderId } = model[table].get(id) ?? drawn ?? {};
      const record = drawn && JSON.parse(JSON.stringify({ ...drawn, day, orderId }));
      await (record ? stored(tx)[table].put(record) : stored(tx)[table].delete(id));
      if (record) model[table].set(id, record);
      else model[table].delete(id);
    }
  });
  const [first] = listed(model, 'tickets', { states: ['Queued'], sort: 'queue' });
  expect(await pull(store)).toBe(first?.id);
  if (first) model.tickets.set(first.id, { ...first, state: 'Cooking', version: first.version + 1 });
}

async function compare(store, model, seed) {
  let matched = 0;
  for (const table of ['orders', 'tickets']) {
    for (const [query, range] of fc.sample(fc.tuple(queries[table], anyRange), { seed, numRuns: 25 })) {
      const all = listed(model, table, query);
      const asked = `${table} ${JSON.stringify({ query, range })}`;
      const page = { records: all.slice(range.offset, range.offset + range.limit), total: all.length };
      expect(await stored(store)[table].page(query, range), asked).toEqual(page);
      expect(await collect(stored(store)[table].slices(query)), asked).toEqual(all);
      matched += all.length;
    }
  }
  for (const id of fc.sample(anyId, { seed, numRuns: 8 })) {
    expect(await stored(store).orders.get(id)).toEqual(model.orders.get(id));
    expect(await stored(store).tickets.get(id)).toEqual(model.tickets.get(id));
    expect(await transact(store, (tx) => stored(tx).tickets.ofOrder(id))).toEqual(
      listed(model, 'tickets', { orderId: id }),
    );
  }
  expect(matched).toBeGreaterThan(0);
}

export function agreesWithTheModel(subject) {
  const seeds = process.env.STORE_SEEDS?.split(',').map(Number) ?? [1, 2, 3];

  test.each(seeds)('answers as the plain functions do, before and after tidying (seed %i)', async (seed) => {
    const model = { orders: new Map(), tickets: new Map() };
    for (let round = 0; round < 4; round++) {
      const roundSeed = seed * 1000 + round * 10;
      await write(
        subject.store,
        model,
        fc.sample(anyWrite, { seed: roundSeed, numRuns: 50, unbiased: true }),
      );
      await compare(subject.store, model, roundSeed + 1);
      await subject.store.tidy('2026-03-10');
      if (round % 2) await subject.reopen();
      await compare(subject.store, model, roundSeed + 2);
    }
  });
}
