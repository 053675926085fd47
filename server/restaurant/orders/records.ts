import { bool, date, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import { dishFields, partyFields } from '../dish.ts';

/** Some of an item, and the line on which the kitchen has it. */
const Portion = dto('Portion', { TicketId: id(), LineId: id(), Quantity: int() });
export type Portion = ValueOf<typeof Portion>;

const ItemRecord = dto('ItemRecord', {
  Id: id(),
  ProductId: id(),
  ...dishFields,
  ChosenId: id().optional().about('The id that a till sent when it added the item, by which it may name it'),
  WasFired: bool().optional().about('A PUT cannot hold it again, since its sender may not know'),
  Portions: list(Portion).optional().about('Absent in format 1'),
});
export type ItemRecord = ValueOf<typeof ItemRecord>;

export const itemCounter = 'item';

/** The counter skips past an id that a till chose only if it is below this, so that it cannot run out. */
export const countedIds = 1e9;

export const orders = collection(
  'orders',
  dto('OrderRecord', {
    Id: id(),
    Version: int(),
    BusinessDay: text().about('The one on which it arrived, as YYYY-MM-DD'),
    Number: int()
      .optional()
      .about('The number on all its tickets. Absent until the kitchen first hears of it'),
    IsActive: bool(),
    IsTakeAway: bool(),
    TableNumber: int().optional(),
    ServerId: int().optional(),
    CreationDate: date().about("The caller's date, kept as sent"),
    Items: list(ItemRecord),
    ...partyFields,
    MergedIntoId: id().optional(),
    MovedItems: list(dto('MovedItem', { Id: id(), ProductId: id(), IntoOrderId: id() }))
      .optional()
      .about('Those that went to other orders since the last PUT, whose sender may still list them'),
  }),
  {
    counter: 'order',
    storedNames: {
      BusinessDay: 'day',
      IsActive: 'active',
      IsTakeAway: 'takeaway',
      CreationDate: 'createdAt',
    },
  },
);
export type OrderRecord = RecordOf<typeof orders>;
