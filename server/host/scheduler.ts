import type { Logger } from './logger.ts';

// Long enough for the first requests after a start to go first.
const firstDelayMs = 3000;

/** Work that a host does by itself now and then. A task never overlaps itself, and a failure is only logged. */
export class Scheduler {
  private readonly timers = new Set<NodeJS.Timeout>();
  private readonly running = new Set<Promise<unknown>>();
  private isStopped = false;

  constructor(private readonly logger: Logger) {}

  every(intervalMs: number, task: () => unknown, delayMs = Math.min(intervalMs, firstDelayMs)): void {
    if (this.isStopped) return;
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      const run = Promise.resolve()
        .then(task)
        .catch((err: unknown) => this.logger.error({ err }, 'A task failed'))
        .finally(() => {
          this.running.delete(run);
          this.every(intervalMs, task, intervalMs);
        });
      this.running.add(run);
    }, delayMs).unref();
    this.timers.add(timer);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    for (const timer of this.timers) clearTimeout(timer);
    await Promise.all(this.running);
  }
}
