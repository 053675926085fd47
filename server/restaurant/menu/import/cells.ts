import { spreadsheetCell } from '../../../formats/csv-writer.ts';
import { toStatus } from '../../conventions.ts';
import type { ProductRecord } from '../records.ts';
import { tidy } from './plan.ts';

export const columns = ['Name', 'Category', 'Station', 'Status'] as const;
export type Column = (typeof columns)[number];

/** An apostrophe where `spreadsheetCell` puts one. Writing doubles those that the text had, so reading is exact. */
const guard = /(^|[;\t\r\n])'(?='*[ "]*[=+\-@＝＋－＠])/g;

export const readCell = (cell = ''): string => cell.trim() && tidy(tidy(cell).replace(guard, '$1'));

const writeCell = (text = ''): string => text && spreadsheetCell(tidy(text).replace(guard, "$1''"));

/** Without the byte order mark, Excel would read UTF-8 as its local code page. */
export function writeMenu(menu: readonly ProductRecord[]): string {
  const rows = menu.map(({ Name, Category, Station, IsActive }) =>
    [Name, Category, Station, toStatus(IsActive).Name].map((text) => writeCell(text)),
  );
  return `\ufeff${[columns, ...rows].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}
