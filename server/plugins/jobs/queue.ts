import { HttpError } from '../../host/errors.ts';
import { Mirror } from '../../store/mirror.ts';
import type { Store, Transaction, Warning } from '../../store/store.ts';
import type { Job, JobHandler } from './job.ts';
import { type JobRecord, jobRecords } from './records.ts';
import { type Registration, Worker } from './worker.ts';

export interface JobQueueOptions {
  readonly clock?: () => number;
  /** How long a host may be silent before another takes over its jobs. */
  readonly leaseMs?: number;
}

export interface AddOptions {
  /** What the Jobs panel calls it. */
  readonly title?: string;
  /** Jobs of one queue run one at a time, in the order in which they were added. */
  readonly queue?: string;
}

const maxTitleLength = 200;

/** Work that is stored with its cause and done afterwards, at least once, by one of the store's hosts. */
export class JobQueue {
  private readonly records: Mirror<JobRecord>;
  private readonly worker: Worker;
  private readonly clock: () => number;

  constructor(store: Store, { clock = Date.now, leaseMs = 12_000 }: JobQueueOptions = {}) {
    this.clock = clock;
    this.records = new Mirror(store, jobRecords);
    this.worker = new Worker(this.records, { store, clock, leaseMs });
  }

  /** The job exists only if `tx` commits. Gives its id. */
  async add<Payload, Input>(
    tx: Transaction,
    kind: Job<Payload, Input>,
    payload: Input,
    { title, queue }: AddOptions = {},
  ): Promise<number> {
    const now = new Date(this.clock());
    const { Id } = await tx.of(jobRecords).add({
      Kind: kind.name,
      Title: title?.slice(0, maxTitleLength),
      Queue: queue,
      Payload: kind.serialize(payload),
      CreatedAt: now,
      RunAt: now,
      Attempts: 0,
      IsFailed: false,
    });
    return Id;
  }

  /** Replaces any earlier handler of the kind, and gives the way to remove this one. Jobs wait while there is none. */
  handle<Payload, Input>(kind: Job<Payload, Input>, handler: JobHandler<Payload>): () => void {
    const { handlers } = this.worker;
    const registration = { kind, handler } as Registration;
    handlers.set(kind.name, registration);
    this.worker.wake();
    return () => {
      if (handlers.get(kind.name) === registration) handlers.delete(kind.name);
    };
  }

  isHandled(kind: string): boolean {
    return this.worker.handlers.has(kind);
  }

  /** The unfinished jobs, oldest first, as this host last heard of them. */
  list(): readonly JobRecord[] {
    return this.records.all();
  }

  /** Resolves once `list` has every job that any host had stored before the call. */
  refresh(): Promise<void> {
    return this.records.refresh();
  }

  onChange(listener: () => void): () => void {
    return this.records.onChange(() => listener());
  }

  /** Makes a job due now. One that had failed gets all its attempts again. Says whether there is such a job. */
  async retry(tx: Transaction, id: number): Promise<boolean> {
    const record = await tx.of(jobRecords).get(id);
    if (!record) return false;
    if (record.Lease) throw new HttpError(409, 'JobRunning', `Job ${id} is being tried just now.`);
    const Attempts = record.IsFailed ? 0 : record.Attempts;
    await tx.of(jobRecords).put({ ...record, Attempts, IsFailed: false, RunAt: new Date(this.clock()) });
    return true;
  }

  /** Also aborts an attempt under way. Says whether there was such a job. */
  discard(tx: Transaction, id: number): Promise<boolean> {
    return tx.of(jobRecords).delete(id);
  }

  warnings(): Warning[] {
    if (!this.list().some(({ IsFailed }) => IsFailed)) return [];
    const advice = 'Open Jobs in the console to see why, and retry or discard it.';
    return [{ problem: 'A job has failed so often that it is not being tried any more.', advice }];
  }

  /** No job runs here before this, so a command that only opens the store does none. */
  start(): void {
    this.worker.start();
  }

  /** Call it before the store closes. */
  stop(): Promise<void> {
    return this.worker.stop();
  }
}
