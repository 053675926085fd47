import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Archive } from './archive.ts';
import type { Block } from './blocks.ts';
import { type Data, HISTORIES, type HistoryName, SHELVES } from './data.ts';
import type { Dated } from './segment.ts';
import type { LowdbTransaction } from './transaction.ts';

type Begin = () => Promise<LowdbTransaction>;

const RECEIPTS_AT_ONCE = 1000;

export async function expireReceipts(data: Data, begin: Begin, now: number): Promise<void> {
  const expired = data.tables.receipts.all().filter(({ expiresAt }) => expiresAt < now);
  for (let at = 0; at < expired.length; at += RECEIPTS_AT_ONCE) {
    const tx = await begin();
    for (const receipt of expired.slice(at, at + RECEIPTS_AT_ONCE)) {
      if (tx.view.get('receipts', receipt.id) === receipt) tx.write('receipts', receipt.id, null);
    }
    await tx.commit();
  }
}

/** Neither on the board nor the order of a ticket that is. A Queued ticket must stay where a pull can find it. */
export const isFinished = (data: Data, record: Dated): boolean =>
  'state' in record
    ? record.closedAt !== undefined && record.state !== 'Queued'
    : data.tickets.ofOrder(record.id).every((ticket) => isFinished(data, ticket));

/** Writes the file first, while others go on. If they touch what is being moved, it stays until the next time. */
async function shelve(
  table: HistoryName,
  { id, shelf: old }: Block<Dated>,
  records: readonly Dated[],
  { archive, begin }: { archive: Archive; begin: Begin },
): Promise<void> {
  const shelf = await archive.write(table, id, await archive.merge(old, records));
  const tx = await begin();
  const isUntouched =
    tx.view.get(SHELVES[table], id) === old &&
    records.every((record) => tx.view.get(table, record.id) === record);
  if (!isUntouched) return tx.rollback();
  tx.write(SHELVES[table], id, shelf);
  for (const record of records) tx.write(table, record.id, null);
  await tx.commitUnannounced();
}

/** Moves what was finished before `today` to the archive, a block at a time. Says whether there was any. */
export async function archiveBefore(
  today: string,
  data: Data,
  archive: Archive,
  begin: Begin,
): Promise<boolean> {
  let found = false;
  for (const table of HISTORIES) {
    for (const block of data[table].inOrder as readonly Block<Dated>[]) {
      const old = block.records().filter((record) => record.day < today);
      const finished = old.filter((record) => isFinished(data, record));
      found ||= finished.length > 0;
      if (finished.length > 0) await shelve(table, block, finished, { archive, begin });
      else if (old.length > 0) await nextTurn();
    }
  }
  return found;
}
