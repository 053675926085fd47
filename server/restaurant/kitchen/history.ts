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
  selectStoredIn,
  storedReader,
  storedWithIds,
} from '../../store/internal.ts';
import type { Store, Transaction } from '../../store/store.ts';
import { textsOf } from '../dish.ts';
import { collect } from '../paging.ts';
import { isFound, isFoundInSql, type SearchKeys, searchKeys } from '../search.ts';
import { mayBeFound, searchIndexOf } from '../search-index.ts';
import { nameKey } from '../text.ts';
import { type ProgressById, type TicketRecord, type TicketState, tickets } from './records.ts';
import { isForEveryStation, isTicketFor, queueOrder, queuePositionOf } from './rules/routing.ts';

export interface TicketQuery {
  readonly states?: readonly TicketState[];
  /** Whether it is still on the board, which is to say has no `ClosedAt`. */
  readonly open?: boolean;
  readonly station?: string;
  readonly orderId?: number;
  /** Those of any of these orders. */
  readonly orderIds?: readonly number[];
  readonly day?: string;
  readonly search?: string;
  /** Whether it is rushed, or open and queued under another id than its own. */
  readonly outOfTurn?: boolean;
  /** By id (oldest when absent), or in `queueOrder`. */
  readonly sort?: 'oldest' | 'newest' | 'queue';
}

/** The fields on disk that the stores' indexes go by, or that are read of many tickets at once. */
export interface StoredTicket extends DatedRecord {
  readonly state: TicketState;
  readonly orderId?: number;
  readonly rushedAt?: number;
  readonly closedAt?: number;
  readonly isHeld?: boolean;
  readonly queuePosition?: number;
  readonly number: number;
  readonly receivedAt: number;
  readonly originalId?: number;
  readonly isPulled?: boolean;
}

type Labels = { readonly state: TicketState; readonly rushed: boolean };

interface TicketSummary extends Summary {
  readonly tallies: readonly (DayCount & Labels)[];
  /** The lowest and highest order that the file's tickets belong to. */
  readonly orderIds?: readonly [number, number];
}

const sliceSize = 500;

const labelsOf = ({ state, rushedAt }: StoredTicket): Labels => ({ state, rushed: Boolean(rushedAt) });

const isOutOfTurn = ({ rushedAt, queuePosition, closedAt }: StoredTicket): boolean =>
  Boolean(rushedAt) || (queuePosition !== undefined && closedAt === undefined);

// The same conditions in SQL. A query must spell them as its index does.
const rushedAtSql = `coalesce((data->>'rushedAt')::bigint, 0)`;
const outOfTurnSql = `(${rushedAtSql} <> 0 or (data->'queuePosition' is not null and data->'closedAt' is null))`;
const queue = {
  where: `data->>'state' = 'Queued' and data->>'isHeld' is distinct from 'true'`,
  orderBy: `${rushedAtSql} desc, coalesce(data->'queuePosition', id), id`,
};

const searchKeysOf = (ticket: TicketRecord): SearchKeys =>
  searchKeys(
    [ticket.Id, ticket.Number, ticket.TableNumber],
    [...textsOf(ticket, ticket.Lines), ...(ticket.PrintedText ?? [])],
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
  indexOf: (stored) => searchIndexOf(stored.map(tickets.decode).map(searchKeysOf)),
  groupOf: ({ orderId }) => orderId,
  rankOf: ({ id, state, isHeld, rushedAt, queuePosition }) =>
    state === 'Queued' && !isHeld ? rushedAt || -(queuePosition ?? Number(id)) : undefined,
  postgres: {
    queue,
    indexes: {
      in_queue: [queue.orderBy, queue.where],
      on_board: ['id', `data->'closedAt' is null`],
      out_of_turn: ['id', outOfTurnSql],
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
  const { states, open, station, day, search, outOfTurn } = query;
  const orderIds = query.orderId === undefined ? query.orderIds : [query.orderId];
  const ofOrders = orderIds && new Set<number | undefined>(orderIds);
  const fits = (labels: Labels & { day: string }): boolean =>
    (day === undefined || labels.day === day) &&
    (states === undefined || states.includes(labels.state)) &&
    (outOfTurn === undefined || labels.rushed === outOfTurn);
  const mayHoldOrder = ({ orderIds: range }: TicketSummary): boolean =>
    orderIds?.some((id) => range !== undefined && range[0] <= id && id <= range[1]) ?? true;

  return {
    key: JSON.stringify([states, open, station, orderIds, day, search, outOfTurn]),
    newestFirst: query.sort === 'newest',
    group: query.orderId,
    matches: (stored) =>
      (ofOrders?.has(stored.orderId) ?? true) &&
      fits({ day: stored.day, state: stored.state, rushed: isOutOfTurn(stored) }) &&
      (open === undefined || open === (stored.closedAt === undefined)) &&
      ((station ?? search) === undefined || matchesText(tickets.decode(stored), query)),
    countIn: (summary: TicketSummary) =>
      open || !mayHoldOrder(summary)
        ? 0
        : countWhere(summary.tallies, fits, (station ?? orderIds ?? search) === undefined),
    mayMatch: search === undefined ? undefined : (index) => mayBeFound(index, search),
    where: (sql) => [
      states !== undefined && sql`data->>'state' = any(${states})`,
      open !== undefined && sql.raw(`data->'closedAt' is ${open ? '' : 'not'} null`),
      outOfTurn !== undefined && sql.raw(`${outOfTurn ? '' : 'not '}${outOfTurnSql}`),
      orderIds !== undefined && sql`data->>'orderId' = any(${orderIds.map(String)})`,
      day !== undefined && sql`data->>'day' = ${day}`,
      station !== undefined && sql`(keys->'isForAll' = 'true' or keys->'stations' ? ${nameKey(station)})`,
      search !== undefined && isFoundInSql(sql, search),
    ],
  };
}

/** The order of the queue is that of the ids, but for the few tickets that are out of turn. Those are sorted in. */
export function listTickets(store: Store): HistoryReader<TicketRecord, TicketQuery> {
  const byId = historyReader(store, tickets, selectTickets);
  const outOfTurn = async (query: TicketQuery): Promise<TicketRecord[]> =>
    query.sort === 'queue'
      ? (await collect(byId.slices({ ...query, outOfTurn: true }))).sort(queueOrder)
      : [];
  // A ticket that is rushed or unrushed between the two reads must not be listed twice.
  const notAmong = (listed: readonly TicketRecord[]): ((ticket: TicketRecord) => boolean) => {
    const ids = new Set(listed.map(({ Id }) => Id));
    return ({ Id }) => !ids.has(Id);
  };

  return {
    async page(query, { offset, limit }) {
      if (query.sort !== 'queue') return byId.page(query, { offset, limit });
      const moved = await outOfTurn(query);
      // Any of them may come before the page, so it starts up to that many earlier among the others.
      const lead = Math.min(offset, moved.length);
      const range = { offset: offset - lead, limit: limit + lead };
      const { records, total } = await byId.page({ ...query, outOfTurn: false }, range);
      const merged = mergeQueues(moved, records.filter(notAmong(moved)));
      return { records: merged.slice(lead, lead + limit), total: moved.length + total };
    },
    async *slices(query) {
      let moved = await outOfTurn(query);
      const isNew = notAmong(moved);
      for await (const slice of byId.slices(query)) {
        const rest = slice.filter(isNew);
        const last = rest.at(-1);
        if (!last) continue;
        const due = moved.filter((ticket) => isBefore(ticket, last));
        moved = moved.slice(due.length);
        yield mergeQueues(due, rest);
      }
      for (let at = 0; at < moved.length; at += sliceSize) yield moved.slice(at, at + sliceSize);
    },
  };
}

/** Whether a ticket that is out of turn goes before one that is listed by its id. */
const isBefore = (moved: TicketRecord, { Id }: TicketRecord): boolean =>
  moved.RushedAt !== undefined || (queuePositionOf(moved) - Id || moved.Id - Id) < 0;

function mergeQueues(moved: readonly TicketRecord[], inTurn: readonly TicketRecord[]): TicketRecord[] {
  const merged: TicketRecord[] = [];
  let at = 0;
  for (const ticket of inTurn) {
    for (let next = moved[at]; next && isBefore(next, ticket); next = moved[++at]) merged.push(next);
    merged.push(ticket);
  }
  return merged.concat(moved.slice(at));
}

export async function progressOfTickets(store: Store, ids: readonly number[]): Promise<ProgressById> {
  const stored = (await storedWithIds(store, tickets, ids)) as StoredTicket[];
  return new Map(stored.map(({ id, state, isHeld }) => [Number(id), { State: state, IsHeld: isHeld }]));
}

/** By id, with the transaction's own writes. */
export const selectTicketsIn = (tx: Transaction, query: TicketQuery): Promise<TicketRecord[]> =>
  selectIn(tx, tickets, selectTickets(query));

/** Not decoded, since decoding a long queue would stall the host. */
export const openTicketsIn = (tx: Transaction): Promise<readonly StoredTicket[]> =>
  selectStoredIn(tx, tickets, selectTickets({ open: true })) as Promise<readonly StoredTicket[]>;

/** Not decoded, and only in the order of their ids. */
export const listStoredTickets = (store: Store): HistoryReader<StoredTicket, TicketQuery> =>
  storedReader(store, tickets, selectTickets) as HistoryReader<StoredTicket, TicketQuery>;

/** The first Queued ticket in `queueOrder`. */
export const claimNextTicket = (tx: Transaction): Promise<TicketRecord | undefined> => claim(tx, tickets);
