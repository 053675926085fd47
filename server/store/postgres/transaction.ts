import {
  byId,
  type Change,
  type DatedRecord,
  type DriverTransaction,
  type Id,
  type Selection,
  type StoredRecord,
} from '../driver.ts';
import { ignore } from '../files/disk.ts';
import { Layer } from '../layer.ts';
import type { Group } from './group.ts';
import { select } from './reads.ts';
import { toStoredJson } from './text.ts';
import type { Writers } from './writers.ts';

/** Sees its own writes, over those of its group, over the database. A rollback thus has nothing to undo there. */
export class PostgresTransaction implements DriverTransaction {
  readonly #own = new Layer();
  /** It enters at its first step, so one without any costs nothing. */
  #entering: Promise<Group> | undefined;
  /** Steps run one after another even when a handler starts several at once, and none runs after a failure. */
  #steps: Promise<unknown> = Promise.resolve();
  #ended = false;

  constructor(
    private readonly writers: Writers,
    /** Is shown each commit that has writes. */
    private readonly track: (commit: Promise<void>) => Promise<void>,
  ) {}

  get(table: string, id: Id): Promise<StoredRecord | undefined> {
    return this.#step(async (group) => {
      const written = [this.#own, group.written].find((layer) => layer.of(table)?.has(id));
      return (written ? written.of(table)?.get(id) : await group.reads.find(table, id)) ?? undefined;
    });
  }

  all(table: string): Promise<readonly StoredRecord[]> {
    return this.#step(async (group) => this.#overlay(group, table, await group.reads.all(table), () => true));
  }

  select(table: string, selection: Selection): Promise<readonly StoredRecord[]> {
    return this.#step(async (group) =>
      this.#overlay(group, table, await select(group, table, selection), (record) =>
        selection.matches(record),
      ),
    );
  }

  claim(table: string): Promise<StoredRecord | undefined> {
    return this.#step(async (group) => {
      const history = this.writers.histories.find((other) => other.table === table);
      if (!history?.postgres.queue) return undefined;
      const { where, orderBy } = history.postgres.queue;
      const rows = await group.query<{ data: StoredRecord }>(
        `select data from records where collection = $1 and ${where} and id <> all($2::jsonb[]) order by ${orderBy} limit 1`,
        [table, [...this.#written(group, table).keys()].map(toStoredJson)],
      );
      const rankOf = (record: StoredRecord): number => history.rankOf?.(record as DatedRecord) ?? Number.NaN;
      const stored = rows.map(({ data }) => data);
      const waiting = this.#overlay(group, table, stored, (record) => !Number.isNaN(rankOf(record)));
      return [...waiting].sort((a, b) => rankOf(b) - rankOf(a) || byId(a, b))[0];
    });
  }

  write(table: string, id: Id, record: StoredRecord | null): Promise<void> {
    return this.#step(() => this.#own.set(table, id, record));
  }

  async commit(changes: readonly Change[]): Promise<void> {
    if (this.#ended) throw new Error('The transaction has ended.');
    const group = await this.#end();
    if (!group) return;
    let durable: Promise<void>;
    try {
      await this.#steps;
      const writes = this.#own.writes();
      durable = writes.length > 0 ? this.track(group.stage(writes, changes)) : group.durable();
    } finally {
      this.writers.leave();
    }
    await durable;
  }

  async rollback(): Promise<void> {
    const group = !this.#ended && (await this.#end().catch(ignore));
    if (!group) return;
    this.writers.leave();
    // The caller is about to answer, perhaps with something it learnt from a write that is not durable yet.
    await group.durable().catch(ignore);
  }

  /** Waits for the steps under way. Gives its group, if it has entered one. */
  async #end(): Promise<Group | undefined> {
    this.#ended = true;
    await this.#steps.catch(ignore);
    return this.#entering;
  }

  #step<T>(work: (group: Group) => T | Promise<T>): Promise<T> {
    if (this.#ended) return Promise.reject(new Error('The transaction has ended.'));
    const entering = (this.#entering ??= this.writers.enter());
    const step = this.#steps.then(async () => work(await entering));
    this.#steps = step;
    return step;
  }

  #written(group: Group, table: string): Map<Id, StoredRecord | null> {
    return new Map([...(group.written.of(table) ?? []), ...(this.#own.of(table) ?? [])]);
  }

  /** The `stored` records that were not written since, and those of the written ones that `fit`. */
  #overlay(
    group: Group,
    table: string,
    stored: readonly StoredRecord[],
    fits: (record: StoredRecord) => boolean,
  ): readonly StoredRecord[] {
    const written = this.#written(group, table);
    if (written.size === 0) return stored;
    const fitting = [...written.values()].filter(
      (record): record is StoredRecord => record !== null && fits(record),
    );
    return [...stored.filter(({ id }) => !written.has(id)), ...fitting].sort(byId);
  }
}
