import { importLimits } from '../contracts.ts';
import { badFile } from '../faults.ts';

export interface Row {
  /** As a spreadsheet counts: empty rows too, and a cell of several lines once. */
  readonly row: number;
  readonly cells: readonly string[];
  /** In a CSV file, how many cells it has with the empty ones at its end. */
  readonly width?: number;
  /** The file's own markup makes it a heading. */
  readonly isHeading?: boolean;
  /** By column, the text of merged cells that reach down into it. */
  readonly merged?: ReadonlyMap<number, string>;
}

export interface Table {
  /** Of a workbook's sheet. */
  readonly name: string;
  /** Only those that hold anything. */
  readonly rows: Row[];
}

export function letterOf(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : letterOf(Math.floor(index / 26) - 1) + letter;
}

export const indexOfLetter = (letters: string): number =>
  letters.split('').reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1;

export function limit(count: number, most: number, what: string): void {
  if (count > most) throw badFile(`The file has more than ${most} ${what}. Import it in parts.`);
}

/** Gives a function that adds rows to the tables of one file. A few bytes of a workbook can claim millions of cells. */
export function rowAdder(): (rows: Row[], row: Row) => void {
  let [cells, characters] = [0, 0];
  return (rows, row) => {
    const width = row.cells.findLastIndex(Boolean) + 1;
    if (width === 0) return;
    for (let index = 0; index < width; index++) characters += row.cells[index]?.length ?? 0;
    limit(characters, importLimits.unpackedBytes, 'characters');
    limit(width, importLimits.columns, 'columns');
    limit((cells += width), importLimits.cells, 'cells');
    const filled = Array.from({ length: width }, (_, index) => row.cells[index] ?? '');
    limit(rows.push({ ...row, cells: filled }), importLimits.rows, 'rows');
  };
}
