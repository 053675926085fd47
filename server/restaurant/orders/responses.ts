import { found } from '../../host/errors.ts';
import { yieldToEventLoop } from '../../host/event-loop.ts';
import type { Store } from '../../store/store.ts';
import { link, toStatus } from '../conventions.ts';
import { type Complete, dishOf, partyOf } from '../dish.ts';
import { listTickets, progressOfTickets } from '../kitchen/history.ts';
import type { ProgressById, TicketRecord } from '../kitchen/records.ts';
import { productIn, type TicketContext } from '../kitchen/save-ticket.ts';
import { type MenuIndex, menuOf } from '../menu/menu-index.ts';
import type { ProductRecord } from '../menu/records.ts';
import { toProductResponse } from '../menu/service.ts';
import { mapLazily } from '../paging.ts';
import type { OrderItemResponse, OrderResponse } from './contracts.ts';
import type { OrderRecord } from './records.ts';
import { stateOfItem, ticketsById } from './rules/portions.ts';
import { lacksPortions, withPortions } from './rules/upgrade.ts';
import type { TicketedOrder } from './save-order.ts';

/** Orders show their products as they are now, so these are looked up for each response. */
type Products = Pick<MenuIndex, 'get'>;

const ordersAtOnce = 1000;

const toResponse = (order: OrderRecord, progress: ProgressById, menu: Products): Complete<OrderResponse> => ({
  Id: order.Id,
  IsTakeAway: order.IsTakeAway,
  CreationDate: order.CreationDate,
  Status: toStatus(order.IsActive),
  Items: order.Items.map(
    (item): Complete<OrderItemResponse> => ({
      Id: item.Id,
      Product: toProductResponse(found(menu.get(item.ProductId))),
      ...dishOf(item),
      Links: [link('self', `orders/${order.Id}/items/${item.Id}`)],
      State: stateOfItem(item, progress),
    }),
  ),
  Links: [link('self', `orders/${order.Id}`)],
  Version: order.Version,
  TableNumber: order.TableNumber,
  ServerId: order.ServerId,
  Number: order.Number,
  ...partyOf(order),
  MergedIntoId: order.MergedIntoId,
});

export async function describeSaved(
  context: TicketContext,
  { order, tickets: own }: TicketedOrder,
): Promise<OrderResponse> {
  const menu = new Map<number, ProductRecord | undefined>();
  for (const { ProductId } of order.Items) menu.set(ProductId, await productIn(context, ProductId));
  return toResponse(withPortions(order, own), ticketsById(own), menu);
}

/** Orders of format 1 do not name their tickets, so those have to be searched for. */
async function withAllPortions(
  store: Store,
  records: readonly OrderRecord[],
): Promise<readonly OrderRecord[]> {
  const orderIds = records.filter(lacksPortions).map(({ Id }) => Id);
  if (orderIds.length === 0) return records;
  const page = await listTickets(store).page({ orderIds }, { offset: 0, limit: Infinity });
  const grouped = new Map(orderIds.map((id): [number, TicketRecord[]] => [id, []]));
  for (const ticket of page.records) grouped.get(ticket.OrderId ?? 0)?.push(ticket);
  return records.map((order) => withPortions(order, grouped.get(order.Id) ?? []));
}

function ticketIdsOf(records: readonly OrderRecord[]): number[] {
  const ids = new Set<number>();
  for (const { Items } of records)
    for (const { Portions = [] } of Items) for (const { TicketId } of Portions) ids.add(TicketId);
  return [...ids];
}

export async function describeOrders(
  store: Store,
  records: readonly OrderRecord[],
): Promise<OrderResponse[]> {
  const described: { order: OrderRecord; progress: ProgressById }[] = [];
  for (let at = 0; at < records.length; at += ordersAtOnce) {
    if (at > 0) await yieldToEventLoop();
    const slice = await withAllPortions(store, records.slice(at, at + ordersAtOnce));
    const progress = await progressOfTickets(store, ticketIdsOf(slice));
    for (const order of slice) described.push({ order, progress });
  }
  const menu = await menuOf(store);
  return mapLazily(described, ({ order, progress }) => toResponse(order, progress, menu));
}

export const describeOrder = async (store: Store, order: OrderRecord): Promise<OrderResponse> =>
  found((await describeOrders(store, [order]))[0]);
