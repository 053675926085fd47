import { setImmediate as nextTurn } from 'node:timers/promises';
import { type DatedRecord, type Entries, type Entry, idOf, type StoredRecord } from '../driver.ts';
import type { Archive } from './archive.ts';
import type { Data } from './data.ts';
import { BLOCK_SIZE, indexTableOf } from './segment.ts';

/** How many entries a restore gathers in memory before it archives the finished ones. */
const GATHERED = 20_000;

export const entriesOf = (table: string, records: readonly StoredRecord[]): Entry[] =>
  records.map((record) => ({ table, record }));

/** Records never change in place, so listing which there are now is enough to dump one instant. */
export async function* dump(current: () => Data, archive: Archive): Entries {
  const parts = [...current().tables].flatMap(([name, table]) => [
    { name, segment: undefined, records: table.withTextIds() },
    ...table.blocks.map((block) => ({ name, segment: block.segment, records: block.records() })),
  ]);
  const release = archive.hold();
  try {
    for (const { name, segment, records } of parts) {
      const all = await archive.merge(segment, records);
      for (let at = 0; at < all.length; at += BLOCK_SIZE) {
        yield entriesOf(name, all.slice(at, at + BLOCK_SIZE));
        await nextTurn();
      }
    }
  } finally {
    release();
  }
}

/** Leaves out the last block, which is still filling, and `lastDay`, which may be today. */
async function archiveFinished(data: Data, archive: Archive, lastDay: string): Promise<void> {
  for (const history of data.histories) {
    for (const block of data.table(history.table).blocks.slice(0, -1)) {
      const finished = data.finished(history, block, lastDay);
      if (finished.length === 0) continue;
      const segment = await archive.write(history, block.id, await archive.merge(block.segment, finished));
      data.set(indexTableOf(history.table), block.id, segment);
      for (const { id } of finished) data.set(history.table, id, null);
    }
  }
}

/** Puts `entries` into the empty `data`, without ever holding years of them in memory. */
export async function fill(data: Data, entries: Entries, archive: Archive): Promise<void> {
  let [gathered, lastDay] = [0, ''];
  for await (const slice of entries) {
    for (const { table, record } of slice) {
      data.set(table, idOf(record), record);
      const { day } = record as DatedRecord;
      if (day > lastDay && data.table(table).history) lastDay = day;
    }
    gathered += slice.length;
    await nextTurn();
    if (gathered < GATHERED) continue;
    await archiveFinished(data, archive, lastDay);
    gathered = 0;
  }
}
