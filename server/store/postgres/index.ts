import { type Driver, type History, RESET, type Warning } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { Commits } from './commits.ts';
import { Connections } from './connections.ts';
import { Feed, pubSubChannel } from './feed.ts';
import { type DatabaseOptions, inspect, migrate } from './migrations.ts';
import { all, find, findMany, page, slices } from './reads.ts';
import { checkAddress, refusal } from './refusal.ts';
import { toAsciiJson } from './text.ts';
import { PostgresTransaction } from './transaction.ts';
import { dump, overwrite } from './transfer.ts';
import { Writers } from './writers.ts';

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
export async function openDatabase(url: string, options: DatabaseOptions): Promise<Driver> {
  checkAddress(url);
  const feed: Feed = new Feed(url, () => connections.severAll());
  const connections = new Connections(url, () => feed.live);
  try {
    await feed.connect();
    await connections.use('bulk', (session) => migrate(session, options));
  } catch (error) {
    await connections.close();
    feed.close();
    throw refusal(url, error);
  }
  return driverOn(connections, feed, options.histories);
}

/** Fails as `openDatabase` would, but changes nothing. */
export async function checkDatabase(url: string): Promise<void> {
  checkAddress(url);
  const feed = new Feed(url, () => {});
  const connections = new Connections(url, () => true);
  try {
    await feed.connect();
    await connections.use('bulk', (session) => inspect(session).then(() => session.query('rollback')));
  } catch (error) {
    throw refusal(url, error);
  } finally {
    await connections.close();
    feed.close();
  }
}

function driverOn(connections: Connections, feed: Feed, histories: readonly History[]): Driver {
  const commits = new Commits(connections, feed);
  const writers = new Writers(connections, histories, commits);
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

  async function inBulk(text: string, values?: readonly unknown[]): Promise<void> {
    await connections.use('bulk', (session) => session.query(text, values));
  }

  return {
    get: (table, id) => find(connections, table, id),
    getMany: (table, ids) => findMany(connections, table, ids),
    all: (table) => all(connections, table),
    page: (table, selection, range) => page(connections, table, selection, range),
    slices: (table, selection) => slices(connections, table, selection),

    begin: async () => new PostgresTransaction(writers, track),

    subscribe: (listener) => feed.subscribe(listener),

    catchUp: () => feed.catchUp(),

    pubSub: {
      publish: (message) =>
        void connections
          .query('select pg_notify($1, $2)', [pubSubChannel, toAsciiJson(message)])
          .catch(() => {}),
      subscribe: (listener) => void feed.pubSubListeners.add((json) => listener(String(JSON.parse(json)))),
    },

    health: () => ({
      kind: 'postgres',
      available: feed.live,
      warnings: feed.live
        ? saving
          ? []
          : [notSaving]
        : [{ ...disconnected, advice: feed.refusal ?? disconnected.advice }],
    }),

    // Rows that a transaction holds are left for next time, so these never wait and cannot deadlock.
    expire: (table, now) =>
      inBulk(
        `delete from records where collection = $1 and id in (select id from records
          where collection = $1 and (data->>'expiresAt')::bigint < $2 for update skip locked)`,
        [table, now],
      ),

    tidy: () =>
      inBulk(`delete from commits where id in
        (select id from commits where made_at < now() - interval '1 hour' for update skip locked)`),

    dump: () => dump(connections),

    replace: (entries) =>
      track(
        connections.use('bulk', async (session) => {
          await overwrite(session, histories, entries);
          await (await commits.commit(session, [RESET])).announced;
        }),
      ),

    async close() {
      await Promise.allSettled(underWay);
      await connections.close();
      feed.close();
    },
  };
}
