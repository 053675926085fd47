import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BackupFile } from '../backup/file.ts';
import { BackupFolder } from '../backup/folder.ts';
import { DRAFT, ensureFolder, realDisk, renamePatiently } from '../files/disk.ts';
import type { Counter, Entry } from '../store.ts';
import { Census, isCounted } from './census.ts';
import { takeFolder } from './index.ts';
import { finishSwap, isNew, REPAIRED, STORE } from './layout.ts';
import { COUNTED, type CountedName, Salvage } from './salvage.ts';
import { openFiles } from './store.ts';

type Entries = AsyncIterable<readonly Entry[]>;

/** More ids than a lost end of the journal can have given out, so that none is given twice. */
const SKIPPED_IDS = 10_000;
const TABLES = Object.keys(COUNTED) as CountedName[];

/**
 * Puts a sound store in the place of a damaged one, whose files it sets aside. The new one holds all that is intact
 * or, given `backup`, what that file holds. Gives a report for the operator, a sentence a line.
 */
export async function repair(dataFolder: string, backup?: string): Promise<string[]> {
  const unlock = await takeFolder(dataFolder);
  const draft = resolve(dataFolder, STORE + DRAFT);
  const discardDraft = (): Promise<void> => rm(draft, { recursive: true, force: true });
  try {
    await finishSwap(realDisk, dataFolder);
    await discardDraft();
    if (!backup && (await isNew(realDisk, dataFolder)) && !(await new BackupFolder(dataFolder).latestSound()))
      return ['This folder holds no data and no backup. Nothing was changed.'];
    const salvage = await Salvage.of(realDisk, resolve(dataFolder, STORE));
    const report: string[] = [];
    await fill(draft, backup ? restored(salvage, backup) : recovered(salvage, dataFolder, report));
    if (!backup && salvage.faults.size === 0) return ['The data is sound. Nothing was changed.'];

    await renamePatiently(realDisk, draft, resolve(dataFolder, REPAIRED));
    const aside = await finishSwap(realDisk, dataFolder);
    return [
      ...[...salvage.faults].map((fault) => `Damage: ${fault}.`),
      ...report,
      ...(aside ? [`The damaged files are kept in ${aside}.`] : []),
    ];
  } finally {
    await discardDraft().finally(unlock);
  }
}

async function fill(folder: string, entries: Entries): Promise<void> {
  await ensureFolder(realDisk, folder);
  const store = await openFiles(realDisk, folder);
  await store.replace(entries).finally(() => store.close());
}

async function* noted(entries: Entries, census: Census): Entries {
  for await (const slice of entries) {
    for (const entry of slice) census.note(entry);
    yield slice;
  }
}

const countersOf = ({ counters }: Census, { isCurrentDamaged }: Salvage): Entry[] =>
  [...counters].map(([id, value]) => {
    const skipped = isCurrentDamaged && !id.startsWith('number:') ? SKIPPED_IDS : 0;
    return { table: 'counters', record: { id, value: value + skipped } };
  });

async function* restored(salvage: Salvage, backup: string): Entries {
  const census = new Census();
  yield* noted(new BackupFile(backup).entries(), census);
  for await (const slice of salvage.entries()) for (const entry of slice) census.note(entry);
  yield countersOf(census, salvage);
}

async function* recovered(salvage: Salvage, dataFolder: string, report: string[]): Entries {
  const census = new Census();
  yield* noted(salvage.entries(), census);
  if (salvage.faults.size === 0) return;
  // An id that the backup's counter had passed, and that the backup lacks too, was gone before the damage.
  const atBackup = new Map<Counter, number>();
  const lost = (table: CountedName): number[] =>
    [...census.absent(table)].filter(
      (id) => id > (atBackup.get(COUNTED[table]) ?? 0) && salvage.mayHaveHeld(table, id),
    );

  const backup = await new BackupFolder(dataFolder).latestSound();
  if (backup) {
    const taken = { products: [] as number[], tickets: [] as number[], orders: [] as number[] };
    for await (const slice of new BackupFile(backup.path).entries()) {
      const wanted = slice.filter((entry) => isWanted(entry, census, salvage));
      for (const entry of wanted) {
        census.note(entry);
        if (entry.table === 'counters') atBackup.set(entry.record.id, entry.record.value);
      }
      for (const { table, record } of wanted.filter(isCounted)) taken[table].push(record.id);
      yield wanted;
    }
    const when = new Date(backup.createdAt).toLocaleString();
    for (const table of TABLES.filter((table) => taken[table].length > 0))
      report.push(`Taken from the backup of ${when}, as they were then: ${table} ${ranges(taken[table])}.`);
  }

  const missing = TABLES.map((table) => ({ table, ids: lost(table) })).filter(({ ids }) => ids.length > 0);
  for (const { table, ids } of missing)
    report.push(
      `Missing${table === 'orders' ? ', unless they had been deleted' : ''}: ${table} ${ranges(ids)}.`,
    );
  report.push(...doubts(salvage, census, missing.length > 0));
  yield standIns(census);
  yield countersOf(census, salvage);
}

/** No device comes back from a backup, since its key may have been revoked since. */
function isWanted(entry: Entry, census: Census, salvage: Salvage): boolean {
  if (entry.table === 'preferences') return salvage.isSnapshotDamaged && !census.hasPreferences;
  if (!isCounted(entry)) return entry.table === 'counters';
  return !census.has(entry.table, entry.record.id) && salvage.mayHaveHeld(entry.table, entry.record.id);
}

function* doubts(salvage: Salvage, { lastTicket }: Census, isAnyMissing: boolean): Generator<string> {
  if (!isAnyMissing) yield 'Every product, order and ticket that the files account for is there.';
  if (!salvage.isCurrentDamaged) return;
  if (lastTicket) {
    const when = new Date(lastTicket.receivedAt).toLocaleString();
    yield `The newest ticket is number ${lastTicket.number}, received ${when}. Send any later one again.`;
  }
  yield 'A change that only the damaged part held is undone. Check the board and the paired devices.';
}

/** An order cannot be shown without its products. */
const standIns = (census: Census): Entry[] =>
  [...census.orderedProducts]
    .filter((id) => !census.has('products', id))
    .map((id) => ({
      table: 'products',
      record: { id, version: 1, name: `Lost product ${id}`, active: false, deleted: true },
    }));

/** As in "3, 7 to 12". */
function ranges(ids: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const id of [...ids].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === id - 1) run[1] = id;
    else runs.push([id, id]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first} to ${last}`)).join(', ');
}
