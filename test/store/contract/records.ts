import { transact } from '../../../server/store/store.ts';
import { stored } from '../stored.ts';

const today = '2026-03-10';
export const everything = { offset: 0, limit: 100_000 };

export const product = (id, fields = {}) => ({
  id,
  version: 1,
  name: `Dish ${id}`,
  active: true,
  deleted: false,
  ...fields,
});

export const order = (id, fields = {}) => ({
  id,
  version: 1,
  day: today,
  active: true,
  takeaway: false,
  createdAt: 1_773_140_400_000,
  items: [{ id, productId: 1, quantity: 2 }],
  ...fields,
});

export const line = (id, fields = {}) => ({
  id,
  name: 'Soup',
  quantity: 1,
  done: false,
  removed: false,
  acknowledged: false,
  ...fields,
});

export const ticket = (id, fields = {}) => ({
  id,
  version: 1,
  day: today,
  number: id,
  state: 'Queued',
  ticketId: id,
  tableNumber: 0,
  serverId: 0,
  takeaway: false,
  addition: false,
  lines: [line(1)],
  bare: false,
  readyStations: [],
  timestamp: 1_773_140_400_000,
  receivedAt: 1_773_140_400_000,
  ...fields,
});

export const device = (id, fields = {}) => ({
  id,
  name: 'Grill tablet',
  role: 'kitchen',
  kind: 'browser',
  credential: `hash-${id}`,
  createdAt: 1,
  ...fields,
});

export const receipt = (id, fields = {}) => ({
  id,
  fingerprint: 'request',
  answer: '{}',
  expiresAt: 1000,
  ...fields,
});

export const preferences = {
  id: 0,
  dayStartsAt: '04:00',
  timeZone: 'Europe/Rome',
  amberMinutes: 7.5,
  redMinutes: 15,
};

export const count = (length) => Array.from({ length }, (_, index) => index + 1);

export const idsOf = (records) => records.map(({ id }) => id);

/** Stores `{ tickets: [...], orders: [...] }` in one transaction. */
export const put = (store, recordsByTable) =>
  transact(store, async (tx) => {
    for (const [table, records] of Object.entries(recordsByTable)) {
      for (const record of records) await stored(tx)[table].put(record);
    }
  });

export const pull = (store) =>
  transact(store, async (tx) => {
    const claimed = await stored(tx).tickets.claimNext();
    if (claimed) await stored(tx).tickets.put({ ...claimed, state: 'Cooking', version: claimed.version + 1 });
    return claimed?.id;
  });

export const nextOf = (store, counter) => transact(store, (tx) => tx.counters.next(counter));

export async function collect(slices) {
  const all = [];
  for await (const slice of slices) all.push(...slice);
  return all;
}

/** A dump in an order that does not depend on the store. */
export async function contentsOf(store) {
  const key = ({ table, record }) => `${table} ${record.id}`;
  return (await collect(store.dump())).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** The changes that `store` announces from now on. */
export function listen(store) {
  const heard = [];
  store.subscribe((changes) => heard.push(...changes));
  return heard;
}
