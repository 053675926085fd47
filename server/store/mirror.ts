import type { Collection, Identified } from './collection.ts';
import { notifyAll } from './driver.ts';
import type { Store } from './store.ts';

/** Keeps a small collection in memory and up to date, for code that must read it without waiting. */
export class Mirror<T extends Identified> {
  private records = new Map<T['Id'], T>();
  private readonly listeners = new Set<(id?: T['Id']) => void>();
  private isStale = true;
  /** `missed` holds what changed during the reading. */
  private loading?: { readonly done: Promise<void>; readonly missed: (() => void)[] };

  constructor(
    private readonly store: Store,
    private readonly collection: Collection<T>,
  ) {
    store.of(collection).subscribe((id, record) => {
      this.apply(() => (record ? this.records.set(id, record) : this.records.delete(id)));
      notifyAll(this.listeners, id);
    });
    store.onReset(() => {
      this.apply(() => (this.isStale = true));
      // If this fails, the next `load` reads again.
      this.load().catch(() => {});
    });
  }

  get(id: T['Id']): T | undefined {
    return this.records.get(id);
  }

  /** In the order in which they were added. */
  all(): T[] {
    return [...this.records.values()];
  }

  /** Hears the id of each record that changes, and no id after all were read anew. Gives the way to stop. */
  onChange(listener: (id?: T['Id']) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Reads the collection, unless that has been done since the start and since the last reset. */
  async load(): Promise<void> {
    while (this.isStale) {
      const missed: (() => void)[] = [];
      this.loading ??= { missed, done: this.read(missed).finally(() => (this.loading = undefined)) };
      await this.loading.done;
    }
  }

  /** Like `load`, but also waits for what other hosts committed before the call. */
  refresh(): Promise<void> {
    return this.store.catchUp?.().then(() => this.load()) ?? this.load();
  }

  private apply(change: () => void): void {
    change();
    this.loading?.missed.push(change);
  }

  private async read(missed: readonly (() => void)[]): Promise<void> {
    const records = await this.store.of(this.collection).all();
    // The reading may be ahead of the changes heard so far. Once all are heard, replaying them in order is exact.
    await this.store.catchUp?.();
    this.records = new Map(records.map((record) => [record.Id, record]));
    this.isStale = false;
    for (const change of missed) change();
    notifyAll(this.listeners, undefined);
  }
}
