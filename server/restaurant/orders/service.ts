import type { Call } from '../../host/call.ts';
import { found } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import type { Store } from '../../store/store.ts';
import { dayNamed, link } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import { listTickets } from '../kitchen/history.ts';
import { isUnfinished } from '../kitchen/rules/tickets.ts';
import { contextOf } from '../kitchen/save-ticket.ts';
import { products } from '../menu/records.ts';
import { namesOf } from '../menu/rules.ts';
import { listing } from '../paging.ts';
import { fold } from '../text.ts';
import {
  AddOrderItems,
  DeleteOrder,
  FireCourse,
  GetOrder,
  GetOrderItem,
  GetOrderItems,
  GetOrders,
  MergeOrder,
  MoveOrderItem,
  Order,
  type OrderItemResponse,
  type OrderResponse,
  RemoveOrderItem,
  UpdateOrderItem,
} from './contracts.ts';
import {
  addItems,
  deleteOrder,
  type Edit,
  fireCourse,
  merge,
  move,
  removeItem,
  replaceOrder,
  takeOrder,
  updateItem,
} from './edits.ts';
import { listOrders, type OrderQuery } from './history.ts';
import { itemNamed } from './items.ts';
import { type OrderRecord, orders } from './records.ts';
import { describeOrder, describeOrders, describeSaved } from './responses.ts';

const withParent = ({ Id, Items }: OrderResponse): OrderItemResponse[] =>
  Items.map((item) => ({ ...item, Links: [...item.Links, link('parent', `orders/${Id}`)] }));

async function openOrderIds(store: Store): Promise<number[]> {
  const ids = new Set<number>();
  for await (const slice of listTickets(store).slices({ open: true }))
    for (const ticket of slice)
      if (ticket.OrderId !== undefined && isUnfinished(ticket)) ids.add(ticket.OrderId);
  return [...ids];
}

async function toQuery(
  { Search, Day, Sort, Open }: RequestOf<typeof GetOrders>,
  dependencies: Dependencies,
): Promise<OrderQuery> {
  const { store } = dependencies;
  const open = Open === undefined ? undefined : { ids: await openOrderIds(store), isWanted: Open };
  const query = { day: await dayNamed(Day, dependencies), sort: Sort, open };
  if (!Search?.trim()) return query;
  const named = (await store.of(products).allCached()).filter((product) =>
    namesOf(product).some((name) => fold(name).includes(fold(Search))),
  );
  return { ...query, search: Search, searchProductIds: named.map(({ Id }) => Id) };
}

export const orderService: Service<Dependencies> = (dependencies) => {
  const { store } = dependencies;
  const stored = async (id: number): Promise<OrderRecord> => found(await store.of(orders).get(id));

  const editing =
    <Request>(edit: Edit<Request>) =>
    async (request: Request, call: Call): Promise<OrderResponse> => {
      const context = await contextOf(call, dependencies);
      return describeSaved(context, await edit(context, request));
    };

  return [
    handle(GetOrders, async (request) => {
      const query = await toQuery(request, dependencies);
      const { records, Links, Total } = await listing({ path: 'orders', request }, listOrders(store), query);
      return { Orders: await describeOrders(store, records), Links, Total };
    }),

    handle(GetOrder, async ({ Id }) => describeOrder(store, await stored(Id))),

    handle(Order, { POST: editing(takeOrder), PUT: editing(replaceOrder) }),
    handle(DeleteOrder, async (request, call) => deleteOrder(await contextOf(call, dependencies), request)),
    handle(AddOrderItems, editing(addItems)),
    handle(UpdateOrderItem, editing(updateItem)),
    handle(RemoveOrderItem, editing(removeItem)),
    handle(MoveOrderItem, editing(move)),
    handle(MergeOrder, editing(merge)),
    handle(FireCourse, editing(fireCourse)),

    handle(GetOrderItems, async ({ OrderId }) => ({
      Items: withParent(await describeOrder(store, await stored(OrderId))),
    })),

    handle(GetOrderItem, async ({ OrderId, ItemId }) => {
      const order = await stored(OrderId);
      const item = found(itemNamed(order, ItemId));
      return found(withParent(await describeOrder(store, order)).find(({ Id }) => Id === item.Id));
    }),
  ];
};
