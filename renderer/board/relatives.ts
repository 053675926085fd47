import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';

const none: readonly TicketRecord[] = [];

/** Gives a function that finds the other tickets of a ticket's order, or those that it is linked with. */
export function relativesAmong(
  known: readonly TicketRecord[],
): (ticket: TicketRecord) => readonly TicketRecord[] {
  const familyOf = ({ OrderId, OriginalId, Id }: TicketRecord): string =>
    OrderId === undefined ? `ticket ${OriginalId ?? Id}` : `order ${OrderId}`;
  const families = new Map<string, TicketRecord[]>();
  for (const ticket of known) {
    const family = families.get(familyOf(ticket));
    if (family) family.push(ticket);
    else families.set(familyOf(ticket), [ticket]);
  }
  return (ticket) =>
    families.get(familyOf(ticket))?.filter(({ Id, ClosedAt }) => Id !== ticket.Id && !ClosedAt) ?? none;
}
