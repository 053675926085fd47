import { Mutex } from 'async-mutex';
import { type Driver, type DriverOptions, type Entries, RESET } from '../driver.ts';
import { type Disk, ignore } from '../files/disk.ts';
import { FORMAT } from '../files/lines.ts';
import { type AdapterOptions, JournalAdapter } from './adapter.ts';
import { Archive } from './archive.ts';
import { Commits } from './commits.ts';
import { Data } from './data.ts';
import { Database, type DatabaseOptions } from './database.ts';
import { Reads } from './reads.ts';
import { writesToCatchUp } from './skip-ahead.ts';
import { archiveBefore, expire } from './tidy.ts';
import { LowdbTransaction } from './transaction.ts';
import { dump, fill } from './transfer.ts';
import { fellBehind, notSaved } from './warnings.ts';

export type FilesOptions = DriverOptions & AdapterOptions & Pick<DatabaseOptions, 'retryMs'>;

/** Opens the files in `folder`, which must exist and be this process's alone. */
export async function openFiles(disk: Disk, folder: string, options: FilesOptions): Promise<Driver> {
  const { histories, guard, skipOf } = options;
  const archive = new Archive(disk, folder);
  const adapter = new JournalAdapter(disk, folder, options);
  const backUp = async (kind: 'upgrade' | 'replaced'): Promise<void> =>
    options.backUp?.(
      kind,
      dump(() => database.data, archive),
      adapter.format,
    );
  const database: Database = new Database(adapter, new Data(histories), {
    ...options,
    rescue: () => backUp('replaced'),
  });
  try {
    await database.load();
    // The snapshot's rename completes the upgrade. A start that is cut short before it simply upgrades again.
    if (adapter.format < FORMAT) await backUp('upgrade').then(() => database.snapshot());
    const writes =
      guard && (await writesToCatchUp(guard.dataFolder, database.data, adapter.position, skipOf));
    if (writes) {
      guard.warn(fellBehind);
      await database.save([JSON.stringify(writes)], writes);
    }
  } catch (error) {
    await database.close();
    throw error;
  }
  return driverOn(database, archive);
}

function driverOn(database: Database, archive: Archive): Driver {
  const commits = new Commits(database);
  // Tidying and replacing both write and sweep the archive, so they must not overlap.
  const upkeep = new Mutex();
  const data = (): Data => database.data;
  const reads = new Reads(data, archive);

  async function begin(): Promise<LowdbTransaction> {
    commits.expectOpen();
    await commits.writers.acquire();
    return new LowdbTransaction(data(), commits, archive);
  }

  async function tidy(today: string): Promise<void> {
    commits.expectOpen();
    if (!(await archiveBefore(today, { data: data(), archive, begin }))) return;
    // Without a new snapshot, the next start would load all that was just archived.
    await database.snapshot().catch((error: unknown) => Promise.reject(notSaved(error)));
    await archive.sweep(data().segments());
  }

  async function replace(entries: Entries): Promise<void> {
    await commits.writers.runExclusive(async () => {
      commits.expectOpen();
      await commits.durable().catch(ignore);
      const replacement = new Data(data().histories);
      await fill(replacement, entries, archive).catch(async (error: unknown) => {
        await archive.sweep(data().segments());
        throw error;
      });
      await database.replace(replacement);
      commits.announce([RESET]);
    });
    await archive.sweep(data().segments());
  }

  return {
    get: reads.get,
    getMany: reads.getMany,
    all: reads.all,
    page: reads.page,
    slices: (table, selection) => reads.slices(table, selection),
    begin,
    subscribe: (listener) => commits.subscribe(listener),
    health() {
      const health = database.health();
      return { ...health, warnings: [...health.warnings, ...archive.warnings()] };
    },
    expire: (table, now) => upkeep.runExclusive(() => expire(table, now, { data: data(), archive, begin })),
    tidy: (today) => upkeep.runExclusive(() => tidy(today)),
    dump: () => dump(data, archive),
    replace: (entries) => upkeep.runExclusive(() => replace(entries)),
    async close() {
      await commits.close();
      await upkeep.runExclusive(() => database.close());
    },
  };
}
