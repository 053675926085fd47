import { found } from '../../host/errors.ts';
import type { Transaction } from '../../store/store.ts';
import { productNamed } from '../menu/rules.ts';
import { continuesVisit, destinationOf, kitchenNews } from '../orders/rules/diff.ts';
import { businessDay } from '../preferences/rules.ts';
import type { OrderRecord, TicketRecord } from '../records.ts';
import type { Ticket } from './contracts/queue.ts';
import { toLines } from './rules/tickets.ts';

// The two ways by which a ticket comes into being: sent by a till, or made from an order.

type Draft = Pick<TicketRecord, 'tableNumber' | 'serverId' | 'takeaway' | 'lines'> &
  Partial<Pick<TicketRecord, 'number' | 'ticketId' | 'orderId' | 'addition' | 'bare' | 'timestamp'>>;

async function issue(tx: Transaction, draft: Draft, now: number): Promise<TicketRecord> {
  const day = businessDay(now, await tx.preferences.get());
  const number = draft.number ?? (await tx.counters.next(`number:${day}`));
  const ticket: TicketRecord = {
    id: await tx.counters.next('ticket'),
    version: 1,
    day,
    number,
    state: 'Queued',
    ticketId: draft.ticketId || number,
    tableNumber: draft.tableNumber,
    serverId: draft.serverId,
    takeaway: draft.takeaway,
    orderId: draft.orderId,
    addition: draft.addition ?? false,
    lines: draft.lines,
    bare: draft.bare ?? false,
    readyStations: [],
    timestamp: draft.timestamp ?? now,
    receivedAt: now,
  };
  await tx.tickets.put(ticket);
  return ticket;
}

export async function queueTicket(
  tx: Transaction,
  sent: Ticket & { IsTakeAway?: boolean },
  now: number,
): Promise<TicketRecord> {
  const menu = await tx.products.all();
  const dishes = (sent.Orders ?? []).map(({ Name, Quantity, Notes }) => ({
    name: Name,
    quantity: Quantity,
    notes: Notes,
    product: productNamed(menu, Name),
  }));
  return issue(
    tx,
    {
      ticketId: sent.TicketId,
      tableNumber: sent.TableNumber,
      serverId: sent.ServerId,
      takeaway: sent.IsTakeAway ?? false,
      lines: toLines(dishes),
      bare: sent.Orders === undefined,
      timestamp: sent.Timestamp?.getTime(),
    },
    now,
  );
}

/** Brings an order's tickets in line with it. Gives the ticket that this adds, if any. */
export async function tellKitchen(
  tx: Transaction,
  before: OrderRecord | undefined,
  after: OrderRecord | undefined,
  now: number,
): Promise<TicketRecord | undefined> {
  const tickets = before ? await tx.tickets.ofOrder(before.id) : [];
  const { added, revised } = kitchenNews(before, after, tickets, now);
  for (const ticket of revised) await tx.tickets.put(ticket);
  if (!after || added.length === 0) return undefined;

  const dishes = [];
  for (const { productId, quantity, notes } of added) {
    const product = found(await tx.products.get(productId));
    dishes.push({ name: product.name, quantity, notes, product });
  }
  const isSameVisit = continuesVisit(tickets.at(-1), now, businessDay(now, await tx.preferences.get()));
  return issue(
    tx,
    {
      ...destinationOf(after),
      orderId: after.id,
      number: isSameVisit ? after.number : undefined,
      addition: tickets.some(({ state }) => state !== 'Voided'),
      lines: toLines(dishes),
      timestamp: before ? now : after.createdAt,
    },
    now,
  );
}
