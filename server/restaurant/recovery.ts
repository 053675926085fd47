import type { RecoveryRules } from '../store/internal.ts';
import { numberCounterOf, type TicketRecord, tickets } from './kitchen/records.ts';
import { products } from './menu/records.ts';
import { countedIds, itemCounter, orders } from './orders/records.ts';
import { preferences } from './preferences/records.ts';

/** Cooks call ticket numbers out, so after a loss they skip less far than ids do. */
export const skipOf = (counter: string): number | undefined =>
  counter.startsWith(numberCounterOf('')) ? 1000 : undefined;

/** What `ticketrail recover` must know of a restaurant. The result serves one recovery. */
export function recoveryRules(): RecoveryRules {
  const orderedProducts = new Set<number>();
  let newest: TicketRecord | undefined;

  return {
    collections: [products, tickets, orders, preferences],
    neverDeleted: [products.name, tickets.name],

    *note({ table, record }) {
      if (table === tickets.name) {
        const ticket = tickets.decode(record);
        if (ticket.Id > (newest?.Id ?? 0)) newest = ticket;
        yield [numberCounterOf(ticket.BusinessDay), ticket.Number];
      }
      for (const item of table === orders.name ? orders.decode(record).Items : []) {
        orderedProducts.add(item.ProductId);
        if (item.Id < countedIds) yield [itemCounter, item.Id];
      }
    },

    // An order cannot be shown without its products.
    standIns: (isKept) =>
      [...orderedProducts]
        .filter((Id) => !isKept(products.name, Id))
        .map((Id) => ({ Id, Version: 1, Name: `Lost product ${Id}`, IsActive: false, IsDeleted: true }))
        .map((product) => ({ table: products.name, record: products.encode(product) })),

    *remarks({ isAnyMissing, isCurrentDamaged }) {
      if (!isAnyMissing) yield 'Every product, order and ticket that the files account for is there.';
      if (!isCurrentDamaged) return;
      if (newest) {
        const when = newest.ReceivedAt.toLocaleString();
        yield `The newest ticket is number ${newest.Number}, received ${when}. Send any later one again.`;
      }
      yield 'A change that only the damaged part held is undone. Check the board and the paired devices.';
    },
  };
}
