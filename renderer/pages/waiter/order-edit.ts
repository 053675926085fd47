import { tableNumberIn, tableOf } from '../../../server/restaurant/dish.ts';
import type { Order, OrderItemResponse, OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { type Place, tableOfPlace } from './draft.ts';

/**
 * What a waiter has changed in a sent order. It is laid over the order as that is now, so it undoes nobody else's
 * change, and a change whose answer was lost is not made twice.
 */
export interface OrderEdit {
  /** By item, how many are to be left. */
  readonly left?: Readonly<Record<number, number>>;
  readonly place?: Place;
  readonly guest?: string;
  readonly notes?: string;
  /** By allergy, whether the order is to have it. */
  readonly allergies?: ReadonlyMap<string, boolean>;
}

export const leftOf = ({ Id, Quantity }: OrderItemResponse, { left }: OrderEdit): number =>
  Math.min(Quantity, left?.[Id] ?? Infinity);

export const placeAfter = (order: OrderResponse, { place }: OrderEdit): Place =>
  place ?? { takeaway: order.IsTakeAway, table: tableOf(order) };

export const allergiesAfter = ({ Allergies = [] }: OrderResponse, { allergies }: OrderEdit): string[] =>
  [...new Set([...Allergies, ...(allergies?.keys() ?? [])])].filter((name) => allergies?.get(name) !== false);

export function withAllergies(order: OrderResponse, edit: OrderEdit, chosen: readonly string[]): OrderEdit {
  const before = allergiesAfter(order, edit);
  const toggled = [...before, ...chosen].filter((name) => before.includes(name) !== chosen.includes(name));
  const changes = toggled.map((name) => [name, chosen.includes(name)] as const);
  return { ...edit, allergies: new Map([...(edit.allergies ?? []), ...changes]) };
}

/** The fields of the order that the edit changes. An empty text clears one. */
export function changesOf(order: OrderResponse, edit: OrderEdit): Partial<Order> {
  const place = placeAfter(order, edit);
  const [Table, Guest, Notes] = [tableOfPlace(place).trim(), edit.guest?.trim(), edit.notes?.trim()];
  const isMoved = place.takeaway !== order.IsTakeAway || Table !== (tableOf(order) ?? '');
  const Allergies = allergiesAfter(order, edit);
  const Items = order.Items.map((item) => ({ ...item, Quantity: leftOf(item, edit) }));
  return {
    ...(order.Items.some((item) => leftOf(item, edit) < item.Quantity) && {
      Items: Items.filter(({ Quantity }) => Quantity > 0),
    }),
    ...(isMoved && { IsTakeAway: place.takeaway, Table, TableNumber: tableNumberIn(Table) ?? 0 }),
    ...(Guest !== undefined && Guest !== (order.Guest ?? '') && { Guest }),
    ...(Notes !== undefined && Notes !== (order.Notes ?? '') && { Notes }),
    ...(Allergies.join('\n') !== (order.Allergies ?? []).join('\n') && { Allergies }),
  };
}
