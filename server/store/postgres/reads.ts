import {
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type RawBuilder,
  sql,
} from 'kysely';
import type { Catalogue, History } from '../store.ts';
import type { Queryable } from './connections.ts';
import { type Parts, type RecordOf, type Table, type TableName, tables } from './tables.ts';
import { storable } from './text.ts';

export type Condition = RawBuilder<boolean>;

/** Which rows of a table, called `t` in the conditions, and in what order. */
export interface Selection {
  readonly where?: readonly Condition[];
  readonly sort?: keyof typeof orderings | undefined;
}

const sliceSize = 500;

export const orderings = {
  oldest: 't.id',
  newest: 't.id desc',
  queue: 'coalesce(t.rushed_at, 0) desc, t.id',
};

// Kysely only builds statements here. Sessions run them, because they decide what a failure means.
const builder = new Kysely<Record<string, Record<string, unknown>>>({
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

const pairs = ({ columns }: Table | Parts, alias: string): string[] =>
  Object.entries(columns).map(([field, column]) => `'${field}', ${alias}.${column}`);

const partsPair = (parts: Parts): string => `'${parts.field}', array(
  select json_build_object(${pairs(parts, 'p').join()}) from ${parts.table} p
  where p.${parts.ownerColumn} = t.id order by p.position)`;

/** The row `t` and its parts as a record. Being one statement, it never sees half of a change. */
export function recordSql(name: TableName): string {
  const table = tables[name];
  const fields = [...pairs(table, 't'), ...(table.parts ? [partsPair(table.parts)] : [])];
  return `json_strip_nulls(json_build_object(${fields.join()}))`;
}

const matching = (name: TableName, { where = [] }: Selection) =>
  builder.selectFrom(`${name} as t`).where((clause) => clause.and(where));

const ordering = ({ sort = 'oldest' }: Selection) => sql.raw(orderings[sort]);

/** Records are built after the limit is applied, so the rows that a page skips cost little. */
function recordsOf(name: TableName, selection: Selection, limit: number | null, offset = 0) {
  const rows = matching(name, selection).selectAll().orderBy(ordering(selection)).limit(limit).offset(offset);
  return sql<{ record: unknown }>`
    select ${sql.raw(recordSql(name))} as record from ${rows} t order by ${ordering(selection)}`;
}

export async function select<Name extends TableName>(
  db: Queryable,
  name: Name,
  selection: Selection = {},
  limit: number | null = null,
): Promise<RecordOf<Name>[]> {
  const rows = await run(db, recordsOf(name, selection, limit));
  return rows.map(({ record }) => record as RecordOf<Name>);
}

export async function find<Name extends TableName>(
  db: Queryable,
  name: Name,
  id: number | string,
): Promise<RecordOf<Name> | undefined> {
  if (typeof id === 'number' && !Number.isSafeInteger(id)) return undefined;
  const text = `select ${recordSql(name)} as record from ${name} t where t.id = $1`;
  const [row] = await db.query<{ record: RecordOf<Name> }>(text, [storable(String(id))]);
  return row?.record;
}

export const catalogue = <Name extends TableName>(db: Queryable, name: Name): Catalogue<RecordOf<Name>> => ({
  get: (id) => find(db, name, id),
  all: () => select(db, name),
});

/** Goes on from the last id, so it holds no connection while the caller is busy with a slice. */
async function* slicesById<Name extends 'orders' | 'tickets'>(
  db: Queryable,
  name: Name,
  selection: Selection,
) {
  const { where = [], sort } = selection;
  let rest: Condition[] = [];
  for (;;) {
    const slice = await select(db, name, { where: [...where, ...rest], sort }, sliceSize);
    const last = slice.at(-1) as { id: number } | undefined;
    if (last) yield slice;
    if (!last || slice.length < sliceSize) return;
    rest = [sort === 'newest' ? sql`t.id < ${last.id}` : sql`t.id > ${last.id}`];
  }
}

/** A rush moves a ticket in the queue, so the order is settled first, or it could be listed twice or missed. */
async function* slicesOfQueue<Name extends TableName>(db: Queryable, name: Name, selection: Selection) {
  const queue = matching(name, selection).select('t.id').orderBy(ordering(selection));
  const [row] = await run(db, sql<{ ids: number[] }>`select to_json(array${queue}) as ids`);
  const ids = row?.ids ?? [];
  for (let start = 0; start < ids.length; start += sliceSize) {
    const listed: Condition = sql`t.id = any(${ids.slice(start, start + sliceSize)})`;
    const slice = await select(db, name, { where: [...(selection.where ?? []), listed], sort: 'queue' });
    if (slice.length > 0) yield slice;
  }
}

export const history = <Name extends 'orders' | 'tickets', Query>(
  db: Queryable,
  name: Name,
  selectionOf: (query: Query) => Selection,
): History<RecordOf<Name>, Query> => ({
  get: (id) => find(db, name, id),

  async page(query, { offset, limit }) {
    const selection = selectionOf(query);
    const bounded = (count: number) => Math.min(count, Number.MAX_SAFE_INTEGER);
    const records = recordsOf(name, selection, bounded(limit), bounded(offset));
    const total = matching(name, selection).select(sql`count(*)`.as('total'));
    const [page] = await run(
      db,
      sql<{ records: RecordOf<Name>[]; total: number }>`
        select to_json(array(${records})) as records, ${total} as total`,
    );
    return page ?? { records: [], total: 0 };
  },

  slices(query) {
    const selection = selectionOf(query);
    return selection.sort === 'queue' ? slicesOfQueue(db, name, selection) : slicesById(db, name, selection);
  },
});
