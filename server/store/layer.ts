import type { Id, StoredRecord } from './driver.ts';

/** Sets a record or, with null, takes it out. Journals and snapshots are lists of these. */
export type Write = readonly [table: string, id: Id, record: StoredRecord | null];

/** Writes that are not stored yet. Null stands for a record that was taken out. */
export class Layer {
  readonly #tables = new Map<string, Map<Id, StoredRecord | null>>();

  of(table: string): ReadonlyMap<Id, StoredRecord | null> | undefined {
    return this.#tables.get(table);
  }

  set(table: string, id: Id, record: StoredRecord | null): void {
    const written = this.#tables.get(table);
    if (written) written.set(id, record);
    else this.#tables.set(table, new Map<Id, StoredRecord | null>().set(id, record));
  }

  writes(): Write[] {
    const writes: Write[] = [];
    for (const [table, written] of this.#tables)
      for (const [id, record] of written) writes.push([table, id, record]);
    return writes;
  }
}
