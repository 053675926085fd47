import { backupBytes } from './backup/file.ts';
import { BackupFolder } from './backup/folder.ts';
import type { DriverOptions, History, StoreHealth } from './driver.ts';
import { StoreRefused } from './errors.ts';
import { codeOf } from './files/disk.ts';
import { reasonFor, remedyFor } from './files/reasons.ts';
import { openFolder } from './lowdb/index.ts';
import { Store } from './store.ts';

export interface StoreOptions extends Pick<DriverOptions, 'skipOf'> {
  /** In the order in which they are to be restored. */
  readonly histories?: readonly History[];
  /** SQL that moves the tables of a format-1 database into `records`. */
  readonly postgresUpgrade?: string;
  readonly clock?: () => number;
}

/** Opens the PostgreSQL database at `url` or, without one, the files in `folder`. Throws `StoreRefused`. */
export async function openStore(folder: string, url?: string, options: StoreOptions = {}): Promise<Store> {
  const { histories = [], skipOf, postgresUpgrade, clock = Date.now } = options;
  const driverOptions = { histories, skipOf, backUp: backUpIn(folder, url ? 'postgres' : 'lowdb', clock) };
  if (!url) return new Store(await openFolder(folder, driverOptions));
  const { openDatabase } = await postgresFor(url);
  return new Store(await openDatabase(url, { ...driverOptions, upgrade: postgresUpgrade }));
}

/** Throws `StoreRefused` unless `url` is a database that can be opened. It upgrades nothing. */
export const checkStore = async (url: string): Promise<void> => (await postgresFor(url)).checkDatabase(url);

async function postgresFor(url: string): Promise<typeof import('./postgres/index.ts')> {
  if (/^postgres(ql)?:\/\//i.test(url)) return import('./postgres/index.ts');
  throw new StoreRefused(
    'The store address must start with postgres://. Leave it out to use the data folder.',
  );
}

/** Before an upgrade the backup is in the old format, so that the release that wrote the data can restore it. */
const backUpIn =
  (folder: string, store: StoreHealth['kind'], clock: () => number): DriverOptions['backUp'] =>
  async (kind, entries, format) => {
    const createdAt = clock();
    try {
      await new BackupFolder(folder).add(kind, createdAt, backupBytes({ format, createdAt, store }, entries));
    } catch (cause) {
      if (kind !== 'upgrade') throw cause;
      const reason = codeOf(cause)
        ? `It cannot be written in ${folder}, because ${reasonFor(cause)}. ${remedyFor(cause)}`
        : (cause as Error).message;
      throw new StoreRefused(
        `This data is from an earlier Ticketrail, and a backup must be taken before it is upgraded. ${reason} Nothing was changed.`,
        { cause },
      );
    }
  };
