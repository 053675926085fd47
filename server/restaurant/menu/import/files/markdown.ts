import { keyOf, readCell } from '../cells.ts';
import { importLimits } from '../contracts.ts';
import { limit, type Row, rowAdder } from './table.ts';

/** The line under a table's header. An editor may have turned its hyphens into dashes. */
export const isTableRule = (line = ''): boolean =>
  /^[\s|:+=–—-]+$/.test(line) && line.includes('|') && /[=–—-]/.test(line);

export const headingMark = /^\s*#{1,6}\s+/;

/** Without the marks of bold, italics, code and links. */
export const plainText = (text: string): string =>
  readCell(
    text
      .replace(/(\*\*|__|`)(.{1,300}?)\1/g, '$2')
      .replace(/^\s*([*_])([^*_]+)\1\s*$/, '$2')
      .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1')
      .replace(/<br\s*\/?>/gi, ' ')
      .replace(/\\([|*_#`])/g, '$1')
      .replaceAll('&amp;', '&'),
  );

const cellsOf = (line: string): string[] =>
  line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/, importLimits.columns + 1);

/** All the tables of a page as one, under the first header. The page's headings stand between their rows. */
export function readMarkdown(lines: readonly string[]): Row[] {
  const [rows, add] = [[] as Row[], rowAdder()];
  const header: string[] = [];
  const known = new Map<string, number>();
  let [places, headerAt] = [[] as number[], -1];

  function placeOf(title: string, index: number): number {
    // One table lists a "Dish" and the next a "Drink".
    const place = known.get(keyOf(title)) ?? (index === 0 && headerAt >= 0 ? 0 : header.push(title) - 1);
    if (headerAt >= 0) known.set(keyOf(title), place);
    return place;
  }

  for (const [index, line] of lines.entries()) {
    const row = index + 1;
    if (isTableRule(line)) continue;
    if (isTableRule(lines[index + 1]) && line.includes('|')) {
      places = cellsOf(line).map(plainText).map(placeOf);
      limit(header.length, importLimits.columns, 'columns');
      if (headerAt >= 0) continue;
      header.forEach((title, place) => known.set(keyOf(title), place));
      headerAt = rows.push({ row, cells: header }) - 1;
    } else if (headingMark.test(line) || /^\s*\*\*[^|]+\*\*\s*$/.test(line)) {
      add(rows, { row, cells: [plainText(line.replace(headingMark, ''))], isHeading: true });
    } else if (headerAt >= 0 && line.includes('|')) {
      const cells: string[] = [];
      const written = cellsOf(line);
      written.forEach((cell, at) => (cells[places[at] ?? header.length + at] = plainText(cell)));
      const filled = written.filter((cell) => cell.trim());
      add(rows, {
        row,
        cells,
        isHeading: filled.length === 1 && written.length > 1 && filled[0]?.includes('**'),
      });
    }
  }
  return rows;
}
