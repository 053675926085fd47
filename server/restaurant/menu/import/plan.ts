import { nameKey } from '../../text.ts';
import type { ProductRecord } from '../records.ts';
import { onMenu } from '../rules.ts';

/** What a file says of one product. What is absent stays as it is, and empty text clears. */
export interface MenuRow {
  readonly row: number;
  readonly name: string;
  readonly category?: string;
  readonly station?: string;
  readonly active?: boolean;
}

export type Described = Pick<ProductRecord, 'Name' | 'Category' | 'Station' | 'IsActive'>;

export interface Step {
  readonly row: number;
  readonly outcome: 'Created' | 'Updated' | 'Unchanged';
  readonly before?: ProductRecord;
  readonly after: Described;
  /** The earlier row with this name, when the menu has no further product of that name to match. */
  readonly repeats?: number;
}

const isInvisible = (character: string): boolean => /[\s\p{Cc}\u200b]/u.test(character);

/** Without what nobody sees at its ends, and with each accent in one piece. */
export function tidy(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isInvisible(text.charAt(start))) start++;
  while (start < end && isInvisible(text.charAt(end - 1))) end--;
  return text
    .slice(start, end)
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .normalize('NFC');
}

const keyOf = (text: string): string => nameKey(tidy(text)).replace(/\s+/g, ' ');

function byName<T>(things: readonly T[], nameOf: (thing: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const thing of things) {
    const key = keyOf(nameOf(thing));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(thing);
  }
  return groups;
}

/** Spells a category or station as the menu does, so that "GRILL" in a file does not make a second Grill. */
function speller(menu: readonly ProductRecord[], field: 'Category' | 'Station') {
  const spellings = new Map(menu.map((product) => [keyOf(product[field] ?? ''), product[field]]));
  return (written: string | undefined, before: ProductRecord | undefined): string | undefined => {
    const old = before?.[field];
    if (written === undefined || keyOf(written) === keyOf(old ?? '')) return old;
    if (written === '') return undefined;
    if (!spellings.has(keyOf(written))) spellings.set(keyOf(written), written);
    return spellings.get(keyOf(written));
  };
}

function outcomeOf(before: ProductRecord | undefined, after: Described): Step['outcome'] {
  if (!before) return 'Created';
  const isSame = (['Category', 'Station', 'IsActive'] as const).every(
    (field) => before[field] === after[field],
  );
  return isSame ? 'Unchanged' : 'Updated';
}

/**
 * What importing `rows` would do, row by row. Several rows of one name match that name's products in order; if
 * the menu has more of them, the newest are meant, as they are on a ticket.
 */
export function planImport(products: readonly ProductRecord[], rows: readonly MenuRow[]): Step[] {
  const menu = onMenu(products);
  const existing = byName(menu, ({ Name }) => Name);
  const matches = new Map<MenuRow, Pick<Step, 'before' | 'repeats'>>();
  for (const [key, namesakes] of byName(rows, ({ name }) => name)) {
    const candidates = existing.get(key)?.slice(-namesakes.length) ?? [];
    for (const [index, row] of namesakes.entries()) {
      const before = candidates[index];
      matches.set(row, { before, repeats: before ? undefined : namesakes[index - 1]?.row });
    }
  }

  const [categoryOf, stationOf] = [speller(menu, 'Category'), speller(menu, 'Station')];
  return rows.map((row) => {
    const { before, repeats } = matches.get(row) ?? {};
    const after = {
      Name: before?.Name ?? row.name,
      Category: categoryOf(row.category, before),
      Station: stationOf(row.station, before),
      IsActive: row.active ?? before?.IsActive ?? true,
    };
    return { row: row.row, outcome: outcomeOf(before, after), before, after, repeats };
  });
}
