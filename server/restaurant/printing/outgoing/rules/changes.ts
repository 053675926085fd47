import { tableOf } from '../../../dish.ts';
import type { LineRecord, TicketRecord } from '../../../kitchen/records.ts';
import { isLineFor } from '../../../kitchen/rules/routing.ts';
import { liveLines } from '../../../kitchen/rules/tickets.ts';
import type { Wording } from './wording.ts';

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

const nameOf = ({ Name }: LineRecord): string => Name;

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

const struckLines = ({ Lines, State }: TicketRecord, station: string | undefined): LineRecord[] =>
  Lines.filter((line) => (line.IsRemoved || State === 'Voided') && isLineFor(line, station));

const copyOf = (lines: readonly LineRecord[]): LineRecord[] => lines.map((line) => ({ ...line }));

/**
 * Counts portions, because a line splits when only some of it is struck or changed. One that is gone without having
 * been struck has moved to another order, and is still wanted.
 */
export function changesBetween(
  before: TicketRecord,
  after: TicketRecord,
  station: string | undefined,
): LineChanges {
  const [old, now] = [copyOf(linesToMake(before, station)), copyOf(linesToMake(after, station))];
  const struck = copyOf(struckLines(after, station));
  pairOff(copyOf(struckLines(before, station)), struck, preparationOf);
  pairOff(old, now, preparationOf);
  const voided = [...pairOff(old, struck, preparationOf), ...pairOff(old, struck, nameOf)].map(
    ({ from }) => from,
  );
  const changed = pairOff(old, now, nameOf);
  return { voided, changed, added: now.filter(({ Quantity }) => Quantity > 0) };
}

const partyOf = (ticket: TicketRecord, words: Wording): [label: string, value: string | undefined][] => [
  [words.number, `#${ticket.Number}`],
  [words.table, tableOf(ticket)],
  [words.order, ticket.IsTakeAway ? words.takeaway : words.eatIn],
  [words.guest, ticket.Guest],
  [words.allergy, ticket.Allergies?.join(', ')],
  [words.note, ticket.Notes],
];

/** A sentence for each, such as "Table was: 4". A new server alone is not worth a chit. */
export function partyChanges(before: TicketRecord, after: TicketRecord, words: Wording): string[] {
  const now = new Map(partyOf(after, words));
  return partyOf(before, words).flatMap(([label, value = '']) =>
    value === (now.get(label) ?? '') ? [] : `${label} ${words.was}: ${value || words.none}`,
  );
}
