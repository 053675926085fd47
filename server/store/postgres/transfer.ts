import type { Entry } from '../store.ts';
import type { Connections, Session } from './connections.ts';
import { locks } from './locks.ts';
import { recordSql } from './reads.ts';
import { tableNames } from './tables.ts';
import { Writes } from './writes.ts';

/** Reads from one snapshot and takes no lock, so it may wait long for a slow download. */
export async function* dump(connections: Connections): AsyncGenerator<readonly Entry[]> {
  const session = await connections.open('dump');
  try {
    await session.query(`begin isolation level repeatable read read only;
      set local idle_in_transaction_session_timeout = '10min'`);
    for (const table of tableNames) {
      await session.query(`declare ${table} cursor for
        select '${table}' as "table", ${recordSql(table)} as record from ${table} t order by t.id`);
      for (;;) {
        const entries = await session.query<Entry>(`fetch 500 from ${table}`);
        if (entries.length === 0) break;
        yield entries;
      }
    }
  } finally {
    await session.rollback();
  }
}

/** Begins a transaction in which `entries` are all there is, and leaves it for the caller to commit. */
export async function overwrite(session: Session, entries: AsyncIterable<readonly Entry[]>): Promise<void> {
  await session.query(`begin; set local idle_in_transaction_session_timeout = '10min'; ${locks.restaurant}`);
  // `truncate` would be faster, but would block readers and show an empty table to a backup under way.
  for (const table of tableNames) if (table !== 'counters') await session.query(`delete from ${table}`);
  const writes = new Writes();
  for await (const slice of entries) {
    for (const entry of slice) writes.add(entry);
    await writes.flush(session);
  }
}
