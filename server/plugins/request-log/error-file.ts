import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { appendFile, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Logger } from '../../host/logger.ts';
import type { SavedError } from './contracts.ts';
import { redactText } from './redact.ts';

export interface ErrorFileOptions {
  readonly maxBytes?: number;
  readonly clock?: () => number;
}

interface Line {
  readonly time: string;
  readonly level: string;
  readonly msg: string;
  readonly verb?: string;
  readonly path?: string;
  readonly device?: string;
  readonly cause?: string;
}

const olderFiles = 3;
const linesPerSecond = 20;
const maxTextLength = 4000;

/**
 * Warnings and errors as lines of JSON. Each is written before the call returns, so a crash cannot lose its own cause.
 * Refusals are written in the background, since on a slow disk any caller could otherwise hold up the host.
 */
export class ErrorFile {
  private second = 0;
  private readonly linesThisSecond = new Map<string, number>();
  private skipped = 0;
  private hasWritten = false;
  private appending: Promise<unknown> = Promise.resolve();

  constructor(
    readonly path: string,
    private readonly options: ErrorFileOptions = {},
  ) {}

  /** A logger that writes its warnings and errors here as well. */
  behind(logger: Logger): Logger {
    const both = (level: 'warn' | 'error') => (fields: object, message: string) => {
      logger[level](fields, message);
      this.write(level, fields, message);
    };
    return {
      info: (fields, message) => logger.info(fields, message),
      warn: both('warn'),
      error: both('error'),
    };
  }

  /** Never throws: a full disk must not fail the request that was being logged. */
  write(level: 'refused' | 'warn' | 'error', fields: object, msg: string): void {
    const now = (this.options.clock ?? Date.now)();
    if (!this.admits(level, now)) return;
    const { err, ...rest } = fields as { err?: unknown };
    const cause = err instanceof Error ? (err.stack ?? err.message) : err && JSON.stringify(err);
    const line = {
      time: new Date(now).toISOString(),
      level,
      msg,
      ...rest,
      cause,
      skipped: this.skipped || undefined,
    };
    try {
      const text = JSON.stringify(line, (_, value: unknown) =>
        typeof value === 'string' ? redactText(value.slice(0, maxTextLength)) : value,
      );
      mkdirSync(dirname(this.path), { recursive: true });
      this.rotate();
      // The last run may have left half a line.
      const whole = `${this.hasWritten || !existsSync(this.path) ? '' : '\n'}${text}\n`;
      if (level === 'refused') this.appendLater(whole);
      else appendFileSync(this.path, whole, { mode: 0o600 });
      this.hasWritten = true;
      this.skipped = 0;
    } catch {
      this.skipped++;
    }
  }

  /** Waits for the refusals that are still being written. */
  async flush(): Promise<void> {
    await this.appending;
  }

  /** Newest first. */
  async read(count: number): Promise<SavedError[]> {
    await this.flush();
    const texts = await Promise.all(
      [this.older(1), this.path].map((file) => readFile(file, 'utf8').catch(() => '')),
    );
    const lines = texts.join('\n').split('\n').filter(Boolean).slice(-count).reverse();
    // An error can overtake a refusal on its way to the file.
    return lines.flatMap(parseLine).sort((a, b) => b.At.getTime() - a.At.getTime());
  }

  private appendLater(text: string): void {
    this.appending = this.appending
      .then(() => appendFile(this.path, text, { mode: 0o600 }))
      .catch(() => this.skipped++);
  }

  // By level, so that a flood of refusals cannot crowd out the host's own failure.
  private admits(level: string, now: number): boolean {
    const second = Math.floor(now / 1000);
    if (second !== this.second) this.linesThisSecond.clear();
    this.second = second;
    const lines = (this.linesThisSecond.get(level) ?? 0) + 1;
    this.linesThisSecond.set(level, lines);
    if (lines > linesPerSecond) this.skipped++;
    return lines <= linesPerSecond;
  }

  private rotate(): void {
    const { maxBytes = 1024 * 1024 } = this.options;
    if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) < maxBytes) return;
    for (let age = olderFiles; age > 0; age--)
      if (existsSync(this.older(age - 1))) renameSync(this.older(age - 1), this.older(age));
  }

  private older(age: number): string {
    return age === 0 ? this.path : `${this.path}.${age}`;
  }
}

function parseLine(text: string): SavedError[] {
  try {
    const { time, level, msg, verb, path, device, cause } = JSON.parse(text) as Line;
    const At = new Date(time);
    const Request = verb && `${verb} ${path}`;
    return Number.isNaN(At.getTime())
      ? []
      : [{ At, Level: level, Message: msg, Request, Device: device, Cause: cause }];
  } catch {
    // A power cut tore it.
    return [];
  }
}
