import { COUNTERS, type Counter, type DriverOptions } from '../driver.ts';
import type { Write } from '../layer.ts';
import type { Data } from './data.ts';
import { countersInBackup, isBefore, lastPosition, type Position } from './position.ts';

/** More ids than the lost end of a journal can have given out. */
const SKIPPED_IDS = 10_000;

/** Each counter at the highest of its known values, and then beyond any that it may have given since. */
export function skippedAhead(counters: Iterable<Counter>, skipOf?: DriverOptions['skipOf']): Counter[] {
  const highest = new Map<string, number>();
  for (const { id, value } of counters) highest.set(id, Math.max(value, highest.get(id) ?? 0));
  return [...highest].map(([id, value]) => ({ id, value: value + (skipOf?.(id) ?? SKIPPED_IDS) }));
}

/** If the store is behind its last known position or its own backup, gives the writes that skip what it has lost. */
export async function writesToCatchUp(
  dataFolder: string,
  data: Data,
  position: Position,
  skipOf: DriverOptions['skipOf'],
): Promise<Write[] | undefined> {
  const last = await lastPosition(dataFolder);
  const known = [...(last?.counters ?? []), ...(await countersInBackup(dataFolder))];
  const own = data.table(COUNTERS);
  const isAhead = ({ id, value }: Counter): boolean =>
    value > ((own.get(id) as Counter | undefined)?.value ?? 0);
  if (!known.some(isAhead) && !(last && isBefore(position, last))) return undefined;
  return skippedAhead([...(own.all() as Counter[]), ...known], skipOf).map((counter) => [
    COUNTERS,
    counter.id,
    counter,
  ]);
}
