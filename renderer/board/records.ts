import type { KitchenLine, KitchenTicket } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import type { LineRecord, TicketRecord } from '../../server/restaurant/records.ts';

// A screen turns tickets back into records, so that it goes by the very rules that the host does.

const toLine = (line: KitchenLine): LineRecord => ({
  id: line.Id,
  name: line.Name,
  quantity: line.Quantity,
  notes: line.Notes,
  // The rules ask only whether there is one.
  productId: line.IsUnmatched ? undefined : 0,
  station: line.Station,
  done: line.IsDone,
  removed: line.IsRemoved,
  acknowledged: line.IsAcknowledged,
});

export const toRecord = (ticket: KitchenTicket): TicketRecord => ({
  id: ticket.Id,
  version: ticket.Version,
  day: ticket.BusinessDay,
  number: ticket.Number,
  state: ticket.State,
  ticketId: ticket.TicketId,
  tableNumber: ticket.TableNumber,
  serverId: ticket.ServerId,
  takeaway: ticket.IsTakeAway,
  orderId: ticket.OrderId,
  addition: ticket.IsAddition,
  lines: ticket.Lines.map(toLine),
  bare: false,
  readyStations: ticket.ReadyStations,
  timestamp: ticket.Timestamp.getTime(),
  receivedAt: ticket.ReceivedAt.getTime(),
  changedAt: ticket.ChangedAt?.getTime(),
  rushedAt: ticket.RushedAt?.getTime(),
  startedAt: ticket.StartedAt?.getTime(),
  readyAt: ticket.ReadyAt?.getTime(),
  closedAt: ticket.ClosedAt?.getTime(),
});

export const placeOf = ({ takeaway, tableNumber }: { takeaway: boolean; tableNumber?: number }): string =>
  takeaway ? 'Takeaway' : tableNumber ? `Table ${tableNumber}` : 'No table';

export const dishesOf = (lines: readonly Pick<LineRecord, 'name' | 'quantity'>[]): string =>
  lines.map(({ quantity, name }) => `${quantity}\u00a0${name}`).join(', ');

export const stateTones = {
  Queued: 'neutral',
  Cooking: 'accent',
  Ready: 'ok',
  Served: 'neutral',
  Voided: 'danger',
} as const;
