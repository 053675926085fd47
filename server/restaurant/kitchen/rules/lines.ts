import { type Dish, dishOf } from '../../dish.ts';
import type { ProductRecord } from '../../menu/records.ts';
import type { LineRecord, TicketRecord } from '../records.ts';
import { cancel, liveLines, readyIfComplete, revise } from './tickets.ts';

/** A dish as a till or an order names it. `product` is absent when the menu lacks it. */
export type NamedDish = Dish & { readonly Name: string; readonly product?: ProductRecord };

export const toLine = (dish: NamedDish, id: number): LineRecord => ({
  Id: id,
  Name: dish.Name,
  ...dishOf(dish),
  ProductId: dish.product?.Id,
  Station: dish.product?.Station,
  KitchenName: dish.product?.KitchenName,
  IsDone: false,
  IsRemoved: false,
  IsAcknowledged: false,
});

export const toLines = (dishes: readonly NamedDish[]): LineRecord[] =>
  dishes.map((dish, index) => toLine(dish, index + 1));

export const lastLineId = (lines: readonly LineRecord[]): number =>
  lines.reduce((last, { Id }) => Math.max(last, Id), 0);

/** Strikes some of a line, which splits in two so that the cook sees what went. A ticket with nothing left is void. */
export function strike(ticket: TicketRecord, lineId: number, quantity: number, now: number): TicketRecord {
  const Lines = ticket.Lines.flatMap((line) => {
    if (line.Id !== lineId || line.IsRemoved) return line;
    if (quantity >= line.Quantity) return { ...line, IsRemoved: true };
    return [
      { ...line, Quantity: line.Quantity - quantity },
      { ...line, Id: lastLineId(ticket.Lines) + 1, Quantity: quantity, IsRemoved: true },
    ];
  });
  const changed = { ...ticket, Lines, ChangedAt: new Date(now) };
  if (liveLines(changed).length === 0) return cancel(changed, now);
  // Without the menu's stations at hand, an unknown dish that is left holds the ticket up until the next bump.
  const isKnown = liveLines(changed).every(
    ({ ProductId, Station, IsDone }) => IsDone || (ProductId ?? Station),
  );
  return isKnown ? readyIfComplete(revise(changed, {}), { now, kitchen: [] }) : revise(changed, {});
}

/** Those that are held, in a list for each course, the earliest first. */
export function byHeldCourse<T>(entries: readonly T[], dishIn: (entry: T) => Dish): T[][] {
  const held = entries.filter((entry) => dishIn(entry).IsHeld);
  const courseOf = (entry: T): number => dishIn(entry).Course ?? 0;
  const courses = [...new Set(held.map(courseOf))].sort((a, b) => a - b);
  return courses.map((course) => held.filter((entry) => courseOf(entry) === course));
}
