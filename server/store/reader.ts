import type { Collection, Identified } from './collection.ts';
import type { DriverReader, StoredRecord } from './driver.ts';

const decodedLists = new WeakMap<readonly StoredRecord[], { by: Collection; records: readonly unknown[] }>();

/** A store or a transaction, for code that reads from either. */
export interface Source {
  of<T extends Identified>(collection: Collection<T>): Reader<T>;
}

/** Reads one collection. */
export class Reader<T extends Identified> {
  constructor(
    protected readonly collection: Collection<T>,
    private readonly source: DriverReader,
  ) {}

  async get(id: T['Id']): Promise<T | undefined> {
    const stored = await this.source.get(this.collection.name, id);
    return stored && this.collection.decode(stored);
  }

  /** By id. */
  async all(): Promise<T[]> {
    return (await this.source.all(this.collection.name)).map(this.collection.decode);
  }

  /** Like `all`, but callers may get the very same array until a record changes, so they must not change it. */
  async allCached(): Promise<readonly T[]> {
    const { collection } = this;
    const stored = await this.source.all(collection.name);
    const known = decodedLists.get(stored);
    if (known?.by === collection) return known.records as readonly T[];
    const records = Object.freeze(stored.map(collection.decode));
    decodedLists.set(stored, { by: collection, records });
    return records;
  }
}
