import type { Dish } from '../../dish.ts';
import type { ProgressById, TicketRecord } from '../../kitchen/records.ts';
import { isReadyAt } from '../../kitchen/rules/tickets.ts';
import { fold } from '../../text.ts';
import type { ItemState } from '../contracts.ts';
import type { ItemRecord, Portion } from '../records.ts';

// An item's portions say on which lines the kitchen has it. What they do not cover has yet to be sent.

export type TicketsById = ReadonlyMap<number, TicketRecord>;

export const ticketsById = (tickets: readonly TicketRecord[]): TicketsById =>
  new Map(tickets.map((ticket) => [ticket.Id, ticket]));

export const quantityOf = (parts: readonly { Quantity: number }[] = []): number =>
  parts.reduce((sum, { Quantity }) => sum + Quantity, 0);

export function withPortion(portions: readonly Portion[] | undefined, added: Portion): Portion[] {
  const isSameLine = ({ TicketId, LineId }: Portion): boolean =>
    TicketId === added.TicketId && LineId === added.LineId;
  if (!portions?.some(isSameLine)) return [...(portions ?? []), added];
  return portions.map((portion) =>
    isSameLine(portion) ? { ...portion, Quantity: portion.Quantity + added.Quantity } : portion,
  );
}

/** A voided ticket stays behind when its item moves to another order, so one that is not among `tickets` is void. */
export function stateOfPortion({ TicketId }: Portion, tickets: ProgressById): ItemState {
  const ticket = tickets.get(TicketId);
  return ticket?.IsHeld ? 'Held' : (ticket?.State ?? 'Voided');
}

const progression: readonly ItemState[] = ['Voided', 'Held', 'Queued', 'Cooking', 'Ready', 'Served'];

export function stateOfItem({ Portions = [] }: ItemRecord, tickets: ProgressById): ItemState | undefined {
  const states = Portions.map((portion) => stateOfPortion(portion, tickets));
  return progression.find((state) => state !== 'Voided' && states.includes(state)) ?? states[0];
}

/** Higher for food that is further along, and so more of a waste to strike. */
export function progressOf(portion: Portion, tickets: TicketsById): number {
  const ticket = tickets.get(portion.TicketId);
  const line = ticket?.Lines.find(({ Id }) => Id === portion.LineId);
  const isMade = ticket && (line?.IsDone || (line?.Station && isReadyAt(ticket, line.Station)));
  const state = stateOfPortion(portion, tickets);
  return progression.indexOf(state) + (isMade && (state === 'Queued' || state === 'Cooking') ? 0.5 : 0);
}

/** Divides an item's portions into the `quantity` that is furthest along, and the rest. */
export function splitPortions(
  { Portions = [] }: ItemRecord,
  quantity: number,
  tickets: TicketsById,
): [first: Portion[], rest: Portion[]] {
  const [first, rest]: [Portion[], Portion[]] = [[], []];
  const sorted = [...Portions].sort(
    (a, b) => progressOf(b, tickets) - progressOf(a, tickets) || a.TicketId - b.TicketId,
  );
  for (const portion of sorted) {
    const taken = Math.min(portion.Quantity, quantity - quantityOf(first));
    if (taken > 0) first.push({ ...portion, Quantity: taken });
    if (taken < portion.Quantity) rest.push({ ...portion, Quantity: portion.Quantity - taken });
  }
  return [first, rest];
}

export const modifiersKey = (modifiers: readonly string[] = []): string =>
  modifiers.map(fold).sort().join('\n');

type Preparation = Pick<Dish, 'Notes' | 'Modifiers'>;

/** Letter case, spacing and the order of modifiers make no difference to a cook. */
export const isSamePreparation = (a: Preparation, b: Preparation): boolean =>
  fold(a.Notes ?? '') === fold(b.Notes ?? '') && modifiersKey(a.Modifiers) === modifiersKey(b.Modifiers);

export const isSameDish = (a: Omit<Dish, 'Quantity'>, b: Omit<Dish, 'Quantity'>): boolean =>
  a.Seat === b.Seat && a.Course === b.Course && a.IsHeld === b.IsHeld && isSamePreparation(a, b);
