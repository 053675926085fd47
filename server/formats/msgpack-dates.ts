import { lastDate, unsetDate } from '../schema/dates.ts';
import { withoutZone } from '../schema/zones.ts';

// .NET's DateTime.ToBinary: ticks since year 1 in 62 bits, under two that say UTC or local. With either, the ticks
// are in UTC.
const tickBits = 62;
const ticksPerMs = 10_000n;
const ticksPerDay = 86_400_000n * ticksPerMs;
const utcFlag = 1n << BigInt(tickBits);
const localFlag = -(utcFlag << 1n);

const ticksOf = (date: Date): bigint => BigInt(date.getTime() - unsetDate) * ticksPerMs;

/** What to pack for a date, in each of the forms that clients read. */
export const dateForms = {
  utc: (date: Date): unknown => ticksOf(date) | utcFlag,
  local: (date: Date): unknown => ticksOf(date) | localFlag,
  timestamp: (date: Date): unknown => date,
  milliseconds: (date: Date): unknown => BigInt(date.getTime()),
};

function fromTicks(binary: bigint): Date | undefined {
  const ticks = BigInt.asUintN(tickBits, binary);
  // An unset local time east of Greenwich is before year 1 in UTC, and wraps around.
  if (ticks > utcFlag - ticksPerDay) return undefined;
  const time = Number(ticks / ticksPerMs) + unsetDate;
  return ticks === binary ? withoutZone(time) : new Date(time);
}

/** What it cannot read is left for `bind` to refuse. */
export function readDate(raw: unknown): unknown {
  if (raw === 0 || raw === 0n) return undefined;
  // ServiceStack 3.9 sends milliseconds since 1970. As ticks, they would all fall in year 1.
  if (typeof raw === 'bigint')
    return Math.abs(Number(raw)) <= lastDate ? new Date(Number(raw)) : fromTicks(raw);
  // A number that fits in 32 bits is more likely seconds than a day early in 1970.
  return typeof raw === 'number' && Math.abs(raw) >= 2 ** 32 ? new Date(raw) : raw;
}
