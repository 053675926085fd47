/** Gives how many milliseconds a time zone's clocks are ahead of UTC at an instant. */
export type Zone = (time: number) => number;

const minuteMs = 60_000;
const dayMs = 24 * 60 * minuteMs;
/** Clocks change on a quarter hour, so one lookup serves for all of it. */
const quarterMs = 15 * minuteMs;
const maxLookupsKept = 10_000;

const computersZone: Zone = (time) => Math.round(-new Date(time).getTimezoneOffset()) * minuteMs;

function createZone(timeZone: string): Zone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offsets = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / quarterMs);
    let offset = offsets.get(quarter);
    if (offset !== undefined) return offset;
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? [];
    offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -minuteMs : minuteMs);
    if (offsets.size >= maxLookupsKept) offsets.clear();
    offsets.set(quarter, offset);
    return offset;
  };
}

const zones = new Map<string, Zone>();

/** Takes an IANA name, or none for this computer's zone. Throws a RangeError for an unknown one. */
export function zoneNamed(name?: string): Zone {
  if (!name) return computersZone;
  const zone = zones.get(name) ?? createZone(name);
  zones.set(name, zone);
  return zone;
}

/**
 * The instant at which the zone's clocks show `wallTime`. In the hour that autumn repeats, it is the one nearer
 * to `now`. A time that spring skips is read as if the clocks had not changed yet.
 */
export function instantIn(zone: Zone, wallTime: number, now: number): number {
  const [before, after] = [wallTime - zone(wallTime - dayMs), wallTime - zone(wallTime + dayMs)];
  const fits = (time: number): boolean => time + zone(time) === wallTime;
  if (!fits(after)) return before;
  return fits(before) && Math.abs(before - now) <= Math.abs(after - now) ? before : after;
}

const zoneless = new WeakSet<object>();

/** Marks a date whose sender named no zone. It holds what the sender's clock showed, as if that were UTC. */
export function withoutZone(wallTime: number): Date {
  const date = new Date(wallTime);
  zoneless.add(date);
  return date;
}

export const lacksZone = (value: unknown): boolean => value instanceof Date && zoneless.has(value);
