import {
  countWhere,
  type DatedRecord,
  type History,
  type HistoryReader,
  historyReader,
  type Selection,
} from '../../store/internal.ts';
import type { Store } from '../../store/store.ts';
import { textsOf } from '../dish.ts';
import { type StoredTicket, ticketHistory } from '../kitchen/history.ts';
import { isFound, isFoundInSql, type SearchKeys, searchKeys } from '../search.ts';
import { mayBeFound, productTerm, searchIndexOf } from '../search-index.ts';
import { type OrderRecord, orders } from './records.ts';

export interface OrderQuery {
  readonly search?: string;
  /** Widens `search` to orders that hold one of these products. */
  readonly searchProductIds?: readonly number[];
  readonly day?: string;
  /** Only the orders with these ids, which must all be unfinished, or only the others. */
  readonly open?: { readonly ids: readonly number[]; readonly isWanted: boolean };
  /** By id; oldest when absent. */
  readonly sort?: 'oldest' | 'newest';
}

const searchKeysOf = (order: OrderRecord): SearchKeys =>
  searchKeys([order.Id, order.Number, order.TableNumber], textsOf(order, order.Items));

const isFoundBy = (order: OrderRecord, search: string, productIds: readonly number[]): boolean =>
  isFound(searchKeysOf(order), search) || order.Items.some(({ ProductId }) => productIds.includes(ProductId));

export const orderHistory: History = {
  table: orders.name,
  isFinished: ({ id }, group) =>
    group(ticketHistory.table, id).every((ticket) => ticketHistory.isFinished(ticket as StoredTicket, group)),
  indexOf(stored) {
    const records = stored.map(orders.decode);
    const products = records.flatMap(({ Items }) => Items.map(({ ProductId }) => productTerm(ProductId)));
    return searchIndexOf(records.map(searchKeysOf), products);
  },
  postgres: {
    indexes: { by_day: [`(data->>'day'), id`] },
    keysOf: (stored) => searchKeysOf(orders.decode(stored)),
  },
};

function selectOrders(query: OrderQuery): Selection<DatedRecord> {
  const { day, search, searchProductIds = [], open } = query;
  const openIds = new Set<unknown>(open?.ids);
  const isOfDay = (dated: { day: string }): boolean => day === undefined || dated.day === day;
  return {
    key: JSON.stringify([day, search, searchProductIds, open]),
    newestFirst: query.sort === 'newest',
    matches: (stored) =>
      isOfDay(stored) &&
      (!open || openIds.has(stored.id) === open.isWanted) &&
      (search === undefined || isFoundBy(orders.decode(stored), search, searchProductIds)),
    countIn: ({ tallies }) => (open?.isWanted ? 0 : countWhere(tallies, isOfDay, search === undefined)),
    mayMatch:
      search === undefined
        ? undefined
        : (index) => mayBeFound(index, search, searchProductIds.map(productTerm)),
    where: (sql) => [
      day !== undefined && sql`data->>'day' = ${day}`,
      open !== undefined && sql`(id = any(${open.ids.map(String)}::jsonb[])) = ${open.isWanted}`,
      search !== undefined &&
        sql`(${isFoundInSql(sql, search)} or exists (select from jsonb_array_elements(data->'items') as item
          where (item->>'productId')::bigint = any(${searchProductIds})))`,
    ],
  };
}

export const listOrders = (store: Store): HistoryReader<OrderRecord, OrderQuery> =>
  historyReader(store, orders, selectOrders);
