import type { TicketRecord } from '../records.ts';

const [minuteMs, hourMs] = [60_000, 3_600_000];

/** All that the figures need of a ticket, so that a long day takes little memory. */
export interface Timing {
  readonly id: number;
  readonly receivedAt: number;
  /** From arrival to ready. Absent while it is not ready, and when it was voided. */
  readonly preparationMs?: number;
}

export interface Figures {
  readonly tickets: number;
  readonly prepared: number;
  readonly medianMs?: number;
  readonly slowest?: Timing;
}

export interface Hour {
  readonly startsAt: number;
  /** On the restaurant's clock. The hour that autumn repeats comes twice. */
  readonly hour: number;
  readonly timings: Timing[];
}

/** A held course arrives when it is fired, and food that was split off for another order has been counted already. */
export const isCounted = ({ IsHeld, MovedFromId }: TicketRecord): boolean =>
  !IsHeld && MovedFromId === undefined;

export const toTiming = ({ Id, State, ReceivedAt, ReadyAt }: TicketRecord): Timing => ({
  id: Id,
  receivedAt: ReceivedAt.getTime(),
  // Two hosts' clocks may disagree, or one may have been set back.
  preparationMs:
    ReadyAt === undefined || State === 'Voided'
      ? undefined
      : Math.max(0, ReadyAt.getTime() - ReceivedAt.getTime()),
});

export function figuresOf(timings: readonly Timing[]): Figures {
  const spans = Float64Array.from(timings.flatMap(({ preparationMs }) => preparationMs ?? [])).sort();
  const [lower, upper] = [spans[(spans.length - 1) >> 1], spans[spans.length >> 1]];
  const counts = { tickets: timings.length, prepared: spans.length };
  if (lower === undefined || upper === undefined) return counts;
  const slowest = timings.find(({ preparationMs }) => preparationMs === spans.at(-1));
  return { ...counts, medianMs: (lower + upper) / 2, slowest };
}

/** By arrival, with the quiet hours between. In some zones an hour starts at half past UTC's. */
export function byHour(timings: readonly Timing[], timeZone: string | undefined): Hour[] {
  if (timings.length === 0) return [];
  const clock = new Intl.DateTimeFormat('en-GB', {
    hour: 'numeric',
    minute: 'numeric',
    hourCycle: 'h23',
    timeZone,
  });
  const read = (instant: number, part: 'hour' | 'minute'): number =>
    Number(clock.formatToParts(instant).find(({ type }) => type === part)?.value);

  const first = timings.reduce((earliest, { receivedAt }) => Math.min(earliest, receivedAt), Infinity);
  const origin = first - (first % minuteMs) - read(first, 'minute') * minuteMs;
  const hours: Hour[] = [];
  for (const timing of timings) {
    const index = Math.floor((timing.receivedAt - origin) / hourMs);
    while (hours.length <= index) {
      const startsAt = origin + hours.length * hourMs;
      hours.push({ startsAt, hour: read(startsAt, 'hour'), timings: [] });
    }
    hours[index]?.timings.push(timing);
  }
  return hours;
}
