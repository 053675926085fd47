import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { backupBytes } from '../backup/file.ts';
import { BackupFolder } from '../backup/folder.ts';
import type { Driver, DriverOptions, History } from '../driver.ts';
import { StoreRefused } from '../errors.ts';
import { codeOf, ensureFolder, realDisk } from '../files/disk.ts';
import { Damage, FORMAT } from '../files/lines.ts';
import { reasonFor, remedyFor } from '../files/reasons.ts';
import { Archive } from './archive.ts';
import { Data } from './data.ts';
import { openFiles } from './driver.ts';
import { FolderGuard } from './guard.ts';
import { finishSwap, isNew, STORE } from './layout.ts';
import { load } from './load.ts';
import { type FolderLock, lockFolder } from './lock.ts';
import { forgetPosition } from './position.ts';
import { dump } from './transfer.ts';

/** The files are not as they were written. `repair` is the way on. */
export class StoreDamaged extends StoreRefused {
  constructor(
    dataFolder: string,
    /** Which file, and what is wrong with it. */
    readonly damage: string,
    /** The newest backup that is sound. */
    readonly backup?: { readonly path: string; readonly createdAt: number },
  ) {
    const data = `--data "${dataFolder}"`;
    const restore = backup
      ? `To go back to the backup of ${new Date(backup.createdAt).toLocaleString()} instead:\n` +
        `  ticketrail restore "${backup.path}" ${data}`
      : 'This folder has no sound backup. To restore one that you keep elsewhere:\n' +
        `  ticketrail restore FILE ${data}`;
    super(
      `The data in ${resolve(dataFolder, STORE)} is damaged: ${damage}. Nothing was changed.\n` +
        `To keep all that is intact, and learn what is missing:\n  ticketrail recover ${data}\n${restore}`,
    );
  }
}

/** Takes the data folder for this process alone. */
export async function takeFolder(dataFolder: string): Promise<FolderLock> {
  const folder = resolve(dataFolder, 'lock');
  await ensureFolder(realDisk, folder);
  const lock = await lockFolder(folder);
  if (lock) return lock;
  throw new StoreRefused(
    `Another Ticketrail is already using the data folder ${dataFolder}. Quit it, or give this one another folder with --data.`,
  );
}

/** Opens, or starts, the store in the data folder. Throws `StoreRefused`. */
export async function openFolder(dataFolder: string, options: DriverOptions): Promise<Driver> {
  let lock: FolderLock | undefined;
  try {
    lock = await takeFolder(dataFolder);
    await finishSwap(realDisk, dataFolder);
    if (await isNew(realDisk, dataFolder))
      await expectNoPast(dataFolder).then(() => forgetPosition(dataFolder));
    await ensureFolder(realDisk, resolve(dataFolder, STORE));
    const guard = new FolderGuard(dataFolder, lock);
    const driver = await openFiles(realDisk, resolve(dataFolder, STORE), { ...options, guard });
    let closing: Promise<void> | undefined;
    return { ...driver, close: () => (closing ??= driver.close().finally(() => lock?.release())) };
  } catch (error) {
    await lock?.release();
    throw await explain(error, dataFolder);
  }
}

/** A backup of a folder that no host has open. It writes nothing there, so the disk may be full or read-only. */
export async function* backupOfFolder(
  dataFolder: string,
  histories: readonly History[],
): AsyncGenerator<Buffer> {
  const folder = resolve(dataFolder, STORE);
  try {
    if (await isNew(realDisk, dataFolder)) await expectNoPast(dataFolder);
    const loaded = existsSync(folder) ? await load(realDisk, folder, histories) : undefined;
    const { data = new Data(histories), format = FORMAT } = loaded ?? {};
    const entries = dump(() => data, new Archive(realDisk, folder));
    yield* backupBytes({ format, createdAt: Date.now(), store: 'lowdb' }, entries);
  } catch (error) {
    throw await explain(error, dataFolder);
  }
}

/** Backups of a store that is no longer there show that this folder is not new. */
async function expectNoPast(dataFolder: string): Promise<void> {
  if (!(await realDisk.list(dataFolder)).includes('backups')) return;
  if ((await new BackupFolder(dataFolder).latestSound())?.store === 'lowdb')
    throw new Damage('its files are missing');
}

async function explain(error: unknown, dataFolder: string): Promise<unknown> {
  if (error instanceof Damage)
    return new StoreDamaged(
      dataFolder,
      error.message,
      await new BackupFolder(dataFolder).latestSound().catch(() => undefined),
    );
  if (!codeOf(error)) return error;
  const message = `The data folder ${dataFolder} cannot be used, because ${reasonFor(error)}. ${remedyFor(error)}`;
  return new StoreRefused(message, { cause: error });
}
