import { byId, type DatedRecord, type History, type Id, type StoredRecord } from '../driver.ts';
import { BLOCK_SIZE, blockOf, type SegmentIndex } from './segment.ts';
import { SortedList } from './sorted-list.ts';

/** A run of consecutive ids. Each record is either in memory or in the `segment`'s file, never both. */
export class Block {
  segment: SegmentIndex | undefined;
  /** How many records recent queries matched here. Dropped by any change. */
  counts: Map<string, number> | undefined;
  #slots: (StoredRecord | undefined)[] = [];
  #size = 0;

  constructor(readonly id: number) {}

  get(id: number): StoredRecord | undefined {
    return this.#slots[id - this.id * BLOCK_SIZE];
  }

  set(id: number, record: StoredRecord | undefined): void {
    this.#size += Number(record !== undefined) - Number(this.get(id) !== undefined);
    this.#slots[id - this.id * BLOCK_SIZE] = record;
    if (this.#size === 0) this.#slots = [];
    this.counts = undefined;
  }

  /** Those in the working set, by id. */
  records(): StoredRecord[] {
    return this.#slots.filter((record) => record !== undefined);
  }
}

/** One collection's part of the working set. Numeric ids are in blocks, so that a list can skip hundreds at a time. */
export class Table {
  /** By id. Replaced rather than changed, so that a reader may keep walking it. */
  blocks: readonly Block[] = [];
  /** Those that wait to be claimed. */
  readonly queue = new SortedList<StoredRecord>(
    (a, b) => (this.rankOf(b) ?? 0) - (this.rankOf(a) ?? 0) || byId(a, b),
  );
  readonly #blocksById = new Map<number, Block>();
  readonly #byText = new Map<string, StoredRecord>();
  readonly #groups = new Map<number, readonly StoredRecord[]>();
  #all: readonly StoredRecord[] | undefined;

  constructor(readonly history?: History) {}

  get(id: Id): StoredRecord | undefined {
    return typeof id === 'string' ? this.#byText.get(id) : this.#blocksById.get(blockOf(id))?.get(id);
  }

  set(id: Id, record: StoredRecord | undefined): void {
    if (this.history) this.#reindex(this.get(id), record);
    if (typeof id === 'number') this.#block(blockOf(id)).set(id, record);
    else if (record) this.#byText.set(id, record);
    else this.#byText.delete(id);
    this.#all = undefined;
  }

  /** By id, in an array that later writes leave alone. */
  all(): readonly StoredRecord[] {
    // With 100,000 records, flatMap would hold up every request for 15 ms.
    this.#all ??= ([] as StoredRecord[]).concat(
      ...this.blocks.map((block) => block.records()),
      this.withTextIds().sort(byId),
    );
    return this.#all;
  }

  withTextIds(): StoredRecord[] {
    return [...this.#byText.values()];
  }

  group(key: number): readonly StoredRecord[] {
    return this.#groups.get(key) ?? [];
  }

  rankOf(record: StoredRecord): number | undefined {
    return this.history?.rankOf?.(record as DatedRecord);
  }

  segment(block: number): SegmentIndex | undefined {
    return this.#blocksById.get(block)?.segment;
  }

  setSegment(id: number, segment: SegmentIndex | undefined): void {
    Object.assign(this.#block(id), { segment, counts: undefined });
  }

  segments(): SegmentIndex[] {
    return this.blocks.flatMap((block) => block.segment ?? []);
  }

  #reindex(old: StoredRecord | undefined, record: StoredRecord | undefined): void {
    if (old && this.rankOf(old) !== undefined) this.queue.remove(old);
    if (record && this.rankOf(record) !== undefined) this.queue.add(record);
    if (old) this.#regroup(old, (members) => members.filter((member) => member !== old));
    if (record) this.#regroup(record, (members) => members.concat(record));
  }

  #regroup(record: StoredRecord, change: (members: readonly StoredRecord[]) => StoredRecord[]): void {
    const key = this.history?.groupOf?.(record as DatedRecord);
    if (key === undefined) return;
    const members = change(this.group(key));
    if (members.length > 0) this.#groups.set(key, members);
    else this.#groups.delete(key);
  }

  #block(id: number): Block {
    const known = this.#blocksById.get(id);
    if (known) return known;
    const block = new Block(id);
    const isLast = id > (this.blocks.at(-1)?.id ?? -Infinity);
    this.#blocksById.set(id, block);
    this.blocks = isLast ? this.blocks.concat(block) : this.blocks.concat(block).sort(byId);
    return block;
  }
}
