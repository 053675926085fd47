// .NET's DateTime runs from year 1, which it sends for a date that was never set, to year 9999.
export const unsetDate = Date.parse('0001-01-01T00:00:00Z');
export const lastDate = Date.parse('9999-12-31T23:59:59.999Z');

const wcf = /^\\?\/Date\((-?\d{1,16})(?:[+-]\d{4})?\)\\?\/$/;
// A space stands for the plus of an offset that went through a query string unescaped.
const iso =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)?(?:Z|([+\- ])(\d\d)(?::?(\d\d))?)?)?$/i;

/** Milliseconds since 1970 for any spelling that a ServiceStack client uses, or NaN. No zone means UTC. */
export function parseDate(text: string): number {
  const epoch = wcf.exec(text);
  if (epoch) return Number(epoch[1]);

  const [, day, time = '00:00', seconds = ':00', fraction = '', sign, hours = '00', minutes = '00'] =
    iso.exec(text) ?? [];
  if (!day || !isOnCalendar(day)) return Number.NaN;
  const zone = `${sign === '-' ? '-' : '+'}${hours}:${minutes}`;
  return Date.parse(`${day}T${time}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`);
}

// Date.parse would take 30 February for a day in March.
const isOnCalendar = (day: string): boolean => new Date(day).getUTCDate() === Number(day.slice(8));

/** With `+00:00`, because .NET clients misread a `Z` that follows a fraction. */
export const formatDate = (date: Date): string =>
  `${date.toISOString().slice(0, date.getUTCMilliseconds() ? 23 : 19)}+00:00`;
