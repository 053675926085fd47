import { matchesOrder, matchesTicket, type OrderQuery, type TicketQuery } from '../../restaurant/queries.ts';
import type { OrderRecord, TicketRecord } from '../../restaurant/records.ts';
import { mayHoldOrder, type Shelf, type Tally } from './segment.ts';

/** A query, in the form that a walk over blocks needs. */
export interface Selection<T> {
  /** The same for any two that match the same records. */
  readonly key: string;
  readonly newestFirst: boolean;
  matches(this: void, record: T): boolean;
  /** How many records of the shelf match, or nothing when only its file can tell. */
  countOn(shelf: Shelf): number | undefined;
}

function count({ tallies }: Shelf, fits: (tally: Tally) => boolean, isExact: boolean): number | undefined {
  const atMost = tallies.reduce((sum, tally) => (fits(tally) ? sum + tally.count : sum), 0);
  return isExact || atMost === 0 ? atMost : undefined;
}

export function selectOrders(query: OrderQuery): Selection<OrderRecord> {
  const { day, search, searchProductIds } = query;
  return {
    key: JSON.stringify([day, search, searchProductIds]),
    newestFirst: query.sort === 'newest',
    matches: (order) => matchesOrder(order, query),
    countOn: (shelf) => count(shelf, (tally) => day === undefined || tally.day === day, search === undefined),
  };
}

/** `rushed` narrows it to the tickets that were rushed, or to those that were not. */
export function selectTickets(query: TicketQuery, rushed?: boolean): Selection<TicketRecord> {
  const { states, open, station, orderId, day, search } = query;
  const fits = (tally: Tally): boolean =>
    (day === undefined || tally.day === day) &&
    (states === undefined || states.some((state) => state === tally.state)) &&
    (rushed === undefined || rushed === tally.rushed);
  return {
    key: JSON.stringify([states, open, station, orderId, day, search, rushed]),
    newestFirst: query.sort === 'newest',
    matches: (ticket) =>
      (rushed === undefined || rushed === Boolean(ticket.rushedAt)) && matchesTicket(ticket, query),
    countOn: (shelf) =>
      open || (orderId !== undefined && !mayHoldOrder(shelf, orderId))
        ? 0
        : count(shelf, fits, (station ?? orderId ?? search) === undefined),
  };
}
