import { METHODS } from 'node:http';
import type { Socket } from 'node:net';
import { JobSplitter, type RawJob, type Step } from './decode/splitter.ts';
import { printLimits } from './rules.ts';

export interface Timeouts {
  /** How long a silence ends a job that has no cut, by what the till did last. */
  readonly silenceMs: Readonly<Record<JobSplitter['state'], number>>;
  /** From a job's first byte to its last. */
  readonly jobMs: number;
}

const usualTimeouts: Timeouts = {
  silenceMs: { asked: 750, printing: 3000, 'mid-command': 10_000, empty: 5 * 60_000 },
  jobMs: 60_000,
};

/** Any web page can make a browser send its own text to this port, inside an HTTP request or a TLS greeting. */
// oxlint-disable-next-line no-control-regex
const notPrinting = new RegExp(
  `^(?:(?:${METHODS.join('|')}) (?:/|\\* HTTP|https?:)|\x16\x03[\0-\x04]|SSH-\\d)`,
);
const longestGreeting = 20;
const waitingSteps = 64;

/** One till's connection to a print port. */
export class PrintConnection {
  /** Resolves once it is closed and all that it sent has been dealt with. */
  readonly finished: Promise<void>;
  private readonly splitter = new JobSplitter();
  private greeting = '';
  private queue = Promise.resolve();
  private waiting = 0;
  private waitingBytes = 0;
  private isRefused = false;
  private silence?: NodeJS.Timeout;
  private deadline?: NodeJS.Timeout;

  /** `store` resolves once the job is on disk, and gives false if it was refused. */
  constructor(
    private readonly socket: Socket,
    private readonly store: (job: RawJob) => Promise<boolean>,
    private readonly timeouts = usualTimeouts,
  ) {
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    socket.on('end', () => {
      this.enqueue(this.splitter.end());
      void this.queue.then(() => socket.destroySoon());
    });
    // 'close' follows, and deals with it.
    socket.on('error', () => undefined);
    this.finished = new Promise((resolve) => {
      socket.on('close', () => {
        this.enqueue(this.splitter.end({ isBroken: true }));
        clearTimeout(this.silence);
        resolve(this.queue);
      });
    });
    this.watchSilence();
  }

  get address(): string | undefined {
    return this.socket.remoteAddress;
  }

  get isIdle(): boolean {
    return this.waiting === 0 && this.splitter.state === 'empty';
  }

  get bytesInMemory(): number {
    return this.splitter.buffered + this.waitingBytes;
  }

  /** What has arrived of a job is shown as broken off. */
  close(): void {
    this.socket.destroy();
  }

  private receive(chunk: Buffer): void {
    if (this.greeting.length < longestGreeting) {
      this.greeting += chunk.toString('latin1', 0, longestGreeting);
      if (notPrinting.test(this.greeting)) return this.refuse();
    }
    this.enqueue(this.splitter.push(chunk));
    if (this.splitter.buffered > printLimits.jobBytes) return this.close();
    if (this.splitter.state !== 'empty')
      this.deadline ??= setTimeout(() => this.close(), this.timeouts.jobMs);
    if (this.waiting > waitingSteps || this.waitingBytes > printLimits.jobBytes) this.socket.pause();
    this.watchSilence();
  }

  private watchSilence(): void {
    clearTimeout(this.silence);
    const { state } = this.splitter;
    this.silence = setTimeout(() => {
      // The till is not silent while it is we who do not read.
      if (!this.socket.isPaused() && state === 'empty') return this.close();
      if (!this.socket.isPaused()) this.enqueue(this.splitter.end());
      this.watchSilence();
    }, this.timeouts.silenceMs[state]);
  }

  private enqueue(steps: Iterable<Step>): void {
    let hasJob = false;
    for (const step of steps) {
      const bytes = 'job' in step ? step.job.bytes.length : 0;
      hasJob ||= 'job' in step;
      this.waiting++;
      this.waitingBytes += bytes;
      this.queue = this.queue.then(async () => {
        await this.take(step);
        this.waitingBytes -= bytes;
        if (--this.waiting === 0) this.socket.resume();
      });
    }
    if (!hasJob && this.splitter.state !== 'empty') return;
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }

  private async take(step: Step): Promise<void> {
    if (this.isRefused) return;
    if ('job' in step) {
      if (await this.store(step.job)) return;
      // The till must not hear "printed" now. The jobs that it has already sent are still taken.
      this.close();
    } else if (this.socket.writable && !this.socket.writableNeedDrain) {
      // A till that never reads its answers gets no more of them.
      this.socket.write(step.reply);
    }
  }

  private refuse(): void {
    this.isRefused = true;
    this.close();
  }
}
