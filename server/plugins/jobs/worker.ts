import { setTimeout as sleep } from 'node:timers/promises';
import type { Mirror } from '../../store/mirror.ts';
import type { Job, JobHandler } from './job.ts';
import type { JobRecord } from './records.ts';
import { Run, type RunOptions } from './run.ts';

export interface Registration {
  readonly kind: Job;
  readonly handler: JobHandler<unknown>;
}

/** Of one kind on one host, so that a kind whose receiver is dead does not hold up the others. */
const maxRunning = 32;
const longestRestMs = 1000;
/** However many jobs wait, looking through them takes about a fiftieth of the time. */
const restFactor = 50;
const stopGraceMs = 2000;

/** Starts the jobs that are due and have a handler on this host. */
export class Worker {
  readonly handlers = new Map<string, Registration>();
  private readonly running = new Map<number, { run: Run; done: Promise<void> }>();
  /** Since when each lease has been seen unchanged, on this host's steady clock. Hosts' wall clocks may differ. */
  private leasesSince = new Map<string, number>();
  private readonly stopping = new AbortController();
  private timer?: NodeJS.Timeout;
  private wakesAt = Infinity;
  private isStarted = false;
  /** How long the last look took. */
  private lookMs = 0;

  constructor(
    private readonly records: Mirror<JobRecord>,
    private readonly options: Omit<RunOptions, 'stopping'>,
  ) {
    records.onChange((id) => {
      if (id !== undefined && !records.get(id)) this.running.get(id)?.run.abort('The job was discarded.');
      this.wake(Math.min(this.lookMs * restFactor, longestRestMs / 4));
    });
  }

  start(): void {
    this.isStarted = true;
    this.wake();
  }

  /** Never puts off a look that is planned, so a steady stream of changes cannot keep it from looking. */
  wake(afterMs = 0): void {
    const at = performance.now() + afterMs;
    if (!this.isStarted || at >= this.wakesAt) return;
    clearTimeout(this.timer);
    this.wakesAt = at;
    this.timer = setTimeout(() => void this.look(), afterMs).unref();
  }

  /** Gives attempts under way a moment to finish, and then aborts them. */
  async stop(): Promise<void> {
    this.isStarted = false;
    clearTimeout(this.timer);
    const finished = Promise.all([...this.running.values()].map(({ done }) => done));
    await Promise.race([finished, sleep(stopGraceMs, undefined, { ref: false })]);
    this.stopping.abort();
    for (const { run } of this.running.values()) run.abort('The host stopped.');
    await finished;
  }

  private async look(): Promise<void> {
    this.wakesAt = Infinity;
    try {
      await this.records.load();
    } catch {
      return this.wake(longestRestMs);
    }
    const since = performance.now();
    const waiting = this.records.all().filter(({ IsFailed }) => !IsFailed);
    if (this.isStarted && waiting.length > 0) this.wake(this.startDue(waiting));
    this.lookMs = performance.now() - since;
  }

  /** Gives the milliseconds until it should look again. */
  private startDue(waiting: readonly JobRecord[]): number {
    const busy = new Set(this.underWay(waiting));
    const blockedQueues = new Set([...busy].map(({ Queue }) => Queue));
    const counts = new Map<string, number>();
    const count = ({ Kind }: JobRecord): number =>
      counts.set(Kind, (counts.get(Kind) ?? 0) + 1).get(Kind) ?? 0;
    for (const record of busy) if (this.running.has(record.Id)) count(record);

    let restMs = longestRestMs;
    for (const record of waiting) {
      if (busy.has(record) || (record.Queue !== undefined && blockedQueues.has(record.Queue))) continue;
      blockedQueues.add(record.Queue);
      const registration = this.handlers.get(record.Kind);
      if (!registration) continue;
      const waitMs = record.RunAt.getTime() - this.options.clock();
      // A longer wait than any backoff means that the clock has been set back.
      if (waitMs > 0 && waitMs <= registration.kind.maxDelayMs) restMs = Math.min(restMs, waitMs);
      else if (count(record) <= maxRunning) this.begin(record, registration);
    }
    return restMs;
  }

  /** The jobs that this host or a living other one is attempting. A data folder has no other host. */
  private underWay(waiting: readonly JobRecord[]): JobRecord[] {
    const { store, leaseMs } = this.options;
    const now = performance.now();
    const leases = store.catchUp ? waiting.flatMap(({ Lease }) => Lease ?? []) : [];
    this.leasesSince = new Map(leases.map((lease) => [lease, this.leasesSince.get(lease) ?? now]));
    return waiting.filter(
      ({ Id, Lease = '' }) =>
        this.running.has(Id) || now - (this.leasesSince.get(Lease) ?? -Infinity) < leaseMs,
    );
  }

  private begin(record: JobRecord, { kind, handler }: Registration): void {
    const run = new Run(record, kind, { ...this.options, stopping: this.stopping.signal });
    const end = (restMs: number): void => {
      this.running.delete(record.Id);
      this.wake(restMs);
    };
    // The store's own health tells the operator why it did not let the job start.
    const done = run.perform(handler).then(
      () => end(0),
      () => end(longestRestMs),
    );
    this.running.set(record.Id, { run, done });
  }
}
