import type { AppSelfHost } from '../host/host.ts';
import type { ClockWatch } from '../plugins/clock/watch.ts';
import type { EventHub } from '../plugins/events/hub.ts';
import type { JobQueue } from '../plugins/jobs/queue.ts';
import type { History } from '../store/internal.ts';
import type { Warning } from '../store/store.ts';
import { announce } from './announce.ts';
import type { Dependencies } from './dependencies.ts';
import { listTickets, ticketHistory } from './kitchen/history.ts';
import { abandonedAfterMs } from './kitchen/rules/tickets.ts';
import { Kitchen } from './kitchen/services/board.ts';
import { queueService } from './kitchen/services/queue.ts';
import { statisticsService } from './kitchen/services/statistics.ts';
import { ticketService } from './kitchen/services/tickets.ts';
import { menuService } from './menu/import/service.ts';
import { products } from './menu/records.ts';
import { productService } from './menu/service.ts';
import { orderHistory } from './orders/history.ts';
import { orderService } from './orders/service.ts';
import { businessDayIn, preferencesIn } from './preferences/records.ts';
import { businessDay } from './preferences/rules.ts';
import { preferenceService } from './preferences/service.ts';
import { IncomingPrinting } from './printing/incoming/index.ts';
import { printHistories } from './printing/incoming/records.ts';
import { OutgoingPrinting } from './printing/outgoing/index.ts';

/** Tickets come first, because a restore may archive an order only when it knows the order's tickets. */
export const histories: readonly History[] = [ticketHistory, orderHistory, ...printHistories];

interface Parts extends Dependencies {
  readonly clockWatch: ClockWatch;
  readonly events: EventHub;
  readonly jobs: JobQueue;
  /** Hears when `warnings` may have changed. */
  readonly onWarnings: () => void;
}

/** Runs `task` again and again, `intervalMs` after it last ended. */
type Every = (intervalMs: number, task: () => unknown) => void;

/** The restaurant's features, put together. */
export class Restaurant {
  private readonly kitchen: Kitchen;
  private readonly incomingPrinting: IncomingPrinting;
  private readonly outgoingPrinting: OutgoingPrinting;

  constructor(private readonly parts: Parts) {
    const { store, events } = parts;
    this.kitchen = new Kitchen(parts, parts.onWarnings);
    this.incomingPrinting = new IncomingPrinting(parts);
    this.outgoingPrinting = new OutgoingPrinting({
      ...parts,
      hasOwnScreen: (station) => this.kitchen.hasOwnScreen(station),
    });
    store.subscribe((changes) => changes.forEach((change) => announce(events, change)));
  }

  addTo(host: AppSelfHost<Dependencies>): void {
    host
      .add(queueService, ticketService, this.kitchen.service(), preferenceService)
      .add(orderService, productService, menuService, statisticsService);
    this.incomingPrinting.addTo(host);
    this.outgoingPrinting.addTo(host);
  }

  async start(every: Every): Promise<void> {
    await this.kitchen.upgrade();
    every(2000, () => this.kitchen.watch());
    every(10 * 60_000, () => this.tidy());
    this.outgoingPrinting.start(every);
    await this.incomingPrinting.start(every);
  }

  /** Closes abandoned tickets, and archives those of earlier days. */
  async tidy(): Promise<void> {
    const { store, clock } = this.parts;
    await this.kitchen.sweep(this.parts.clockWatch.timeForAge(abandonedAfterMs));
    await store.tidy(await businessDayIn(store, clock()));
  }

  async close(): Promise<void> {
    await this.incomingPrinting.close();
    await this.outgoingPrinting.close();
  }

  warnings(): Warning[] {
    return [
      ...this.incomingPrinting.warnings(),
      ...this.outgoingPrinting.warnings(),
      ...this.kitchen.warnings(),
    ];
  }

  async countTickets(query: { open?: boolean } = {}): Promise<number> {
    return (await listTickets(this.parts.store).page(query, { offset: 0, limit: 0 })).total;
  }

  async calendar(): Promise<(time: number) => string> {
    const preferences = await preferencesIn(this.parts.store);
    return (time) => businessDay(time, preferences);
  }

  /** Whether it has ever had a product or a ticket. */
  async hasData(): Promise<boolean> {
    return (await this.parts.store.of(products).allCached()).length > 0 || (await this.countTickets()) > 0;
  }
}
