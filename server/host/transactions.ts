export interface UnitOfWork {
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Transactional<T extends UnitOfWork> {
  begin(): Promise<T>;
  /** @internal The store of which this is a view. The two share a call's transaction. */
  readonly original?: object;
}

/** The transactions of one call, one for each store, and the work that waits for their commit. */
export class Transactions {
  private state: 'open' | 'committing' | 'committed' | 'rolledBack' = 'open';
  private units?: Map<object, Promise<UnitOfWork>>;
  private waiting?: (() => void)[];
  private failure?: { readonly cause: unknown };

  get isOpen(): boolean {
    return this.state === 'open';
  }

  get isEmpty(): boolean {
    return !this.units;
  }

  on<T extends UnitOfWork>(store: Transactional<T>): Promise<T> {
    // Nobody would end it, and it would block every other write.
    if (!this.isOpen) throw new Error('This call has ended, so it cannot open a transaction.');
    this.units ??= new Map();
    const key = store.original ?? store;
    if (!this.units.has(key)) this.units.set(key, store.begin());
    return this.units.get(key) as Promise<T>;
  }

  afterCommit(work: () => void): void {
    if (this.state === 'committed') work();
    else if (this.state !== 'rolledBack') (this.waiting ??= []).push(work);
  }

  /** Makes `commit` throw `cause`, since some writes may be only half done. */
  markRollbackOnly(cause: unknown): void {
    this.failure ??= { cause };
  }

  async commit(): Promise<void> {
    if (this.failure) throw this.failure.cause;
    this.state = 'committing';
    for (const [store, unit] of this.units ?? []) {
      await (await unit).commit();
      this.units?.delete(store);
    }
    this.state = 'committed';
    for (const work of this.waiting?.splice(0) ?? []) work();
  }

  async rollback(): Promise<void> {
    if (this.state === 'committed') return;
    const units = [...(this.units?.values() ?? [])];
    this.state = 'rolledBack';
    this.units = this.waiting = undefined;
    await Promise.allSettled(units.map(async (unit) => (await unit).rollback()));
  }
}
