import { updatedText } from './conventions.ts';
import { type Complete, type Dish, type Party, tableNumberIn } from './dish.ts';
import { fold } from './text.ts';

// What a request makes of stored fields. An absent field keeps its value; empty text, an empty list and 0 clear it.

/** A dish without its quantity. */
export type Wishes = Omit<Dish, 'Quantity'>;

function updatedList(sent: readonly string[] | undefined, old: string[] | undefined): string[] | undefined {
  if (!sent) return old;
  const entries = sent.flatMap((entry) => entry.trim() || []);
  return entries.length > 0 ? entries : undefined;
}

/** Each allergy once, in its first spelling. */
export function joinAllergies(...lists: (readonly string[] | undefined)[]): string[] | undefined {
  const allergies = new Map<string, string>();
  for (const allergy of lists.flatMap((list) => updatedList(list, undefined) ?? []))
    if (!allergies.has(fold(allergy))) allergies.set(fold(allergy), allergy);
  return allergies.size > 0 ? [...allergies.values()] : undefined;
}

export const updatedWishes = (sent: Wishes, old: Wishes = {}): Complete<Wishes> => ({
  Notes: updatedText(sent.Notes, old.Notes),
  Modifiers: updatedList(sent.Modifiers, old.Modifiers),
  Course: (sent.Course ?? old.Course) || undefined,
  Seat: (sent.Seat ?? old.Seat) || undefined,
  IsHeld: (sent.IsHeld ?? old.IsHeld) || undefined,
});

type Seated = Party & { TableNumber?: number };

/** A client may change the label or the number and send the other back as it was, so the one that changed leads. */
function updatedTable(sent: Seated, old: Seated): Pick<Seated, 'Table' | 'TableNumber'> {
  const [Table, TableNumber] = [updatedText(sent.Table, old.Table), sent.TableNumber ?? old.TableNumber];
  const isRenumbered = (TableNumber ?? 0) !== (old.TableNumber ?? 0);
  const hadName = old.Table !== undefined && tableNumberIn(old.Table) === undefined;
  if (Table === old.Table) {
    const isOutdated = isRenumbered && !(hadName && sent.Table !== undefined);
    return { Table: isOutdated ? undefined : Table, TableNumber };
  }
  if (isRenumbered && TableNumber) return { Table, TableNumber };
  return { Table, TableNumber: tableNumberIn(Table) ?? (hadName ? sent.TableNumber : undefined) };
}

export function updatedParty(sent: Seated, old: Seated = {}): Complete<Seated> {
  const { Table, TableNumber } = updatedTable(sent, old);
  return {
    Table,
    TableNumber,
    Guest: updatedText(sent.Guest, old.Guest),
    Server: updatedText(sent.Server, old.Server),
    Notes: updatedText(sent.Notes, old.Notes),
    Allergies: sent.Allergies ? joinAllergies(sent.Allergies) : old.Allergies,
  };
}
