import { tableOf } from '../../../dish.ts';
import type { LineRecord, TicketRecord } from '../../../kitchen/records.ts';
import { isLineFor } from '../../../kitchen/rules/routing.ts';
import { liveLines } from '../../../kitchen/rules/tickets.ts';

/** What a cook who holds the earlier chit must be told. Quantities are the portions concerned. */
export interface LineChanges {
  readonly voided: LineRecord[];
  readonly changed: { readonly from: LineRecord; readonly to: LineRecord }[];
  readonly added: LineRecord[];
}

export const linesToMake = (ticket: TicketRecord, station: string | undefined): LineRecord[] =>
  ticket.State === 'Voided' ? [] : liveLines(ticket).filter((line) => isLineFor(line, station));

const preparationOf = ({ Name, Modifiers = [], Notes = '', Seat = 0, Course = 0 }: LineRecord): string =>
  JSON.stringify([Name, Modifiers, Notes, Seat, Course]);

/** Pairs off portions that have the same key, and takes them out of both lists' quantities. */
function pairOff(
  before: readonly LineRecord[],
  after: readonly LineRecord[],
  keyOf: (line: LineRecord) => string,
): LineChanges['changed'] {
  const earlier = new Map<string, LineRecord[]>();
  for (const line of before) earlier.set(keyOf(line), [...(earlier.get(keyOf(line)) ?? []), line]);
  return after.flatMap((to) =>
    (earlier.get(keyOf(to)) ?? []).flatMap((from) => {
      const Quantity = Math.min(from.Quantity, to.Quantity);
      from.Quantity -= Quantity;
      to.Quantity -= Quantity;
      return Quantity > 0 ? [{ from: { ...from, Quantity }, to: { ...to, Quantity } }] : [];
    }),
  );
}

/** Counts portions, because a line splits when only some of it is struck or changed. */
export function changesBetween(before: readonly LineRecord[], after: readonly LineRecord[]): LineChanges {
  const [old, now] = [before.map((line) => ({ ...line })), after.map((line) => ({ ...line }))];
  pairOff(old, now, preparationOf);
  const changed = pairOff(old, now, ({ Name }) => Name);
  const isLeft = ({ Quantity }: LineRecord): boolean => Quantity > 0;
  return { voided: old.filter(isLeft), changed, added: now.filter(isLeft) };
}

const partyDetails: Record<string, (ticket: TicketRecord) => string | undefined> = {
  Number: ({ Number }) => `#${Number}`,
  Table: tableOf,
  Order: ({ IsTakeAway }) => (IsTakeAway ? 'takeaway' : 'to eat in'),
  Guest: ({ Guest }) => Guest,
  Allergy: ({ Allergies }) => Allergies?.join(', '),
  Note: ({ Notes }) => Notes,
};

/** A sentence for each, such as "Table was: 4". A new server alone is not worth a chit. */
export const partyChanges = (before: TicketRecord, after: TicketRecord): string[] =>
  Object.entries(partyDetails).flatMap(([name, read]) =>
    (read(before) || '') === (read(after) || '') ? [] : `${name} was: ${read(before) || 'none'}`,
  );
