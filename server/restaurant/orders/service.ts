import { found } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import type { Catalogue, Transaction } from '../../store/store.ts';
import { checkVersion, dayNamed, isActive, link, toStatus } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import { tellKitchen } from '../kitchen/create-ticket.ts';
import { toProductResponse } from '../menu/service.ts';
import { listing, mapLazily } from '../paging.ts';
import { businessDay } from '../preferences/rules.ts';
import { fold, type OrderQuery } from '../queries.ts';
import type { OrderRecord, ProductRecord } from '../records.ts';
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
import { toItems, withMoreItems } from './items.ts';

type Products = ReadonlyMap<number, ProductRecord>;

/** Orders show their products as they are now, so these are looked up for each response. */
const productsIn = async (catalogue: Catalogue<ProductRecord>): Promise<Products> =>
  new Map((await catalogue.all()).map((product) => [product.id, product]));

const toOrderResponse = (order: OrderRecord, products: Products): OrderResponse => ({
  Id: order.id,
  IsTakeAway: order.takeaway,
  CreationDate: new Date(order.createdAt),
  Status: toStatus(order.active),
  Items: order.items.map((item) => ({
    Id: item.id,
    Product: toProductResponse(found(products.get(item.productId))),
    Quantity: item.quantity,
    Links: [link('self', `orders/${order.id}/items/${item.id}`)],
    Notes: item.notes,
  })),
  Links: [link('self', `orders/${order.id}`)],
  Version: order.version,
  TableNumber: order.tableNumber,
  ServerId: order.serverId,
  Number: order.number,
});

const withParent = ({ Id, Items }: OrderResponse): OrderItemResponse[] =>
  Items.map((item) => ({ ...item, Links: [...item.Links, link('parent', `orders/${Id}`)] }));

async function save(tx: Transaction, request: Order, now: number, old?: OrderRecord): Promise<OrderResponse> {
  const items = await toItems(tx, request.Items, old?.items);
  const order: OrderRecord = {
    id: old?.id ?? (await tx.counters.next('order')),
    version: (old?.version ?? 0) + 1,
    day: old?.day ?? businessDay(now, await tx.preferences.get()),
    number: old?.number,
    active: isActive(request.Status),
    takeaway: request.IsTakeAway,
    tableNumber: request.TableNumber ?? old?.tableNumber,
    serverId: request.ServerId ?? old?.serverId,
    createdAt: request.CreationDate?.getTime() ?? old?.createdAt ?? now,
    items,
  };
  return put(tx, order, now, old);
}

async function put(
  tx: Transaction,
  order: OrderRecord,
  now: number,
  old?: OrderRecord,
): Promise<OrderResponse> {
  const ticket = await tellKitchen(tx, old, order, now);
  const numbered = { ...order, number: ticket?.number ?? order.number };
  await tx.orders.put(numbered);
  return toOrderResponse(numbered, await productsIn(tx.products));
}

async function toQuery(
  { Search, Day, Sort }: RequestOf<typeof GetOrders>,
  dependencies: Dependencies,
): Promise<OrderQuery> {
  const query = { day: await dayNamed(Day, dependencies), sort: Sort };
  if (!Search?.trim()) return query;
  const named = (await dependencies.store.products.all()).filter(({ name }) =>
    fold(name).includes(fold(Search)),
  );
  return { ...query, search: Search, searchProductIds: named.map(({ id }) => id) };
}

export const orderService: Service<Dependencies> = ({ store, clock }) => {
  async function read(id: number): Promise<OrderResponse> {
    const order = found(await store.orders.get(id));
    return toOrderResponse(order, await productsIn(store.products));
  }

  return [
    handle(GetOrders, async (request) => {
      const query = await toQuery(request, { store, clock });
      const { records, Links, Total } = await listing({ path: 'orders', request }, store.orders, query);
      const products = await productsIn(store.products);
      return { Orders: mapLazily(records, (order) => toOrderResponse(order, products)), Links, Total };
    }),

    handle(GetOrder, ({ Id }) => read(Id)),

    handle(Order, {
      POST: async (request, call) => save(await call.transaction(store), request, clock()),
      PUT: async (request, call) => {
        const tx = await call.transaction(store);
        const old = found(await tx.orders.get(request.Id));
        checkVersion(old, request.Version);
        return save(tx, request, clock(), old);
      },
    }),

    handle(DeleteOrder, async ({ Id, Version }, call) => {
      const tx = await call.transaction(store);
      const order = found(await tx.orders.get(Id));
      checkVersion(order, Version);
      await tellKitchen(tx, order, undefined, clock());
      await tx.orders.delete(Id);
    }),

    handle(AddOrderItems, async ({ OrderId, Items }, call) => {
      const tx = await call.transaction(store);
      const old = found(await tx.orders.get(OrderId));
      const items = await withMoreItems(tx, old, Items);
      return put(tx, { ...old, version: old.version + 1, items }, clock(), old);
    }),

    handle(GetOrderItems, async ({ OrderId }) => ({ Items: withParent(await read(OrderId)) })),

    handle(GetOrderItem, async ({ OrderId, ItemId }) =>
      found(withParent(await read(OrderId)).find(({ Id }) => Id === ItemId)),
    ),
  ];
};
