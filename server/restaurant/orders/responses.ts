import { found } from '../../host/errors.ts';
import type { Store } from '../../store/store.ts';
import { link, toStatus } from '../conventions.ts';
import { type Complete, dishOf, partyOf } from '../dish.ts';
import { listTickets } from '../kitchen/history.ts';
import { type TicketRecord, tickets } from '../kitchen/records.ts';
import { productIn, type TicketContext } from '../kitchen/save-ticket.ts';
import { type MenuIndex, menuOf } from '../menu/menu-index.ts';
import type { ProductRecord } from '../menu/records.ts';
import { toProductResponse } from '../menu/service.ts';
import { mapLazily } from '../paging.ts';
import type { ItemState, OrderItemResponse, OrderResponse } from './contracts.ts';
import type { OrderRecord } from './records.ts';
import { stateOfItem, ticketsById } from './rules/portions.ts';
import { lacksPortions, withPortions } from './rules/upgrade.ts';
import type { TicketedOrder } from './save-order.ts';

/** Orders show their products as they are now, so these are looked up for each response. */
type Products = Pick<MenuIndex, 'get'>;
/** In the order of the items. */
type States = readonly (ItemState | undefined)[];

const ordersAtOnce = 1000;

function statesOf(order: OrderRecord, own: readonly TicketRecord[]): States {
  const byId = ticketsById(own);
  return withPortions(order, own).Items.map((item) => stateOfItem(item, byId));
}

const toResponse = (order: OrderRecord, states: States, menu: Products): Complete<OrderResponse> => ({
  Id: order.Id,
  IsTakeAway: order.IsTakeAway,
  CreationDate: order.CreationDate,
  Status: toStatus(order.IsActive),
  Items: order.Items.map(
    (item, at): Complete<OrderItemResponse> => ({
      Id: item.Id,
      Product: toProductResponse(found(menu.get(item.ProductId))),
      ...dishOf(item),
      Links: [link('self', `orders/${order.Id}/items/${item.Id}`)],
      State: states[at],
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
  return toResponse(order, statesOf(order, own), menu);
}

async function ticketsByOrder(
  store: Store,
  records: readonly OrderRecord[],
): Promise<Map<number, TicketRecord[]>> {
  const query = { orderIds: records.map(({ Id }) => Id) };
  const page = await listTickets(store).page(query, { offset: 0, limit: Infinity });
  const grouped = new Map(records.map(({ Id }): [number, TicketRecord[]] => [Id, []]));
  for (const ticket of page.records) grouped.get(ticket.OrderId ?? 0)?.push(ticket);
  return grouped;
}

/** Its items name their tickets, which spares a search. */
export async function describeOrder(store: Store, order: OrderRecord): Promise<OrderResponse> {
  const ids = new Set(order.Items.flatMap(({ Portions = [] }) => Portions.map(({ TicketId }) => TicketId)));
  const own = lacksPortions(order)
    ? ((await ticketsByOrder(store, [order])).get(order.Id) ?? [])
    : await Promise.all([...ids].map((id) => store.of(tickets).get(id)));
  const states = statesOf(
    order,
    own.filter((ticket) => ticket !== undefined),
  );
  return toResponse(order, states, await menuOf(store));
}

export async function describeOrders(
  store: Store,
  records: readonly OrderRecord[],
): Promise<OrderResponse[]> {
  const described: { order: OrderRecord; states: States }[] = [];
  for (let at = 0; at < records.length; at += ordersAtOnce) {
    const slice = records.slice(at, at + ordersAtOnce);
    const grouped = await ticketsByOrder(store, slice);
    for (const order of slice)
      described.push({ order, states: statesOf(order, grouped.get(order.Id) ?? []) });
  }
  const menu = await menuOf(store);
  return mapLazily(described, ({ order, states }) => toResponse(order, states, menu));
}
