import { refuseInvalid } from '../../host/errors.ts';
import type { Warning } from '../../store/store.ts';
import type { Dependencies } from '../dependencies.ts';
import { maxStationLength } from '../menu/contracts.ts';
import { menuOf } from '../menu/menu-index.ts';
import { nameKey } from '../text.ts';
import { checkInMs, type Station } from './contracts/board.ts';
import type { OpenTickets } from './open-tickets.ts';

const liveMs = 2.5 * checkInMs;
const maxLiveStations = 1000;

/** What a screen on All stations checks in as. No station has this name, since it is too long. */
export const allStations = '*'.repeat(maxStationLength + 1);

/**
 * Knows which stations somebody is looking at. An open connection would prove nothing, since a sleeping tablet
 * keeps one too, so screens check in for as long as they are visible and hear the host.
 */
export class Stations {
  /** The longest ago first. */
  private readonly seenAt = new Map<string, number>();
  private readonly elapsed: () => number;

  constructor(
    private readonly dependencies: Dependencies,
    private readonly tickets: OpenTickets,
  ) {
    const { clock, store } = dependencies;
    // The computer's clock can jump. Any other is a simulation, whose screens must age by it.
    this.elapsed = clock === Date.now ? () => performance.now() : clock;
    store.pubSub?.subscribe((station) => this.see(station));
  }

  checkIn(station: string): void {
    if (!this.see(station)) {
      const Message = `Screens may show at most ${maxLiveStations} stations at a time.`;
      refuseInvalid([{ ErrorCode: 'MaximumLength', FieldName: 'Station', Message }]);
    }
    this.dependencies.store.pubSub?.publish(station);
  }

  hasOwnScreen(station: string): boolean {
    return this.isLive(nameKey(station));
  }

  async all(): Promise<Station[]> {
    await this.tickets.load();
    const named = (await menuOf(this.dependencies.store)).stations.map((station) => [station, 0] as const);
    return this.describe([...named, ...this.tickets.waiting]);
  }

  /** It holds no count, so it changes only when the operator has something new to do. */
  warnings(): Warning[] {
    const names = this.describe(this.tickets.waiting).flatMap(({ Name, HasScreen }) =>
      HasScreen ? [] : Name,
    );
    const last = names.pop();
    if (!last) return [];
    const subject = names.length > 0 ? `${names.join(', ')} and ${last} have` : `${last} has`;
    const advice =
      "Wake the station's tablet and check its Wi-Fi, or open /kitchen on one and choose the station.";
    return [{ problem: `${subject} tickets but no live screen.`, advice }];
  }

  private describe(counts: Iterable<readonly [station: string, tickets: number]>): Station[] {
    const stations = new Map<string, Station>();
    for (const [name, tickets] of counts) {
      const { Name = name, Tickets = 0 } = stations.get(nameKey(name)) ?? {};
      stations.set(nameKey(name), {
        Name,
        Tickets: Tickets + tickets,
        HasScreen: this.isLive(nameKey(name)) || this.isLive(allStations),
      });
    }
    return [...stations].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, station]) => station);
  }

  /** Says whether there was room for it. */
  private see(station: string): boolean {
    for (const known of this.seenAt.keys()) {
      if (this.isLive(known)) break;
      this.seenAt.delete(known);
    }
    const key = nameKey(station);
    if (!this.seenAt.delete(key) && this.seenAt.size >= maxLiveStations) return false;
    this.seenAt.set(key, this.elapsed());
    return true;
  }

  private isLive(station: string): boolean {
    return Math.abs(this.elapsed() - (this.seenAt.get(station) ?? -Infinity)) < liveMs;
  }
}
