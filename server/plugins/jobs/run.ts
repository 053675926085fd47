import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Store, transact } from '../../store/store.ts';
import { backoffMs, type Job, type JobHandler } from './job.ts';
import { type JobRecord, jobRecords } from './records.ts';

export interface RunOptions {
  readonly store: Store;
  readonly clock: () => number;
  /** Other hosts take over a job whose lease has not changed for this long. */
  readonly leaseMs: number;
  /** Aborts when the host stops. */
  readonly stopping: AbortSignal;
}

const maxErrorLength = 500;
const storeRetryMs = 1000;

const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message || error.name : String(error)).slice(0, maxErrorLength);

/** One attempt at one job: it takes the lease, calls the handler, and stores the outcome. */
export class Run {
  private readonly token = randomUUID();
  private readonly controller = new AbortController();

  constructor(
    private readonly seen: JobRecord,
    private readonly kind: Job,
    private readonly options: RunOptions,
  ) {}

  /** Does nothing if another host was first. Throws only if the store does not let it start. */
  async perform(handler: JobHandler<unknown>): Promise<void> {
    const record = await this.takeLease();
    if (!record) return;
    const outcome = await this.call(handler, record).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    await this.persistently(() => this.change((current) => outcome && this.failed(current, outcome.error)));
  }

  holds(record: JobRecord | undefined): record is JobRecord {
    return record?.Lease?.startsWith(this.token) ?? false;
  }

  abort(reason: string): void {
    this.controller.abort(new Error(reason));
  }

  private takeLease(): Promise<JobRecord | undefined> {
    const { Id, Lease, Attempts, RunAt } = this.seen;
    return transact(this.options.store, async (tx) => {
      const current = await tx.of(jobRecords).get(Id);
      const isAsSeen = current?.Attempts === Attempts && current.Lease === Lease && +current.RunAt === +RunAt;
      if (!isAsSeen || current.IsFailed) return undefined;
      const leased = { ...current, Lease: this.token, Attempts: Attempts + 1 };
      await tx.of(jobRecords).put(leased);
      return leased;
    });
  }

  private async call(handler: JobHandler<unknown>, record: JobRecord): Promise<void> {
    const { Id: id, Attempts: attempt, IsRestored: isRestored = false, Payload } = record;
    const { kind, options } = this;
    const { signal } = this.controller;
    signal.throwIfAborted();
    const timeout = setTimeout(
      () => this.abort(`It took longer than ${kind.timeoutMs / 1000} s.`),
      kind.timeoutMs,
    );
    const renew = (): void =>
      void this.change((current) => ({ ...current, Lease: `${this.token} ${randomUUID()}` })).catch(() => {});
    const renewal = options.store.catchUp ? setInterval(renew, options.leaseMs / 4) : undefined;
    const update = async (payload: unknown): Promise<void> => {
      if (!(await this.change((current) => ({ ...current, Payload: kind.serialize(payload) }))))
        throw new Error('This attempt is over: the job was discarded, or is in another attempt.');
    };
    try {
      // A handler that ignores its signal must not hold up the queue, or a host that is stopping.
      const aborted = once(signal, 'abort').then(() => signal.throwIfAborted());
      await Promise.race([
        aborted,
        (async () => handler(kind.parse(Payload), { id, attempt, isRestored, signal, update }))(),
      ]);
    } finally {
      clearTimeout(timeout);
      clearInterval(renewal);
    }
  }

  private failed(record: JobRecord, error: unknown): JobRecord {
    const { clock, stopping } = this.options;
    const ended = { ...record, Lease: undefined, Error: messageOf(error) };
    // A stop is no fault of the job's, so the next start tries it at once.
    if (stopping.aborted) return ended;
    const RunAt = new Date(clock() + backoffMs(this.kind, record.Attempts));
    return { ...ended, RunAt, IsFailed: record.Attempts >= this.kind.maxAttempts };
  }

  /** Stores what `revise` gives, or deletes the job if that is nothing. Says whether this run still held the lease. */
  private change(revise: (record: JobRecord) => JobRecord | undefined): Promise<boolean> {
    return transact(this.options.store, async (tx) => {
      const current = await tx.of(jobRecords).get(this.seen.Id);
      if (!this.holds(current)) return false;
      const revised = revise(current);
      await (revised ? tx.of(jobRecords).put(revised) : tx.of(jobRecords).delete(current.Id));
      return true;
    });
  }

  /** Without its outcome in the store the job would be done again, so this waits out a full disk or an outage. */
  private async persistently(write: () => Promise<unknown>): Promise<void> {
    const { stopping } = this.options;
    for (;;) {
      const isStored = await write().then(
        () => true,
        () => false,
      );
      if (isStored || stopping.aborted) return;
      await sleep(storeRetryMs, undefined, { signal: stopping }).catch(() => {});
    }
  }
}
