import type { RawBuilder, Sql } from 'kysely';

// What the data folder and PostgreSQL both provide. A driver keeps plain JSON by table and id, and knows no
// declaration, so it keeps a collection's records whether or not this run uses that collection.

export type Id = number | string;

/** A record as it is on disk. It is never changed in place. */
export interface StoredRecord {
  readonly id: Id;
}

/** One stored record, in the form that travels between stores. */
export interface Entry {
  readonly table: string;
  readonly record: StoredRecord;
}

export type Entries = AsyncIterable<readonly Entry[]>;

/** Something that became durable, on this host or another. `record` is absent after a deletion. */
export interface Change {
  readonly table: string;
  readonly id?: Id;
  readonly record?: StoredRecord;
}

/** Anything may have changed: a backup was restored, or changes by other hosts were missed. */
export const RESET: Change = { table: 'all' };

export const COUNTERS = 'counters';

export interface Counter extends StoredRecord {
  readonly id: string;
  readonly value: number;
}

export interface Range {
  readonly offset: number;
  readonly limit: number;
}

export interface Page<T> {
  readonly records: readonly T[];
  /** How many match in all. */
  readonly total: number;
}

export interface DatedRecord extends StoredRecord {
  readonly id: number;
  /** As YYYY-MM-DD. */
  readonly day: string;
}

/** How many records of an archive file have one day and one set of labels. */
export interface DayCount {
  readonly day: string;
  readonly count: number;
}

/** What memory keeps of an archive file's records, so that most queries need not open it. */
export interface Summary {
  readonly tallies: readonly DayCount[];
}

/** How to index and archive a collection that grows for years. */
export interface History<S extends DatedRecord = DatedRecord> {
  /** The collection's name. */
  readonly table: string;
  /** Whether it may leave memory once its day is over. `group` gives the records of a group that are still there. */
  isFinished(record: S, group: (table: string, key: number) => readonly StoredRecord[]): boolean;
  /** A finished record may leave memory before its day is over. For large ones. */
  readonly leavesAtOnce?: boolean;
  /** What a summary counts its records by, besides their day. */
  labelsOf?(record: S): object;
  /** Further fields for a summary. */
  summarize?(records: readonly S[]): object;
  /** Fields for the first line of an archive file, for `Selection.mayMatch`. Unlike a summary, they stay on disk. */
  indexOf?(records: readonly S[]): object;
  /** The key by which a transaction finds it together with others. */
  groupOf?(record: S): number | undefined;
  /** Present while it waits to be claimed. The highest rank goes first, and then the lowest id. */
  rankOf?(record: S): number | undefined;
  readonly postgres: {
    /** By name: the columns, and any condition, of an index on this collection's rows. */
    readonly indexes?: Readonly<Record<string, readonly [columns: string, condition?: string]>>;
    /** The same as `rankOf`, in SQL. */
    readonly queue?: { readonly where: string; readonly orderBy: string };
    /** What SQL cannot work out from a record. It is kept in the column `keys`. */
    keysOf?(record: S): object;
  };
}

/** A query on a history, in the forms that the two drivers need. Records come by id. */
export interface Selection<S extends StoredRecord = StoredRecord> {
  /** The same for any two that match the same records. */
  readonly key: string;
  readonly newestFirst?: boolean;
  /** Every match is in this group. */
  readonly group?: number;
  matches(record: S): boolean;
  /** How many records of an archive file match, or nothing when only the file can tell. */
  countIn?(summary: Summary): number | undefined;
  /** False if an archive file's index proves that none of its records match. */
  mayMatch?(index: object): boolean;
  /** @internal Conditions on the columns `data` and `keys`. False stands for none. */
  where(sql: Sql): readonly (RawBuilder<unknown> | false)[];
}

export const everyRecord: Selection = { key: '', matches: () => true, where: () => [] };

/** What is wrong and what the operator should do about it. Anyone may read it, so it names no path or secret. */
export interface Warning {
  readonly problem: string;
  readonly advice: string;
}

export interface StoreHealth {
  readonly kind: 'lowdb' | 'postgres';
  /** While false, writes fail and this host may be missing the changes of others. */
  readonly available: boolean;
  readonly warnings: readonly Warning[];
}

/** Short messages between hosts. They are not stored and may be lost, and a host hears its own too. */
export interface PubSub {
  publish(message: string): void;
  subscribe(listener: (message: string) => void): void;
}

export type ChangeListener = (changes: readonly Change[]) => void;

export interface DriverReader {
  get(table: string, id: Id): Promise<StoredRecord | undefined>;
  /** By id. A driver may return the very same array until one of them changes. */
  all(table: string): Promise<readonly StoredRecord[]>;
}

export interface DriverTransaction extends DriverReader {
  select(table: string, selection: Selection): Promise<readonly StoredRecord[]>;
  /** The first waiting record. */
  claim(table: string): Promise<StoredRecord | undefined>;
  /** Null deletes. */
  write(table: string, id: Id, record: StoredRecord | null): Promise<void>;
  /** Listeners get `changes` once the writes are durable. */
  commit(changes: readonly Change[]): Promise<void>;
  rollback(): Promise<void>;
}

/** `Store` says what each of these promises. */
export interface Driver extends DriverReader {
  /** Those of them that exist, in any order. */
  getMany(table: string, ids: readonly number[]): Promise<StoredRecord[]>;
  page(table: string, selection: Selection, range: Range): Promise<Page<StoredRecord>>;
  slices(table: string, selection: Selection): AsyncIterable<readonly StoredRecord[]>;
  begin(): Promise<DriverTransaction>;
  subscribe(listener: ChangeListener): () => void;
  readonly catchUp?: () => Promise<void>;
  readonly pubSub?: PubSub;
  health(): StoreHealth;
  expire(table: string, now: number): Promise<void>;
  tidy(today: string): Promise<void>;
  dump(): Entries;
  /** Shuts out writers before it asks for the first entry. A later entry replaces an earlier one of its id. */
  replace(entries: Entries): Promise<void>;
  close(): Promise<void>;
}

export interface DriverOptions {
  readonly histories: readonly History[];
  /** How far a counter skips when its last values may have been lost. Nothing stands for the default. */
  readonly skipOf?: (counter: string) => number | undefined;
  /** Saves data that is about to be upgraded from `format`, or that another host has replaced. */
  readonly backUp?: (kind: 'upgrade' | 'replaced', entries: Entries, format: number) => Promise<void>;
}

/** The key of the driver behind a store or a transaction. The package does not export it. */
export const DRIVER = Symbol('driver');

/** Format 1 kept the only record of a table without an id. */
export const idOf = (record: StoredRecord): Id => record.id ?? 0;

export const byId = (a: StoredRecord, b: StoredRecord): number => (a.id < b.id ? -1 : Number(a.id > b.id));

/** A listener that throws must neither fail a write that is already stored, nor keep it from the other listeners. */
export function notifyAll<T>(listeners: Iterable<(value: T) => void>, value: T): void {
  for (const listener of listeners) {
    try {
      listener(value);
    } catch (error) {
      process.emitWarning(error instanceof Error ? error : String(error));
    }
  }
}
