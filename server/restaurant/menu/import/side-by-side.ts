import { isNumber } from './cells.ts';
import type { Row } from './files/table.ts';
import { isLone } from './sections.ts';
import { keyword } from './words/keyword.ts';
import { sections } from './words/values.ts';

/** Categories side by side, each over its dishes, become a table of categories and names. */
export function unpivot(rows: readonly Row[]): Row[] | undefined {
  const header = rows.slice(0, 5).find((row) => !isLone(row));
  const titles = header?.cells.filter(Boolean) ?? [];
  if (
    !header ||
    titles.filter((title) => sections.has(keyword(title))).length < Math.max(2, titles.length / 2)
  )
    return undefined;
  const below = rows.slice(rows.indexOf(header) + 1);
  const dishes = header.cells.flatMap((title, index) =>
    below.flatMap(({ row, cells }) => {
      const dish = cells[index];
      return title && dish && !isNumber(dish) ? { row, cells: [title, dish] } : [];
    }),
  );
  return [{ row: header.row, cells: ['Category', 'Name'] }, ...dishes];
}
