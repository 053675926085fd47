import { found } from '../../host/errors.ts';
import { endOfQueue } from '../kitchen/create-ticket.ts';
import { holdsNumber, numberOnReturn } from '../kitchen/numbers.ts';
import type { TicketRecord } from '../kitchen/records.ts';
import { cancel, fire } from '../kitchen/rules/tickets.ts';
import type { TicketContext } from '../kitchen/save-ticket.ts';
import { renumber } from './rules/destination.ts';
import { fireItems, loadOrder, saveOrder, saveTickets } from './save-order.ts';

// The two moves of a ticket that involve its order. Each saves the ticket and gives it back.

const among = (tickets: readonly TicketRecord[], ticket: TicketRecord): TicketRecord =>
  found(tickets.find(({ Id }) => Id === ticket.Id));

export async function fireTicket(context: TicketContext, ticket: TicketRecord): Promise<TicketRecord> {
  const old = ticket.OrderId === undefined ? undefined : await loadOrder(context, ticket.OrderId);
  if (!old) {
    const fired = fire(ticket, context.now, await endOfQueue(context));
    return among(await saveTickets(context, [fired], [ticket]), ticket);
  }
  const { tickets } = await fireItems(context, old, ({ Portions = [] }) =>
    Portions.some(({ TicketId }) => TicketId === ticket.Id),
  );
  return among(tickets, ticket);
}

/** Edits leave a served ticket alone, so one that is recalled must catch up with its order. */
export async function reopenTicket(
  context: TicketContext,
  recalled: TicketRecord,
  served: TicketRecord,
): Promise<TicketRecord> {
  const { now } = context;
  // Whoever recalled it has a screen.
  const ticket = { ...recalled, IsPulled: undefined };
  if (ticket.OrderId === undefined) {
    const number = holdsNumber(served, now) ? served.Number : await numberOnReturn(context, served);
    return among(await saveTickets(context, [renumber(ticket, number, now)], [served]), ticket);
  }
  const old = await loadOrder(context, ticket.OrderId);
  if (!old) return among(await saveTickets(context, [cancel(ticket, now)], [served]), ticket);
  const tickets = old.tickets.map((other) => (other.Id === ticket.Id ? ticket : other));
  return among(
    (await saveOrder(context, { order: old.order, tickets, stored: old.tickets })).tickets,
    ticket,
  );
}
