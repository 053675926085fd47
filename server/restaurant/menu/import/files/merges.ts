import { importLimits } from '../contracts.ts';
import { limit, type Row } from './table.ts';

/** A cell that is merged with those below it. */
export interface Merge {
  readonly column: number;
  readonly firstRow: number;
  readonly lastRow: number;
}

/** Tells each row of the merged cells that reach into it. */
export function withMerges(rows: readonly Row[], merges: readonly Merge[]): Row[] {
  const places = new Map(rows.map(({ row }, index) => [row, index]));
  const merged = new Map<number, Map<number, string>>();
  let count = 0;
  for (const { column, firstRow, lastRow } of merges) {
    const first = places.get(firstRow) ?? -1;
    const text = rows[first]?.cells[column];
    for (let index = first + 1; text && (rows[index]?.row ?? Infinity) <= lastRow; index++) {
      limit(++count, importLimits.cells, 'merged cells');
      merged.set(index, (merged.get(index) ?? new Map<number, string>()).set(column, text));
    }
  }
  return rows.map((row, index) => ({ ...row, merged: merged.get(index) }));
}
