import type { RawBuilder, Sql } from 'kysely';
import { fold, numberIn } from './text.ts';

/** What a search looks at in an order or a ticket. PostgreSQL keeps it in the column `keys`. */
export interface SearchKeys {
  readonly numbers: readonly number[];
  /** Folded. */
  readonly texts: readonly string[];
}

export const searchKeys = (
  numbers: readonly (number | undefined)[],
  texts: readonly (string | undefined)[],
): SearchKeys => ({
  numbers: numbers.filter((number) => number !== undefined),
  texts: texts.filter((text) => text !== undefined).map(fold),
});

/** A whole number finds the numbers, and any text finds the texts that contain it. */
export function isFound({ numbers, texts }: SearchKeys, search: string): boolean {
  const [number, folded] = [numberIn(search), fold(search)];
  return (number !== undefined && numbers.includes(number)) || texts.some((text) => text.includes(folded));
}

/** The same as `isFound`. Unlike `like`, `strpos` gives no character a meaning. */
export const isFoundInSql = (sql: Sql, search: string): RawBuilder<unknown> =>
  sql`(keys->'numbers' @> ${String(numberIn(search) ?? null)}::jsonb or exists (
    select from jsonb_array_elements_text(keys->'texts') as part where strpos(part, ${fold(search)}) > 0))`;
