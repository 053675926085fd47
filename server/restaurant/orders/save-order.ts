import { found } from '../../host/errors.ts';
import { endOfQueue, newTicket } from '../kitchen/create-ticket.ts';
import { selectTicketsIn } from '../kitchen/history.ts';
import { holdsNumber, numberOnReturn } from '../kitchen/numbers.ts';
import type { LineRecord, TicketRecord } from '../kitchen/records.ts';
import { lastLineId, toLine } from '../kitchen/rules/lines.ts';
import { cancel, courseOf, isUnfinished } from '../kitchen/rules/tickets.ts';
import { momentOf, productIn, saveTicket, type TicketContext } from '../kitchen/save-ticket.ts';
import { type ItemRecord, type OrderRecord, orders } from './records.ts';
import { destinationOf, renumber } from './rules/destination.ts';
import { type Batch, OrderDiff } from './rules/diff.ts';
import { stateOfPortion, ticketsById } from './rules/portions.ts';
import { withPortions } from './rules/upgrade.ts';

export interface TicketedOrder {
  readonly order: OrderRecord;
  readonly tickets: readonly TicketRecord[];
}

export async function loadOrder({ tx }: TicketContext, id: number): Promise<TicketedOrder | undefined> {
  const order = await tx.of(orders).get(id);
  if (!order) return undefined;
  const tickets = await selectTicketsIn(tx, { orderId: id });
  return { order: withPortions(order, tickets), tickets };
}

/** Saves those that are new or no longer the `stored` ones, each as one new version. */
export async function saveTickets(
  context: TicketContext,
  tickets: readonly TicketRecord[],
  stored: readonly TicketRecord[],
): Promise<TicketRecord[]> {
  const saved: TicketRecord[] = [];
  for (const ticket of tickets) {
    const before = stored.find(({ Id }) => Id === ticket.Id);
    const revised = ticket === before ? ticket : { ...ticket, Version: (before?.Version ?? 0) + 1 };
    if (revised !== before) await saveTicket(context, revised, before);
    saved.push(revised);
  }
  return saved;
}

export const voidAll = (tickets: readonly TicketRecord[], now: number): TicketRecord[] =>
  tickets.map((ticket) => (isUnfinished(ticket) ? cancel(ticket, now) : ticket));

/** Absent for an order that the kitchen has never heard of. */
async function numberOf(
  context: TicketContext,
  order: OrderRecord,
  stored: readonly TicketRecord[],
): Promise<number | undefined> {
  const own = stored.filter((ticket) => ticket.OrderId === order.Id && ticket.Number === order.Number);
  const last = own.at(-1);
  if (!last) return undefined;
  return own.some((ticket) => holdsNumber(ticket, context.now)) ? last.Number : numberOnReturn(context, last);
}

async function linesOf(
  context: TicketContext,
  { shares, fields }: Batch,
  lastId: number,
): Promise<LineRecord[]> {
  const lines: LineRecord[] = [];
  for (const { item, Quantity } of shares) {
    const product = found(await productIn(context, item.ProductId));
    const dish = { ...item, Quantity, IsHeld: fields.IsHeld, Name: product.Name, product };
    lines.push({ ...toLine(dish, lastId + lines.length + 1), ItemId: item.Id });
  }
  return lines;
}

/** Food that was started before its hold came is not held, and does not become so later. */
function withoutIdleHold(item: ItemRecord, tickets: readonly TicketRecord[]): ItemRecord {
  if (!item.IsHeld) return item;
  const byId = ticketsById(tickets);
  const isWaiting = item.Portions?.some((portion) => stateOfPortion(portion, byId) === 'Held');
  return isWaiting ? item : { ...item, IsHeld: undefined, WasFired: true };
}

interface Change extends TicketedOrder {
  /** The tickets as they are in the store, which `tickets` may differ from already. */
  readonly stored: readonly TicketRecord[];
  readonly isMove?: boolean;
}

async function sendToKitchen(context: TicketContext, change: Change): Promise<TicketedOrder> {
  const { order, stored, isMove } = change;
  const { now } = context;
  const kitchen = change.tickets.some(isUnfinished) ? (await momentOf(context)).kitchen : [];
  const position = change.tickets.some(({ IsHeld }) => IsHeld) ? await endOfQueue(context) : 0;
  const diff = new OrderDiff(order, change.tickets, { now, kitchen, position, isMove });
  const { tickets, batches } = diff;

  const isOnBoard = batches.length > 0 || tickets.some(isUnfinished);
  let number = isOnBoard ? await numberOf(context, order, stored) : order.Number;
  const original = tickets.find(({ State }) => State !== 'Voided');
  for (const batch of batches) {
    const course = batch.shares[0]?.item.Course;
    const held =
      batch.fields.IsHeld && tickets.find((ticket) => ticket.IsHeld && courseOf(ticket) === course);
    const Lines = await linesOf(context, batch, held ? lastLineId(held.Lines) : 0);
    const ticket = held
      ? { ...held, Lines: [...held.Lines, ...Lines] }
      : await newTicket(context, {
          ...destinationOf(order),
          OrderId: order.Id,
          Number: number,
          IsAddition: original !== undefined,
          OriginalId: original?.Id,
          ...batch.fields,
          Lines,
          Timestamp: order.Version === 1 ? order.CreationDate : undefined,
        });
    tickets[held ? tickets.indexOf(held) : tickets.length] = ticket;
    number ??= ticket.Number;
    for (const [at, { item, Quantity }] of batch.shares.entries())
      diff.place(item, { TicketId: ticket.Id, LineId: Lines[at]?.Id ?? 0, Quantity });
  }

  const Items = order.Items.map((item) =>
    withoutIdleHold({ ...item, Portions: diff.portions.get(item) ?? [] }, tickets),
  );
  const final = number ?? order.Number;
  return {
    order: { ...order, Number: final, Items },
    tickets: tickets.map((ticket) => (final && isUnfinished(ticket) ? renumber(ticket, final, now) : ticket)),
  };
}

/** Stores an order, and brings its tickets in line with it. Every change to an order ends here. */
export async function saveOrder(context: TicketContext, change: Change): Promise<TicketedOrder> {
  const { order, tickets } = change.order.IsActive
    ? await sendToKitchen(context, change)
    : { order: change.order, tickets: voidAll(change.tickets, context.now) };
  const saved = await saveTickets(context, tickets, change.stored);
  await context.tx.of(orders).put(order);
  return { order, tickets: saved };
}

/** Saves the next version of an order that was loaded. */
export const reviseOrder = (
  context: TicketContext,
  { order, tickets }: TicketedOrder,
  changes: Partial<OrderRecord>,
): Promise<TicketedOrder> =>
  saveOrder(context, {
    order: { ...order, ...changes, Version: order.Version + 1 },
    tickets,
    stored: tickets,
  });

/** Changes nothing if none of the chosen items is held. */
export async function fireItems(
  context: TicketContext,
  old: TicketedOrder,
  isChosen: (item: ItemRecord) => boolean,
): Promise<TicketedOrder> {
  const isFired = (item: ItemRecord): boolean => Boolean(item.IsHeld) && isChosen(item);
  if (!old.order.Items.some(isFired)) return old;
  const Items = old.order.Items.map((item) =>
    isFired(item) ? { ...item, IsHeld: undefined, WasFired: true } : item,
  );
  return reviseOrder(context, old, { Items });
}
