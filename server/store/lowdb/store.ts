import { type Disk, ignore } from '../files/disk.ts';
import { Turns } from '../files/mutex.ts';
import type { Store } from '../store.ts';
import { JournalAdapter } from './adapter.ts';
import { Archive } from './archive.ts';
import { Commits } from './commits.ts';
import { type Data, PREFERENCES } from './data.ts';
import { Database } from './database.ts';
import { orderHistory, ticketHistory } from './history.ts';
import { archiveBefore, expireReceipts } from './tidy.ts';
import { LowdbTransaction } from './transaction.ts';
import { build, dump } from './transfer.ts';
import { notSaved } from './warnings.ts';

export interface Tuning {
  /** A journal shorter than this many bytes is never worth a snapshot. */
  readonly leastJournal?: number;
  /** How soon a disk that failed is tried again. */
  readonly retryMs?: number;
}

/** Opens the files in `folder`, which must exist and be this process's alone. */
export async function openFiles(disk: Disk, folder: string, tuning: Tuning = {}): Promise<Store> {
  const database = new Database(new JournalAdapter(disk, folder, tuning.leastJournal), tuning.retryMs);
  const archive = new Archive(disk, folder);
  try {
    await database.load();
  } catch (error) {
    await database.close();
    throw error;
  }
  return storeOn(database, archive);
}

function storeOn(database: Database, archive: Archive): Store {
  const commits = new Commits(database);
  // Tidying and replacing both write and sweep the archive.
  const chores = new Turns();
  const data = (): Data => database.data;

  async function begin(): Promise<LowdbTransaction> {
    commits.expectOpen();
    await commits.turns.take();
    return new LowdbTransaction(data(), commits, archive);
  }

  async function tidy(now: number, today: string): Promise<void> {
    commits.expectOpen();
    await expireReceipts(data(), begin, now);
    if (!(await archiveBefore(today, data(), archive, begin))) return;
    // Or the next start would load all that has just left.
    await database.snapshot().catch((error: unknown) => Promise.reject(notSaved(error)));
    await archive.sweep(data().shelves());
  }

  async function replace(entries: Parameters<Store['replace']>[0]): Promise<void> {
    await commits.turns.run(async () => {
      commits.expectOpen();
      await commits.durable().catch(ignore);
      const built = await build(entries, data(), archive).catch(async (error: unknown) => {
        await archive.sweep(data().shelves());
        throw error;
      });
      await database.replace(built);
      commits.announce([{ table: 'all' }]);
    });
    await archive.sweep(data().shelves());
  }

  return {
    products: {
      get: async (id) => data().tables.products.get(id),
      all: async () => data().tables.products.all(),
    },
    devices: {
      get: async (id) => data().tables.devices.get(id),
      all: async () => data().tables.devices.all(),
    },
    preferences: { get: async () => data().tables.preferences.get(PREFERENCES) },
    orders: orderHistory(() => data().orders, archive),
    tickets: ticketHistory(() => data().tickets, archive),
    begin,
    subscribe: (listener) => commits.subscribe(listener),
    health() {
      const health = database.health();
      return { ...health, warnings: [...health.warnings, ...archive.warnings()] };
    },
    tidy: (now, today) => chores.run(() => tidy(now, today)),
    dump: () => dump(data, archive),
    replace: (entries) => chores.run(() => replace(entries)),
    async close() {
      await commits.close();
      await chores.run(() => database.close());
    },
  };
}
