import type { PreferencesRecord } from './records.ts';

export const defaultPreferences: PreferencesRecord = {
  Id: 0,
  DayStartsAt: '04:00',
  AmberMinutes: 5,
  RedMinutes: 10,
};

const minuteMs = 60_000;
/** Clocks change on a quarter hour, and go back by two hours at most. */
const quarterMs = 15 * minuteMs;
const quartersToLookBack = 8;

/** Gives what a clock on the wall shows at an instant, as if that were UTC. */
type WallClock = (instant: number) => number;

const localClock: WallClock = (instant) => instant - new Date(instant).getTimezoneOffset() * minuteMs;

function clockIn(timeZone: string): WallClock {
  const numeric = { year: 'numeric', month: 'numeric', day: 'numeric', minute: 'numeric' } as const;
  const format = new Intl.DateTimeFormat('en-US', {
    ...numeric,
    hour: 'numeric',
    hourCycle: 'h23',
    timeZone,
  });
  return (instant) => {
    const parts = format.formatToParts(instant);
    const part = (name: string): number => Number(parts.find(({ type }) => type === name)?.value);
    return Date.UTC(part('year'), part('month') - 1, part('day'), part('hour'), part('minute'));
  };
}

export function isTimeZone(name: string): boolean {
  try {
    clockIn(name);
    return true;
  } catch {
    return false;
  }
}

function dayAt(now: number, { DayStartsAt, TimeZone }: PreferencesRecord): string {
  const clock = TimeZone ? clockIn(TimeZone) : localClock;
  // In the hour that autumn repeats, a day that has begun must not end again: the latest reading counts.
  const earlier = Array.from(
    { length: quartersToLookBack },
    (_, quarters) => now - (now % quarterMs) - quarters * quarterMs - 1,
  );
  const latest = Math.max(...[now, ...earlier].map(clock));
  const start = (Number(DayStartsAt.slice(0, 2)) * 60 + Number(DayStartsAt.slice(3))) * minuteMs;
  return new Date(latest - start).toISOString().slice(0, 10);
}

// Every new ticket asks, and the answer holds for a minute at least.
let last: { minute: number; dayStartsAt: string; timeZone?: string; day: string } | undefined;

/** As YYYY-MM-DD. It goes by the wall clock, so it starts at the same hour whatever daylight saving does. */
export function businessDay(now: number, preferences: PreferencesRecord = defaultPreferences): string {
  const { DayStartsAt, TimeZone } = preferences;
  const minute = Math.floor(now / minuteMs);
  if (last?.minute !== minute || last.dayStartsAt !== DayStartsAt || last.timeZone !== TimeZone)
    last = { minute, dayStartsAt: DayStartsAt, timeZone: TimeZone, day: dayAt(now, preferences) };
  return last.day;
}
