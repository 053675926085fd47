import { maxNameLength } from '../contracts.ts';
import type { Column } from './cells.ts';
import { badRows, type Fault, quote } from './faults.ts';
import type { MenuRow } from './plan.ts';
import { columnNamed, keyword, type Sheet, type SheetRow, separators } from './sheet.ts';

const statuses = new Map([
  ['active', true],
  ['inactive', false],
  ['soldout', false],
]);

interface Layout {
  readonly width: number;
  readonly places: ReadonlyMap<Column, number>;
}

export interface Reading {
  /** The rows without a fault. */
  readonly rows: MenuRow[];
  readonly faults: Fault[];
  readonly ignoredColumns: string[];
}

function layoutOf({ row, cells }: SheetRow): Layout {
  const places = new Map<Column, number>();
  for (const [index, column] of cells.map(columnNamed).entries()) {
    if (!column) continue;
    if (places.has(column))
      throw badRows({
        row,
        code: 'RepeatedColumn',
        column,
        cause: `There are two columns called ${column}.`,
      });
    places.set(column, index);
  }
  return { width: cells.length, places };
}

/** Cells that have slipped would put a category where the station belongs. */
function misfit({ cells }: SheetRow, { width }: Layout): string | undefined {
  if (cells.slice(width).some(Boolean))
    return `There are ${cells.length} cells under ${width} columns. Put quotes around a cell that holds the separator.`;
  const [only = '', ...others] = cells;
  const isOtherwiseSeparated = separators.some((separator) => only.split(separator).length === width);
  return width > 1 && others.length === 0 && isOtherwiseSeparated
    ? 'Its cells are not separated in the same way as those of the header.'
    : undefined;
}

function readRow(source: SheetRow, layout: Layout): MenuRow | Fault[] {
  const { row, cells } = source;
  const cause = misfit(source, layout);
  if (cause) return [{ row, code: 'InvalidRow', cause }];

  function cell(column: Column): string | undefined {
    const place = layout.places.get(column);
    return place === undefined ? undefined : (cells[place] ?? '');
  }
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

function ignoredColumnsOf({ header, rows }: Sheet): string[] {
  const filled = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, index) => cell && filled.add(index));
  return header.cells.flatMap((title, index) =>
    (title ? !columnNamed(title) : filled.has(index)) ? title || `Column ${index + 1}` : [],
  );
}

export function readRows(sheet: Sheet): Reading {
  const layout = layoutOf(sheet.header);
  const reading: Reading = { rows: [], faults: [], ignoredColumns: ignoredColumnsOf(sheet) };
  // Lists that were joined, or paged for printing, repeat their header.
  const isHeader = ({ cells }: SheetRow): boolean =>
    layout.width > 1 && sheet.header.cells.every((title, index) => title === cells[index]);
  for (const source of sheet.rows) {
    if (isHeader(source)) continue;
    const read = readRow(source, layout);
    if (Array.isArray(read)) reading.faults.push(...read);
    else reading.rows.push(read);
  }
  return reading;
}
