import { resolve } from 'node:path';
import { type Disk, namesIn, renamePatiently } from '../files/disk.ts';

export const STORE = 'store';

/** A repaired store, complete and about to take the place of the damaged one. */
export const REPAIRED = 'store.repaired';

export const isNew = async (disk: Disk, dataFolder: string): Promise<boolean> =>
  (await namesIn(disk, resolve(dataFolder, STORE))).length === 0;

/** Two renames, which the next start finishes if the power fails between them. Gives where the damaged files went. */
export async function finishSwap(disk: Disk, dataFolder: string): Promise<string | undefined> {
  const names = await disk.list(dataFolder);
  if (!names.includes(REPAIRED)) return undefined;
  let number = 1;
  while (names.includes(`damaged-${number}`)) number++;
  const aside = names.includes(STORE) ? resolve(dataFolder, `damaged-${number}`) : undefined;
  if (aside) await renamePatiently(disk, resolve(dataFolder, STORE), aside);
  await disk.syncFolder(dataFolder);
  await renamePatiently(disk, resolve(dataFolder, REPAIRED), resolve(dataFolder, STORE));
  await disk.syncFolder(dataFolder);
  return aside;
}
