import { HttpError, refuseInvalid } from '../../host/errors.ts';
import type { ResponseError } from '../../schema/errors.ts';
import type { Transaction } from '../../store/store.ts';
import { LimitCheck } from '../check-limits.ts';
import { productIn, type TicketContext } from '../kitchen/save-ticket.ts';
import { updatedWishes } from '../updates.ts';
import type { OrderItem } from './contracts.ts';
import { matchItems } from './matching.ts';
import { countedIds, type ItemRecord, itemCounter, type OrderRecord } from './records.ts';
import { splitPortions, stateOfPortion, ticketsById } from './rules/portions.ts';
import type { TicketedOrder } from './save-order.ts';

/** Gives an id to each item that has the Id 0. */
export async function withIds(tx: Transaction, items: readonly ItemRecord[]): Promise<ItemRecord[]> {
  const used = new Set([0, ...items.map(({ Id }) => Id)]);
  const named: ItemRecord[] = [];
  for (const item of items) {
    let { Id } = item;
    if (Id === 0) while (used.has(Id)) Id = await tx.counters.next(itemCounter);
    named.push({ ...item, Id });
  }
  return named;
}

/** The `present` items and then those that were sent, which get ids of the host's. */
export async function withNewItems(
  context: TicketContext,
  sent: readonly OrderItem[],
  present: readonly ItemRecord[] = [],
): Promise<ItemRecord[]> {
  new LimitCheck().dishes(sent, 'Items').enforce();
  refuseInvalid(await faultsOf(context, sent));
  const added = sent.map((item) => ({
    Id: 0,
    ProductId: item.Product.Id,
    Quantity: item.Quantity,
    ...updatedWishes(item),
    ChosenId: item.Id || undefined,
    Portions: [],
  }));
  return withIds(context.tx, [...present, ...added]);
}

/** The items of an order after a PUT that lists `sent`. */
export async function replacedItems(
  context: TicketContext,
  sent: readonly OrderItem[],
  { order, tickets }: TicketedOrder,
): Promise<ItemRecord[]> {
  new LimitCheck(order.Items).dishes(sent, 'Items').enforce();
  refuseMoved(sent, order);
  refuseInvalid(await faultsOf(context, sent, order.Items));
  await context.tx.counters.raise(
    itemCounter,
    Math.max(0, ...sent.map(({ Id }) => Id).filter((id) => id < countedIds)),
  );
  return withIds(context.tx, matchItems(sent, order.Items, ticketsById(tickets)));
}

/** An order that is Active again is cooked again where it was voided, but not where it was served. */
export function withoutVoidedPortions(
  items: readonly ItemRecord[],
  { tickets }: TicketedOrder,
): ItemRecord[] {
  const byId = ticketsById(tickets);
  return items.map((item) => ({
    ...item,
    Portions: item.Portions?.filter((portion) => stateOfPortion(portion, byId) !== 'Voided'),
  }));
}

/**
 * The part is made of the least advanced portions, and needs an id. It also answers to the id of the whole, so that a
 * till which still lists them on one row has nothing cooked again.
 */
export function splitOff(
  item: ItemRecord,
  quantity: number,
  { tickets }: TicketedOrder,
): [rest: ItemRecord, part: ItemRecord] {
  const [first, last] = splitPortions(item, item.Quantity - quantity, ticketsById(tickets));
  return [
    { ...item, Quantity: item.Quantity - quantity, Portions: first },
    { ...item, Id: 0, ChosenId: item.ChosenId ?? item.Id, Quantity: quantity, Portions: last },
  ];
}

/** By the host's id, or else by the one that a till chose. */
export const itemNamed = ({ Items }: OrderRecord, id: number): ItemRecord | undefined =>
  Items.find(({ Id }) => Id === id) ?? Items.find(({ ChosenId }) => ChosenId === id);

/** Taken for a new item, it would be cooked for both orders. */
function refuseMoved(sent: readonly OrderItem[], order: OrderRecord): void {
  for (const { Id, ProductId, IntoOrderId } of order.MovedItems ?? []) {
    if (itemNamed(order, Id) || !sent.some((item) => item.Id === Id && item.Product.Id === ProductId))
      continue;
    throw new HttpError(
      409,
      'ItemMoved',
      `Item ${Id} was moved to order ${IntoOrderId}. Read this order again.`,
    );
  }
}

async function faultsOf(
  context: TicketContext,
  sent: readonly OrderItem[],
  old?: readonly ItemRecord[],
): Promise<ResponseError[]> {
  const faults: ResponseError[] = [];
  const fault = (ErrorCode: string, FieldName: string, problem: string): number =>
    faults.push({ ErrorCode, FieldName, Message: `${FieldName} ${problem}.` });

  for (const [index, { Id, Product }] of sent.entries()) {
    const product = await productIn(context, Product.Id);
    // A sold-out product is taken: the order may have waited out a Wi-Fi drop, and must not be lost.
    const isOrderable =
      product && (!product.IsDeleted || old?.some(({ ProductId }) => ProductId === product.Id));
    if (!isOrderable)
      fault(
        'UnknownProduct',
        `Items[${index}].Product`,
        `has the Id ${Product.Id}, which is not on the menu`,
      );
    if (old && Id && sent.findIndex((item) => item.Id === Id) < index) {
      fault('DuplicateId', `Items[${index}].Id`, `is ${Id}, like that of an earlier item`);
    }
  }
  return faults;
}
