import { byId, everyRecord, type Id, type Selection, type StoredRecord } from '../driver.ts';
import { Layer } from '../layer.ts';
import type { Archive } from './archive.ts';
import type { Commits } from './commits.ts';
import type { Data } from './data.ts';
import { blockOf, describeSegment, indexTableOf, mayHold, type SegmentIndex } from './segment.ts';

/** What a transaction sees: its own writes, over what is staged, over what is durable, over the archive. */
export class View {
  readonly own = new Layer();
  readonly #data: Data;
  readonly #commits: Commits;
  readonly #archive: Archive;

  constructor(data: Data, commits: Commits, archive: Archive) {
    this.#data = data;
    this.#commits = commits;
    this.#archive = archive;
  }

  /** From the working set only. */
  get(table: string, id: Id): StoredRecord | undefined {
    const written = this.#written(table, id);
    return written === undefined ? this.#data.get(table, id) : (written ?? undefined);
  }

  async find(table: string, id: Id): Promise<StoredRecord | undefined> {
    const record = this.get(table, id);
    const segment = record ? undefined : this.#segmentFor(table, id);
    return segment ? this.#archive.find(segment, id) : record;
  }

  async all(table: string): Promise<readonly StoredRecord[]> {
    const isWritten = this.own.of(table) ?? this.#commits.staged.some((layer) => layer.of(table));
    const durable = this.#data.table(table);
    return isWritten || durable.segments().length > 0 ? this.select(table, everyRecord) : durable.all();
  }

  async select(name: string, selection: Selection): Promise<StoredRecord[]> {
    const table = this.#data.table(name);
    const matches = (record: StoredRecord): boolean => selection.matches(record);
    const inMemory = selection.group === undefined ? table.all() : table.group(selection.group);
    const found = this.#overlay(name, inMemory, matches);
    const mayMatch = (segment: StoredRecord): boolean => selection.countIn?.(segment as SegmentIndex) !== 0;
    for (const segment of this.#overlay(indexTableOf(name), table.segments(), mayMatch))
      found.push(...(await this.#archive.read(segment as SegmentIndex)).filter(matches));
    return found.sort(byId);
  }

  firstWaiting(name: string): StoredRecord | undefined {
    const table = this.#data.table(name);
    const durable = table.queue.find(({ id }) => this.#written(name, id) === undefined);
    const isWaiting = (record: StoredRecord): boolean => table.rankOf(record) !== undefined;
    return this.#overlay(name, durable ? [durable] : [], isWaiting).sort(table.queue.compare)[0];
  }

  /** An archived record must leave its segment before it is written. Gives nothing to wait for when it is in none. */
  unarchive(table: string, id: Id): Promise<void> | undefined {
    const segment = this.#segmentFor(table, id);
    if (!segment || this.get(table, id)) return undefined;
    return this.#archive.read(segment).then((records) => {
      // Another write of this transaction may have changed the segment while its file was read.
      if (this.#segmentFor(table, id) !== segment) return this.unarchive(table, id);
      const rest = records.filter((record) => record.id !== id);
      if (rest.length === records.length) return undefined;
      const { history } = this.#data.table(table);
      if (!history) throw new Error(`Record ${id} of ${table} is archived, and this host cannot change it.`);
      const place = { id: segment.id, file: segment.file, taken: [...segment.taken, id as number] };
      const remaining = rest.length > 0 ? describeSegment(history, place, rest) : null;
      return this.own.set(indexTableOf(table), segment.id, remaining);
    });
  }

  /** The segment that may hold the record. */
  #segmentFor(table: string, id: Id): SegmentIndex | undefined {
    if (typeof id !== 'number') return undefined;
    const written = this.#written(indexTableOf(table), blockOf(id)) as SegmentIndex | null | undefined;
    const segment =
      written === undefined ? this.#data.table(table).segment(blockOf(id)) : (written ?? undefined);
    return mayHold(segment, id) ? segment : undefined;
  }

  #written(table: string, id: Id): StoredRecord | null | undefined {
    let written = this.own.of(table)?.get(id);
    for (const layer of this.#commits.staged) if (written === undefined) written = layer.of(table)?.get(id);
    return written;
  }

  /** Of the `durable` records as they were written since, and of the new ones, those that `fit`. */
  #overlay(
    table: string,
    durable: readonly StoredRecord[],
    fits: (record: StoredRecord) => boolean,
  ): StoredRecord[] {
    const layers = [this.own, ...this.#commits.staged].flatMap((layer) => layer.of(table) ?? []);
    const records = durable.filter((record) => fits(record) && !layers.some((layer) => layer.has(record.id)));
    const seen = new Set<Id>();
    for (const layer of layers) {
      for (const [id, record] of layer) {
        if (record && !seen.has(id) && fits(record)) records.push(record);
        seen.add(id);
      }
    }
    return records;
  }
}
