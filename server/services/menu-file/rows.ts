import { maxNameLength } from '../../contracts/products.ts';
import type { MenuRow } from '../../domain/menu-import.ts';
import type { Column } from './cells.ts';
import { badRows, type Fault, quote } from './faults.ts';
import { columnNamed, keyword, type Sheet, type SheetRow, separators } from './sheet.ts';

const statuses = new Map([
  ['active', true],
  ['inactive', false],
  ['soldout', false],
]);

type Layout = readonly (Column | undefined)[];

export interface Reading {
  /** The rows without a fault. */
  readonly rows: MenuRow[];
  readonly faults: Fault[];
  readonly ignoredColumns: string[];
}

function layoutOf({ row, cells }: SheetRow): Layout {
  const layout = cells.map(columnNamed);
  const column = layout.find((name, index) => name && layout.indexOf(name) < index);
  if (!column) return layout;
  throw badRows({ row, code: 'RepeatedColumn', column, cause: `There are two columns called ${column}.` });
}

/** Cells that have slipped would put a category where the station belongs. */
function misfit({ cells }: SheetRow, { length }: Layout): string | undefined {
  if (cells.slice(length).some(Boolean))
    return `There are ${cells.length} cells under ${length} columns. Put quotes around a cell that holds the separator.`;
  const [only = '', ...others] = cells;
  const isOtherwiseSeparated = separators.some((separator) => only.split(separator).length === length);
  return length > 1 && others.length === 0 && isOtherwiseSeparated
    ? 'Its cells are not separated in the same way as those of the header.'
    : undefined;
}

function readRow(source: SheetRow, layout: Layout): MenuRow | Fault[] {
  const { row, cells } = source;
  const cause = misfit(source, layout);
  if (cause) return [{ row, code: 'InvalidRow', cause }];

  const cell = (column: Column) =>
    layout.includes(column) ? (cells[layout.indexOf(column)] ?? '') : undefined;
  const [name = '', status] = [cell('Name'), cell('Status')];
  const active = statuses.get(keyword(status ?? ''));
  const faults: Fault[] = [];
  if (!name) faults.push({ row, code: 'NotEmpty', column: 'Name', cause: 'The Name is empty.' });
  for (const column of ['Name', 'Category', 'Station'] as const) {
    const text = cell(column) ?? '';
    if (text.length <= maxNameLength) continue;
    const cause = `The ${column} ${quote(text)} is ${text.length} characters long, and may be ${maxNameLength} at most.`;
    faults.push({ row, code: 'Length', column, cause });
  }
  if (status && active === undefined) {
    const cause = `The Status ${quote(status)} is not Active, Inactive or Sold out.`;
    faults.push({ row, code: 'UnknownStatus', column: 'Status', cause });
  }
  return faults.length > 0
    ? faults
    : { row, name, category: cell('Category'), station: cell('Station'), active };
}

function ignoredColumnsOf({ header, rows }: Sheet, layout: Layout): string[] {
  const filled = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell ? index : []))));
  return header.cells.flatMap((title, index) =>
    layout[index] || !(title || filled.has(index)) ? [] : title || `Column ${index + 1}`,
  );
}

export function readRows(sheet: Sheet): Reading {
  const layout = layoutOf(sheet.header);
  const reading: Reading = { rows: [], faults: [], ignoredColumns: ignoredColumnsOf(sheet, layout) };
  // Lists that were joined, or paged for printing, repeat their header.
  const isHeader = ({ cells }: SheetRow): boolean =>
    layout.length > 1 && sheet.header.cells.every((title, index) => title === cells[index]);
  for (const source of sheet.rows) {
    if (isHeader(source)) continue;
    const read = readRow(source, layout);
    if (Array.isArray(read)) reading.faults.push(...read);
    else reading.rows.push(read);
  }
  return reading;
}
