import { setImmediate as pause } from 'node:timers/promises';
import { parseCsv } from '../../../../formats/csv-parser.ts';
import { Unreadable } from '../../../../schema/errors.ts';
import { readCell } from '../cells.ts';
import { badRows } from '../faults.ts';
import { type Row, rowAdder } from './table.ts';

export const separators = [',', ';', '\t', '|'];

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** `"The "Big" One"` is a cell in quotes, and `"Big" or "Small"` is not. */
const meant = (cell: string): string =>
  /^"([^"]*(?:\s"[^"]*"[^"]*)+|[^"]*\d"[^"]*)"$/.exec(cell)?.[1] ?? cell;

/** Rewrites as CSV the cells that open with a quote but break its rules. People also type a space before the quote. */
function mendQuotes(text: string, separator: string): string {
  const stops = `${separator}\r\n`;
  const [plain, end] = [`[^"${stops}]*`, `(?=[^\\S${stops}]*(?:[${stops}]|$))`];
  const right = `"[^"]*(?:""[^"]*)*"${end}`;
  const paired = `(?:"${plain}"${plain})+${end}`;
  const undoubled = `"(?:(?![${stops}] *")[^\r\n])*?"${end}`;
  // Text pasted from a spreadsheet has tabs, and its quotes are seldom more than text.
  const lone = separator === '\t' ? `|"[^${stops}]*` : '';
  const cell = new RegExp(`(^|[${stops}]) *(?:(${right})|(${paired}|${undoubled}${lone}))`, 'g');
  return text.replace(
    cell,
    (_, before: string, asItIs: string | undefined, stray: string) =>
      before + (asItIs ?? quoted(meant(stray.trimEnd()))),
  );
}

/** The cells of one line, whatever its quotes. */
export function splitLine(line: string, separator: string): string[] {
  const start = line.slice(0, 50_000);
  try {
    const [first] = parseCsv(mendQuotes(start, separator), separator);
    return (first?.cells ?? []).slice(0, 1000).map((cell) => readCell(cell));
  } catch {
    return (separator ? start.split(separator, 1000) : [start]).map((cell) => readCell(cell));
  }
}

/** Titles need not be valid CSV, so the lines above the table are read one by one. */
export async function readDelimited(
  text: string,
  separator: string,
  above: readonly string[],
): Promise<Row[]> {
  const [rows, add] = [[] as Row[], rowAdder()];
  let row = 1;
  for (const line of above) add(rows, { row: row++, cells: splitLine(line, separator) });
  const table = text.replace(new RegExp(`^(?:[^\r\n]*(?:\r\n?|\n)){${above.length}}`), '');
  try {
    for (const { cells, isEmpty } of parseCsv(mendQuotes(table, separator), separator)) {
      const isFence = cells.length === 1 && /^```\w*\s*$/.test(cells[0] ?? '');
      if (!isEmpty && !isFence)
        add(rows, { row, cells: cells.map((cell) => readCell(cell)), width: cells.length });
      if (++row % 1000 === 0) await pause();
    }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const cause = 'A cell opens with a quote, but does not end with one. Inside quotes, write a quote twice.';
    throw badRows({ row, code: 'InvalidQuotes', cause });
  }
  return rows;
}
