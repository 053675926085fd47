import { tableOf } from '../../../server/restaurant/dish.ts';
import { namesOf } from '../../../server/restaurant/menu/rules.ts';
import type { OrderItemResponse, OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { fold, numberIn } from '../../../server/restaurant/text.ts';
import { allergyLabel } from '../../i18n/allergens.ts';
import type { Draft, Portion } from './draft.ts';

export const portionOf = (item: OrderItemResponse): Portion => ({
  quantity: item.Quantity,
  notes: item.Notes ?? '',
  modifiers: item.Modifiers,
  seat: item.Seat || undefined,
  course: item.Course || undefined,
});

/** Each course with its items, in turn. Course 0 has the items without one. */
export function byCourse({ Items }: OrderResponse): [number, OrderItemResponse[]][] {
  const courses = [...new Set(Items.map(({ Course = 0 }) => Course))].sort((a, b) => a - b);
  return courses.map((course) => [course, Items.filter(({ Course = 0 }) => Course === course)]);
}

export const heldCourses = (order: OrderResponse): number[] =>
  byCourse(order).flatMap(([course, items]) => (items.some(({ IsHeld }) => IsHeld) ? course : []));

/** An empty draft that adds to the order, and starts at the course that the guests have reached. */
export function additionTo(order: OrderResponse): Draft {
  const held = heldCourses(order);
  const courses = byCourse(order).flatMap(([course]) => (course > 0 ? course : []));
  const holds = Object.fromEntries(courses.map((course) => [course, held.includes(course)]));
  return {
    takeaway: order.IsTakeAway,
    table: tableOf(order),
    order: { id: order.Id, number: order.Number, allergies: order.Allergies, holds },
    course: courses.findLast((course) => !held.includes(course)),
    lines: [],
  };
}

/** A number finds an order's number or a table, and not every note with that digit. Words find any of its text. */
export function isFound(order: OrderResponse, search: string): boolean {
  const number = numberIn(search);
  if (number)
    return (
      order.Number === number ||
      fold(tableOf(order) ?? '')
        .split(/\D+/)
        .includes(String(number))
    );
  const { Guest, Server, Notes, Allergies = [], Items } = order;
  const dishes = Items.flatMap((item) => [...namesOf(item.Product), item.Notes, ...(item.Modifiers ?? [])]);
  const text = fold(
    [tableOf(order), Guest, Server, Notes, ...Allergies, ...Allergies.map(allergyLabel), ...dishes].join(' '),
  );
  // "Patio 2" is sought as a whole, or it would find Patio 1 with its 2 burgers.
  return text.includes(fold(search));
}
