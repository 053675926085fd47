import type { Zone } from './zones.ts';

// .NET's DateTime runs from year 1, which it sends for a date that was never set, to year 9999.
export const unsetDate = Date.parse('0001-01-01T00:00:00Z');
export const lastDate = Date.parse('9999-12-31T23:59:59.999Z');

/** Whether every format has a form for it. */
export const isWritable = (date: Date): boolean => date.getTime() >= unsetDate && date.getTime() <= lastDate;

const dayMs = 86_400_000;

// In both, a space stands for the plus of an offset that went through a query string unescaped.
const wcf = /^\\?\/Date\((-?\d{1,16})(?:[+\- ]\d{4})?\)\\?\/$/i;
const iso =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?Z|(?: ?([+-])| )([01]\d|2[0-3])(?::?([0-5]\d))?)?|Z)?$/i;

/** Date is slow to parse or format a day, and dates in a row mostly have the same one. */
function memoizeLast<From, To>(convert: (from: From) => To): (from: From) => To {
  let last: { from: From; to: To } | undefined;
  return (from) => (last && last.from === from ? last : (last = { from, to: convert(from) })).to;
}

const parseDay = memoizeLast((day: string) => {
  const midnight = new Date(day);
  // Date would take 30 February for a day in March.
  return midnight.getUTCDate() === Number(day.slice(8)) ? midnight.getTime() : Number.NaN;
});

const formatDay = memoizeLast((days: number) => new Date(days * dayMs).toISOString().slice(0, -13));

/** Milliseconds since 1970 for any spelling that a ServiceStack client uses, or NaN. No zone means UTC. */
export function parseDate(text: string): number {
  const parts = iso.exec(text);
  if (!parts) return Number(wcf.exec(text)?.[1]);
  const [
    ,
    day = '',
    hours = 0,
    minutes = 0,
    seconds = 0,
    fraction = '',
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = parts;
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  const time = ((Number(hours) * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000;
  return parseDay(day) + time + Number(fraction.slice(0, 3).padEnd(3, '0'));
}

const zonelessIso = /^[\d-]{10}(?:[T ][\d:.,]+)?$/i;

/** Whether a text that `parseDate` reads names no zone. */
export const isZoneless = (text: string): boolean => zonelessIso.test(text);

const twoDigits = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

/** With `+00:00` by default, because .NET clients misread a `Z` that follows a fraction, except in XML. */
export function formatDate(date: Date, utc: '+00:00' | 'Z' = '+00:00', zone?: Zone): string {
  const offset = zone ? offsetOf(date, zone) : 0;
  const days = Math.floor((date.getTime() + offset) / dayMs);
  const time = date.getTime() + offset - days * dayMs;
  const seconds = Math.floor(time / 1000);
  const clock = `${twoDigits[Math.floor(seconds / 3600)]}:${twoDigits[Math.floor(seconds / 60) % 60]}:${twoDigits[seconds % 60]}`;
  const fraction = time % 1000 ? `.${String(time % 1000).padStart(3, '0')}` : '';
  return formatDay(days) + clock + fraction + (offset ? formatOffset(offset / 60_000) : utc);
}

/** It is 0 where the zone's clocks would show a year that .NET does not have. */
export function offsetOf(date: Date, zone: Zone): number {
  const time = date.getTime();
  return time > unsetDate + dayMs && time < lastDate - dayMs ? zone(time) : 0;
}

const formatOffset = (minutes: number): string =>
  `${minutes < 0 ? '-' : '+'}${twoDigits[Math.floor(Math.abs(minutes) / 60)]}:${twoDigits[Math.abs(minutes) % 60]}`;
