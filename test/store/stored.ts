import { openAppStore } from '../../server/app/store.ts';
import { devices } from '../../server/plugins/access/records.ts';
import { receipts } from '../../server/plugins/idempotency/records.ts';
import { claimNextTicket, listTickets, selectTicketsIn } from '../../server/restaurant/kitchen/history.ts';
import { tickets } from '../../server/restaurant/kitchen/records.ts';
import { products } from '../../server/restaurant/menu/records.ts';
import { listOrders } from '../../server/restaurant/orders/history.ts';
import { orders } from '../../server/restaurant/orders/records.ts';
import { preferences } from '../../server/restaurant/preferences/records.ts';

// The store's tests write records as they are on disk, so that they compare with dumps and changes, and so that a
// name on disk cannot change unnoticed. These helpers convert on the way into and out of the real collections.

export const collections = { products, orders, tickets, devices, receipts, preferences };

export const openLowdbStore = (folder) => openAppStore(folder);

/** A new database needs no backup, so it needs no folder either. */
export const openPostgresStore = (url) => openAppStore('', url);

const lists = { orders: listOrders, tickets: listTickets };

function converting(source, collection) {
  const encode = (record) => record && collection.encode(record);
  const list = () => lists[collection.name](source);
  return {
    get: async (id = 0) => encode(await source.of(collection).get(id)),
    all: async () => (await source.of(collection).all()).map(encode),
    put: (record) => source.of(collection).put(collection.decode(record)),
    delete: (id) => source.of(collection).delete(id),
    ofOrder: async (orderId) => (await selectTicketsIn(source, { orderId })).map(encode),
    claimNext: async () => encode(await claimNextTicket(source)),
    async page(query, range) {
      const { records, total } = await list().page(query, range);
      return { records: records.map(encode), total };
    },
    async *slices(query) {
      for await (const slice of list().slices(query)) yield slice.map(encode);
    },
  };
}

/** `source` is a store or a transaction. */
export const stored = (source) =>
  Object.fromEntries(Object.entries(collections).map(([name, each]) => [name, converting(source, each)]));
