import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Entry } from '../store.ts';
import type { Archive } from './archive.ts';
import type { Block } from './blocks.ts';
import { Data, HISTORIES, idOf, SHELVES } from './data.ts';
import { BLOCK_SIZE, type Dated } from './segment.ts';
import { isFinished } from './tidy.ts';

export const SMALL_TABLES = ['counters', 'preferences', 'products', 'devices', 'receipts'] as const;

/** How many entries a restore gathers in memory before it archives the finished ones. */
const GATHERED = 20_000;

export const entriesOf = (table: Entry['table'], records: readonly object[]): Entry[] =>
  records.map((record) => ({ table, record }) as Entry);

/** Records never change in place, so noting which there are fixes the instant. Tickets come before orders for `build`. */
export async function* dump(current: () => Data, archive: Archive): AsyncGenerator<readonly Entry[]> {
  const data = current();
  const small = SMALL_TABLES.map((table) => ({ table, records: data.tables[table].all() }));
  const blocks = (['tickets', 'orders'] as const).flatMap((table) =>
    data[table].inOrder.map((block) => ({ table, shelf: block.shelf, records: block.records() })),
  );
  const release = archive.hold();
  try {
    for (const { table, records } of small) {
      for (let at = 0; at < records.length; at += BLOCK_SIZE)
        yield entriesOf(table, records.slice(at, at + BLOCK_SIZE));
    }
    for (const { table, shelf, records } of blocks) {
      const all = await archive.merge<Dated>(shelf, records);
      if (all.length > 0) yield entriesOf(table, all);
      await nextTurn();
    }
  } finally {
    release();
  }
}

/** Leaves out the last block, which is still filling, and `lastDay`, which may be today. */
async function archiveFinished(data: Data, archive: Archive, lastDay: string): Promise<void> {
  for (const table of HISTORIES) {
    for (const block of data[table].inOrder.slice(0, -1) as Block<Dated>[]) {
      const finished = block.records().filter((record) => record.day < lastDay && isFinished(data, record));
      if (finished.length === 0) continue;
      data.set(
        SHELVES[table],
        block.id,
        await archive.write(table, block.id, await archive.merge(block.shelf, finished)),
      );
      for (const { id } of finished) data.set(table, id, null);
    }
  }
}

/** Makes new data of `entries` without ever holding years of them in memory. No counter ends lower than in `old`. */
export async function build(
  entries: AsyncIterable<readonly Entry[]>,
  old: Data,
  archive: Archive,
): Promise<Data> {
  const data = new Data();
  let [gathered, lastDay] = [0, ''];
  for await (const slice of entries) {
    for (const { table, record } of slice) {
      data.set(table, idOf(record), record);
      if ('day' in record && record.day > lastDay) lastDay = record.day;
    }
    gathered += slice.length;
    await nextTurn();
    if (gathered < GATHERED) continue;
    await archiveFinished(data, archive, lastDay);
    gathered = 0;
  }
  for (const counter of old.tables.counters.all()) {
    if (counter.value > (data.tables.counters.get(counter.id)?.value ?? 0))
      data.set('counters', counter.id, counter);
  }
  return data;
}
