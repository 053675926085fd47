import {
  type AnyField,
  type DtoOptions,
  dto,
  type Field,
  type InputsOf,
  int,
  type Shape,
  text,
  type ValuesOf,
} from '../schema/field.ts';
import { positive } from '../schema/rules.ts';

/** How a guest wants a dish. An order's item and a ticket's line both carry these, on the wire and on disk. */
export const dishFields = {
  Quantity: int().check(positive).example(2),
  Notes: text().optional().example('No onions'),
};

export type Dish = ValuesOf<typeof dishFields>;

/** Like `T`, but an optional field must be named too, so that a mapper which forgets one does not compile. */
export type Complete<T> = T & Record<keyof T, unknown>;

/** A type that carries a dish. It does not compile until each field of a dish has its place in `shape`. */
export const dishDto = <S extends Shape & Record<keyof Dish, AnyField>>(
  name: string,
  shape: S,
  options?: DtoOptions,
): Field<ValuesOf<S>, InputsOf<S>> => dto(name, shape, options);

/** The dish alone, out of an item or a line. */
export const dishOf = ({ Quantity, Notes }: Dish): Complete<Dish> => ({ Quantity, Notes });
