import { fold } from '../../queries.ts';
import type { ProductRecord } from '../../records.ts';
import { onMenu } from '../rules.ts';

/** What a file says of one product. What is absent stays as it is, and empty text clears. */
export interface MenuRow {
  readonly row: number;
  readonly name: string;
  readonly category?: string;
  readonly station?: string;
  readonly active?: boolean;
}

export type Described = Pick<ProductRecord, 'name' | 'category' | 'station' | 'active'>;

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

const keyOf = (text: string): string => fold(tidy(text)).replace(/\s+/g, ' ');

function byName<T extends { name: string }>(things: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const thing of things) {
    const key = keyOf(thing.name);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(thing);
  }
  return groups;
}

/** Spells a category or station as the menu does, so that "GRILL" in a file does not make a second Grill. */
function speller(menu: readonly ProductRecord[], field: 'category' | 'station') {
  const spellings = new Map(menu.map((product) => [keyOf(product[field] ?? ''), product[field]]));
  return (row: MenuRow, before: ProductRecord | undefined): string | undefined => {
    const [written, old] = [row[field], before?.[field]];
    if (written === undefined || keyOf(written) === keyOf(old ?? '')) return old;
    if (written === '') return undefined;
    if (!spellings.has(keyOf(written))) spellings.set(keyOf(written), written);
    return spellings.get(keyOf(written));
  };
}

function outcomeOf(before: ProductRecord | undefined, after: Described): Step['outcome'] {
  if (!before) return 'Created';
  const isSame = (['category', 'station', 'active'] as const).every(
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
  const existing = byName(menu);
  const matches = new Map<MenuRow, Pick<Step, 'before' | 'repeats'>>();
  for (const [key, namesakes] of byName(rows)) {
    const candidates = existing.get(key)?.slice(-namesakes.length) ?? [];
    for (const [index, row] of namesakes.entries()) {
      const before = candidates[index];
      matches.set(row, { before, repeats: before ? undefined : namesakes[index - 1]?.row });
    }
  }

  const [categoryOf, stationOf] = [speller(menu, 'category'), speller(menu, 'station')];
  return rows.map((row) => {
    const { before, repeats } = matches.get(row) ?? {};
    const after = {
      name: before?.name ?? row.name,
      category: categoryOf(row, before),
      station: stationOf(row, before),
      active: row.active ?? before?.active ?? true,
    };
    return { row: row.row, outcome: outcomeOf(before, after), before, after, repeats };
  });
}
