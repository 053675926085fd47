import type { Warning } from '../../store/store.ts';
import type { Dependencies } from '../dependencies.ts';
import { maxStationLength } from '../menu/contracts.ts';
import { products } from '../menu/records.ts';
import { onMenu } from '../menu/rules.ts';
import { nameKey } from '../text.ts';
import { checkInMs, type Station } from './contracts/board.ts';
import type { OpenTickets } from './open-tickets.ts';

const liveMs = 2.5 * checkInMs;

/** What a screen on All stations checks in as. No station has this name, since it is too long. */
export const allStations = '*'.repeat(maxStationLength + 1);

/**
 * Knows which stations somebody is looking at. An open connection would prove nothing, since a sleeping tablet
 * keeps one too, so screens check in for as long as they are visible and hear the host.
 */
export class Stations {
  private readonly seenAt = new Map<string, number>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly tickets: OpenTickets,
  ) {
    dependencies.store.pubSub?.subscribe((station) => this.see(station));
  }

  checkIn(station: string): void {
    this.see(station);
    this.dependencies.store.pubSub?.publish(station);
  }

  async all(): Promise<Station[]> {
    await this.tickets.load();
    const menu = onMenu(await this.dependencies.store.of(products).allCached());
    const named = menu.flatMap(({ Station: station }) => (station ? [[station, 0] as const] : []));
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

  private see(station: string): void {
    for (const known of this.seenAt.keys()) if (!this.isLive(known)) this.seenAt.delete(known);
    this.seenAt.set(nameKey(station), this.dependencies.clock());
  }

  // Absolute, or setting the clock back would keep a dead screen alive for as long.
  private isLive(station: string): boolean {
    return Math.abs(this.dependencies.clock() - (this.seenAt.get(station) ?? -Infinity)) < liveMs;
  }
}
