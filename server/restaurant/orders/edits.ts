import { found, HttpError, refuseInvalid } from '../../host/errors.ts';
import type { RequestOf } from '../../schema/message.ts';
import { checkSize, LimitCheck } from '../check-limits.ts';
import { checkVersion, isActive } from '../conventions.ts';
import type { TicketContext } from '../kitchen/save-ticket.ts';
import { businessDayIn } from '../preferences/records.ts';
import { joinAllergies, updatedParty, updatedWishes } from '../updates.ts';
import type {
  AddOrderItems,
  DeleteOrder,
  FireCourse,
  MergeOrder,
  MoveOrderItem,
  Order,
  RemoveOrderItem,
  UpdateOrderItem,
} from './contracts.ts';
import { itemNamed, replacedItems, splitOff, withIds, withNewItems, withoutVoidedPortions } from './items.ts';
import { mergeOrders, moveItem } from './moves.ts';
import { type ItemRecord, type OrderRecord, orders } from './records.ts';
import { splitPortions, ticketsById } from './rules/portions.ts';
import {
  fireItems,
  loadOrder,
  reviseOrder,
  saveOrder,
  saveTickets,
  type TicketedOrder,
  voidAll,
} from './save-order.ts';

/** Gives the order to answer with. */
export type Edit<Request> = (context: TicketContext, request: Request) => Promise<TicketedOrder>;

async function load(context: TicketContext, id: number, version?: number): Promise<TicketedOrder> {
  const loaded = found(await loadOrder(context, id));
  checkVersion(loaded.order, version);
  return loaded;
}

/** What waited on a pad while its order was merged goes to the order that took over. */
async function loadSuccessor(context: TicketContext, id: number): Promise<TicketedOrder> {
  const loaded = await load(context, id);
  return loaded.order.MergedIntoId ? loadSuccessor(context, loaded.order.MergedIntoId) : loaded;
}

function refuseMerged({ Id, MergedIntoId }: OrderRecord): void {
  if (MergedIntoId)
    throw new HttpError(409, 'OrderMerged', `Order ${Id} was merged into order ${MergedIntoId}.`);
}

function requireActive({ order }: TicketedOrder, consequence: string): void {
  refuseMerged(order);
  if (!order.IsActive) throw new HttpError(409, 'OrderInactive', `The order is Inactive, so ${consequence}.`);
}

function refuseMoreThanAll(item: ItemRecord, FieldName: string, quantity: number): void {
  if (quantity <= item.Quantity) return;
  const Message = `${FieldName} must be at most ${item.Quantity}, which is all of the item.`;
  refuseInvalid([{ ErrorCode: 'LessThanOrEqual', FieldName, Message }]);
}

function revise(
  context: TicketContext,
  old: TicketedOrder,
  changes: Partial<OrderRecord>,
): Promise<TicketedOrder> {
  checkSize({ ...old.order, ...changes }, 'Items', old.order);
  return reviseOrder(context, old, changes);
}

export const takeOrder: Edit<Order> = async (context, request) => {
  const { tx, now } = context;
  new LimitCheck().party(request).enforce();
  const order: OrderRecord = {
    Items: await withNewItems(context, request.Items),
    Id: await tx.counters.next(orders.counter),
    Version: 1,
    BusinessDay: await businessDayIn(tx, now),
    IsActive: isActive(request.Status),
    IsTakeAway: request.IsTakeAway,
    ServerId: request.ServerId,
    CreationDate: request.CreationDate ?? new Date(now),
    ...updatedParty(request),
  };
  checkSize(order, 'Items');
  return saveOrder(context, { order, tickets: [], stored: [] });
};

export const replaceOrder: Edit<Order> = async (context, request) => {
  new LimitCheck().party(request).enforce();
  const old = await load(context, request.Id, request.Version);
  refuseMerged(old.order);
  const items = await replacedItems(context, request.Items, old);
  const IsActive = isActive(request.Status);
  return revise(context, old, {
    IsActive,
    IsTakeAway: request.IsTakeAway,
    ServerId: request.ServerId ?? old.order.ServerId,
    CreationDate: request.CreationDate ?? old.order.CreationDate,
    Items: IsActive && !old.order.IsActive ? withoutVoidedPortions(items, old) : items,
    ...updatedParty(request, old.order),
    MovedItems: undefined,
  });
};

export async function deleteOrder(
  context: TicketContext,
  { Id, Version }: RequestOf<typeof DeleteOrder>,
): Promise<void> {
  const { tickets } = await load(context, Id, Version);
  await saveTickets(context, voidAll(tickets, context.now), tickets);
  await context.tx.of(orders).delete(Id);
}

export const addItems: Edit<RequestOf<typeof AddOrderItems>> = async (
  context,
  { OrderId, Items, Allergies },
) => {
  new LimitCheck().party({ Allergies }).enforce();
  const old = await loadSuccessor(context, OrderId);
  requireActive(old, 'nothing can be added to it');
  return revise(context, old, {
    Items: await withNewItems(context, Items, old.order.Items),
    Allergies: joinAllergies(old.order.Allergies, Allergies),
  });
};

export const updateItem: Edit<RequestOf<typeof UpdateOrderItem>> = async (context, request) => {
  const old = await load(context, request.OrderId, request.Version);
  const whole = found(itemNamed(old.order, request.ItemId));
  new LimitCheck([whole]).dish(request).enforce();
  const { SplitOff = whole.Quantity } = request;
  refuseMoreThanAll(whole, 'SplitOff', SplitOff);
  const [unchanged, item] = SplitOff < whole.Quantity ? splitOff(whole, SplitOff, old) : [[], whole];
  const { Quantity = item.Quantity } = request;
  const wishes = updatedWishes(request, item);
  const [Portions] = splitPortions(item, Quantity, ticketsById(old.tickets));
  const WasFired = (!wishes.IsHeld && (item.IsHeld ?? item.WasFired)) || undefined;
  const changed = { ...item, ...wishes, Quantity, Portions, WasFired };
  const items = old.order.Items.flatMap((other) => (other === whole ? [unchanged, changed].flat() : other));

  const saved = await revise(context, old, { Items: await withIds(context.tx, items) });
  if (request.IsHeld && !item.IsHeld && !saved.order.Items[items.indexOf(changed)]?.IsHeld)
    throw new HttpError(409, 'IllegalMove', 'The item is no longer Queued, so it cannot be held.');
  return saved;
};

/** The last item stays listed, so that the voided order shows what it was. */
export const removeItem: Edit<RequestOf<typeof RemoveOrderItem>> = async (
  context,
  { OrderId, ItemId, Version },
) => {
  const old = await load(context, OrderId, Version);
  const item = found(itemNamed(old.order, ItemId));
  const Items = old.order.Items.filter((other) => other !== item);
  return reviseOrder(context, old, Items.length > 0 ? { Items } : { IsActive: false });
};

export const fireCourse: Edit<RequestOf<typeof FireCourse>> = async (context, { Id, Course }) => {
  const old = await loadSuccessor(context, Id);
  requireActive(old, 'nothing of it can be fired');
  return fireItems(context, old, (item) => Course === undefined || Course === (item.Course ?? 0));
};

async function loadTarget(context: TicketContext, from: TicketedOrder, id: number): Promise<TicketedOrder> {
  requireActive(from, 'nothing can be moved from it');
  if (id === from.order.Id)
    refuseInvalid([
      { ErrorCode: 'NotEqual', FieldName: 'IntoOrderId', Message: 'IntoOrderId must name another order.' },
    ]);
  const into = await load(context, id);
  requireActive(into, 'nothing can be moved to it');
  return into;
}

export const move: Edit<RequestOf<typeof MoveOrderItem>> = async (context, request) => {
  const from = await load(context, request.OrderId, request.Version);
  const item = found(itemNamed(from.order, request.ItemId));
  const { Quantity = item.Quantity } = request;
  refuseMoreThanAll(item, 'Quantity', Quantity);
  return moveItem(
    context,
    { from, into: await loadTarget(context, from, request.IntoOrderId) },
    item,
    Quantity,
  );
};

export const merge: Edit<RequestOf<typeof MergeOrder>> = async (context, { Id, IntoOrderId, Version }) => {
  const from = await load(context, Id);
  if (from.order.MergedIntoId === IntoOrderId) return loadSuccessor(context, IntoOrderId);
  checkVersion(from.order, Version);
  return mergeOrders(context, from, await loadTarget(context, from, IntoOrderId));
};
