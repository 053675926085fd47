import { checkSize } from '../check-limits.ts';
import { newTicket } from '../kitchen/create-ticket.ts';
import type { TicketRecord } from '../kitchen/records.ts';
import { isTicketFor, queuePositionOf } from '../kitchen/rules/routing.ts';
import { readyIfComplete } from '../kitchen/rules/tickets.ts';
import { momentOf, type TicketContext } from '../kitchen/save-ticket.ts';
import { fold } from '../text.ts';
import { joinAllergies } from '../updates.ts';
import { withIds } from './items.ts';
import type { ItemRecord, OrderRecord, Portion } from './records.ts';
import { quantityOf, splitPortions, ticketsById } from './rules/portions.ts';
import { saveOrder, type TicketedOrder } from './save-order.ts';

// Food that goes to another order takes its lines along, in whatever state they are, so nothing is cooked again.

const portionsOn = ({ Id }: TicketRecord, items: readonly ItemRecord[]): Portion[] =>
  items.flatMap(({ Portions = [] }) => Portions.filter(({ TicketId }) => TicketId === Id));

/** The part that leaves becomes a ticket of its own, with the same state, timer and place in the queue. */
async function splitTicket(
  context: TicketContext,
  ticket: TicketRecord,
  leaving: readonly Portion[],
): Promise<[kept: TicketRecord, moved: TicketRecord]> {
  const leavingOf = (lineId: number): number => quantityOf(leaving.filter(({ LineId }) => LineId === lineId));
  const moment = await momentOf(context);
  const withLines = (Lines: TicketRecord['Lines']): TicketRecord => {
    const part = { ...ticket, Lines: Lines.filter(({ Quantity }) => Quantity > 0) };
    const ReadyStations = ticket.ReadyStations.filter((station) => isTicketFor(part, station));
    return readyIfComplete({ ...part, ReadyStations }, moment);
  };
  const kept = withLines(
    ticket.Lines.map((line) => ({ ...line, Quantity: line.Quantity - leavingOf(line.Id) })),
  );
  const moved = withLines(ticket.Lines.map((line) => ({ ...line, Quantity: leavingOf(line.Id) })));
  return [
    ticket.State === 'Served' || ticket.IsHeld ? kept : { ...kept, ChangedAt: new Date(context.now) },
    await newTicket(context, {
      ...moved,
      MovedFromId: ticket.Id,
      QueuePosition: queuePositionOf(ticket),
      IsAddition: false,
      OriginalId: undefined,
      // The struck lines that keep a served ticket on the board stay behind.
      ClosedAt: ticket.State === 'Served' ? (ticket.ClosedAt ?? new Date(context.now)) : undefined,
    }),
  ];
}

interface Transfer {
  readonly from: TicketedOrder;
  readonly into: TicketedOrder;
  readonly staying: ItemRecord[];
  /** With the Id 0 for part of an item. */
  readonly leaving: readonly ItemRecord[];
  readonly fromFields: Partial<OrderRecord>;
  readonly intoFields?: Partial<OrderRecord>;
}

async function transfer(context: TicketContext, move: Transfer): Promise<TicketedOrder> {
  const { from, into, staying, leaving } = move;
  const [kept, moved]: [TicketRecord[], TicketRecord[]] = [[], []];
  const newIds = new Map<number, number>();
  for (const ticket of from.tickets) {
    const portions = ticket.State === 'Voided' ? [] : portionsOn(ticket, leaving);
    if (portions.length === 0) kept.push(ticket);
    else if (portionsOn(ticket, staying).length === 0) moved.push(ticket);
    else {
      const [rest, part] = await splitTicket(context, ticket, portions);
      kept.push(rest);
      moved.push(part);
      newIds.set(ticket.Id, part.Id);
    }
  }

  const arriving = leaving.map((item) => ({
    ...item,
    Id: into.order.Items.some(({ Id }) => Id === item.Id) ? 0 : item.Id,
    ChosenId: undefined,
    Portions: item.Portions?.map((portion) => ({
      ...portion,
      TicketId: newIds.get(portion.TicketId) ?? portion.TicketId,
    })),
  }));
  const order = {
    ...into.order,
    ...move.intoFields,
    Version: into.order.Version + 1,
    Items: await withIds(context.tx, [...into.order.Items, ...arriving]),
    // Nobody knows whose allergy it is, so it goes wherever the food goes.
    Allergies: joinAllergies(into.order.Allergies, from.order.Allergies),
  };
  checkSize(order, 'IntoOrderId', into.order);

  const rest = { Version: from.order.Version + 1, Items: staying, IsActive: staying.length > 0 };
  await saveOrder(context, {
    order: { ...from.order, ...move.fromFields, ...rest },
    tickets: kept,
    stored: from.tickets,
  });
  const adopt = (ticket: TicketRecord): TicketRecord => {
    const isOriginalLeft = kept.some(({ Id }) => Id === ticket.OriginalId);
    return {
      ...ticket,
      OrderId: order.Id,
      ...(isOriginalLeft && { IsAddition: false, OriginalId: undefined }),
    };
  };
  const tickets = [...into.tickets, ...moved.map(adopt)];
  return saveOrder(context, { order, tickets, stored: [...into.tickets, ...from.tickets], isMove: true });
}

/** Gives the order that the item went to. Of part of an item, the portions go that are furthest along. */
export function moveItem(
  context: TicketContext,
  { from, into }: Pick<Transfer, 'from' | 'into'>,
  item: ItemRecord,
  Quantity: number,
): Promise<TicketedOrder> {
  const { Items, MovedItems = [] } = from.order;
  if (Quantity === item.Quantity) {
    const note = { ProductId: item.ProductId, IntoOrderId: into.order.Id };
    const notes = [...new Set([item.Id, item.ChosenId ?? item.Id])].map((Id) => ({ Id, ...note }));
    const staying = Items.filter((other) => other !== item);
    return transfer(context, {
      from,
      into,
      staying,
      leaving: [item],
      fromFields: { MovedItems: [...MovedItems, ...notes] },
    });
  }
  const [Portions, rest] = splitPortions(item, Quantity, ticketsById(from.tickets));
  const staying = Items.map((other) =>
    other === item ? { ...item, Quantity: item.Quantity - Quantity, Portions: rest } : other,
  );
  return transfer(context, {
    from,
    into,
    staying,
    leaving: [{ ...item, Id: 0, Quantity, Portions }],
    fromFields: {},
  });
}

const joinNotes = (first: string | undefined, second: string | undefined): string | undefined =>
  first && second && !fold(first).includes(fold(second)) ? `${first}; ${second}` : (first ?? second);

export const mergeOrders = (
  context: TicketContext,
  from: TicketedOrder,
  into: TicketedOrder,
): Promise<TicketedOrder> =>
  transfer(context, {
    from,
    into,
    staying: [],
    leaving: from.order.Items,
    fromFields: { MergedIntoId: into.order.Id },
    intoFields: {
      Notes: joinNotes(into.order.Notes, from.order.Notes),
      Guest: into.order.Guest ?? from.order.Guest,
    },
  });
