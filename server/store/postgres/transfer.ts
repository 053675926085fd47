import { type Entries, type Entry, type History, idOf } from '../driver.ts';
import { Layer } from '../layer.ts';
import type { Connections, Session } from './connections.ts';
import { locks } from './locks.ts';
import { save } from './writes.ts';

/** The client of a long transaction may be slow, since it reads or writes a file between statements. */
export const patient = `set local idle_in_transaction_session_timeout = '10min'`;

/** The records that meet `condition`, as they are when this starts. `session` must be in a transaction. */
export async function* entriesIn(session: Session, condition = 'true'): Entries {
  await session.query(`declare entries cursor for
    select collection as "table", data as record from records where ${condition} order by collection, id`);
  for (;;) {
    const entries = await session.query<Entry>('fetch 500 from entries');
    if (entries.length === 0) break;
    yield entries;
  }
  await session.query('close entries');
}

export async function saveEntries(
  session: Session,
  histories: readonly History[],
  entries: Entries,
): Promise<void> {
  for await (const slice of entries) {
    const layer = new Layer();
    for (const { table, record } of slice) layer.set(table, idOf(record), record);
    await save(session, histories, layer.writes());
  }
}

/** Reads from one snapshot and takes no lock, so it may wait long for a slow download. */
export async function* dump(connections: Connections): Entries {
  const session = await connections.open('dump');
  try {
    await session.query(`begin isolation level repeatable read read only; ${patient}`);
    yield* entriesIn(session);
  } finally {
    await session.rollback();
  }
}

/** Begins a transaction in which `entries` are all there is, and leaves it for the caller to commit. */
export async function overwrite(
  session: Session,
  histories: readonly History[],
  entries: Entries,
): Promise<void> {
  // `truncate` would be faster, but would block readers and show an empty table to a backup under way.
  await session.query(`begin; ${patient}; ${locks.store}; delete from records`);
  await saveEntries(session, histories, entries);
}
