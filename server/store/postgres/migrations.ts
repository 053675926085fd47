import type { DriverOptions, History } from '../driver.ts';
import { StoreRefused } from '../errors.ts';
import { FORMAT } from '../files/lines.ts';
import type { Session } from './connections.ts';
import { locks } from './locks.ts';
import { entriesIn, patient, saveEntries } from './transfer.ts';

export interface DatabaseOptions extends DriverOptions {
  /** SQL that moves the tables of format 1 into `records`, and drops them. */
  readonly upgrade?: string;
}

const bookkeeping = `
  create table migrations (version integer primary key, applied_at timestamptz not null default now());
  create table commits (id uuid primary key, made_at timestamptz not null default now())`;

const records = `create table records (
  collection text not null,
  id jsonb not null,
  data jsonb not null,
  keys jsonb,
  primary key (collection, id)
)`;

/** Begins a transaction, and gives the database's format, or 0 for a new one. Hosts that start together queue here. */
export async function inspect(session: Session): Promise<number> {
  await requireUnicode(session);
  await session.query(`begin; set local lock_timeout = 0; ${patient}; ${locks.migration}`);
  const installed = await installedFormat(session);
  if (installed > FORMAT) {
    throw new StoreRefused(
      `The database was set up by a newer Ticketrail (schema ${installed}; this one knows up to ${FORMAT}). Nothing was changed. Upgrade Ticketrail on this computer.`,
    );
  }
  if (installed === 0) await createSchema(session);
  return installed;
}

/** Brings the tables up to date, wholly or not at all. */
export async function migrate(session: Session, options: DatabaseOptions): Promise<void> {
  const installed = await inspect(session);
  if (installed < FORMAT)
    await session.query(`${records}; insert into migrations (version) values (${FORMAT})`);
  if (installed === 1) await upgrade(session, options);
  for (const history of options.histories) await index(session, history);
  if (installed === 1) await session.query('analyze records');
  await session.query('commit');
}

async function installedFormat(session: Session): Promise<number> {
  const [ledger] = await session.query(
    `select from pg_tables where schemaname = 'ticketrail' and tablename = 'migrations'`,
  );
  if (!ledger) return 0;
  const [last] = await session.query<{ version: number }>('select max(version) as version from migrations');
  return last?.version ?? 0;
}

async function requireUnicode(session: Session): Promise<void> {
  const [setting] = await session.query<{ server_encoding: string }>('show server_encoding');
  if (setting?.server_encoding === 'UTF8') return;
  throw new StoreRefused(
    `The database stores text as ${setting?.server_encoding}, which cannot hold every language. Create it with ENCODING 'UTF8'.`,
  );
}

async function createSchema(session: Session): Promise<void> {
  // `if not exists` would need the right to create schemas even when an administrator has made this one.
  const [schema] = await session.query(`select from pg_namespace where nspname = 'ticketrail'`);
  if (!schema) await session.query('create schema ticketrail');
  await session.query(bookkeeping);
}

/** Nothing of this counts before the commit, so the backup is on disk before the database changes. */
async function upgrade(session: Session, { upgrade, backUp }: DatabaseOptions): Promise<void> {
  if (!upgrade)
    throw new StoreRefused('The database is of format 1. Run "ticketrail serve" on it once to upgrade it.');
  // A host of the earlier release may still be writing.
  await session.query(`${locks.store}; ${upgrade}`);
  await backUp?.('upgrade', entriesIn(session), 1);
}

/** Adds the indexes that are missing, and the keys of records that were stored by a host without this history. */
async function index(session: Session, history: History): Promise<void> {
  const { table, postgres } = history;
  const ownRows = `collection = '${table}'`;
  if (postgres.keysOf)
    await saveEntries(session, [history], entriesIn(session, `${ownRows} and keys is null`));

  const indexes = { ...postgres.indexes, ...(postgres.keysOf && { unkeyed: ['id', 'keys is null'] }) };
  for (const [suffix, [columns, condition = 'true']] of Object.entries(indexes)) {
    const name = `"${table}_${suffix}"`;
    // `if not exists` would hold up every writer, even when the index is there.
    const [known] = await session.query('select where to_regclass($1) is not null', [name]);
    if (!known)
      await session.query(`create index ${name} on records (${columns}) where ${ownRows} and ${condition}`);
  }
}
