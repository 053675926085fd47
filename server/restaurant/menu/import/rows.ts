import { setImmediate as pause } from 'node:timers/promises';
import { isNumber, keyOf } from './cells.ts';
import type { Columns } from './columns.ts';
import { importLimits, type SkippedRow } from './contracts.ts';
import { type Entry, entryReader } from './entries.ts';
import type { Fault } from './faults.ts';
import { separators } from './files/delimited.ts';
import { limit, type Row } from './files/table.ts';
import type { MenuRow } from './plan.ts';
import type { Sections } from './sections.ts';
import { gatherVariations, toProduct } from './variations.ts';
import { headings as known } from './words/headings.ts';
import { keyword } from './words/keyword.ts';
import { totals } from './words/values.ts';

export interface Reading {
  readonly products: readonly MenuRow[];
  readonly faults: Fault[];
  readonly skipped: SkippedRow[];
}

/** Cells in the wrong columns would put a category where the station belongs. */
function misalignmentOf({ cells, width: written }: Row, width: number): string | undefined {
  if (cells.length > width)
    return `There are ${cells.length} cells under ${width} columns. Put quotes around a cell that holds the separator.`;
  const isOtherwiseSeparated = separators.some((separator) => cells[0]?.split(separator).length === width);
  return width > 1 && written === 1 && isOtherwiseSeparated
    ? 'Its cells are not separated in the same way as those of the header.'
    : undefined;
}

/** A till keeps a copy of an item for each of its menus, and its archived ones. Gives the copies that add nothing. */
function copiesAmong(products: readonly MenuRow[]): Set<MenuRow> {
  const kept = new Map<string, MenuRow>();
  const copies = new Set<MenuRow>();
  const isOff = ({ IsActive }: MenuRow): boolean => IsActive === false;
  const detailsOf = (product: MenuRow): string =>
    JSON.stringify([product.Station, product.sizes, product.Allergens]);
  for (const product of [...products.filter((each) => !isOff(each)), ...products.filter(isOff)]) {
    const key = `${keyOf(product.Name)}\n${keyOf(product.Category)}`;
    const first = kept.get(key);
    if (!first) kept.set(key, product);
    else if (isOff(product) || detailsOf(product) === detailsOf(first)) copies.add(product);
  }
  return copies;
}

export function withoutCopies(reading: Reading): Reading {
  const copies = copiesAmong(reading.products);
  const repeats = [...copies].map(
    ({ row, Name }): SkippedRow => ({ Row: row, Text: Name, Reason: 'Repeat' }),
  );
  return {
    ...reading,
    products: reading.products.filter((product) => !copies.has(product)),
    skipped: [...reading.skipped, ...repeats].sort((a, b) => a.Row - b.Row),
  };
}

/** Turns the rows below the header into products. */
export async function readRows(
  rows: readonly Row[],
  columns: Columns,
  { headings, first }: Sections,
): Promise<Reading> {
  const [faults, skipped, entries] = [[] as Fault[], [] as SkippedRow[], [] as Entry[]];
  const sources = new Map<Entry, Row>();
  const read = entryReader(columns, faults);
  const skip = ({ row, cells }: Row, Reason: SkippedRow['Reason'], text?: string): void =>
    void skipped.push({ Row: row, Text: (text ?? cells.filter(Boolean).join(', ')).slice(0, 80), Reason });

  let section = first;
  for (const [index, row] of rows.entries()) {
    if (index % 1000 === 999) await pause();
    section = headings.get(row) ?? section;
    if (headings.has(row)) continue;
    const cause = misalignmentOf(row, columns.all.length);
    if (cause) {
      faults.push({ row: row.row, code: 'InvalidRow', cause });
      continue;
    }
    const entry = read(row);
    const isTotal =
      index > 0 &&
      index >= rows.length - 2 &&
      totals.has(keyword(row.cells.find(Boolean) ?? '')) &&
      row.cells.some(isNumber);
    if (entry.isModifier) skip(row, 'Modifier', entry.Name);
    else if (isTotal) skip(row, 'Total');
    else {
      const placed = section && !entry.Category ? { ...entry, Category: section } : entry;
      entries.push(placed);
      sources.set(placed, row);
    }
  }

  const { families, strays } = gatherVariations(entries, columns.vendor !== undefined);
  const nameless: Fault[] = [];
  for (const entry of strays) {
    const row = sources.get(entry) ?? { row: entry.row, cells: [] };
    // A till continues an item in further rows, and people continue a description. Anything else has lost its name.
    const isNote = row.cells.every((cell, index) => !cell || (!columns.all[index]?.role && !isNumber(cell)));
    if (families.length > 0 && (columns.vendor || isNote)) skip(row, 'NoName');
    else nameless.push({ row: row.row, code: 'NotEmpty', column: 'Name', cause: 'The Name is empty.' });
  }
  limit(families.length, importLimits.products, 'products');

  const heading = columns.of('Size')[0]?.heading ?? '';
  const isOwnWord = !columns.vendor && known.Size.has(keyword(heading)) && !/^(size|varia)/i.test(heading);
  const products = families.map((family) => toProduct(family, isOwnWord ? heading : 'Size'));
  return { products, faults: [...nameless, ...faults], skipped: skipped.sort((a, b) => a.Row - b.Row) };
}
