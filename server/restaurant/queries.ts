import type { LineRecord, OrderRecord, TicketRecord, TicketState } from './records.ts';

// What each way of listing records means. A store may use indexes, as long as it agrees with these.

export interface OrderQuery {
  /** A whole number finds the id, number or table; any text finds notes. Case is ignored. */
  readonly search?: string;
  /** Widens `search` to orders that hold one of these products. */
  readonly searchProductIds?: readonly number[];
  readonly day?: string;
  /** By id; oldest when absent. */
  readonly sort?: 'oldest' | 'newest';
}

export interface TicketQuery {
  readonly states?: readonly TicketState[];
  /** Whether it is still on the board, which is to say has no `closedAt`. */
  readonly open?: boolean;
  readonly station?: string;
  readonly orderId?: number;
  readonly day?: string;
  /** A whole number finds the id, number or table; any text finds dishes and notes. Case is ignored. */
  readonly search?: string;
  /** By id (oldest when absent), or in `queueOrder`. */
  readonly sort?: 'oldest' | 'newest' | 'queue';
}

/** The form in which names are compared. */
export const fold = (text: string): string => text.normalize('NFC').trim().toLowerCase();

// A board compares the same few names once for every line in the kitchen.
const foldedStations = new Map<string, string>();

function foldStation(name: string): string {
  if (foldedStations.size > 256) foldedStations.clear();
  let folded = foldedStations.get(name);
  if (folded === undefined) foldedStations.set(name, (folded = fold(name)));
  return folded;
}

export const isSameStation = (a: string, b: string): boolean => a === b || foldStation(a) === foldStation(b);

/** The number that a search names, as in "12" or "#12". */
export const numberIn = (search: string): number | undefined =>
  /^#?[1-9]\d{0,8}$/.test(search.trim()) ? Number(search.trim().replace('#', '')) : undefined;

const mentions = (text: string | undefined, search: string): boolean =>
  text !== undefined && fold(text).includes(fold(search));

const isNumbered = (record: OrderRecord | TicketRecord, search: string): boolean => {
  const number = numberIn(search);
  return number !== undefined && [record.id, record.number, record.tableNumber].includes(number);
};

export const isLineFor = (line: LineRecord, station: string): boolean =>
  line.productId === undefined || (line.station !== undefined && isSameStation(line.station, station));

/** A ticket without lines belongs to no station, so all of them see it rather than none. */
export const isTicketFor = ({ lines }: TicketRecord, station: string): boolean =>
  lines.length === 0 || lines.some((line) => isLineFor(line, station));

/** The latest rush first, then by arrival. */
export const queueOrder = (a: TicketRecord, b: TicketRecord): number =>
  (b.rushedAt ?? 0) - (a.rushedAt ?? 0) || a.id - b.id;

export const matchesOrder = (order: OrderRecord, { day, search, searchProductIds }: OrderQuery): boolean =>
  (day === undefined || order.day === day) &&
  (search === undefined ||
    isNumbered(order, search) ||
    order.items.some((item) => mentions(item.notes, search) || searchProductIds?.includes(item.productId)));

export function matchesTicket(ticket: TicketRecord, query: TicketQuery): boolean {
  const { states, open, station, orderId, day, search } = query;
  return (
    (states === undefined || states.includes(ticket.state)) &&
    (open === undefined || open === (ticket.closedAt === undefined)) &&
    (orderId === undefined || ticket.orderId === orderId) &&
    (day === undefined || ticket.day === day) &&
    (station === undefined || isTicketFor(ticket, station)) &&
    (search === undefined ||
      isNumbered(ticket, search) ||
      ticket.lines.some((line) => mentions(line.name, search) || mentions(line.notes, search)))
  );
}
