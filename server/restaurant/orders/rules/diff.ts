import type { Dish } from '../../dish.ts';
import type { LineRecord, TicketRecord } from '../../kitchen/records.ts';
import { cancel, isUnfinished, liveLines, readyIfComplete, revise } from '../../kitchen/rules/tickets.ts';
import type { ItemRecord, OrderRecord } from '../records.ts';

/** What the kitchen must hear of a change to an order. */
export interface OrderDiff {
  /** For a new ticket. */
  readonly added: readonly ItemRecord[];
  /** Its existing tickets that changed. */
  readonly revised: readonly TicketRecord[];
}

type Counted = Pick<LineRecord, 'ProductId' | keyof Dish>;

/** Counts dishes by product and notes. Item ids play no part, because tills renumber and merge items. */
class DishCounter {
  private readonly counts = new Map<string, number>();

  constructor(dishes: readonly Counted[]) {
    for (const dish of dishes)
      this.counts.set(keyOf(dish), (this.counts.get(keyOf(dish)) ?? 0) + dish.Quantity);
  }

  /** Takes out as many of `dish` as it has, and says how many that was. */
  take(dish: Counted): number {
    const count = this.counts.get(keyOf(dish)) ?? 0;
    const taken = Math.min(count, dish.Quantity);
    this.counts.set(keyOf(dish), count - taken);
    return taken;
  }
}

const keyOf = ({ ProductId, Notes = '' }: Counted): string => `${ProductId} ${Notes}`;

function subtract<T extends Counted>(dishes: readonly T[], others: readonly Counted[]): T[] {
  const counter = new DishCounter(others);
  return dishes
    .map((dish) => ({ ...dish, Quantity: dish.Quantity - counter.take(dish) }))
    .filter(({ Quantity }) => Quantity > 0);
}

/** `before` is absent for a new order, and `after` for a deleted one. */
export function diffOrder(
  before: OrderRecord | undefined,
  after: OrderRecord | undefined,
  tickets: readonly TicketRecord[],
  now: number,
): OrderDiff {
  const unfinished = tickets.filter(isUnfinished);
  if (!after?.IsActive) return { added: [], revised: unfinished.map((ticket) => cancel(ticket, now)) };

  const inKitchen = tickets.filter(({ State }) => State !== 'Voided').flatMap(liveLines);
  // An order that comes back to life is not cooked again where it was already served.
  const known: readonly Counted[] = before?.IsActive ? before.Items : inKitchen;
  const dropped = subtract(known, after.Items);
  // Dropping a dish that a cook has voided must not strike the one that was ordered in its place.
  const goneAlready = subtract(dropped, subtract(inKitchen, after.Items));
  const unwanted = new DishCounter(subtract(dropped, goneAlready));
  // Newest first, since that is the least likely to be on the stove.
  const revised = unfinished.reverse().flatMap((ticket) => update(ticket, after, unwanted, now) ?? []);
  return { added: subtract(after.Items, known), revised };
}

const longestMealMs = 6 * 60 * 60_000;

/**
 * Whether an order whose `last` ticket this is keeps its number. Guests who sit through the start of a business
 * day keep theirs, but an order reopened days later must not borrow one that is somebody else's by now.
 */
export const continuesVisit = (last: TicketRecord | undefined, now: number, today: string): boolean =>
  last !== undefined && (last.BusinessDay === today || now - last.ReceivedAt.getTime() < longestMealMs);

/** The fields that a ticket takes from its order. */
export const destinationOf = (
  order: OrderRecord,
): Pick<TicketRecord, 'TableNumber' | 'ServerId' | 'IsTakeAway'> => ({
  TableNumber: order.TableNumber ?? 0,
  ServerId: order.ServerId ?? 0,
  IsTakeAway: order.IsTakeAway,
});

function update(
  ticket: TicketRecord,
  order: OrderRecord,
  unwanted: DishCounter,
  now: number,
): TicketRecord | undefined {
  const destination = destinationOf(order);
  const hasMoved = Object.entries(destination).some(
    ([field, value]) => ticket[field as keyof typeof destination] !== value,
  );
  const lines = strike(ticket.Lines, unwanted);
  if (!hasMoved && lines.every((line, index) => line === ticket.Lines[index])) return undefined;

  const changed = { ...ticket, ...destination, Lines: lines, ChangedAt: new Date(now) };
  if (liveLines(changed).length === 0) return cancel(changed, now);
  return readyIfComplete(revise(changed, {}), { now, kitchen: [] });
}

/** A line that is only reduced splits in two, so that the cook sees what went. */
function strike(lines: readonly LineRecord[], unwanted: DishCounter): LineRecord[] {
  let lastId = lines.length;
  return lines.flatMap((line) => {
    const quantity = line.IsRemoved ? 0 : unwanted.take(line);
    if (quantity === 0) return line;
    if (quantity === line.Quantity) return { ...line, IsRemoved: true };
    return [
      { ...line, Quantity: line.Quantity - quantity },
      { ...line, Id: ++lastId, Quantity: quantity, IsRemoved: true },
    ];
  });
}
