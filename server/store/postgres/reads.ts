import {
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type RawBuilder,
  sql,
} from 'kysely';
import {
  byId,
  everyRecord,
  type Id,
  type Page,
  type Range,
  type Selection,
  type StoredRecord,
} from '../driver.ts';
import type { Queryable } from './connections.ts';
import { storable, toStoredJson } from './text.ts';

const sliceSize = 500;

// Kysely only builds statements here. Sessions run them, because they decide what a failure means.
const builder = new Kysely({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});

function run<Row>(db: Queryable, statement: RawBuilder<Row>): Promise<Row[]> {
  const { sql: text, parameters } = statement.compile(builder);
  return db.query(
    text,
    parameters.map((value) => (typeof value === 'string' ? storable(value) : value)),
  );
}

const matching = (table: string, selection: Selection): RawBuilder<unknown> =>
  sql`records where ${sql.join([sql`collection = ${table}`, ...selection.where(sql).filter(Boolean)], sql` and `)}`;

const ordered = (table: string, selection: Selection): RawBuilder<{ data: StoredRecord }> =>
  sql`select data from ${matching(table, selection)} order by id ${sql.raw(selection.newestFirst ? 'desc' : '')}`;

/** `suffix` follows the statement, to limit its rows. */
export async function select(
  db: Queryable,
  table: string,
  selection: Selection,
  suffix = '',
): Promise<StoredRecord[]> {
  const rows = await run(db, sql<{ data: StoredRecord }>`${ordered(table, selection)} ${sql.raw(suffix)}`);
  return rows.map(({ data }) => data);
}

/** Sorted here, since the database orders text by its own locale. */
export const all = async (db: Queryable, table: string): Promise<StoredRecord[]> =>
  (await select(db, table, everyRecord)).sort(byId);

export async function find(db: Queryable, table: string, id: Id): Promise<StoredRecord | undefined> {
  const text = 'select data from records where collection = $1 and id = $2';
  const [row] = await db.query<{ data: StoredRecord }>(text, [table, toStoredJson(id ?? null)]);
  return row?.data;
}

export async function findMany(
  db: Queryable,
  table: string,
  ids: readonly number[],
): Promise<StoredRecord[]> {
  const text = 'select data from records where collection = $1 and id = any($2::jsonb[])';
  const rows = await db.query<{ data: StoredRecord }>(text, [table, ids.map(String)]);
  return rows.map(({ data }) => data);
}

export async function page(
  db: Queryable,
  table: string,
  selection: Selection,
  { offset, limit }: Range,
): Promise<Page<StoredRecord>> {
  const bounded = (count: number): number => Math.min(count, Number.MAX_SAFE_INTEGER);
  const [found] = await run(
    db,
    sql<Page<StoredRecord>>`select
      to_json(array(${ordered(table, selection)} limit ${bounded(limit)} offset ${bounded(offset)})) as records,
      (select count(*) from ${matching(table, selection)}) as total`,
  );
  return found ?? { records: [], total: 0 };
}

/** Goes on from the last id, so it holds no connection while the caller is busy with a slice. */
export async function* slices(
  db: Queryable,
  table: string,
  selection: Selection,
): AsyncGenerator<StoredRecord[]> {
  let rest = selection;
  for (;;) {
    const slice = await select(db, table, rest, `limit ${sliceSize}`);
    if (slice.length > 0) yield slice;
    if (slice.length < sliceSize) return;
    const beyond = sql`id ${sql.raw(selection.newestFirst ? '<' : '>')} ${String(slice.at(-1)?.id)}::jsonb`;
    rest = { ...selection, where: () => [...selection.where(sql), beyond] };
  }
}
