import { found, HttpError } from '../../host/errors.ts';
import { endOfQueue, newTicket } from '../kitchen/create-ticket.ts';
import { holdsNumber, numberOnReturn } from '../kitchen/numbers.ts';
import type { TicketRecord } from '../kitchen/records.ts';
import { cancel, fire, liveLines } from '../kitchen/rules/tickets.ts';
import type { TicketContext } from '../kitchen/save-ticket.ts';
import type { ItemRecord } from './records.ts';
import { renumber } from './rules/destination.ts';
import { fireItems, loadOrder, reviseOrder, saveOrder, saveTickets } from './save-order.ts';

// The moves of a ticket that involve its order. Each saves the ticket and gives it back.

const among = (tickets: readonly TicketRecord[], ticket: TicketRecord): TicketRecord =>
  found(tickets.find(({ Id }) => Id === ticket.Id));

const isOn = ({ Id }: TicketRecord, { Portions = [] }: ItemRecord): boolean =>
  Portions.some(({ TicketId }) => TicketId === Id);

export async function fireTicket(context: TicketContext, ticket: TicketRecord): Promise<TicketRecord> {
  const old = ticket.OrderId === undefined ? undefined : await loadOrder(context, ticket.OrderId);
  if (!old) {
    const fired = fire(ticket, context.now, await endOfQueue(context));
    return among(await saveTickets(context, [fired], [ticket]), ticket);
  }
  const { tickets } = await fireItems(context, old, (item) => isOn(ticket, item));
  return among(tickets, ticket);
}

function refuseHold({ Number: number }: TicketRecord, reason: string): never {
  throw new HttpError(409, 'IllegalMove', `Ticket ${number} ${reason}, so it cannot be held again.`);
}

/** Cooks and printers have had the ticket, so they get a void for it, and its food waits on a new one. */
export async function holdTicket(context: TicketContext, ticket: TicketRecord): Promise<TicketRecord> {
  if (ticket.IsHeld) return ticket;
  if (!ticket.FiredAt) refuseHold(ticket, 'was never fired');
  if (ticket.State !== 'Queued') refuseHold(ticket, `is ${ticket.State}`);
  if (ticket.Lines.some(({ IsDone }) => IsDone)) refuseHold(ticket, 'has a dish that is done');
  const old = ticket.OrderId === undefined ? undefined : await loadOrder(context, ticket.OrderId);
  if (!old) {
    const Lines = liveLines(ticket).map((line) => ({ ...line, IsHeld: true, Previous: undefined }));
    const held = await newTicket(context, {
      ...ticket,
      Lines,
      IsHeld: true,
      FiredAt: undefined,
      RushedAt: undefined,
    });
    return among(await saveTickets(context, [cancel(ticket, context.now), held], [ticket]), ticket);
  }
  const Items = old.order.Items.map((item) =>
    isOn(ticket, item) ? { ...item, IsHeld: true, WasFired: undefined } : item,
  );
  return among((await reviseOrder(context, old, { Items })).tickets, ticket);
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
