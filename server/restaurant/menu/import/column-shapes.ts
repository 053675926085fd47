import { yesOrNo } from './availability.ts';
import { isNumber } from './cells.ts';
import type { Column } from './columns.ts';

/** How many of a column's different cells pass a test, from 0 to 1. */
export function share({ values }: Column, holds: (cell: string) => boolean): number {
  const sample = [...values].slice(0, 200);
  return sample.filter(holds).length / Math.max(sample.length, 1);
}

export const isText = (column: Column): boolean => column.values.size > 0 && share(column, isNumber) < 0.5;

export const isPriced = (column: Column): boolean =>
  share(column, (cell) => isNumber(cell) || !/[\p{L}\p{N}]{2}/u.test(cell)) > 0.6 &&
  share(column, isNumber) > 0;

export function isTicked(column: Column): boolean {
  const answerOf = yesOrNo(column.values);
  return share(column, (cell) => answerOf(cell) !== undefined) >= 0.5;
}
