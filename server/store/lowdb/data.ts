import { COUNTERS, type DatedRecord, type History, type Id, idOf, type StoredRecord } from '../driver.ts';
import type { Write } from '../layer.ts';
import { indexedBy, indexTableOf, type SegmentIndex } from './segment.ts';
import { type Block, Table } from './table.ts';

/** The working set: what lowdb holds in memory. All of it is on disk already. */
export class Data {
  /** The counters come first, so that they open a backup, and then the histories in their given order. */
  readonly tables = new Map([[COUNTERS as string, new Table()]]);
  #size = 0;
  #replaced = 0;

  constructor(readonly histories: readonly History[]) {
    for (const history of histories) this.tables.set(history.table, new Table(history));
  }

  /** Whether a new snapshot would drop much. A journal that has only added records is as good as a snapshot. */
  get needsCompaction(): boolean {
    return this.#replaced * 10 > this.#size;
  }

  table(name: string): Table {
    let table = this.tables.get(name);
    if (!table) this.tables.set(name, (table = new Table()));
    return table;
  }

  get(table: string, id: Id): StoredRecord | undefined {
    const indexed = indexedBy(table);
    return indexed ? this.table(indexed).segment(id as number) : this.table(table).get(id);
  }

  set(table: string, id: Id, record: StoredRecord | null): void {
    const isKnown = this.get(table, id) !== undefined;
    this.#size += Number(record !== null) - Number(isKnown);
    // Counters change with every new record, and take next to no room.
    if (isKnown && table !== COUNTERS) this.#replaced++;
    const indexed = indexedBy(table);
    if (indexed) this.table(indexed).setSegment(id as number, (record as SegmentIndex | null) ?? undefined);
    else this.table(table).set(id, record ?? undefined);
  }

  apply(writes: readonly Write[]): void {
    for (const [table, id, record] of writes) this.set(table, id, record);
  }

  /** The writes that rebuild it as it is now, however much later they are read. */
  capture(): Iterable<Write> {
    const parts = [...this.tables].flatMap(([name, table]) => [
      [name, table.withTextIds()] as const,
      ...table.blocks.map((block) => [name, block.records()] as const),
      [indexTableOf(name), table.segments()] as const,
    ]);
    return (function* () {
      for (const [name, records] of parts)
        for (const record of records) yield [name, idOf(record), record] as const;
    })();
  }

  /** A snapshot holds no record that was replaced. */
  markCompacted(): void {
    this.#replaced = 0;
  }

  segments(): SegmentIndex[] {
    return [...this.tables.values()].flatMap((table) => table.segments());
  }

  /** The records of `block` that may move to the archive, if `today` has begun. */
  finished(history: History, block: Block, today: string): DatedRecord[] {
    const group = (table: string, key: number): readonly StoredRecord[] => this.table(table).group(key);
    return (block.records() as DatedRecord[]).filter(
      (record) => (history.leavesAtOnce || record.day < today) && history.isFinished(record, group),
    );
  }
}
