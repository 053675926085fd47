import { Mutex } from 'async-mutex';
import { BackupFile, backupBytes, type Contents } from '../../store/backup/file.ts';
import { type Backup, BackupFolder, type BackupKind } from '../../store/backup/folder.ts';
import { COUNTERS, type Entries, type Entry } from '../../store/driver.ts';
import { StoreUnavailable } from '../../store/errors.ts';
import { codeOf } from '../../store/files/disk.ts';
import { reasonFor, remedyFor } from '../../store/files/reasons.ts';
import { type Store, type Warning } from '../../store/store.ts';
import { type DeviceRecord, devices } from '../access/records.ts';
import { RevocationFilter, revocations } from '../access/revocations.ts';
import { clockRecords } from '../clock/watch.ts';
import { receipts } from '../idempotency/records.ts';
import { asRestored } from '../jobs/records.ts';
import { SecondFolder } from './second-folder.ts';

export const DAILY_KEPT = 14;
const RETRY_MS = 15 * 60_000;

export interface Restored {
  readonly contents: Contents;
  /** Holds what the store held until then. */
  readonly replaced: Backup;
  /** Devices whose keys did not work before the restore, and do now. */
  readonly returned: readonly DeviceRecord[];
}

/** What the daily backup goes by. */
export interface DailyRules {
  /** Gives the way to tell which day a time belongs to. */
  calendar(): Promise<(time: number) => string>;
  /** Backups of an empty store would only push out good ones. */
  hasData(): Promise<boolean>;
  /** While it is, days may have been counted that did not pass, so no old backup is dropped. */
  isClockInDoubt?(): boolean;
  /** Where each is copied, or empty for nowhere. */
  secondFolder?(): string;
}

/** Whether a store has a record outside the collections named in `ignored`. */
export async function hasRecords(store: Store, ignored: readonly string[]): Promise<boolean> {
  for await (const slice of store.dump())
    if (slice.some(({ table }) => table !== COUNTERS && !ignored.includes(table))) return true;
  return false;
}

const defaultDailyRules = (store: Store): DailyRules => ({
  calendar: async () => (time) => new Date(time).toDateString(),
  hasData: () => hasRecords(store, [receipts.name, clockRecords.name]),
});

/** Takes and restores backups of any store, one at a time. */
export class Backups {
  readonly folder: BackupFolder;
  readonly second: SecondFolder;
  readonly #daily: DailyRules;
  readonly #mutex = new Mutex();
  readonly #closing = new AbortController();
  readonly #listeners = new Set<() => void>();
  #failure: (Warning & { readonly at: number }) | undefined;

  constructor(
    readonly store: Store,
    dataFolder: string,
    readonly clock: () => number,
    daily = defaultDailyRules(store),
  ) {
    this.#daily = daily;
    this.folder = new BackupFolder(dataFolder);
    this.second = new SecondFolder(this.folder, {
      path: () => daily.secondFolder?.() ?? '',
      kept: () => this.#kept(),
      onChange: () => this.#changed(),
    });
  }

  /** Hears when the list or the warnings may have changed. */
  onChange(listener: () => void): void {
    this.#listeners.add(listener);
  }

  warnings(): Warning[] {
    const own = this.#failure ? [{ problem: this.#failure.problem, advice: this.#failure.advice }] : [];
    return [...own, ...this.second.warnings()];
  }

  /** A backup that is kept nowhere here, so it can be had while the data disk is full. */
  bytes(createdAt = this.clock()): AsyncGenerator<Buffer> {
    const header = { createdAt, store: this.store.health().kind };
    return backupBytes(header, until(this.#closing.signal, this.store.dump()));
  }

  take(): Promise<Backup & Contents> {
    return this.#exclusively(() => this.#save('manual'));
  }

  /** Keeps a backup from elsewhere, if it is sound. */
  receive(bytes: AsyncIterable<Buffer>): Promise<Backup & Contents> {
    return this.#exclusively(() => this.folder.add('uploaded', this.clock(), bytes, this.#closing.signal));
  }

  remove(backup: Backup): Promise<void> {
    return this.#exclusively(() => this.folder.remove(backup));
  }

  /** Takes the day's backup unless it has been taken, and only then drops the oldest. Call it often. */
  async takeDaily(): Promise<void> {
    const now = this.clock();
    if (this.#failure && Math.abs(now - this.#failure.at) < RETRY_MS) return;
    try {
      if (await this.#isDue(now)) await this.#exclusively(() => this.#saveAndRotate());
    } catch (error) {
      if (this.#closing.signal.aborted) return;
      const reason = error instanceof StoreUnavailable ? error.message : notWritten(error).message;
      const advice = `${remedyFor(error instanceof StoreUnavailable ? error.cause : error)} It is tried again by itself.`;
      this.#failure = { problem: `The daily backup failed. ${reason}`, advice, at: now };
      this.#changed();
      throw error;
    }
  }

  /**
   * Replaces all that the store holds, or nothing. Writes wait meanwhile. `prepare` runs once they do, and gives
   * the way to make further entries, which are stored with those of the backup.
   */
  restore({ path }: Backup, prepare?: () => Promise<(restored: Restored) => Entry[]>): Promise<Restored> {
    return this.#exclusively(async () => {
      const { store } = this;
      const file = new BackupFile(path);
      const contents = await file.check(this.#closing.signal);
      const saveReplaced = (): Promise<Backup> => this.#save('replaced');
      let restored: Restored | undefined;
      // The store shuts out writers before it asks for entries, so no write falls between the two files.
      async function* entries(): Entries {
        const further = await prepare?.();
        const replaced = await saveReplaced();
        const known = new Set((await store.of(devices).all()).map(({ Credential }) => Credential));
        const filter = new RevocationFilter();
        filter.add((await store.of(revocations).all()).map(({ Id }) => Id));
        for await (const slice of filter.apply(file.entries())) yield slice.map(asRestored);
        const returned = filter.admitted.filter(({ Credential }) => !known.has(Credential));
        restored = { contents, replaced, returned };
        const added = further?.(restored) ?? [];
        if (added.length > 0) yield added;
      }
      await store.replace(entries());
      return restored as Restored;
    });
  }

  /** Gives up on a backup under way, which leaves no file. */
  async close(): Promise<void> {
    this.#closing.abort(new StoreUnavailable('The host is stopping.'));
    await this.#mutex.runExclusive(async () => undefined);
  }

  /** It is due again after a restore. */
  async #isDue(now: number): Promise<boolean> {
    const dayOf = await this.#daily.calendar();
    const latest = (await this.folder.list()).find(({ kind }) => kind === 'daily' || kind === 'replaced');
    const isTaken = latest?.kind === 'daily' && dayOf(latest.savedAt) === dayOf(now);
    return !isTaken && this.#daily.hasData();
  }

  async #saveAndRotate(): Promise<void> {
    await this.#save('daily');
    const dailies = (await this.folder.list()).filter(({ kind }) => kind === 'daily');
    for (const backup of dailies.slice(this.#kept())) await this.folder.remove(backup);
  }

  #kept(): number {
    return this.#daily.isClockInDoubt?.() ? Infinity : DAILY_KEPT;
  }

  async #save(kind: BackupKind): Promise<Backup & Contents> {
    const now = this.clock();
    const backup = await this.folder.add(kind, now, this.bytes(now), this.#closing.signal);
    this.#failure = undefined;
    return backup;
  }

  async #exclusively<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.#mutex.runExclusive(work);
    } catch (error) {
      throw codeOf(error) ? notWritten(error) : error;
    } finally {
      this.#changed();
    }
  }

  #changed(): void {
    for (const listener of this.#listeners) listener();
  }
}

const notWritten = (cause: unknown): StoreUnavailable =>
  new StoreUnavailable(`The backups cannot be read or written, because ${reasonFor(cause)}.`, { cause });

async function* until(signal: AbortSignal, entries: Entries): Entries {
  for await (const slice of entries) {
    signal.throwIfAborted();
    yield slice;
  }
}
