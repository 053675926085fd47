import type { PreferencesRecord } from './records.ts';

export const defaultPreferences: PreferencesRecord = {
  dayStartsAt: '04:00',
  amberMinutes: 5,
  redMinutes: 10,
};

/** As YYYY-MM-DD. It goes by the local wall clock, so it starts at the same hour whatever daylight saving does. */
export function businessDay(now: number, { dayStartsAt }: PreferencesRecord = defaultPreferences): string {
  const local = new Date(now);
  const start = Number(dayStartsAt.slice(0, 2)) * 60 + Number(dayStartsAt.slice(3));
  const isBeforeStart = local.getHours() * 60 + local.getMinutes() < start;
  const day = Date.UTC(local.getFullYear(), local.getMonth(), local.getDate() - (isBeforeStart ? 1 : 0));
  return new Date(day).toISOString().slice(0, 10);
}
