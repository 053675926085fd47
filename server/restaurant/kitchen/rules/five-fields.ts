import { tableNumberIn } from '../../dish.ts';
import type { Ticket } from '../contracts/queue.ts';
import type { LineRecord, TicketRecord } from '../records.ts';
import { liveLines } from './tickets.ts';

// A five-field client has nowhere but a line's Notes for all that a ticket has learnt to say since.

/** The first line also carries what is said of the whole ticket. */
function notesOf(ticket: TicketRecord, line: LineRecord, isFirst: boolean): string | undefined {
  const { Table, Guest, Allergies } = ticket;
  const isLabelLost = Table !== undefined && tableNumberIn(Table) !== ticket.TableNumber;
  const ofTicket = [isLabelLost && `Table: ${Table}`, Guest && `Guest: ${Guest}`, ticket.Notes];
  const allergies = Allergies && `ALLERGY: ${Allergies.join(', ')}`;
  const before = [allergies, line.Modifiers?.join(', ')].filter(Boolean);
  const after = [line.Seat && `Seat ${line.Seat}`, ...(isFirst ? ofTicket : [])].filter(Boolean);
  if (before.length + after.length === 0) return line.Notes;
  const warning = ticket.IsResent && 'Replaces the one sent before';
  return [...before, line.Notes, ...after, warning].filter(Boolean).join('; ');
}

export const toTicket = (ticket: TicketRecord): Ticket => ({
  TicketId: ticket.TicketId,
  TableNumber: ticket.TableNumber,
  ServerId: ticket.ServerId,
  Orders: ticket.IsBare
    ? undefined
    : liveLines(ticket).map((line, at) => ({
        Name: line.Name,
        Quantity: line.Quantity,
        Notes: notesOf(ticket, line, at === 0),
      })),
  Timestamp: ticket.Timestamp,
});
