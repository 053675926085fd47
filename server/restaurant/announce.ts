import type { EventHub } from '../plugins/events/hub.ts';
import { type Change, RESET } from '../store/driver.ts';
import { NumbersChanged } from './kitchen/contracts/board.ts';
import { TicketChanged } from './kitchen/contracts/tickets.ts';
import { tickets } from './kitchen/records.ts';
import { toKitchenTicket } from './kitchen/services/tickets.ts';
import { ProductChanged } from './menu/contracts.ts';
import { products } from './menu/records.ts';
import { OrderChanged } from './orders/contracts.ts';
import { orders } from './orders/records.ts';
import { preferences } from './preferences/records.ts';

const numbersMs = 100;
const numbersDue = new WeakSet<EventHub>();

/** Once for a whole burst of tickets, so that it does not double what every screen hears. */
function announceNumbers(events: EventHub): void {
  if (events.size === 0 || numbersDue.has(events)) return;
  numbersDue.add(events);
  setTimeout(() => {
    numbersDue.delete(events);
    events.publish(NumbersChanged, () => ({}));
  }, numbersMs).unref();
}

/** Tells every screen what the store has made durable. Nothing else announces a record. */
export function announce(events: EventHub, { table, id, record }: Change): void {
  switch (table) {
    case tickets.name:
      announceNumbers(events);
      // No event says that a ticket is gone, so screens read everything again.
      if (!record) return events.resync();
      return events.publish(TicketChanged, () => toKitchenTicket(tickets.decode(record)));
    case orders.name:
      return events.publish(OrderChanged, () => ({ Id: Number(id) }));
    case products.name:
      return events.publish(ProductChanged, () => ({ Id: Number(id) }));
    case preferences.name:
    case RESET.table:
      return events.resync();
  }
}
