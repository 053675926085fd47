import { bool, date, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import { dishFields } from '../dish.ts';

const ItemRecord = dto('ItemRecord', { Id: id(), ProductId: id(), ...dishFields });
export type ItemRecord = ValueOf<typeof ItemRecord>;

export const itemCounter = 'item';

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
