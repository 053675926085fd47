import type { DatedRecord, History } from '../driver.ts';
import type { Write } from '../layer.ts';
import type { Queryable } from './connections.ts';
import { toStoredJson } from './text.ts';

const statement = `with
  written as (select * from jsonb_to_recordset($1) as (collection text, id jsonb, data jsonb, keys jsonb)),
  deleted as (
    delete from records r using written w where w.data is null and r.collection = w.collection and r.id = w.id)
  insert into records (collection, id, data, keys) select * from written where data is not null
  on conflict (collection, id) do update set data = excluded.data, keys = excluded.keys`;

/** Sends any number of writes in one statement. No two may be of the same record. */
export async function save(
  db: Queryable,
  histories: readonly History[],
  writes: readonly Write[],
): Promise<void> {
  if (writes.length === 0) return;
  const rows = writes.map(([collection, id, data]) => {
    const history = histories.find(({ table }) => table === collection);
    return { collection, id, data, keys: data && history?.postgres.keysOf?.(data as DatedRecord) };
  });
  await db.query(statement, [toStoredJson(rows)]);
}
