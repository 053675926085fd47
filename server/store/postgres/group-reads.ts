import { byId, type Id, type StoredRecord } from '../driver.ts';
import { Layer } from '../layer.ts';
import type { Queryable } from './connections.ts';
import { all, find } from './reads.ts';
import { toStoredJson } from './text.ts';

/** More than ordinary calls have in common, and little enough to fetch for nothing. */
const mostAhead = 32;

const readAhead = `
  select key->>0 as collection, key->1 as id, false as listed,
    (select data from records where collection = key->>0 and id = key->1) as data
  from jsonb_array_elements($1) as key
  union all
  select collection, id, true, data from records where collection = any($2)`;

interface Row {
  readonly collection: string;
  readonly id: Id;
  readonly listed: boolean;
  readonly data: StoredRecord | null;
}

/** What a group has read from the database, so that its transactions ask for nothing twice. */
export class GroupReads {
  readonly #found = new Layer();
  readonly #listed = new Map<string, readonly StoredRecord[]>();
  /** Unlike those two, these leave out what was fetched ahead and never wanted. */
  readonly #wanted = new Layer();
  readonly #wantedLists = new Set<string>();

  constructor(private readonly db: Queryable) {}

  async find(table: string, id: Id): Promise<StoredRecord | null> {
    let record = this.#found.of(table)?.get(id);
    if (record === undefined) this.#found.set(table, id, (record = (await find(this.db, table, id)) ?? null));
    this.#wanted.set(table, id, null);
    return record;
  }

  async all(table: string): Promise<readonly StoredRecord[]> {
    const records = this.#listed.get(table) ?? (await all(this.db, table));
    this.#listed.set(table, records);
    if (records.length <= mostAhead) this.#wantedLists.add(table);
    return records;
  }

  /**
   * Fetches, in one round trip, what the group before wanted. Most calls need the same few counters and settings, and
   * every other host waits while they are read one by one.
   */
  async repeat(earlier: GroupReads): Promise<void> {
    const keys = earlier.#wanted.writes().slice(0, mostAhead);
    const tables = [...earlier.#wantedLists];
    if (keys.length + tables.length === 0) return;
    const rows = await this.db.query<Row>(readAhead, [toStoredJson(keys), tables]);
    for (const { collection, id, data } of rows) this.#found.set(collection, id, data);
    for (const table of tables) {
      const own = rows.filter(({ collection, listed }) => listed && collection === table);
      this.#listed.set(table, own.map(({ data }) => data as StoredRecord).sort(byId));
    }
  }
}
