import type { LineRecord, TicketRecord } from '../../kitchen/records.ts';
import { fold } from '../../text.ts';

// What a void or a call to fire means for the unfinished tickets of its port.

export interface Strike {
  readonly ticket: TicketRecord;
  readonly line: LineRecord;
  readonly quantity: number;
}

type Where = Pick<TicketRecord, 'Table' | 'CheckNumber'>;
type Dish = Pick<LineRecord, 'Name' | 'Quantity' | 'ProductId' | 'Modifiers' | 'Seat' | 'Notes'>;

const isSame = (a?: string, b?: string): boolean => a !== undefined && b !== undefined && fold(a) === fold(b);

const modifiersOf = ({ Modifiers = [] }: Dish): string => Modifiers.map(fold).sort().join('\n');

/** Keeps those that fit, unless none does. */
function preferring<T>(all: readonly T[], fits: (one: T) => boolean): readonly T[] {
  return all.some(fits) ? all.filter(fits) : all;
}

function ticketsAt({ Table, CheckNumber }: Where, tickets: readonly TicketRecord[]): readonly TicketRecord[] {
  const isOfCheck = (ticket: TicketRecord): boolean => isSame(ticket.CheckNumber, CheckNumber);
  const isOfTable = (ticket: TicketRecord): boolean =>
    Table && ticket.Table ? isSame(ticket.Table, Table) : isOfCheck(ticket);
  return preferring(tickets.filter(isOfTable), isOfCheck);
}

const isLiveLineOf = (line: LineRecord, dish: Dish): boolean =>
  !line.IsRemoved &&
  (isSame(line.Name, dish.Name) || (line.ProductId !== undefined && line.ProductId === dish.ProductId));

/** Whether the kitchen already has any of these dishes for the table. */
export const isAnyOrdered = (
  dishes: readonly Dish[],
  where: Where,
  tickets: readonly TicketRecord[],
): boolean =>
  ticketsAt(where, tickets).some(({ Lines }) =>
    Lines.some((line) => dishes.some((dish) => isLiveLineOf(line, dish))),
  );

/**
 * The lines that a void clearly means. It gives none where a cook would have to ask: no such dish, too few of it, or
 * several that are not interchangeable.
 */
export function strikesFor(voided: Dish, where: Where, tickets: readonly TicketRecord[]): Strike[] {
  let found: readonly Omit<Strike, 'quantity'>[] = ticketsAt(where, tickets).flatMap((ticket) =>
    ticket.Lines.filter(
      (line) =>
        isLiveLineOf(line, voided) &&
        (!voided.Seat || !line.Seat || line.Seat === voided.Seat) &&
        // Some tills leave the modifiers off a void.
        (modifiersOf(voided) === '' || modifiersOf(line) === modifiersOf(voided)) &&
        (voided.Notes === undefined || line.Notes === voided.Notes),
    ).map((line) => ({ ticket, line })),
  );
  found = preferring(found, ({ line }) => modifiersOf(line) === modifiersOf(voided));

  const total = found.reduce((sum, { line }) => sum + line.Quantity, 0);
  const kinds = new Set(
    found.map(({ ticket, line }) =>
      [ticket.Id, modifiersOf(line), line.Seat, line.Course, line.Notes].join(),
    ),
  );
  if (total < voided.Quantity || (total > voided.Quantity && kinds.size > 1)) return [];

  let left = voided.Quantity;
  // What a cook has yet to make goes first.
  return [...found]
    .sort((a, b) => Number(a.line.IsDone) - Number(b.line.IsDone))
    .map(({ ticket, line }) => {
      const quantity = Math.min(left, line.Quantity);
      left -= quantity;
      return { ticket, line, quantity };
    })
    .filter(({ quantity }) => quantity > 0);
}
