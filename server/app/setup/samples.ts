import { listTickets, selectTicketsIn } from '../../restaurant/kitchen/history.ts';
import { tickets } from '../../restaurant/kitchen/records.ts';
import { type ProductRecord, products } from '../../restaurant/menu/records.ts';
import { orders } from '../../restaurant/orders/records.ts';
import { choice, dto, id, list } from '../../schema/field.ts';
import { collection } from '../../store/collection.ts';
import type { Source, Store, Transaction } from '../../store/store.ts';

/** Ends the name of every sample product, so that no import or till takes it for a real one. */
export const sampleMark = ' (sample)';

/** The records that were made as samples. */
export const samples = collection(
  'samples',
  dto('SampleRecord', {
    Kind: choice('Product', 'Order', 'Ticket'),
    RecordId: id(),
    ItemIds: list(id()).optional().about('Of an order, as it was made'),
  }),
);

interface Samples {
  readonly products: ProductRecord[];
  readonly orderIds: number[];
  readonly ticketIds: number[];
}

export const isEmpty = async (store: Store): Promise<boolean> =>
  (await store.of(products).allCached()).every(({ IsDeleted }) => IsDeleted) &&
  (await listTickets(store).page({}, { offset: 0, limit: 0 })).total === 0;

/**
 * What is still a sample. A product that lost its mark is the restaurant's own now. So is an order whose items have
 * changed, since a real guest's food may have been added to it, or be on its tickets.
 */
export async function findSamples(from: Source): Promise<Samples> {
  const found: Samples = { products: [], orderIds: [], ticketIds: [] };
  for (const { Kind, RecordId, ItemIds = [] } of await from.of(samples).all()) {
    if (Kind === 'Product') {
      const product = await from.of(products).get(RecordId);
      if (product && !product.IsDeleted && product.Name.endsWith(sampleMark)) found.products.push(product);
    } else if (Kind === 'Order') {
      const items = (await from.of(orders).get(RecordId))?.Items;
      if (items?.length === ItemIds.length && items.every(({ Id }) => ItemIds.includes(Id)))
        found.orderIds.push(RecordId);
    } else found.ticketIds.push(RecordId);
  }
  return found;
}

export async function removeSamples(tx: Transaction): Promise<void> {
  const found = await findSamples(tx);
  // As with any deleted product, real orders go on showing it.
  for (const product of found.products)
    await tx.of(products).put({ ...product, Version: product.Version + 1, IsDeleted: true });
  for (const orderId of found.orderIds) {
    for (const { Id } of await selectTicketsIn(tx, { orderId })) await tx.of(tickets).delete(Id);
    await tx.of(orders).delete(orderId);
  }
  for (const ticketId of found.ticketIds) await tx.of(tickets).delete(ticketId);
  for (const { Id } of await tx.of(samples).all()) await tx.of(samples).delete(Id);
}
