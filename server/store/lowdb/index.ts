import { resolve } from 'node:path';
import { type Store, StoreRefused } from '../store.ts';
import { ensureFolder, realDisk } from './disk.ts';
import { Damage } from './lines.ts';
import { lockFolder } from './lock.ts';
import { openFiles } from './store.ts';

/** Opens, or starts, the store in the data folder. */
export async function openLowdbStore(dataFolder: string): Promise<Store> {
  const folder = resolve(dataFolder, 'store');
  await ensureFolder(realDisk, folder);
  const unlock = await lockFolder(folder, (_request, response) => response.writeHead(404).end());
  if (!unlock) {
    throw new StoreRefused(
      `Another Ticketrail is already using the data folder ${dataFolder}. Quit it, or give this one another folder with --data.`,
    );
  }
  try {
    const store = await openFiles(realDisk, folder);
    let closing: Promise<void> | undefined;
    return { ...store, close: () => (closing ??= store.close().finally(unlock)) };
  } catch (error) {
    await unlock();
    throw error instanceof Damage
      ? new StoreRefused(`The data in ${folder} is damaged: ${error.message}.`)
      : error;
  }
}
