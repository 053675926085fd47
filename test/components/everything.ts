import { bool, choice, date, dto, int, list, map, number, text } from '../../server/schema/field.ts';

const Part = dto('Part', { Name: text(), At: date().optional() });

export const Everything = dto('Everything', {
  Id: int(),
  Text: text(),
  Int: int(),
  Number: number(),
  Bool: bool(),
  Date: date(),
  Choice: choice('Red', 'Green'),
  Map: map(),
  Part,
  Parts: list(Part),
  Maybe: text().optional(),
  Ints: list(int()).optional(),
});
