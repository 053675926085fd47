import type { LineRecord, TicketRecord } from '../../kitchen/records.ts';
import { isUnfinished, liveLines } from '../../kitchen/rules/tickets.ts';
import type { ItemRecord, OrderRecord, Portion } from '../records.ts';
import { quantityOf, withPortion } from './portions.ts';

// Format 1 did not say which line was for which item: it counted dishes by product and note.

export const lacksPortions = ({ Items }: OrderRecord): boolean => Items.some(({ Portions }) => !Portions);

const keyOf = ({ ProductId, Notes = '' }: ItemRecord | LineRecord): string => `${ProductId} ${Notes}`;

/** Unfinished lines were struck as soon as they were unwanted. A served or voided one may be for an item that is gone. */
const doubtOf = (ticket: TicketRecord): number =>
  isUnfinished(ticket) ? 0 : ticket.State === 'Served' ? 1 : 2;

/** The lines that the items account for, oldest first, by product and note. */
function wantedLines(items: readonly ItemRecord[], tickets: readonly TicketRecord[]): Map<string, Portion[]> {
  const wanted = new Map<string, number>();
  for (const item of items) wanted.set(keyOf(item), (wanted.get(keyOf(item)) ?? 0) + item.Quantity);

  const lines = new Map<string, Portion[]>();
  for (const ticket of [...tickets].sort((a, b) => doubtOf(a) - doubtOf(b) || b.Id - a.Id)) {
    for (const line of liveLines(ticket)) {
      const found = lines.get(keyOf(line)) ?? [];
      const Quantity = Math.min(line.Quantity, (wanted.get(keyOf(line)) ?? 0) - quantityOf(found));
      if (Quantity > 0)
        lines.set(keyOf(line), [...found, { TicketId: ticket.Id, LineId: line.Id, Quantity }]);
    }
  }
  for (const found of lines.values()) found.sort((a, b) => a.TicketId - b.TicketId || a.LineId - b.LineId);
  return lines;
}

/** Gives an order of format 1 its portions, and any other order back as it is. */
export function withPortions(order: OrderRecord, tickets: readonly TicketRecord[]): OrderRecord {
  if (!lacksPortions(order)) return order;
  const lines = wantedLines(order.Items, tickets);
  const Items = order.Items.map((item) => {
    let Portions: Portion[] = [];
    for (const line of lines.get(keyOf(item)) ?? []) {
      const Quantity = Math.min(line.Quantity, item.Quantity - quantityOf(Portions));
      if (Quantity > 0) Portions = withPortion(Portions, { ...line, Quantity });
      line.Quantity -= Quantity;
    }
    // The kitchen has heard of all of an Active order, so a ticket that was lost since must not be sent again.
    const lost = order.IsActive ? item.Quantity - quantityOf(Portions) : 0;
    if (lost > 0) Portions.push({ TicketId: 0, LineId: 0, Quantity: lost });
    return { ...item, Portions };
  });
  return { ...order, Items };
}

export const withItemIds = (ticket: TicketRecord, { Items }: OrderRecord): TicketRecord => ({
  ...ticket,
  Lines: ticket.Lines.map((line) => {
    const isOnLine = ({ TicketId, LineId }: Portion): boolean => TicketId === ticket.Id && LineId === line.Id;
    return { ...line, ItemId: Items.find(({ Portions }) => Portions?.some(isOnLine))?.Id };
  }),
});
