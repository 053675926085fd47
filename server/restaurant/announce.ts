import type { EventHub } from '../plugins/events/hub.ts';
import type { Change } from '../store/store.ts';
import { NumbersChanged } from './kitchen/contracts/board.ts';
import { TicketChanged } from './kitchen/contracts/tickets.ts';
import { toKitchenTicket } from './kitchen/services/tickets.ts';
import { ProductChanged } from './menu/contracts.ts';
import { OrderChanged } from './orders/contracts.ts';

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
export function announce(events: EventHub, change: Change): void {
  switch (change.table) {
    case 'tickets':
      announceNumbers(events);
      return events.publish(TicketChanged, () => toKitchenTicket(change.record));
    case 'orders':
      return events.publish(OrderChanged, () => ({ Id: change.id }));
    case 'products':
      return events.publish(ProductChanged, () => ({ Id: change.id }));
    case 'preferences':
    case 'all':
      return events.resync();
    case 'devices':
      return;
  }
}
