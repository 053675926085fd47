import { StoreRefused } from '../store.ts';
import type { Session } from './connections.ts';
import { locks } from './locks.ts';

/** Each runs once, in order. Add to the list; never change one that was released. */
const migrations = [
  `create table products (
    id bigint primary key,
    version bigint not null,
    name text not null,
    active boolean not null,
    category text,
    station text,
    deleted boolean not null
  );

  create table orders (
    id bigint primary key,
    version bigint not null,
    day text not null,
    number bigint,
    active boolean not null,
    takeaway boolean not null,
    table_number bigint,
    server_id bigint,
    created_at bigint not null
  );
  create index orders_by_day on orders (day, id);

  create table order_items (
    order_id bigint not null references orders on delete cascade,
    position integer not null,
    id bigint not null,
    product_id bigint not null,
    quantity bigint not null,
    notes text,
    folded_notes text,
    primary key (order_id, position)
  );

  create table tickets (
    id bigint primary key,
    version bigint not null,
    day text not null,
    number bigint not null,
    state text not null check (state in ('Queued', 'Cooking', 'Ready', 'Served', 'Voided')),
    callers_id bigint not null,
    table_number bigint not null,
    server_id bigint not null,
    takeaway boolean not null,
    order_id bigint,
    addition boolean not null,
    bare boolean not null,
    ready_stations text[] not null,
    callers_time bigint not null,
    received_at bigint not null,
    changed_at bigint,
    rushed_at bigint,
    started_at bigint,
    ready_at bigint,
    closed_at bigint
  );
  create index tickets_in_queue on tickets (coalesce(rushed_at, 0) desc, id) where state = 'Queued';
  create index tickets_on_board on tickets (id) where closed_at is null;
  create index tickets_by_state on tickets (state, id);
  create index tickets_by_day on tickets (day, id);
  create index tickets_by_order on tickets (order_id) where order_id is not null;

  create table ticket_lines (
    ticket_id bigint not null references tickets on delete cascade,
    position integer not null,
    id bigint not null,
    name text not null,
    quantity bigint not null,
    notes text,
    product_id bigint,
    station text,
    done boolean not null,
    removed boolean not null,
    acknowledged boolean not null,
    folded_name text not null,
    folded_notes text,
    folded_station text,
    primary key (ticket_id, position)
  );

  create table devices (
    id bigint primary key,
    name text not null,
    role text not null,
    kind text not null,
    credential text not null,
    created_at bigint not null,
    last_seen_at bigint,
    expires_at bigint
  );

  create table receipts (
    id text primary key,
    fingerprint text not null,
    answer text not null,
    expires_at bigint not null
  );
  create index receipts_by_expiry on receipts (expires_at);

  create table preferences (
    id integer primary key default 1 check (id = 1),
    day_starts_at text not null,
    time_zone text,
    amber_minutes double precision not null,
    red_minutes double precision not null
  );

  create table counters (id text primary key, value bigint not null);

  create table commits (id uuid primary key, made_at timestamptz not null default now());`,
];

async function installedVersion(session: Session): Promise<number> {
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
    `The database stores text as ${setting?.server_encoding}, which cannot hold every dish's name. Create it with ENCODING 'UTF8'.`,
  );
}

async function createLedger(session: Session): Promise<void> {
  // `if not exists` would need the right to create schemas even when an administrator has made this one.
  const [schema] = await session.query(`select from pg_namespace where nspname = 'ticketrail'`);
  if (!schema) await session.query('create schema ticketrail');
  await session.query(
    'create table migrations (version integer primary key, applied_at timestamptz not null default now())',
  );
}

/** Brings the tables up to date, wholly or not at all. Hosts that start together take turns. */
export async function migrate(session: Session): Promise<void> {
  await requireUnicode(session);
  await session.query(`begin; set local lock_timeout = 0; ${locks.migration}`);
  const installed = await installedVersion(session);
  if (installed > migrations.length) {
    throw new StoreRefused(
      `The database was set up by a newer Ticketrail (schema ${installed}; this one knows up to ${migrations.length}). Nothing was changed. Upgrade Ticketrail on this computer.`,
    );
  }
  if (installed === 0) await createLedger(session);
  for (const [index, migration] of migrations.entries()) {
    if (index < installed) continue;
    await session.query(`${migration}; insert into migrations (version) values (${index + 1})`);
  }
  await session.query('commit');
}
