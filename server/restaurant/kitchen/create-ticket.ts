import { found } from '../../host/errors.ts';
import type { Transaction } from '../../store/store.ts';
import { products } from '../menu/records.ts';
import { productNamed } from '../menu/rules.ts';
import type { OrderRecord } from '../orders/records.ts';
import { continuesVisit, destinationOf, diffOrder } from '../orders/rules/diff.ts';
import { businessDayIn } from '../preferences/records.ts';
import type { Ticket } from './contracts/queue.ts';
import { selectTicketsIn } from './history.ts';
import type { TicketRecord } from './records.ts';
import { numberCounterOf, tickets } from './records.ts';
import { toLines } from './rules/tickets.ts';

// The two ways by which a ticket comes into being: sent by a till, or made from an order.

type Draft = Pick<TicketRecord, 'TableNumber' | 'ServerId' | 'IsTakeAway' | 'Lines'> &
  Partial<Pick<TicketRecord, 'Number' | 'TicketId' | 'OrderId' | 'IsAddition' | 'IsBare' | 'Timestamp'>>;

async function issue(tx: Transaction, draft: Draft, now: number): Promise<TicketRecord> {
  const day = await businessDayIn(tx, now);
  const number = draft.Number ?? (await tx.counters.next(numberCounterOf(day)));
  const ticket: TicketRecord = {
    ...draft,
    Id: await tx.counters.next(tickets.counter),
    Version: 1,
    BusinessDay: day,
    Number: number,
    State: 'Queued',
    TicketId: draft.TicketId || number,
    IsAddition: draft.IsAddition ?? false,
    IsBare: draft.IsBare ?? false,
    ReadyStations: [],
    Timestamp: draft.Timestamp ?? new Date(now),
    ReceivedAt: new Date(now),
  };
  await tx.of(tickets).put(ticket);
  return ticket;
}

export async function queueTicket(
  tx: Transaction,
  sent: Ticket & { IsTakeAway?: boolean },
  now: number,
): Promise<TicketRecord> {
  const menu = await tx.of(products).allCached();
  const dishes = (sent.Orders ?? []).map((line) => ({ ...line, product: productNamed(menu, line.Name) }));
  return issue(
    tx,
    {
      TicketId: sent.TicketId,
      TableNumber: sent.TableNumber,
      ServerId: sent.ServerId,
      IsTakeAway: sent.IsTakeAway ?? false,
      Lines: toLines(dishes),
      IsBare: sent.Orders === undefined,
      Timestamp: sent.Timestamp,
    },
    now,
  );
}

/** Brings an order's tickets in line with it. Gives the ticket that this adds, if any. */
export async function updateTickets(
  tx: Transaction,
  before: OrderRecord | undefined,
  after: OrderRecord | undefined,
  now: number,
): Promise<TicketRecord | undefined> {
  const earlier = before ? await selectTicketsIn(tx, { orderId: before.Id }) : [];
  const { added, revised } = diffOrder(before, after, earlier, now);
  for (const ticket of revised) await tx.of(tickets).put(ticket);
  if (!after || added.length === 0) return undefined;

  const dishes = [];
  for (const item of added) {
    const product = found(await tx.of(products).get(item.ProductId));
    dishes.push({ ...item, Name: product.Name, product });
  }
  const isSameVisit = continuesVisit(earlier.at(-1), now, await businessDayIn(tx, now));
  return issue(
    tx,
    {
      ...destinationOf(after),
      OrderId: after.Id,
      Number: isSameVisit ? after.Number : undefined,
      IsAddition: earlier.some(({ State }) => State !== 'Voided'),
      Lines: toLines(dishes),
      Timestamp: before ? undefined : after.CreationDate,
    },
    now,
  );
}
