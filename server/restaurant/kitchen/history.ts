import {
  claim,
  countWhere,
  type DatedRecord,
  type DayCount,
  type History,
  type HistoryReader,
  historyReader,
  type Selection,
  type Summary,
  selectIn,
} from '../../store/internal.ts';
import type { Store, Transaction } from '../../store/store.ts';
import { collect } from '../paging.ts';
import { isFound, isFoundInSql, type SearchKeys, searchKeys } from '../search.ts';
import { nameKey } from '../text.ts';
import { type TicketRecord, type TicketState, tickets } from './records.ts';
import { isForEveryStation, isTicketFor, queueOrder } from './rules/routing.ts';

export interface TicketQuery {
  readonly states?: readonly TicketState[];
  /** Whether it is still on the board, which is to say has no `ClosedAt`. */
  readonly open?: boolean;
  readonly station?: string;
  readonly orderId?: number;
  readonly day?: string;
  readonly search?: string;
  readonly rushed?: boolean;
  /** By id (oldest when absent), or in `queueOrder`. */
  readonly sort?: 'oldest' | 'newest' | 'queue';
}

/** The fields on disk that the stores' indexes go by. */
export interface StoredTicket extends DatedRecord {
  readonly state: TicketState;
  readonly orderId?: number;
  readonly rushedAt?: number;
  readonly closedAt?: number;
}

type Labels = { readonly state: TicketState; readonly rushed: boolean };

interface TicketSummary extends Summary {
  readonly tallies: readonly (DayCount & Labels)[];
  /** The lowest and highest order that the file's tickets belong to. */
  readonly orderIds?: readonly [number, number];
}

const sliceSize = 500;

const labelsOf = ({ state, rushedAt }: StoredTicket): Labels => ({ state, rushed: Boolean(rushedAt) });

const searchKeysOf = (ticket: TicketRecord): SearchKeys =>
  searchKeys(
    [ticket.Id, ticket.Number, ticket.TableNumber],
    ticket.Lines.flatMap(({ Name, Notes }) => [Name, Notes]),
  );

const matchesText = (ticket: TicketRecord, { station, search }: TicketQuery): boolean =>
  (station === undefined || isTicketFor(ticket, station)) &&
  (search === undefined || isFound(searchKeysOf(ticket), search));

export const ticketHistory: History<StoredTicket> = {
  table: tickets.name,
  // A Queued ticket must stay where a pull can find it.
  isFinished: ({ closedAt, state }) => closedAt !== undefined && state !== 'Queued',
  labelsOf,
  summarize(records) {
    const ids = records.flatMap(({ orderId }) => orderId ?? []);
    return ids.length > 0 ? { orderIds: [Math.min(...ids), Math.max(...ids)] } : {};
  },
  groupOf: ({ orderId }) => orderId,
  rankOf: ({ state, rushedAt = 0 }) => (state === 'Queued' ? rushedAt : undefined),
  postgres: {
    queue: {
      where: `data->>'state' = 'Queued'`,
      orderBy: `coalesce((data->>'rushedAt')::bigint, 0) desc, id`,
    },
    indexes: {
      in_queue: [`coalesce((data->>'rushedAt')::bigint, 0) desc, id`, `data->>'state' = 'Queued'`],
      on_board: ['id', `data->'closedAt' is null`],
      rushed: ['id', `coalesce((data->>'rushedAt')::bigint, 0) <> 0`],
      by_state: [`(data->>'state'), id`],
      by_day: [`(data->>'day'), id`],
      by_order: [`(data->>'orderId')`],
    },
    keysOf(stored) {
      const ticket = tickets.decode(stored);
      return {
        ...searchKeysOf(ticket),
        stations: ticket.Lines.flatMap(({ Station }) => (Station === undefined ? [] : nameKey(Station))),
        isForAll: isForEveryStation(ticket),
      };
    },
  },
};

function selectTickets(query: TicketQuery): Selection<StoredTicket> {
  const { states, open, station, orderId, day, search, rushed } = query;
  const fits = (labels: Labels & { day: string }): boolean =>
    (day === undefined || labels.day === day) &&
    (states === undefined || states.includes(labels.state)) &&
    (rushed === undefined || labels.rushed === rushed);
  const mayHoldOrder = ({ orderIds }: TicketSummary): boolean =>
    orderId === undefined || (orderIds !== undefined && orderIds[0] <= orderId && orderId <= orderIds[1]);

  return {
    key: JSON.stringify([states, open, station, orderId, day, search, rushed]),
    newestFirst: query.sort === 'newest',
    group: orderId,
    matches: (stored) =>
      fits({ day: stored.day, ...labelsOf(stored) }) &&
      (open === undefined || open === (stored.closedAt === undefined)) &&
      (orderId === undefined || stored.orderId === orderId) &&
      ((station ?? search) === undefined || matchesText(tickets.decode(stored), query)),
    countIn: (summary: TicketSummary) =>
      open || !mayHoldOrder(summary)
        ? 0
        : countWhere(summary.tallies, fits, (station ?? orderId ?? search) === undefined),
    where: (sql) => [
      states !== undefined && sql`data->>'state' = any(${states})`,
      open !== undefined && sql.raw(`data->'closedAt' is ${open ? '' : 'not'} null`),
      rushed !== undefined && sql.raw(`coalesce((data->>'rushedAt')::bigint, 0) ${rushed ? '<>' : '='} 0`),
      orderId !== undefined && sql`data->>'orderId' = ${String(orderId)}`,
      day !== undefined && sql`data->>'day' = ${day}`,
      station !== undefined && sql`(keys->'isForAll' = 'true' or keys->'stations' ? ${nameKey(station)})`,
      search !== undefined && isFoundInSql(sql, search),
    ],
  };
}

/** The order of the queue is the few rushed tickets, sorted, and then the rest by id. */
export function listTickets(store: Store): HistoryReader<TicketRecord, TicketQuery> {
  const byId = historyReader(store, tickets, selectTickets);
  const rushedOf = async (query: TicketQuery): Promise<TicketRecord[]> =>
    query.sort === 'queue' ? (await collect(byId.slices({ ...query, rushed: true }))).sort(queueOrder) : [];
  // A ticket that is rushed or unrushed between the two reads must not be listed twice.
  const notAmong = (listed: readonly TicketRecord[]): ((ticket: TicketRecord) => boolean) => {
    const ids = new Set(listed.map(({ Id }) => Id));
    return ({ Id }) => !ids.has(Id);
  };

  return {
    async page(query, range) {
      if (query.sort !== 'queue') return byId.page(query, range);
      const rushed = await rushedOf(query);
      const first = rushed.slice(range.offset, range.offset + range.limit);
      const rest = { offset: Math.max(0, range.offset - rushed.length), limit: range.limit - first.length };
      const { records, total } = await byId.page({ ...query, rushed: false }, rest);
      return { records: [...first, ...records.filter(notAmong(first))], total: rushed.length + total };
    },
    async *slices(query) {
      const rushed = await rushedOf(query);
      for (let at = 0; at < rushed.length; at += sliceSize) yield rushed.slice(at, at + sliceSize);
      const isNew = notAmong(rushed);
      for await (const slice of byId.slices(query)) {
        const rest = slice.filter(isNew);
        if (rest.length > 0) yield rest;
      }
    },
  };
}

/** By id, with the transaction's own writes. */
export const selectTicketsIn = (tx: Transaction, query: TicketQuery): Promise<TicketRecord[]> =>
  selectIn(tx, tickets, selectTickets(query));

/** The first Queued ticket in `queueOrder` that no other transaction holds. */
export const claimNextTicket = (tx: Transaction): Promise<TicketRecord | undefined> => claim(tx, tickets);
