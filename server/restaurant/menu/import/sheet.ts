import { lineBreak, parseCsv } from '../../../formats/csv-parser.ts';
import { Unreadable } from '../../../schema/errors.ts';
import { type Column, columns, readCell } from './cells.ts';
import { badFile, badRows, quote } from './faults.ts';

export const separators = [',', ';', '\t', '|'];

const linesAboveHeader = 50;
const maxRows = 10_000;

export interface SheetRow {
  /** As a spreadsheet counts: empty rows too, and a cell of several lines once. */
  readonly row: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly header: SheetRow;
  /** Those below the header that hold anything. */
  readonly rows: readonly SheetRow[];
}

/** Of a word that is not the user's own text, so that width, case and punctuation can go. */
export const keyword = (cell: string): string =>
  cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}"'*.:_-]/gu, '');

export function columnNamed(cell: string): Column | undefined {
  const word = cell && keyword(cell);
  return columns.find((column) => column.toLowerCase() === word);
}

/** A title or an export's details may come first, so the header is the early line that names the most columns. */
function findHeader(lines: readonly string[]): { index: number; separator: string } {
  let best = { index: -1, separator: '', score: 0 };
  for (const [index, line] of lines.entries()) {
    // With a single column there is no separator, and a name may hold any of them unquoted.
    for (const separator of ['', ...separators]) {
      const named = new Set((separator ? line.split(separator, 1000) : [line]).map(columnNamed));
      const score = named.has('Name') ? columns.filter((column) => named.has(column)).length : 0;
      if (score > best.score) best = { index, separator, score };
    }
  }
  if (best.score > 0) return best;
  const index = lines.findIndex((line) => line.trim());
  throw badRows({
    row: Math.max(index, 0) + 1,
    code: 'MissingColumn',
    column: 'Name',
    cause: `There is no column called Name in ${quote(lines[index] ?? '')} or below. Put a header above the products: ${columns.join(', ')}.`,
  });
}

/** People type a space after each separator, which would keep a quote from opening its cell. */
const closeUp = (text: string, separator: string): string =>
  text.replace(new RegExp(`(^|[${separator}\r\n]) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1$2');

const isSpacing = (cells: readonly string[]): boolean => /^(```)?$/.test(cells.join(''));

export function readSheet(text: string): Sheet {
  if (!text.trim()) throw badFile('The file is empty.');
  const { index, separator } = findHeader(text.split(lineBreak, linesAboveHeader + 1));
  const table = text.replace(new RegExp(`^(?:[^\r\n]*(?:\r\n?|\n)){${index}}`), '');

  const rows: SheetRow[] = [];
  let row = index + 1;
  try {
    for (const parsed of parseCsv(closeUp(table, separator), separator)) {
      const cells = parsed.cells.map((cell) => readCell(cell));
      if (!isSpacing(cells) && rows.push({ row, cells }) > maxRows + 1)
        throw badFile(`The file has more than ${maxRows} products. Import it in parts.`);
      row++;
    }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const cause = 'A cell opens with a quote, but does not end with one. Inside quotes, write a quote twice.';
    throw badRows({ row, code: 'InvalidQuotes', cause });
  }
  const [header = { row, cells: [] }, ...rest] = rows;
  return { header, rows: rest };
}
