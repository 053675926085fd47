import {
  type AnyField,
  bool,
  type DtoOptions,
  dto,
  type Field,
  type InputsOf,
  int,
  list,
  type Shape,
  text,
  type ValuesOf,
} from '../schema/field.ts';
import { between, positive } from '../schema/rules.ts';
import { orderLimits as max } from './limits.ts';

// The limits of texts and quantities are checked by check-limits.ts, because a longer value that was stored before
// there were limits may be sent back.

/** The fields of a dish that are newer than the first clients, so they go last in a type. */
export const addedDishFields = {
  Modifiers: list(text())
    .added()
    .about(`At most ${max.modifiers}, of ${max.modifier} characters each`)
    .example(['Medium rare']),
  Course: int().added().check(between(0, max.course)).about('Counts from 1; 0 for none').example(1),
  Seat: int().added().check(between(0, max.seat)).about('Counts from 1; 0 for none').example(2),
  IsHeld: bool().added().about('The kitchen waits until it is fired').example(false),
};

/** How a guest wants a dish. An order's item and a ticket's line both carry these, on the wire and on disk. */
export const dishFields = {
  Quantity: int().check(positive).about(`At most ${max.quantity}`).example(2),
  Notes: text().optional().about(`At most ${max.note} characters`).example('No onions'),
  ...addedDishFields,
};

const label = text().added().about(`At most ${max.label} characters`);

/** What an order says about the whole party. Each of its tickets carries these too. */
export const partyFields = {
  Table: label.about(`The table's label, of at most ${max.label} characters`).example('4'),
  Guest: label.example('Ada'),
  Server: label.example('Sam'),
  Notes: text().added().about(`For the whole order. At most ${max.note} characters`).example('Birthday'),
  Allergies: list(text())
    .added()
    .about(`At most ${max.allergies}, of ${max.allergy} characters each`)
    .example(['Nuts']),
};

export type Party = ValuesOf<typeof partyFields>;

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
export const dishOf = ({ Quantity, Notes, Modifiers, Course, Seat, IsHeld }: Dish): Complete<Dish> => ({
  Quantity,
  Notes,
  Modifiers,
  Course,
  Seat,
  IsHeld,
});

export const partyOf = ({ Table, Guest, Server, Notes, Allergies }: Party): Complete<Party> => ({
  Table,
  Guest,
  Server,
  Notes,
  Allergies,
});

/** What people call the table: its label, or else its number. */
export const tableOf = ({
  Table,
  TableNumber,
}: {
  Table?: string;
  TableNumber?: number;
}): string | undefined => Table ?? (TableNumber ? String(TableNumber) : undefined);

/** The number of a table whose label is nothing but a number. */
export const tableNumberIn = (label: string | undefined): number | undefined =>
  label !== undefined && /^\d{1,9}$/.test(label) ? Number(label) : undefined;

/** All that people wrote in an order or a ticket. A label that is only a number counts as the table's number. */
export function textsOf(
  { Table, Guest, Server, Notes, Allergies = [] }: Party,
  dishes: readonly (Partial<Dish> & { Name?: string })[],
): string[] {
  const texts = [tableNumberIn(Table) === undefined ? Table : undefined, Guest, Server, Notes, ...Allergies];
  for (const dish of dishes) texts.push(dish.Name, dish.Notes, ...(dish.Modifiers ?? []));
  return texts.filter((text) => text !== undefined);
}
