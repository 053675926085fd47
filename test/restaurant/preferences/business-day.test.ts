import { afterEach, expect, test, vi } from 'vitest';
import { businessDay, defaultPreferences } from '../../../server/restaurant/preferences/rules.ts';

afterEach(() => vi.unstubAllEnvs());

const minuteMs = 60_000;

/** Every moment within a day of `date` at which the business day changes, and to what. */
function changesAround(date, preferences) {
  const dayAt = (time) => businessDay(time, { ...defaultPreferences, ...preferences });
  const changes = [];
  for (let minutes = -12 * 60; minutes < 18 * 60; minutes += 15) {
    const time = Date.parse(date) + minutes * minuteMs;
    if (dayAt(time - 1) !== dayAt(time)) changes.push([time, dayAt(time)]);
  }
  return changes;
}

const cases = [
  ['an ordinary night', 'Europe/Rome', '04:00', '2030-08-08T04:00+02:00'],
  ['the night the clocks go forward', 'Europe/Rome', '04:00', '2030-03-31T04:00+02:00'],
  ['the night they go back', 'Europe/Rome', '04:00', '2030-10-27T04:00+01:00'],
  ['a start that spring skips', 'America/New_York', '02:30', '2030-03-10T03:00-04:00'],
  ['a start that autumn repeats', 'America/New_York', '01:30', '2030-11-03T01:30-04:00'],
  ['a midnight that autumn repeats', 'America/Havana', '00:00', '2030-11-03T00:00-04:00'],
  ['a zone off the hour', 'Asia/Kathmandu', '04:00', '2031-01-01T04:00+05:45'],
];

test.each(cases)('the day starts once, on time, in %s', (_name, timeZone, dayStartsAt, start) => {
  const date = start.slice(0, 10);
  expect(changesAround(date, { TimeZone: timeZone, DayStartsAt: dayStartsAt })).toEqual([
    [Date.parse(start), date],
  ]);
});

test.each(cases)("the computer's own zone gives the same in %s", (_name, timeZone, dayStartsAt, start) => {
  vi.stubEnv('TZ', timeZone);
  const date = start.slice(0, 10);
  expect(changesAround(date, { DayStartsAt: dayStartsAt })).toEqual([[Date.parse(start), date]]);
});
