import { type Store, transact } from '../../store/store.ts';
import { listTickets, selectTicketsIn } from '../kitchen/history.ts';
import { tickets } from '../kitchen/records.ts';
import { isUnfinished, liveLines } from '../kitchen/rules/tickets.ts';
import { orders } from './records.ts';
import { lacksPortions, withItemIds, withPortions } from './rules/upgrade.ts';

/** More than a board lists. Any other order of format 1 is upgraded by its first edit. */
const mostTickets = 1000;
const ordersAtOnce = 100;

/**
 * Ties the lines of the newest open tickets of format 1 to their items. That is no news to a cook or a printer, so
 * versions stay as they are and no hook runs.
 */
export async function upgradeOpenOrders(store: Store): Promise<void> {
  const { records } = await listTickets(store).page(
    { open: true, sort: 'newest' },
    { offset: 0, limit: mostTickets },
  );
  const old = records.filter(
    (ticket) => isUnfinished(ticket) && liveLines(ticket).some(({ ItemId }) => !ItemId),
  );
  const ids = [...new Set(old.flatMap(({ OrderId }) => OrderId ?? []))];
  while (ids.length > 0) {
    await transact(store, async (tx) => {
      for (const orderId of ids.splice(0, ordersAtOnce)) {
        const stored = await tx.of(orders).get(orderId);
        if (!stored || !lacksPortions(stored)) continue;
        const own = await selectTicketsIn(tx, { orderId });
        const order = withPortions(stored, own);
        for (const ticket of own.filter(isUnfinished)) await tx.of(tickets).put(withItemIds(ticket, order));
        await tx.of(orders).put(order);
      }
    });
  }
}
