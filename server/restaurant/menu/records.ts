import { bool, dto, id, int, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import { details } from './contracts.ts';

export const products = collection(
  'products',
  dto('ProductRecord', {
    Id: id(),
    Version: int(),
    Name: text(),
    IsActive: bool(),
    Category: text().optional(),
    Station: text().optional(),
    IsDeleted: bool().about('It has left the menu but stays stored, because old orders go on showing it'),
    ...details,
  }),
  { counter: 'product', storedNames: { IsActive: 'active', IsDeleted: 'deleted' } },
);
export type ProductRecord = RecordOf<typeof products>;
