import { type Store, StoreUnavailable, type Warning } from '../store.ts';
import { Commits } from './commits.ts';
import { Connections } from './connections.ts';
import { Feed, notesChannel } from './feed.ts';
import { migrate } from './migrations.ts';
import { catalogue, find, history } from './reads.ts';
import { checkAddress, refusal } from './refusal.ts';
import { orderSelection, ticketSelection } from './selections.ts';
import { toAsciiJson } from './text.ts';
import { PostgresTransaction } from './transaction.ts';
import { dump, overwrite } from './transfer.ts';

const disconnected: Warning = {
  problem: 'The PostgreSQL database cannot be reached, so nothing can be read or saved.',
  advice: 'Check the database and the network to it. Service resumes by itself.',
};

const notSaving: Warning = {
  problem: 'The PostgreSQL database did not take the last write.',
  advice:
    'Check that its disk has room and that it is not read-only. This clears with the next write that is saved.',
};

/** Connects to the database at `url`, and creates or updates its tables. Fails with `StoreRefused`. */
export async function openPostgresStore(url: string): Promise<Store> {
  checkAddress(url);
  const feed: Feed = new Feed(url, () => connections.severAll());
  const connections = new Connections(url, () => feed.live);
  try {
    await feed.connect();
    await connections.use('bulk', migrate);
  } catch (error) {
    await connections.close();
    feed.close();
    throw refusal(url, error);
  }
  return storeOn(connections, feed);
}

function storeOn(connections: Connections, feed: Feed): Store {
  const commits = new Commits(connections, feed);
  const underWay = new Set<Promise<void>>();
  let saving = true;

  async function track(write: Promise<void>): Promise<void> {
    underWay.add(write);
    try {
      await write;
      saving = true;
    } catch (error) {
      if (error instanceof StoreUnavailable && feed.live) saving = false;
      throw error;
    } finally {
      underWay.delete(write);
    }
  }

  return {
    products: catalogue(connections, 'products'),
    orders: history(connections, 'orders', orderSelection),
    tickets: history(connections, 'tickets', ticketSelection),
    devices: catalogue(connections, 'devices'),
    preferences: { get: () => find(connections, 'preferences', 1) },

    begin: async () =>
      new PostgresTransaction(connections, (session, writes, changes) =>
        track(writes.flush(session).then(() => commits.commit(session, changes))),
      ),

    subscribe: (listener) => feed.subscribe(listener),

    catchUp: () => feed.catchUp(),

    gossip: {
      tell: (note) =>
        void connections.query('select pg_notify($1, $2)', [notesChannel, toAsciiJson(note)]).catch(() => {}),
      listen: (listener) => void feed.noteListeners.add((json) => listener(String(JSON.parse(json)))),
    },

    health: () => ({
      kind: 'postgres',
      available: feed.live,
      warnings: feed.live ? (saving ? [] : [notSaving]) : [disconnected],
    }),

    tidy: (now) =>
      connections.use('bulk', async (session) => {
        // Rows that a transaction holds are left for next time, so tidying never waits and cannot deadlock.
        await session.query(
          'delete from receipts where id in (select id from receipts where expires_at < $1 for update skip locked)',
          [now],
        );
        await session.query(
          `delete from commits where id in
            (select id from commits where made_at < now() - interval '1 hour' for update skip locked)`,
        );
      }),

    dump: () => dump(connections),

    replace: (entries) =>
      track(
        connections.use('bulk', async (session) => {
          await overwrite(session, entries);
          await commits.commit(session, [{ table: 'all' }]);
        }),
      ),

    async close() {
      await Promise.allSettled(underWay);
      await connections.close();
      feed.close();
    },
  };
}
