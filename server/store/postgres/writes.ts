import type { Entry } from '../store.ts';
import type { Queryable } from './connections.ts';
import { type Parts, type TableName, tables, toPartRows, toRow } from './tables.ts';
import { toStoredJson } from './text.ts';

/** Inserts or overwrites the rows that `parameter` holds as JSON, so one statement serves any number. */
function upsert(table: string, key: string, columns: readonly string[], parameter: string): string {
  const assignments =
    table === 'counters'
      ? 'value = greatest(counters.value, excluded.value)'
      : columns.map((column) => `${column} = excluded.${column}`).join();
  return `insert into ${table} (${columns.join()})
    select ${columns.join()} from json_populate_recordset(null::${table}, ${parameter})
    on conflict (${key}) do update set ${assignments}`;
}

function withParts(ownerStatement: string, { table, ownerColumn, columns, folded }: Parts): string {
  const key = [ownerColumn, 'position'];
  const all = [...key, ...Object.values(columns), ...folded.map((field) => `folded_${field}`)];
  return `with owners as (${ownerStatement}), parts as (${upsert(table, key.join(), all, '$2')})
    delete from ${table} using unnest($3::bigint[], $4::integer[]) as kept (id, count)
    where ${ownerColumn} = kept.id and position >= kept.count`;
}

function save(db: Queryable, name: TableName, byId: Map<unknown, object>): Promise<unknown> {
  const table = tables[name];
  const records = [...byId.values()];
  const statement = upsert(name, 'id', Object.values(table.columns), '$1');
  const rows = toStoredJson(records.map((record) => toRow(table, record)));
  const { parts } = table;
  if (!parts) return db.query(statement, [rows]);

  const lists = records.map((record) => toPartRows(parts, record));
  const counts = lists.map((list) => list.length);
  return db.query(withParts(statement, parts), [rows, toStoredJson(lists.flat()), [...byId.keys()], counts]);
}

/** Gathers writes, to send each table's in one statement. */
export class Writes {
  readonly #pending = new Map<TableName, Map<unknown, object>>();

  add({ table, record }: Entry): void {
    const byId = this.#pending.get(table) ?? new Map<unknown, object>();
    this.#pending.set(table, byId.set('id' in record ? record.id : undefined, record));
  }

  /** Sends what was gathered for the table `only`, or for all. */
  async flush(db: Queryable, only?: TableName): Promise<void> {
    for (const [name, byId] of this.#pending) {
      if (only !== undefined && name !== only) continue;
      this.#pending.delete(name);
      await save(db, name, byId);
    }
  }
}
