import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Store } from '../../store/store.ts';
import { listStoredTickets, type StoredTicket } from './history.ts';
import type { TicketRecord } from './records.ts';
import { tickets } from './records.ts';
import { awaitedStations } from './rules/board.ts';
import { abandonedAfterMs } from './rules/tickets.ts';

type Id = StoredTicket['id'];

const ticketsPerTurn = 2000;
const keptClosed = 100;

/** What changed during a reading, in order. */
type Missed = (StoredTicket | 'reset')[];

/**
 * It stays as the store holds it until a screen asks. A second copy of a long queue that nobody looks at would only
 * lengthen the garbage collector's pauses.
 */
class Entry {
  private decoded?: TicketRecord;

  constructor(readonly stored: StoredTicket) {}

  get ticket(): TicketRecord {
    return (this.decoded ??= tickets.decode(this.stored));
  }

  get awaitedStations(): string[] {
    return awaitedStations(this.decoded ?? tickets.decode(this.stored));
  }
}

/** The open tickets, and the last that closed, as of some moment in the store's order of changes. */
class Mirror {
  readonly open = new Map<Id, Entry>();
  readonly closed = new Map<Id, Entry>();
  /** How many tickets wait for each spelling of a station. */
  readonly waiting = new Map<string, number>();

  constructor(private readonly clock: () => number) {}

  put(stored: StoredTicket): void {
    const { id, closedAt } = stored;
    const [old, entry] = [this.open.get(id), new Entry(stored)];
    if (old) this.count(old, -1);
    this.closed.delete(id);
    if (closedAt === undefined) {
      this.open.set(id, entry);
      return this.count(entry, 1);
    }
    this.open.delete(id);
    if (this.clock() - closedAt >= abandonedAfterMs) return;
    this.closed.set(id, entry);
    if (this.closed.size > keptClosed) this.closed.delete(this.closed.keys().next().value as Id);
  }

  private count(entry: Entry, step: number): void {
    for (const station of entry.awaitedStations) {
      const count = (this.waiting.get(station) ?? 0) + step;
      if (count > 0) this.waiting.set(station, count);
      else this.waiting.delete(station);
    }
  }
}

/**
 * Keeps the tickets that screens ask about in memory, from the first time that one asks. Every screen reads its
 * board again after every change, which a database could not bear with a long queue.
 */
export class OpenTickets {
  private mirror?: Mirror;
  private loading?: { readonly done: Promise<Mirror>; readonly missed: Missed };

  constructor(
    private readonly store: Store,
    private readonly clock: () => number,
  ) {
    store.subscribe((changes) => {
      for (const { table, record } of changes)
        if (table === tickets.name) this.hear((record as StoredTicket | undefined) ?? 'reset');
    });
    store.onReset(() => this.hear('reset'));
  }

  /** By the name of a station, how many wait for it. Empty until they have been read. */
  get waiting(): ReadonlyMap<string, number> {
    return this.mirror?.waiting ?? new Map();
  }

  async load(): Promise<Pick<Mirror, 'open' | 'closed'>> {
    if (this.mirror) return this.mirror;
    const missed: Missed = [];
    this.loading ??= { missed, done: this.read(missed).finally(() => (this.loading = undefined)) };
    return this.loading.done;
  }

  /**
   * Shows `visit` the open tickets and then those that closed last, and lets other requests in meanwhile. Those that
   * `isWanted` turns down are not decoded.
   */
  async each(
    visit: (ticket: TicketRecord) => void,
    isWanted: (stored: StoredTicket) => boolean = () => true,
  ): Promise<void> {
    await this.store.catchUp?.();
    const { open, closed } = await this.load();
    const all = [...open.values()].concat([...closed.values()]);
    for (let start = 0; start < all.length; start += ticketsPerTurn) {
      if (start > 0) await nextTurn();
      for (const entry of all.slice(start, start + ticketsPerTurn))
        if (isWanted(entry.stored)) visit(entry.ticket);
    }
  }

  private hear(change: Missed[number]): void {
    if (change === 'reset') this.mirror = undefined;
    else this.mirror?.put(change);
    this.loading?.missed.push(change);
  }

  private async read(missed: Missed): Promise<Mirror> {
    const list = listStoredTickets(this.store);
    const mirror = new Mirror(this.clock);
    const { records } = await list.page({ open: false, sort: 'newest' }, { offset: 0, limit: keptClosed });
    for (const ticket of [...records].reverse()) mirror.put(ticket);
    for await (const slice of list.slices({ open: true })) for (const ticket of slice) mirror.put(ticket);

    // Played in order, what changed during the reading brings every ticket up to date, whenever it was read.
    await this.store.catchUp?.();
    for (const change of missed.splice(0)) {
      if (change === 'reset') return this.read(missed);
      mirror.put(change);
    }
    return (this.mirror = mirror);
  }
}
