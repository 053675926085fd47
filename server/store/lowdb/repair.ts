import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BackupFile } from '../backup/file.ts';
import { BackupFolder } from '../backup/folder.ts';
import type { DriverOptions, Entries, History } from '../driver.ts';
import { DRAFT, ensureFolder, realDisk, renamePatiently } from '../files/disk.ts';
import { Data } from './data.ts';
import { openFiles } from './driver.ts';
import { takeFolder } from './index.ts';
import { finishSwap, isNew, REPAIRED, STORE } from './layout.ts';
import { forgetPosition, lastPosition } from './position.ts';
import { Recovery, type RecoveryRules } from './recovery.ts';
import { Salvage } from './salvage.ts';

interface RepairOptions extends Pick<DriverOptions, 'histories' | 'skipOf'> {
  readonly rules: RecoveryRules;
  /** The path of a backup to go back to. */
  readonly backup?: string;
  /** Has the last word on what the new store holds. `evidence` gives all else that can still be read. */
  readonly revise?: (entries: Entries, evidence: Entries) => Entries;
}

interface Repair {
  /** For the operator, a sentence a line. */
  readonly report: string[];
  /** Whether changes may have been undone. */
  readonly wentBack: boolean;
}

const unchanged = (why: string): Repair => ({ report: [`${why} Nothing was changed.`], wentBack: false });

/**
 * Puts a sound store in the place of a damaged one, whose files it sets aside. The new one holds all that is intact
 * or, given `backup`, what that file holds.
 */
export async function repair(
  dataFolder: string,
  { histories, skipOf, rules, backup, revise }: RepairOptions,
): Promise<Repair> {
  const lock = await takeFolder(dataFolder);
  const draft = resolve(dataFolder, STORE + DRAFT);
  const discardDraft = (): Promise<void> => rm(draft, { recursive: true, force: true });
  try {
    await finishSwap(realDisk, dataFolder);
    await discardDraft();
    if (!backup && (await isNew(realDisk, dataFolder)) && !(await new BackupFolder(dataFolder).latestSound()))
      return unchanged('This folder holds no data and no backup.');
    const salvage = await Salvage.of(realDisk, resolve(dataFolder, STORE), new Data(histories));
    const recovery = new Recovery(salvage, rules, skipOf);
    for (const counter of (await lastPosition(dataFolder))?.counters ?? [])
      recovery.raise(counter.id, counter.value);
    const entries = backup ? recovery.restored(backup) : recovery.recovered(dataFolder);
    await createStore(draft, histories, revise?.(entries, evidenceIn(dataFolder, salvage)) ?? entries);
    if (!backup && salvage.faults.size === 0) return unchanged('The data is sound.');

    // The new store counts its journals from 1 again.
    await forgetPosition(dataFolder);
    await renamePatiently(realDisk, draft, resolve(dataFolder, REPAIRED));
    const aside = await finishSwap(realDisk, dataFolder);
    const report = [
      ...[...salvage.faults].map((fault) => `Damage: ${fault}.`),
      ...recovery.report,
      ...(aside ? [`The damaged files are kept in ${aside}.`] : []),
    ];
    return { report, wentBack: Boolean(backup) || salvage.isCurrentDamaged };
  } finally {
    await discardDraft().finally(() => lock.release());
  }
}

async function* evidenceIn(dataFolder: string, salvage: Salvage): Entries {
  yield* salvage.entries();
  const newest = await new BackupFolder(dataFolder).latestSound();
  if (newest) yield* new BackupFile(newest.path).entries();
}

async function createStore(folder: string, histories: readonly History[], entries: Entries): Promise<void> {
  await ensureFolder(realDisk, folder);
  const driver = await openFiles(realDisk, folder, { histories });
  await driver.replace(entries).finally(() => driver.close());
}
