import { uptime as uptimeSeconds } from 'node:os';
import { date, dto, list, number, text } from '../../schema/field.ts';
import { collection } from '../../store/collection.ts';
import { type Store, transact, type Warning } from '../../store/store.ts';

export const clockRecords = collection(
  'clock',
  dto('ClockRecord', {
    Id: text(),
    ReadAt: date(),
    Earliest: list(number()).about('The earliest time that the clock showed in each hour that was counted'),
    LastHourMs: number().about('How much of the last of those hours has been counted'),
  }),
  { silent: true },
);

const minute = 60_000;
const hour = 60 * minute;
const day = 24 * hour;

/** Time services correct a clock by less than this. */
const toleranceMs = 2 * minute;
/** Of the time between two runs, which only the wall clock can tell, no more than a night is believed. */
const believedGapMs = 16 * hour;
const longGapMs = 7 * day;
const warnedMs = day;
const saveEveryMs = 10 * minute;
/** The longest age that `timeForAge` can vouch for is an hour less. */
const keptHours = 32 * 24;
const recordId = 'clock';

function inWords(ms: number): string {
  const [unit, size] = ms >= 2 * day ? ['days', day] : ms >= 2 * hour ? ['hours', hour] : ['minutes', minute];
  return `${Math.round(ms / size)} ${unit}`;
}

/** Compares the wall clock with the time since the computer started, which goes on during sleep and cannot be set. */
export class ClockWatch {
  private earliest: number[] = [];
  private lastHourMs = 0;
  private last?: { readonly wall: number; readonly steady: number };
  private savedAt = -Infinity;
  private doubt?: { readonly problem: string; readonly since: number };

  constructor(
    private readonly store: Store,
    readonly clock: () => number,
    private readonly uptime = (): number => uptimeSeconds() * 1000,
  ) {}

  /** Call it every second or so. */
  async check(): Promise<void> {
    if (!this.last) await this.resume();
    this.read();
    const now = this.uptime();
    if (now - this.savedAt < saveEveryMs || !this.store.health().available) return;
    this.savedAt = now;
    const record = { Id: recordId, Earliest: this.earliest, LastHourMs: this.lastHourMs };
    await transact(this.store, (tx) =>
      tx.of(clockRecords).put({ ...record, ReadAt: new Date(this.clock()) }),
    );
  }

  /**
   * What to take for "now" when asking whether something is `ageMs` old. Whatever the clock has done, nothing seems
   * that old before it is. It is -Infinity until that much time has been counted.
   */
  timeForAge(ageMs: number): number {
    this.read();
    const hours = Math.ceil(ageMs / hour) + 1;
    if (this.earliest.length < hours) return -Infinity;
    // After a jump back, something may have been dated a moment before the clock was next read here.
    return Math.min(...this.earliest.slice(-hours)) - toleranceMs + ageMs;
  }

  warnings(): Warning[] {
    this.read();
    if (!this.doubt || this.uptime() - this.doubt.since >= warnedMs) return [];
    const advice =
      'Check the date and time on the host’s computer. Nothing is closed or deleted because of it, and this notice goes after a day or a restart.';
    return [{ problem: this.doubt.problem, advice }];
  }

  private async resume(): Promise<void> {
    const record = await this.store.of(clockRecords).get(recordId);
    if (this.last) return;
    const wall = this.clock();
    this.last = { wall, steady: this.uptime() };
    this.earliest = [...(record?.Earliest ?? [wall])];
    this.lastHourMs = record?.LastHourMs ?? 0;
    const gap = wall - (record?.ReadAt.getTime() ?? wall);
    if (gap < -toleranceMs)
      this.warn(`The clock is ${inWords(-gap)} behind what it showed when the host last ran.`);
    else if (gap > longGapMs) this.warn(`By the clock, the host last ran ${inWords(gap)} ago.`);
    else this.count(Math.min(gap, believedGapMs), wall);
  }

  private read(): void {
    if (!this.last) return;
    const [wall, steady] = [this.clock(), this.uptime()];
    const elapsed = Math.max(0, steady - this.last.steady);
    const jump = wall - this.last.wall - elapsed;
    this.last = { wall, steady };
    if (Math.abs(jump) > toleranceMs)
      this.warn(`The clock jumped ${jump > 0 ? 'forward' : 'back'} by ${inWords(Math.abs(jump))}.`);
    this.count(elapsed, Math.min(wall, wall - jump));
  }

  /** Counts `elapsed` milliseconds, at the end of which the clock showed `wall` or later. */
  private count(elapsed: number, wall: number): void {
    this.earliest.push(Math.min(this.earliest.pop() ?? wall, wall));
    for (this.lastHourMs += Math.max(0, elapsed); this.lastHourMs >= hour; ) {
      this.lastHourMs -= hour;
      this.earliest.push(wall - this.lastHourMs);
    }
    this.earliest.splice(0, this.earliest.length - keptHours);
  }

  private warn(problem: string): void {
    this.doubt = { problem, since: this.uptime() };
    this.savedAt = -Infinity;
  }
}
