import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DatedRecord, History, StoredRecord } from '../driver.ts';
import type { Archive } from './archive.ts';
import type { Data } from './data.ts';
import { indexTableOf } from './segment.ts';
import type { Block } from './table.ts';
import type { LowdbTransaction } from './transaction.ts';

interface Parts {
  readonly data: Data;
  readonly archive: Archive;
  readonly begin: () => Promise<LowdbTransaction>;
}

const EXPIRED_AT_ONCE = 1000;

export async function expire(table: string, now: number, { data, begin }: Parts): Promise<void> {
  const records = data.table(table).all() as readonly (StoredRecord & { expiresAt: number })[];
  const expired = records.filter(({ expiresAt }) => expiresAt < now);
  for (let at = 0; at < expired.length; at += EXPIRED_AT_ONCE) {
    const tx = await begin();
    for (const record of expired.slice(at, at + EXPIRED_AT_ONCE))
      if (tx.view.get(table, record.id) === record) tx.view.own.set(table, record.id, null);
    await tx.commit([]);
  }
}

/** Writes the file first, while others go on. If they touch what is being moved, it stays until the next time. */
async function moveToArchive(
  history: History,
  { id, segment: old }: Block,
  records: readonly DatedRecord[],
  { archive, begin }: Parts,
): Promise<void> {
  const { table } = history;
  const segment = await archive.write(history, id, await archive.merge(old, records));
  const tx = await begin();
  const isUntouched =
    tx.view.get(indexTableOf(table), id) === old &&
    records.every((record) => tx.view.get(table, record.id) === record);
  if (!isUntouched) return tx.rollback();
  tx.view.own.set(indexTableOf(table), id, segment);
  for (const record of records) tx.view.own.set(table, record.id, null);
  await tx.commit([]);
}

/** Moves what was finished before `today` to the archive, a block at a time. Says whether there was any. */
export async function archiveBefore(today: string, parts: Parts): Promise<boolean> {
  const { data } = parts;
  let found = false;
  for (const history of data.histories) {
    for (const block of data.table(history.table).blocks) {
      const finished = data.finished(history, block, today);
      found ||= finished.length > 0;
      if (finished.length > 0) await moveToArchive(history, block, finished, parts);
      else if (block.records().length > 0) await nextTurn();
    }
  }
  return found;
}
