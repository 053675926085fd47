import { found } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import type { Source, Transaction } from '../../store/store.ts';
import { checkVersion, dayNamed, isActive, link, toStatus } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import type { Complete } from '../dish.ts';
import { dishOf, partyOf } from '../dish.ts';
import { updateTickets } from '../kitchen/create-ticket.ts';
import type { ProductRecord } from '../menu/records.ts';
import { products } from '../menu/records.ts';
import { toProductResponse } from '../menu/service.ts';
import { listing, mapLazily } from '../paging.ts';
import { businessDayIn } from '../preferences/records.ts';
import { fold } from '../text.ts';
import {
  AddOrderItems,
  DeleteOrder,
  GetOrder,
  GetOrderItem,
  GetOrderItems,
  GetOrders,
  Order,
  type OrderItemResponse,
  type OrderResponse,
} from './contracts.ts';
import { listOrders, type OrderQuery } from './history.ts';
import { toItems, withMoreItems } from './items.ts';
import type { OrderRecord } from './records.ts';
import { orders } from './records.ts';

type Products = ReadonlyMap<number, ProductRecord>;

/** Orders show their products as they are now, so these are looked up for each response. */
const productsIn = async (source: Source): Promise<Products> =>
  new Map((await source.of(products).allCached()).map((product) => [product.Id, product]));

const toOrderResponse = (order: OrderRecord, menu: Products): Complete<OrderResponse> => ({
  Id: order.Id,
  IsTakeAway: order.IsTakeAway,
  CreationDate: order.CreationDate,
  Status: toStatus(order.IsActive),
  Items: order.Items.map((item) => ({
    Id: item.Id,
    Product: toProductResponse(found(menu.get(item.ProductId))),
    ...dishOf(item),
    Links: [link('self', `orders/${order.Id}/items/${item.Id}`)],
  })),
  Links: [link('self', `orders/${order.Id}`)],
  Version: order.Version,
  TableNumber: order.TableNumber,
  ServerId: order.ServerId,
  Number: order.Number,
  ...partyOf(order),
  MergedIntoId: order.MergedIntoId,
});

const withParent = ({ Id, Items }: OrderResponse): OrderItemResponse[] =>
  Items.map((item) => ({ ...item, Links: [...item.Links, link('parent', `orders/${Id}`)] }));

async function save(
  store: Dependencies['store'],
  tx: Transaction,
  request: Order,
  now: number,
  old?: OrderRecord,
): Promise<OrderResponse> {
  const items = await toItems(tx, request.Items, old?.Items);
  const order: OrderRecord = {
    Id: old?.Id ?? (await tx.counters.next(orders.counter)),
    Version: (old?.Version ?? 0) + 1,
    BusinessDay: old?.BusinessDay ?? (await businessDayIn(tx, now)),
    Number: old?.Number,
    IsActive: isActive(request.Status),
    IsTakeAway: request.IsTakeAway,
    TableNumber: request.TableNumber ?? old?.TableNumber,
    ServerId: request.ServerId ?? old?.ServerId,
    CreationDate: request.CreationDate ?? old?.CreationDate ?? new Date(now),
    Items: items,
  };
  return put(store, tx, order, now, old);
}

async function put(
  store: Dependencies['store'],
  tx: Transaction,
  order: OrderRecord,
  now: number,
  old?: OrderRecord,
): Promise<OrderResponse> {
  const ticket = await updateTickets({ store, tx, now }, old, order);
  const numbered = { ...order, Number: ticket?.Number ?? order.Number };
  await tx.of(orders).put(numbered);
  return toOrderResponse(numbered, await productsIn(tx));
}

async function toQuery(
  { Search, Day, Sort }: RequestOf<typeof GetOrders>,
  dependencies: Dependencies,
): Promise<OrderQuery> {
  const query = { day: await dayNamed(Day, dependencies), sort: Sort };
  if (!Search?.trim()) return query;
  const named = (await dependencies.store.of(products).allCached()).filter(({ Name }) =>
    fold(Name).includes(fold(Search)),
  );
  return { ...query, search: Search, searchProductIds: named.map(({ Id }) => Id) };
}

export const orderService: Service<Dependencies> = ({ store, clock }) => {
  async function read(id: number): Promise<OrderResponse> {
    const order = found(await store.of(orders).get(id));
    return toOrderResponse(order, await productsIn(store));
  }

  return [
    handle(GetOrders, async (request) => {
      const query = await toQuery(request, { store, clock });
      const { records, Links, Total } = await listing({ path: 'orders', request }, listOrders(store), query);
      const menu = await productsIn(store);
      return { Orders: mapLazily(records, (order) => toOrderResponse(order, menu)), Links, Total };
    }),

    handle(GetOrder, ({ Id }) => read(Id)),

    handle(Order, {
      POST: async (request, call) => save(store, await call.transaction(store), request, clock()),
      PUT: async (request, call) => {
        const tx = await call.transaction(store);
        const old = found(await tx.of(orders).get(request.Id));
        checkVersion(old, request.Version);
        return save(store, tx, request, clock(), old);
      },
    }),

    handle(DeleteOrder, async ({ Id, Version }, call) => {
      const tx = await call.transaction(store);
      const order = found(await tx.of(orders).get(Id));
      checkVersion(order, Version);
      await updateTickets({ store, tx, now: clock() }, order, undefined);
      await tx.of(orders).delete(Id);
    }),

    handle(AddOrderItems, async ({ OrderId, Items }, call) => {
      const tx = await call.transaction(store);
      const old = found(await tx.of(orders).get(OrderId));
      const items = await withMoreItems(tx, old, Items);
      return put(store, tx, { ...old, Version: old.Version + 1, Items: items }, clock(), old);
    }),

    handle(GetOrderItems, async ({ OrderId }) => ({ Items: withParent(await read(OrderId)) })),

    handle(GetOrderItem, async ({ OrderId, ItemId }) =>
      found(withParent(await read(OrderId)).find(({ Id }) => Id === ItemId)),
    ),
  ];
};
