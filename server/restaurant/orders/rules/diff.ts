import { cancel, isReadyEverywhere, isUnfinished, liveLines, revise } from '../../kitchen/rules/tickets.ts';
import type { LineRecord, OrderRecord, TicketRecord } from '../../records.ts';

/** So many of one product, made one way. */
export interface Portion {
  readonly productId: number;
  readonly notes?: string;
  readonly quantity: number;
}

/** What the kitchen must hear of a change to an order. */
export interface KitchenNews {
  /** For a new ticket. */
  readonly added: readonly Portion[];
  /** Its existing tickets that changed. */
  readonly revised: readonly TicketRecord[];
}

type Counted = Pick<LineRecord, 'productId' | 'notes' | 'quantity'>;

/** Counts dishes by product and notes. Item ids play no part, because tills renumber and merge items. */
class Tally {
  private readonly counts = new Map<string, number>();

  constructor(dishes: readonly Counted[]) {
    for (const dish of dishes)
      this.counts.set(keyOf(dish), (this.counts.get(keyOf(dish)) ?? 0) + dish.quantity);
  }

  /** Takes out as many of `dish` as it has, and says how many that was. */
  take(dish: Counted): number {
    const count = this.counts.get(keyOf(dish)) ?? 0;
    const taken = Math.min(count, dish.quantity);
    this.counts.set(keyOf(dish), count - taken);
    return taken;
  }
}

const keyOf = ({ productId, notes = '' }: Counted): string => `${productId} ${notes}`;

function subtract<T extends Counted>(dishes: readonly T[], others: readonly Counted[]): T[] {
  const tally = new Tally(others);
  return dishes
    .map((dish) => ({ ...dish, quantity: dish.quantity - tally.take(dish) }))
    .filter(({ quantity }) => quantity > 0);
}

/** `before` is absent for a new order, and `after` for a deleted one. */
export function kitchenNews(
  before: OrderRecord | undefined,
  after: OrderRecord | undefined,
  tickets: readonly TicketRecord[],
  now: number,
): KitchenNews {
  const unfinished = tickets.filter(isUnfinished);
  if (!after?.active) return { added: [], revised: unfinished.map((ticket) => cancel(ticket, now)) };

  const inKitchen = tickets.filter(({ state }) => state !== 'Voided').flatMap(liveLines);
  // An order that comes back to life is not cooked again where it was already served.
  const known: readonly Counted[] = before?.active ? before.items : inKitchen;
  const dropped = subtract(known, after.items);
  // Dropping a dish that a cook has voided must not strike the one that was ordered in its place.
  const goneAlready = subtract(dropped, subtract(inKitchen, after.items));
  const unwanted = new Tally(subtract(dropped, goneAlready));
  // Newest first, since that is the least likely to be on the stove.
  const revised = unfinished.reverse().flatMap((ticket) => update(ticket, after, unwanted, now) ?? []);
  return { added: subtract(after.items, known), revised };
}

const longestMealMs = 6 * 60 * 60_000;

/**
 * Whether an order whose `last` ticket this is keeps its number. Guests who sit through the start of a business
 * day keep theirs, but an order reopened days later must not borrow one that is somebody else's by now.
 */
export const continuesVisit = (last: TicketRecord | undefined, now: number, today: string): boolean =>
  last !== undefined && (last.day === today || now - last.receivedAt < longestMealMs);

/** The fields that a ticket takes from its order. */
export const destinationOf = (
  order: OrderRecord,
): Pick<TicketRecord, 'tableNumber' | 'serverId' | 'takeaway'> => ({
  tableNumber: order.tableNumber ?? 0,
  serverId: order.serverId ?? 0,
  takeaway: order.takeaway,
});

function update(
  ticket: TicketRecord,
  order: OrderRecord,
  unwanted: Tally,
  now: number,
): TicketRecord | undefined {
  const destination = destinationOf(order);
  const hasMoved = Object.entries(destination).some(
    ([field, value]) => ticket[field as keyof typeof destination] !== value,
  );
  const lines = strike(ticket.lines, unwanted);
  if (!hasMoved && lines.every((line, index) => line === ticket.lines[index])) return undefined;

  const changed = { ...ticket, ...destination, lines, changedAt: now };
  if (liveLines(changed).length === 0) return cancel(changed, now);
  return revise(
    changed,
    changed.state !== 'Ready' && isReadyEverywhere(changed) ? { state: 'Ready', readyAt: now } : {},
  );
}

/** A line that is only reduced splits in two, so that the cook sees what went. */
function strike(lines: readonly LineRecord[], unwanted: Tally): LineRecord[] {
  let lastId = lines.length;
  return lines.flatMap((line) => {
    const quantity = line.removed ? 0 : unwanted.take(line);
    if (quantity === 0) return line;
    if (quantity === line.quantity) return { ...line, removed: true };
    return [
      { ...line, quantity: line.quantity - quantity },
      { ...line, id: ++lastId, quantity, removed: true },
    ];
  });
}
