import { found } from '../../host/errors.ts';
import { tableNumberIn } from '../dish.ts';
import { products } from '../menu/records.ts';
import { productNamed } from '../menu/rules.ts';
import type { OrderRecord } from '../orders/records.ts';
import { continuesVisit, destinationOf, diffOrder } from '../orders/rules/diff.ts';
import { businessDayIn } from '../preferences/records.ts';
import type { Ticket } from './contracts/queue.ts';
import { selectTicketsIn } from './history.ts';
import type { TicketRecord } from './records.ts';
import { numberCounterOf, tickets } from './records.ts';
import { toLines } from './rules/lines.ts';
import { saveTicket, type TicketContext } from './save-ticket.ts';

// The two ways by which a ticket comes into being: sent by a till, or made from an order.

/** What a new ticket says. It is Queued from now, under the next number, unless the draft says otherwise. */
export type TicketDraft = Pick<TicketRecord, 'Lines'> &
  Partial<Omit<TicketRecord, 'Id' | 'Version' | 'BusinessDay'>>;

export async function issueTicket(context: TicketContext, draft: TicketDraft): Promise<TicketRecord> {
  const { tx, now } = context;
  const day = await businessDayIn(tx, now);
  const number = draft.Number ?? (await tx.counters.next(numberCounterOf(day)));
  const ticket: TicketRecord = {
    ...draft,
    Id: await tx.counters.next(tickets.counter),
    Version: 1,
    BusinessDay: day,
    Number: number,
    State: draft.State ?? 'Queued',
    TableNumber: draft.TableNumber || (tableNumberIn(draft.Table) ?? 0),
    ServerId: draft.ServerId ?? 0,
    IsTakeAway: draft.IsTakeAway ?? false,
    TicketId: draft.TicketId || number,
    IsAddition: draft.IsAddition ?? false,
    IsBare: draft.IsBare ?? false,
    ReadyStations: draft.ReadyStations ?? [],
    Timestamp: draft.Timestamp ?? new Date(now),
    ReceivedAt: draft.ReceivedAt ?? new Date(now),
  };
  await saveTicket(context, ticket);
  return ticket;
}

export async function queueTicket(
  context: TicketContext,
  sent: Ticket & { IsTakeAway?: boolean },
): Promise<TicketRecord> {
  const menu = await context.tx.of(products).allCached();
  const dishes = (sent.Orders ?? []).map((line) => ({ ...line, product: productNamed(menu, line.Name) }));
  return issueTicket(context, {
    TicketId: sent.TicketId,
    TableNumber: sent.TableNumber,
    ServerId: sent.ServerId,
    IsTakeAway: sent.IsTakeAway ?? false,
    Lines: toLines(dishes),
    IsBare: sent.Orders === undefined,
    Timestamp: sent.Timestamp,
  });
}

/** Brings an order's tickets in line with it. Gives the ticket that this adds, if any. */
export async function updateTickets(
  context: TicketContext,
  before: OrderRecord | undefined,
  after: OrderRecord | undefined,
): Promise<TicketRecord | undefined> {
  const { tx, now } = context;
  const earlier = before ? await selectTicketsIn(tx, { orderId: before.Id }) : [];
  const { added, revised } = diffOrder(before, after, earlier, now);
  for (const ticket of revised)
    await saveTicket(
      context,
      ticket,
      earlier.find(({ Id }) => Id === ticket.Id),
    );
  if (!after || added.length === 0) return undefined;

  const dishes = [];
  for (const item of added) {
    const product = found(await tx.of(products).get(item.ProductId));
    dishes.push({ ...item, Name: product.Name, product });
  }
  const isSameVisit = continuesVisit(earlier.at(-1), now, await businessDayIn(tx, now));
  return issueTicket(context, {
    ...destinationOf(after),
    OrderId: after.Id,
    Number: isSameVisit ? after.Number : undefined,
    IsAddition: earlier.some(({ State }) => State !== 'Voided'),
    Lines: toLines(dishes),
    Timestamp: before ? undefined : after.CreationDate,
  });
}
