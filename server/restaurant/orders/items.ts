import { HttpError, refuseInvalid } from '../../host/errors.ts';
import type { ResponseError } from '../../schema/errors.ts';
import type { Transaction } from '../../store/store.ts';
import { maxLines } from '../contracts.ts';
import { updatedText } from '../conventions.ts';
import { products } from '../menu/records.ts';
import type { OrderItem } from './contracts.ts';
import type { ItemRecord, OrderRecord } from './records.ts';
import { itemCounter } from './records.ts';

/** Checks the items sent against the menu and gives each an id. `old` is absent for a new order. */
export async function toItems(
  tx: Transaction,
  sent: readonly OrderItem[],
  old?: readonly ItemRecord[],
): Promise<ItemRecord[]> {
  refuseInvalid(await faultsOf(tx, sent, old));
  if (old) await tx.counters.raise(itemCounter, Math.max(...sent.map(({ Id }) => Id)));

  const items: ItemRecord[] = [];
  for (const { Id, Product, Quantity, Notes } of sent) {
    const same = old?.find(({ Id: id, ProductId }) => id === Id && ProductId === Product.Id);
    items.push({
      Id: old && Id ? Id : await tx.counters.next(itemCounter),
      ProductId: Product.Id,
      Quantity,
      Notes: updatedText(Notes, same?.Notes),
    });
  }
  return items;
}

export async function withMoreItems(
  tx: Transaction,
  order: OrderRecord,
  sent: readonly OrderItem[],
): Promise<ItemRecord[]> {
  if (!order.IsActive)
    throw new HttpError(409, 'OrderInactive', 'The order is Inactive, so nothing can be added to it.');
  if (order.Items.length + sent.length > maxLines) {
    const Message = `An order may have at most ${maxLines} items, and this one has ${order.Items.length} already.`;
    refuseInvalid([{ ErrorCode: 'MaximumLength', FieldName: 'Items', Message }]);
  }
  return [...order.Items, ...(await toItems(tx, sent))];
}

async function faultsOf(
  tx: Transaction,
  sent: readonly OrderItem[],
  old?: readonly ItemRecord[],
): Promise<ResponseError[]> {
  const faults: ResponseError[] = [];
  const fault = (ErrorCode: string, FieldName: string, problem: string): number =>
    faults.push({ ErrorCode, FieldName, Message: `${FieldName} ${problem}.` });

  for (const [index, { Id, Product }] of sent.entries()) {
    const product = await tx.of(products).get(Product.Id);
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
