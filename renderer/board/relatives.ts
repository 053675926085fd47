import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';

const none: readonly TicketRecord[] = [];

/** Gives a function that finds the other tickets of a ticket's order, or those that it is linked with. */
export function relativesAmong(
  known: readonly TicketRecord[],
): (ticket: TicketRecord) => readonly TicketRecord[] {
  // Tickets without an order take negative keys, which no order has.
  const familyOf = ({ OrderId, OriginalId, Id }: TicketRecord): number => OrderId ?? -(OriginalId ?? Id);
  const families = new Map<number, TicketRecord[]>();
  for (const ticket of known) {
    const family = families.get(familyOf(ticket));
    if (family) family.push(ticket);
    else families.set(familyOf(ticket), [ticket]);
  }
  return (ticket) => {
    const others = families
      .get(familyOf(ticket))
      ?.filter(({ Id, ClosedAt }) => Id !== ticket.Id && !ClosedAt);
    return others?.length ? others : none;
  };
}
