import { onTestFinished } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { openLowdbStore, stored } from '../stored.ts';

export const order = (id, fields = {}) => ({
  id,
  version: 1,
  day: '2026-03-01',
  active: true,
  takeaway: false,
  createdAt: 0,
  items: [{ id, productId: 1, quantity: 1 }],
  ...fields,
});

export const ticket = (id, fields = {}) => ({
  id,
  version: 1,
  day: '2026-03-01',
  number: id,
  state: 'Queued',
  ticketId: id,
  tableNumber: 0,
  serverId: 0,
  takeaway: false,
  addition: false,
  lines: [],
  bare: false,
  readyStations: [],
  timestamp: 0,
  receivedAt: 0,
  ...fields,
});

export const served = { state: 'Served', closedAt: 1 };

/** An order and its ticket in one transaction, told apart by `notes`. Gives the order's id. */
export const placeOrder = (store, notes, ticketFields = {}) =>
  transact(store, async (tx) => {
    const id = await tx.counters.next('order');
    await stored(tx).orders.put(order(id, { items: [{ id, productId: 1, quantity: 1, notes }] }));
    await stored(tx).tickets.put(ticket(await tx.counters.next('ticket'), { orderId: id, ...ticketFields }));
    return id;
  });

export async function collect(slices) {
  const items = [];
  for await (const slice of slices) items.push(...slice);
  return items;
}

export const notesIn = async (store) =>
  (await collect(stored(store).orders.slices({}))).map((o) => o.items[0].notes);

/** A folder that goes when the test ends. */
export function folderForTest() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

export async function storeForTest(folder = folderForTest()) {
  const store = await openLowdbStore(folder);
  onTestFinished(() => store.close());
  return store;
}
