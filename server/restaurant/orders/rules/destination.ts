import { type Party, partyOf, tableOf } from '../../dish.ts';
import type { TicketChange } from '../../kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../kitchen/records.ts';
import type { OrderRecord } from '../records.ts';

export type Destination = Party & Pick<TicketRecord, 'TableNumber' | 'ServerId' | 'IsTakeAway'>;

/** The fields that a ticket takes from its order. */
export const destinationOf = (order: OrderRecord): Destination => ({
  TableNumber: order.TableNumber ?? 0,
  ServerId: order.ServerId ?? 0,
  IsTakeAway: order.IsTakeAway,
  ...partyOf(order),
});

const shown: Record<TicketChange['Field'], (ticket: TicketRecord) => string | undefined> = {
  Table: tableOf,
  IsTakeAway: ({ IsTakeAway }) => String(IsTakeAway),
  Number: (ticket) => String(ticket.Number),
  Guest: ({ Guest }) => Guest,
  Server: ({ Server, ServerId }) => Server ?? (ServerId ? String(ServerId) : undefined),
  Notes: ({ Notes }) => Notes,
  Allergies: ({ Allergies }) => Allergies?.join(', '),
};
const shownFields = Object.keys(shown) as TicketChange['Field'][];

/** Sets `fields`, and notes on the ticket what a cook would see change. Gives the same ticket if nothing differs. */
export function redirect(ticket: TicketRecord, fields: Partial<TicketRecord>, now: number): TicketRecord {
  const isKept = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(ticket[name as keyof TicketRecord]) === JSON.stringify(value);
  if (Object.entries(fields).every(isKept)) return ticket;

  const changed = { ...ticket, ...fields };
  const changes = shownFields
    .map((Field) => ({ Field, From: shown[Field](ticket), To: shown[Field](changed) }))
    .filter(({ From, To }) => From !== To);
  if (changes.length === 0 || ticket.IsHeld) return changed;
  const earlier = (ticket.Changes ?? []).filter((old) => !changes.some(({ Field }) => Field === old.Field));
  return { ...changed, Changes: [...earlier, ...changes], ChangedAt: new Date(now) };
}

/** A five-field client sees the number as TicketId, and knows a ticket that it has pulled by the old one. */
export const renumber = (ticket: TicketRecord, number: number, now: number): TicketRecord =>
  ticket.Number === number
    ? ticket
    : redirect(
        ticket,
        {
          Number: number,
          ...(ticket.TicketId === ticket.Number && !ticket.IsPulled && { TicketId: number }),
        },
        now,
      );
