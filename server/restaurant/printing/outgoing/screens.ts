import { nameKey } from '../../text.ts';

/** A screen that has been gone for longer than a shift is taken to be gone for good. */
const missedForMs = 12 * 60 * 60_000;

/** Knows whether the cooks at a printer can see a ticket without paper. No station means expo. */
export class Screens {
  private readonly seenAt = new Map<string | undefined, number>();

  constructor(
    private readonly hasOwnScreen: (station: string | undefined) => boolean,
    private readonly clock: () => number,
  ) {}

  /** Says whether the station has a live screen of its own, and remembers it if so. */
  notice(station: string | undefined): boolean {
    const isLive = this.hasOwnScreen(station);
    if (isLive) this.seenAt.set(station && nameKey(station), this.clock());
    return isLive;
  }

  /**
   * Other screens count only where there has been no screen of its own. A small kitchen may share one screen, but
   * expo's is no help to a grill whose tablet has died.
   */
  show(station: string | undefined, stationsOfTicket: readonly string[]): boolean {
    if (this.notice(station)) return true;
    if (this.clock() - (this.seenAt.get(station && nameKey(station)) ?? -Infinity) < missedForMs)
      return false;
    if (station !== undefined) return this.hasOwnScreen(undefined);
    return stationsOfTicket.length > 0 && stationsOfTicket.every(this.hasOwnScreen);
  }
}
